//! `tuplecanon random`.

use std::path::{Path, PathBuf};

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use tuplecanon::io::{Output, Record};
use tuplecanon::tensor::{Leg, Symmetry, Tensor3};
use tuplecanon::{Action, FiniteField, Matrix, Tuple};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::object::{Object, with_field};
use crate::options::one_of;

/// Write uniformly random tuples, or random equivalents of given ones
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon random --field 2039 --rows 30 --cols 30 --length 30 --action left-right --seed 1 > a.txt
  tuplecanon random --like a.txt --count 10")]
pub struct Random {
    /// The number of rows
    #[arg(long, value_name = "R", required_unless_present = "like")]
    rows: Option<usize>,

    /// The number of columns [default: the number of rows]
    #[arg(long, value_name = "C")]
    cols: Option<usize>,

    /// The number of matrices
    #[arg(long, value_name = "L", required_unless_present = "like")]
    length: Option<usize>,

    /// Write random equivalents of each tuple in this file
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, conflicts_with_all = ["rows", "cols", "length"])]
    like: Option<PathBuf>,

    /// Take each tuple of --like as a tensor, and change all three legs, tied like this
    #[arg(long, requires = "like", conflicts_with = "action", value_parser = one_of(Symmetry::ALL, Symmetry::name))]
    symmetry: Option<Symmetry>,

    /// How many to write
    #[arg(long, value_name = "N", default_value_t = 1)]
    count: usize,

    #[command(flatten)]
    seed: Seed,
}

#[derive(clap::Args)]
pub struct Seed {
    /// The seed; the generator is not one for secrets [default: from the system]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
}

impl Seed {
    pub fn generator(&self) -> Xoshiro256PlusPlus {
        Xoshiro256PlusPlus::seed_from_u64(self.seed.unwrap_or_else(rand::random))
    }
}

impl Random {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut rng = self.seed.generator();
        if let Some(like) = &self.like {
            return self.like(context, like, &mut rng);
        }
        let Some(field) = &context.reading.field else {
            bail!("random needs --field, such as --field 4093 or --field 2^8");
        };
        let (rows, length) = self
            .rows
            .zip(self.length)
            .expect("both are required without --like");
        let (cols, action) = (self.cols.unwrap_or(rows), context.options.action);
        context.reading.limits.check(rows, cols, length)?;
        if let Some(action) = action.filter(|&action| action != Action::LeftRight && rows != cols) {
            bail!("the matrices are {rows}×{cols}, but {action} needs square ones");
        }
        context.progress.expect(self.count as u64);
        with_field!(field, |field| (1..=self.count).try_for_each(|number| {
            let tuple = Tuple::random(Clone::clone(field), rows, cols, length, &mut rng);
            context.progress.advance(1);
            context.write(&context.render(&Output::tuple(&tuple).action(action).place(&[number]))?)
        }))
    }

    fn like(&self, context: &Context, operand: &Path, rng: &mut Xoshiro256PlusPlus) -> Result<()> {
        let prepare = |record: &Record, number: usize| {
            // An entry outside the field is found here, where the error gets its place.
            with_field!(record.field(), |field| Object::new(record, field).map(drop))?;
            let group = match self.symmetry {
                Some(symmetry) => Group::Tensor(symmetry),
                None => Group::Tuple(context.action(&[record])?),
            };
            Ok((
                record.clone(),
                group,
                (number - 1).saturating_mul(self.count),
            ))
        };
        context.for_each(&[operand.to_owned()], false, &prepare, &mut |prepared| {
            let (record, group, earlier) = prepared?;
            with_field!(record.field(), |field| {
                let object = Object::new(&record, field)?;
                (1..=self.count).try_for_each(|copy| {
                    let equivalent = equivalent(&object, group, rng)?;
                    let output = equivalent.output(group.action()).name(record.name());
                    context.write(&context.render(&output.place(&[earlier + copy]))?)
                })
            })
        })
    }
}

/// What a random equivalent is taken under.
#[derive(Clone, Copy)]
enum Group {
    Tuple(Action),
    Tensor(Symmetry),
}

impl Group {
    fn action(self) -> Option<Action> {
        match self {
            Self::Tuple(action) => Some(action),
            Self::Tensor(_) => None,
        }
    }
}

fn equivalent<F: FiniteField>(
    object: &Object<F>,
    group: Group,
    rng: &mut Xoshiro256PlusPlus,
) -> Result<Object<F>> {
    Ok(match (object, group) {
        (Object::Tuple(tuple), Group::Tuple(action)) => {
            Object::Tuple(tuple.random_equivalent(action, rng)?)
        }
        (Object::Tuple(tuple), Group::Tensor(symmetry)) => {
            let tensor = Tensor3::from(tuple.clone()).random_equivalent(symmetry, rng)?;
            Object::Tuple(tensor.slices(Leg::First))
        }
        (Object::Quiver(representation), Group::Tuple(_)) => {
            let basis = |&dim| Matrix::random_invertible(representation.field().clone(), dim, rng);
            let bases: Vec<_> = representation.dims().iter().map(basis).collect();
            Object::Quiver(representation.in_bases(&bases)?)
        }
        (Object::Quiver(_), Group::Tensor(_)) => {
            bail!("a representation of a quiver is no tensor: leave out --symmetry")
        }
    })
}
