//! Sums of products over GF(pᵏ), at one look-up for each product.
//!
//! The *spread* form of an element has its k digits in fields of w bits of one word. Adding such
//! words adds the elements, and nothing is reduced until a field could overflow. A product is the
//! spread form of the power whose exponent is the sum of two logarithms.

use smallvec::SmallVec;

use crate::kernel::shared::bits::{lane, low_bits};
use crate::kernel::shared::{Sign, blocks};
use crate::kernel::simd::tiles::Product;
use crate::kernel::simd::vectorized;

/// The columns that are summed together.
const STRIP: usize = 16;

/// The spread forms of a field of at most 2²⁰ elements, so that k ≤ 20.
#[derive(Debug)]
pub(crate) struct Spread {
    p: u32,
    degree: usize,
    /// w, such that a word has room for an even number of fields.
    width: usize,
    /// The fields 0, 2, 4, ….
    even_fields: u64,
    /// How many spread forms can be added: each raises a field by at most p − 1.
    capacity: usize,
    /// The same once the even and the odd fields are moved to two words, with 2w bits for each.
    /// A total also stays below 2³²/p, for `residue`.
    long_capacity: usize,
    /// ⌈2³²/p⌉.
    reciprocal: u32,
    /// The spread forms of g⁰, …, g^(q−2), and then zero.
    powers: Vec<u64>,
}

impl Spread {
    /// Takes the indices of g⁰, …, g^(q−2).
    pub fn new(p: u32, powers: &[u32]) -> Self {
        let degree = (powers.len() + 1).ilog(p as usize) as usize;
        let width = 64 / degree.next_multiple_of(2);
        let mut by_index = vec![0u64; powers.len() + 1];
        for index in 1..by_index.len() as u32 {
            by_index[index as usize] =
                by_index[(index / p) as usize] << width | u64::from(index % p);
        }
        let terms = |limit: u64| (limit.min(u64::from(u32::MAX / p)) / u64::from(p - 1)) as usize;
        let powers = powers.iter().map(|&index| by_index[index as usize]);
        Self {
            p,
            degree,
            width,
            even_fields: (0..degree)
                .step_by(2)
                .map(|d| low_bits(width) << (d * width))
                .sum(),
            capacity: terms(low_bits(width)),
            long_capacity: terms(low_bits(2 * width)),
            reciprocal: u32::MAX / p + 1,
            powers: powers.chain([0]).collect(),
        }
    }

    /// The logarithm of an index, where 2(q − 1) stands for that of zero.
    #[inline(always)]
    fn log(&self, logarithms: &[u32], index: u64) -> u32 {
        let zero = 2 * (self.powers.len() as u32 - 1);
        if index == 0 {
            zero
        } else {
            logarithms[index as usize]
        }
    }

    /// The place in `powers` for a sum of two logarithms.
    #[inline(always)]
    fn place(&self, exponent: u32) -> u32 {
        let period = self.powers.len() as u32 - 1;
        exponent.min(exponent.wrapping_sub(period)).min(period)
    }

    #[inline(always)]
    fn power(&self, exponent: u32) -> u64 {
        self.powers[self.place(exponent) as usize]
    }

    /// The residue of a total t < 2³²/p. The reciprocal exceeds 2³²/p by less than 1, so the estimate
    /// of t/p is too large by less than t/2³² < 1/p, which cannot reach the next integer.
    #[inline(always)]
    fn residue(&self, total: u32) -> u32 {
        total - ((u64::from(total) * u64::from(self.reciprocal)) >> 32) as u32 * self.p
    }

    /// Moves sums to their totals, which hold the even fields and the odd ones.
    #[inline(always)]
    fn carry<const N: usize>(&self, totals: &mut [[u64; N]; 2], sums: [u64; N]) {
        for j in 0..N {
            totals[0][j] += sums[j] & self.even_fields;
            totals[1][j] += sums[j] >> self.width & self.even_fields;
        }
    }

    #[inline(always)]
    fn indices<const N: usize>(&self, totals: &[[u64; N]; 2]) -> [u32; N] {
        let (mut indices, mask) = ([0; N], low_bits(2 * self.width));
        for d in (0..self.degree).rev() {
            for (index, total) in indices.iter_mut().zip(&totals[d % 2]) {
                let total = total >> (d / 2 * 2 * self.width) & mask;
                *index = *index * self.p + self.residue(total as u32);
            }
        }
        indices
    }

    /// The logarithm of the sign. −1 = g^((q−1)/2) if q is odd.
    #[inline(always)]
    fn turn(&self, sign: Sign) -> u32 {
        if sign == Sign::Minus && self.p > 2 {
            self.powers.len() as u32 / 2
        } else {
            0
        }
    }

    /// target ± Σ aᵢ·bᵢ.
    pub fn add_dot(
        &self,
        mut target: u64,
        sign: Sign,
        a: &[u64],
        b: &[u64],
        logarithms: &[u32],
    ) -> u64 {
        let turn = self.turn(sign);
        // The target is one more term of each sum.
        for part in blocks(0..a.len().min(b.len()), self.long_capacity - 1) {
            let mut totals = [[0]; 2];
            self.carry(&mut totals, [self.power(self.log(logarithms, target))]);
            for terms in blocks(part, self.capacity) {
                let mut sum = 0;
                for (&a, &b) in a[terms.clone()].iter().zip(&b[terms]) {
                    if a != 0 {
                        sum += self.power(
                            self.place(logarithms[a as usize] + turn) + self.log(logarithms, b),
                        );
                    }
                }
                self.carry(&mut totals, [sum]);
            }
            target = self.indices(&totals)[0].into();
        }
        target
    }

    pub fn multiply(&self, product: Product, bits: usize, logarithms: &[u32]) {
        vectorized(
            #[inline(always)]
            || match bits {
                16 => self.multiply_strips::<16>(product, logarithms),
                _ => self.multiply_strips::<32>(product, logarithms),
            },
        );
    }

    #[inline(always)]
    fn multiply_strips<const BITS: usize>(&self, product: Product, logarithms: &[u32]) {
        let Product {
            target,
            sign,
            left,
            right,
        } = product;
        let period = self.powers.len() as u32 - 1;
        let turn = self.turn(sign);
        let mut panel = SmallVec::<[[u32; STRIP]; 32]>::new();
        let mut factors = SmallVec::<[u32; 256]>::new();
        // The target is one more term of each sum.
        for depths in blocks(0..right.rows, self.long_capacity - 1) {
            factors.resize(left.rows * depths.len(), 0);
            for (i, factors) in factors.chunks_exact_mut(depths.len()).enumerate() {
                for (factor, k) in factors.iter_mut().zip(depths.clone()) {
                    *factor = match lane(left.row(i), k, BITS) {
                        0 => 2 * period,
                        entry => self.place(logarithms[entry as usize] + turn),
                    };
                }
            }
            for words in blocks(0..right.width, STRIP * BITS / 64) {
                panel.clear();
                for k in depths.clone() {
                    panel.push(self.logs::<BITS>(&right.row(k)[words.clone()], logarithms));
                }
                for (i, factors) in factors.chunks_exact(depths.len()).enumerate() {
                    let strip = &mut target.row_mut(i)[words.clone()];
                    let mut totals = [[0; STRIP]; 2];
                    if strip.iter().any(|&word| word != 0) {
                        let before = self.logs::<BITS>(strip, logarithms);
                        self.carry(&mut totals, self.sums(&[0], &[before]));
                    }
                    for (factors, panel) in factors
                        .chunks(self.capacity)
                        .zip(panel.chunks(self.capacity))
                    {
                        self.carry(&mut totals, self.sums(factors, panel));
                    }
                    let indices = self.indices(&totals);
                    for (word, indices) in strip.iter_mut().zip(indices.chunks_exact(64 / BITS)) {
                        *word = 0;
                        for (j, &index) in indices.iter().enumerate() {
                            *word |= u64::from(index) << (j * BITS);
                        }
                    }
                }
            }
        }
    }

    /// The logarithms of one strip of a row.
    #[inline(always)]
    fn logs<const BITS: usize>(&self, words: &[u64], logarithms: &[u32]) -> [u32; STRIP] {
        let mut logs = [self.log(logarithms, 0); STRIP];
        for (logs, &word) in logs.chunks_exact_mut(64 / BITS).zip(words) {
            for (j, log) in logs.iter_mut().enumerate() {
                *log = self.log(logarithms, lane(&[word], j, BITS));
            }
        }
        logs
    }

    /// Σ factorₖ·rowₖ in spread form, from the logarithms of both.
    #[inline(always)]
    fn sums(&self, factors: &[u32], rows: &[[u32; STRIP]]) -> [u64; STRIP] {
        let (mut sums, zero) = ([0; STRIP], self.log(&[], 0));
        for (&factor, row) in factors.iter().zip(rows) {
            if factor == zero {
                continue;
            }
            for (sum, &log) in sums.iter_mut().zip(row) {
                // SAFETY: `place` is at most the length of `powers` less one, and that is not empty.
                *sum += unsafe { self.powers.get_unchecked(self.place(factor + log) as usize) };
            }
        }
        sums
    }
}
