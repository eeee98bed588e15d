//! Row operations and Gauss–Jordan elimination, for any arithmetic on vectors of entries.

use smallvec::SmallVec;

use super::vector::Vector;
use crate::kernel::shared::bits::{first_bit, lane};
use crate::kernel::shared::{Pivot, Rows, RowsMut, Sign};

/// The arithmetic of one field on vectors of entries.
pub(crate) trait Lanes: Copy {
    type Vector: Vector;
    /// A field element, made ready to multiply vectors.
    type Factor: Copy;
    /// The width of an entry.
    const BITS: usize;

    fn factor(self, element: u64) -> Self::Factor;

    /// target − factor·source.
    fn sub_scaled(
        self,
        target: Self::Vector,
        factor: Self::Factor,
        source: Self::Vector,
    ) -> Self::Vector;
}

/// The arithmetic of the same field on single entries that are not zero.
pub(crate) trait Units: Copy {
    fn neg(self, a: u64) -> u64;
    fn inv(self, a: u64) -> u64;
}

/// target −= factor·source.
#[inline(always)]
pub(crate) fn sub_scaled<L: Lanes>(lanes: L, target: &mut [u64], factor: u64, source: &[u64]) {
    let factor = lanes.factor(factor);
    let mut sources = source[..target.len()].chunks_exact(L::Vector::WORDS);
    let mut targets = target.chunks_exact_mut(L::Vector::WORDS);
    for (t, s) in (&mut targets).zip(&mut sources) {
        lanes
            .sub_scaled(L::Vector::load(t), factor, L::Vector::load(s))
            .store(t);
    }
    let (t, s) = (targets.into_remainder(), sources.remainder());
    if !t.is_empty() {
        lanes
            .sub_scaled(L::Vector::load(t), factor, L::Vector::load(s))
            .store(t);
    }
}

/// target ← −factor·target.
#[inline(always)]
pub(crate) fn scale_negated<L: Lanes>(lanes: L, target: &mut [u64], factor: u64) {
    let factor = lanes.factor(factor);
    for t in target.chunks_mut(L::Vector::WORDS) {
        lanes
            .sub_scaled(L::Vector::zero(), factor, L::Vector::load(t))
            .store(t);
    }
}

/// target ±= left·right, by one row operation for each nonzero entry of `left`.
#[inline(always)]
pub(crate) fn product<L: Lanes>(
    lanes: L,
    field: impl Units,
    target: &mut RowsMut,
    sign: Sign,
    left: &Rows,
    right: &Rows,
) {
    for i in 0..left.rows {
        let (coefficients, target) = (left.row(i), target.row_mut(i));
        let mut start = 0;
        while let Some(bit) = first_bit(coefficients, start) {
            let k = bit / L::BITS;
            let factor = lane(coefficients, k, L::BITS);
            let factor = match sign {
                Sign::Plus => field.neg(factor),
                Sign::Minus => factor,
            };
            sub_scaled(lanes, target, factor, right.row(k));
            start = (k + 1) * L::BITS;
        }
    }
}

/// Gives each row in turn a pivot among the first `cols` columns, if it can have one, and clears
/// that column in the other rows.
#[inline(always)]
pub(crate) fn eliminate<L: Lanes>(
    lanes: L,
    field: impl Units,
    rows: &mut RowsMut,
    cols: usize,
    pivots: &mut [Pivot],
) {
    // In a copy with whole, aligned vectors no load has to wait for a store that it half overlaps.
    let step = L::Vector::WORDS;
    let width = rows.width.next_multiple_of(step);
    let mut buffer = SmallVec::<[u64; 512]>::new();
    buffer.extend(std::iter::repeat_n(0, rows.rows * width + step));
    let start = buffer.as_ptr().addr().wrapping_neg() / 8 % step;
    let copy = &mut buffer[start..][..rows.rows * width];
    for (i, row) in copy.chunks_exact_mut(width).enumerate() {
        for (t, s) in row.chunks_exact_mut(step).zip(rows.row(i).chunks(step)) {
            L::Vector::load(s).store(t);
        }
    }
    if width == step {
        sweep::<L, true>(lanes, field, copy, step, cols, pivots);
    } else {
        sweep::<L, false>(lanes, field, copy, width, cols, pivots);
    }
    for (i, row) in copy.chunks_exact(width).enumerate() {
        for (t, s) in rows.row_mut(i).chunks_mut(step).zip(row.chunks_exact(step)) {
            L::Vector::load(s).store(t);
        }
    }
}

/// The work of `eliminate` on rows of whole vectors, or with `SHORT` of one vector.
#[inline(always)]
fn sweep<L: Lanes, const SHORT: bool>(
    lanes: L,
    field: impl Units,
    words: &mut [u64],
    width: usize,
    cols: usize,
    pivots: &mut [Pivot],
) {
    let step = L::Vector::WORDS;
    for (i, pivot) in pivots.iter_mut().enumerate() {
        let (above, rest) = words.split_at_mut(i * width);
        let (row, below) = rest.split_at_mut(width);
        let col = first_bit(row, 0).map_or(cols, |bit| bit / L::BITS);
        if col >= cols {
            continue;
        }
        pivot.col = col;
        let entry = lane(row, col, L::BITS);
        let support = if SHORT {
            0..step
        } else {
            let last = row.iter().rposition(|&word| word != 0).unwrap_or(0);
            col * L::BITS / 64 / step * step..(last / step + 1) * step
        };
        let source = &mut row[support.clone()];
        if L::BITS > 1 && entry != 1 {
            let factor = lanes.factor(field.neg(field.inv(entry)));
            for s in source.chunks_exact_mut(step) {
                lanes
                    .sub_scaled(L::Vector::zero(), factor, L::Vector::load(s))
                    .store(s);
            }
        }
        // On a short row, a branch that is mispredicted costs more than multiplying by zero.
        let skip_zeros = !SHORT && (step == 1 || source.len() > 4 * step);
        for mut others in [below, above] {
            while let Some((other, rest)) = others.split_at_mut_checked(width) {
                others = rest;
                let entry = lane(other, col, L::BITS);
                if skip_zeros && entry == 0 {
                    continue;
                }
                let factor = lanes.factor(entry);
                let targets = other[support.clone()].chunks_exact_mut(step);
                for (t, s) in targets.zip(source.chunks_exact(step)) {
                    lanes
                        .sub_scaled(L::Vector::load(t), factor, L::Vector::load(s))
                        .store(t);
                }
            }
        }
    }
}
