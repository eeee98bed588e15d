//! `tuplecanon hom`.

use tuplecanon::structure::Hom as Space;
use tuplecanon::{Action, FiniteField, Method};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::maps::MapList;
use crate::object::{Object, with_field};
use crate::pair::Operands;

/// Write the dimension of Hom(A, B)
///
/// Under conjugation a map is a matrix X with A * X = X * B. Under the left-right action it is a
/// pair with A * right = left * B.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon hom --action conjugation --basis m m")]
pub struct Hom {
    #[command(flatten)]
    operands: Operands,

    /// Add a basis
    #[arg(long)]
    basis: bool,
}

impl Hom {
    pub fn run(self, context: &Context) -> Result<()> {
        let (records, action) = self.operands.read(context)?;
        with_field!(records[0].field(), |field| {
            let objects = self.operands.objects(&records, field)?;
            let space = self.operands.about_both(space(context, &objects, action))?;
            let compared = Operands::compared(&records, &objects, action)?;
            let dim = space.dim();
            let list = MapList {
                json: format!(
                    "\"dim\":{dim},\"compared\":{}",
                    serde_json::to_string(&compared)?
                ),
                text: format!("dim Hom = {dim}"),
                name: "basis",
                action: records[0].shape().map(|_| action),
            };
            match self.basis {
                true => list.write(context, field, &mut space.basis())?,
                false if context.wants_json() => {
                    context.write(format!("{{{}}}\n", list.json).as_bytes())?
                }
                false => context.write(&context.prose(list.text))?,
            }
            compared.write_comments(context)
        })
    }
}

fn space<F: FiniteField>(
    context: &Context,
    objects: &[Object<F>; 2],
    action: Action,
) -> Result<Space<F>> {
    context.check_work(&objects.each_ref(), action, Method::Spin)?;
    match objects {
        [Object::Tuple(a), Object::Tuple(b)] => Ok(a.hom(b, action)?),
        [Object::Quiver(a), Object::Quiver(b)] => Ok(a.hom(b)?),
        _ => bail!("there are no maps between a tuple and a quiver's representation"),
    }
}
