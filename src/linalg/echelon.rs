//! Gaussian elimination, and what follows from it. All take O(n³).

use std::ops::Range;

use super::{Matrix, Subspace};
use crate::field::FiniteField;
use crate::kernel::{Pivots, Places};

impl<F: FiniteField> Matrix<F> {
    /// Brings the first `cols` columns into reduced row echelon form, by operations on whole rows.
    /// The rows that get a pivot are those outside the span of the rows before them. The others
    /// come last.
    #[inline]
    pub(crate) fn eliminate(&mut self, cols: usize) -> Pivots {
        self.field.kernel().eliminate(&mut self.grid, cols)
    }

    /// Subtracts from each row the combination of `basis` that clears the columns `pivots`. Row i
    /// of `basis` starts with a 1 in column `pivots[i]`, where the others are zero.
    #[inline]
    pub(super) fn reduce_by(&mut self, basis: &Self, pivots: &[usize]) {
        assert_eq!(self.cols(), basis.cols(), "rows of different lengths");
        self.field
            .kernel()
            .reduce(&mut self.grid, &basis.grid, pivots);
    }

    /// Eliminates in [self | I]. Returns that matrix, the columns that were I, and the pivots.
    fn eliminate_beside_identity(&self) -> (Self, Range<usize>, Pivots) {
        // Long rows are copied faster if both parts start on a word.
        let start = match self.cols() * self.grid.bits() {
            ..=32 => self.cols(),
            _ => self
                .cols()
                .next_multiple_of(64usize.div_ceil(self.grid.bits())),
        };
        let mut both = self.zeros_like(self.rows(), start + self.rows());
        both.set_block(0, 0, self);
        for i in 0..self.rows() {
            both.set(i, start + i, &self.field.one());
        }
        let pivots = both.eliminate(self.cols());
        (both, start..start + self.rows(), pivots)
    }

    /// The reduced row echelon form, with its zero rows last.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert_eq!(a.echelon_form().to_rows(), [[1, 2], [0, 0]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn echelon_form(&self) -> Self {
        let mut form = self.clone();
        form.eliminate(self.cols());
        form
    }

    /// (E, T, pivots): the reduced row echelon form E = T·self, with T invertible.
    pub(crate) fn echelon_with_transform(&self) -> (Self, Self, Vec<usize>) {
        let (both, transform, pivots) = self.eliminate_beside_identity();
        let pivots = pivots.iter().map(|pivot| pivot.col).collect();
        (
            both.col_range(0..self.cols()),
            both.col_range(transform),
            pivots,
        )
    }

    /// The rank.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert_eq!(a.rank(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rank(&self) -> usize {
        self.clone().eliminate(self.cols()).len()
    }

    /// The inverse, or `None` if the matrix is singular or not square.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [0, 1]])?;
    /// assert_eq!(a.inverse().unwrap().to_rows(), [[1, 5], [0, 1]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn inverse(&self) -> Option<Self> {
        if self.rows() != self.cols() {
            return None;
        }
        let (both, transform, pivots) = self.eliminate_beside_identity();
        (pivots.len() == self.rows()).then(|| both.col_range(transform))
    }

    /// The span of the rows.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert_eq!(a.row_space().basis().to_rows(), [[1, 2]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn row_space(&self) -> Subspace<F> {
        Subspace::from_rows(self.clone())
    }

    /// The rows v with v·self = 0.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert!((a.kernel().basis() * &a).is_zero());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn kernel(&self) -> Subspace<F> {
        Subspace::from_rows(self.kernel_basis())
    }

    /// Some basis of the kernel.
    pub(crate) fn kernel_basis(&self) -> Self {
        if self.rows() > 32 {
            return self.transpose().row_space().annihilator_basis();
        }
        let (both, transform, pivots) = self.eliminate_beside_identity();
        both.block(pivots.len()..self.rows(), transform)
    }

    /// Some X with X·self = `targets`, or `None` if there is none, as when the fields or the lengths
    /// of the rows differ. The other solutions differ from it by rows of the [kernel](Self::kernel).
    /// For self·X = B, transpose all three.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let field = Prime::new(7)?;
    /// let a = Matrix::from_indices(field, &[[1, 2, 0], [3, 4, 0]])?;
    /// let b = Matrix::from_indices(field, &[[5, 6, 0]])?;
    /// assert_eq!(a.solve(&b).unwrap() * &a, b);
    /// assert_eq!(a.solve(&Matrix::from_indices(field, &[[0, 0, 1]])?), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve(&self, targets: &Self) -> Option<Self> {
        if self.cols() != targets.cols() || self.field != targets.field {
            return None;
        }
        // Reducing [targets | 0] by the rows of [E | T] leaves [0 | −X].
        let (mut both, transform, pivots) = self.eliminate_beside_identity();
        both.resize_rows(pivots.len());
        let mut rest = self.zeros_like(targets.rows(), both.cols());
        rest.set_block(0, 0, &-targets);
        rest.reduce_by(
            &both,
            &pivots.iter().map(|pivot| pivot.col).collect::<Places>(),
        );
        let solved = rest.leading_column(0).is_none_or(|col| col >= self.cols());
        solved.then(|| rest.col_range(transform))
    }

    /// The rows that are not in the span of those before them.
    pub(crate) fn independent_rows(&self) -> Vec<usize> {
        pivot_rows(&self.clone().eliminate(self.cols()))
    }
}

/// The rows that got a pivot, by their first places, in order.
#[inline]
pub(super) fn pivot_rows(pivots: &Pivots) -> Vec<usize> {
    let mut rows: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();
    rows.sort_unstable();
    rows
}
