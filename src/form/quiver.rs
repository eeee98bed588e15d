//! The canonical form of a representation of a quiver.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::iter::repeat_n;

use super::compute::through;
use super::rules::Rules;
use super::{Digest, Method};
use crate::Error;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::monitor::{Cancelled, Monitor};
use crate::spin::{Engine, Watch};
use crate::tuple::Representation;

/// The canonical form of a representation of a quiver, in the scheme `spin-1`.
///
/// Two forms are equal exactly when the representations are isomorphic: comparing and hashing
/// ignore the change of basis.
#[derive(Clone, Debug)]
pub struct RepresentationForm<F: FiniteField> {
    representation: Representation<F>,
    bases: Vec<Matrix<F>>,
    blocks: Vec<RepresentationBlock<F>>,
    end_dim: usize,
}

/// One isomorphism type of indecomposable summand of a representation, in canonical form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RepresentationBlock<F: FiniteField> {
    representation: Representation<F>,
    multiplicity: usize,
    degree: usize,
}

/// A block with the bases of its copies at each vertex.
type Part<F> = (RepresentationBlock<F>, Vec<Matrix<F>>);

impl<F: FiniteField> Representation<F> {
    /// The canonical form. The blocks stand in ascending order. For one vertex, and for two with all
    /// arrows from the first to the second, they are the blocks of the tuple.
    pub fn canonical_form(&self) -> RepresentationForm<F> {
        self.form_by(Rules::SPIN_1).expect("only a monitor cancels")
    }

    /// The [canonical form](Self::canonical_form), with a monitor that shows its progress and can
    /// cancel it. The expected number of steps grows as blocks are found.
    ///
    /// # Errors
    /// If the work is cancelled.
    pub fn canonical_form_monitored(
        &self,
        monitor: &Monitor,
    ) -> Result<RepresentationForm<F>, Cancelled> {
        self.form_by(Rules::SPIN_1.watched_by(monitor))
    }

    fn form_by(&self, rules: Rules) -> Result<RepresentationForm<F>, Cancelled> {
        let (mut parts, end_dim) = self.parts(rules)?;
        parts.sort_unstable_by(|a, b| a.0.representation.cmp(&b.0.representation));
        let stack = |(vertex, &dim)| {
            Matrix::vstack(
                self.field().clone(),
                dim,
                parts.iter().map(|(_, bases): &Part<F>| &bases[vertex]),
            )
        };
        let bases = self.dims().iter().enumerate().map(stack).collect();
        let blocks: Vec<_> = parts.into_iter().map(|(block, _)| block).collect();
        let representation = self.sum_of(
            blocks
                .iter()
                .flat_map(|block| repeat_n(&block.representation, block.multiplicity)),
        );
        Ok(RepresentationForm {
            representation,
            bases,
            blocks,
            end_dim,
        })
    }

    /// Bases P, one for each vertex, with `self.in_bases(P) == other`, if there are any.
    ///
    /// # Errors
    /// If the quivers or the fields differ.
    pub fn isomorphism(&self, other: &Self) -> Result<Option<Vec<Matrix<F>>>, Error> {
        self.check_comparable(other)?;
        if self.dims() != other.dims() {
            return Ok(None);
        }
        Ok(self.canonical_form().isomorphism(&other.canonical_form()))
    }

    /// A complete run of the engine.
    pub(crate) fn spun(&self, watch: Watch) -> Result<Engine<'_, F>, Cancelled> {
        let arrows = self
            .arrows()
            .iter()
            .map(|arrow| (arrow.source(), arrow.target(), arrow.matrix()));
        let mut engine = Engine::new(self.field(), self.dims(), arrows, Rules::SPIN_1.candidates);
        engine.run(None, watch)?;
        Ok(engine)
    }

    /// The blocks in their block forms, and dim End.
    fn parts(&self, rules: Rules) -> Result<(Vec<Part<F>>, usize), Cancelled> {
        if let Some((tuple, action)) = self.as_tuple() {
            let decomposition = rules.try_decompose(&tuple, action)?;
            let parts = decomposition.parts.into_iter().map(|part| {
                let representation =
                    Self::from_tuple(&part.block, action).expect("a block fits the action");
                let bases = [part.left, part.right]
                    .into_iter()
                    .take(self.dims().len())
                    .collect();
                (
                    RepresentationBlock {
                        representation,
                        multiplicity: part.multiplicity,
                        degree: part.degree,
                    },
                    bases,
                )
            });
            return Ok((parts.collect(), decomposition.end_dim));
        }
        let mut end_dim = 0;
        let blocks: Vec<_> = self.spun(rules.watch)?.blocks().collect();
        let parts = blocks.into_iter().map(|block| {
            end_dim += block.multiplicity * block.hom_dim;
            let mut representation = self.sibling(block.dims, block.matrices);
            let mut bases = block.bases;
            let size: usize = representation.dims().iter().sum();
            if size > 1 && representation.dims() != self.dims() {
                // The engine's entries can depend on the other blocks.
                let alone = representation
                    .spun(rules.watch)?
                    .blocks()
                    .next()
                    .expect("a block is not zero");
                bases = bases
                    .iter()
                    .zip(&alone.bases)
                    .map(|(copies, basis)| copies.premultiply_bands(basis))
                    .collect();
                representation = self.sibling(alone.dims, alone.matrices);
            }
            Ok((
                RepresentationBlock {
                    representation,
                    multiplicity: block.multiplicity,
                    degree: block.degree,
                },
                bases,
            ))
        });
        Ok((parts.collect::<Result<_, _>>()?, end_dim))
    }

    fn digest(&self) -> Digest {
        let mut shape = vec![self.dims().len()];
        shape.extend(self.dims());
        shape.extend(self.ends().flat_map(<[usize; 2]>::from));
        Digest::of_matrices(
            Method::Spin.scheme(),
            "quiver",
            self.field(),
            &shape,
            self.matrices(),
        )
    }
}

impl<F: FiniteField> RepresentationForm<F> {
    /// The form itself: the input in the new [`bases`](Self::bases).
    pub fn representation(&self) -> &Representation<F> {
        &self.representation
    }

    /// The new basis at each vertex, one vector a row. The copies of the blocks take consecutive rows.
    pub fn bases(&self) -> &[Matrix<F>] {
        &self.bases
    }

    /// The isomorphism types of the indecomposable summands, in the order of the diagonal.
    pub fn blocks(&self) -> &[RepresentationBlock<F>] {
        &self.blocks
    }

    /// The dimension of the endomorphism ring.
    pub fn end_dim(&self) -> usize {
        self.end_dim
    }

    /// The digest. Each call hashes the entries once.
    pub fn digest(&self) -> Digest {
        self.representation.digest()
    }

    /// If the forms are equal, the bases in which this form's input becomes the other's.
    pub fn isomorphism(&self, other: &Self) -> Option<Vec<Matrix<F>>> {
        (self == other).then(|| {
            self.bases
                .iter()
                .zip(&other.bases)
                .map(|(there, back)| through(there, back))
                .collect()
        })
    }
}

impl<F: FiniteField> RepresentationBlock<F> {
    /// The block as a representation of its own. It is its own canonical form.
    pub fn representation(&self) -> &Representation<F> {
        &self.representation
    }

    /// How many copies the form holds.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The degree over the ground field of the block's endomorphism ring modulo its radical.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The digest of the block as a representation of its own.
    pub fn digest(&self) -> Digest {
        self.representation.digest()
    }
}

impl<F: FiniteField> PartialEq for RepresentationForm<F> {
    fn eq(&self, other: &Self) -> bool {
        self.representation == other.representation
    }
}

impl<F: FiniteField> Eq for RepresentationForm<F> {}

impl<F: FiniteField> Ord for RepresentationForm<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.representation.cmp(&other.representation)
    }
}

impl<F: FiniteField> PartialOrd for RepresentationForm<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: FiniteField> Hash for RepresentationForm<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.representation.hash(state);
    }
}
