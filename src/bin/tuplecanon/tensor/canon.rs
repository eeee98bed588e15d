//! `tuplecanon tensor canon`.

use tuplecanon::io::{Output, Rows};
use tuplecanon::tensor::{CanonicalTensor, Equivalence, Leg};
use tuplecanon::{FiniteField, Tuple};

use super::flags::Reach;
use super::input::{Input, Item, Job};
use crate::context::Context;
use crate::failure::Result;

/// Write the canonical form of each tensor under all three legs, and the order of its group
///
/// Two tensors are equivalent exactly when their digests are equal. The time grows like q^n.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon random --field 2 --rows 8 --length 8 | tuplecanon tensor canon --witness")]
pub struct Canon {
    #[command(flatten)]
    input: Input,

    /// Add the changes of basis U, V, W, with form(x, y, z) = A(xU, yV, zW)
    #[arg(long)]
    witness: bool,

    #[command(flatten)]
    reach: Reach,
}

impl Canon {
    pub fn run(self, context: &Context) -> Result<()> {
        self.input.write_each(context, &self)
    }
}

impl Job for Canon {
    type Product = Vec<u8>;

    fn work<F: FiniteField>(&self, context: &Context, item: Item<F>) -> Result<Vec<u8>> {
        let form = self.reach.form(context, item.tensor, item.number)?;
        let slices = form.tensor().slices(Leg::First);
        let output = described(context, &slices, &form, &[])
            .name(item.name)
            .place(&[item.number]);
        match (self.witness, context.wants_json()) {
            (false, _) => context.render(&output),
            (true, true) => context.render(&output.key("legs", &legs(form.equivalence()))),
            (true, false) => context.render(&output.witness(form.equivalence().legs())),
        }
    }
}

/// The slices of a form with its facts, and these further ones: keys in JSON, and else comments.
pub fn described<'a, F: FiniteField>(
    context: &Context,
    slices: &'a Tuple<F>,
    form: &CanonicalTensor<F>,
    further: &[(&'a str, String)],
) -> Output<'a, F> {
    let facts = [
        ("symmetry", form.symmetry().to_string()),
        ("scheme", form.scheme().to_owned()),
        ("digest", form.digest().to_string()),
        ("aut_order", form.automorphism_count().to_string()),
    ];
    (facts.iter().chain(further)).fold(Output::tuple(slices), |output, (key, value)| match context
        .wants_json()
    {
        true => output.key(key, value),
        false => output.comment(&format!("{key}: {value}")),
    })
}

/// U, V and W for JSON.
pub fn legs<F: FiniteField>(map: &Equivalence<F>) -> [Rows<'_, F>; 3] {
    map.legs().each_ref().map(Rows)
}

/// U, V and W under these names, with a suffix.
pub fn named_legs<'a, F: FiniteField>(
    map: &'a Equivalence<F>,
    suffix: &str,
) -> impl Iterator<Item = (String, &'a tuplecanon::Matrix<F>)> + use<'a, F> {
    ["U", "V", "W"]
        .map(|name| format!("{name}{suffix}"))
        .into_iter()
        .zip(map.legs())
}
