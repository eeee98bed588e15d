//! A stream of tensors, from files of tuples or from packed keys.

use std::path::PathBuf;

use tuplecanon::FiniteField;
use tuplecanon::io::Record;
use tuplecanon::tensor::Tensor3;

use super::layout::Packing;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::object::with_field;
use crate::operand;

#[derive(clap::Args)]
pub struct Input {
    /// The tensors [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,

    #[command(flatten)]
    packing: Packing,
}

/// One tensor of the input, with its name and its number from 1.
pub struct Item<'a, F: FiniteField> {
    pub tensor: &'a Tensor3<F>,
    pub name: Option<&'a str>,
    pub number: usize,
}

/// What a command does with one tensor, over whatever field.
pub trait Job: Sync {
    type Product: Send;

    fn work<F: FiniteField>(&self, context: &Context, item: Item<F>) -> Result<Self::Product>;
}

pub fn tensor_of<F: FiniteField>(record: &Record, field: &F) -> Result<Tensor3<F>> {
    Ok(record.tuple(field)?.into())
}

impl Input {
    /// Writes what the job makes of each tensor.
    pub fn write_each(&self, context: &Context, job: &impl Job<Product = Vec<u8>>) -> Result<()> {
        self.for_each(context, false, job, &mut |bytes| context.write(&bytes?))
    }

    /// Gives `consume` the product of each tensor, in order.
    pub fn for_each<J: Job>(
        &self,
        context: &Context,
        may_be_empty: bool,
        job: &J,
        consume: &mut (dyn FnMut(Result<J::Product>) -> Result<()> + Send),
    ) -> Result<()> {
        if !self.packing.is_packed() {
            let work = |record: &Record, number| {
                with_field!(record.field(), |field| {
                    let (tensor, name) = (&tensor_of(record, field)?, record.name());
                    job.work(
                        context,
                        Item {
                            tensor,
                            name,
                            number,
                        },
                    )
                })
            };
            return context.for_each(&self.operands, may_be_empty, &work, consume);
        }
        let mut number = 0;
        for path in operand::or_standard_input(&self.operands) {
            self.packing.for_each_key(context, &path, &mut |tensors| {
                tensors.iter().try_for_each(|tensor| {
                    number += 1;
                    let product = job.work(
                        context,
                        Item {
                            tensor,
                            name: None,
                            number,
                        },
                    );
                    consume(
                        product.map_err(|failure: Failure| {
                            failure.within(&operand::name(&path), number)
                        }),
                    )
                })
            })?;
        }
        Ok(())
    }
}
