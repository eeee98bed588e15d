//! The body of a MeatAxe matrix: the count of its entries, and over a field of fewer than ten
//! elements the digits themselves.

use std::fmt::Display;

use crate::io::error::excerpt;
use crate::io::packed::Packed;
use crate::io::raw::RawMatrix;
use crate::io::{Limits, ReadError};

/// Counts the entries, line by line.
pub(super) struct Tally {
    rows: usize,
    cols: usize,
    found: usize,
    /// The column of the next entry, if the entries make rows.
    column: Option<usize>,
    /// Whether a line was exactly a row.
    has_whole_row: bool,
    /// The first line that runs from one row into the next.
    straddles: Option<usize>,
}

impl Tally {
    pub fn new(rows: usize, cols: usize, in_rows: bool) -> Self {
        Self {
            rows,
            cols,
            found: 0,
            column: in_rows.then_some(0),
            has_whole_row: false,
            straddles: None,
        }
    }

    fn missing(&self) -> usize {
        self.rows * self.cols - self.found
    }

    pub fn is_complete(&self) -> bool {
        self.missing() == 0
    }

    pub fn add(&mut self, count: usize, line: usize) -> Result<(), ReadError> {
        if count > self.missing() {
            let wanted = self.rows * self.cols;
            let message =
                format_args!("there are more than the {wanted} entries that the header announces");
            return Err(ReadError::malformed(message).at(line));
        }
        self.found += count;
        if let Some(column) = &mut self.column {
            *column += count;
            self.has_whole_row |= count == self.cols;
            if *column > self.cols {
                self.straddles.get_or_insert(line);
            }
            if *column >= self.cols {
                *column %= self.cols;
            }
        }
        Ok(())
    }

    pub fn cut_off(&self) -> ReadError {
        let (wanted, found) = (self.rows * self.cols, self.found);
        ReadError::malformed(format_args!(
            "the file is cut off: the header announces {wanted} entries, and {found} follow"
        ))
    }

    /// Entries may flow freely, but where lines are rows, one that is not is a mistake.
    pub fn check_rows(&self) -> Result<(), ReadError> {
        self.straddles
            .filter(|_| self.has_whole_row)
            .map_or(Ok(()), |line| {
                let message =
                    format_args!("the rows are ragged: each must have {} entries", self.cols);
                Err(ReadError::malformed(message).at(line))
            })
    }
}

pub(super) fn no_index(entry: &str, field: impl Display) -> ReadError {
    let entry = excerpt(entry);
    ReadError::malformed(format_args!(
        "the entry {entry} is no index of an element of {field}"
    ))
}

/// A matrix whose entries are a digit each, as far as it is read.
pub(in crate::io) struct Digits {
    order: u8,
    pub(super) tally: Tally,
    packed: Packed,
}

impl Digits {
    pub(super) fn new(order: u64, rows: usize, cols: usize) -> Self {
        Self {
            order: order as u8,
            tally: Tally::new(rows, cols, true),
            packed: Packed::new(order, cols),
        }
    }

    pub fn check_shape(&self, limits: &Limits) -> Result<(), ReadError> {
        limits.check(self.tally.rows, self.tally.cols, 1)
    }

    /// Makes sure that the whole matrix fits into memory beside `held` bytes.
    pub fn check_room(&self, held: usize, limits: &Limits) -> Result<(), ReadError> {
        self.packed.check_room(self.tally.rows, held, limits)
    }

    pub fn size(&self) -> usize {
        self.packed.size()
    }

    /// Whether the line has nothing but entries, and there is room for them.
    pub fn takes(&self, line: &[u8]) -> bool {
        let largest = line
            .iter()
            .fold(0, |largest, byte| byte.wrapping_sub(b'0').max(largest));
        largest < self.order && line.len() <= self.tally.missing()
    }

    /// Adds a line of digits below the order.
    pub fn push(&mut self, digits: &[u8], line: usize) -> Result<(), ReadError> {
        self.tally.add(digits.len(), line)?;
        self.packed.extend(digits, b'0');
        Ok(())
    }

    /// Adds any line.
    pub(super) fn push_text(&mut self, text: &str, line: usize) -> Result<(), ReadError> {
        let digits = text.replace(char::is_whitespace, "");
        match digits
            .chars()
            .find(|digit| !digit.is_digit(self.order.into()))
        {
            None => self.push(digits.as_bytes(), line),
            Some(other) => {
                Err(no_index(&other.to_string(), format_args!("GF({})", self.order)).at(line))
            }
        }
    }

    pub(super) fn finish(self) -> Result<RawMatrix, ReadError> {
        self.tally.check_rows()?;
        Ok(RawMatrix::packed(self.tally.rows, self.packed))
    }
}
