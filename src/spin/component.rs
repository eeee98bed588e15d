//! A block under construction.

use super::scalars::ScalarField;
use crate::field::FiniteField;

/// A block under construction, with all its siblings: each e ∈ E is a candidate homomorphism from
/// the block into the input, and the slots give the images of the block's basis vectors.
pub(super) struct Component<F: FiniteField> {
    /// The dimension of X = E/N, which is that of each layer that the component owns.
    pub top_dim: usize,
    /// The dimension of N, the candidates that send every basis vector below its layer.
    pub kernel_dim: usize,
    /// The field K.
    pub scalars: ScalarField<F>,
    /// The slots, in order. The layers hold them.
    pub places: Vec<Place>,
}

/// Where a slot is held.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub vertex: usize,
    /// The first coordinate of its layer.
    pub start: usize,
    /// The slot's number within its layer.
    pub index: usize,
    /// Whether the slot has been through its arrows.
    pub spun: bool,
}
