//! The scheme `spin-1`: decompose by any method, and put each block, alone, into its block form.
//!
//! The rules are tried on the whole input first. If that proves it indecomposable, which is the
//! usual case, the one run is the answer. `docs/form.md` states the rules.

mod chains;
mod conjugation;
mod jordan;
mod kronecker;
mod left_right;
mod linkage;
mod pivot;
mod seed;
mod shift;
#[cfg(test)]
mod tests;

use crate::field::FiniteField;
use crate::spin::CANDIDATES;
use crate::tuple::{Action, Decomposition, Tuple};

/// The limits of the rules. Any values give a canonical form.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// How many words the seed rule tries.
    words: usize,
    /// How many candidates a join tries.
    pub candidates: usize,
    /// How many joins on the whole space, or their cost in smaller ones, make the engine give way
    /// to `by_linkage`. This limit alone is no part of the form's definition.
    patience: f64,
}

impl Rules {
    pub const SPIN_1: Self = Self {
        words: 12,
        candidates: CANDIDATES,
        patience: 6.0,
    };

    /// The blocks in their block forms, in the order of the diagonal.
    pub fn decompose<F: FiniteField>(self, tuple: &Tuple<F>, action: Action) -> Decomposition<F> {
        let mut decomposition = if action == Action::Conjugation {
            self.conjugation(tuple)
        } else {
            self.left_right(tuple)
        };
        let place = |block: &Tuple<F>| (block.rows() == 0, block.cols() == 0);
        decomposition
            .parts
            .sort_unstable_by(|a, b| (place(&a.block), &a.block).cmp(&(place(&b.block), &b.block)));
        decomposition
    }
}
