//! The library's errors, as Python's exceptions.

use std::fmt::Display;

use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pub type Result<T> = std::result::Result<T, Failure>;

/// Bad input. It is no `std::error::Error`, so that `?` can make one of every such error.
#[derive(Debug)]
pub struct Failure(pub String);

/// Returns a failure with this message.
macro_rules! bail {
    ($($message:tt)*) => {
        return Err($crate::failure::Failure(format!($($message)*)).into())
    };
}
pub(crate) use bail;

/// The library's messages call each option by its flag in the command.
const FLAGS: [(&str, &str); 11] = [
    ("--field and --modulus", "field=Field(order, modulus)"),
    ("--field", "field="),
    ("--modulus", "field=Field(order, modulus)"),
    ("--action ", "action="),
    ("--split", "read(…, split=True)"),
    ("--input-format", "format="),
    ("--max-seconds", "max_seconds="),
    ("--max-dim", "set_limits(dim=…)"),
    ("--max-length", "set_limits(length=…)"),
    ("--max-entries", "set_limits(entries=…)"),
    ("--max-memory", "set_limits(memory=…)"),
];

pub fn reworded(message: &str) -> String {
    let reword = |message: String, (flag, argument)| message.replace(flag, argument);
    FLAGS.into_iter().fold(message.to_owned(), reword)
}

impl Failure {
    /// Names the file or the record at fault.
    pub fn within(self, place: impl Display) -> Self {
        Self(format!("{place}: {}", self.0))
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self(error.to_string())
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        PyValueError::new_err(reworded(&failure.0))
    }
}

/// The choice that has this name.
pub fn choose<T: Copy>(
    what: &str,
    given: &str,
    choices: impl IntoIterator<Item = T>,
    name: fn(T) -> &'static str,
) -> Result<T> {
    let mut names = Vec::new();
    for choice in choices {
        if name(choice) == given {
            return Ok(choice);
        }
        names.push(name(choice));
    }
    bail!("the {what} must be one of {names:?}, not {given:?}")
}
