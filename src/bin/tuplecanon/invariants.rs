//! `tuplecanon forms` and `tuplecanon dual`.

use std::path::PathBuf;

use serde::Serialize;
use tuplecanon::io::{FieldSpec, Output, Record, Rows};
use tuplecanon::{Action, FiniteField, Matrix, Method, Tuple};

use crate::context::Context;
use crate::failure::{Result, bail};
use crate::object::{Object, with_field};

/// Write the bilinear forms that each module preserves: the B with A * B * A^T = B
///
/// The result is a basis of all of them, one of the symmetric ones, and one of the alternating
/// ones. The matrices must be invertible.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[1, 1], [0, 1]], [[1, 0], [1, 1]]]' | tuplecanon forms --field 5")]
pub struct Forms {
    /// The modules [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,
}

/// Write the dual of each module: the inverse transposes of its matrices
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  echo '[[[1, 1], [0, 1]], [[1, 0], [1, 1]]]' | tuplecanon dual --field 5")]
pub struct Dual {
    /// The modules [default: standard input]
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    operands: Vec<PathBuf>,
}

#[derive(Serialize)]
#[serde(bound = "")]
struct Bases<'a, F: FiniteField> {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(flatten)]
    field: FieldSpec,
    bilinear: Vec<Rows<'a, F>>,
    symmetric: Vec<Rows<'a, F>>,
    alternating: Vec<Rows<'a, F>>,
}

impl Forms {
    pub fn run(self, context: &Context) -> Result<()> {
        context.write_each(&self.operands, &|record, number| {
            with_field!(record.field(), |field| {
                render_forms(context, record, number, &module(context, record, field)?)
            })
        })
    }
}

impl Dual {
    pub fn run(self, context: &Context) -> Result<()> {
        context.write_each(&self.operands, &|record, number| {
            with_field!(record.field(), |field| {
                let dual = module(context, record, field)?.dual_module()?;
                let output = Output::tuple(&dual).action(Some(Action::Conjugation));
                context.render(&output.name(record.name()).place(&[number]))
            })
        })
    }
}

/// The record as a module. It need not state its action, but must not state another.
fn module<F: FiniteField>(context: &Context, record: &Record, field: &F) -> Result<Tuple<F>> {
    let action = context.stated_action(&[record])?;
    let object = Object::new(record, field)?;
    context.check_work(&[&object], Action::Conjugation, Method::Spin)?;
    match object {
        Object::Tuple(tuple) if action.is_none_or(|action| action == Action::Conjugation) => {
            Ok(tuple)
        }
        _ => {
            bail!("this command is for modules, which are square tuples under --action conjugation")
        }
    }
}

fn render_forms<F: FiniteField>(
    context: &Context,
    record: &Record,
    number: usize,
    module: &Tuple<F>,
) -> Result<Vec<u8>> {
    // The dimension is cheap, and the bases can be n² times as large as the input.
    let dim = module
        .hom(&module.dual_module()?, Action::Conjugation)?
        .dim();
    let work = format_args!("a basis of the {dim} invariant forms");
    context.check_memory(work, module.invariant_forms_memory(dim))?;
    let forms = module.invariant_forms()?;
    let lists = [forms.all(), forms.symmetric(), forms.alternating()];
    if context.wants_json() {
        let [bilinear, symmetric, alternating] = lists.map(|list| list.iter().map(Rows).collect());
        let (name, field) = (record.name(), FieldSpec::of(module.field())?);
        return context.answer(
            &Bases {
                name,
                field,
                bilinear,
                symmetric,
                alternating,
            },
            "",
        );
    }
    let [all, symmetric, alternating] = lists.map(<[Matrix<F>]>::len);
    let gap = if number > 1 { "\n" } else { "" };
    let mut bytes = context.prose(format_args!(
        "{gap}invariant forms: dimension {all}, symmetric {symmetric}, alternating {alternating}"
    ));
    let suffix = if number > 1 {
        format!("_of{number}")
    } else {
        String::new()
    };
    let named = ["bilinear", "symmetric", "alternating"]
        .into_iter()
        .zip(lists)
        .flat_map(|(kind, list)| {
            let suffix = &suffix;
            (1..)
                .zip(list)
                .map(move |(k, form)| (format!("{kind}{k}{suffix}"), form))
        });
    if all > 0 {
        bytes.extend(context.render(&Output::matrices(module.field(), named))?);
    }
    Ok(bytes)
}
