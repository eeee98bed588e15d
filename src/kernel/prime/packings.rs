//! GF(2), GF(3), GF(5) and GF(7) in tables of combinations.

use crate::kernel::simd::Simd;
use crate::kernel::simd::combinations::{Packing, Strip};

/// GF(2), as it is stored.
pub(super) struct Two;

impl Packing for Two {
    const ORDER: usize = 2;
    const BITS: usize = 1;
    const GROUP: usize = 4;
    const TABLES: usize = 16;
    const VECTORS: usize = 2;
    const LEAST_ROWS: usize = 128;

    #[inline(always)]
    fn add<V: Simd>(a: Strip<V>, b: Strip<V>) -> Strip<V> {
        [a[0].xor(b[0]), a[1].xor(b[1])]
    }

    #[inline(always)]
    fn pack<V: Simd>(vector: impl Fn(usize) -> V) -> Strip<V> {
        [vector(0), vector(1)]
    }

    #[inline(always)]
    fn unpack<V: Simd>(strip: &mut Strip<V>, k: usize) -> V {
        strip[k]
    }
}

/// GF(3), in two planes: where an entry is 1, and where it is 2.
pub(super) struct Three;

impl Packing for Three {
    const ORDER: usize = 3;
    const BITS: usize = 8;
    const GROUP: usize = 4;
    const TABLES: usize = 4;
    const VECTORS: usize = 8;
    const LEAST_ROWS: usize = 24;

    /// Where the terms differ, `differ` is set, and the sum is 1 if neither is 2. Where they are
    /// equal, the sum is their negative.
    #[inline(always)]
    fn add<V: Simd>([a1, a2]: Strip<V>, [b1, b2]: Strip<V>) -> Strip<V> {
        let differ = a1.or(b2).xor(a2.or(b1));
        [a2.or(b2).xor(differ), a1.or(b1).xor(differ)]
    }
}

/// GF(5) or GF(7), with an entry in each half of a byte. The entries of a table are reduced, and
/// those of a running sum are below 2p.
pub(super) struct Nibbles<const P: usize>;

impl<const P: usize> Nibbles<P> {
    /// So many reduced entries sum to at most 15.
    const TERMS: usize = 15 / (P - 1);

    /// Subtracts a multiple of p from each byte that is at least as large. From any other the
    /// difference wraps around, to more than the byte.
    #[inline(always)]
    fn subtract<V: Simd>(bytes: V, multiple: usize) -> V {
        bytes.min8(bytes.sub8(V::splat16(0x0101 * (multiple * P) as u16)))
    }
}

impl<const P: usize> Packing for Nibbles<P> {
    const ORDER: usize = P;
    const BITS: usize = 8;
    const GROUP: usize = 2;
    const TABLES: usize = if P == 5 { 16 } else { 8 };
    const VECTORS: usize = 4;
    const LEAST_ROWS: usize = 2 * P * P;

    /// A sum is at most 2p − 2. Adding 8 − p keeps it below 16, and sets its top bit exactly if it
    /// is p or more. That bit, moved to the bottom, times p is what to subtract.
    #[inline(always)]
    fn add<V: Simd>(mut a: Strip<V>, b: Strip<V>) -> Strip<V> {
        for (a, b) in a.iter_mut().zip(b) {
            let sum = a.add64(b);
            let large = sum
                .add64(V::splat16(0x1111 * (8 - P as u16)))
                .and(V::splat16(0x8888));
            *a = sum.sub16(
                large
                    .mul_high16(V::splat16(1 << 13))
                    .mul_low16(V::splat16(P as u16)),
            );
        }
        a
    }

    /// A few terms at a time are added as they are, and then spread over two vectors of bytes. For
    /// p = 5 the first batch is the sum and one term, at most 9 + 4, and the bytes reach 13 + 5·12.
    /// For p = 7 it is the sum alone, and they reach 13 + 4·12. Both are below 16p.
    #[inline(always)]
    fn sum<V: Simd>(mut sum: Strip<V>, term: impl Fn(usize) -> Strip<V>) -> Strip<V> {
        let first = Self::TABLES % Self::TERMS;
        for t in 0..first {
            sum = add_unreduced(sum, term(t));
        }
        let mut bytes = [split_nibbles(sum[0]), split_nibbles(sum[1])];
        for batch in 0..Self::TABLES / Self::TERMS {
            let start = first + batch * Self::TERMS;
            let mut terms = term(start);
            for t in 1..Self::TERMS {
                terms = add_unreduced(terms, term(start + t));
            }
            bytes = [
                add_unreduced(bytes[0], split_nibbles(terms[0])),
                add_unreduced(bytes[1], split_nibbles(terms[1])),
            ];
        }
        for (sum, mut bytes) in sum.iter_mut().zip(bytes) {
            for half in &mut bytes {
                *half = Self::subtract(Self::subtract(Self::subtract(*half, 8), 4), 2);
            }
            *sum = join_nibbles(bytes);
        }
        sum
    }

    #[inline(always)]
    fn pack<V: Simd>(vector: impl Fn(usize) -> V) -> Strip<V> {
        [
            join_nibbles([vector(0), vector(1)]),
            join_nibbles([vector(2), vector(3)]),
        ]
    }

    #[inline(always)]
    fn unpack<V: Simd>(strip: &mut Strip<V>, k: usize) -> V {
        Self::subtract(split_nibbles(strip[k / 2])[k % 2], 1)
    }
}

#[inline(always)]
fn add_unreduced<V: Simd>(a: [V; 2], b: [V; 2]) -> [V; 2] {
    [a[0].add64(b[0]), a[1].add64(b[1])]
}

/// The lower halves of the bytes, and the upper ones.
#[inline(always)]
fn split_nibbles<V: Simd>(nibbles: V) -> [V; 2] {
    let (mask, upper) = (V::splat16(0x0f0f), nibbles.mul_high16(V::splat16(1 << 12)));
    [nibbles.and(mask), upper.and(mask)]
}

#[inline(always)]
fn join_nibbles<V: Simd>([low, high]: [V; 2]) -> V {
    low.xor(high.mul_low16(V::splat16(16)))
}
