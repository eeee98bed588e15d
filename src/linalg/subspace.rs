//! Subspaces of a space of rows.

use std::ops::{Add, BitAnd};

use super::Matrix;
use crate::Error;
use crate::field::FiniteField;
use crate::kernel::Places;

/// A subspace of Fⁿ, held by its basis in reduced row echelon form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subspace<F: FiniteField> {
    basis: Matrix<F>,
    pivots: Places,
}

impl<F: FiniteField> Subspace<F> {
    pub(crate) fn from_rows(mut rows: Matrix<F>) -> Self {
        let pivots: Places = rows
            .eliminate(rows.cols())
            .iter()
            .map(|pivot| pivot.col)
            .collect();
        rows.resize_rows(pivots.len());
        Self {
            basis: rows,
            pivots,
        }
    }

    /// The span of a matrix that is in reduced row echelon form already.
    pub(super) fn from_echelon(mut basis: Matrix<F>, pivots: &[usize]) -> Self {
        basis.resize_rows(pivots.len());
        let pivots = Places::from_slice(pivots);
        Self { basis, pivots }
    }

    pub(crate) fn zero(field: F, n: usize) -> Self {
        Self {
            basis: Matrix::zeros(field, 0, n),
            pivots: Places::new(),
        }
    }

    pub(crate) fn full(field: F, n: usize) -> Self {
        Self {
            basis: Matrix::identity(field, n),
            pivots: (0..n).collect(),
        }
    }

    /// The dimension.
    pub fn dim(&self) -> usize {
        self.pivots.len()
    }

    /// The length n of the rows.
    pub fn ambient_dim(&self) -> usize {
        self.basis.cols()
    }

    /// The basis in reduced row echelon form, one vector a row.
    pub fn basis(&self) -> &Matrix<F> {
        &self.basis
    }

    pub(crate) fn into_basis(self) -> Matrix<F> {
        self.basis
    }

    pub(crate) fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The columns without a pivot. Their unit vectors span a complement.
    pub(crate) fn free_columns(&self) -> Vec<usize> {
        let mut pivots = self.pivots.iter().peekable();
        (0..self.ambient_dim())
            .filter(|col| pivots.next_if_eq(&col).is_none())
            .collect()
    }

    /// The unit vectors of the free columns.
    pub(crate) fn complement_basis(&self) -> Matrix<F> {
        let free = self.free_columns();
        let mut units = self.basis.zeros_like(free.len(), self.ambient_dim());
        for (i, &col) in free.iter().enumerate() {
            units.set(i, col, &self.basis.field().one());
        }
        units
    }

    /// The coordinates in the basis, of rows that lie in the subspace.
    pub(crate) fn coordinates(&self, rows: &Matrix<F>) -> Matrix<F> {
        rows.select_cols(&self.pivots)
    }

    /// The representatives of `rows` modulo the subspace that are zero in the pivot columns.
    pub(crate) fn reduce(&self, rows: &Matrix<F>) -> Matrix<F> {
        let mut reduced = rows.clone();
        reduced.reduce_by(&self.basis, &self.pivots);
        reduced
    }

    /// The images of `rows` in the quotient by the subspace, in the basis `complement_basis`.
    pub(crate) fn quotient_coordinates(&self, rows: &Matrix<F>) -> Matrix<F> {
        self.reduce(rows).select_cols(&self.free_columns())
    }

    /// Whether every row of `rows` lies in the subspace.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Prime};
    /// let a = Matrix::from_indices(Prime::new(7)?, &[[1, 2], [2, 4]])?;
    /// assert!(a.row_space().contains(&a.scaled(&3)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn contains(&self, rows: &Matrix<F>) -> bool {
        rows.field() == self.basis.field()
            && rows.cols() == self.ambient_dim()
            && self.reduce(rows).is_zero()
    }

    /// The sum, where the operator `+` would panic on operands that do not fit.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// let u = Matrix::from_indices(Gf2, &[[1, 0, 0], [0, 1, 0]])?.row_space();
    /// let v = Matrix::from_indices(Gf2, &[[1, 1, 0], [0, 0, 1]])?.row_space();
    /// assert_eq!(u.checked_sum(&v)?.dim(), 3);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the fields or the lengths of the rows differ.
    pub fn checked_sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_beside(other).map(|()| self.sum(other))
    }

    /// The intersection, where the operator `&` would panic on operands that do not fit.
    ///
    /// ```
    /// # use tuplecanon::{Matrix, field::Gf2};
    /// let u = Matrix::from_indices(Gf2, &[[1, 0, 0], [0, 1, 0]])?.row_space();
    /// let v = Matrix::from_indices(Gf2, &[[1, 1, 0], [0, 0, 1]])?.row_space();
    /// assert_eq!(u.checked_intersection(&v)?.basis().to_rows(), [[true, true, false]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the fields or the lengths of the rows differ.
    pub fn checked_intersection(&self, other: &Self) -> Result<Self, Error> {
        self.check_beside(other).map(|()| self.intersection(other))
    }

    fn check_beside(&self, other: &Self) -> Result<(), Error> {
        let (left, right) = (self.basis.shape(), other.basis.shape());
        if self.basis.field() != other.basis.field() {
            Err(Error::MixedFields)
        } else if left.1 != right.1 {
            Err(Error::ShapeMismatch { left, right })
        } else {
            Ok(())
        }
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        let mut rows = self.basis.clone();
        rows.append_rows(&other.basis);
        Self::from_rows(rows)
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        Self::from_rows(&other.reduce(&self.basis).kernel_basis() * &self.basis)
    }

    /// The image under `map`.
    pub(crate) fn image(&self, map: &Matrix<F>) -> Self {
        Self::from_rows(&self.basis * map)
    }

    /// The rows that `map` sends into the subspace.
    pub(crate) fn preimage(&self, map: &Matrix<F>) -> Self {
        self.quotient_coordinates(map).kernel()
    }

    /// Some basis of the rows w with v·wᵀ = 0 for all v in the subspace.
    pub(crate) fn annihilator_basis(&self) -> Matrix<F> {
        let free = self.free_columns();
        let identity = Matrix::identity(self.basis.field().clone(), free.len());
        let negated = -&self.basis.select_cols(&free);
        let mut columns = self.basis.zeros_like(self.ambient_dim(), free.len());
        for (places, source) in [(&free[..], &identity), (self.pivots(), &negated)] {
            for (k, &place) in places.iter().enumerate() {
                columns
                    .grid
                    .row_mut(place)
                    .copy_from_slice(source.grid.row(k));
            }
        }
        columns.transpose()
    }
}

/// The sum. Panics if the operands do not fit; see [`Subspace::checked_sum`].
impl<F: FiniteField> Add for &Subspace<F> {
    type Output = Subspace<F>;

    fn add(self, other: Self) -> Subspace<F> {
        self.checked_sum(other)
            .unwrap_or_else(|error| panic!("{error}"))
    }
}

/// The intersection. Panics if the operands do not fit; see [`Subspace::checked_intersection`].
impl<F: FiniteField> BitAnd for &Subspace<F> {
    type Output = Subspace<F>;

    fn bitand(self, other: Self) -> Subspace<F> {
        self.checked_intersection(other)
            .unwrap_or_else(|error| panic!("{error}"))
    }
}
