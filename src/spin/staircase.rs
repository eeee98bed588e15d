//! Matrices whose rows end in zeros.
//!
//! In the coordinates of a flag, a vector of a low subspace is zero in the last columns. Such
//! columns are left out of storage and out of products.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::field::FiniteField;
use crate::linalg::Matrix;

/// So many rows pay for sorting them by length.
const MANY_ROWS: usize = 32;

/// The length of a row on which the arithmetic begins to cost more than the call. A power of two.
pub(super) fn short_row<F: FiniteField>(field: &F) -> usize {
    match field.small_order() {
        Some(2) => 256,
        Some(3..=4) => 128,
        Some(5..=256) => 64,
        _ => 32,
    }
}

/// The matrix with its last columns dropped, or with zero columns added.
pub(super) fn with_width<F: FiniteField>(matrix: &Matrix<F>, cols: usize) -> Cow<'_, Matrix<F>> {
    if matrix.cols() == cols {
        return Cow::Borrowed(matrix);
    }
    let mut resized = matrix.zeros_like(matrix.rows(), cols);
    resized.copy_block((0, 0), matrix, 0..matrix.rows(), 0..cols.min(matrix.cols()));
    Cow::Owned(resized)
}

/// left·right, where `left` may lack its last columns, which count as zero.
#[inline]
pub(super) fn product<F: FiniteField>(left: &Matrix<F>, right: &Matrix<F>) -> Matrix<F> {
    if left.rows() >= MANY_ROWS && right.rows().max(right.cols()) > short_row(left.field()) {
        product_by_steps(left, right)
    } else {
        corner_product(left, right, right.cols())
    }
}

/// A unit vector picks a row of `right`. The other rows go in groups of about one length, and each
/// group meets only a corner of `right`.
fn product_by_steps<F: FiniteField>(left: &Matrix<F>, right: &Matrix<F>) -> Matrix<F> {
    let (one, mut units, mut lengths) = (left.field().one(), Vec::new(), Vec::new());
    for i in 0..left.rows() {
        match left.trailing_column(i..i + 1, 0..left.cols()) {
            Some(j) if left.leading(i, 0) == Some(j) && left.at(i, j) == one => units.push((i, j)),
            Some(j) => lengths.push((j + 1, i)),
            None => {}
        }
    }
    lengths.sort_unstable_by_key(|&(length, _)| Reverse(length));
    let mut result = left.zeros_like(left.rows(), right.cols());
    for (i, j) in units {
        result.copy_block((i, 0), right, j..j + 1, 0..right.cols());
    }
    let (short, mut rest) = (short_row(left.field()), &lengths[..]);
    while let Some(&(longest, _)) = rest.first() {
        let similar = rest.partition_point(|&(length, _)| 3 * (length + short) > 2 * longest);
        let mut count = similar.max(MANY_ROWS);
        if count + MANY_ROWS > rest.len() {
            count = rest.len();
        }
        let rows: Vec<usize> = rest[..count].iter().map(|&(_, i)| i).collect();
        rest = &rest[count..];
        let length = left.aligned(0..longest, left.cols()).end;
        let last = right.trailing_column(0..length, 0..right.cols());
        let group = left.select_rows(&rows);
        let images = corner_product(
            &with_width(&group, length),
            right,
            last.map_or(0, |last| last + 1),
        );
        for (k, &i) in rows.iter().enumerate() {
            result.copy_block((i, 0), &images, k..k + 1, 0..images.cols());
        }
    }
    result
}

/// `left` times as many first rows of `right` as it has columns. Those are zero from column `cols` on,
/// and the result lacks the zero columns.
#[inline]
fn corner_product<F: FiniteField>(left: &Matrix<F>, right: &Matrix<F>, cols: usize) -> Matrix<F> {
    let mut result = left.zeros_like(left.rows(), right.aligned(0..cols, right.cols()).end);
    result.add_product_at(0, left, right, 0);
    result
}
