//! What a reader is told besides its source.

use std::fmt;

use bytesize::ByteSize;

use super::{FieldSpec, Format, ReadError, ReadErrorKind};
use crate::Action;

/// How many entries an empty row or column counts as.
const EMPTY_LINE: usize = 1000;

/// How large a record may be. A larger one is refused before memory is taken for its matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most rows or columns, and the largest total dimension of a quiver's representation
    /// (`--max-dim`). The default is 20,000.
    pub dim: usize,
    /// The most matrices in a tuple, and vertices in a quiver (`--max-length`). The default is
    /// 100,000.
    pub length: usize,
    /// The most entries in a tuple (`--max-entries`). The default is 2,000,000,000. An empty row
    /// or column counts as 1,000.
    pub entries: usize,
    /// The most bytes that a record may take, by an estimate (`--max-memory`). The default is no
    /// limit; the command sets it to what the process may use.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            dim: 20_000,
            length: 100_000,
            entries: 2_000_000_000,
            memory: u64::MAX,
        }
    }
}

impl Limits {
    /// Makes sure that `length` matrices of this shape are allowed.
    ///
    /// # Errors
    /// If they are not.
    #[doc(hidden)]
    pub fn check(&self, rows: usize, cols: usize, length: usize) -> Result<(), ReadError> {
        self.check_dim(rows.max(cols))?;
        self.check_length(length)?;
        // No entry in the file vouches for the other side of a matrix with a side of zero.
        let weight = match rows.min(cols) {
            0 => rows.max(cols).saturating_mul(EMPTY_LINE),
            _ => rows.saturating_mul(cols),
        };
        self.check_entries(weight.saturating_mul(length))
    }

    /// Makes sure that some work, which takes about so many bytes, fits into memory.
    ///
    /// # Errors
    /// If it does not.
    #[doc(hidden)]
    pub fn check_memory(&self, work: impl fmt::Display, bytes: u64) -> Result<(), ReadError> {
        match bytes <= self.memory {
            true => Ok(()),
            false => Err(self.too_much_memory(work, bytes)),
        }
    }

    pub(super) fn too_much_memory(&self, work: impl fmt::Display, bytes: u64) -> ReadError {
        let [needed, limit] = [bytes, self.memory].map(|size| ByteSize(size).display().si());
        ReadError::new(
            ReadErrorKind::Limit,
            format_args!(
                "{work} needs about {needed} of memory, and the limit is {limit}: raise it with \
                 --max-memory"
            ),
        )
    }

    pub(super) fn check_dim(&self, dim: usize) -> Result<(), ReadError> {
        within(dim, self.dim, "dimension", "--max-dim")
    }

    pub(super) fn check_length(&self, length: usize) -> Result<(), ReadError> {
        within(length, self.length, "length", "--max-length")
    }

    pub(super) fn check_entries(&self, entries: usize) -> Result<(), ReadError> {
        within(entries, self.entries, "number of entries", "--max-entries")
    }
}

fn within(value: usize, limit: usize, what: &str, flag: &str) -> Result<(), ReadError> {
    if value <= limit {
        return Ok(());
    }
    Err(ReadError::new(
        ReadErrorKind::Limit,
        format_args!("the {what} {value} is above the limit of {limit}: raise it with {flag}"),
    ))
}

/// What a [`Reader`](super::Reader) is told besides its source. Error messages call each option
/// by its flag in the command.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The field of the records that name none (`--field`, `--modulus`). A record that names
    /// another is an error.
    pub field: Option<FieldSpec>,
    /// The format, where the content leaves it open (`--input-format`).
    pub format: Option<Format>,
    /// How large a record may be.
    pub limits: Limits,
    /// The action that will be applied (`--action`). If it needs square matrices, a single kn×n
    /// matrix is read as k of them, unless the file states its number of rows.
    pub action: Option<Action>,
    /// Whether every kn×n matrix is read as k square ones, whatever the action (`--split`).
    pub split: bool,
}

impl From<FieldSpec> for ReadOptions {
    fn from(field: FieldSpec) -> Self {
        Self {
            field: Some(field),
            ..Self::default()
        }
    }
}
