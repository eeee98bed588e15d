//! A growing list of independent vectors, in which others can be expressed.

use smallvec::SmallVec;

use super::vectors::{Rows, Vectors};
use crate::field::FiniteField;

/// Independent vectors of length n, kept in echelon form.
pub struct Echelon<A: Vectors> {
    n: usize,
    /// Each has a 1 at its pivot, and 0 at the pivots before it.
    rows: Rows<A>,
    pivots: SmallVec<[usize; 16]>,
    /// How each row is made of the vectors that were inserted.
    combinations: Rows<A>,
}

impl<A: Vectors> Clone for Echelon<A> {
    fn clone(&self) -> Self {
        Self {
            n: self.n,
            rows: self.rows.clone(),
            pivots: self.pivots.clone(),
            combinations: self.combinations.clone(),
        }
    }
}

impl<A: Vectors> Echelon<A> {
    pub fn new(n: usize) -> Self {
        Self {
            n,
            rows: Rows::<A>::new(),
            pivots: SmallVec::new(),
            combinations: Rows::<A>::new(),
        }
    }

    pub fn dim(&self) -> usize {
        self.pivots.len()
    }

    pub fn is_full(&self) -> bool {
        self.dim() == self.n
    }

    /// Forgets all but the first `dim` vectors.
    pub fn truncate(&mut self, dim: usize) {
        self.rows.truncate(dim);
        self.pivots.truncate(dim);
        self.combinations.truncate(dim);
    }

    #[inline]
    pub fn contains(&self, vectors: &A, vector: &A::Vector) -> bool {
        let mut rest = vector.clone();
        for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
            let factor = vectors.field().neg(&vectors.entry(&rest, pivot));
            vectors.add_scaled(&mut rest, &factor, row);
        }
        vectors.leading(&rest).is_none()
    }

    /// The coefficients of the vector in those inserted before. If it lies outside their span, it
    /// is inserted, and the result is `None`.
    #[inline]
    pub fn express_or_insert(&mut self, vectors: &A, mut rest: A::Vector) -> Option<A::Vector> {
        let field = vectors.field();
        let mut coefficients = vectors.zero(self.n);
        for ((row, &pivot), made) in self.rows.iter().zip(&self.pivots).zip(&self.combinations) {
            let factor = vectors.entry(&rest, pivot);
            vectors.add_scaled(&mut rest, &field.neg(&factor), row);
            vectors.add_scaled(&mut coefficients, &factor, made);
        }
        let Some(pivot) = vectors.leading(&rest) else {
            return Some(coefficients);
        };
        let inverse = vectors.leading_inverse(&rest, pivot);
        let mut made = vectors.unit(self.n, self.dim());
        vectors.add_scaled(&mut made, &field.neg(&field.one()), &coefficients);
        self.rows.push(vectors.scaled(&rest, &inverse));
        self.combinations.push(vectors.scaled(&made, &inverse));
        self.pivots.push(pivot);
        None
    }

    /// Inserts the vector, and tells whether it lay outside the span.
    #[inline]
    pub fn insert(&mut self, vectors: &A, vector: &A::Vector) -> bool {
        self.express_or_insert(vectors, vector.clone()).is_none()
    }
}
