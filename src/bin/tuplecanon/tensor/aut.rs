//! `tuplecanon tensor aut`.

use tuplecanon::FiniteField;
use tuplecanon::io::Output;

use super::canon::{legs, named_legs};
use super::flags::Reach;
use super::input::{Input, Item, Job};
use crate::context::Context;
use crate::failure::Result;

/// Write the order and generators of the automorphism group of each tensor
///
/// An automorphism is three matrices U, V, W with A(x, y, z) = A(xU, yV, zW).
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[1, 0], [0, 1]], [[0, 1], [1, 1]]]' | tuplecanon tensor aut --field 2")]
pub struct Aut {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    reach: Reach,
}

impl Aut {
    pub fn run(self, context: &Context) -> Result<()> {
        self.input.write_each(context, &self)
    }
}

impl Job for Aut {
    type Product = Vec<u8>;

    fn work<F: FiniteField>(&self, context: &Context, item: Item<F>) -> Result<Vec<u8>> {
        let form = self.reach.form(context, item.tensor, item.number)?;
        let (field, order, generators) = (
            item.tensor.field(),
            form.automorphism_count(),
            form.generators(),
        );
        if context.wants_json() {
            let output = Output::matrices(field, [])
                .name(item.name)
                .key("symmetry", &form.symmetry().name())
                .key("aut_order", &order.to_string())
                .key("generators", &Vec::from_iter(generators.iter().map(legs)));
            return context.render(&output);
        }
        let named = (1..)
            .zip(&generators)
            .flat_map(|(number, map)| named_legs(map, &number.to_string()));
        let mut bytes = context.prose(format_args!("|Aut| = {order}"));
        bytes.extend(
            context.render(
                &Output::matrices(field, named)
                    .name(item.name)
                    .place(&[item.number]),
            )?,
        );
        Ok(bytes)
    }
}
