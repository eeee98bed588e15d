//! The arrows, in the coordinates of the flags.

use std::borrow::Cow;

use super::frame::{FULL_RANK, Frame};
use super::rebase::Rebase;
use super::slot::Slot;
use super::staircase::{product, with_width};
use crate::field::FiniteField;
use crate::linalg::Matrix;

/// An arrow A from u to v, which acts on flag coordinates as P_u·A·P_v⁻¹.
///
/// Each cut outdates that product. For a while, rows make a detour through the old coordinates,
/// until enough has come together to pay for an update.
pub(super) struct FlagArrow<'a, F: FiniteField> {
    pub source: usize,
    pub target: usize,
    pub matrix: &'a Matrix<F>,
    /// P_u·A·P_v⁻¹, for these versions of the two frames.
    product: Cow<'a, Matrix<F>>,
    versions: (usize, usize),
    /// How many rows have made the detour since then.
    detours: usize,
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
            detours: 0,
            ahead: None,
        }
    }

    /// The images of vectors, which may lack their last columns.
    pub fn apply(&mut self, rows: &Matrix<F>, frames: &mut [Frame<F>]) -> Matrix<F> {
        let versions = (frames[self.source].settle(), frames[self.target].settle());
        if versions != self.versions {
            let back = frames[self.source].since(self.versions.0);
            let forth = frames[self.target].since(self.versions.1);
            let rank = |changes: &[Rebase<F>]| changes.iter().map(Rebase::rank).sum::<usize>();
            // A product with few rows runs at a fraction of the speed of a square one.
            self.detours += rows.rows() + 3;
            if 2 * self.detours < self.matrix.rows() && rank(back).max(rank(forth)) < FULL_RANK {
                let mut old = with_width(rows, self.matrix.rows()).into_owned();
                back.iter().rev().for_each(|change| change.undo(&mut old));
                let mut images = product(&old, &self.product);
                forth.iter().for_each(|change| change.apply(&mut images));
                return images;
            }
            self.catch_up(frames);
            (self.versions, self.detours) = (versions, 0);
        }
        product(rows, &self.product)
    }

    /// Brings the product up to date: change by change, or anew if it is far behind.
    fn catch_up(&mut self, frames: &mut [Frame<F>]) {
        let (source, target) = (&frames[self.source], &frames[self.target]);
        let (height, width) = (self.matrix.rows() as f64, self.matrix.cols() as f64);
        let cost = |changes: &[Rebase<F>]| changes.iter().map(Rebase::cost).sum::<usize>() as f64;
        let replay = width * cost(source.since(self.versions.0))
            + height * cost(target.since(self.versions.1));
        if replay < 4.0 * height * width * (height + width) {
            for change in source.batches_since(self.versions.0) {
                change.apply_to_basis(self.product.to_mut());
            }
            for change in target.batches_since(self.versions.1) {
                change.apply(self.product.to_mut());
            }
        } else {
            self.product = Cow::Borrowed(self.matrix);
            frames[self.source].update_basis();
            let images = frames[self.source].basis() * self.matrix;
            self.product = Cow::Owned(&images * frames[self.target].inverse());
        }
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
