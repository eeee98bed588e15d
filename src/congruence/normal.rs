//! Rescales orthogonal copies of a block until their Gram matrices are X₀ or X₁.

use num_traits::Pow;
use rand::SeedableRng;
use rand::rngs::SmallRng;

use super::factor::{IsometryFactor, IsometryType};
use super::family::{Family, Shape};
use super::piece::{Map, Piece, half};
use super::ring::LocalRing;
use super::split::{Component, Summands};
use super::symmetric::GramSpace;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Isotypic, Tuple};

/// The family of a component, and its one or two blocks. Their places on the diagonal are still to
/// be filled in.
pub(super) fn normal_form<F: FiniteField>(
    component: Component<F>,
) -> (Family<F>, Vec<Isotypic<F>>) {
    let Component {
        block,
        degree,
        summands,
    } = component;
    let (kind, dim, shape, parts) = match summands {
        Summands::Hyperbolic { planes, duality } => {
            let (kind, dim) = match duality {
                None => (IsometryType::Linear, planes.len()),
                Some(_) => (IsometryType::Symplectic, 2 * planes.len()),
            };
            let parts = vec![isotypic(block.hyperbolic(), degree, planes)];
            (kind, dim, Shape::Hyperbolic(duality), parts)
        }
        Summands::Anisotropic {
            copies,
            duality,
            ring,
            is_unitary,
        } => {
            let (dim, space) = (copies.len(), GramSpace::new(&ring, &duality));
            let least = space.least_unit();
            let mut scaler = Scaler::new(&ring, is_unitary);
            let (plain, odd) = scaler.rescale_all(copies, &least);
            let kind = match is_unitary {
                true => IsometryType::Unitary,
                false => orthogonal_type(least.field(), degree, dim, odd.is_some()),
            };
            let odd = odd.map(|copy| {
                let other = space.other_unit(&least);
                let copy = scaler
                    .rescale(&copy, &other)
                    .expect("there are two classes");
                (other, vec![copy])
            });
            let (mut grams, mut parts) = (Vec::new(), Vec::new());
            for (gram, mut copies) in (!plain.is_empty())
                .then_some((least, plain))
                .into_iter()
                .chain(odd)
            {
                let inverse = gram.inverse().expect("X₀ and X₁ are invertible");
                for copy in &mut copies {
                    copy.right = &inverse * &copy.right;
                }
                parts.push(isotypic(block.scaled(&gram), degree, copies));
                grams.push(gram);
            }
            (kind, dim, Shape::Scaled(grams), parts)
        }
    };
    let blocks = vec![0; parts.len()];
    let factor = IsometryFactor {
        kind,
        dim,
        degree,
        blocks,
    };
    (
        Family {
            factor,
            block,
            shape,
        },
        parts,
    )
}

fn isotypic<F: FiniteField>(block: Tuple<F>, degree: usize, units: Vec<Piece<F>>) -> Isotypic<F> {
    let multiplicity = units.len();
    let all = units.into_iter().reduce(|mut all, unit| {
        all.append(&unit);
        all
    });
    let Piece { left, right } = all.expect("a block has a copy");
    Isotypic {
        block,
        multiplicity,
        degree,
        left,
        right,
    }
}

/// The type of the form ⟨1, …, 1, δ⟩ over GF(qᵈ). In dimension 2m it is plus if (−1)ᵐ·δ is a square.
fn orthogonal_type<F: FiniteField>(
    field: &F,
    degree: usize,
    dim: usize,
    odd: bool,
) -> IsometryType {
    if dim % 2 == 1 {
        return IsometryType::OrthogonalOdd;
    }
    let minus_one_is_odd = Pow::pow(field.order() % 4u8, degree % 2) == 3u8.into();
    match odd == (minus_one_is_odd && dim % 4 == 2) {
        true => IsometryType::OrthogonalPlus,
        false => IsometryType::OrthogonalMinus,
    }
}

/// Changes the Gram matrices of copies of a block M. Its randomness changes the witness alone.
pub(super) struct Scaler<'a, F: FiniteField> {
    ring: &'a LocalRing<F>,
    is_unitary: bool,
    rng: SmallRng,
}

impl<'a, F: FiniteField> Scaler<'a, F> {
    pub fn new(ring: &'a LocalRing<F>, is_unitary: bool) -> Self {
        let rng = SmallRng::seed_from_u64(0);
        Self {
            ring,
            is_unitary,
            rng,
        }
    }

    /// An automorphism of M with a uniformly random residue.
    pub fn random_unit(&mut self) -> Map<F> {
        self.ring
            .lift(&self.ring.residues.random_unit(&mut self.rng))
    }

    /// Gives orthogonal copies the Gram matrix `target`, but for at most one, which cannot have it.
    fn rescale_all(
        &mut self,
        copies: Vec<Piece<F>>,
        target: &Matrix<F>,
    ) -> (Vec<Piece<F>>, Option<Piece<F>>) {
        let (mut plain, mut odd) = (Vec::new(), None);
        for copy in copies {
            if let Some(copy) = self.rescale(&copy, target) {
                plain.push(copy);
            } else if let Some(earlier) = odd.take() {
                let (first, rest) = self.mix(&earlier, copy, target);
                let second = self.rescale(&rest, target);
                plain.extend([first, second.expect("the discriminant is a square")]);
            } else {
                odd = Some(copy);
            }
        }
        (plain, odd)
    }

    /// For two orthogonal copies neither of which can have the Gram matrix `target`: a copy in
    /// their span that has it, and its orthogonal complement there. Some 1 + λ² is no square.
    pub fn mix(
        &mut self,
        a: &Piece<F>,
        mut b: Piece<F>,
        target: &Matrix<F>,
    ) -> (Piece<F>, Piece<F>) {
        loop {
            let sum = a.plus(&b.times(&self.random_unit()));
            if let Some(copy) = self.rescale(&sum, target) {
                b.project_off(&copy.to_unit().expect("the target is invertible"));
                return (copy, b);
            }
        }
    }

    /// The multiple of a copy that has the Gram matrix `target`, if there is one.
    pub fn rescale(&mut self, copy: &Piece<F>, target: &Matrix<F>) -> Option<Piece<F>> {
        let (ring, gram) = (self.ring, copy.gram());
        if gram == *target {
            return Some(copy.clone());
        }
        // Multiplying by u multiplies the residue of the Gram matrix by u·ū.
        let root = ring.residues.sqrt(&ring.ratio(target, &gram)?)?;
        let mut copy = copy.times(&ring.lift(&root));
        let mut gram = copy.gram();
        if self.is_unitary && &ring.socle() * &gram != &ring.socle() * target {
            // The ratio is no square in the fixed field, so ū = −u. Half of all units change that.
            let unit = self.random_unit();
            return self.rescale(&copy.times(&unit), target);
        }
        // Newton's step for T^(−1/2), where T = gram·target⁻¹ = 1 + ρ, leaves 1 − 3ρ²/4 + ρ³/4.
        while gram != *target {
            let inverse = target.inverse().expect("the target is invertible");
            let (field, error) = (target.field(), target - &gram);
            let step = |correction: Matrix<F>| {
                let mut step = correction.scaled(&half(field));
                step.add_scalar(&field.one());
                step
            };
            copy = copy.times(&Map {
                left: step(&inverse * &error).transpose(),
                right: step(&error * &inverse),
            });
            gram = copy.gram();
        }
        Some(copy)
    }
}
