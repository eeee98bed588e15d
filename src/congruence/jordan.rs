//! Orbits of a row under a Jordan block, in O(n) for each step.

use crate::field::FiniteField;
use crate::linalg::Matrix;

/// The generalised Jordan blocks J of one polynomial f of degree d. They have ones on the
/// superdiagonal, and `relation` in the last row of each d×d block on the diagonal. The one of size
/// d is the companion matrix.
pub(super) struct Jordan<F: FiniteField> {
    /// The row that expresses xᵈ in the lower powers, modulo f.
    pub relation: Matrix<F>,
}

impl<F: FiniteField> Jordan<F> {
    /// The n rows v·Jⁱ, for a row v of length n.
    pub fn orbit(&self, row: &Matrix<F>) -> Matrix<F> {
        let (n, d) = (row.cols(), self.relation.cols());
        iterate(row, |row| {
            let mut next = row.zeros_like(1, n);
            next.copy_block((0, 1), row, 0..1, 0..n - 1);
            let lasts = row.reshape(n / d, d).col_range(d - 1..d);
            &next + &(&lasts * &self.relation).flatten()
        })
    }

    /// The n rows v·(Jᵀ)ⁱ.
    pub fn transposed_orbit(&self, row: &Matrix<F>) -> Matrix<F> {
        let (n, d) = (row.cols(), self.relation.cols());
        let column = self.relation.transpose();
        iterate(row, |row| {
            let mut next = row.zeros_like(1, n);
            next.copy_block((0, 0), row, 0..1, 1..n);
            let mut lasts = row.zeros_like(n / d, d);
            lasts.set_block(0, d - 1, &(&row.reshape(n / d, d) * &column));
            &next + &lasts.flatten()
        })
    }
}

fn iterate<F: FiniteField>(row: &Matrix<F>, step: impl Fn(&Matrix<F>) -> Matrix<F>) -> Matrix<F> {
    let (mut orbit, mut last) = (row.clone(), row.clone());
    for _ in 1..row.cols() {
        last = step(&last);
        orbit.append_rows(&last);
    }
    orbit
}
