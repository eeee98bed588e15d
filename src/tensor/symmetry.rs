//! The ways in which the changes of basis of the three legs can be tied together.

use std::fmt;

use rand::Rng;

use super::{Equivalence, Tensor3, TensorError};
use crate::Matrix;
use crate::field::FiniteField;

/// Which triples (U, V, W) may act on a tensor, by T(x, y, z) ↦ T(xU, yV, zW).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Symmetry {
    /// All triples: MEDS, rank-metric codes, semifields up to isotopy.
    #[default]
    Free,
    /// V = W: spaces of bilinear forms, p-groups of class 2, quadratic APN functions.
    Congruence,
    /// W = V⁻ᵀ: spaces of matrices up to conjugacy.
    Conjugation,
    /// U = V = W: ALTEQ, trivectors, cubic forms.
    Trilinear,
    /// U = V and W = U⁻ᵀ: the structure constants of an algebra, eᵢ·eⱼ = Σ T(i, j, k)·eₖ.
    Algebra,
}

/// Where a leg gets its basis from. Legs that are tied lie in one *space*, or in its dual.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tie {
    /// The first leg that lies in the same space.
    pub space: usize,
    /// Whether the leg lies in the dual of that space.
    pub dual: bool,
}

impl Symmetry {
    /// Every symmetry.
    pub const ALL: &[Self] = &[
        Self::Free,
        Self::Congruence,
        Self::Conjugation,
        Self::Trilinear,
        Self::Algebra,
    ];

    /// `free`, `congruence`, `conjugation`, `trilinear` or `algebra`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Free => "free",
            Self::Congruence => "congruence",
            Self::Conjugation => "conjugation",
            Self::Trilinear => "trilinear",
            Self::Algebra => "algebra",
        }
    }

    pub(super) fn ties(self) -> [Tie; 3] {
        let ties = match self {
            Self::Free => [(0, false), (1, false), (2, false)],
            Self::Congruence => [(0, false), (1, false), (1, false)],
            Self::Conjugation => [(0, false), (1, false), (1, true)],
            Self::Trilinear => [(0, false), (0, false), (0, false)],
            Self::Algebra => [(0, false), (0, false), (0, true)],
        };
        ties.map(|(space, dual)| Tie { space, dual })
    }

    /// The spaces, each by its first leg. The acting group is the product of their groups GL.
    pub(super) fn spaces(self) -> impl Iterator<Item = usize> + Clone {
        (0..3).filter(move |&leg| self.ties()[leg].space == leg)
    }

    /// The legs that lie in a space or in its dual.
    pub(super) fn legs_of(self, space: usize) -> impl Iterator<Item = usize> + Clone {
        (0..3).filter(move |&leg| self.ties()[leg].space == space)
    }

    /// Whether some leg lies in the dual of the space.
    pub(super) fn has_dual(self, space: usize) -> bool {
        self.ties().contains(&Tie { space, dual: true })
    }

    /// Makes sure that legs that are tied have equal dimensions.
    pub(super) fn check(self, dims: [usize; 3]) -> Result<(), TensorError> {
        let needed = match self.spaces().count() {
            1 => "n×n×n",
            _ => "l×n×n",
        };
        match self.ties().map(|tie| dims[tie.space]) == dims {
            true => Ok(()),
            false => Err(TensorError::Untied {
                symmetry: self.name(),
                needed,
                found: dims,
            }),
        }
    }

    /// The member of the group with these new bases of the spaces.
    pub(super) fn equivalence<F: FiniteField>(
        self,
        mut basis: impl FnMut(usize) -> Matrix<F>,
    ) -> Equivalence<F> {
        let mut legs: Vec<Matrix<F>> = Vec::with_capacity(3);
        for (leg, tie) in self.ties().into_iter().enumerate() {
            legs.push(match tie {
                _ if tie.space == leg => basis(leg),
                Tie { dual: true, space } => dual_basis(&legs[space]),
                Tie { dual: false, space } => legs[space].clone(),
            });
        }
        Equivalence {
            legs: legs.try_into().expect("there are three legs"),
        }
    }
}

/// P⁻ᵀ, whose rows pair with those of P to the identity.
pub(super) fn dual_basis<F: FiniteField>(basis: &Matrix<F>) -> Matrix<F> {
    basis.inverse().expect("a basis is invertible").transpose()
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl<F: FiniteField> Equivalence<F> {
    /// Whether the triple belongs to the group of the symmetry.
    pub fn respects(&self, symmetry: Symmetry) -> bool {
        *self == symmetry.equivalence(|space| self.legs[space].clone())
    }
}

impl<F: FiniteField> Tensor3<F> {
    /// A uniformly random tensor that is equivalent to this one under the symmetry.
    ///
    /// # Errors
    /// If legs that the symmetry ties have different dimensions.
    pub fn random_equivalent<R: Rng + ?Sized>(
        &self,
        symmetry: Symmetry,
        rng: &mut R,
    ) -> Result<Self, TensorError> {
        symmetry.check(self.dims())?;
        let basis =
            |space| Matrix::random_invertible(self.field().clone(), self.dims()[space], rng);
        symmetry.equivalence(basis).apply(self)
    }
}
