//! Row operations over the extension fields that have tables.

use std::marker::PhantomData;

use super::tables::{ByteTables, Tables};
use crate::kernel::shared::Sign;
use crate::kernel::shared::bits::low_bits;
use crate::kernel::simd::combinations::{Packing, Strip};
use crate::kernel::simd::lanes::Lanes;
use crate::kernel::simd::tiles::Tile;
use crate::kernel::simd::{ByteMaps, Simd};

/// GF(2ᵏ) for k ≤ 8. Multiplying by an element is a linear map on the bits of a byte.
#[derive(Clone, Copy)]
pub(crate) struct Binary8<'a, V>(pub &'a ByteMaps, pub PhantomData<V>);

impl<V: Simd> Lanes for Binary8<'_, V> {
    type Vector = V;
    type Factor = u8;
    const BITS: usize = 8;

    #[inline(always)]
    fn factor(self, element: u64) -> u8 {
        element as u8
    }

    #[inline(always)]
    fn sub_scaled(self, target: V, factor: u8, source: V) -> V {
        target.xor(source.map8(self.0, factor))
    }
}

impl<V: Simd> Tile for Binary8<'_, V> {
    type Vector = V;
    type Left = u8;
    type Right = V;
    type Sum = V;
    const GROUP: usize = 1;
    const ROWS: usize = 8;

    #[inline(always)]
    fn depth(self) -> usize {
        256
    }

    #[inline(always)]
    fn empty(self) -> V {
        V::zero()
    }

    #[inline(always)]
    fn right(self, rows: [V; 4]) -> V {
        rows[0]
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut V, left: u8, right: &V) {
        *sum = self.sub_scaled(*sum, left, *right);
    }

    #[inline(always)]
    fn finish(self, target: V, _: Sign, sum: V) -> V {
        target.xor(sum)
    }
}

/// GF(4) = GF(2)\[x\]/(x² + x + 1) in tables of combinations, as the planes a and b of a + b·x.
pub(super) struct Four;

impl Packing for Four {
    const ORDER: usize = 4;
    const BITS: usize = 8;
    const GROUP: usize = 2;
    const TABLES: usize = 16;
    const VECTORS: usize = 8;
    const LEAST_ROWS: usize = 16;

    #[inline(always)]
    fn add<V: Simd>(a: Strip<V>, b: Strip<V>) -> Strip<V> {
        [a[0].xor(b[0]), a[1].xor(b[1])]
    }

    /// The elements 1, x and x + 1 = x² have the indices 1, 2 and 3, and x·(a + b·x) = b + (a + b)·x.
    #[inline(always)]
    fn multiple<V: Simd>(row: Strip<V>, c: usize, [a, b]: Strip<V>) -> Strip<V> {
        if c == 1 { row } else { [b, a.xor(b)] }
    }
}

/// GF(2ᵏ) for 8 < k ≤ 16, with a map for each byte of the factor, the source and the product.
#[derive(Clone, Copy)]
pub(crate) struct Binary16<'a, V>(pub &'a [ByteMaps; 8], pub PhantomData<V>);

impl<V: Simd> Lanes for Binary16<'_, V> {
    type Vector = V;
    type Factor = [u8; 2];
    const BITS: usize = 16;

    #[inline(always)]
    fn factor(self, element: u64) -> [u8; 2] {
        (element as u16).to_le_bytes()
    }

    #[inline(always)]
    fn sub_scaled(self, target: V, [low, high]: [u8; 2], source: V) -> V {
        let mut parts = [source; 4];
        for (k, part) in parts.iter_mut().enumerate() {
            *part = source
                .map8(&self.0[k], low)
                .xor(source.map8(&self.0[4 + k], high));
        }
        let from_low = parts[0].and(V::splat16(0xff)).xor(parts[1].up16());
        let from_high = parts[2].down16().xor(parts[3].and(V::splat16(0xff00)));
        target.xor(from_low).xor(from_high)
    }
}

/// A field of odd order below 2⁸, by its tables of products and differences.
impl<'a> Lanes for &'a ByteTables {
    type Vector = u64;
    type Factor = &'a [u8; 256];
    const BITS: usize = 8;

    #[inline(always)]
    fn factor(self, element: u64) -> Self::Factor {
        &self.products[usize::from(element as u8)]
    }

    #[inline(always)]
    fn sub_scaled(self, target: u64, multiples: Self::Factor, source: u64) -> u64 {
        let mut bytes = target.to_le_bytes();
        for (t, s) in bytes.iter_mut().zip(source.to_le_bytes()) {
            *t = self.differences[usize::from(*t)][usize::from(multiples[usize::from(s)])];
        }
        u64::from_le_bytes(bytes)
    }
}

/// Any other field, by its logarithms.
#[derive(Clone, Copy)]
pub(crate) struct Logarithms<'a, const BITS: usize>(pub &'a Tables);

impl<const BITS: usize> Lanes for Logarithms<'_, BITS> {
    type Vector = u64;
    /// The logarithm of the negative.
    type Factor = Option<usize>;
    const BITS: usize = BITS;

    #[inline(always)]
    fn factor(self, element: u64) -> Option<usize> {
        (element != 0).then(|| self.0.log(self.0.neg(element)))
    }

    #[inline(always)]
    fn sub_scaled(self, target: u64, factor: Option<usize>, source: u64) -> u64 {
        let Some(factor) = factor else { return target };
        (0..64 / BITS).fold(0, |word, k| {
            let [t, s] = [target, source].map(|word| word >> (k * BITS) & low_bits(BITS));
            let sum = if s == 0 {
                t
            } else {
                self.0.add_power(t, factor + self.0.log(s))
            };
            word | sum << (k * BITS)
        })
    }
}
