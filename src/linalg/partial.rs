//! Operations that touch only part of a matrix.

use std::ops::Range;

use super::Matrix;
use crate::field::FiniteField;

impl<F: FiniteField> Matrix<F> {
    /// The last column of the block that is not zero.
    #[inline]
    pub(crate) fn trailing_column(&self, rows: Range<usize>, cols: Range<usize>) -> Option<usize> {
        if rows.is_empty() || cols.is_empty() {
            return None;
        }
        let bits = self.grid.bits();
        let (start, last) = (cols.start * bits, cols.end * bits - 1);
        let (mut mask, view) = (
            u64::MAX >> (63 - last % 64),
            self.grid.row_run(rows.clone()),
        );
        let stride = self.grid.row(0).len();
        for k in (start / 64..=last / 64).rev() {
            let any = (0..rows.len()).fold(0, |any, i| any | view[i * stride + k]) & mask;
            if any != 0 {
                let bit = 64 * k + any.ilog2() as usize;
                let col = if bits.is_power_of_two() {
                    bit >> bits.ilog2()
                } else {
                    bit / bits
                };
                return (bit >= start).then_some(col);
            }
            mask = u64::MAX;
        }
        None
    }

    #[inline]
    pub(crate) fn row_is_zero(&self, i: usize) -> bool {
        self.grid.row(i).iter().all(|&word| word == 0)
    }

    /// Overwrites row i with the elements of these indices, if the matrix stores them as they are and
    /// all are below `limit` and the order. Tells whether it did.
    #[inline]
    pub(crate) fn try_copy_indices(&mut self, i: usize, indices: &[u32], limit: u32) -> bool {
        self.field
            .kernel()
            .try_copy_indices(self.grid.row_mut(i), indices, limit)
    }

    /// Row i over GF(2), 64 entries a word, lowest bits first, or `None` if entries are no single bits.
    #[inline]
    pub(crate) fn bit_row(&self, i: usize) -> Option<&[u64]> {
        (self.grid.bits() == 1).then(|| self.grid.row(i))
    }

    /// The same row, to be written. The bits after its last entry must stay zero.
    #[inline]
    pub(crate) fn bit_row_mut(&mut self, i: usize) -> Option<&mut [u64]> {
        (self.grid.bits() == 1).then(|| self.grid.row_mut(i))
    }

    /// The rows from `first` on that are zero.
    #[inline]
    pub(crate) fn zero_rows(&self, first: usize) -> impl Iterator<Item = usize> {
        self.grid.zero_rows(first)
    }

    /// Drops some rows, given in ascending order.
    #[inline]
    pub(crate) fn delete_rows(&mut self, rows: &[usize]) {
        self.grid.delete_rows(rows);
    }

    #[inline]
    pub(crate) fn swap_cols(&mut self, j: usize, k: usize) {
        self.grid.swap_cols(j, k);
    }

    /// Widens a range of columns to whole vectors of 256 bits, but not past `limit`.
    #[inline]
    pub(crate) fn aligned(&self, cols: Range<usize>, limit: usize) -> Range<usize> {
        let step = if self.grid.bits() <= 64 {
            256 / self.grid.bits()
        } else {
            1
        };
        cols.start & !(step - 1)..((cols.end + step - 1) & !(step - 1)).min(limit)
    }

    /// Whether the square matrix is a multiple of the identity.
    pub(crate) fn is_scalar(&self) -> bool {
        (0..self.rows()).all(|i| {
            self.at(i, i) == self.at(0, 0)
                && self.leading(i, 0).is_none_or(|col| col == i)
                && self.trailing_column(i..i + 1, i + 1..self.cols()).is_none()
        })
    }

    /// diag(factor, …, factor)·self.
    pub(crate) fn premultiply_bands(&self, factor: &Self) -> Self {
        let mut product = self.zeros_like(0, self.cols());
        for start in (0..self.rows()).step_by(factor.cols().max(1)) {
            product.append_rows(&(factor * &self.row_range(start..start + factor.cols())));
        }
        product
    }
}
