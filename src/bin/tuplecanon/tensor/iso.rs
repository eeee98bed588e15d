//! `tuplecanon tensor iso`.

use std::path::{Path, PathBuf};

use serde_json::json;
use tuplecanon::FiniteField;
use tuplecanon::io::Output;
use tuplecanon::tensor::{
    Difference, Equivalence, Outcome, Search, Symmetry, Tensor3, TensorError,
};

use super::canon::{legs, named_legs};
use super::collisions::collide;
use super::flags::{Reach, check_memory};
use super::input::tensor_of;
use super::layout::Packing;
use crate::context::Context;
use crate::failure::{Failure, Result, bail};
use crate::object::with_field;
use crate::operand;
use crate::patience::effort;

/// Forms that should be quick get so long before collisions are considered.
const QUICK_SECONDS: f64 = 2.0;

#[allow(clippy::large_enum_variant, reason = "there is only one")]
enum Verdict<F: FiniteField> {
    Equivalent(Equivalence<F>),
    Different(String),
    Undecided(String),
}

/// Decide equivalence under all three legs: exit status 0 for yes, 1 for no, 3 if undecided
///
/// The witness is three matrices U, V, W with B(x, y, z) = A(xU, yV, zW). The command compares the
/// canonical forms, or, if that is cheaper, first looks for a collision among about q^((n-2)/2)
/// samples. Status 3 proves nothing: the work was beyond reach.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon random --field 31 --rows 6 --length 6 > a.txt
  tuplecanon random --like a.txt --symmetry free > b.txt
  tuplecanon tensor iso a.txt b.txt")]
pub struct Iso {
    /// One tensor
    #[arg(value_hint = clap::ValueHint::FilePath)]
    a: PathBuf,

    /// The other tensor
    #[arg(value_hint = clap::ValueHint::FilePath)]
    b: PathBuf,

    /// Look only for collisions, in at most so many samples
    #[arg(long, value_name = "N")]
    samples: Option<u64>,

    /// The seed of the samples
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    reach: Reach,

    #[command(flatten)]
    packing: Packing,
}

impl Iso {
    pub fn run(self, context: &Context) -> Result<()> {
        let within = |path: &Path| {
            let name = operand::name(path);
            move |failure: Failure| failure.in_source(&name)
        };
        if self.packing.is_packed() {
            operand::check_distinct_streams(&self.a, &self.b)?;
            let only = |path| match <[_; 1]>::try_from(self.packing.read(context, path)?) {
                Ok([tensor]) => Ok(tensor),
                Err(codes) => Err(within(path)(Failure::fatal(format_args!(
                    "the key holds {} tensors: choose one with --code",
                    codes.len()
                )))),
            };
            return self.search(context, &only(&self.a)?, &only(&self.b)?);
        }
        let [a, b] = context.pair(&self.a, &self.b)?;
        with_field!(a.field(), |field| {
            let a = tensor_of(&a, field).map_err(within(&self.a))?;
            let b = tensor_of(&b, field).map_err(within(&self.b))?;
            self.search(context, &a, &b)
        })
    }

    fn search<F: FiniteField>(
        &self,
        context: &Context,
        a: &Tensor3<F>,
        b: &Tensor3<F>,
    ) -> Result<()> {
        let verdict = self.decide(context, [a, b]);
        let (status, verdict, word, reason) =
            match verdict.map_err(|failure| failure.in_source(&operand::both(&self.a, &self.b)))? {
                Verdict::Equivalent(witness) => return report(context, a.field(), &witness),
                Verdict::Different(reason) => (1, Some(false), "not isomorphic", reason),
                Verdict::Undecided(reason) => (3, None, "undecided", reason),
            };
        context.set_status(status);
        let json = json!({ "isomorphic": verdict, "reason": reason });
        context.write(&context.answer(&json, format_args!("{word}: {reason}"))?)
    }

    /// Takes the cheaper route first, and the other if that one leaves the question open.
    fn decide<F: FiniteField>(
        &self,
        context: &Context,
        tensors @ [a, b]: [&Tensor3<F>; 2],
    ) -> Result<Verdict<F>> {
        let Reach {
            symmetry,
            max_seconds,
        } = self.reach;
        if self.samples.is_some() && symmetry != Symmetry::Free {
            bail!("--samples is for collisions, which need --symmetry free");
        }
        tensors
            .iter()
            .try_for_each(|tensor| check_memory(context, tensor))?;
        let estimates = [a.form_estimate(symmetry)?, b.form_estimate(symmetry)?];
        if a.dims() != b.dims() {
            return Ok(Verdict::Different(
                Difference::Dimensions(a.dims(), b.dims()).to_string(),
            ));
        }
        let by_forms = estimates[0] + estimates[1];
        let announce = || {
            (context.progress).note(format_args!(
                "expected work: {by_forms} for the two canonical forms, whose answer is certain"
            ))
        };
        let mut open = None;
        if symmetry == Symmetry::Free {
            if self.samples.is_none() && by_forms.seconds() < QUICK_SECONDS / 8.0 {
                announce();
                match self.compare_forms(context, tensors, max_seconds.min(QUICK_SECONDS)) {
                    Ok(verdict) => return Ok(verdict),
                    Err(_) => context
                        .progress
                        .note("these tensors are harder than random ones"),
                }
            }
            let search = Search::new(a, b)?.with_seed(self.seed);
            let (by_collisions, budget) =
                (search.estimate(), self.samples.unwrap_or(search.budget()));
            if self.samples.is_some()
                || by_collisions.seconds() <= by_forms.seconds().max(QUICK_SECONDS).min(max_seconds)
            {
                match collide(context, search, budget) {
                    Ok(Outcome::Equivalent(witness)) => return Ok(Verdict::Equivalent(witness)),
                    Ok(Outcome::Different(proof)) => {
                        return Ok(Verdict::Different(proof.to_string()));
                    }
                    Err(reason) if self.samples.is_some() => return Ok(Verdict::Undecided(reason)),
                    outcome => open = outcome.err(),
                }
            }
            open.get_or_insert_with(|| {
                format!("collisions would take {by_collisions}, and --samples N tries them")
            });
        }
        if by_forms.seconds() <= max_seconds {
            announce();
        }
        Ok(self
            .compare_forms(context, tensors, max_seconds)
            .unwrap_or_else(|error| {
                let refusal = Failure::from(error);
                Verdict::Undecided(open.map_or(refusal.to_string(), |open| {
                    format!("{open}; for the canonical forms {refusal}")
                }))
            }))
    }

    fn compare_forms<F: FiniteField>(
        &self,
        context: &Context,
        [a, b]: [&Tensor3<F>; 2],
        max_seconds: f64,
    ) -> std::result::Result<Verdict<F>, TensorError> {
        let form = |tensor: &Tensor3<F>| {
            (context.progress).follow(|monitor| {
                tensor.canonical_form_with(self.reach.symmetry, &effort(max_seconds, monitor))
            })
        };
        let witness = form(a)?.equivalence_to(&form(b)?);
        Ok(witness.map_or(
            Verdict::Different("the canonical forms differ".to_owned()),
            |witness| {
                assert!(
                    witness.apply(a).is_ok_and(|image| image == *b),
                    "a witness must multiply out"
                );
                Verdict::Equivalent(witness)
            },
        ))
    }
}

fn report<F: FiniteField>(context: &Context, field: &F, witness: &Equivalence<F>) -> Result<()> {
    let output = match context.wants_json() {
        true => Output::matrices(field, [])
            .key("isomorphic", &true)
            .key("legs", &legs(witness)),
        false => Output::matrices(field, named_legs(witness, "")),
    };
    let matrices = context.render(&output)?;
    if !context.wants_json() {
        context.write(&context.prose("isomorphic: B(x, y, z) = A(xU, yV, zW)"))?;
    }
    context.write(&matrices)
}
