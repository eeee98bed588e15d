//! `tuplecanon aut`.

use std::path::PathBuf;

use tuplecanon::io::Record;
use tuplecanon::{Action, FiniteField, Method};

use crate::context::Context;
use crate::failure::Result;
use crate::maps::MapList;
use crate::object::{Object, with_field};
use crate::operand;
use crate::patience::Patience;
use crate::random::Seed;

/// Write the order and generators of the automorphism group of a tuple
///
/// Under conjugation an automorphism is a matrix that commutes with the tuple. Under the left-right
/// action it is a pair with left * A * right^-1 = A. Under congruence it is an isometry, a matrix with
/// P * A * P^T = A.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[0, 1], [1, 0]]]' | tuplecanon aut --field 3 --action conjugation --format gap")]
pub struct Aut {
    /// The tuple
    #[arg(value_name = "FILE", default_value = "-", value_hint = clap::ValueHint::FilePath)]
    operand: PathBuf,

    /// Write so many uniformly random automorphisms instead of generators
    #[arg(long, value_name = "N")]
    random: Option<usize>,

    #[command(flatten)]
    seed: Seed,

    #[command(flatten)]
    patience: Patience,
}

impl Aut {
    pub fn run(self, context: &Context) -> Result<()> {
        let record = context.single(&self.operand)?;
        with_field!(record.field(), |field| self.write(context, &record, field))
    }

    fn write<F: FiniteField>(&self, context: &Context, record: &Record, field: &F) -> Result<()> {
        let group = || -> Result<_> {
            let action = context.action(&[record])?;
            let object = Object::new(record, field)?;
            context.check_work(&[&object], action, Method::Spin)?;
            Ok(match object {
                Object::Tuple(tuple) if action == Action::Congruence => {
                    let form = self.patience.form(context, &tuple, action)?;
                    (
                        form.into_isometries().expect("the action is congruence"),
                        Some(action),
                    )
                }
                Object::Tuple(tuple) => (tuple.automorphisms(action)?, Some(action)),
                Object::Quiver(representation) => (representation.automorphisms(), None),
            })
        };
        let (group, action) =
            group().map_err(|failure| failure.in_source(&operand::name(&self.operand)))?;
        let order = group.order();
        let list = |name| MapList {
            json: format!("\"aut_order\":\"{order}\""),
            text: format!("|Aut| = {order}"),
            name,
            action,
        };
        let Some(count) = self.random else {
            return list("generators").write(context, field, &mut group.generators());
        };
        let mut rng = self.seed.generator();
        list("elements").write(
            context,
            field,
            &mut (0..count).map(|_| group.random(&mut rng)),
        )
    }
}
