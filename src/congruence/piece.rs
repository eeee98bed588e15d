//! Copies of left-right blocks inside a doubled tuple, and their inner products.
//!
//! A copy of M in D(A) plays the part of a vector in Gram–Schmidt, and the endomorphisms of M play
//! the part of the scalars.

use crate::field::FiniteField;
use crate::linalg::Matrix;

/// A copy of a doubled tuple M in D(A): bases L and R with L·Aₖ = Mₖ·R and L·Aₖᵀ = M′ₖ·R.
#[derive(Clone, Debug)]
pub(super) struct Piece<F: FiniteField> {
    pub left: Matrix<F>,
    pub right: Matrix<F>,
}

/// A homomorphism (U, V) from M to N: U·Nₖ = Mₖ·V, and likewise for the M′ₖ.
#[derive(Clone, Debug)]
pub(super) struct Map<F: FiniteField> {
    pub left: Matrix<F>,
    pub right: Matrix<F>,
}

/// The inner product of a copy a of M with a copy b of N, so that L_a·Aₖ·L_bᵀ = Mₖ·X.
///
/// The pair (Yᵀ, X) is a homomorphism from M to the dual of N.
#[derive(Clone, Debug)]
pub(super) struct Pairing<F: FiniteField> {
    /// X = R_a·L_bᵀ.
    pub forth: Matrix<F>,
    /// Y = R_b·L_aᵀ.
    pub back: Matrix<F>,
}

impl<F: FiniteField> Piece<F> {
    /// R·Lᵀ, the inner product of the copy with itself.
    pub fn gram(&self) -> Matrix<F> {
        &self.right * &self.left.transpose()
    }

    /// The inner product with another copy, if it is an isomorphism.
    pub fn perfect_pairing(&self, other: &Self) -> Option<Pairing<F>> {
        let forth = Some(&self.right * &other.left.transpose()).filter(is_invertible)?;
        let back = Some(&other.right * &self.left.transpose()).filter(is_invertible)?;
        Some(Pairing { forth, back })
    }

    /// The map followed by this inclusion: the multiple of the vector by a scalar.
    pub fn times(&self, map: &Map<F>) -> Self {
        Self {
            left: &map.left * &self.left,
            right: &map.right * &self.right,
        }
    }

    /// The sum of two copies of one block.
    pub fn plus(&self, other: &Self) -> Self {
        Self {
            left: &self.left + &other.left,
            right: &self.right + &other.right,
        }
    }

    /// The difference of two copies of one block.
    pub fn minus(&self, other: &Self) -> Self {
        Self {
            left: &self.left - &other.left,
            right: &self.right - &other.right,
        }
    }

    /// The same rows with the Gram matrix I, if the Gram matrix is invertible. Then `left` holds
    /// rows of a witness P, and `right` the same rows of P⁻ᵀ.
    pub fn to_unit(&self) -> Option<Self> {
        Some(Self {
            right: &self.gram().inverse()? * &self.right,
            left: self.left.clone(),
        })
    }

    /// The direct sum with a copy that is orthogonal to this one.
    pub fn append(&mut self, other: &Self) {
        self.left.append_rows(&other.left);
        self.right.append_rows(&other.right);
    }

    /// Subtracts the component along a copy whose Gram matrix is I.
    pub fn project_off(&mut self, unit: &Self) {
        let along_left = (&unit.right * &self.left.transpose()).transpose();
        let along_right = (&unit.left * &self.right.transpose()).transpose();
        self.left.sub_product(&along_left, &unit.left);
        self.right.sub_product(&along_right, &unit.right);
    }

    /// This copy of N as a copy of M†, by a perfect pairing of M with N.
    pub fn to_dual(&self, pairing: &Pairing<F>) -> Self {
        let invert = |matrix: &Matrix<F>| matrix.inverse().expect("the pairing is perfect");
        self.times(&Map {
            left: invert(&pairing.forth).transpose(),
            right: invert(&pairing.back),
        })
    }

    /// This copy of N as a copy of M†, with the inner product I with `partner`, a copy of M.
    pub fn dual_to(&self, partner: &Self) -> Self {
        let pairing = partner.perfect_pairing(self);
        self.to_dual(&pairing.expect("the copies pair perfectly"))
    }
}

impl<F: FiniteField> Pairing<F> {
    /// The inner product of a copy with itself.
    pub fn symmetric(gram: Matrix<F>) -> Self {
        Self {
            forth: gram.clone(),
            back: gram,
        }
    }
}

pub(super) fn is_invertible<F: FiniteField>(matrix: &Matrix<F>) -> bool {
    matrix.rows() == matrix.cols() && matrix.rank() == matrix.rows()
}

/// 1/2.
pub(super) fn half<F: FiniteField>(field: &F) -> F::Element {
    let two = field.add(&field.one(), &field.one());
    field.inv(&two).expect("the characteristic is odd")
}
