//! Cutting matrices apart and putting them together.

use std::ops::Range;

use super::Matrix;
use crate::field::FiniteField;

impl<F: FiniteField> Matrix<F> {
    /// The transpose.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// assert_eq!(Matrix::zeros(Gf2, 1, 3).transpose().shape(), (3, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn transpose(&self) -> Self {
        self.with_grid(self.grid.transpose())
    }

    pub(crate) fn block(&self, rows: Range<usize>, cols: Range<usize>) -> Self {
        let mut block = self.zeros_like(rows.len(), cols.len());
        block.grid.copy_block((0, 0), &self.grid, rows, cols);
        block
    }

    pub(crate) fn row(&self, i: usize) -> Self {
        self.row_range(i..i + 1)
    }

    pub(crate) fn row_range(&self, rows: Range<usize>) -> Self {
        let mut block = self.zeros_like(0, self.cols());
        block.grid.append_rows(&self.grid, rows);
        block
    }

    pub(crate) fn col_range(&self, cols: Range<usize>) -> Self {
        self.block(0..self.rows(), cols)
    }

    /// Overwrites the block whose corner is (row, col).
    pub(crate) fn set_block(&mut self, row: usize, col: usize, block: &Self) {
        self.copy_block((row, col), block, 0..block.rows(), 0..block.cols());
    }

    /// Overwrites the block at `corner` with a block of `source`.
    pub(crate) fn copy_block(
        &mut self,
        corner: (usize, usize),
        source: &Self,
        rows: Range<usize>,
        cols: Range<usize>,
    ) {
        self.grid.copy_block(corner, &source.grid, rows, cols);
    }

    pub(crate) fn select_rows(&self, rows: &[usize]) -> Self {
        self.with_grid(self.grid.select_rows(rows))
    }

    pub(crate) fn select_cols(&self, cols: &[usize]) -> Self {
        self.with_grid(self.grid.select_cols(cols))
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let [first, second] = self.grid.row_pair(i, j);
            first.swap_with_slice(second);
        }
    }

    /// Appends the rows of `other`, in amortised time for those rows alone.
    pub(crate) fn append_rows(&mut self, other: &Self) {
        self.grid.append_rows(&other.grid, 0..other.rows());
    }

    /// Drops the last rows, or adds zero rows.
    pub(crate) fn resize_rows(&mut self, rows: usize) {
        self.grid.resize_rows(rows);
    }

    /// The parts, of `cols` columns each, one below the other.
    pub(crate) fn vstack<'a>(
        field: F,
        cols: usize,
        parts: impl IntoIterator<Item = &'a Self>,
    ) -> Self {
        let mut stack = Self::zeros(field, 0, cols);
        parts.into_iter().for_each(|part| stack.append_rows(part));
        stack
    }

    /// The parts, of `rows` rows each, side by side.
    pub(crate) fn hstack<'a>(
        field: F,
        rows: usize,
        parts: impl IntoIterator<Item = &'a Self, IntoIter: Clone>,
    ) -> Self {
        let parts = parts.into_iter();
        let mut stack = Self::zeros(field, rows, parts.clone().map(Self::cols).sum());
        let mut col = 0;
        for part in parts {
            assert_eq!(part.rows(), rows, "columns of different lengths");
            stack.set_block(0, col, part);
            col += part.cols();
        }
        stack
    }

    pub(crate) fn block_diagonal<'a>(
        field: F,
        blocks: impl IntoIterator<Item = &'a Self, IntoIter: Clone>,
    ) -> Self {
        let blocks = blocks.into_iter();
        let mut sum = Self::zeros(
            field,
            blocks.clone().map(Self::rows).sum(),
            blocks.clone().map(Self::cols).sum(),
        );
        let (mut row, mut col) = (0, 0);
        for block in blocks {
            sum.set_block(row, col, block);
            (row, col) = (row + block.rows(), col + block.cols());
        }
        sum
    }

    /// The same entries, row by row, in another shape.
    pub(crate) fn reshape(&self, rows: usize, cols: usize) -> Self {
        let size = rows * cols;
        assert_eq!(size, self.rows() * self.cols(), "shapes of different sizes");
        let mut reshaped = self.zeros_like(rows, cols);
        let mut done = 0;
        while done < size {
            let (i, j) = (done / self.cols(), done % self.cols());
            let step = (self.cols() - j).min(cols - done % cols);
            reshaped.copy_block((done / cols, done % cols), self, i..i + 1, j..j + step);
            done += step;
        }
        reshaped
    }

    /// The entries as one row.
    pub(crate) fn flatten(&self) -> Self {
        self.reshape(1, self.rows() * self.cols())
    }
}
