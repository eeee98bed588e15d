//! The classical groups that make up an isometry group.

use std::fmt;

/// The kind of a classical group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IsometryType {
    /// The general linear group.
    Linear,
    /// The unitary group.
    Unitary,
    /// The symplectic group.
    Symplectic,
    /// The orthogonal group of a sum of hyperbolic planes.
    OrthogonalPlus,
    /// The other orthogonal group of even dimension.
    OrthogonalMinus,
    /// The orthogonal group of odd dimension.
    OrthogonalOdd,
}

impl IsometryType {
    /// `linear`, `unitary`, `symplectic`, `orthogonal plus`, `orthogonal minus` or `orthogonal odd`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Linear => "linear",
            Self::Unitary => "unitary",
            Self::Symplectic => "symplectic",
            Self::OrthogonalPlus => "orthogonal plus",
            Self::OrthogonalMinus => "orthogonal minus",
            Self::OrthogonalOdd => "orthogonal odd",
        }
    }
}

impl fmt::Display for IsometryType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A classical group of μ×μ matrices over GF(qᵈ), which mixes the copies of one or two blocks.
///
/// The isometry group of a tuple has a normal subgroup whose order is a power of q, and the
/// quotient by it is the product of these factors.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct IsometryFactor {
    pub(super) kind: IsometryType,
    pub(super) dim: usize,
    pub(super) degree: usize,
    pub(super) blocks: Vec<usize>,
}

impl IsometryFactor {
    /// The kind of the group.
    pub fn kind(&self) -> IsometryType {
        self.kind
    }

    /// The size μ of its matrices.
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// The degree d of the field of its entries. For a unitary group d is even, and GAP's name for
    /// the group is GU(μ, q^(d/2)).
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The places in [`CanonicalForm::blocks`](crate::CanonicalForm::blocks) of the blocks that it
    /// mixes. Only an orthogonal group can have two.
    pub fn blocks(&self) -> &[usize] {
        &self.blocks
    }

    /// The dimension over GF(q) of its Lie algebra.
    pub(super) fn lie_dim(&self) -> usize {
        let (mu, d) = (self.dim, self.degree);
        match self.kind {
            IsometryType::Linear => d * mu * mu,
            IsometryType::Unitary => d / 2 * mu * mu,
            IsometryType::Symplectic => d * mu * (mu + 1) / 2,
            _ => d * mu * (mu - 1) / 2,
        }
    }

    /// The dimension over GF(q) of the semisimple algebra in which the group lies.
    pub(super) fn algebra_dim(&self) -> usize {
        let simple_algebras = if self.kind == IsometryType::Linear {
            2
        } else {
            1
        };
        simple_algebras * self.degree * self.dim * self.dim
    }
}
