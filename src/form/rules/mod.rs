//! The scheme `spin-1`: decompose by any method, and put each block, alone, into its block form.
//!
//! The rules are tried on the whole input first. If that proves it indecomposable, which is the
//! usual case, the one run is the answer. `docs/form.md` states the rules.

mod chains;
mod condensation;
mod conjugation;
mod jordan;
mod kronecker;
mod left_right;
mod linkage;
mod pivot;
mod seed;
mod shift;
mod standard;
#[cfg(test)]
mod tests;
mod words;

use crate::field::FiniteField;
use crate::monitor::{Cancelled, Monitor};
use crate::spin::{CANDIDATES, Watch};
use crate::tuple::{Action, Decomposition, Tuple};

/// The result of work that a monitor can cancel.
type Outcome<T> = Result<T, Cancelled>;

/// The limits of the rules. Any values give a canonical form.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    /// How many words the seed rule tries.
    words: usize,
    /// How many candidates a join tries.
    pub candidates: usize,
    /// The least dimension of a module that is condensed. This is no part of the form's definition.
    condense_from: usize,
    pub watch: Watch<'a>,
}

impl<'a> Rules<'a> {
    pub const SPIN_1: Self = Self {
        words: 12,
        candidates: CANDIDATES,
        condense_from: 64,
        watch: Watch(None),
    };

    /// The same rules, which report to a monitor and stop when it says so.
    pub fn watched_by(self, monitor: &'a Monitor) -> Self {
        let watch = Watch(Some(monitor));
        Self { watch, ..self }
    }

    /// The same rules, for a tuple that is known to be indecomposable.
    fn for_blocks(self) -> Self {
        let condense_from = usize::MAX;
        Self {
            condense_from,
            ..self
        }
    }

    /// The blocks in their block forms, in the order of the diagonal, for rules without a monitor.
    pub fn decompose<F: FiniteField>(self, tuple: &Tuple<F>, action: Action) -> Decomposition<F> {
        self.try_decompose(tuple, action)
            .expect("only a monitor cancels")
    }

    /// The same, unless the monitor cancels it.
    pub fn try_decompose<F: FiniteField>(
        self,
        tuple: &Tuple<F>,
        action: Action,
    ) -> Outcome<Decomposition<F>> {
        let mut decomposition = if action == Action::Conjugation {
            self.conjugation(tuple)?
        } else {
            self.left_right(tuple)?
        };
        decomposition.sort();
        Ok(decomposition)
    }
}
