//! Row operations modulo an odd prime, for each width of an entry.
//!
//! From 16 bits on they use Montgomery's product with R = 2^width. For a factor f, write
//! f·R = Q·p + g. Then s·g and (−s·Q mod R)·p agree modulo R, so the difference of their high
//! halves is s·g/R ≡ s·f, and both halves are below p.

use super::modulus::Modulus;
use crate::kernel::simd::Simd;
use crate::kernel::simd::lanes::Lanes;

macro_rules! residues {
    ($($(#[$doc:meta])* $name:ident, $splat:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub(crate) struct $name<V> {
            pub modulus: Modulus,
            /// The prime in every lane.
            pub p: V,
        }

        impl<V: Simd> $name<V> {
            #[inline(always)]
            pub fn new(modulus: Modulus) -> Self {
                Self { modulus, p: V::splat32(modulus.get() as u32 * $splat) }
            }
        }
    )*};
}

residues! {
    /// Primes below 2⁸.
    Residues8, 0x0101_0101;
    /// Primes below 2¹⁶.
    Residues16, 0x0001_0001;
    /// Primes below 2³².
    Residues32, 1;
}

/// Primes below 2⁶⁴.
#[derive(Clone, Copy)]
pub(crate) struct Residues64(pub Modulus);

impl<V: Simd> Lanes for Residues8<V> {
    type Vector = V;
    type Factor = V;
    const BITS: usize = 8;

    #[inline(always)]
    fn factor(self, element: u64) -> V {
        V::splat16(self.modulus.fraction16(element) + 1)
    }

    #[inline(always)]
    fn sub_scaled(self, target: V, factor: V, source: V) -> V {
        // The factor is 2¹⁶·f/p + e with 0 < e ≤ 1. For s·f ≡ r, its low product with s is then
        // 2¹⁶·r/p + s·e. That times p/2¹⁶ is r + s·e·p/2¹⁶, which rounds down to r as s·p < 2¹⁶.
        let low_bytes = V::splat16(0xff);
        let p = self.p.and(low_bytes);
        let even = source.and(low_bytes).mul_low16(factor).mul_high16(p);
        let odd = source.down16().mul_low16(factor).mul_high16(p);
        target.sub_mod8(even.xor(odd.up16()), self.p)
    }
}

impl<V: Simd> Lanes for Residues16<V> {
    type Vector = V;
    type Factor = [V; 2];
    const BITS: usize = 16;

    #[inline(always)]
    fn factor(self, element: u64) -> [V; 2] {
        let quotient = V::splat16(self.modulus.fraction16(element).wrapping_neg());
        [quotient.mul_low16(self.p), quotient]
    }

    #[inline(always)]
    fn sub_scaled(self, target: V, [factor, quotient]: [V; 2], source: V) -> V {
        let multiple = source.mul_low16(quotient).mul_high16(self.p);
        let product = source.mul_high16(factor).sub_mod16(multiple, self.p);
        target.sub_mod16(product, self.p)
    }
}

impl<V: Simd> Lanes for Residues32<V> {
    type Vector = V;
    type Factor = [V; 2];
    const BITS: usize = 32;

    #[inline(always)]
    fn factor(self, element: u64) -> [V; 2] {
        let quotient = self.modulus.fraction32(element).wrapping_neg();
        let factor = quotient.wrapping_mul(self.modulus.get() as u32);
        [V::splat32(factor), V::splat32(quotient)]
    }

    /// The source need not be reduced.
    #[inline(always)]
    fn sub_scaled(self, target: V, [factor, quotient]: [V; 2], source: V) -> V {
        let product = mul_high32(source, factor);
        let multiple = mul_high32(source.mul_low32(quotient), self.p);
        target.sub_mod32(product.sub_mod32(multiple, self.p), self.p)
    }
}

/// The high halves of the products with a vector of equal lanes.
#[inline(always)]
fn mul_high32<V: Simd>(lanes: V, factor: V) -> V {
    let even = lanes.mul_halves64(factor).down64();
    even.blend64(lanes.down64().mul_halves64(factor))
}

impl Lanes for Residues64 {
    type Vector = u64;
    type Factor = [u64; 2];
    const BITS: usize = 64;

    #[inline(always)]
    fn factor(self, element: u64) -> [u64; 2] {
        let p = self.0.get();
        let quotient = (((u128::from(element) << 64) / u128::from(p)) as u64).wrapping_neg();
        [quotient.wrapping_mul(p), quotient]
    }

    /// The source need not be reduced.
    #[inline(always)]
    fn sub_scaled(self, target: u64, [factor, quotient]: [u64; 2], source: u64) -> u64 {
        let high = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
        let multiple = high(source.wrapping_mul(quotient), self.0.get());
        self.0
            .sub(target, self.0.sub(high(source, factor), multiple))
    }
}
