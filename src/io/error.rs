//! Why a file could not be read.

use std::fmt::{self, Display};

/// Why a record could not be read: the place, the cause and the way out.
#[derive(Debug)]
pub struct ReadError(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ReadErrorKind,
    record: Option<usize>,
    line: Option<usize>,
    message: String,
}

/// The kinds of [`ReadError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The source failed, or is not text. No record follows.
    Source,
    /// The record is malformed, cut off or ambiguous.
    Malformed,
    /// The record's field is missing, does not exist or is not the expected one.
    Field,
    /// The record exceeds the [`Limits`](super::Limits).
    Limit,
}

impl ReadError {
    pub(crate) fn new(kind: ReadErrorKind, message: impl Display) -> Self {
        Self(Box::new(Details {
            kind,
            record: None,
            line: None,
            message: message.to_string(),
        }))
    }

    pub(crate) fn malformed(message: impl Display) -> Self {
        Self::new(ReadErrorKind::Malformed, message)
    }

    pub(crate) fn field(message: impl Display) -> Self {
        Self::new(ReadErrorKind::Field, message)
    }

    /// Names the line, unless one is named already.
    pub(crate) fn at(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Adds a way out.
    pub(super) fn with_hint(mut self, hint: impl Display) -> Self {
        self.0.message = format!("{}; {hint}", self.0.message);
        self
    }

    pub(crate) fn in_record(mut self, number: usize) -> Self {
        self.0.record.get_or_insert(number);
        self
    }

    /// What kind of error this is.
    pub fn kind(&self) -> ReadErrorKind {
        self.0.kind
    }

    /// The number of the record in its source, from 1.
    pub fn record(&self) -> Option<usize> {
        self.0.record
    }

    /// The line of the fault, or else the line on which its record starts, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }
}

impl Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.record, self.0.line) {
            (Some(record), Some(line)) => write!(f, "record {record}, line {line}: ")?,
            (Some(record), None) => write!(f, "record {record}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for ReadError {}

impl From<std::io::Error> for ReadError {
    fn from(error: std::io::Error) -> Self {
        Self::new(ReadErrorKind::Source, error)
    }
}

impl From<crate::Error> for ReadError {
    fn from(error: crate::Error) -> Self {
        Self::malformed(error)
    }
}

/// Returns a [`ReadErrorKind::Malformed`] error.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::io::ReadError::malformed(format_args!($($message)*)))
    };
}
pub(super) use refuse;

/// A [`ReadErrorKind::Field`] error.
macro_rules! wrong_field {
    ($($message:tt)*) => {
        $crate::io::ReadError::field(format_args!($($message)*))
    };
}
pub(super) use wrong_field;

/// What to do with a file that may be a packed key.
pub(super) const KEY_HINT: &str = "if it is a key of MEDS or ALTEQ, read it with `tuplecanon tensor \
                                   slice --layout meds-key` or `--layout alteq-key`";

/// A piece of the input, short and safe to print.
pub(super) fn excerpt(text: &str) -> String {
    let mut shown = String::from("`");
    for character in text.chars().take(40) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if text.chars().nth(40).is_some() {
        shown.push('…');
    }
    shown + "`"
}
