//! The notions of equivalence.

use std::fmt;

use super::Tuple;
use crate::Error;
use crate::field::FiniteField;

/// Which tuples count as equivalent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Aₖ ↦ L·Aₖ·R⁻¹, for invertible L and R.
    LeftRight,
    /// Aₖ ↦ P·Aₖ·P⁻¹, for invertible P: isomorphism of modules.
    Conjugation,
    /// Aₖ ↦ P·Aₖ·Pᵀ, for invertible P: isometry of systems of bilinear forms. As a pair (L, R) it
    /// is (P, P⁻ᵀ).
    Congruence,
}

impl Action {
    /// Every action.
    pub const ALL: &[Self] = &[Self::LeftRight, Self::Conjugation, Self::Congruence];

    /// `left-right`, `conjugation` or `congruence`.
    pub fn name(self) -> &'static str {
        match self {
            Self::LeftRight => "left-right",
            Self::Conjugation => "conjugation",
            Self::Congruence => "congruence",
        }
    }

    /// Makes sure that the action is defined on the tuple.
    pub(crate) fn check<F: FiniteField>(self, tuple: &Tuple<F>) -> Result<(), Error> {
        match tuple.shape() {
            (rows, cols) if self != Self::LeftRight && rows != cols => Err(Error::NotSquare {
                rows,
                cols,
                action: self.name(),
            }),
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
