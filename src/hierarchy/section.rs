//! Subquotients of a tuple.

use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};
use crate::tuple::Tuple;

/// A space W of row vectors, with the space of all row tuples whose coordinates lie in W.
#[derive(Clone, Debug)]
pub(super) struct Subtuple<F: FiniteField> {
    pub row_tuples: Subspace<F>,
    pub row_vectors: Subspace<F>,
}

impl<F: FiniteField> Subtuple<F> {
    pub fn over(tuple: &Tuple<F>, row_vectors: Subspace<F>) -> Self {
        let cols = tuple.cols() - row_vectors.dim();
        let outside = tuple.map(tuple.rows(), cols, |member| {
            row_vectors.quotient_coordinates(member)
        });
        Self {
            row_tuples: outside.side_by_side().kernel(),
            row_vectors,
        }
    }

    /// The zero rows.
    pub fn bottom(tuple: &Tuple<F>) -> Self {
        Self::over(tuple, Subspace::zero(tuple.field().clone(), tuple.cols()))
    }

    /// Everything but the zero columns.
    pub fn top(tuple: &Tuple<F>) -> Self {
        Self {
            row_tuples: Subspace::full(tuple.field().clone(), tuple.rows()),
            row_vectors: tuple.stacked().row_space(),
        }
    }
}

/// The quotient of a space by a subspace, with a basis.
#[derive(Clone, Debug)]
pub(super) struct QuotientSpace<F: FiniteField> {
    complement: Subspace<F>,
    lower: Subspace<F>,
}

impl<F: FiniteField> QuotientSpace<F> {
    /// (upper + lower)/lower.
    pub fn new(upper: &Subspace<F>, lower: &Subspace<F>) -> Self {
        Self {
            complement: Subspace::from_rows(lower.reduce(upper.basis())),
            lower: lower.clone(),
        }
    }

    /// Representatives of the basis: the paper's formatting vector.
    pub fn lifts(&self) -> &Matrix<F> {
        self.complement.basis()
    }

    pub fn lower(&self) -> &Subspace<F> {
        &self.lower
    }

    /// The coordinates of rows of the upper space.
    pub fn project(&self, rows: &Matrix<F>) -> Matrix<F> {
        self.complement.coordinates(&self.lower.reduce(rows))
    }

    /// The rows whose coordinates lie in `subspace`.
    pub fn preimage(&self, subspace: &Subspace<F>) -> Subspace<F> {
        subspace.image(self.lifts()).sum(&self.lower)
    }
}

/// The tuple induced between two subtuples. It has no zero rows and no zero columns.
#[derive(Clone, Debug)]
pub(super) struct Section<F: FiniteField> {
    pub tuple: Tuple<F>,
    pub rows: QuotientSpace<F>,
    pub cols: QuotientSpace<F>,
}

impl<F: FiniteField> Section<F> {
    pub fn new(tuple: &Tuple<F>, upper: &Subtuple<F>, lower: &Subtuple<F>) -> Self {
        let rows = QuotientSpace::new(&upper.row_tuples, &lower.row_tuples);
        let cols = QuotientSpace::new(&upper.row_vectors, &lower.row_vectors);
        let tuple = tuple.map(rows.lifts().rows(), cols.lifts().rows(), |member| {
            cols.project(&(rows.lifts() * member))
        });
        Self { tuple, rows, cols }
    }
}

/// The row-submatrix tuple rows·A.
pub(super) fn row_submatrix<F: FiniteField>(rows: &Matrix<F>, tuple: &Tuple<F>) -> Tuple<F> {
    tuple.map(rows.rows(), tuple.cols(), |member| rows * member)
}
