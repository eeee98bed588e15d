//! The products of matrices and of polynomials, modulo each small prime.
//!
//! One instruction multiplies two terms of a sum, so the sum goes in *steps* of two terms. A lane of
//! the left factor holds two neighbours in a row, and one of the right factor two in a column.

use std::ops::Range;

use super::conversions::Converter;
use super::{Batch, Finish, LANES, Remainders};
use crate::kernel::prime::Reducer;
use crate::kernel::shared::{Rows, RowsMut, blocks};
use crate::kernel::simd::{Simd, with_narrow_vector};

/// The steps between two reductions: 192·(9m/16)² + m < 2³¹ for m ≤ 5791. As m > 2¹¹, such a sum is
/// within the range of the reducer.
const STEPS: usize = 96;

/// The rows of the left factor that are converted together, and those that are summed together.
const BAND: usize = 64;
const TILE: usize = 4;

/// Entry j of a list, or nothing past its end.
#[inline(always)]
fn entry(list: &[u64], words: usize, j: usize) -> &[u64] {
    list.get(j * words..(j + 1) * words).unwrap_or(&[])
}

impl Remainders {
    /// The residues of a right factor: a batch for each strip of columns, each prime and each step.
    pub fn right_factor(&self, right: &Rows) -> Vec<Batch> {
        let (words, steps) = (self.words, right.rows.div_ceil(2));
        let strip = self.primes.len() * steps;
        let mut batches = vec![Batch::default(); right.width.div_ceil(LANES * words) * strip];
        with_narrow_vector!(V => {
            let mut converter = Converter::<V>::new(self);
            for (s, batches) in batches.chunks_exact_mut(strip).enumerate() {
                for step in 0..steps {
                    let rows = [2 * step, 2 * step + 1].map(|k| if k < right.rows { right.row(k) } else { &[] });
                    let entries = |lane| [entry(rows[0], words, s * LANES + lane), entry(rows[1], words, s * LANES + lane)];
                    converter.split(&self.weights[1], entries, &mut batches[step..], steps);
                }
            }
        });
        batches
    }

    /// The residues of the rows of a left factor: `length` batches for each row and each prime.
    fn left_factor(&self, left: &Rows, length: usize) -> Vec<Batch> {
        let (words, row) = (self.words, self.primes.len() * length);
        let mut batches = vec![Batch::default(); left.rows * row];
        with_narrow_vector!(V => {
            let mut converter = Converter::<V>::new(self);
            for (i, batches) in batches.chunks_exact_mut(row).enumerate() {
                for b in 0..length {
                    let list = &left.row(i)[2 * b * LANES * words..];
                    let entries = |lane| [entry(list, words, 2 * lane), entry(list, words, 2 * lane + 1)];
                    converter.split(&self.weights[0], entries, &mut batches[b..], length);
                }
            }
        });
        batches
    }

    /// Gives `finish` each entry of `target`, with an integer that is congruent to that entry of
    /// left·right.
    pub fn multiply(&self, target: &mut RowsMut, left: &Rows, right: &[Batch], finish: Finish) {
        let (primes, steps) = (self.primes.len(), (left.width / self.words).div_ceil(2));
        let length = steps.div_ceil(LANES);
        let mut products = vec![Batch::default(); left.rows.min(BAND) * primes];
        for band in blocks(0..left.rows, BAND) {
            let lefts = self.left_factor(&left.part(band.clone(), 0..left.width), length);
            let row = |i: usize, prime: usize| {
                bytemuck::cast_slice(&lefts[(i * primes + prime) * length..][..length])
            };
            with_narrow_vector!(V => {
                let mut converter = Converter::<V>::new(self);
                for (s, strip) in right.chunks_exact(primes * steps).enumerate() {
                    for (prime, (panel, &reducer)) in strip.chunks_exact(steps).zip(&converter.reducers).enumerate() {
                        let panel = |steps: Range<usize>| panel[steps].iter().map(|batch| &batch[..]);
                        let whole = band.len() / TILE * TILE;
                        for first in (0..whole).step_by(TILE) {
                            let rows: [&[u32]; TILE] = std::array::from_fn(|i| row(first + i, prime));
                            for (i, sum) in sums(reducer, rows, panel, 0..steps).into_iter().enumerate() {
                                products[(first + i) * primes + prime] = sum;
                            }
                        }
                        for i in whole..band.len() {
                            [products[i * primes + prime]] = sums(reducer, [row(i, prime)], panel, 0..steps);
                        }
                    }
                    for (i, products) in band.clone().zip(products.chunks_exact(primes)) {
                        converter.join(products, &mut target.row_mut(i)[s * LANES * self.words..], finish);
                    }
                }
            });
        }
    }

    /// The same for the coefficients of a product of polynomials. It is the row a times the matrix
    /// whose rows are shifts of b, so each step reads one list of residues at another place.
    pub fn convolve(&self, target: &mut [u64], a: &[u64], b: &[u64], finish: Finish) {
        let (words, steps, terms) = (
            self.words,
            (a.len() / self.words).div_ceil(2),
            b.len() / self.words,
        );
        let lefts = self.left_factor(&Rows::new(a, 1, a.len()), steps.div_ceil(LANES));
        // Lane `LANES` + t holds bₜ and bₜ₋₁, with zeros all around.
        let length = terms / LANES + 3;
        let mut shifts = vec![Batch::default(); self.primes.len() * length];
        let mut products = vec![Batch::default(); self.primes.len()];
        with_narrow_vector!(V => {
            let mut converter = Converter::<V>::new(self);
            for batch in 0..=terms / LANES {
                let entries = |lane| match batch * LANES + lane {
                    0 => [entry(b, words, 0), &[]],
                    t => [entry(b, words, t), entry(b, words, t - 1)],
                };
                converter.split(&self.weights[1], entries, &mut shifts[batch + 1..], length);
            }
            for (strip, entries) in target.chunks_mut(LANES * words).enumerate() {
                // The steps s at which some coefficient k of the strip has 0 ≤ k − 2s ≤ terms.
                let (first, origin) = (strip * LANES, (strip + 1) * LANES / 2);
                let used = first.saturating_sub(terms).div_ceil(2)..steps.min(origin);
                let factors = lefts.chunks_exact(steps.div_ceil(LANES)).zip(shifts.chunks_exact(length));
                for ((product, &reducer), (row, shifts)) in products.iter_mut().zip(&converter.reducers).zip(factors) {
                    let panel = |steps: Range<usize>| {
                        let words = origin + 1 - steps.end..origin - steps.start + LANES / 2;
                        shifts.as_flattened()[words].windows(LANES / 2).rev()
                    };
                    [*product] = sums(reducer, [bytemuck::cast_slice(row)], panel, used.clone());
                }
                converter.join(&products, entries, finish);
            }
        });
    }
}

/// For each of M rows, the residues of Σ row[s]·(the batch of `panel` for s), over the steps s.
#[inline(always)]
fn sums<'a, V: Simd, const M: usize, I: Iterator<Item = &'a [u64]>>(
    reducer: Reducer<V>,
    rows: [&[u32]; M],
    panel: impl Fn(Range<usize>) -> I,
    steps: Range<usize>,
) -> [Batch; M] {
    let mut batches = [Batch::default(); M];
    for at in (0..LANES / 2).step_by(2 * V::WORDS) {
        let mut sums = [[V::zero(); 2]; M];
        for steps in blocks(steps.clone(), STEPS) {
            let mut lefts = rows;
            for left in &mut lefts {
                *left = &left[steps.start..][..steps.len()];
            }
            for (s, batch) in (0..steps.len()).zip(panel(steps)) {
                let right = [
                    V::load(&batch[at..][..V::WORDS]),
                    V::load(&batch[at + V::WORDS..][..V::WORDS]),
                ];
                for (sums, left) in sums.iter_mut().zip(lefts) {
                    for (sum, right) in sums.iter_mut().zip(right) {
                        *sum = sum.add_dot16(V::splat32(left[s]), right);
                    }
                }
            }
            for sum in sums.as_flattened_mut() {
                *sum = reducer.reduce(*sum);
            }
        }
        for (batch, sums) in batches.iter_mut().zip(sums) {
            for (k, sum) in sums.into_iter().enumerate() {
                sum.store(&mut batch[at + k * V::WORDS..][..V::WORDS]);
            }
        }
    }
    batches
}
