//! `tuplecanon verify`.

use std::path::{Path, PathBuf};

use serde_json::json;
use tuplecanon::io::{Record, Unparsed};
use tuplecanon::{Action, FiniteField, Witness};

use crate::context::Context;
use crate::failure::{Failure, Result, bail};
use crate::object::{Object, with_field};
use crate::operand;

/// Check the witnesses of `canon --witness` by multiplying out: exit status 0 if all hold, 1 if not
///
/// This proves that each result is equivalent to its input, without trusting the engine.
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  tuplecanon canon --witness tuples.jsonl --output forms.txt
  tuplecanon verify tuples.jsonl forms.txt")]
pub struct Verify {
    /// The tuples
    #[arg(value_hint = clap::ValueHint::FilePath)]
    input: PathBuf,
    /// What `canon --witness` wrote for them, in any format
    #[arg(value_hint = clap::ValueHint::FilePath)]
    result: PathBuf,
}

impl Verify {
    pub fn run(self, context: &Context) -> Result<()> {
        operand::check_distinct_streams(&self.input, &self.result)?;
        let (mut inputs, mut results) = (
            context.records(&self.input)?,
            context.records(&self.result)?,
        );
        let mut count = 0;
        let fault = loop {
            let fault = match (inputs.next(), results.next()) {
                (None, None) if count == 0 => {
                    bail!("{}: there is no tuple in it", operand::name(&self.input))
                }
                (None, None) => break None,
                (Some(input), Some(result)) => self.check(context, input, result)?,
                (Some(input), None) => {
                    parse(context, input, &self.input).map(|_| Some("the result ends before it"))?
                }
                (None, Some(result)) => parse(context, result, &self.result)
                    .map(|_| Some("the input ends before it"))?,
            };
            count += 1;
            if fault.is_some() {
                break fault;
            }
        };
        let answer = match fault {
            None => {
                let text = format!(
                    "verified: {count} {}",
                    if count == 1 { "witness" } else { "witnesses" }
                );
                context.answer(&json!({ "verified": true, "count": count }), text)
            }
            Some(reason) => {
                context.set_status(1);
                let json = json!({ "verified": false, "record": count, "reason": reason });
                context.answer(
                    &json,
                    format_args!("not verified: record {count}: {reason}"),
                )
            }
        };
        context.write(&answer?)
    }

    /// What is wrong with the witness, if anything.
    fn check(
        &self,
        context: &Context,
        input: Unparsed,
        result: Unparsed,
    ) -> Result<Option<&'static str>> {
        let number = input.number();
        let mut records = [
            parse(context, input, &self.input)?,
            parse(context, result, &self.result)?,
        ];
        if Record::share_field(&mut records).is_err() {
            return Ok(Some("the fields differ"));
        }
        let [input, result] = &records;
        let within = |path: &Path, failure: Failure| failure.within(&operand::name(path), number);
        let stating = if result.action().is_some() {
            result
        } else {
            input
        };
        let action = context
            .action(&[stating])
            .map_err(|failure| within(&self.result, failure))?;
        // A result can claim no less than the input asks for, unless the flag says so.
        if context.options.action.is_none()
            && let Some(asked) = input.action()
            && asked != Action::LeftRight
            && action != asked
        {
            return Ok(Some(match (asked, action) {
                (Action::Conjugation, Action::LeftRight) => {
                    "the input asks for conjugation, and the result is for the left-right action"
                }
                (Action::Conjugation, _) => {
                    "the input asks for conjugation, and the result is for congruence"
                }
                _ => "the input asks for congruence, and the result is for another action",
            }));
        }
        with_field!(input.field(), |field| {
            let from = Object::new(input, field).map_err(|failure| within(&self.input, failure))?;
            fault(&from, result, action).map_err(|failure| within(&self.result, failure))
        })
    }
}

fn parse(context: &Context, record: Unparsed, source: &Path) -> Result<Record> {
    record
        .parse(&context.reading)
        .map_err(|error| Failure::from(error).in_source(&operand::name(source)))
}

fn fault<F: FiniteField>(
    from: &Object<F>,
    result: &Record,
    action: Action,
) -> Result<Option<&'static str>> {
    let (field, vertices) = match from {
        Object::Tuple(tuple) => (tuple.field(), 2),
        Object::Quiver(representation) => (representation.field(), representation.dims().len()),
    };
    let bases = result.witness(field)?;
    if bases.is_empty() && vertices > 0 {
        bail!("there is no witness in it: run canon with --witness");
    }
    let holds = match (from, Object::new(result, field)?, &bases[..]) {
        (Object::Tuple(from), Object::Tuple(to), [left, right]) => {
            if action == Action::Conjugation && left != right {
                return Ok(Some(
                    "left and right differ, which conjugation does not allow",
                ));
            }
            let Ok(witness) = Witness::new(left.clone(), right.clone()) else {
                return Ok(Some("left or right is not invertible"));
            };
            if action == Action::Congruence && left.inverse() != Some(right.transpose()) {
                return Ok(Some(
                    "right is not the inverse transpose of left, as congruence demands",
                ));
            }
            witness.verify(action, from, &to)
        }
        (Object::Quiver(from), Object::Quiver(to), _) => {
            from.in_bases(&bases).is_ok_and(|image| image == to)
        }
        _ => false,
    };
    Ok((!holds).then_some("the witness does not take the input to the result"))
}
