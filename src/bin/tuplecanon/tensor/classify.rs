//! `tuplecanon tensor classify`.

use tuplecanon::classify::StoredForm;
use tuplecanon::io::Output;
use tuplecanon::tensor::Leg;
use tuplecanon::{Digest, FiniteField};

use super::flags::Reach;
use super::input::{Input, Item, Job};
use crate::classify::{Sorted, Tabulation, member};
use crate::context::Context;
use crate::failure::Result;

/// Sort tensors into classes under all three legs, in a table that merge reads
///
/// Each line has a digest, a count, the first member and the scheme.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon random --field 2 --rows 3 --length 3 --count 10000 --format json | tuplecanon tensor classify")]
pub struct Classify {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    tabulation: Tabulation,

    #[command(flatten)]
    reach: Reach,
}

impl Classify {
    pub fn run(self, context: &Context) -> Result<()> {
        let reach = &self.reach;
        (self.tabulation).run(context, |is_wanted, consume| {
            (self.input).for_each(context, true, &Sort { reach, is_wanted }, consume)
        })
    }
}

struct Sort<'a> {
    reach: &'a Reach,
    /// Whether the table needs a representative with this digest.
    is_wanted: &'a (dyn Fn(&Digest) -> bool + Sync),
}

impl Job for Sort<'_> {
    type Product = Sorted;

    fn work<F: FiniteField>(&self, context: &Context, item: Item<F>) -> Result<Sorted> {
        let form = self.reach.form(context, item.tensor, item.number)?;
        let digest = form.digest();
        let stored = (self.is_wanted)(&digest)
            .then(|| StoredForm::new(&Output::tuple(&form.tensor().slices(Leg::First))));
        Ok((
            form.scheme(),
            digest,
            member(item.name, item.number),
            stored.transpose()?,
        ))
    }
}
