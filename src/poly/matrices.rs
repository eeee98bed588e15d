//! Polynomials of matrices, and matrices of polynomials.

use super::Polynomial;
use super::roots::local_rng;
use crate::Error;
use crate::field::FiniteField;
use crate::linalg::Matrix;

impl<F: FiniteField> Matrix<F> {
    /// det(x·I − self), or `None` if the matrix is not square. O(n³).
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert_eq!(a.characteristic_polynomial().unwrap().to_string(), "x^2 + 2*x");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn characteristic_polynomial(&self) -> Option<Polynomial<F>> {
        (self.rows() == self.cols()).then(|| Polynomial::characteristic(self))
    }

    /// The monic f of least degree with f(self) = 0, or `None` if the matrix is not square. It costs
    /// O(n³) if that degree is n, and else about 2√degree products more.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[6, 0], [0, 6]])?;
    /// assert_eq!(a.minimal_polynomial().unwrap().to_string(), "x + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Option<Polynomial<F>> {
        let (field, n) = (self.field(), self.rows());
        if n != self.cols() {
            return None;
        }
        // `known` divides the answer, and `value` is known(self). What annihilates a vector in the
        // image of that divides the rest, and for a random vector it is most of the rest.
        let (mut known, mut value) = (
            Polynomial::one(field.clone()),
            Self::identity(field.clone(), n),
        );
        let rng = &mut local_rng();
        while !value.is_zero() {
            let vector = &Self::random(field.clone(), 1, n, rng) * &value;
            let factor = known.with(self.annihilator_coefficients(vector));
            known = &known * &factor;
            if known.degree() == n {
                break;
            }
            value = &value * &factor.evaluate_matrix(self);
        }
        Some(known)
    }
}

impl<F: FiniteField> Polynomial<F> {
    /// The characteristic polynomial of a square matrix. O(n³).
    pub(crate) fn characteristic(matrix: &Matrix<F>) -> Self {
        Self::trimmed(matrix.field().clone(), matrix.characteristic_coefficients())
    }

    /// The matrix of multiplication by x modulo this polynomial, in the basis 1, x, x², …: ones
    /// above the diagonal, and the negated coefficients of the monic multiple in the last row.
    pub fn companion(&self) -> Matrix<F> {
        let (field, n) = (&self.field, self.degree());
        let mut matrix = Matrix::zeros(field.clone(), n, n);
        for (j, c) in self.monic().coefficients.iter().take(n).enumerate() {
            matrix.set(n - 1, j, &field.neg(c));
            if j > 0 {
                matrix.set(j - 1, j, &field.one());
            }
        }
        matrix
    }

    /// The value at a matrix, with about 2√degree matrix products.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert!(a.characteristic_polynomial().unwrap().at_matrix(&a)?.is_zero());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the matrix is not square, or lies over another field.
    pub fn at_matrix(&self, matrix: &Matrix<F>) -> Result<Matrix<F>, Error> {
        if *matrix.field() != self.field {
            return Err(Error::MixedFields);
        }
        let shape = matrix.shape();
        if shape.0 != shape.1 {
            let (left, right) = (shape, shape);
            return Err(Error::ShapeMismatch { left, right });
        }
        Ok(self.evaluate_matrix(matrix))
    }

    /// The value at a square matrix A, after Paterson and Stockmeyer: Horner's rule in Aˢ, with
    /// combinations of I, A, …, Aˢ as its coefficients.
    pub(crate) fn evaluate_matrix(&self, matrix: &Matrix<F>) -> Matrix<F> {
        let step = self.degree().isqrt().max(1);
        let mut higher: Vec<Matrix<F>> = Vec::new();
        for _ in 1..step {
            higher.push(higher.last().unwrap_or(matrix) * matrix);
        }
        let combination = |coefficients: &[F::Element]| {
            let mut sum = matrix.zeros_like(matrix.rows(), matrix.cols());
            if let Some((constant, others)) = coefficients.split_first() {
                sum.add_scalar(constant);
                for (c, power) in others.iter().zip([matrix].into_iter().chain(&higher)) {
                    sum.add_scaled(c, power);
                }
            }
            sum
        };
        let top = self.degree().saturating_sub(1) / step * step;
        let (lower, highest) = self.coefficients.split_at(top);
        lower
            .chunks(step)
            .rfold(combination(highest), |value, chunk| {
                let mut sum = combination(chunk);
                sum.add_product(&value, higher.last().unwrap_or(matrix));
                sum
            })
    }
}
