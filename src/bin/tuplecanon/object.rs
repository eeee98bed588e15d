//! What a record holds, over a field whose type is known.

use tuplecanon::io::{Output, Record};
use tuplecanon::{Action, FiniteField, Method, Representation, Tuple};

use crate::context::Context;
use crate::failure::{Result, bail};

/// Evaluates an expression with the field of a `FieldSpec`, under each of its possible types.
macro_rules! with_field {
    ($spec:expr, |$field:ident| $body:expr) => {
        match &$spec.build()? {
            tuplecanon::io::AnyField::Prime($field) => $body,
            tuplecanon::io::AnyField::BigPrime($field) => $body,
            tuplecanon::io::AnyField::Extension($field) => $body,
            _ => unreachable!("the command is built together with the library"),
        }
    };
}
pub(crate) use with_field;

pub enum Object<F: FiniteField> {
    Tuple(Tuple<F>),
    Quiver(Representation<F>),
}

impl<F: FiniteField> Object<F> {
    pub fn new(record: &Record, field: &F) -> Result<Self> {
        Ok(match record.shape() {
            Some(_) => Self::Tuple(record.tuple(field)?),
            None => Self::Quiver(record.representation(field)?),
        })
    }

    /// The object with the action, if that applies to it.
    pub fn output(&self, action: Option<Action>) -> Output<'_, F> {
        match self {
            Self::Tuple(tuple) => Output::tuple(tuple).action(action),
            Self::Quiver(representation) => Output::representation(representation),
        }
    }
}

impl Context {
    /// Refuses to start on objects whose forms, taken together, do not fit in memory.
    pub fn check_work<F: FiniteField>(
        &self,
        objects: &[&Object<F>],
        action: Action,
        method: Method,
    ) -> Result<()> {
        let estimate = |object: &&Object<F>| match object {
            Object::Tuple(tuple) => tuple.form_memory(action, method),
            Object::Quiver(representation) => representation.form_memory(),
        };
        let work = match method {
            Method::Hierarchical => "the hierarchical method",
            _ => "the computation",
        };
        self.check_memory(
            work,
            objects.iter().map(estimate).fold(0, u64::saturating_add),
        )
    }

    /// The action that the flag or else the records state, if any.
    pub fn stated_action(&self, records: &[&Record]) -> Result<Option<Action>> {
        let mut stated = records.iter().filter_map(|record| record.action());
        let action = match (self.options.action, stated.next()) {
            (Some(action), _) => Some(action),
            (None, Some(action)) if stated.any(|other| other != action) => {
                bail!("the files name different actions: choose one with --action")
            }
            (None, action) => action,
        };
        let oblong = records
            .iter()
            .filter_map(|record| record.shape())
            .find(|(rows, cols)| rows != cols);
        if let (Some(action), Some((rows, cols))) = (action, oblong)
            && action != Action::LeftRight
        {
            let stacked = cols > 0 && rows > cols && rows % cols == 0;
            let hint = if stacked { ", or --split" } else { "" };
            bail!(
                "the matrices are {rows}×{cols}, but {action} needs square ones: use --action left-right{hint}"
            );
        }
        Ok(action)
    }

    /// The action on the tuples among the records. Square ones must state it.
    pub fn action(&self, records: &[&Record]) -> Result<Action> {
        let is_square = |record: &&Record| record.shape().is_some_and(|(rows, cols)| rows == cols);
        match self.stated_action(records)? {
            Some(action) => Ok(action),
            None if records.iter().all(is_square) => {
                bail!(
                    "square matrices have several actions: give --action left-right or --action conjugation, or for bilinear forms --action congruence"
                )
            }
            None => Ok(Action::LeftRight),
        }
    }
}
