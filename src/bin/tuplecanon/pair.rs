//! The two operands of a command that compares.

use std::path::PathBuf;

use tuplecanon::io::Record;
use tuplecanon::{Action, FiniteField};

use crate::context::Context;
use crate::failure::Result;
use crate::object::Object;
use crate::operand;
use crate::subject::{Compared, Subject};

/// The operands of a command that compares two tuples.
#[derive(clap::Args)]
pub struct Operands {
    /// One tuple
    #[arg(value_hint = clap::ValueHint::FilePath)]
    a: PathBuf,
    /// The other tuple
    #[arg(value_hint = clap::ValueHint::FilePath)]
    b: PathBuf,
}

impl Operands {
    /// The two records over one field, and their action.
    pub fn read(&self, context: &Context) -> Result<([Record; 2], Action)> {
        let records = context.pair(&self.a, &self.b)?;
        let action = self.about_both(context.action(&[&records[0], &records[1]]))?;
        Ok((records, action))
    }

    pub fn objects<F: FiniteField>(
        &self,
        records: &[Record; 2],
        field: &F,
    ) -> Result<[Object<F>; 2]> {
        let object = |record, path| {
            Object::new(record, field).map_err(|failure| failure.in_source(&operand::name(path)))
        };
        Ok([object(&records[0], &self.a)?, object(&records[1], &self.b)?])
    }

    /// What a verdict is about.
    pub fn compared<F: FiniteField>(
        records: &[Record; 2],
        [a, b]: &[Object<F>; 2],
        action: Action,
    ) -> Result<Compared> {
        Ok(Compared([
            Subject::new(&records[0], a, action)?,
            Subject::new(&records[1], b, action)?,
        ]))
    }

    pub fn about_both<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|failure| failure.in_source(&operand::both(&self.a, &self.b)))
    }
}
