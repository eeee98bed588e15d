//! Linear maps from a component's space E to a vertex.

use smallvec::SmallVec;

use crate::field::FiniteField;
use crate::linalg::Matrix;

/// A short list of rows or columns.
pub(super) type Places = SmallVec<[usize; 16]>;

/// The name of a basis vector of some component's N.
pub(super) type Label = u32;

/// A map from E to a vertex, in the coordinates of that vertex's flag.
///
/// The first rows are the images of fixed lifts of a basis of X = E/N. The others belong to the
/// labelled basis vectors of N. Most of N is zero in most slots, and those rows are left out.
/// So are most of the columns above the slot's layer.
#[derive(Clone, Debug)]
pub(super) struct Slot<F: FiniteField> {
    pub images: Matrix<F>,
    pub labels: Vec<Label>,
}

impl<F: FiniteField> Slot<F> {
    /// The dimension of X, which is the number of rows without a label.
    #[inline]
    pub fn top_dim(&self) -> usize {
        self.images.rows() - self.labels.len()
    }

    /// Drops the columns from `cols` on, which must be zero.
    #[inline]
    pub fn narrow(&mut self, cols: usize) {
        if cols < self.images.cols() {
            self.images = self.images.col_range(0..cols);
        }
    }

    /// Drops the rows of N that are zero.
    pub fn prune(&mut self) {
        let zeros: Places = self.images.zero_rows(self.top_dim()).collect();
        self.delete_rows(&zeros);
    }

    /// Drops some rows of N, given in ascending order.
    pub fn delete_rows(&mut self, rows: &[usize]) {
        let (top_dim, count) = (self.top_dim(), self.labels.len());
        for (k, row) in rows.iter().map(|row| row - top_dim).enumerate() {
            let next = rows.get(k + 1).map_or(count, |next| next - top_dim);
            self.labels.copy_within(row + 1..next, row - k);
        }
        self.labels.truncate(count - rows.len());
        self.images.delete_rows(rows);
        if rows.len() > self.images.rows() + 16 {
            // A copy gives back the memory of the other rows.
            self.images = self.images.clone();
        }
    }

    /// Notes the row of each label.
    pub fn index(&self, rows: &mut LabelTable) {
        for (k, &label) in self.labels.iter().enumerate() {
            rows.insert(label, self.top_dim() + k);
        }
    }

    /// self += factor·other. `rows` must index this slot.
    #[inline]
    pub fn add_scaled(&mut self, factor: &F::Element, other: &Self, rows: &mut LabelTable) {
        // Rows that follow each other in both slots are added in one go.
        let (mut target, mut run) = (0, 0..other.top_dim());
        for &label in &other.labels {
            let row = self.row_of(label, rows);
            if row != target + run.len() {
                self.images
                    .add_scaled_rows_of(target, factor, &other.images, run.clone());
                (target, run) = (row, run.end..run.end);
            }
            run.end += 1;
        }
        self.images
            .add_scaled_rows_of(target, factor, &other.images, run);
    }

    /// The row of a label, which is added if it is missing. `rows` must index this slot.
    #[inline]
    fn row_of(&mut self, label: Label, rows: &mut LabelTable) -> usize {
        rows.get(label).unwrap_or_else(|| {
            let row = self.images.rows();
            self.images.resize_rows(row + 1);
            self.labels.push(label);
            rows.insert(label, row);
            row
        })
    }
}

/// A map from labels to numbers, as an array.
#[derive(Default)]
pub(super) struct LabelTable(Vec<u32>);

impl LabelTable {
    const ABSENT: u32 = u32::MAX;

    /// Makes room for the labels below `count`.
    pub fn cover(&mut self, count: Label) {
        self.0.resize(count as usize, Self::ABSENT);
    }

    #[inline]
    pub fn get(&self, label: Label) -> Option<usize> {
        Some(self.0[label as usize])
            .filter(|&number| number != Self::ABSENT)
            .map(|number| number as usize)
    }

    #[inline]
    pub fn insert(&mut self, label: Label, number: usize) {
        self.0[label as usize] = number as u32;
    }

    pub fn remove_all(&mut self, labels: &[Label]) {
        for &label in labels {
            self.0[label as usize] = Self::ABSENT;
        }
    }
}
