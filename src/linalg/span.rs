//! A subspace that grows.

use smallvec::SmallVec;

use super::echelon::pivot_rows;
use super::{Matrix, Subspace};
use crate::field::FiniteField;
use crate::kernel::Places;

/// The span of the rows seen so far. Feeding it m rows of length n costs O(m·n·dim), mostly in
/// matrix products if they come in batches.
#[derive(Clone, Debug)]
pub(crate) struct Span<F: FiniteField> {
    /// Row i starts with a 1 in column `pivots[i]`, and is 0 in the other pivot columns.
    basis: Matrix<F>,
    pivots: Places,
}

impl<F: FiniteField> Span<F> {
    pub fn new(field: F, n: usize) -> Self {
        Self {
            basis: Matrix::zeros(field, 0, n),
            pivots: Places::new(),
        }
    }

    pub fn dim(&self) -> usize {
        self.pivots.len()
    }

    /// A basis, in reduced echelon form but for the order of its rows.
    pub fn basis(&self) -> &Matrix<F> {
        &self.basis
    }

    /// The pivot column of each row of the basis.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }

    /// The representatives of `rows` modulo the span that are zero in its pivot columns.
    pub fn reduce(&self, rows: &Matrix<F>) -> Matrix<F> {
        let mut reduced = rows.clone();
        self.reduce_in_place(&mut reduced);
        reduced
    }

    pub fn reduce_in_place(&self, rows: &mut Matrix<F>) {
        rows.reduce_by(&self.basis, &self.pivots);
    }

    /// Adds the rows in order, and returns those that made the span larger.
    pub fn extend(&mut self, rows: &Matrix<F>) -> Vec<usize> {
        let mut new = self.reduce(rows);
        if new.is_zero() {
            return Vec::new();
        }
        let (old, pivots) = (self.dim(), new.eliminate(rows.cols()));
        new.resize_rows(pivots.len());
        self.pivots.extend(pivots.iter().map(|pivot| pivot.col));
        self.basis.reduce_by(&new, &self.pivots[old..]);
        self.basis.append_rows(&new);
        pivot_rows(&pivots)
    }

    /// A column without a pivot, if there is one.
    pub(super) fn free_column(&self) -> Option<usize> {
        let mut free = SmallVec::<[bool; 64]>::from_elem(true, self.basis.cols());
        self.pivots.iter().for_each(|&col| free[col] = false);
        free.iter().position(|&free| free)
    }

    pub fn into_subspace(self) -> Subspace<F> {
        Subspace::from_rows(self.basis)
    }
}
