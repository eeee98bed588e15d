//! The automorphism group: generators and random elements.
//!
//! In the basis of the canonical form an endomorphism is a matrix whose entries are maps between
//! blocks. It is invertible when its part on the copies of each block is. Gaussian elimination works
//! on such matrices, since a block's endomorphism ring is local.

use num_bigint::BigUint;
use rand::Rng;

use super::morphism::Window;
use super::units::unit_generators;
use super::{Hom, Morphism};
use crate::field::FiniteField;
use crate::{Action, CanonicalForm, Error, Matrix, Representation, Tuple};

/// The group of the invertible endomorphisms of a tuple or a representation, or under congruence
/// the group of the isometries.
#[derive(Clone, Debug)]
pub struct AutomorphismGroup<F: FiniteField> {
    order: BigUint,
    group: Group<F>,
}

#[derive(Clone, Debug)]
enum Group<F: FiniteField> {
    Units(Units<F>),
    /// The isometries of the input of this form.
    Isometries(CanonicalForm<F>),
}

/// The units of End.
#[derive(Clone, Debug)]
struct Units<F: FiniteField> {
    field: F,
    dims: Vec<usize>,
    /// The isomorphism from the canonical form to the input, and its inverse.
    basis: Morphism<F>,
    inverse: Morphism<F>,
    blocks: Vec<Copies<F>>,
    /// (i, j, Hom(block i, block j)), for those i ≠ j where it is not zero.
    links: Vec<(usize, usize, Hom<F>)>,
}

/// All copies of one block.
#[derive(Clone, Debug)]
struct Copies<F: FiniteField> {
    dims: Vec<usize>,
    degree: usize,
    end: Hom<F>,
    /// Where they lie in the form: each, and all together.
    each: Vec<Window>,
    all: Window,
}

impl<F: FiniteField> Tuple<F> {
    /// The automorphism group. It takes a canonical form, and Hom for each pair of its blocks. For
    /// the order alone, [`automorphism_count`](crate::CanonicalForm::automorphism_count) is enough.
    ///
    /// # Errors
    /// If the tuple has no [form](Self::canonical_form) under the action.
    pub fn automorphisms(&self, action: Action) -> Result<AutomorphismGroup<F>, Error> {
        if action == Action::Congruence
            && let Some(group) = self.canonical_form(action)?.into_isometries()
        {
            return Ok(group);
        }
        Ok(Representation::from_tuple(self, action)?.automorphisms())
    }
}

impl<F: FiniteField> CanonicalForm<F> {
    /// For a form under congruence, the isometry group of its input, without a second form.
    pub fn into_isometries(self) -> Option<AutomorphismGroup<F>> {
        (self.action() == Action::Congruence).then(|| AutomorphismGroup {
            order: self.automorphism_count(),
            group: Group::Isometries(self),
        })
    }
}

impl<F: FiniteField> Representation<F> {
    /// The automorphism group. It takes a canonical form, and Hom for each pair of its blocks.
    pub fn automorphisms(&self) -> AutomorphismGroup<F> {
        let form = self.canonical_form();
        let hom = |i: usize, j: usize| {
            let [source, target] = [i, j].map(|k| form.blocks()[k].representation());
            source.hom(target).expect("the blocks share the quiver")
        };
        let mut each = Window::start(self.dims().len());
        let mut all = each.clone();
        let mut blocks = Vec::new();
        for (i, block) in form.blocks().iter().enumerate() {
            let dims = block.representation().dims();
            blocks.push(Copies {
                dims: dims.to_vec(),
                degree: block.degree(),
                end: hom(i, i),
                each: each.copies(dims, block.multiplicity()),
                all: all.advance(dims.iter().map(|dim| dim * block.multiplicity())),
            });
        }
        let count = |i: usize, j: usize, hom: &Hom<F>| {
            blocks[i].each.len() * blocks[j].each.len() * hom.dim()
        };
        let within: usize = (0..blocks.len()).map(|i| count(i, i, &blocks[i].end)).sum();
        let (mut missing, mut links) = (form.end_dim() - within, Vec::new());
        for (i, j) in (0..blocks.len()).flat_map(|i| (0..blocks.len()).map(move |j| (i, j))) {
            if missing == 0 {
                break;
            }
            if let Some(link) = (i != j).then(|| hom(i, j)).filter(|link| link.dim() > 0) {
                missing -= count(i, j, &link);
                links.push((i, j, link));
            }
        }
        let basis = Morphism::new(form.bases().to_vec());
        let units = Units {
            field: self.field().clone(),
            dims: self.dims().to_vec(),
            inverse: basis.inverse(),
            basis,
            blocks,
            links,
        };
        AutomorphismGroup {
            order: form.automorphism_count(),
            group: Group::Units(units),
        }
    }
}

impl<F: FiniteField> AutomorphismGroup<F> {
    /// The order of the group.
    pub fn order(&self) -> BigUint {
        self.order.clone()
    }

    /// Generators, each made when it is asked for, in O(n³). The radical of each block's
    /// endomorphism ring is found on the way.
    ///
    /// They are certain to generate the group unless, for a block of degree d, the number qᵈ − 1 (for
    /// isometries also qᵈ + 1) exceeds 2⁶⁴ even without its prime factors below 2¹⁶. A primitive element
    /// cannot be certified then, and random elements stand in that fail with a probability below 2⁻¹²⁸.
    pub fn generators(&self) -> impl Iterator<Item = Morphism<F>> + '_ {
        let (units, isometries) = match &self.group {
            Group::Units(units) => (Some(units.generators()), None),
            Group::Isometries(form) => (None, Some(form.isometry_generators().map(isometry))),
        };
        units
            .into_iter()
            .flatten()
            .chain(isometries.into_iter().flatten())
    }

    /// A uniformly random automorphism. O(n³) for each copy of a block, and often less. An isometry
    /// costs one form.
    pub fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Morphism<F> {
        match &self.group {
            Group::Units(units) => units.random(rng),
            Group::Isometries(form) => isometry(form.random_isometry(rng)),
        }
    }
}

/// The pair (P, P⁻ᵀ).
fn isometry<F: FiniteField>(matrix: Matrix<F>) -> Morphism<F> {
    let inverse = matrix.inverse().expect("an isometry is invertible");
    Morphism::new([matrix, inverse.transpose()])
}

impl<F: FiniteField> Units<F> {
    fn generators(&self) -> impl Iterator<Item = Morphism<F>> + '_ {
        let within = self.blocks.iter().flat_map(|block| {
            let units = unit_generators(&self.field, &block.end, block.degree).into_iter();
            let first = &block.each[0];
            (units.map(|unit| self.elementary(first, first, &unit))).chain(self.mixers(block))
        });
        // Conjugating by scalars on one block gives the multiples of these.
        let between = self.links.iter().flat_map(|(i, j, link)| {
            let (from, to) = (&self.blocks[*i].each[0], &self.blocks[*j].each[0]);
            link.basis().map(|map| self.elementary(from, to, &map))
        });
        within.chain(between).map(|map| self.on_input(&map))
    }

    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Morphism<F> {
        let mut map = Morphism::zero(&self.field, &self.dims, &self.dims);
        let mut fill = |map: &mut Morphism<F>, from: &Copies<F>, to: &Copies<F>, hom: &Hom<F>| {
            for source in &from.each {
                for target in &to.each {
                    map.set_part(source, target, &hom.random(rng));
                }
            }
        };
        for block in &self.blocks {
            // Each try succeeds with probability above 1/4.
            loop {
                fill(&mut map, block, block, &block.end);
                if map
                    .restricted(&block.all)
                    .projected(&block.all)
                    .is_injective()
                {
                    break;
                }
            }
        }
        for (i, j, link) in &self.links {
            fill(&mut map, &self.blocks[*i], &self.blocks[*j], link);
        }
        self.on_input(&map)
    }

    /// A transvection and a cycle of the copies. With the units of one copy they generate GL(μ)
    /// over the block's endomorphism ring.
    fn mixers(&self, block: &Copies<F>) -> Vec<Morphism<F>> {
        let [first, second, ..] = &block.each[..] else {
            return Vec::new();
        };
        let one = Morphism::identity(&self.field, &block.dims);
        let zero = Morphism::zero(&self.field, &block.dims, &block.dims);
        let mut cycle = Morphism::identity(&self.field, &self.dims);
        for (copy, next) in block.each.iter().zip(block.each.iter().cycle().skip(1)) {
            cycle.set_part(copy, copy, &zero);
            cycle.set_part(copy, next, &one);
        }
        vec![self.elementary(first, second, &one), cycle]
    }

    /// The identity of the form, with one entry replaced.
    fn elementary(&self, from: &Window, to: &Window, entry: &Morphism<F>) -> Morphism<F> {
        let mut map = Morphism::identity(&self.field, &self.dims);
        map.set_part(from, to, entry);
        map
    }

    fn on_input(&self, on_form: &Morphism<F>) -> Morphism<F> {
        self.inverse.then(on_form).then(&self.basis)
    }
}
