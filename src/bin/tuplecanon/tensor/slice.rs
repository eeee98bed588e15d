//! `tuplecanon tensor slice`.

use tuplecanon::io::Output;
use tuplecanon::tensor::Leg;
use tuplecanon::{Action, FiniteField};

use super::input::{Input, Item, Job};
use crate::context::Context;
use crate::failure::{Result, bail};

/// Write the tuple of slices along one leg, to pipe into canon
///
/// The rows of a slice belong to the earlier of the other two legs. The action of the tuple is
/// left-right unless --action says otherwise.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tuplecanon tensor slice public.key --layout meds-key --leg 2 | tuplecanon canon
  tuplecanon tensor slice PQCsignKAT_16.rsp --layout alteq-key --key 1 --expand-seed")]
pub struct Slice {
    #[command(flatten)]
    input: Input,

    /// The leg that numbers the slices
    #[arg(long, value_name = "1|2|3", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=3))]
    leg: u8,
}

impl Slice {
    pub fn run(self, context: &Context) -> Result<()> {
        self.input.write_each(context, &self)
    }
}

impl Job for Slice {
    type Product = Vec<u8>;

    fn work<F: FiniteField>(&self, context: &Context, item: Item<F>) -> Result<Vec<u8>> {
        let Item {
            tensor,
            name,
            number,
        } = item;
        let slices = tensor.slices(Leg::ALL[usize::from(self.leg - 1)]);
        let action = context.options.action.unwrap_or(Action::LeftRight);
        let (rows, cols) = slices.shape();
        if action != Action::LeftRight && rows != cols {
            bail!("the slices are {rows}×{cols}, but {action} needs square ones");
        }
        context.render(
            &Output::tuple(&slices)
                .action(Some(action))
                .name(name)
                .place(&[number]),
        )
    }
}
