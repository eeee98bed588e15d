//! Generators of the isometries that are 1 modulo the radical J of End(D(A)).
//!
//! The Cayley transform is a bijection onto them from the skew elements of J, and it keeps the
//! leading term in any filtration. The skew elements of Jᵏ/Jᵏ⁺¹ are sums of elements that touch
//! only one or two summands, so windows of one or two summands are enough.

use super::classical::cayley;
use super::doubled::Doubled;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::structure::{graded_radical, prime_basis};
use crate::tuple::{Action, Tuple};

/// A basis of the skew elements of J that holds a basis of each step of a filtration.
pub(super) fn skew_radical<F: FiniteField>(tuple: &Tuple<F>) -> Vec<Matrix<F>> {
    let doubled = Doubled::of(tuple).reduced;
    let end = doubled
        .hom(&doubled, Action::LeftRight)
        .expect("a tuple fits itself");
    // The adjoint of (U, V) is (Vᵀ, Uᵀ).
    let (algebra, skew): (Vec<_>, Vec<_>) = (end.basis())
        .map(|map| (map.left().clone(), map.left() - &map.right().transpose()))
        .unzip();
    let combination = |coefficients: Matrix<F>| {
        let mut sum = coefficients.zeros_like(tuple.rows(), tuple.rows());
        for (coefficient, term) in coefficients.entries().zip(&skew) {
            sum.add_scaled(&coefficient, term);
        }
        sum
    };
    graded_radical(algebra, &skew)
        .into_iter()
        .map(combination)
        .collect()
}

/// The Cayley transforms of its multiples by a basis of F over the prime field.
pub(super) fn unipotent_generators<F: FiniteField>(skew: &Matrix<F>) -> Vec<Matrix<F>> {
    let scalars = prime_basis(skew.field());
    scalars
        .iter()
        .map(|scalar| cayley(&skew.scaled(scalar)))
        .collect()
}
