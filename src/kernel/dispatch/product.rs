//! Products, and their division among threads.

use super::{Kernel, Kind};
use crate::kernel::prime::{self, binary};
use crate::kernel::shared::{Grid, Rows, RowsMut, Sign};
use crate::kernel::tabulated;
use crate::kernel::wide::Prepared;

/// The least work for which threads pay, in entries on the left times words on the right: about a
/// quarter of a millisecond.
const PARALLEL_WORK: usize = 1 << 23;

impl Kernel<'_> {
    /// target ±= left·right.
    #[inline]
    pub(crate) fn product(self, target: &mut Grid, sign: Sign, left: &Grid, right: &Grid) {
        if self.is_gf2() && right.cols() <= 64 && left.cols() <= 8 {
            return binary::word_product(target.words_mut(), left.words(), right.words());
        }
        self.multiply(&mut target.view_mut(), sign, &left.view(), &right.view());
    }

    /// The same for the columns of `target` from `col` on, which starts a word, and the rows of `right`
    /// from `row` on. Where one of the two has more columns, `right` must be zero in them.
    #[inline]
    pub(crate) fn product_at(
        self,
        target: &mut Grid,
        col: usize,
        left: &Grid,
        right: &Grid,
        row: usize,
    ) {
        let (start, mut target, right) =
            (col * target.bits() / 64, target.view_mut(), right.view());
        let width = right.width.min(target.width - start);
        self.multiply(
            &mut target.part_mut(0..left.rows(), start..start + width),
            Sign::Plus,
            &left.view(),
            &right.part(row..row + left.cols(), 0..width),
        );
    }

    /// target ±= left·right, on views. The arithmetic is exact, so the threads do not change the result.
    pub(in crate::kernel) fn multiply(
        self,
        target: &mut RowsMut,
        sign: Sign,
        left: &Rows,
        right: &Rows,
    ) {
        let work = left.rows.saturating_mul(right.rows * right.width);
        if self.strassen_pays(left, right) {
            self.strassen(target, sign, left, right);
        } else if work >= PARALLEL_WORK {
            self.share(rayon::current_num_threads(), target, sign, left, right);
        } else if work > 0 {
            self.multiply_alone(target, sign, left, right);
        }
    }

    fn share(self, threads: usize, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        // Every thread unpacks the right factor for itself, so it needs some rows to use it on.
        let threads = threads.min(left.rows / 32);
        if threads <= 1 {
            return self.multiply_alone(target, sign, left, right);
        }
        let middle = left.rows / threads * (threads / 2);
        let [mut top, mut bottom] = target.split(middle);
        let lower = left.part(middle..left.rows, 0..left.width);
        rayon::join(
            || self.share(threads / 2, &mut top, sign, &left.top(middle), right),
            || self.share(threads.div_ceil(2), &mut bottom, sign, &lower, right),
        );
    }

    #[inline]
    fn multiply_alone(self, target: &mut RowsMut, sign: Sign, left: &Rows, right: &Rows) {
        match self.0 {
            Kind::Modular(p) => prime::multiply(p, target, sign, left, right),
            Kind::Tabulated(tables) => tabulated::multiply(tables, target, sign, left, right),
            Kind::Wide(wide) => wide.multiply(target, sign, left, right),
        }
    }
}

/// A right factor for many products. What a kernel can compute from it alone is computed once.
pub(crate) struct Multiplier<'a> {
    kernel: Kernel<'a>,
    right: &'a Grid,
    prepared: Option<Prepared<'a>>,
}

impl<'a> Multiplier<'a> {
    #[inline]
    pub fn new(kernel: Kernel<'a>, right: &'a Grid) -> Self {
        let prepared = match kernel.0 {
            Kind::Wide(wide) => wide.prepare(&right.view()),
            _ => None,
        };
        Self {
            kernel,
            right,
            prepared,
        }
    }

    /// target += left·right.
    #[inline]
    pub fn add_product(&self, target: &mut Grid, left: &Grid) {
        match &self.prepared {
            Some(prepared) => prepared(&mut target.view_mut(), &left.view()),
            None => self.kernel.product(target, Sign::Plus, left, self.right),
        }
    }
}
