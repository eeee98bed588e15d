//! `tuplecanon tensor slice`.

use std::path::PathBuf;

use tuplecanon::io::Output;
use tuplecanon::tensor::{Leg, Tensor3};
use tuplecanon::{Action, FiniteField};

use super::layout::Packing;
use super::tensor_of;
use crate::context::Context;
use crate::failure::{Result, bail};
use crate::object::with_field;
use crate::operand;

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
    /// The tensors [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    /// The leg that numbers the slices
    #[arg(long, value_name = "1|2|3", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=3))]
    leg: u8,

    #[command(flatten)]
    packing: Packing,
}

impl Slice {
    pub fn run(self, context: &Context) -> Result<()> {
        if !self.packing.is_packed() {
            return context.write_each(&self.operands, &|record, number| {
                with_field!(record.field(), |field| {
                    self.render(context, &tensor_of(record, field)?, record.name(), number)
                })
            });
        }
        let mut number = 0;
        for path in operand::or_standard_input(&self.operands) {
            self.packing.for_each_key(context, &path, &mut |tensors| {
                tensors.iter().try_for_each(|tensor| {
                    number += 1;
                    context.write(&self.render(context, tensor, None, number)?)
                })
            })?;
        }
        Ok(())
    }

    fn render<F: FiniteField>(
        &self,
        context: &Context,
        tensor: &Tensor3<F>,
        name: Option<&str>,
        number: usize,
    ) -> Result<Vec<u8>> {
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
