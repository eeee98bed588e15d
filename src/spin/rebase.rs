//! The changes of coordinates that cuts make.

use std::ops::Range;

use smallvec::SmallVec;

use super::staircase::{short_row, with_width};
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
    /// The end of the highest layer that is cut.
    end: usize,
    shear: Option<Shear<F>>,
}

/// The matrix D.
#[derive(Clone)]
struct Shear<F: FiniteField> {
    /// The coordinates that add to others.
    sources: SmallVec<[usize; 4]>,
    /// A range that holds those that they add to.
    targets: Range<usize>,
    /// The entries of D in these rows and columns.
    matrix: Matrix<F>,
    /// If some sources are also targets, the inverse of I + D on the sources.
    unwind: Option<Box<Matrix<F>>>,
}

impl<F: FiniteField> Rebase<F> {
    /// The cut of a layer that ends at `end`. After the swaps, the new lower layer has the basis
    /// [I | excess], and the shear clears `excess`. It is stored with the columns `targets`.
    pub fn new(swaps: Swaps, excess: &Matrix<F>, end: usize, targets: Range<usize>) -> Self {
        let middle = end - excess.cols();
        let shear = (!excess.is_zero()).then(|| {
            let mut matrix = excess.zeros_like(excess.rows(), targets.len());
            matrix.set_block(0, middle - targets.start, &-excess);
            Shear {
                sources: (middle - excess.rows()..middle).collect(),
                targets,
                matrix,
                unwind: None,
            }
        });
        Self { swaps, end, shear }
    }

    /// The cuts, one after the other, as one change of `dim` coordinates.
    pub fn compose(field: &F, dim: usize, cuts: &[Self]) -> Self {
        let (mut swaps, mut sources) = (Swaps::new(), SmallVec::<[usize; 4]>::new());
        let (mut matrix, mut first) = (Matrix::zeros(field.clone(), 0, dim), dim);
        for cut in cuts {
            // (I + D)·S′·(I + D′) = S′·(I + D″·(I + D′) + D′), where D″ is D with its rows and columns swapped.
            for &(j, k) in &cut.swaps {
                for source in sources.iter_mut().filter(|source| [j, k].contains(source)) {
                    *source = j + k - *source;
                }
                first = first.min(j).min(k);
            }
            swaps.extend_from_slice(&cut.swaps);
            cut.apply(&mut matrix);
            let Some(shear) = &cut.shear else { continue };
            first = first.min(shear.targets.start);
            let added = shear.spread(dim);
            for (k, &source) in shear.sources.iter().enumerate() {
                let known = sources.iter().position(|&known| known == source);
                let row = known.unwrap_or_else(|| {
                    sources.push(source);
                    matrix.resize_rows(sources.len());
                    sources.len() - 1
                });
                matrix.add_scaled_row_of(row, &field.one(), &added, k);
            }
        }
        let end = cuts.iter().map(|cut| cut.end).max().unwrap_or(0);
        let shear = (!matrix.is_zero()).then(|| {
            let mut square = matrix.select_cols(&sources);
            let unwind = (!square.is_zero()).then(|| {
                square.add_scalar(&field.one());
                Box::new(square.inverse().expect("I + D is invertible"))
            });
            let targets = window(first / 64 * 64..end, dim);
            Shear {
                sources,
                matrix: matrix.col_range(targets.clone()),
                targets,
                unwind,
            }
        });
        Self { swaps, end, shear }
    }

    pub fn is_identity(&self) -> bool {
        self.swaps.is_empty() && self.shear.is_none()
    }

    /// The shape of the part of D that is stored.
    pub fn shape(&self) -> (usize, usize) {
        (self.shear.as_ref()).map_or((0, 0), |shear| shear.matrix.shape())
    }

    /// Rewrites vectors in the new coordinates. Those that are stored without the columns of a
    /// layer are zero there, and its cut leaves them alone.
    pub fn apply(&self, rows: &mut Matrix<F>) {
        if rows.cols() < self.end {
            return;
        }
        if self.swaps.len() >= FEW_ROWS
            && rows.rows() > FEW_ROWS
            && self.swaps.len() * short_row(rows.field()) >= 4 * rows.cols()
        {
            // Two transposes move whole words, where a swap of columns moves single entries.
            let mut columns = rows.transpose();
            self.swaps
                .iter()
                .for_each(|&(j, k)| columns.swap_rows(j, k));
            *rows = columns.transpose();
        } else {
            self.swaps.iter().for_each(|&(j, k)| rows.swap_cols(j, k));
        }
        if let Some(shear) = &self.shear {
            shear.apply(rows);
        }
    }

    /// The same for many matrices, most of which have few rows and the width of their neighbours.
    pub fn apply_to_all<'m>(&self, matrices: impl Iterator<Item = &'m mut Matrix<F>>) {
        let mut spread: Option<Self> = None;
        for rows in matrices {
            if rows.rows() > FEW_ROWS {
                self.apply(rows);
                continue;
            }
            let (fitted, cols) = (spread.as_ref().unwrap_or(self), rows.cols());
            if let Some(shear) = &fitted.shear
                && shear.targets != (0..cols)
                && cols >= self.end
            {
                let shear = Shear {
                    sources: shear.sources.clone(),
                    targets: 0..cols,
                    matrix: shear.spread(cols),
                    unwind: None,
                };
                spread = Some(Self {
                    swaps: self.swaps.clone(),
                    end: self.end,
                    shear: Some(shear),
                });
            }
            spread.as_ref().unwrap_or(self).apply(rows);
        }
    }

    /// Turns the images of the old basis vectors, one a row, into those of the new ones. That is
    /// a product with (I + D)⁻¹·S⁻¹ from the left.
    pub fn apply_to_basis(&self, images: &mut Matrix<F>) {
        self.swaps.iter().for_each(|&(j, k)| images.swap_rows(j, k));
        let Some(shear) = &self.shear else { return };
        let mut changes = if shear.targets.len() == images.rows() {
            &shear.matrix * &*images
        } else {
            &shear.matrix * &images.row_range(shear.targets.clone())
        };
        if let Some(unwind) = &shear.unwind {
            changes = &**unwind * &changes;
        }
        let minus_one = images.field().neg(&images.field().one());
        for (k, &source) in shear.sources.iter().enumerate() {
            images.add_scaled_row_of(source, &minus_one, &changes, k);
        }
    }
}

/// The range, or all `dim` coordinates if copying it out would cost more than it saves.
pub(super) fn window(range: Range<usize>, dim: usize) -> Range<usize> {
    if 3 * range.len() > 2 * dim {
        0..dim
    } else {
        range
    }
}

impl<F: FiniteField> Shear<F> {
    /// The rows of D, with `cols` columns.
    fn spread(&self, cols: usize) -> Matrix<F> {
        let (rows, start) = (self.matrix.rows(), self.targets.start);
        let mut spread = self.matrix.zeros_like(rows, cols);
        let kept = 0..self.targets.end.min(cols) - start;
        spread.copy_block((0, start), &self.matrix, 0..rows, kept);
        spread
    }

    #[inline]
    fn apply(&self, rows: &mut Matrix<F>) {
        let is_whole = self.targets == (0..rows.cols());
        if let [source] = self.sources[..]
            && is_whole
            && rows.rows() <= FEW_ROWS
        {
            for i in 0..rows.rows() {
                rows.add_scaled_row_of(i, &rows.at(i, source), &self.matrix, 0);
            }
            return;
        }
        let factors = rows.select_cols(&self.sources);
        if factors.is_zero() {
            return;
        }
        if is_whole {
            rows.add_product(&factors, &self.matrix);
        } else if rows.rows() <= FEW_ROWS
            || self.sources.len() == 1 && 4 * self.targets.len() > rows.cols()
        {
            rows.add_product(&factors, &self.spread(rows.cols()));
        } else {
            let targets = self.targets.start..self.targets.end.min(rows.cols());
            let mut block = rows.col_range(targets.clone());
            block.add_product(&factors, &with_width(&self.matrix, targets.len()));
            rows.set_block(0, targets.start, &block);
        }
    }
}
