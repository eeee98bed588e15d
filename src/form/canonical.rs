//! The result of either engine.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::iter::repeat_n;

use super::{Digest, Method};
use crate::congruence::Family;
use crate::field::FiniteField;
use crate::linalg::Matrix;
use crate::tuple::{Action, Decomposition, Tuple, Witness};

/// The canonical form of a tuple, with the change of basis that leads to it.
///
/// Two forms of one method are equal exactly when the tuples are equivalent: comparing and hashing
/// ignore the change of basis.
#[derive(Clone, Debug)]
pub struct CanonicalForm<F: FiniteField> {
    method: Method,
    scheme: &'static str,
    action: Action,
    /// The direct sum of the blocks, unless it is the one block itself.
    sum: Option<Tuple<F>>,
    blocks: Vec<Block<F>>,
    witness: Witness<F>,
    end_dim: usize,
    /// Under congruence, what the isometry group is made from: for odd q the families, and in
    /// characteristic 2 the result of the search.
    pub(crate) families: Vec<Family<F>>,
    pub(crate) searched: Option<Box<SearchedGroup<F>>>,
}

/// One isomorphism type of indecomposable summand, in canonical form. Under congruence it is an
/// orthogonal summand. In characteristic 2 only the 1×1 zero blocks are split off then, and the rest
/// is one block, which may be decomposable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block<F: FiniteField> {
    scheme: &'static str,
    action: Action,
    tuple: Tuple<F>,
    multiplicity: usize,
    degree: usize,
}

/// One copy of a block, with its maps into and out of the input A.
///
/// A map from S to A is a pair (X, Y) with X·Aₖ = Sₖ·Y. Under conjugation X = Y.
#[derive(Clone, Debug)]
pub struct Summand<'a, F: FiniteField> {
    block: &'a Block<F>,
    inclusion: (Matrix<F>, Matrix<F>),
    projection: (Matrix<F>, Matrix<F>),
}

impl<F: FiniteField> CanonicalForm<F> {
    /// Lays the blocks of a decomposition of `input` along the diagonal.
    pub(crate) fn assemble(
        method: Method,
        action: Action,
        input: &Tuple<F>,
        decomposition: Decomposition<F>,
    ) -> Self {
        let scheme = method.scheme();
        let mut bases: Option<(Matrix<F>, Matrix<F>)> = None;
        let mut blocks = Vec::with_capacity(decomposition.parts.len());
        for part in decomposition.parts {
            match &mut bases {
                None => bases = Some((part.left, part.right)),
                Some((left, right)) => {
                    left.append_rows(&part.left);
                    right.append_rows(&part.right);
                }
            }
            blocks.push(Block {
                scheme,
                action,
                tuple: part.block,
                multiplicity: part.multiplicity,
                degree: part.degree,
            });
        }
        let empty = || Matrix::zeros(input.field().clone(), 0, 0);
        let (left, right) = bases.unwrap_or_else(|| (empty(), empty()));
        let copies = blocks
            .iter()
            .flat_map(|block| repeat_n(&block.tuple, block.multiplicity));
        let sum = (copies.clone().count() != 1)
            .then(|| Tuple::block_diagonal(input.field().clone(), input.length(), copies));
        Self {
            method,
            scheme,
            action,
            sum,
            blocks,
            witness: Witness::from_parts(left, right),
            end_dim: decomposition.end_dim,
            families: Vec::new(),
            searched: None,
        }
    }

    /// The same form under a scheme that is not its method's.
    pub(crate) fn with_scheme(mut self, scheme: &'static str) -> Self {
        self.scheme = scheme;
        for block in &mut self.blocks {
            block.scheme = scheme;
        }
        self
    }

    /// The engine that computed the form.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The name under which this form and its digest never change, such as `spin-1`.
    pub fn scheme(&self) -> &'static str {
        self.scheme
    }

    /// The action under which the form is canonical.
    pub fn action(&self) -> Action {
        self.action
    }

    /// The form itself: the tuple of left·Aₖ·right⁻¹.
    pub fn tuple(&self) -> &Tuple<F> {
        self.sum.as_ref().unwrap_or_else(|| &self.blocks[0].tuple)
    }

    /// The change of basis from the input to the form. It is one of many, and may differ between
    /// releases.
    pub fn witness(&self) -> &Witness<F> {
        &self.witness
    }

    /// The new basis of the row side, one vector a row.
    pub fn left(&self) -> &Matrix<F> {
        self.witness.left()
    }

    /// The new basis of the column side. Under conjugation it equals [`left`](Self::left), and
    /// under congruence it is the inverse transpose of that.
    pub fn right(&self) -> &Matrix<F> {
        self.witness.right()
    }

    /// The isomorphism types of the indecomposable summands, in the order of the diagonal.
    pub fn blocks(&self) -> &[Block<F>] {
        &self.blocks
    }

    /// The dimension of the tuple's endomorphism ring. Under congruence that is the ring of the
    /// (U, V) with U·Aₖ = Aₖ·V and U·Aₖᵀ = Aₖᵀ·V, the adjoint algebra.
    pub fn end_dim(&self) -> usize {
        self.end_dim
    }

    /// The digest. Each call hashes the entries once.
    pub fn digest(&self) -> Digest {
        Digest::of_tuple(self.scheme, self.action, self.tuple())
    }

    /// Every copy of every block, in the order of the diagonal. It takes two inversions.
    pub fn summands(&self) -> Vec<Summand<'_, F>> {
        let invert = |basis: &Matrix<F>| basis.inverse().expect("a basis is invertible");
        let inverses = (invert(self.left()), invert(self.right()));
        let (mut rows, mut cols) = (0..0, 0..0);
        let copies = self
            .blocks
            .iter()
            .flat_map(|block| repeat_n(block, block.multiplicity));
        copies
            .map(|block| {
                rows = rows.end..rows.end + block.rows();
                cols = cols.end..cols.end + block.cols();
                Summand {
                    block,
                    inclusion: (
                        self.left().row_range(rows.clone()),
                        self.right().row_range(cols.clone()),
                    ),
                    projection: (
                        inverses.0.col_range(rows.clone()),
                        inverses.1.col_range(cols.clone()),
                    ),
                }
            })
            .collect()
    }

    fn key(&self) -> (Method, Action, &Tuple<F>) {
        (self.method, self.action, self.tuple())
    }
}

impl<F: FiniteField> Block<F> {
    /// The block as a tuple of its own. It is its own canonical form.
    pub fn tuple(&self) -> &Tuple<F> {
        &self.tuple
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.tuple.rows()
    }

    /// The number of columns.
    pub fn cols(&self) -> usize {
        self.tuple.cols()
    }

    /// How many copies the form holds.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The degree over the ground field of the block's endomorphism ring modulo its radical.
    /// Under congruence it is that of the left-right blocks of (Bₖ; Bₖᵀ). It is 0 for the block
    /// that is not split further in characteristic 2.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The digest of the block as a tuple of its own.
    pub fn digest(&self) -> Digest {
        Digest::of_tuple(self.scheme, self.action, &self.tuple)
    }
}

impl<'a, F: FiniteField> Summand<'a, F> {
    /// The block S of which this is a copy.
    pub fn block(&self) -> &'a Block<F> {
        self.block
    }

    /// (X, Y) with X·Aₖ = Sₖ·Y.
    pub fn inclusion(&self) -> (&Matrix<F>, &Matrix<F>) {
        (&self.inclusion.0, &self.inclusion.1)
    }

    /// (X, Y) with X·Sₖ = Aₖ·Y. The inclusion followed by the projection is the identity of S.
    pub fn projection(&self) -> (&Matrix<F>, &Matrix<F>) {
        (&self.projection.0, &self.projection.1)
    }
}

impl<F: FiniteField> PartialEq for CanonicalForm<F> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl<F: FiniteField> Eq for CanonicalForm<F> {}

impl<F: FiniteField> Ord for CanonicalForm<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl<F: FiniteField> PartialOrd for CanonicalForm<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: FiniteField> Hash for CanonicalForm<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// The isometry group of a form's input, as the search found it.
#[derive(Clone, Debug)]
pub(crate) struct SearchedGroup<F: FiniteField> {
    pub order: crate::BigUint,
    pub generators: Vec<Matrix<F>>,
}
