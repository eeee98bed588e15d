//! The entries of a matrix over a field of at most 256 elements, as tightly as a [`Matrix`] holds
//! them. A large file is read straight into this form.

use std::ops::Range;

use super::{Limits, ReadError};
use crate::field::FiniteField;
use crate::linalg::Matrix;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Packed {
    cols: usize,
    /// How many entries the last row has, if it is not whole yet.
    column: usize,
    entries: Entries,
}

#[derive(Clone, Debug, PartialEq)]
enum Entries {
    /// Over GF(2). Each row starts a word, and the lowest bit comes first.
    Bits(Vec<u64>),
    /// An index in each byte.
    Bytes(Vec<u8>),
}

/// The lowest bit of each of eight bytes.
const LOWEST_BITS: u64 = 0x0101_0101_0101_0101;

/// The lowest bits of up to 64 bytes, side by side.
fn gather_bits(bytes: &[u8]) -> u64 {
    // The factor has the bits 56 − 7k, which move the bit 8k to 56 + k. No two of the 64 partial
    // products fall on one bit, so nothing carries.
    let eight = |bytes: &[u8; 8]| {
        (u64::from_le_bytes(*bytes) & LOWEST_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56
    };
    let (whole, rest) = bytes.as_chunks();
    let last = rest
        .iter()
        .rfold(0, |bits, &byte| bits << 1 | u64::from(byte & 1));
    whole
        .iter()
        .rfold(last, |bits, bytes| bits << 8 | eight(bytes))
}

impl Packed {
    /// No rows yet. It grows with the entries that come, not with what a header claims.
    pub fn new(order: u64, cols: usize) -> Self {
        let entries = match order {
            2 => Entries::Bits(Vec::new()),
            _ => Entries::Bytes(Vec::new()),
        };
        Self {
            cols,
            column: 0,
            entries,
        }
    }

    /// Makes sure that so many rows fit into memory beside `held` bytes, both here and as a matrix.
    pub fn check_room(&self, rows: usize, held: usize, limits: &Limits) -> Result<(), ReadError> {
        let row = match self.entries {
            Entries::Bits(_) => self.cols.div_ceil(64) * 8,
            Entries::Bytes(_) => self.cols,
        };
        let bytes = rows.saturating_mul(row).saturating_add(held) as u64;
        limits.check_memory("holding the matrices", bytes.saturating_mul(2))
    }

    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The bytes that it takes.
    pub fn size(&self) -> usize {
        match &self.entries {
            Entries::Bits(words) => 8 * words.len(),
            Entries::Bytes(bytes) => bytes.len(),
        }
    }

    /// Appends entries, row by row. Each byte is an index plus `zero`, which is 0 or the digit `0`.
    pub fn extend(&mut self, mut entries: &[u8], zero: u8) {
        let words = match &mut self.entries {
            Entries::Bytes(bytes) => return bytes.extend(entries.iter().map(|entry| entry - zero)),
            Entries::Bits(words) => words,
        };
        while !entries.is_empty() {
            let shift = self.column % 64;
            let count = entries.len().min(64 - shift).min(self.cols - self.column);
            let bits = gather_bits(&entries[..count]);
            match words.last_mut() {
                Some(last) if shift > 0 => *last |= bits << shift,
                _ => words.push(bits),
            }
            entries = &entries[count..];
            self.column = Some(self.column + count)
                .filter(|&end| end < self.cols)
                .unwrap_or(0);
        }
    }

    /// Some of the rows.
    pub fn rows(&self, range: Range<usize>) -> Self {
        let span = |stride: usize| range.start * stride..range.end * stride;
        let entries = match &self.entries {
            Entries::Bits(words) => Entries::Bits(words[span(self.cols.div_ceil(64))].to_vec()),
            Entries::Bytes(bytes) => Entries::Bytes(bytes[span(self.cols)].to_vec()),
        };
        Self { entries, ..*self }
    }

    /// Writes the entries into a matrix of their shape and field.
    pub fn fill<F: FiniteField>(&self, matrix: &mut Matrix<F>) {
        let field = matrix.field().clone();
        let stride = self.cols.div_ceil(64);
        for i in 0..matrix.rows() {
            if let (Entries::Bits(words), Some(row)) = (&self.entries, matrix.bit_row_mut(i)) {
                row[..stride].copy_from_slice(&words[i * stride..][..stride]);
                continue;
            }
            for j in 0..self.cols {
                let index = match &self.entries {
                    Entries::Bits(words) => words[i * stride + j / 64] >> (j % 64) & 1,
                    Entries::Bytes(bytes) => bytes[i * self.cols + j].into(),
                };
                matrix.set(i, j, &field.wrapping_element(index));
            }
        }
    }
}

/// Replaces `indices` by those of row i, over a field of at most 256 elements.
pub(super) fn unpack_row<F: FiniteField>(matrix: &Matrix<F>, i: usize, indices: &mut Vec<u8>) {
    indices.clear();
    matrix.write_indices(i..i + 1, 1, indices);
}

/// How many entries the MeatAxe's binary format puts into a byte, as its digits in base `order`.
pub(super) fn entries_in_a_byte(order: u64) -> usize {
    256_u64.ilog(order) as usize
}
