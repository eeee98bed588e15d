//! The arrows, in the coordinates of the flags.

use std::borrow::Cow;

use super::frame::Frame;
use super::rebase::Rebase;
use super::slot::Slot;
use super::staircase::product;
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// An arrow A from u to v, which acts on flag coordinates as P_u·A·P_v⁻¹.
///
/// Each cut outdates that product. Rows can still go through the three factors, at three times the
/// cost. Once that has cost as much as it takes to bring the product up to date, this is done.
pub(super) struct FlagArrow<'a, F: FiniteField> {
    pub source: usize,
    pub target: usize,
    pub matrix: &'a Matrix<F>,
    /// P_u·A·P_v⁻¹, for these versions of the two frames.
    product: Cow<'a, Matrix<F>>,
    versions: (usize, usize),
    /// The multiplications spent on the outer factors since then.
    detours: f64,
    /// The images of the slots that come next, one below the other, and how many rows are used.
    ahead: Option<(Matrix<F>, usize)>,
}

impl<'a, F: FiniteField> FlagArrow<'a, F> {
    pub fn new(source: usize, target: usize, matrix: &'a Matrix<F>) -> Self {
        Self {
            source,
            target,
            matrix,
            product: Cow::Borrowed(matrix),
            versions: (0, 0),
            detours: 0.0,
            ahead: None,
        }
    }

    /// The images of vectors, which may lack their last columns.
    pub fn apply(&mut self, rows: &Matrix<F>, frames: &mut [Frame<F>]) -> Matrix<F> {
        let versions = (frames[self.source].settle(), frames[self.target].settle());
        if versions != self.versions && !self.catch_up(rows.rows(), frames) {
            frames[self.source].update_basis();
            let images = &product(rows, frames[self.source].basis()) * self.matrix;
            return &images * frames[self.target].inverse();
        }
        self.versions = versions;
        product(rows, &self.product)
    }

    /// Brings the product up to date, unless a detour for so many more rows is still cheaper.
    fn catch_up(&mut self, rows: usize, frames: &mut [Frame<F>]) -> bool {
        let (source, target) = (&frames[self.source], &frames[self.target]);
        let (height, width) = (self.matrix.rows() as f64, self.matrix.cols() as f64);
        // A product with few rows runs at a fraction of the speed of a square one.
        self.detours += (rows + 3) as f64 * (height * height + width * width);
        let replay = width * source.cost_since(self.versions.0)
            + height * target.cost_since(self.versions.1);
        let rebuild = (height + 3.0) * width * (height + width);
        if self.detours < replay.min(rebuild) {
            return false;
        }
        self.detours = 0.0;
        if replay < rebuild {
            let product = self.product.to_mut();
            for change in source.since(self.versions.0) {
                change.apply_to_basis(product);
            }
            for change in target.since(self.versions.1) {
                change.apply(product);
            }
        } else {
            self.product = Cow::Borrowed(self.matrix);
            frames[self.source].update_basis();
            let images = frames[self.source].basis() * self.matrix;
            self.product = Cow::Owned(&images * frames[self.target].inverse());
        }
        true
    }

    /// Sends the slots that come next, given one below the other, through the arrow in one product.
    pub fn look_ahead(&mut self, slots: &Matrix<F>, frames: &mut [Frame<F>]) {
        self.ahead = Some((self.apply(slots, frames), 0));
    }

    /// The image of the next slot, if it is known already.
    #[inline]
    pub fn take_ahead(&mut self, slot: &Slot<F>) -> Option<Matrix<F>> {
        let (images, used) = self.ahead.as_mut()?;
        let rows = *used..*used + slot.images.rows();
        let image = images.row_range(rows.clone());
        *used = rows.end;
        if rows.end == images.rows() {
            self.ahead = None;
        }
        Some(image)
    }

    /// Forgets the images ahead, because their slots have changed.
    #[inline]
    pub fn forget_ahead(&mut self) {
        self.ahead = None;
    }

    /// Follows a cut at the target.
    #[inline]
    pub fn rebase_ahead(&mut self, cut: &Rebase<F>) {
        if let Some((images, _)) = &mut self.ahead {
            cut.apply(images);
        }
    }
}
