//! The polynomials of ark-poly, going in and coming out.

use ark_ff::Field;
use ark_poly::univariate::{DensePolynomial, SparsePolynomial};

use super::Polynomial;
use crate::Error;
use crate::field::{Ark, Extension, FieldError};
use crate::linalg::Matrix;

impl<F: Field> Ark<F> {
    /// A dense or sparse polynomial of ark-poly, as one of this library. `into` goes back.
    ///
    /// ```
    /// # use ark_bn254::Fr;
    /// # use tuplecanon::{ark_poly::univariate::SparsePolynomial, field::Ark};
    /// let f = SparsePolynomial::from_coefficients_slice(&[(0, Fr::from(5)), (3, Fr::from(1))]);
    /// assert_eq!(Ark::new()?.polynomial(f).to_string(), "x^3 + 5");
    /// # Ok::<(), tuplecanon::field::FieldError>(())
    /// ```
    pub fn polynomial(self, f: impl Into<DensePolynomial<F>>) -> Polynomial<Self> {
        Polynomial::trimmed(self, f.into().coeffs)
    }

    /// [`Polynomial::factor`], on the polynomials of ark-poly.
    ///
    /// ```
    /// # use ark_bn254::Fr;
    /// # use tuplecanon::{ark_poly::univariate::DensePolynomial, field::Ark};
    /// let f = DensePolynomial { coeffs: vec![Fr::from(3), Fr::from(1)] };
    /// assert_eq!(Ark::new()?.factor(&(&f * &f)), [(f, 2)]);
    /// # Ok::<(), tuplecanon::field::FieldError>(())
    /// ```
    pub fn factor(self, f: &DensePolynomial<F>) -> Vec<(DensePolynomial<F>, usize)> {
        let factors = self.polynomial(f.clone()).factor().into_iter();
        factors.map(|(g, k)| (g.into(), k)).collect()
    }

    /// [`Polynomial::roots`], for a polynomial of ark-poly.
    ///
    /// ```
    /// # use ark_bn254::Fr;
    /// # use tuplecanon::{ark_poly::univariate::DensePolynomial, field::Ark};
    /// let f = DensePolynomial { coeffs: [-9, 0, 1].map(Fr::from).to_vec() };
    /// assert_eq!(Ark::new()?.roots(&f), [3, -3].map(Fr::from));
    /// # Ok::<(), tuplecanon::field::FieldError>(())
    /// ```
    pub fn roots(self, f: &DensePolynomial<F>) -> Vec<F> {
        self.polynomial(f.clone()).roots()
    }
}

impl<F: Field> Matrix<Ark<F>> {
    /// [`characteristic_polynomial`](Self::characteristic_polynomial), as a polynomial of ark-poly.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Meds4093};
    /// let a = Matrix::from_indices(Meds4093::default(), &[[1, 2], [3, 4]])?;
    /// let f = a.dense_characteristic_polynomial().unwrap();
    /// assert!(a.substitute_into(&f)?.is_zero());
    /// # Ok::<(), tuplecanon::Error>(())
    /// ```
    pub fn dense_characteristic_polynomial(&self) -> Option<DensePolynomial<F>> {
        self.characteristic_polynomial().map(Into::into)
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial), as a polynomial of ark-poly.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, ark_poly::Polynomial, field::Meds4093};
    /// let identity = Matrix::identity(Meds4093::default(), 5);
    /// assert_eq!(identity.dense_minimal_polynomial().unwrap().degree(), 1);
    /// ```
    pub fn dense_minimal_polynomial(&self) -> Option<DensePolynomial<F>> {
        self.minimal_polynomial().map(Into::into)
    }

    /// f(self): [`Polynomial::at_matrix`], for a polynomial of ark-poly.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, ark_poly::univariate::DensePolynomial, field::Meds4093};
    /// let a = Matrix::from_indices(Meds4093::default(), &[[1, 2], [3, 4]])?;
    /// let square = DensePolynomial { coeffs: [0, 0, 1].map(Into::into).to_vec() };
    /// assert_eq!(a.substitute_into(&square)?, &a * &a);
    /// # Ok::<(), tuplecanon::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the matrix is not square.
    pub fn substitute_into(&self, f: &DensePolynomial<F>) -> Result<Self, Error> {
        self.field().polynomial(f.clone()).at_matrix(self)
    }
}

/// Fails where [`Ark::new`] does.
impl<F: Field> TryFrom<DensePolynomial<F>> for Polynomial<Ark<F>> {
    type Error = FieldError;

    fn try_from(dense: DensePolynomial<F>) -> Result<Self, FieldError> {
        Ok(Ark::new()?.polynomial(dense))
    }
}

/// The extension with this modulus. Fails where [`Ark::new`] or [`Extension::new`] does.
impl<F: Field> TryFrom<DensePolynomial<F>> for Extension<Ark<F>> {
    type Error = FieldError;

    fn try_from(modulus: DensePolynomial<F>) -> Result<Self, FieldError> {
        Self::new(modulus.try_into()?)
    }
}

impl<F: Field> From<Polynomial<Ark<F>>> for DensePolynomial<F> {
    fn from(polynomial: Polynomial<Ark<F>>) -> Self {
        Self {
            coeffs: polynomial.coefficients,
        }
    }
}

impl<F: Field> From<Polynomial<Ark<F>>> for SparsePolynomial<F> {
    fn from(polynomial: Polynomial<Ark<F>>) -> Self {
        DensePolynomial::from(polynomial).into()
    }
}
