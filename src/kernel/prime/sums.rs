//! Sums of products modulo an odd prime below 2¹⁶, reduced only when they are about to overflow.

use super::modulus::Modulus;
use super::residues::{Residues8, Residues16};
use crate::kernel::shared::Sign;
use crate::kernel::simd::Simd;
use crate::kernel::simd::tiles::{Tile, rows_of_four};

/// Takes signed lanes s of 32 bits with |s| ≤ 2²⁰·p to their residues in 0..p, for p < 2¹⁶.
///
/// The quotient s/p is estimated in single precision, where one rounding has a relative error of
/// at most 2⁻²⁴. There are three: of s, of 1/p and of their product. As |s/p| ≤ 2²⁰, the estimate
/// is off by less than 4·2⁻²⁴·2²⁰ = 1/4, and the nearest integer t by less than 3/4. So
/// −p < s − t·p < p, which is computed exactly modulo 2³².
#[derive(Clone, Copy)]
pub(crate) struct Reducer<V> {
    p: V,
    reciprocal: f32,
}

impl<V: Simd> Reducer<V> {
    #[inline(always)]
    pub fn new(modulus: Modulus) -> Self {
        let p = modulus.get() as u32;
        Self {
            p: V::splat32(p),
            reciprocal: 1.0 / p as f32,
        }
    }

    /// s − t·p, which may be negative.
    #[inline(always)]
    pub fn centre(self, sum: V) -> V {
        sum.sub32(sum.scale32(self.reciprocal).mul_low32(self.p))
    }

    #[inline(always)]
    pub fn reduce(self, sum: V) -> V {
        let rest = self.centre(sum);
        // Read as unsigned, a negative rest is larger than rest + p, and any other is smaller.
        rest.min32(rest.add32(self.p))
    }

    /// The residues of both vectors, in lanes of 16 bits.
    #[inline(always)]
    fn narrow(self, low: V, high: V) -> V {
        self.reduce(low).narrow32(self.reduce(high))
    }
}

impl<V: Simd> Tile for Residues8<V> {
    type Vector = V;
    type Left = u32;
    type Right = [V; 4];
    type Sum = [V; 4];
    const GROUP: usize = 4;
    const ROWS: usize = rows_of_four::<V>();

    /// A left entry is below p and a right one at most 128 in size, so |sum| ≤ 2¹⁷·p < 2²⁵, which
    /// `Reducer` takes.
    #[inline(always)]
    fn depth(self) -> usize {
        1024
    }

    #[inline(always)]
    fn empty(self) -> [V; 4] {
        [V::zero(); 4]
    }

    #[inline(always)]
    fn right(self, mut rows: [V; 4]) -> [V; 4] {
        if self.modulus.get() > 128 {
            for row in &mut rows {
                *row = row.signed8(self.p);
            }
        }
        let (upper, lower) = (rows[0].interleave8(rows[1]), rows[2].interleave8(rows[3]));
        let ([a, b], [c, d]) = (
            upper[0].interleave16(lower[0]),
            upper[1].interleave16(lower[1]),
        );
        [a, b, c, d]
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut [V; 4], left: u32, right: &[V; 4]) {
        for k in 0..4 {
            sum[k] = sum[k].add_dot8(V::splat32(left), right[k]);
        }
    }

    #[inline(always)]
    fn finish(self, target: V, sign: Sign, [a, b, c, d]: [V; 4]) -> V {
        let reducer = Reducer::new(self.modulus);
        let sum = reducer.narrow(a, b).narrow16(reducer.narrow(c, d));
        target.sub_mod8(sign.choose(self.p.sub8(sum), sum), self.p)
    }
}

/// The largest prime for which 32 products fit in 16 bits: 32·42² < 2¹⁶ < 32·46².
pub(crate) const TINY_LIMIT: u64 = 43;

/// For primes up to `TINY_LIMIT`: sums of 16 bits, so that a vector holds twice as many.
#[derive(Clone, Copy)]
pub(crate) struct Tiny<V>(pub Residues8<V>);

impl<V: Simd> Tile for Tiny<V> {
    type Vector = V;
    type Left = u16;
    type Right = [V; 2];
    /// The negative of the sum.
    type Sum = [V; 2];
    const GROUP: usize = 2;
    const ROWS: usize = 4;

    #[inline(always)]
    fn depth(self) -> usize {
        let largest = self.0.modulus.get() as u16 - 1;
        (u16::MAX / (largest * largest)).min(512) as usize / 16 * 16
    }

    #[inline(always)]
    fn empty(self) -> [V; 2] {
        [V::zero(); 2]
    }

    #[inline(always)]
    fn right(self, rows: [V; 4]) -> [V; 2] {
        rows[0].interleave8(rows[1])
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut [V; 2], left: u16, right: &[V; 2]) {
        for k in 0..2 {
            sum[k] = sum[k].sub_dot8(V::splat16(left), right[k]);
        }
    }

    #[inline(always)]
    fn finish(self, target: V, sign: Sign, mut sums: [V; 2]) -> V {
        let Residues8 { modulus, p } = self.0;
        for sum in &mut sums {
            // ⌊2¹⁶/p⌋ is short of 2¹⁶/p by less than 1, and the value is below 2¹⁶. So the quotient
            // is short by at most one, and the rest is below 2p ≤ 86, which fits a byte.
            let value = V::zero().sub16(*sum);
            let quotient = value.mul_high16(V::splat16(modulus.fraction16(1)));
            *sum = value.sub16(quotient.mul_low16(V::splat16(modulus.get() as u16)));
        }
        let sum = sums[0].narrow16(sums[1]).sub_mod8(p, p);
        target.sub_mod8(sign.choose(p.sub8(sum), sum), p)
    }
}

/// The largest modulus for which 32 products fit in 32 bits: 32·11,585² < 2³² < 32·11,586².
pub(crate) const UNSPLIT_LIMIT: u64 = 11_585;

/// For primes up to `UNSPLIT_LIMIT`.
impl<V: Simd> Tile for Residues16<V> {
    type Vector = V;
    type Left = u32;
    type Right = [V; 2];
    type Sum = [V; 2];
    const GROUP: usize = 2;
    const ROWS: usize = V::REGISTERS / 4;

    #[inline(always)]
    fn depth(self) -> usize {
        let p = self.modulus.get() as u32;
        (u32::MAX / (p * p)).min(512) as usize / 16 * 16
    }

    /// The products add up to less than depth·p² < 2³². Starting from minus half of that, a multiple
    /// of p, the sum stays below 2³¹ in size, and below 256·p² ≤ 2²⁰·p if p ≤ 2¹². For larger p,
    /// 2³¹ < 2²⁰·p. So `Reducer` takes it.
    #[inline(always)]
    fn empty(self) -> [V; 2] {
        let p = self.modulus.get() as u32;
        [V::splat32((self.depth() as u32 / 2 * p * p).wrapping_neg()); 2]
    }

    #[inline(always)]
    fn right(self, rows: [V; 4]) -> [V; 2] {
        rows[0].interleave16(rows[1])
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut [V; 2], left: u32, right: &[V; 2]) {
        for k in 0..2 {
            sum[k] = sum[k].add_dot16(V::splat32(left), right[k]);
        }
    }

    #[inline(always)]
    fn finish(self, target: V, sign: Sign, [low, high]: [V; 2]) -> V {
        let sum = Reducer::new(self.modulus).narrow(low, high);
        target.sub_mod16(sign.choose(self.p.sub16(sum), sum), self.p)
    }
}

/// For the other primes below 2¹⁶: the two bytes of the right entries are summed apart.
#[derive(Clone, Copy)]
pub(crate) struct Split<V>(pub Residues16<V>);

impl<V: Simd> Tile for Split<V> {
    type Vector = V;
    type Left = u32;
    type Right = [V; 4];
    type Sum = [V; 4];
    const GROUP: usize = 2;
    const ROWS: usize = rows_of_four::<V>();

    /// A signed left entry is at most 2¹⁵ in size and a byte is below 2⁸, so a product is below
    /// 2²³. `finish` adds 256 times a residue, which is below 2²⁴. The sum is then below
    /// 242·2²³ < 2³¹ < 2²⁰·p in size, which `Reducer` takes.
    #[inline(always)]
    fn depth(self) -> usize {
        240
    }

    #[inline(always)]
    fn empty(self) -> [V; 4] {
        [V::zero(); 4]
    }

    #[inline(always)]
    fn right(self, rows: [V; 4]) -> [V; 4] {
        let ([a, b], low_bytes) = (self.0.right(rows), V::splat16(0xff));
        [a.and(low_bytes), b.and(low_bytes), a.down16(), b.down16()]
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut [V; 4], left: u32, right: &[V; 4]) {
        let left = V::splat32(left).signed16(self.0.p);
        for k in 0..4 {
            sum[k] = sum[k].add_dot16(left, right[k]);
        }
    }

    #[inline(always)]
    fn finish(self, target: V, sign: Sign, [a, b, high_a, high_b]: [V; 4]) -> V {
        let (reducer, byte) = (Reducer::new(self.0.modulus), V::splat32(256));
        let a = a.add32(reducer.reduce(high_a).mul_low32(byte));
        let b = b.add32(reducer.reduce(high_b).mul_low32(byte));
        self.0.finish(target, sign, [a, b])
    }
}
