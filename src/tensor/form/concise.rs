//! Splits off the radicals: the vectors that a tensor does not see.

use num_bigint::BigUint;
use num_traits::Pow;

use crate::field::FiniteField;
use crate::tensor::{Equivalence, Symmetry, Tensor3};
use crate::{Action, Matrix, Subspace, Tuple};

/// The vectors of a space whose slices are zero in each of its legs. No leg may lie in its dual.
pub fn radical<F: FiniteField>(
    tensor: &Tensor3<F>,
    symmetry: Symmetry,
    space: usize,
) -> Subspace<F> {
    let flattened: Vec<_> = symmetry
        .legs_of(space)
        .map(|leg| tensor.flattened(leg))
        .collect();
    Matrix::hstack(tensor.field().clone(), tensor.dims()[space], &flattened).kernel()
}

/// A tensor as its *concise* part, which has no radicals, padded with zeros.
#[derive(Clone, Debug)]
pub struct Concise<F: FiniteField> {
    pub part: Tensor3<F>,
    symmetry: Symmetry,
    dims: [usize; 3],
    /// Bases of the whole legs in which the radicals come last, unless there are no radicals.
    bases: Option<Equivalence<F>>,
}

impl<F: FiniteField> Concise<F> {
    /// Splits the spaces from `first_space` on. A space whose dual is a leg stays whole, for a
    /// vector that one leg does not see may be seen by the other.
    pub fn new(tensor: &Tensor3<F>, symmetry: Symmetry, first_space: usize) -> Self {
        let dims = tensor.dims();
        let radicals = [0, 1, 2].map(|leg| {
            let is_split =
                leg >= first_space && symmetry.ties()[leg].space == leg && !symmetry.has_dual(leg);
            let radical = is_split.then(|| radical(tensor, symmetry, leg));
            radical.filter(|radical| radical.dim() > 0)
        });
        let (mut part, mut bases) = (tensor.clone(), None);
        if radicals.iter().any(Option::is_some) {
            let split = symmetry.equivalence(|space| match &radicals[space] {
                None => Matrix::identity(tensor.field().clone(), dims[space]),
                Some(radical) => {
                    let mut basis = radical.complement_basis();
                    basis.append_rows(radical.basis());
                    basis
                }
            });
            let lost = |space: usize| radicals[space].as_ref().map_or(0, Subspace::dim);
            let kept = symmetry.ties().map(|tie| dims[tie.space] - lost(tie.space));
            part = split.apply_to_generator(&tensor.generator()).resized(kept);
            bases = Some(split);
        }
        Self {
            part,
            symmetry,
            dims,
            bases,
        }
    }

    /// The bases of the whole legs, from bases of the concise part.
    pub fn extend(&self, inner: Equivalence<F>) -> Equivalence<F> {
        match &self.bases {
            None => inner,
            Some(split) => inner.padded(self.dims).after(split),
        }
    }

    /// The automorphism of the whole tensor that extends one of the concise part.
    pub fn extend_automorphism(&self, inner: Equivalence<F>) -> Equivalence<F> {
        match &self.bases {
            None => inner,
            Some(split) => inner.padded(self.dims).after(split).through(split),
        }
    }

    /// (space, dimension of the concise part, dimension of the radical), where that is not 0.
    fn radicals(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let sizes = |space: usize| {
            (
                space,
                self.part.dims()[space],
                self.dims[space] - self.part.dims()[space],
            )
        };
        self.symmetry
            .spaces()
            .map(sizes)
            .filter(|&(_, _, radical)| radical > 0)
    }

    /// How many automorphisms fix the concise part. They change the basis of a radical at will,
    /// and add any of its vectors to the others.
    pub fn radical_order(&self) -> BigUint {
        let q = self.part.field().order();
        let order =
            |(_, kept, radical)| general_linear_order(&q, radical) * Pow::pow(&q, kept * radical);
        self.radicals().map(order).product()
    }

    /// Generators of that group.
    pub fn radical_generators(&self) -> Vec<Equivalence<F>> {
        let field = self.part.field();
        let identity = |space: usize| Matrix::identity(field.clone(), self.dims[space]);
        let mut generators = Vec::new();
        for (space, kept, radical) in self.radicals() {
            let mixers = general_linear_generators(field, radical)
                .into_iter()
                .map(|mixer| {
                    let mut map = identity(space);
                    map.set_block(kept, kept, &mixer);
                    map
                });
            // Conjugating these by the mixers adds every other vector of the radical.
            let shears = (0..kept).map(|i| {
                let mut map = identity(space);
                map.set(i, kept, &field.one());
                map
            });
            for map in mixers.chain(shears) {
                let on_split = (self.symmetry).equivalence(|other| {
                    if other == space {
                        map.clone()
                    } else {
                        identity(other)
                    }
                });
                generators.push(self.extend_automorphism(on_split));
            }
        }
        generators
    }
}

/// |GL(n, q)| = Π (qⁿ − qⁱ).
pub fn general_linear_order(q: &BigUint, n: usize) -> BigUint {
    (0..n).map(|i| Pow::pow(q, n) - Pow::pow(q, i)).product()
}

/// Generators of GL(n, q), which is the automorphism group of a module without operators.
pub fn general_linear_generators<F: FiniteField>(field: &F, n: usize) -> Vec<Matrix<F>> {
    let module = Tuple::from_parts(field.clone(), n, n, Vec::new());
    let group = module
        .automorphisms(Action::Conjugation)
        .expect("the module is square");
    group.generators().map(|map| map.left().clone()).collect()
}
