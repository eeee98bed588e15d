//! The changes of coordinates that cuts make.

use std::ops::Range;

use smallvec::SmallVec;

use super::staircase::short_row;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// Up to so many rows are changed one by one.
const FEW_ROWS: usize = 8;

pub(super) type Swaps = SmallVec<[(usize, usize); 2]>;

/// The change of coordinates v ↦ v·S·(I + D) of one cut, or of several in a row. S is a product of
/// swaps, and D is zero outside a few rows.
#[derive(Clone)]
pub(super) struct Rebase<F: FiniteField> {
    swaps: Swaps,
    /// The coordinates that can change: the layer that is cut, or a range that holds all such layers.
    span: Range<usize>,
    shear: Option<Shear<F>>,
}

/// The matrix D.
#[derive(Clone)]
struct Shear<F: FiniteField> {
    /// The rows that are stored, in ascending order: the coordinates that add to others.
    sources: SmallVec<[usize; 4]>,
    /// The first column that is stored.
    start: usize,
    matrix: Matrix<F>,
    /// If some sources add to sources, the inverse G of I + D on the sources. Without it G = I. The
    /// inverse of I + D is I − G·D.
    unwind: Option<Box<Matrix<F>>>,
}

impl<F: FiniteField> Rebase<F> {
    /// The cut of a layer, among `dim` coordinates. After the swaps, the new lower layer has the
    /// basis [I | excess], and the shear clears `excess`.
    pub fn new(swaps: Swaps, excess: &Matrix<F>, layer: Range<usize>, dim: usize) -> Self {
        let middle = layer.start + excess.rows();
        let shear = (!excess.is_zero()).then(|| {
            let columns = excess.aligned(middle..layer.end, dim);
            let mut matrix = excess.zeros_like(excess.rows(), columns.len());
            matrix.set_block(0, middle - columns.start, &-excess);
            Shear {
                sources: (layer.start..middle).collect(),
                start: columns.start,
                matrix,
                unwind: None,
            }
        });
        Self {
            swaps,
            span: layer,
            shear,
        }
    }

    /// Some changes, one after the other, as one change of `dim` coordinates.
    pub fn compose(field: &F, dim: usize, changes: &[Self]) -> Self {
        let mut product = Composition {
            swaps: Swaps::new(),
            sources: Vec::new(),
            matrix: Matrix::zeros(field.clone(), 0, dim),
        };
        changes.iter().for_each(|change| product.append(change));
        let spans = || changes.iter().map(|change| &change.span);
        let start = spans().map(|span| span.start).min().unwrap_or(0);
        product.finish(start..spans().map(|span| span.end).max().unwrap_or(0))
    }

    pub fn is_identity(&self) -> bool {
        self.swaps.is_empty() && self.shear.is_none()
    }

    /// How many rows of D are stored, and at least 1.
    #[inline]
    pub fn rank(&self) -> usize {
        self.shear.as_ref().map_or(1, |shear| shear.sources.len())
    }

    /// What it costs to change one vector, in multiplications. The call counts as three more rows.
    pub fn cost(&self) -> usize {
        (self.rank() + 3) * self.span.len()
    }

    /// Rewrites vectors in the new coordinates. Those that are stored without the columns of a
    /// layer are zero there, and its cut leaves them alone.
    #[inline]
    pub fn apply(&self, rows: &mut Matrix<F>) {
        if rows.cols() < self.span.end {
            return;
        }
        self.swap_columns(rows, self.swaps.iter());
        if let Some(shear) = &self.shear {
            shear.apply(rows);
        }
    }

    /// Rewrites whole vectors in the old coordinates.
    pub fn undo(&self, rows: &mut Matrix<F>) {
        if let Some(shear) = &self.shear {
            let mut factors = -&rows.select_cols(&shear.sources);
            if let Some(unwind) = &shear.unwind {
                factors = &factors * &**unwind;
            }
            rows.add_product_at(shear.start, &factors, &shear.matrix, 0);
        }
        self.swap_columns(rows, self.swaps.iter().rev());
    }

    /// Turns the images of the old basis vectors, one a row, into those of the new ones. That is
    /// a product with (I + D)⁻¹·S⁻¹ from the left.
    pub fn apply_to_basis(&self, images: &mut Matrix<F>) {
        self.swaps.iter().for_each(|&(j, k)| images.swap_rows(j, k));
        let Some(shear) = &self.shear else { return };
        let mut changes = images.zeros_like(shear.sources.len(), images.cols());
        changes.add_product_at(0, &shear.matrix, images, shear.start);
        if let Some(unwind) = &shear.unwind {
            changes = &**unwind * &changes;
        }
        let minus_one = images.field().neg(&images.field().one());
        for (k, &source) in shear.sources.iter().enumerate() {
            images.add_scaled_row_of(source, &minus_one, &changes, k);
        }
    }

    #[inline]
    fn swap_columns<'s>(
        &self,
        rows: &mut Matrix<F>,
        swaps: impl ExactSizeIterator<Item = &'s (usize, usize)>,
    ) {
        if swaps.len().min(rows.rows()) <= FEW_ROWS
            || swaps.len() * short_row(rows.field()) < 8 * self.span.len()
        {
            return swaps.for_each(|&(j, k)| rows.swap_cols(j, k));
        }
        // Two transposes move whole words, where a swap of columns moves single entries.
        let window = rows.aligned(self.span.clone(), rows.cols());
        let mut columns = rows.col_range(window.clone()).transpose();
        swaps.for_each(|&(j, k)| columns.swap_rows(j - window.start, k - window.start));
        rows.set_block(0, window.start, &columns.transpose());
    }
}

impl<F: FiniteField> Shear<F> {
    /// Multiplies by I + D.
    #[inline]
    fn apply(&self, rows: &mut Matrix<F>) {
        if let [source] = self.sources[..]
            && rows.rows() <= FEW_ROWS
        {
            for i in 0..rows.rows() {
                rows.add_scaled_row_at((i, self.start), &rows.at(i, source), &self.matrix);
            }
            return;
        }
        let factors = rows.select_cols(&self.sources);
        if !factors.is_zero() {
            rows.add_product_at(self.start, &factors, &self.matrix, 0);
        }
    }
}

/// A product S·(I + D) that grows on the right. D has all its columns, and its rows in any order.
struct Composition<F: FiniteField> {
    swaps: Swaps,
    sources: Vec<usize>,
    matrix: Matrix<F>,
}

impl<F: FiniteField> Composition<F> {
    /// The place of a row of D, which is added if it is missing.
    fn row(&mut self, source: usize) -> usize {
        let known = self.sources.iter().rposition(|&known| known == source);
        known.unwrap_or_else(|| {
            self.sources.push(source);
            self.matrix.resize_rows(self.sources.len());
            self.sources.len() - 1
        })
    }

    fn append(&mut self, change: &Rebase<F>) {
        let (field, one) = (self.matrix.field().clone(), self.matrix.field().one());
        // (I + D)·S′·(I + D′) = (I + D)·S′ + (I + D)·S′·D′, and the part with D is this.
        change.apply(&mut self.matrix);
        let Some(shear) = &change.shear else {
            // S′ moves to the left of I + D if the rows of D are swapped too.
            for &(j, k) in &change.swaps {
                let moved = self
                    .sources
                    .iter_mut()
                    .filter(|source| [j, k].contains(source));
                moved.for_each(|source| *source = j + k - *source);
            }
            return self.swaps.extend_from_slice(&change.swaps);
        };
        // The swaps of a dense cut are of near neighbours, which soon become sources too. So they
        // go into D at almost no cost: the rest is S′·(I + D′) − I.
        let mut touched: SmallVec<[usize; 8]> = shear.sources.iter().copied().collect();
        touched.extend(change.swaps.iter().flat_map(|&(j, k)| [j, k]));
        touched.sort_unstable();
        touched.dedup();
        let mut rest = self.matrix.zeros_like(touched.len(), self.matrix.cols());
        for (k, &source) in touched.iter().enumerate() {
            rest.set(k, source, &one);
        }
        change.apply(&mut rest);
        for (k, &source) in touched.iter().enumerate() {
            rest.set(k, source, &field.sub(&rest.at(k, source), &one));
            let row = self.row(source);
            self.matrix.add_scaled_row_of(row, &one, &rest, k);
        }
    }

    fn finish(self, span: Range<usize>) -> Rebase<F> {
        let shear = (!self.matrix.is_zero()).then(|| {
            let mut order: Vec<_> = (0..self.sources.len()).collect();
            order.sort_unstable_by_key(|&k| self.sources[k]);
            let sources: SmallVec<_> = order.iter().map(|&k| self.sources[k]).collect();
            let matrix = self.matrix.select_rows(&order);
            let mut square = matrix.select_cols(&sources);
            let unwind = (!square.is_zero()).then(|| {
                square.add_scalar(&matrix.field().one());
                Box::new(square.inverse().expect("I + D is invertible"))
            });
            let columns = matrix.aligned(span.clone(), matrix.cols());
            Shear {
                sources,
                start: columns.start,
                matrix: matrix.col_range(columns),
                unwind,
            }
        });
        let swaps = self.swaps;
        Rebase { swaps, span, shear }
    }
}
