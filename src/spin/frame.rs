//! The basis of a flag, as the history of its changes.

use std::borrow::Cow;

use super::rebase::Rebase;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// From this dimension on, changes are composed before they reach a large matrix. Below it, composing
/// costs more than it saves.
const COMPOSED_DIM: usize = 128;

/// A change of this rank is applied at nearly the speed of a square product.
pub(super) const FULL_RANK: usize = 64;

/// The coordinates at one vertex.
///
/// A cut along a line is an update of rank one, which runs at a fraction of the speed of a matrix
/// product. So the cuts are only noted. Each large matrix remembers its *version*, the number of
/// changes that it has seen, and catches up later, with many cuts in one product.
pub(super) struct Frame<F: FiniteField> {
    history: Vec<Rebase<F>>,
    /// The changes before this place are final. The others are single cuts that no one has seen.
    version: usize,
    /// The basis in the coordinates of the input, one vector a row.
    basis: Matrix<F>,
    basis_version: usize,
    /// The inverse of the basis, if it has been asked for since the last cut.
    inverse: Option<Matrix<F>>,
}

impl<F: FiniteField> Frame<F> {
    pub fn new(field: &F, dim: usize) -> Self {
        Self {
            history: Vec::new(),
            version: 0,
            basis: Matrix::identity(field.clone(), dim),
            basis_version: 0,
            inverse: None,
        }
    }

    pub fn record(&mut self, cut: Rebase<F>) {
        self.history.push(cut);
        self.inverse = None;
    }

    /// Makes all changes final, and returns the present version.
    #[inline]
    pub fn settle(&mut self) -> usize {
        if self.history.len() > self.version + 1 && self.basis.rows() >= COMPOSED_DIM {
            let cuts = self.history.split_off(self.version);
            let batches = batches(self.basis.field(), self.basis.rows(), &cuts);
            self.history.extend(batches.map(Cow::into_owned));
        }
        self.version = self.history.len();
        self.version
    }

    /// The final changes after a version.
    #[inline]
    pub fn since(&self, version: usize) -> &[Rebase<F>] {
        &self.history[version..self.version]
    }

    /// The same, composed into few.
    pub fn batches_since(&self, version: usize) -> impl Iterator<Item = Cow<'_, Rebase<F>>> {
        batches(self.basis.field(), self.basis.rows(), self.since(version))
    }

    pub fn update_basis(&mut self) {
        self.settle();
        let (field, dim) = (self.basis.field().clone(), self.basis.rows());
        for change in batches(&field, dim, &self.history[self.basis_version..]) {
            change.apply_to_basis(&mut self.basis);
        }
        self.basis_version = self.version;
    }

    /// The basis, which must be [up to date](Self::update_basis).
    pub fn basis(&self) -> &Matrix<F> {
        debug_assert_eq!(self.basis_version, self.history.len());
        &self.basis
    }

    /// The matrix that takes the coordinates of the input to those of the flag.
    pub fn inverse(&mut self) -> &Matrix<F> {
        self.update_basis();
        let invert = || self.basis.inverse().expect("a basis is invertible");
        self.inverse.get_or_insert_with(invert)
    }
}

/// Composes each run of changes of low rank, until it has twice the full rank.
fn batches<'a, F: FiniteField>(
    field: &'a F,
    dim: usize,
    mut changes: &'a [Rebase<F>],
) -> impl Iterator<Item = Cow<'a, Rebase<F>>> {
    std::iter::from_fn(move || {
        let (first, mut rank) = (changes.first()?, 0);
        let joins = |change: &&Rebase<F>| {
            rank += change.rank();
            dim >= COMPOSED_DIM && change.rank() < FULL_RANK && rank <= 2 * FULL_RANK
        };
        let batch;
        (batch, changes) = changes.split_at(changes.iter().take_while(joins).count().max(1));
        Some(match batch.len() {
            1 => Cow::Borrowed(first),
            _ => Cow::Owned(Rebase::compose(field, dim, batch)),
        })
    })
}
