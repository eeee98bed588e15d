//! GF(3): row operations without products, and elimination on two planes of bits, which say where
//! an entry is 1 and where it is 2.

use std::array::from_fn;
use std::marker::PhantomData;

use crate::kernel::shared::bits::bits_as_bytes;
use crate::kernel::shared::{Pivot, RowsMut, blocks};
use crate::kernel::simd::Simd;
use crate::kernel::simd::lanes::Lanes;

/// Residues modulo 3 in bytes, where every factor is 0 or ±1.
#[derive(Clone, Copy)]
pub(crate) struct Signs<V>(pub PhantomData<V>);

impl<V: Simd> Lanes for Signs<V> {
    type Vector = V;
    /// The bits of an entry that stay, and those that are flipped.
    type Factor = [V; 2];
    const BITS: usize = 8;

    #[inline(always)]
    fn factor(self, element: u64) -> [V; 2] {
        let mask = |is_set| V::splat16(if is_set { 0x0303 } else { 0 });
        [mask(element != 0), mask(element == 2)]
    }

    /// Flipping both bits turns s into 3 − s. That may be 3, which the difference takes as 0.
    #[inline(always)]
    fn sub_scaled(self, target: V, [kept, flipped]: [V; 2], source: V) -> V {
        target.sub_mod8(source.and(kept).xor(flipped), V::splat16(0x0303))
    }
}

/// Both planes of 256 columns.
type Chunk = [[u64; 4]; 2];

const ZERO: Chunk = [[0; 4]; 2];
const LOW_BITS: u64 = 0x0101_0101_0101_0101;

/// `lanes::eliminate`, for rows of residues modulo 3 in bytes.
#[inline(always)]
pub(crate) fn eliminate(rows: &mut RowsMut, cols: usize, pivots: &mut [Pivot]) {
    // The chunks of one strip of columns lie together, so that the inner loops run down the rows.
    let (height, strips) = (rows.rows, blocks(0..rows.width, 32));
    let mut sliced = Vec::with_capacity(height * rows.width.div_ceil(32));
    for words in strips.clone() {
        sliced.extend((0..height).map(|i| slice(&rows.row(i)[words.clone()])));
    }
    let mut entries = vec![0; height];
    for (i, pivot) in pivots.iter_mut().enumerate() {
        let mut row = sliced[i..].iter().step_by(height).enumerate();
        let col = row.find_map(|(strip, chunk)| Some(256 * strip + leading(chunk)?));
        let Some(col) = col.filter(|&col| col < cols) else {
            continue;
        };
        pivot.col = col;
        let (rest, word, bit) = (&mut sliced[col / 256 * height..], col / 64 % 4, col % 64);
        for (entry, [ones, twos]) in entries.iter_mut().zip(&*rest) {
            *entry = (ones[word] >> bit & 1) | (twos[word] >> bit & 1) << 1;
        }
        for strip in rest.chunks_exact_mut(height) {
            let [mut ones, mut twos] = strip[i];
            if entries[i] == 2 {
                (ones, twos) = (twos, ones);
            }
            if [ones, twos] == ZERO {
                continue;
            }
            // What clears each entry when it is added.
            let multiples = [ZERO, [twos, ones], [ones, twos], ZERO];
            for (chunk, &entry) in strip.iter_mut().zip(&entries) {
                *chunk = sum(chunk, &multiples[entry as usize % 4]);
            }
            strip[i] = [ones, twos];
        }
    }
    for (words, strip) in strips.zip(sliced.chunks_exact(height)) {
        for (i, chunk) in strip.iter().enumerate() {
            unslice(chunk, &mut rows.row_mut(i)[words.clone()]);
        }
    }
}

#[inline(always)]
fn sum([a1, a2]: &Chunk, [b1, b2]: &Chunk) -> Chunk {
    let differ: [u64; 4] = from_fn(|k| (a1[k] | b2[k]) ^ (a2[k] | b1[k]));
    [
        from_fn(|k| (a2[k] | b2[k]) ^ differ[k]),
        from_fn(|k| (a1[k] | b1[k]) ^ differ[k]),
    ]
}

#[inline(always)]
fn leading([ones, twos]: &Chunk) -> Option<usize> {
    let k = (0..4).find(|&k| ones[k] | twos[k] != 0)?;
    Some(64 * k + (ones[k] | twos[k]).trailing_zeros() as usize)
}

#[inline(always)]
fn slice(words: &[u64]) -> Chunk {
    // The product moves the low bit of each byte into the top byte.
    let byte = |word: u64| (word & LOW_BITS).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let mut chunk = ZERO;
    for (k, eight) in words.chunks(8).enumerate() {
        (chunk[0][k], chunk[1][k]) = eight.iter().rfold((0, 0), |(ones, twos), &word| {
            (ones << 8 | byte(word), twos << 8 | byte(word >> 1))
        });
    }
    chunk
}

#[inline(always)]
fn unslice([ones, twos]: &Chunk, words: &mut [u64]) {
    let spread = |bits: u64| bits_as_bytes(bits as u8);
    for (k, eight) in words.chunks_mut(8).enumerate() {
        for (j, word) in eight.iter_mut().enumerate() {
            *word = spread(ones[k] >> (8 * j)) | spread(twos[k] >> (8 * j)) << 1;
        }
    }
}
