//! Sums of products of elements of N words, or *limbs*, with one reduction for each sum.

use crate::kernel::shared::{Rows, RowsMut, Sign, blocks};

/// The columns whose sums are kept together, in the L1 cache.
const STRIP: usize = 16;

/// How one field sums its products.
pub(super) trait Delayed<const N: usize> {
    /// A sum that is not yet reduced. It takes fewer than 2⁵⁶ products, more than memory holds.
    type Sum: Copy;

    fn empty(&self) -> Self::Sum;
    fn mul_add(&self, sum: &mut Self::Sum, a: &[u64; N], b: &[u64; N]);
    /// target ±= sum.
    fn finish(&self, target: &mut [u64; N], sign: Sign, sum: &mut Self::Sum);
}

/// The limbs of the element that the words start with.
#[inline(always)]
pub(super) fn limbs<const N: usize>(words: &[u64]) -> &[u64; N] {
    &words.as_chunks().0[0]
}

#[inline(always)]
pub(super) fn limbs_mut<const N: usize>(words: &mut [u64]) -> &mut [u64; N] {
    &mut words.as_chunks_mut().0[0]
}

#[inline(always)]
pub(super) fn vanishes<const N: usize>(a: &[u64; N]) -> bool {
    a[0] == 0 && a.iter().all(|&limb| limb == 0)
}

/// target ±= Σ aᵢ·bᵢ.
#[inline(always)]
pub(super) fn add_dot<const N: usize>(
    field: &impl Delayed<N>,
    target: &mut [u64],
    sign: Sign,
    a: &[u64],
    b: &[u64],
) {
    let mut sum = field.empty();
    for (a, b) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        field.mul_add(&mut sum, a, b);
    }
    field.finish(limbs_mut(target), sign, &mut sum);
}

/// target ±= left·right. The zeros of both factors cost only a test.
#[inline(always)]
pub(super) fn multiply<const N: usize>(
    field: &impl Delayed<N>,
    target: &mut RowsMut,
    sign: Sign,
    left: &Rows,
    right: &Rows,
) {
    let mut sums = [field.empty(); STRIP];
    for words in blocks(0..right.width, STRIP * N) {
        let right = right.part(0..right.rows, words.clone());
        for i in 0..left.rows {
            let mut used = [false; STRIP];
            for (k, a) in left.row(i).as_chunks().0.iter().enumerate() {
                if vanishes(a) {
                    continue;
                }
                for ((sum, used), b) in sums
                    .iter_mut()
                    .zip(&mut used)
                    .zip(right.row(k).as_chunks().0)
                {
                    if !vanishes(b) {
                        field.mul_add(sum, a, b);
                        *used = true;
                    }
                }
            }
            let entries = target.row_mut(i)[words.clone()].as_chunks_mut().0;
            for ((sum, used), entry) in sums.iter_mut().zip(used).zip(entries) {
                if used {
                    field.finish(entry, sign, sum);
                    *sum = field.empty();
                }
            }
        }
    }
}
