//! What is searched, and in which spaces.

use num_bigint::BigUint;

use crate::Action;
use crate::field::FiniteField;
use crate::tensor::{Equivalence, Symmetry, Tensor3};

/// A tensor without radicals, with the group that acts on it.
///
/// The *slice space* is the first leg, if no other leg is tied to it. The *tied space* is the one
/// that holds two or three legs, if there is one.
pub struct Problem<'a, F: FiniteField> {
    pub tensor: &'a Tensor3<F>,
    pub symmetry: Symmetry,
    /// Whether the basis of the first leg must stay, as for a tuple under congruence.
    pub first_leg_is_fixed: bool,
}

/// The tensor in the bases that a leaf determines.
pub struct Leaf<F: FiniteField> {
    pub bases: Equivalence<F>,
    pub tensor: Tensor3<F>,
    /// How many automorphisms fix the chosen vectors.
    pub stabiliser: BigUint,
}

/// The result of a search.
pub struct Solution<F: FiniteField> {
    pub least: Leaf<F>,
    /// The order of the automorphism group.
    pub order: BigUint,
    /// With the stabiliser of the leaf they generate that group.
    pub automorphisms: Vec<Equivalence<F>>,
}

impl<F: FiniteField> Solution<F> {
    /// The solution of a problem that needs no choice.
    pub fn at_once(leaf: Leaf<F>) -> Self {
        Self {
            order: leaf.stabiliser.clone(),
            least: leaf,
            automorphisms: Vec::new(),
        }
    }
}

impl<F: FiniteField> Problem<'_, F> {
    /// The action on the slices whose polynomial form ends the search, if it stays in the slice space.
    pub fn two_leg_action(&self) -> Option<Action> {
        let [l, n, _] = self.tensor.dims();
        let is_odd = || self.tensor.field().characteristic().bit(0);
        match self.symmetry {
            Symmetry::Free => Some(Action::LeftRight),
            Symmetry::Conjugation if l <= n => Some(Action::Conjugation),
            Symmetry::Congruence if l <= n && is_odd() => Some(Action::Congruence),
            _ => None,
        }
    }

    /// Whether the search starts by choosing in the slice space.
    pub fn starts_with_slices(&self) -> bool {
        let [l, n, _] = self.tensor.dims();
        self.two_leg_action().is_some()
            || self.symmetry == Symmetry::Congruence && l < n && !self.first_leg_is_fixed
    }

    /// The tied space, by its first leg.
    pub fn tied_space(&self) -> usize {
        self.symmetry.ties()[1].space
    }
}
