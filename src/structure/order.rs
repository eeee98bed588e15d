//! The order of the automorphism group, and the size of the orbit.

use num_bigint::BigUint;

use super::factored::{Binomial, FactoredOrder};
use crate::congruence::{IsometryFactor, IsometryType, skew_dim};
use crate::field::FiniteField;
use crate::{Action, CanonicalForm, RepresentationForm};

impl<F: FiniteField> CanonicalForm<F> {
    /// The order of the tuple's automorphism group, which is its stabiliser in GL(n) or in
    /// GL(rows) × GL(cols). It takes only integer arithmetic, except under congruence for odd q: where the
    /// adjoint algebra has a radical, it takes one Hom for each block that is no pencil.
    pub fn automorphism_count(&self) -> BigUint {
        self.factored_automorphism_count().value()
    }

    /// How many tuples have this form. It costs what the order of the group does.
    pub fn orbit_size(&self) -> BigUint {
        self.factored_orbit_size().value()
    }

    /// The [`automorphism_count`](Self::automorphism_count), not multiplied out.
    pub fn factored_automorphism_count(&self) -> FactoredOrder {
        let q = self.tuple().field().order();
        if let Some(group) = &self.searched {
            return FactoredOrder::of_group(q, 0, group.order.clone(), []);
        }
        if self.action() == Action::Congruence {
            return isometries(
                q,
                skew_dim(&self.families, self.end_dim()),
                &self.isometry_factors(),
            );
        }
        let blocks = self.blocks().iter().map(|b| (b.multiplicity(), b.degree()));
        units(q, self.end_dim(), blocks)
    }

    /// The [`orbit_size`](Self::orbit_size), not multiplied out.
    pub fn factored_orbit_size(&self) -> FactoredOrder {
        let (q, (rows, cols)) = (self.tuple().field().order(), self.tuple().shape());
        let group = match self.action() {
            Action::LeftRight => general_linear(q, &[rows, cols]),
            Action::Conjugation | Action::Congruence => general_linear(q, &[rows]),
        };
        group.index_of(self.factored_automorphism_count())
    }
}

impl<F: FiniteField> RepresentationForm<F> {
    /// The order of the automorphism group. It takes only integer arithmetic.
    pub fn automorphism_count(&self) -> BigUint {
        self.factored_automorphism_count().value()
    }

    /// How many representations have this form. It takes only integer arithmetic.
    pub fn orbit_size(&self) -> BigUint {
        self.factored_orbit_size().value()
    }

    /// The [`automorphism_count`](Self::automorphism_count), not multiplied out.
    pub fn factored_automorphism_count(&self) -> FactoredOrder {
        let blocks = self.blocks().iter().map(|b| (b.multiplicity(), b.degree()));
        units(
            self.representation().field().order(),
            self.end_dim(),
            blocks,
        )
    }

    /// The [`orbit_size`](Self::orbit_size), not multiplied out.
    pub fn factored_orbit_size(&self) -> FactoredOrder {
        let form = self.representation();
        general_linear(form.field().order(), form.dims())
            .index_of(self.factored_automorphism_count())
    }
}

/// The units of an algebra of this dimension, from the (μ, d) of its components M(μ, GF(qᵈ)).
/// |GL(μ, r)| = r^(μ(μ−1)/2) · Π (rⁱ − 1), and each dimension of the radical gives a factor q.
fn units(
    q: BigUint,
    dim: usize,
    components: impl Iterator<Item = (usize, usize)>,
) -> FactoredOrder {
    let binomials = components.flat_map(|(mu, d)| (1..=mu).map(move |i| Binomial::Minus(d * i)));
    FactoredOrder::of_group(q, dim, 1u8.into(), binomials)
}

/// The product of the groups GL(n, q).
fn general_linear(q: BigUint, dims: &[usize]) -> FactoredOrder {
    units(
        q,
        dims.iter().map(|n| n * n).sum(),
        dims.iter().map(|&n| (n, 1)),
    )
}

/// An isometry group whose Lie algebra has this dimension, from the orders of its classical factors.
fn isometries(q: BigUint, dim: usize, factors: &[&IsometryFactor]) -> FactoredOrder {
    use Binomial::{Minus, Plus};
    let (mut binomials, mut constant) = (Vec::new(), BigUint::from(1u8));
    for factor in factors {
        let (mu, d) = (factor.dim(), factor.degree());
        let even_powers = |count: usize| (1..=count).map(move |i| Minus(2 * i * d));
        match factor.kind() {
            IsometryType::Linear => binomials.extend((1..=mu).map(|i| Minus(i * d))),
            IsometryType::Unitary => {
                binomials.extend((1..=mu).map(|i| [Minus, Plus][i % 2](i * d / 2)));
            }
            IsometryType::Symplectic => binomials.extend(even_powers(mu / 2)),
            orthogonal => {
                constant <<= 1;
                binomials.extend(even_powers((mu - 1) / 2));
                binomials.extend(
                    (orthogonal == IsometryType::OrthogonalPlus).then_some(Minus(mu / 2 * d)),
                );
                binomials.extend(
                    (orthogonal == IsometryType::OrthogonalMinus).then_some(Plus(mu / 2 * d)),
                );
            }
        }
    }
    FactoredOrder::of_group(q, dim, constant, binomials)
}
