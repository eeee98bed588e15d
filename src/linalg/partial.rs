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
        let mut mask = u64::MAX >> (63 - last % 64);
        for k in (start / 64..=last / 64).rev() {
            let any = rows.clone().fold(0, |any, i| any | self.grid.row(i)[k]) & mask;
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

    /// Overwrites row `target` with row `source`.
    #[inline]
    pub(crate) fn move_row(&mut self, target: usize, source: usize) {
        if target != source {
            let [target, source] = self.grid.row_pair(target, source);
            target.copy_from_slice(source);
        }
    }

    pub(crate) fn swap_cols(&mut self, j: usize, k: usize) {
        for i in 0..self.rows() {
            let (first, second) = (self.at(i, j), self.at(i, k));
            if first != second {
                self.set(i, j, &second);
                self.set(i, k, &first);
            }
        }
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
