//! GF(2), at 64 entries a word.

use std::marker::PhantomData;

use crate::kernel::shared::bits::is_zero;
use crate::kernel::shared::{Pivot, Rows, RowsMut, blocks};
use crate::kernel::simd::lanes::Lanes;
use crate::kernel::simd::{Vector, apart, with_vector};

#[derive(Clone, Copy)]
pub(crate) struct Bits<V>(pub PhantomData<V>);

impl<V: Vector> Lanes for Bits<V> {
    type Vector = V;
    type Factor = V;
    const BITS: usize = 1;

    #[inline(always)]
    fn factor(self, element: u64) -> V {
        V::splat64(element.wrapping_neg())
    }

    #[inline(always)]
    fn sub_scaled(self, target: V, factor: V, source: V) -> V {
        target.xor(source.and(factor))
    }
}

/// target += left·right.
pub(super) fn multiply(target: &mut RowsMut, left: &Rows, right: &Rows) {
    let few_ones = left.rows < 12 || right.rows < 3;
    match (few_ones, right.width) {
        (true, 1) => selected_sums::<u64>(target, left, right),
        (true, width) => with_vector!(width, V => selected_sums::<V>(target, left, right)),
        (false, 1) => apart(|| four_russians::<u64>(target, left, right)),
        (false, width) => with_vector!(width, V => four_russians::<V>(target, left, right)),
    }
}

/// target += left·right, where every row is one word.
#[inline]
pub(crate) fn word_product(target: &mut [u64], left: &[u64], right: &[u64]) {
    for (sum, &coefficients) in target.iter_mut().zip(left) {
        let mut bits = coefficients;
        for row in right {
            *sum ^= row & (bits & 1).wrapping_neg();
            bits >>= 1;
        }
    }
}

/// `lanes::eliminate`, where every row is one word.
#[inline]
pub(crate) fn word_eliminate(rows: &mut [u64], cols: usize, pivots: &mut [Pivot]) {
    for (i, pivot) in pivots.iter_mut().enumerate() {
        let row = rows[i];
        let col = row.trailing_zeros() as usize;
        if col < cols {
            for other in rows.iter_mut() {
                *other ^= row & (*other >> col & 1).wrapping_neg();
            }
            (rows[i], pivot.col) = (row, col);
        }
    }
}

/// target += left·right, by adding up the rows that the ones of `left` select.
#[inline(always)]
fn selected_sums<V: Vector>(target: &mut RowsMut, left: &Rows, right: &Rows) {
    for i in 0..left.rows {
        let (coefficients, target) = (left.row(i), target.row_mut(i));
        let mut done = 0;
        while done < right.width {
            let (target, right) = (
                &mut target[done..],
                right.part(0..right.rows, done..right.width),
            );
            done += match right.width.div_ceil(V::WORDS) {
                1 => add_selected::<V, 1>(target, coefficients, &right),
                2 | 3 => add_selected::<V, 2>(target, coefficients, &right),
                _ => add_selected::<V, 4>(target, coefficients, &right),
            };
        }
    }
}

/// Does the first N vectors of one row, and returns how many words that is.
#[inline(always)]
fn add_selected<V: Vector, const N: usize>(
    target: &mut [u64],
    coefficients: &[u64],
    right: &Rows,
) -> usize {
    let mut sums = [V::zero(); N];
    for (k, &word) in coefficients.iter().enumerate() {
        let mut ones = word;
        while ones != 0 {
            let row = right.row(64 * k + ones.trailing_zeros() as usize);
            for (j, sum) in sums.iter_mut().enumerate() {
                *sum = sum.xor(V::load(&row[j * V::WORDS..]));
            }
            ones &= ones - 1;
        }
    }
    for (j, sum) in sums.iter().enumerate() {
        let target = &mut target[j * V::WORDS..];
        sum.xor(V::load(target)).store(target);
    }
    N * V::WORDS
}

/// target += left·right by the method of the Four Russians: the 16 sums of every four rows of
/// `right` are tabulated, a strip of 64 rows at a time, so that the tables stay in the L1 cache.
#[inline(always)]
fn four_russians<V: Vector>(target: &mut RowsMut, left: &Rows, right: &Rows) {
    let mut tables = [[V::zero(); 16]; 16];
    // The rows of the target are taken in batches that stay in the L2 cache.
    for batch in blocks(0..left.rows, 1024) {
        for strip in blocks(0..right.width, V::WORDS) {
            let mut target = target.part_mut(batch.clone(), strip.clone());
            for rows in blocks(0..right.rows, 64) {
                let left = left.part(batch.clone(), rows.start / 64..rows.start / 64 + 1);
                let right = right.part(rows, strip.clone());
                if (0..right.rows).all(|k| is_zero(right.row(k)))
                    || (0..left.rows).all(|i| left.row(i)[0] == 0)
                {
                    continue;
                }
                for (table, four) in tables.iter_mut().zip(blocks(0..right.rows, 4)) {
                    for bit in 0..4 {
                        let row = V::load(right.row((four.start + bit).min(four.end - 1)));
                        for sum in 0..1 << bit {
                            table[sum | 1 << bit] = table[sum].xor(row);
                        }
                    }
                }
                match right.rows {
                    ..=16 => add_from_tables(&mut target, &left, &tables[..4]),
                    17..=32 => add_from_tables(&mut target, &left, &tables[..8]),
                    _ => add_from_tables(&mut target, &left, &tables),
                }
            }
        }
    }
}

#[inline(always)]
fn add_from_tables<V: Vector>(target: &mut RowsMut, left: &Rows, tables: &[[V; 16]]) {
    for i in 0..left.rows {
        let (word, target) = (left.row(i)[0], target.row_mut(i));
        if word != 0 {
            let mut sum = V::zero();
            for (k, table) in tables.iter().enumerate() {
                sum = sum.xor(table[(word >> (4 * k) & 15) as usize]);
            }
            sum.xor(V::load(target)).store(target);
        }
    }
}
