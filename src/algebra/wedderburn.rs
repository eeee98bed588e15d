//! The Jacobson radical and the simple components.
//!
//! The radical is the kernel of the action on the composition factors of Fⁿ, and the components
//! are the images of the algebra on those factors. This holds in every characteristic.

use std::collections::HashSet;

use super::{MatrixAlgebra, Module};
use crate::field::FiniteField;
use crate::linalg::{Matrix, Subspace};

/// One simple component M(m, F_r) of an algebra modulo its radical.
#[derive(Clone, Debug)]
pub struct SimpleComponent<'a, F: FiniteField> {
    pub(super) algebra: &'a MatrixAlgebra<F>,
    pub(super) simple: SimpleModule<F>,
    idempotent: Matrix<F>,
}

/// An irreducible module of an algebra.
#[derive(Clone, Debug)]
pub(super) struct SimpleModule<F: FiniteField> {
    pub module: Module<F>,
    /// For each member of the algebra's basis, the flattened matrix by which it acts.
    pub action: Matrix<F>,
    /// A largest set of independent columns of `action`.
    columns: Vec<usize>,
}

/// The map of an algebra onto the sum of its simple components.
pub(super) struct SemisimpleQuotient<F: FiniteField> {
    /// One for each isomorphism type.
    pub simples: Vec<SimpleModule<F>>,
    map: Matrix<F>,
    /// The coordinates of the radical.
    pub radical: Subspace<F>,
}

impl<F: FiniteField> SemisimpleQuotient<F> {
    pub fn of(algebra: &MatrixAlgebra<F>) -> Self {
        let field = algebra.field();
        let series = algebra.module().composition_series();
        let inverse = series.basis.inverse().expect("a basis is invertible");
        let triangular: Vec<_> = algebra
            .basis()
            .iter()
            .map(|member| &(&series.basis * member) * &inverse)
            .collect();
        let (mut simples, mut annihilators, mut place) = (Vec::new(), HashSet::new(), 0..0);
        let mut parts = Vec::new();
        for module in series.factors {
            place = place.end..place.end + module.dim;
            let mut action = inverse.zeros_like(0, module.dim * module.dim);
            for member in &triangular {
                action.append_rows(&member.block(place.clone(), place.clone()).flatten());
            }
            // Irreducible modules are isomorphic when the same elements kill them.
            if annihilators.insert(action.transpose().row_space().into_basis()) {
                let columns = action.transpose().independent_rows();
                parts.push(action.select_cols(&columns));
                simples.push(SimpleModule {
                    module,
                    action,
                    columns,
                });
            }
        }
        let map = Matrix::hstack(field.clone(), algebra.dim(), &parts);
        Self {
            simples,
            radical: map.kernel(),
            map,
        }
    }

    /// For each component, the coordinates of its identity, reduced modulo the radical.
    pub fn identities(&self) -> Vec<Matrix<F>> {
        let mut targets = self.map.zeros_like(self.simples.len(), self.map.cols());
        let mut place = 0..0;
        for (i, simple) in self.simples.iter().enumerate() {
            place = place.end..place.end + simple.columns.len();
            // The first member of the basis is the identity.
            targets.copy_block((i, place.start), &self.map, 0..1, place.clone());
        }
        let preimages = self.map.solve(&targets).expect("the map is onto");
        let reduced = self.radical.reduce(&preimages);
        (0..reduced.rows()).map(|i| reduced.row(i)).collect()
    }
}

impl<F: FiniteField> SimpleModule<F> {
    /// m, for the component M(m, F_r): it has dimension m²·k, and the module m·k.
    pub fn size(&self) -> usize {
        self.columns.len() / self.module.dim
    }

    /// The degree k of F_r.
    pub fn degree(&self) -> usize {
        self.module.dim / self.size()
    }
}

impl<F: FiniteField> MatrixAlgebra<F> {
    /// The canonical basis of the Jacobson radical. O(d²·n² + d·n³) expected.
    pub fn radical(&self) -> Vec<Matrix<F>> {
        self.elements(SemisimpleQuotient::of(self).radical.basis())
    }

    /// The simple components of the algebra modulo its radical, in a canonical order that ascends
    /// in (size, degree). O(d²·n² + d·n³) expected, and O(n³·log n) for each component.
    pub fn components(&self) -> Vec<SimpleComponent<'_, F>> {
        let quotient = SemisimpleQuotient::of(self);
        let identities = quotient.identities();
        let mut parts: Vec<_> = quotient.simples.into_iter().zip(identities).collect();
        parts.sort_by_cached_key(|(simple, one)| (simple.size(), simple.degree(), one.clone()));
        let mut rest = Matrix::identity(self.field().clone(), self.size());
        let lift = |(simple, one)| {
            // Inside the corner that is left, the lift is orthogonal to the earlier ones.
            let idempotent = lift_idempotent(&(&rest * &self.elements(&one)[0]) * &rest);
            rest = &rest - &idempotent;
            SimpleComponent {
                algebra: self,
                simple,
                idempotent,
            }
        };
        parts.into_iter().map(lift).collect()
    }
}

/// The idempotent that agrees with e modulo the nilpotent e² − e. Each step e ← 3e² − 2e³ squares
/// that error.
fn lift_idempotent<F: FiniteField>(mut e: Matrix<F>) -> Matrix<F> {
    loop {
        let square = &e * &e;
        if square == e {
            return e;
        }
        let step = &square - &(&square * &e);
        e = &(&square + &step) + &step;
    }
}

impl<'a, F: FiniteField> SimpleComponent<'a, F> {
    /// The m of M(m, F_r).
    pub fn size(&self) -> usize {
        self.simple.size()
    }

    /// The degree of F_r over the ground field.
    pub fn degree(&self) -> usize {
        self.simple.degree()
    }

    /// An idempotent e that is the component's identity modulo the radical. Those of all components
    /// are orthogonal and add up to 1. In a semisimple algebra they are central.
    pub fn idempotent(&self) -> &Matrix<F> {
        &self.idempotent
    }

    /// The canonical basis of e·A·e. In a semisimple algebra A that is the component itself.
    /// O(d²·n² + d·n³).
    pub fn basis(&self) -> Vec<Matrix<F>> {
        self.algebra.annihilated_by(|x| x - &self.corner(x))
    }

    /// e·x·e.
    pub(super) fn corner(&self, x: &Matrix<F>) -> Matrix<F> {
        &(&self.idempotent * x) * &self.idempotent
    }
}
