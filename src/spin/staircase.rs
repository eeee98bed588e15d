//! Matrices whose rows end in zeros.
//!
//! In the coordinates of a flag, a vector of a low subspace is zero in the last columns. Such
//! columns are left out of storage and out of products.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::field::FiniteField;
use crate::linalg::Matrix;

/// So many rows pay for a copy of the part of the right factor that they meet.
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
    } else if 2 * left.cols() < right.rows() {
        left * &right.row_range(0..left.cols())
    } else {
        &*with_width(left, right.rows()) * right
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
        let images = corner_product(&left.select_rows(&rows), longest, right);
        for (k, &i) in rows.iter().enumerate() {
            result.copy_block((i, 0), &images, k..k + 1, 0..images.cols());
        }
    }
    result
}

/// left·right for rows that are zero from `length` on. The result may lack its last columns.
fn corner_product<F: FiniteField>(left: &Matrix<F>, length: usize, right: &Matrix<F>) -> Matrix<F> {
    if 4 * length > 3 * right.rows() {
        return &*with_width(left, right.rows()) * right;
    }
    let left = with_width(left, length);
    if left.rows() < MANY_ROWS {
        return &*left * &right.row_range(0..length);
    }
    let last = right.trailing_column(0..length, 0..right.cols());
    &*left * &right.block(0..length, 0..last.map_or(0, |last| last + 1))
}
