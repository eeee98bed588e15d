//! The basis of a flag, as the history of its changes.

use super::rebase::Rebase;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// From this dimension on, cuts are composed before they reach a large matrix.
const COMPOSED_DIM: usize = 48;

/// A composed change has about so many rows at most, and a cut with a quarter of them stays alone.
const COMPOSED_ROWS: usize = 128;

/// What a change costs for each row that it is applied to, beside its products.
const ROW_OVERHEAD: usize = 512;

/// The coordinates at one vertex.
///
/// A cut along a line is an update of rank one, which runs at a fraction of the speed of a matrix
/// product. So the cuts are only noted. Each large matrix remembers its *version*, the number of
/// changes that it has seen, and catches up when it is needed, with many cuts in one product.
pub(super) struct Frame<F: FiniteField> {
    history: Vec<Rebase<F>>,
    /// The changes before this place are final. The others are single cuts that no one has seen.
    version: usize,
    /// The basis P in the coordinates of the input, and its version.
    basis: (Matrix<F>, usize),
    /// P⁻¹ and its version, once it has been asked for.
    inverse: Option<(Matrix<F>, usize)>,
}

impl<F: FiniteField> Frame<F> {
    pub fn new(field: &F, dim: usize) -> Self {
        Self {
            history: Vec::new(),
            version: 0,
            basis: (Matrix::identity(field.clone(), dim), 0),
            inverse: None,
        }
    }

    pub fn record(&mut self, cut: Rebase<F>) {
        self.history.push(cut);
    }

    /// Makes all changes final, and returns the present version.
    #[inline]
    pub fn settle(&mut self) -> usize {
        if self.history.len() > self.version + 1 && self.basis.0.rows() >= COMPOSED_DIM {
            self.compose();
        }
        self.version = self.history.len();
        self.version
    }

    fn compose(&mut self) {
        let (field, dim) = (self.basis.0.field(), self.basis.0.rows());
        let is_small = |cut: &Rebase<F>| cut.shape().0 < COMPOSED_ROWS / 4;
        let mut cuts = self.history.split_off(self.version).into_iter().peekable();
        while let Some(first) = cuts.next() {
            let mut rows = if is_small(&first) {
                first.shape().0
            } else {
                COMPOSED_ROWS
            };
            let mut group = vec![first];
            while let Some(cut) = cuts.next_if(|cut| rows < COMPOSED_ROWS && is_small(cut)) {
                rows += cut.shape().0;
                group.push(cut);
            }
            match group.len() {
                1 => self.history.append(&mut group),
                _ => self.history.push(Rebase::compose(field, dim, &group)),
            }
        }
    }

    /// The final changes after a version.
    pub fn since(&self, version: usize) -> &[Rebase<F>] {
        &self.history[version..self.version]
    }

    /// What it costs to bring one vector from a version up to date, in multiplications.
    pub fn cost_since(&self, version: usize) -> f64 {
        let cost = |(rows, cols): (usize, usize)| ((rows + 3) * cols + ROW_OVERHEAD) as f64;
        let changes = self.since(version).iter();
        changes.map(|change| cost(change.shape())).sum()
    }

    pub fn update_basis(&mut self) {
        let version = self.settle();
        for change in &self.history[self.basis.1..] {
            change.apply_to_basis(&mut self.basis.0);
        }
        self.basis.1 = version;
    }

    /// P, one vector a row. It must be [up to date](Self::update_basis).
    pub fn basis(&self) -> &Matrix<F> {
        debug_assert_eq!(self.basis.1, self.history.len());
        &self.basis.0
    }

    /// P⁻¹, which takes the coordinates of the input to those of the flag.
    pub fn inverse(&mut self) -> &Matrix<F> {
        let (version, basis) = (self.settle(), &self.basis.0);
        let (inverse, seen) = (self.inverse)
            .get_or_insert_with(|| (Matrix::identity(basis.field().clone(), basis.rows()), 0));
        for change in &self.history[*seen..] {
            change.apply(inverse);
        }
        *seen = version;
        inverse
    }
}
