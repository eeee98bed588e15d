//! The Full Matrix Algebra Algorithm.
//!
//! The paper diagonalises an element G over F_{r^m}, and cuts M(m, F_r) into the spaces V_j of its
//! cyclic diagonals. They are V_j = {X : X·G = G^(r^(j−1))·X}, whichever root of G comes first, so
//! all the work is done inside the algebra.

use num_bigint::BigUint;
use num_traits::Pow;

use super::wedderburn::SemisimpleQuotient;
use super::{MatrixAlgebra, subfield::Subfield};
use crate::field::{Extension, FiniteField};
use crate::linalg::Matrix;
use crate::poly::Polynomial;

impl<F: FiniteField> MatrixAlgebra<F> {
    /// The Full Matrix Algebra Algorithm of Qiao and Sun: a canonical element of an algebra M(m, F_r)
    /// that is not central, and has rank one or a reducible characteristic polynomial over F_r.
    /// O(d²·n²) expected, and root finding in F_{r^m}.
    ///
    /// It is `None` unless the algebra is simple, m > 1, and the first basis member outside the centre
    /// has an irreducible characteristic polynomial over F_r.
    pub fn reducible_element(&self) -> Option<Matrix<F>> {
        let centre = Subfield::of(&self.centre())?;
        if SemisimpleQuotient::of(self).radical.dim() > 0 {
            return None;
        }
        self.reducible_over(&centre)
    }

    /// The same, for an algebra that is known to be simple.
    pub(super) fn reducible_over(&self, centre: &Subfield<F>) -> Option<Matrix<F>> {
        let (g, generated) = self
            .basis()
            .iter()
            .map(|member| (member, centre.adjoin(member)))
            .find(|(_, generated)| generated.dim() > centre.degree())?;
        let v1 = self.maximal_subfield(centre, &generated)?;
        let m = v1.degree() / centre.degree();
        let r: BigUint = Pow::pow(self.field().order(), centre.degree());
        let conjugate = g.pow(&r);
        let b = self
            .annihilated_by(|x| &(x * g) - &(&conjugate * x))
            .swap_remove(0);
        if self.maximal_subfield(centre, &centre.adjoin(&b)).is_none() {
            return Some(b);
        }

        // B has the characteristic polynomial xᵐ − γ, whose roots in V₁ have the norm (−1)^(m+1)·γ.
        let field = v1.extension();
        let gamma = v1.element(&field, &b.pow(&m.into()));
        let nu = sign_correction(&field, &r, m);
        let candidates: Vec<_> = roots_of(&field, &gamma, m)
            .iter()
            .map(|root| rank_one(&v1.matrix(&field, &field.mul(root, &nu)), &b, m))
            .collect();
        let coordinates = self.coordinates(&candidates)?;
        let least = (0..candidates.len()).min_by_key(|&j| coordinates.row(j))?;
        Some(candidates[least].clone())
    }
}

/// The matrix A + B + Z of rank one, with Z in V₃ + … + V_m, for A in V₁ of norm Bᵐ.
///
/// U = A⁻¹·B has Uᵐ = 1, so by Hilbert's Theorem 90 it acts as a Frobenius map does, and
/// 1 + U + … + Uᵐ⁻¹ as a trace.
fn rank_one<F: FiniteField>(a: &Matrix<F>, b: &Matrix<F>, m: usize) -> Matrix<F> {
    let u = &a.inverse().expect("V₁ is a field") * b;
    (1..m).fold(a.clone(), |sum, _| a + &(&sum * &u))
}

/// The roots of xᵐ − γ.
fn roots_of<K: FiniteField>(field: &K, gamma: &K::Element, m: usize) -> Vec<K::Element> {
    let mut coefficients = vec![field.zero(); m + 1];
    (coefficients[0], coefficients[m]) = (field.neg(gamma), field.one());
    Polynomial::new(field.clone(), coefficients).roots()
}

/// A canonical element of F_{r^m} whose norm to F_r is (−1)^(m+1).
fn sign_correction<F: FiniteField>(
    field: &Extension<F>,
    r: &BigUint,
    m: usize,
) -> <Extension<F> as FiniteField>::Element {
    if m % 2 == 1 || !r.bit(0) {
        return field.one();
    }
    // Least square roots lead from −1 to a generator of the Sylow 2-subgroup. Its norm generates
    // that of F_r, so one of its repeated squares has the norm −1.
    let minus_one = field.neg(&field.one());
    let least_root = |x: &_| {
        roots_of(field, x, 2)
            .into_iter()
            .min_by(|a, b| field.compare(a, b))
    };
    let mut nu = minus_one.clone();
    while let Some(root) = least_root(&nu) {
        nu = root;
    }
    let norm_exponent = (field.order() - 1u8) / (r - 1u8);
    while field.pow(&nu, &norm_exponent) != minus_one {
        nu = field.mul(&nu, &nu);
    }
    nu
}
