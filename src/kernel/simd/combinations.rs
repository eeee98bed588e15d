//! Large products over tiny fields, by the method of the Four Russians.
//!
//! All linear combinations of a *group* of a few rows of the right factor are tabulated, so that one
//! look-up and one sum do the work of the whole group. The tables hold one *strip* of columns, packed
//! into two vectors. One *pass* over the rows of the target uses as many tables as the L1 cache holds.

use super::tiles::Product;
use super::vector::Simd;
use crate::kernel::shared::bits::{is_zero, low_bits};
use crate::kernel::shared::{Rows, Sign, blocks};

/// The rows of the target that share the tables. Their sums stay in the L2 cache.
const BAND: usize = 2048;

/// The rows of the right factor for which the places in the tables are computed at a time.
const DEPTH: usize = 2048;

/// One strip of one row, packed.
pub(crate) type Strip<V> = [V; 2];

/// How the rows over one field are packed and added.
pub(crate) trait Packing {
    const ORDER: usize;
    /// The width of an entry in a matrix: 1 or 8.
    const BITS: usize;
    /// The rows in a group: 2 or 4. A table has at most 256 combinations.
    const GROUP: usize;
    /// The tables in a pass: at most 16, for whole words of the left factor.
    const TABLES: usize;
    /// The vectors of a row that a strip holds: 8 if bytes become planes of bits.
    const VECTORS: usize;
    /// From this many rows on, the tables pay for themselves if the strips are full.
    const LEAST_ROWS: usize;

    /// a + b.
    fn add<V: Simd>(a: Strip<V>, b: Strip<V>) -> Strip<V>;

    /// Adds one term from each table to a running sum.
    #[inline(always)]
    fn sum<V: Simd>(mut sum: Strip<V>, term: impl Fn(usize) -> Strip<V>) -> Strip<V> {
        for t in 0..Self::TABLES {
            sum = Self::add(sum, term(t));
        }
        sum
    }

    /// The multiple of a row by the element of index c > 0, given that by the one before.
    #[inline(always)]
    fn multiple<V: Simd>(row: Strip<V>, _c: usize, previous: Strip<V>) -> Strip<V> {
        Self::add(previous, row)
    }

    /// The strip of these vectors, by default as planes. Bit k of each byte comes from vector k. The
    /// first plane takes bit 0 of the entries, and the second bit 1. The order of the columns does not
    /// matter, as `unpack` undoes it.
    #[inline(always)]
    fn pack<V: Simd>(vector: impl Fn(usize) -> V) -> Strip<V> {
        let (mut planes, ones) = ([V::zero(); 2], V::splat16(0x0101));
        for k in (0..8).rev() {
            let entries = vector(k);
            for (plane, bits) in planes.iter_mut().zip([entries, entries.halve64()]) {
                *plane = plane.add64(*plane).xor(bits.and(ones));
            }
        }
        planes
    }

    /// Vector k of a running sum. It is called for each k in turn, and may use up the strip.
    #[inline(always)]
    fn unpack<V: Simd>(strip: &mut Strip<V>, _k: usize) -> V {
        let ones = V::splat16(0x0101);
        let (low, high) = (strip[0].and(ones), strip[1].and(ones));
        *strip = [strip[0].halve64(), strip[1].halve64()];
        low.xor(high.add64(high))
    }
}

#[inline(always)]
fn pack<P: Packing, V: Simd>(words: &[u64]) -> Strip<V> {
    // Past the end a vector is zero. A masked load of nothing is slow on some processors.
    P::pack(
        #[inline(always)]
        |k| match words.get(k * V::WORDS..) {
            Some(words @ [_, ..]) => V::load(words),
            _ => V::zero(),
        },
    )
}

#[inline(always)]
fn unpack<P: Packing, V: Simd>(mut strip: Strip<V>, words: &mut [u64]) {
    for k in 0..P::VECTORS {
        if let Some(words) = words.get_mut(k * V::WORDS..) {
            P::unpack(&mut strip, k).store(words);
        }
    }
}

/// For each group that one word of the left factor meets, the number with its entries as digits.
#[inline(always)]
fn places_of_word<P: Packing>(mut word: u64, places: &mut [u8]) {
    if P::BITS == 8 {
        // Neighbours are joined in pairs, and then the pairs in fours.
        const BYTES: u64 = 0x00ff_00ff_00ff_00ff;
        word = (word & BYTES) + (word >> 8 & BYTES) * P::ORDER as u64;
        if P::GROUP == 4 {
            word += (word >> 16) * (P::ORDER * P::ORDER) as u64;
        }
    }
    for (g, place) in places.iter_mut().enumerate() {
        *place = (word >> (g * P::GROUP * P::BITS) & low_bits(P::GROUP * P::BITS)) as u8;
    }
}

/// Fills a table whose first combination is zero, with the given sign.
#[inline(always)]
fn tabulate<P: Packing, V: Simd>(table: &mut [Strip<V>], sign: Sign, group: &Rows) {
    let mut size = 1;
    for k in 0..group.rows.min(P::GROUP) {
        let (row, mut multiple) = (pack::<P, V>(group.row(k)), [V::zero(); 2]);
        let (known, new) = table.split_at_mut(size);
        for c in 1..P::ORDER {
            multiple = P::multiple(row, c, multiple);
            let digit = if sign == Sign::Minus && P::ORDER % 2 == 1 {
                P::ORDER - c
            } else {
                c
            };
            for (new, &known) in new[(digit - 1) * size..].iter_mut().zip(&*known) {
                *new = P::add(known, multiple);
            }
        }
        size *= P::ORDER;
    }
}

/// Starts on a cache line, so that no look-up needs two.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Aligned<T>(T);

impl Product<'_, '_> {
    /// Whether `by_combinations` is faster than tiles.
    #[inline]
    pub fn suits<P: Packing>(&self) -> bool {
        let (rows, width, strip) = (self.left.rows, self.right.width, 4 * P::VECTORS);
        rows >= P::LEAST_ROWS
            && width >= 6
            && self.right.rows >= P::GROUP * P::TABLES
            && rows * width >= P::LEAST_ROWS * width.next_multiple_of(strip)
    }

    #[inline(always)]
    pub fn by_combinations<P: Packing, V: Simd>(&mut self) {
        let (left, right, size) = (self.left, self.right, P::ORDER.pow(P::GROUP as u32));
        let (pass_rows, per_word) = (P::GROUP * P::TABLES, 64 / P::BITS / P::GROUP);
        // With this much room, no byte can point past the end.
        let mut tables = Aligned([[V::zero(); 2]; 640]);
        let (mut places, mut sums) = (Vec::new(), Vec::new());
        for band in blocks(0..left.rows, left.rows.div_ceil(left.rows.div_ceil(BAND))) {
            for depths in blocks(0..right.rows, DEPTH) {
                // For each pass and each row, its place in each table.
                let passes = blocks(depths.clone(), pass_rows);
                places.clear();
                places.resize(depths.len().div_ceil(pass_rows) * band.len() * P::TABLES, 0);
                for (i, row) in band.clone().enumerate() {
                    let words = &left.row(row)
                        [depths.start * P::BITS / 64..(depths.end * P::BITS).div_ceil(64)];
                    for (pass, words) in words.chunks(P::TABLES / per_word).enumerate() {
                        let places =
                            &mut places[(pass * band.len() + i) * P::TABLES..][..P::TABLES];
                        for (places, &word) in places.chunks_exact_mut(per_word).zip(words) {
                            places_of_word::<P>(word, places);
                        }
                    }
                }
                for words in blocks(0..right.width, P::VECTORS * V::WORDS) {
                    sums.clear();
                    for i in band.clone() {
                        sums.push(pack::<P, V>(&self.target.row(i)[words.clone()]));
                    }
                    for (rows, places) in passes
                        .clone()
                        .zip(places.chunks_exact(band.len() * P::TABLES))
                    {
                        let strip = right.part(rows, words.clone());
                        if places.iter().all(|&place| place == 0)
                            || (0..strip.rows).all(|k| is_zero(strip.row(k)))
                        {
                            continue;
                        }
                        for (table, group) in tables
                            .0
                            .chunks_exact_mut(size)
                            .zip(blocks(0..strip.rows, P::GROUP))
                        {
                            tabulate::<P, V>(table, self.sign, &strip.part(group, 0..strip.width));
                        }
                        for (sum, places) in sums.iter_mut().zip(places.chunks_exact(P::TABLES)) {
                            *sum = P::sum(
                                *sum,
                                #[inline(always)]
                                |t| tables.0[t * size + usize::from(places[t])],
                            );
                        }
                    }
                    for (i, &sum) in band.clone().zip(&sums) {
                        unpack::<P, V>(sum, &mut self.target.row_mut(i)[words.clone()]);
                    }
                }
            }
        }
    }
}
