//! From entries to their residues and back, a batch at a time.

use bytemuck::cast_mut;

use super::{Batch, Finish, LANES, Remainders};
use crate::kernel::prime::{Modulus, Reducer};
use crate::kernel::simd::Simd;

/// A linear function of the 16-bit digits of an entry, modulo one prime m. Vectors multiply signed
/// numbers, so each digit is taken less 2¹⁵, and `offset` makes up for that.
pub(super) struct Weights {
    /// The weights of two digits in each, between −m/2 and m/2.
    pairs: Vec<u32>,
    offset: u32,
}

impl Weights {
    pub fn new(m: Modulus, words: usize, factor: u64) -> Self {
        let weights = std::iter::successors(Some(factor), |&weight| Some(m.reduce(weight << 16)));
        let weights: Vec<u64> = weights.take(4 * words).collect();
        let signed = |w: u64| {
            u32::from(if w > m.get() / 2 {
                w.wrapping_sub(m.get())
            } else {
                w
            } as u16)
        };
        Self {
            pairs: weights
                .chunks(2)
                .map(|w| signed(w[0]) | signed(w[1]) << 16)
                .collect(),
            offset: m.reduce(weights.iter().sum::<u64>() << 15) as u32,
        }
    }
}

/// The conversions on one instruction set, whose vectors have 2 or 4 words.
pub(super) struct Converter<'a, V> {
    remainders: &'a Remainders,
    pub reducers: Vec<Reducer<V>>,
    /// Two batches for each digit of 32 bits, and two more.
    scratch: Vec<[Batch; 2]>,
    digits: Vec<u64>,
}

impl<'a, V: Simd> Converter<'a, V> {
    #[inline(always)]
    pub fn new(remainders: &'a Remainders) -> Self {
        let mut reducers = Vec::with_capacity(remainders.primes.len());
        for &m in &remainders.primes {
            reducers.push(Reducer::new(m));
        }
        let digits = vec![0; 2 * remainders.words];
        Self {
            remainders,
            reducers,
            scratch: vec![[Batch::default(); 2]; digits.len() + 1],
            digits,
        }
    }

    /// Gives each lane the residues of two entries, as signed halves below 9m/16 in size. An empty
    /// entry is zero. The batch for prime i goes to `batches[i * stride]`.
    #[inline(always)]
    pub fn split<'b>(
        &mut self,
        weights: &[Weights],
        entries: impl Fn(usize) -> [&'b [u64]; 2],
        batches: &mut [Batch],
        stride: usize,
    ) {
        const SIGNS: u64 = 0x8000_8000_8000_8000;
        let pairs = &mut self.scratch[..self.digits.len()];
        pairs.fill([[SIGNS; LANES / 2]; 2]);
        for lane in 0..LANES {
            for (half, entry) in entries(lane).into_iter().enumerate() {
                for ([low, high], word) in pairs.as_chunks_mut().0.iter_mut().zip(entry) {
                    cast_mut::<_, [u32; LANES]>(&mut low[half])[lane] = (word ^ SIGNS) as u32;
                    cast_mut::<_, [u32; LANES]>(&mut high[half])[lane] =
                        ((word ^ SIGNS) >> 32) as u32;
                }
            }
        }
        for (i, (reducer, weights)) in self.reducers.iter().zip(weights).enumerate() {
            for at in (0..LANES / 2).step_by(2 * V::WORDS) {
                let mut sums = [[V::splat32(weights.offset); 2]; 2];
                // A residue and 16 products of size at most 2¹⁵·m/2 stay below 2¹⁸·m + m < 2³¹. The
                // reducer then misses the quotient by less than 1/16.
                for (pairs, weights) in pairs.chunks(8).zip(weights.pairs.chunks(8)) {
                    for (pair, &weight) in pairs.iter().zip(weights) {
                        for (sums, digits) in sums.iter_mut().zip(pair) {
                            for (k, sum) in sums.iter_mut().enumerate() {
                                *sum = sum.add_dot16(
                                    V::load(&digits[at + k * V::WORDS..][..V::WORDS]),
                                    V::splat32(weight),
                                );
                            }
                        }
                    }
                    for sum in sums.as_flattened_mut() {
                        *sum = reducer.centre(*sum);
                    }
                }
                for (k, (low, high)) in sums[0].iter().zip(sums[1]).enumerate() {
                    let both = low
                        .and(V::splat32(0xffff))
                        .xor(high.mul_low32(V::splat32(1 << 16)));
                    both.store(&mut batches[i * stride][at + k * V::WORDS..][..V::WORDS]);
                }
            }
        }
    }

    /// Takes the yᵢ of up to `LANES` entries, a batch for each prime. Gives `finish` each of
    /// `entries` with Σ yᵢ·(M/mᵢ mod p) + t·(−M mod p), which is below 2²³·p. Each of its digits is
    /// below 2⁹·2¹³·2³² + 2⁹·2³², so it fits a word.
    ///
    /// Σ yᵢ·⌊2³²/mᵢ⌋/2³² is short of Σ yᵢ/mᵢ = t + x/M by less than 2⁹·2¹³/2³². So it is nearer than
    /// 1/4 to t, and rounds to it.
    #[inline(always)]
    pub fn join(&mut self, batches: &[Batch], entries: &mut [u64], finish: Finish) {
        let Remainders {
            words,
            cofactors,
            excess,
            ..
        } = self.remainders;
        for (sums, cofactors) in self.scratch.iter_mut().zip(cofactors) {
            for at in (0..LANES / 2).step_by(2 * V::WORDS) {
                // The low halves of the words, and the high ones.
                let mut registers = [[V::zero(); 2]; 2];
                for (batch, &digit) in batches.iter().zip(cofactors) {
                    for (k, [low, high]) in registers.iter_mut().enumerate() {
                        let both = V::load(&batch[at + k * V::WORDS..][..V::WORDS]);
                        *low = low.add64(both.mul_halves64(V::splat32(digit)));
                        *high = high.add64(both.down64().mul_halves64(V::splat32(digit)));
                    }
                }
                for (k, halves) in registers.into_iter().enumerate() {
                    for (half, sums) in halves.into_iter().zip(&mut *sums) {
                        half.store(&mut sums[at + k * V::WORDS..][..V::WORDS]);
                    }
                }
            }
        }
        for (lane, entry) in entries.chunks_exact_mut(*words).take(LANES).enumerate() {
            let half = (lane + usize::from(cfg!(target_endian = "big"))) % 2;
            let t = (self.scratch[2 * words][half][lane / 2] + (1 << 31)) >> 32;
            for ((digit, sums), &excess) in self.digits.iter_mut().zip(&self.scratch).zip(excess) {
                *digit = sums[half][lane / 2] + t * u64::from(excess);
            }
            finish(entry, &self.digits);
        }
    }
}
