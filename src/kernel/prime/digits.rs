//! Sums of products modulo a prime above 2¹⁶, in three digits of the width of an entry.
//!
//! With entries of w bits a product is below 2²ʷ, so a sum of up to 2ʷ of them fits three digits.
//! It is reduced by one row operation for each digit, whose factor is the value of its place.

use super::modulus::Modulus;
use super::residues::{Residues32, Residues64};
use crate::kernel::shared::Sign;
use crate::kernel::simd::Simd;
use crate::kernel::simd::lanes::Lanes;
use crate::kernel::simd::tiles::{Tile, rows_of_four};

#[derive(Clone, Copy)]
pub(crate) struct Digits<L: Lanes> {
    lanes: L,
    /// The values of the three places, with the sign that `Lanes::sub_scaled` needs.
    places: [L::Factor; 3],
}

impl<L: Lanes> Digits<L> {
    #[inline(always)]
    pub fn new(lanes: L, p: Modulus, sign: Sign) -> Self {
        let base = p.add(p.reduce(u64::MAX >> (64 - L::BITS)), 1);
        let unit = sign.choose(p.get() - 1, 1);
        let middle = sign.choose(p.get() - base, base);
        let top = p.mul(middle, base);
        Self {
            lanes,
            places: [lanes.factor(unit), lanes.factor(middle), lanes.factor(top)],
        }
    }

    #[inline(always)]
    fn add_to(self, mut target: L::Vector, digits: [L::Vector; 3]) -> L::Vector {
        for (k, &digit) in digits.iter().enumerate() {
            target = self.lanes.sub_scaled(target, self.places[k], digit);
        }
        target
    }
}

impl<V: Simd> Tile for Digits<Residues32<V>> {
    type Vector = V;
    type Left = u32;
    /// The even entries and the odd ones.
    type Right = [V; 2];
    /// For each of the two, the sum modulo 2⁶⁴ and the sum of the high halves.
    type Sum = [[V; 2]; 2];
    const GROUP: usize = 1;
    const ROWS: usize = rows_of_four::<V>();

    /// The high halves sum to less than 2⁴⁰, and so do the low ones, which `finish` recovers from
    /// the wrapped sum. The limit is set by the cache.
    #[inline(always)]
    fn depth(self) -> usize {
        256
    }

    #[inline(always)]
    fn empty(self) -> Self::Sum {
        [[V::zero(); 2]; 2]
    }

    #[inline(always)]
    fn right(self, rows: [V; 4]) -> [V; 2] {
        [rows[0], rows[0].down64()]
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut Self::Sum, left: u32, right: &[V; 2]) {
        for k in 0..2 {
            let product = V::splat32(left).mul_halves64(right[k]);
            sum[k] = [sum[k][0].add64(product), sum[k][1].add64(product.down64())];
        }
    }

    #[inline(always)]
    fn finish(self, target: V, _: Sign, mut sum: Self::Sum) -> V {
        for [wrapped, high] in &mut sum {
            let low_halves = wrapped.sub64(high.up64());
            *high = high.add64(low_halves.down64());
        }
        let [[even, even_high], [odd, odd_high]] = sum;
        let digits = [
            even.blend64(odd.up64()),
            even_high.blend64(odd_high.up64()),
            even_high.down64().blend64(odd_high),
        ];
        self.add_to(target, digits)
    }
}

impl Tile for Digits<Residues64> {
    type Vector = u64;
    type Left = u64;
    type Right = u64;
    /// The sum modulo 2¹²⁸, and its carries.
    type Sum = (u128, u64);
    const GROUP: usize = 1;
    const ROWS: usize = 2;

    #[inline(always)]
    fn depth(self) -> usize {
        512
    }

    #[inline(always)]
    fn empty(self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn right(self, rows: [u64; 4]) -> u64 {
        rows[0]
    }

    #[inline(always)]
    fn mul_add(self, sum: &mut Self::Sum, left: u64, right: &u64) {
        let (low, carry) = sum.0.overflowing_add(u128::from(left) * u128::from(*right));
        *sum = (low, sum.1 + u64::from(carry));
    }

    #[inline(always)]
    fn finish(self, target: u64, _: Sign, (low, carries): Self::Sum) -> u64 {
        self.add_to(target, [low as u64, (low >> 64) as u64, carries])
    }
}
