//! The ranks of 32 matrices over a small prime field at once, one in each lane of 16 bits.

use std::array::from_fn;

use super::Blocks;
use crate::kernel::vectorized;

/// Entries stay below 2p, so that a·b + c·d with b, d ≤ p is below 4p² < 2¹⁶.
pub const LARGEST_PRIME: u64 = 127;

const WIDTH: usize = 32;

/// A block has at least so many vectors, so that its last group wastes few lanes.
const LEAST_BLOCK: u64 = 200;

/// One entry of each of the matrices of a group.
type Group = [u16; WIDTH];

pub struct Lanes {
    p: u16,
    size: u64,
    /// The columns are the shorter side, and the entries lie column after column.
    rows: usize,
    entries: usize,
    /// The slices at the low digits, group after group.
    table: Vec<Group>,
    /// The slices at the basis vectors of the high digits.
    high: Vec<Vec<u16>>,
}

impl Lanes {
    pub fn new(p: u64, [l, m, n]: [usize; 3], entry: &dyn Fn(usize, usize, usize) -> u64) -> Self {
        let (rows, cols) = (m.max(n), m.min(n));
        let slice = |i: usize| -> Vec<u16> {
            let places = (0..cols).flat_map(|col| (0..rows).map(move |row| (row, col)));
            let places = places.map(|(row, col)| if m >= n { (row, col) } else { (col, row) });
            places.map(|(j, k)| entry(i, j, k) as u16).collect()
        };
        let digits = (1..l)
            .find(|&d| p.pow(d as u32) >= LEAST_BLOCK)
            .unwrap_or(l);
        let (size, entries) = (p.pow(digits as u32), rows * cols);
        let low: Vec<_> = (0..digits).map(slice).collect();
        let mut table = vec![[0; WIDTH]; (size as usize).div_ceil(WIDTH) * entries];
        let mut sum = vec![0; entries];
        for code in 0..size as usize {
            combine(p as u16, code as u64, &low, &mut sum);
            for (group, &entry) in table[code / WIDTH * entries..].iter_mut().zip(&sum) {
                group[code % WIDTH] = entry;
            }
        }
        Self {
            p: p as u16,
            size,
            rows,
            entries,
            table,
            high: (digits..l).map(slice).collect(),
        }
    }
}

impl Blocks for Lanes {
    fn size(&self) -> u64 {
        self.size
    }

    fn scan(&self, blocks: &[u64], most: usize, found: &mut dyn FnMut(u64, usize)) {
        let mut base = vec![0; self.entries];
        let mut matrix = vec![[0; WIDTH]; self.entries];
        let mut chosen = vec![[0; WIDTH]; self.rows];
        for &block in blocks {
            combine(self.p, block, &self.high, &mut base);
            for (start, low) in (0..).step_by(WIDTH).zip(self.table.chunks(self.entries)) {
                let ranks = vectorized(
                    #[inline(always)]
                    || {
                        for ((group, low), high) in matrix.iter_mut().zip(low).zip(&base) {
                            *group = from_fn(|i| low[i] + high);
                        }
                        eliminate(self.p, &mut matrix, &mut chosen)
                    },
                );
                for (low, rank) in (start..self.size).zip(ranks.map(usize::from)) {
                    if rank <= most {
                        found(block * self.size + low, rank);
                    }
                }
            }
        }
    }
}

/// The combination of the slices whose coefficients are the digits of the code.
fn combine(p: u16, mut code: u64, slices: &[Vec<u16>], sum: &mut [u16]) {
    sum.fill(0);
    for slice in slices {
        let digit = (code % u64::from(p)) as u16;
        code /= u64::from(p);
        for (sum, entry) in sum.iter_mut().zip(slice) {
            *sum = reduced(p, nearly_reduced(p, reciprocal(p), *sum + digit * entry));
        }
    }
}

/// ⌊2¹⁶/p⌋.
#[inline(always)]
fn reciprocal(p: u16) -> u16 {
    ((1 << 16) / u32::from(p)) as u16
}

/// A number below 2p that is congruent to x. As the reciprocal is less than 1 below 2¹⁶/p, and
/// x < 2¹⁶, the quotient is ⌊x/p⌋ or one less.
#[inline(always)]
fn nearly_reduced(p: u16, reciprocal: u16, x: u16) -> u16 {
    let quotient = (u32::from(x) * u32::from(reciprocal)) >> 16;
    x.wrapping_sub((quotient as u16).wrapping_mul(p))
}

/// The least residue of x < 2p.
#[inline(always)]
fn reduced(p: u16, x: u16) -> u16 {
    x.min(x.wrapping_sub(p))
}

/// The ranks of a group of matrices whose entries are below 2p.
///
/// In each column every matrix takes its first row with an entry a ≠ 0 as the pivot row. A row with
/// the entry b becomes a·row − b·(pivot row). That needs no division, and it clears the pivot row
/// too, so no row has to move.
#[inline(always)]
fn eliminate(p: u16, mut matrix: &mut [Group], chosen: &mut [Group]) -> Group {
    let (mut ranks, reciprocal) = ([0; WIDTH], reciprocal(p));
    while let Some((column, rest)) = matrix.split_at_mut_checked(chosen.len()) {
        let mut scale = [0; WIDTH];
        for (is_pivot, entry) in chosen.iter_mut().zip(column.iter_mut()) {
            let b: Group = from_fn(|i| reduced(p, entry[i]));
            *is_pivot = from_fn(|i| {
                u16::from(scale[i] == 0).wrapping_neg() & u16::from(b[i] != 0).wrapping_neg()
            });
            scale = from_fn(|i| scale[i] | is_pivot[i] & b[i]);
            *entry = from_fn(|i| p.wrapping_sub(b[i]));
        }
        ranks = from_fn(|i| ranks[i] + scale[i].min(1));
        scale = from_fn(|i| scale[i].max(1));
        for later in rest.chunks_exact_mut(chosen.len()) {
            let mut pivot = [0; WIDTH];
            for (is_pivot, entry) in chosen.iter().zip(&*later) {
                pivot = from_fn(|i| pivot[i] | is_pivot[i] & entry[i]);
            }
            for (entry, minus_b) in later.iter_mut().zip(&*column) {
                *entry = from_fn(|i| {
                    let scaled = entry[i].wrapping_mul(scale[i]);
                    nearly_reduced(
                        p,
                        reciprocal,
                        scaled.wrapping_add(pivot[i].wrapping_mul(minus_b[i])),
                    )
                });
            }
        }
        matrix = rest;
    }
    ranks
}
