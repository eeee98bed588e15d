//! The characteristic polynomial.

use super::{Matrix, Span};
use crate::field::FiniteField;
use crate::kernel::Multiplier;

impl<F: FiniteField> Matrix<F> {
    /// Whether the kernels of self − λ for all λ cost less than the characteristic polynomial. That
    /// takes n products of a vector with the matrix, which lag behind eliminations as n grows.
    pub(crate) fn has_few_shifts(&self) -> bool {
        let most = match self.rows() {
            ..64 => 4,
            64..200 => 5,
            _ => 7,
        };
        self.field.small_order().is_some_and(|order| order <= most)
    }

    /// The coefficients of det(x·I − self), from the constant term up to the leading one. O(n³).
    pub(crate) fn characteristic_coefficients(&self) -> Vec<F::Element> {
        self.characteristic_and_orbit().0
    }

    /// The same, and the basis v, v·self, v·self², … if the first unit vector v has one.
    pub(crate) fn characteristic_and_orbit(&self) -> (Vec<F::Element>, Option<Self>) {
        let (field, n) = (self.field(), self.rows());
        // In a basis of Krylov chains the matrix is block triangular, with companion blocks.
        let mut span = Span::new(field.clone(), n);
        let mut product = vec![field.one()];
        // Each chain is expected to be as long as the last, so the vectors computed in vain are
        // O(n) in all.
        let (mut length, step) = (n, self.multiplier());
        while let Some(start) = span.free_column() {
            let mut vector = self.zeros_like(1, n);
            vector.set(0, start, &field.one());
            let (mut chain, factor) = self.chain(&step, &span, vector, length);
            length = factor.len() - 1;
            product = multiply(field, product, factor);
            chain.resize_rows(length);
            if span.dim() + length == n {
                return (product, (length == n).then_some(chain));
            }
            span.extend(&chain);
        }
        (product, None)
    }

    /// The coefficients of the monic f of least degree with v·f(self) = 0, for one row v. O(n²·deg f).
    pub(crate) fn annihilator_coefficients(&self, vector: Self) -> Vec<F::Element> {
        let nothing = Span::new(self.field.clone(), self.rows());
        self.chain(&self.multiplier(), &nothing, vector, 8).1
    }

    /// The rows v, v·self, v·self², … modulo an invariant span, up to a dependent one at least, and
    /// the minimal polynomial of v there. `step` multiplies by self, and `length` is a guess.
    fn chain(
        &self,
        step: &Multiplier,
        span: &Span<F>,
        mut vector: Self,
        mut length: usize,
    ) -> (Self, Vec<F::Element>) {
        let (field, n) = (self.field(), self.rows());
        let mut next = self.zeros_like(1, n);
        let mut chain = self.zeros_like(0, n);
        loop {
            length = length.min(n - span.dim());
            let known = chain.rows();
            chain.resize_rows(length + 1);
            for i in known..=length {
                if i > 0 {
                    next.grid.words_mut().fill(0);
                    step.add_product(&mut next.grid, &vector.grid);
                    std::mem::swap(&mut vector, &mut next);
                }
                chain.grid.row_mut(i).copy_from_slice(vector.grid.words());
            }
            span.reduce_in_place(&mut chain);
            // The first column without a pivot is the relation.
            let mut columns = chain.transpose();
            let degree = columns.eliminate(length + 1).len();
            if degree <= length {
                let lower = (0..degree).map(|i| field.neg(&columns.at(i, degree)));
                return (chain, lower.chain([field.one()]).collect());
            }
            length *= 2;
        }
    }
}

/// The product of two monic polynomials.
fn multiply<F: FiniteField>(field: &F, a: Vec<F::Element>, b: Vec<F::Element>) -> Vec<F::Element> {
    if a.len() == 1 {
        return b;
    }
    let mut product = vec![field.zero(); a.len() + b.len() - 1];
    for (i, b) in b.iter().enumerate().filter(|(_, b)| !field.is_zero(b)) {
        for (sum, a) in product[i..].iter_mut().zip(&a) {
            *sum = field.add(sum, &field.mul(a, b));
        }
    }
    product
}
