//! Isometries that generate the classical group of a family, with the permutations of equal
//! summands.
//!
//! They move a *window* of a few summands. Where the window holds a hyperbolic pair (e, f), they
//! are the root elements at e and at f, which generate SL, Sp, SU or Ω, and the map that scales e
//! by a primitive element. For an orthogonal group one reflection is added.

use num_bigint::BigUint;
use num_traits::Pow;

use super::factor::IsometryType;
use super::family::{Family, Shape};
use super::normal::Scaler;
use super::piece::{Map, Pairing, Piece};
use super::ring::LocalRing;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::structure::cyclic_generators;

/// How many copies of each of its blocks the window of a family needs. A hyperbolic pair takes up
/// to three orthogonal copies, and a fourth stands for all others.
pub(super) fn window_copies<F: FiniteField>(family: &Family<F>) -> usize {
    match family.shape {
        Shape::Hyperbolic(_) => 2,
        Shape::Scaled(_) => 4,
    }
}

/// The generators, on a window that has so many copies of each of the family's blocks in turn.
pub(super) fn classical_generators<F: FiniteField>(
    family: &Family<F>,
    counts: &[usize],
    is_semisimple: bool,
) -> Vec<Matrix<F>> {
    let (block, degree) = (&family.block.reduced, family.factor.degree);
    let ring = LocalRing::new(block, degree, is_semisimple);
    let mut maker = Maker {
        scaler: Scaler::new(&ring, family.factor.kind == IsometryType::Unitary),
        ring: &ring,
        order: Pow::pow(block.field().order(), degree),
    };
    let ((rows, cols), copies) = (block.shape(), counts.iter().sum::<usize>());
    let identity = |size| Matrix::identity(block.field().clone(), size * copies);
    match &family.shape {
        Shape::Hyperbolic(duality) => {
            let units = identity(rows + cols);
            let plane = |i: usize| {
                let start = i * (rows + cols);
                let upper = units.row_range(start..start + rows);
                let lower = units.row_range(start + rows..start + rows + cols);
                let e = Piece {
                    left: upper.clone(),
                    right: lower.clone(),
                };
                (
                    e,
                    Piece {
                        left: lower,
                        right: upper,
                    },
                )
            };
            let (e, f) = plane(0);
            let mut generators = maker.torus(&e, &f);
            generators.extend((copies > 1).then(|| root_element(&e, &plane(1).1)));
            if let Some(duality) = duality {
                generators.push(root_element(&e, &e.to_dual(duality)));
                generators.push(root_element(&from_dual(&f, duality), &f));
            }
            generators
        }
        Shape::Scaled(grams) => {
            let units = identity(rows);
            let each = grams
                .iter()
                .zip(counts)
                .flat_map(|(gram, &count)| vec![gram; count]);
            let pieces = each.enumerate().map(|(i, gram)| {
                let left = units.row_range(i * rows..(i + 1) * rows);
                Piece {
                    right: gram * &left,
                    left,
                }
            });
            maker.of_anisotropic(
                pieces.collect(),
                family.factor.kind == IsometryType::Unitary,
            )
        }
    }
}

struct Maker<'a, F: FiniteField> {
    ring: &'a LocalRing<F>,
    scaler: Scaler<'a, F>,
    /// The order of K.
    order: BigUint,
}

impl<F: FiniteField> Maker<'_, F> {
    /// For a unitary or an orthogonal group, from orthogonal copies of M.
    fn of_anisotropic(&mut self, mut copies: Vec<Piece<F>>, is_unitary: bool) -> Vec<Matrix<F>> {
        let a = copies.remove(0);
        let gram = a.gram();
        let duality = Pairing::symmetric(gram.clone());
        let mut generators = Vec::from_iter((!is_unitary).then(|| reflection(&a)));
        let Some(b) = self.opposite(&mut copies, &-&gram) else {
            // No copy is isotropic. The group is U(1), O(1), or O⁻(2) with |K| + 1 rotations.
            let (order, other) = match copies.first() {
                None if is_unitary => (self.order.sqrt() + 1u8, &a),
                None => return generators,
                Some(other) => (&self.order + 1u8, other),
            };
            let rotation = || {
                root_element(
                    &a,
                    &other.times(&self.scaler.random_unit()).to_dual(&duality),
                )
            };
            generators.extend(cyclic_generators(&order, rotation, Matrix::clone));
            return generators;
        };
        let (e, f) = (a.plus(&b), a.minus(&b));
        generators.extend(self.torus(&e, &f.dual_to(&e)));
        for end in [&e, &f] {
            let own = is_unitary.then(|| end.times(&self.ring.generator));
            let others = own.iter().chain(&copies);
            generators.extend(others.map(|other| root_element(end, &other.to_dual(&duality))));
        }
        generators
    }

    /// Takes a copy with the Gram matrix `target` out of the span of orthogonal copies, if there
    /// is one. The span of two always has one.
    fn opposite(&mut self, copies: &mut Vec<Piece<F>>, target: &Matrix<F>) -> Option<Piece<F>> {
        for place in 0..copies.len().min(2) {
            if let Some(found) = self.scaler.rescale(&copies[place], target) {
                copies.remove(place);
                return Some(found);
            }
        }
        let second = (copies.len() > 1).then(|| copies.remove(1))?;
        let found;
        (found, copies[0]) = self.scaler.mix(&copies[0], second, target);
        Some(found)
    }

    /// Isometries that scale e by generators of the units of K. The copy f of the dual must have
    /// the inner product I with e, and both must be isotropic.
    fn torus(&mut self, e: &Piece<F>, f: &Piece<F>) -> Vec<Matrix<F>> {
        let order = &self.order - 1u8;
        let units = cyclic_generators(
            &order,
            || self.scaler.random_unit(),
            |unit| unit.right.clone(),
        );
        let scaling = |unit: Map<F>| {
            let new_e = e.times(&unit);
            let new_f = f.dual_to(&new_e);
            let mut isometry = &f.right.transpose() * &(&new_e.left - &e.left);
            isometry.add_product(&e.right.transpose(), &(&new_f.left - &f.left));
            isometry.add_scalar(&e.left.field().one());
            isometry
        };
        units.into_iter().map(scaling).collect()
    }
}

/// The inverse of `Piece::to_dual`.
fn from_dual<F: FiniteField>(copy: &Piece<F>, duality: &Pairing<F>) -> Piece<F> {
    copy.times(&Map {
        left: duality.forth.transpose(),
        right: duality.back.clone(),
    })
}

/// −1 on an anisotropic copy, and 1 on its orthogonal complement.
fn reflection<F: FiniteField>(copy: &Piece<F>) -> Matrix<F> {
    let unit = copy.to_unit().expect("the copy is anisotropic");
    let projection = &unit.right.transpose() * &unit.left;
    let mut reflection = -&(&projection + &projection);
    reflection.add_scalar(&copy.left.field().one());
    reflection
}

/// The Cayley transform of the skew map v ↦ ⟨v, a⟩·b − ⟨v, b⟩·a, for a copy a of M and a copy b of
/// its dual. For an isotropic a that is orthogonal to b, it is an Eichler transformation.
fn root_element<F: FiniteField>(a: &Piece<F>, b: &Piece<F>) -> Matrix<F> {
    let mut skew = &a.right.transpose() * &b.left;
    skew.sub_product(&b.right.transpose(), &a.left);
    cayley(&skew)
}

/// (1 + Z)/(1 − Z), which is an isometry if Z·Aₖ + Aₖ·Zᵀ = 0. Z must not have the eigenvalue 1.
pub(super) fn cayley<F: FiniteField>(skew: &Matrix<F>) -> Matrix<F> {
    let one = Matrix::identity(skew.field().clone(), skew.rows());
    &(&one + skew) * &(&one - skew).inverse().expect("1 is no eigenvalue")
}
