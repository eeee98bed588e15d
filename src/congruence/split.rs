//! Gram–Schmidt on the copies of the left-right blocks.
//!
//! The Gram matrix of all copies is an isomorphism from D(A) to its dual. As the rings of the
//! blocks are local, each copy therefore pairs perfectly with some copy, and this stays true on
//! the orthogonal complement of what has been split off.

use super::doubled::{BlockType, Doubled};
use super::piece::{Pairing, Piece, half, is_invertible};
use super::ring::LocalRing;
use crate::field::FiniteField;

/// All orthogonal summands that come from one block M and its dual.
pub(super) struct Component<F: FiniteField> {
    pub block: Doubled<F>,
    pub degree: usize,
    pub summands: Summands<F>,
}

pub(super) enum Summands<F: FiniteField> {
    /// Copies of H(M), each with the Gram matrix I.
    Hyperbolic {
        planes: Vec<Piece<F>>,
        /// An isomorphism from M to its dual, if there is one.
        duality: Option<Pairing<F>>,
    },
    /// Copies of M with invertible Gram matrices.
    Anisotropic {
        copies: Vec<Piece<F>>,
        duality: Pairing<F>,
        ring: Box<LocalRing<F>>,
        is_unitary: bool,
    },
}

/// The sum of the summands split off so far, with the Gram matrix I. A copy is made orthogonal to
/// it only when its turn comes: the inner product with one such copy is the same either way.
struct Done<F: FiniteField>(Option<Piece<F>>);

/// Splits D(A) into orthogonally indecomposable summands. The types must ascend.
pub(super) fn orthogonal_components<F: FiniteField>(
    mut types: Vec<BlockType<F>>,
    end_dim: usize,
) -> Vec<Component<F>> {
    let semisimple_dim = |other: &BlockType<F>| other.degree * other.copies.len().pow(2);
    let is_semisimple = types.iter().map(semisimple_dim).sum::<usize>() == end_dim;
    let (mut done, mut components) = (Done(None), Vec::new());
    types.reverse();
    while let Some(BlockType {
        block,
        degree,
        mut copies,
    }) = types.pop()
    {
        let first = done.complement(copies.pop().expect("a block has a copy"));
        let pairing_with = |others: &[Piece<F>]| partner(&first, others).map(|found| found.1);
        let own = Some(first.gram())
            .filter(is_invertible)
            .map(Pairing::symmetric);
        let summands = match own.or_else(|| pairing_with(&copies)) {
            None => {
                let (rows, cols) = block.reduced.shape();
                let place = types.iter().rposition(|other| {
                    other.block.reduced.shape() == (cols, rows)
                        && (other.degree, other.copies.len()) == (degree, copies.len() + 1)
                        && pairing_with(&other.copies).is_some()
                });
                let duals = types.remove(place.expect("the dual is a block too")).copies;
                let planes = done.planes(first, copies, Some(duals));
                Summands::Hyperbolic {
                    planes,
                    duality: None,
                }
            }
            Some(duality) => {
                let ring = || Box::new(LocalRing::new(&block.reduced, degree, is_semisimple));
                // A field of odd degree has no automorphism of order 2.
                let moved = (degree % 2 == 0).then(ring);
                let is_unitary = moved
                    .as_ref()
                    .is_some_and(|ring| ring.is_moved_by(&duality));
                // Otherwise the pairing is symmetric or skew, modulo the radical.
                if is_unitary || is_invertible(&(&duality.forth + &duality.back)) {
                    let ring = moved.unwrap_or_else(ring);
                    let copies = done.anisotropic(first, copies, &ring);
                    Summands::Anisotropic {
                        copies,
                        duality,
                        ring,
                        is_unitary,
                    }
                } else {
                    let planes = done.planes(first, copies, None);
                    Summands::Hyperbolic {
                        planes,
                        duality: Some(duality),
                    }
                }
            }
        };
        components.push(Component {
            block,
            degree,
            summands,
        });
    }
    components
}

impl<F: FiniteField> Done<F> {
    fn complement(&self, mut copy: Piece<F>) -> Piece<F> {
        if let Some(done) = &self.0 {
            copy.project_off(done);
        }
        copy
    }

    fn add(&mut self, unit: &Piece<F>) {
        match &mut self.0 {
            Some(done) => done.append(unit),
            None => self.0 = Some(unit.clone()),
        }
    }

    /// Pairs each copy with one of `duals`, or without them with another copy.
    fn planes(
        &mut self,
        first: Piece<F>,
        mut copies: Vec<Piece<F>>,
        mut duals: Option<Vec<Piece<F>>>,
    ) -> Vec<Piece<F>> {
        let (mut next, mut planes) = (Some(first), Vec::new());
        while let Some(copy) = next {
            let others = duals.as_mut().unwrap_or(&mut copies);
            let (place, _) = partner(&copy, others).expect("each copy has a partner");
            let plane = hyperbolic_plane(copy, self.complement(others.swap_remove(place)));
            self.add(&plane);
            planes.push(plane);
            next = copies.pop().map(|copy| self.complement(copy));
        }
        planes
    }

    /// Orthogonal copies with invertible Gram matrices, where S(M) has an invertible member.
    fn anisotropic(
        &mut self,
        first: Piece<F>,
        mut copies: Vec<Piece<F>>,
        ring: &LocalRing<F>,
    ) -> Vec<Piece<F>> {
        let (mut next, mut found) = (Some(first), Vec::new());
        while let Some(mut copy) = next {
            let unit = copy.to_unit().unwrap_or_else(|| {
                // ⟨a ± b, a ± b⟩ = ⟨b, b⟩ ± (⟨a, b⟩ + ⟨b, a⟩) modulo the radical, and the bracket
                // is a unit for b or for θ·b. Then the two signs cannot both give zero.
                let (place, _) = partner(&copy, &copies).expect("each copy has a partner");
                let other = self.complement(copies[place].clone());
                let turned = other.times(&ring.generator);
                let sums = [other, turned]
                    .into_iter()
                    .flat_map(|b| [copy.plus(&b), copy.minus(&b)]);
                let unit;
                (unit, copy) = { sums }
                    .find_map(|sum| Some((sum.to_unit()?, sum)))
                    .expect("one of the four is anisotropic");
                unit
            });
            self.add(&unit);
            found.push(copy);
            next = copies.pop().map(|copy| self.complement(copy));
        }
        found
    }
}

/// The place of one of the others that pairs perfectly with the copy, and the pairing.
fn partner<F: FiniteField>(copy: &Piece<F>, others: &[Piece<F>]) -> Option<(usize, Pairing<F>)> {
    let mut places = (0..others.len()).rev();
    places.find_map(|place| Some((place, copy.perfect_pairing(&others[place])?)))
}

/// The span of two copies that pair perfectly, as a copy of H(M) with the Gram matrix I. The Gram
/// matrix g of the first must lie in the radical.
///
/// With ⟨a, b⟩ = I, the step a ← a − g·b/2 turns g into g·⟨b, b⟩·g/4, so it doubles the power of
/// the radical. Once g = 0, the same step for b is exact.
fn hyperbolic_plane<F: FiniteField>(mut a: Piece<F>, mut b: Piece<F>) -> Piece<F> {
    let half = half(a.left.field());
    // Returns whether the copy was isotropic already.
    let step = |copy: &mut Piece<F>, dual: &Piece<F>| {
        let excess = copy.gram().scaled(&half);
        copy.left.sub_product(&excess.transpose(), &dual.left);
        copy.right.sub_product(&excess, &dual.right);
        excess.is_zero()
    };
    b = b.dual_to(&a);
    while !step(&mut a, &b) {
        b = b.dual_to(&a);
    }
    step(&mut b, &a);
    a.left.append_rows(&b.left);
    b.right.append_rows(&a.right);
    Piece {
        left: a.left,
        right: b.right,
    }
}
