//! What a result is about: the field, the action, the shape and the length.

use std::fmt;

use serde::Serialize;
use tuplecanon::io::{FieldSpec, Format, Record};
use tuplecanon::{Action, FiniteField};

use crate::context::Context;
use crate::failure::Result;
use crate::form::Size;
use crate::object::Object;

#[derive(Serialize)]
pub struct Subject {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(flatten)]
    field: FieldSpec,
    /// `None` for a quiver's representation.
    #[serde(skip_serializing_if = "Option::is_none")]
    action: Option<Action>,
    #[serde(flatten)]
    size: Size,
    length: usize,
}

impl Subject {
    pub fn new<F: FiniteField>(
        record: &Record,
        object: &Object<F>,
        action: Action,
    ) -> Result<Self> {
        let (field, action, length) = match object {
            Object::Tuple(tuple) => (tuple.field(), Some(action), tuple.length()),
            Object::Quiver(quiver) => (quiver.field(), None, quiver.arrows().len()),
        };
        Ok(Self {
            name: record.name().map(str::to_owned),
            field: FieldSpec::of(field)?,
            action,
            size: Size::of(object),
            length,
        })
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            field,
            size,
            length,
            ..
        } = self;
        if let Some(name) = &self.name {
            write!(f, "{name:?}: ")?;
        }
        match (self.action, length) {
            (Some(action), 1) => write!(f, "1 matrix, {size} over {field}, {action}"),
            (Some(action), _) => write!(f, "{length} matrices, {size} over {field}, {action}"),
            (None, 1) => write!(f, "1 arrow, dimensions {size} over {field}"),
            (None, _) => write!(f, "{length} arrows, dimensions {size} over {field}"),
        }
    }
}

/// The two operands of a verdict, as they were read. A misread file shows here.
#[derive(Serialize)]
pub struct Compared(pub [Subject; 2]);

impl Compared {
    /// The last lines of a verdict, which are comments in every format. JSON has a key instead.
    pub fn write_comments(&self, context: &Context) -> Result<()> {
        let [a, b] = &self.0;
        let mark = match context.options.format {
            Format::Json => return Ok(()),
            Format::Text => "# ",
            _ => "",
        };
        context.write(&context.prose(format_args!("{mark}compared A: {a}\n{mark}compared B: {b}")))
    }
}
