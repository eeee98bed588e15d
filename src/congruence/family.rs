//! What a form remembers for its isometry group.

use super::doubled::Doubled;
use super::factor::IsometryFactor;
use super::piece::Pairing;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// The orthogonal summands that come from one left-right block M and its dual.
#[derive(Clone, Debug)]
pub(crate) struct Family<F: FiniteField> {
    pub factor: IsometryFactor,
    /// M.
    pub(super) block: Doubled<F>,
    pub(super) shape: Shape<F>,
}

/// How the summands of a family are made from M.
#[derive(Clone, Debug)]
pub(super) enum Shape<F: FiniteField> {
    /// Each is H(M). With it comes an isomorphism from M to its dual, if there is one.
    Hyperbolic(Option<Pairing<F>>),
    /// Each is (Mₖ·X). There is one X for each of the factor's blocks, and X₀ comes before X₁.
    Scaled(Vec<Matrix<F>>),
}

/// Whether the endomorphisms of the doubled tuple, of this dimension, have no radical.
pub(super) fn is_semisimple<F: FiniteField>(families: &[Family<F>], end_dim: usize) -> bool {
    let dims = families.iter().map(|family| family.factor.algebra_dim());
    dims.sum::<usize>() == end_dim
}
