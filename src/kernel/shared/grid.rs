//! The storage of a matrix: rows of fixed-width entries, packed into words.

use std::ops::Range;

use smallvec::SmallVec;

use super::bits::{copy_bits, first_bit, is_zero, lane, low_bits};
use super::view::{Rows, RowsMut};

/// A matrix of so many words needs no allocation.
const INLINE_WORDS: usize = 6;

/// Rows of entries of `bits` bits each, lowest bits first. `bits` divides 64 or is a multiple of
/// it. Every row starts on a word, and the bits after its last entry are zero.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Grid {
    rows: usize,
    cols: usize,
    bits: usize,
    stride: usize,
    words: SmallVec<[u64; INLINE_WORDS]>,
}

impl Clone for Grid {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            words: SmallVec::from_slice(&self.words),
            ..*self
        }
    }
}

impl Grid {
    #[inline]
    pub fn zeros(rows: usize, cols: usize, bits: usize) -> Self {
        // A size that overflows must fail to allocate, and not wrap around.
        let stride = cols.saturating_mul(bits).div_ceil(64);
        Self {
            rows,
            cols,
            bits,
            stride,
            words: SmallVec::from_elem(0, rows.saturating_mul(stride)),
        }
    }

    #[inline]
    pub fn rows(&self) -> usize {
        self.rows
    }
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }
    #[inline]
    pub fn bits(&self) -> usize {
        self.bits
    }
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }
    #[inline]
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    #[inline]
    pub fn row(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride..][..self.stride]
    }

    #[inline]
    pub fn row_mut(&mut self, i: usize) -> &mut [u64] {
        &mut self.words[i * self.stride..][..self.stride]
    }

    /// The words of consecutive rows.
    #[inline]
    pub fn row_run(&self, rows: Range<usize>) -> &[u64] {
        &self.words[rows.start * self.stride..rows.end * self.stride]
    }

    #[inline]
    pub fn rows_mut(&mut self, rows: Range<usize>) -> &mut [u64] {
        &mut self.words[rows.start * self.stride..rows.end * self.stride]
    }

    /// Two different rows.
    #[inline]
    pub fn row_pair(&mut self, i: usize, j: usize) -> [&mut [u64]; 2] {
        let range = |row| row * self.stride..(row + 1) * self.stride;
        self.words
            .get_disjoint_mut([range(i), range(j)])
            .expect("two different rows")
    }

    /// An entry of at most 64 bits.
    #[inline]
    pub fn lane(&self, i: usize, j: usize) -> u64 {
        let at = j * self.bits;
        self.words[i * self.stride + at / 64] >> (at % 64) & low_bits(self.bits)
    }

    #[inline]
    pub fn set_lane(&mut self, i: usize, j: usize, value: u64) {
        let at = j * self.bits;
        let word = &mut self.words[i * self.stride + at / 64];
        *word = *word & !(low_bits(self.bits) << (at % 64)) | value << (at % 64);
    }

    /// The first column from `start` on in which row i is not zero.
    #[inline]
    pub fn leading(&self, i: usize, start: usize) -> Option<usize> {
        let bit = first_bit(self.row(i), start * self.bits)?;
        Some(if self.bits <= 64 {
            bit >> self.bits.trailing_zeros()
        } else {
            bit / self.bits
        })
    }

    /// Overwrites row i with `entry(j)` for each column j in turn. Entries have at most 64 bits.
    #[inline]
    pub fn fill_row(&mut self, i: usize, mut entry: impl FnMut(usize) -> u64) {
        let (cols, bits, mut j) = (self.cols, self.bits, 0);
        for word in self.row_mut(i) {
            let (mut packed, mut shift) = (0, 0);
            while shift < 64 && j < cols {
                packed |= entry(j) << shift;
                (shift, j) = (shift + bits, j + 1);
            }
            *word = packed;
        }
    }

    #[inline]
    pub(crate) fn view(&self) -> Rows<'_> {
        Rows::new(&self.words, self.rows, self.stride)
    }

    #[inline]
    pub(crate) fn view_mut(&mut self) -> RowsMut<'_> {
        RowsMut::new(&mut self.words, self.rows, self.stride)
    }

    /// Copies a block of `source` so that its corner lands on (row, col).
    pub fn copy_block(
        &mut self,
        (row, col): (usize, usize),
        source: &Self,
        rows: Range<usize>,
        cols: Range<usize>,
    ) {
        assert!(
            rows.end <= source.rows && cols.end <= source.cols,
            "the block leaves its source"
        );
        assert!(
            row + rows.len() <= self.rows && col + cols.len() <= self.cols,
            "the block leaves its target"
        );
        let (bits, mut target, source) = (self.bits, self.view_mut(), source.view());
        for (k, i) in rows.enumerate() {
            copy_bits(
                target.row_mut(row + k),
                col * bits,
                source.row(i),
                cols.start * bits,
                cols.len() * bits,
            );
        }
    }

    #[inline]
    pub fn select_rows(&self, rows: &[usize]) -> Self {
        let (source, size) = (self.words(), rows.len() * self.stride);
        let words = if self.stride == 1 {
            rows.iter().map(|&i| source[i]).collect()
        } else if size <= INLINE_WORDS {
            rows.iter().flat_map(|&i| self.row(i)).copied().collect()
        } else {
            let mut words = Vec::with_capacity(size);
            for run in runs(rows) {
                words.extend_from_slice(self.row_run(run));
            }
            SmallVec::from_vec(words)
        };
        Self {
            rows: rows.len(),
            words,
            ..*self
        }
    }

    /// Drops some rows, given in ascending order. The others keep their order.
    pub fn delete_rows(&mut self, rows: &[usize]) {
        let (stride, words) = (self.stride, &mut self.words[..]);
        for (k, &row) in rows.iter().enumerate() {
            let next = rows.get(k + 1).copied().unwrap_or(self.rows);
            if row + 1 < next {
                words.copy_within((row + 1) * stride..next * stride, (row - k) * stride);
            }
        }
        self.resize_rows(self.rows - rows.len());
    }

    /// The rows from `first` on that are zero.
    pub fn zero_rows(&self, first: usize) -> impl Iterator<Item = usize> {
        let rows = self.view();
        (first..self.rows).filter(move |&i| is_zero(rows.row(i)))
    }

    pub fn swap_cols(&mut self, j: usize, k: usize) {
        let (bits, mut rows) = (self.bits, self.view_mut());
        for i in 0..rows.rows {
            let row = rows.row_mut(i);
            if bits <= 64 {
                let difference = lane(row, j, bits) ^ lane(row, k, bits);
                row[j * bits / 64] ^= difference << (j * bits % 64);
                row[k * bits / 64] ^= difference << (k * bits % 64);
            } else {
                (0..bits / 64)
                    .for_each(|word| row.swap(j * bits / 64 + word, k * bits / 64 + word));
            }
        }
    }

    #[inline]
    pub fn append_rows(&mut self, source: &Self, rows: Range<usize>) {
        assert_eq!(self.cols, source.cols, "rows of different lengths");
        self.rows += rows.len();
        self.words.extend_from_slice(source.row_run(rows));
    }

    /// Drops the last rows, or adds zero rows.
    pub fn resize_rows(&mut self, rows: usize) {
        self.rows = rows;
        let missing = (rows * self.stride).saturating_sub(self.words.len());
        self.words.truncate(rows * self.stride);
        self.words.extend(std::iter::repeat_n(0, missing));
    }
}

/// The longest ranges of consecutive numbers that make up a list.
#[inline]
pub(crate) fn runs(numbers: &[usize]) -> impl Iterator<Item = Range<usize>> + Clone {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| run[0]..run[0] + run.len())
}
