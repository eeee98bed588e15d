//! The trace, the determinant and the powers of a square matrix.

use super::Matrix;
use crate::field::FiniteField;

impl<F: FiniteField> Matrix<F> {
    /// The sum of the diagonal, or `None` if the matrix is not square.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [3, 4]])?;
    /// assert_eq!(a.trace(), Some(5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trace(&self) -> Option<F::Element> {
        let add = |sum, i| self.field.add(&sum, &self.at(i, i));
        (self.rows() == self.cols()).then(|| (0..self.rows()).fold(self.field.zero(), add))
    }

    /// The determinant, or `None` if the matrix is not square. O(n³).
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[4, 2], [3, 4]])?;
    /// assert_eq!(a.determinant(), Some((4 * 4 - 2 * 3) % 7));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn determinant(&self) -> Option<F::Element> {
        // The constant term of det(x·I + self).
        (self.rows() == self.cols()).then(|| (-self).characteristic_coefficients().swap_remove(0))
    }

    /// A power, by repeated squaring. `None` if the matrix is not square, or if it is singular and
    /// the exponent is negative. The trait [`Pow`](num_traits::Pow) takes exponents of any size.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 1], [0, 1]])?;
    /// assert_eq!(a.power(3), Some(&a * &a * &a));
    /// assert_eq!(a.power(-1), a.power(6));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn power(&self, exponent: i64) -> Option<Self> {
        let size = exponent.unsigned_abs().into();
        match exponent {
            ..0 => Some(self.inverse()?.pow(&size)),
            _ => (self.rows() == self.cols()).then(|| self.pow(&size)),
        }
    }
}
