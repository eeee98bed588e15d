//! The Kronecker product.

use super::Matrix;
use crate::Error;
use crate::field::FiniteField;

/// A matrix that is built from smaller ones may have this many entries. A mistaken exponent then
/// gives an error, and does not end the program for lack of memory.
const MAX_ENTRIES: u128 = 1 << 36;

/// Makes sure that a matrix of this shape is within the limit.
pub(crate) fn checked_shape(rows: u128, cols: u128) -> Result<(usize, usize), Error> {
    let fits = rows.max(1).saturating_mul(cols.max(1)) <= MAX_ENTRIES;
    let shape = usize::try_from(rows).ok().zip(usize::try_from(cols).ok());
    shape.filter(|_| fits).ok_or(Error::TooManyEntries)
}

impl<F: FiniteField> Matrix<F> {
    /// The matrix of blocks aᵢⱼ·`other`, for the entries aᵢⱼ of self.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let row = Matrix::from_indices(Prime::new(7)?, &[[1, 2]])?;
    /// assert_eq!(row.kronecker_product(&row)?.to_rows(), [[1, 2, 2, 4]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the fields differ, or the result would have more than 2³⁶ entries.
    pub fn kronecker_product(&self, other: &Self) -> Result<Self, Error> {
        if self.field != other.field {
            return Err(Error::MixedFields);
        }
        let size = |a: usize, b: usize| a as u128 * b as u128;
        let (rows, cols) = checked_shape(
            size(self.rows(), other.rows()),
            size(self.cols(), other.cols()),
        )?;
        let mut product = self.zeros_like(rows, cols);
        for i in 0..self.rows() {
            for j in std::iter::successors(self.leading(i, 0), |j| self.leading(i, j + 1)) {
                product.set_block(
                    i * other.rows(),
                    j * other.cols(),
                    &other.scaled(&self.at(i, j)),
                );
            }
        }
        Ok(product)
    }
}
