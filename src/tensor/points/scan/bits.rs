//! The ranks of 256 matrices over GF(2) at once, one in each bit of a vector register.

use std::array::from_fn;

use super::Blocks;
use crate::kernel::vectorized;

/// The low digits of a code: they choose the bit.
const LOW_DIGITS: usize = 8;

/// One entry of each of the 256 matrices.
type Plane = [u64; 4];

pub struct Planes {
    digits: usize,
    /// The columns are the shorter side, and the entries lie column after column.
    rows: usize,
    /// The slices at the low digits.
    table: Vec<Plane>,
    /// The slices at the basis vectors of the high digits, each entry spread over a word.
    high: Vec<Vec<u64>>,
}

impl Planes {
    pub fn new([l, m, n]: [usize; 3], entry: &dyn Fn(usize, usize, usize) -> u64) -> Self {
        let (rows, cols) = (m.max(n), m.min(n));
        let slice = |i: usize| -> Vec<u64> {
            let places = (0..cols).flat_map(|col| (0..rows).map(move |row| (row, col)));
            let places = places.map(|(row, col)| if m >= n { (row, col) } else { (col, row) });
            places.map(|(j, k)| entry(i, j, k).wrapping_neg()).collect()
        };
        let digits = l.min(LOW_DIGITS);
        let mut table = vec![[0; 4]; rows * cols];
        for digit in 0..digits {
            // The bits whose places have this binary digit. 0x5555… is (2⁶⁴ − 1)/3, and so on.
            let with_digit: Plane = from_fn(|word| match digit {
                ..6 => !(u64::MAX / ((1 << (1 << digit)) + 1)),
                _ => (word as u64 >> (digit - 6) & 1).wrapping_neg(),
            });
            for (plane, entry) in table.iter_mut().zip(slice(digit)) {
                *plane = from_fn(|w| plane[w] ^ with_digit[w] & entry);
            }
        }
        Self {
            digits,
            rows,
            table,
            high: (digits..l).map(slice).collect(),
        }
    }
}

impl Blocks for Planes {
    fn size(&self) -> u64 {
        1 << self.digits
    }

    fn scan(&self, blocks: &[u64], most: usize, found: &mut dyn FnMut(u64, usize)) {
        let (mut base, mut last) = (vec![0; self.table.len()], 0);
        let mut matrix = self.table.clone();
        let mut chosen = vec![[0; 4]; self.rows];
        let mut ranks = vec![[0; 4]; self.table.len() / self.rows.max(1) + 1];
        for &block in blocks {
            vectorized(
                #[inline(always)]
                || {
                    let changed = block ^ std::mem::replace(&mut last, block);
                    for (_, slice) in (0..).zip(&self.high).filter(|(i, _)| changed >> i & 1 == 1) {
                        base.iter_mut().zip(slice).for_each(|(a, b)| *a ^= b);
                    }
                    for ((plane, low), high) in matrix.iter_mut().zip(&self.table).zip(&base) {
                        *plane = from_fn(|w| low[w] ^ high);
                    }
                    eliminate(&mut matrix, &mut chosen, &mut ranks);
                },
            );
            for (rank, plane) in ranks.iter().enumerate().take(most + 1) {
                for (word, mut bits) in (0..).zip(*plane) {
                    while bits != 0 {
                        let low = 64 * word + u64::from(bits.trailing_zeros());
                        if low < self.size() {
                            found(block << self.digits | low, rank);
                        }
                        bits &= bits - 1;
                    }
                }
            }
        }
    }
}

/// Sets `ranks[r]` to the matrices of rank r.
///
/// In each column every matrix takes its first row with a 1 as the pivot row, and adds it to all
/// rows with a 1. That clears the pivot row too, so no row has to move.
#[inline(always)]
fn eliminate(mut matrix: &mut [Plane], chosen: &mut [Plane], ranks: &mut [Plane]) {
    ranks.fill([0; 4]);
    ranks[0] = [u64::MAX; 4];
    for done in 1..ranks.len() {
        let (column, rest) = matrix.split_at_mut(chosen.len());
        let mut has_pivot = [0; 4];
        for (is_pivot, entry) in chosen.iter_mut().zip(&*column) {
            *is_pivot = from_fn(|w| entry[w] & !has_pivot[w]);
            has_pivot = from_fn(|w| has_pivot[w] | entry[w]);
        }
        for later in rest.chunks_exact_mut(chosen.len()) {
            let mut pivot = [0; 4];
            for (is_pivot, entry) in chosen.iter().zip(&*later) {
                pivot = from_fn(|w| pivot[w] ^ is_pivot[w] & entry[w]);
            }
            for (entry, factor) in later.iter_mut().zip(&*column) {
                *entry = from_fn(|w| entry[w] ^ factor[w] & pivot[w]);
            }
        }
        let mut below: Plane = [0; 4];
        for plane in &mut ranks[..=done] {
            let same = *plane;
            *plane = from_fn(|w| same[w] & !has_pivot[w] | below[w] & has_pivot[w]);
            below = same;
        }
        matrix = rest;
    }
}
