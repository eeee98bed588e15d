//! Vectors of 128 bits in plain Rust, which the compiler maps to whatever the target has.

use std::array::from_fn;

use super::maps::ByteMaps;
use super::vector::{Carryless, Simd, Vector};

/// Two words, as little-endian bytes on every target.
#[derive(Clone, Copy)]
pub(crate) struct Pair([u8; 16]);

/// Lane i of a vector, as an integer of the given type.
macro_rules! lane {
    ($vector:expr, $lane:ty, $i:expr) => {
        <$lane>::from_le_bytes($vector.0.as_chunks().0[$i])
    };
}

/// The vector whose lane `$i` is `$value`.
macro_rules! collect {
    ($lane:ty, $i:ident => $value:expr) => {{
        let mut bytes = [0; 16];
        for ($i, chunk) in bytes.as_chunks_mut().0.iter_mut().enumerate() {
            *chunk = <$lane>::to_le_bytes($value);
        }
        Pair(bytes)
    }};
}

/// Defines methods by what they do to one lane of each argument.
macro_rules! lanewise {
    ($($name:ident: $lane:ty = |$a:ident $(, $b:ident)*| $value:expr;)*) => {$(
        #[inline]
        fn $name(self $(, $b: Self)*) -> Self {
            collect!($lane, i => {
                let $a = lane!(self, $lane, i);
                $(let $b = lane!($b, $lane, i);)*
                $value
            })
        }
    )*};
}

impl Vector for Pair {
    const WORDS: usize = 2;

    #[inline]
    fn load(words: &[u64]) -> Self {
        collect!(u64, i => words.get(i).copied().unwrap_or(0))
    }
    #[inline]
    fn store(self, words: &mut [u64]) {
        match words {
            [] => {}
            [a] => *a = lane!(self, u64, 0),
            [a, b, ..] => (*a, *b) = (lane!(self, u64, 0), lane!(self, u64, 1)),
        }
    }
    #[inline]
    fn splat64(word: u64) -> Self {
        collect!(u64, _i => word)
    }
    lanewise! {
        xor: u64 = |a, b| a ^ b;
        and: u64 = |a, b| a & b;
    }
}

impl Simd for Pair {
    const REGISTERS: usize = 16;

    lanewise! {
        sub8: u8 = |a, b| a.wrapping_sub(b);
        sub16: u16 = |a, b| a.wrapping_sub(b);
        sub32: u32 = |a, b| a.wrapping_sub(b);
        sub64: u64 = |a, b| a.wrapping_sub(b);
        add32: u32 = |a, b| a.wrapping_add(b);
        add64: u64 = |a, b| a.wrapping_add(b);
        or: u64 = |a, b| a | b;
        halve64: u64 = |a| a >> 1;
        min8: u8 = |a, b| a.min(b);
        min32: u32 = |a, b| a.min(b);
        mul_low16: u16 = |a, b| a.wrapping_mul(b);
        mul_high16: u16 = |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16;
        mul_low32: u32 = |a, b| a.wrapping_mul(b);
        mul_halves64: u64 = |a, b| (a & 0xffff_ffff) * (b & 0xffff_ffff);
        up16: u16 = |a| a << 8;
        up64: u64 = |a| a << 32;
        down16: u16 = |a| a >> 8;
        down64: u64 = |a| a >> 32;
        blend64: u64 = |a, b| a & 0xffff_ffff | b & !0xffff_ffff;
        sub_mod8: u8 = |a, b, p| a.wrapping_sub(b).wrapping_add(p * u8::from(a < b));
        sub_mod16: u16 = |a, b, p| a.wrapping_sub(b).wrapping_add(p * u16::from(a < b));
        sub_mod32: u32 = |a, b, p| a.wrapping_sub(b).wrapping_add(p * u32::from(a < b));
        signed8: i8 = |a, p| a.wrapping_sub(p & a >> 7);
        signed16: i16 = |a, p| a.wrapping_sub(p & a >> 15);
    }

    #[inline]
    fn splat16(lane: u16) -> Self {
        collect!(u16, _i => lane)
    }
    #[inline]
    fn splat32(lane: u32) -> Self {
        collect!(u32, _i => lane)
    }
    #[inline]
    fn interleave8(self, other: Self) -> [Self; 2] {
        [0, 8].map(|half| collect!(u8, i => [self, other][i % 2].0[half + i / 2]))
    }
    #[inline]
    fn interleave16(self, other: Self) -> [Self; 2] {
        [0, 4].map(|half| collect!(u16, i => lane!([self, other][i % 2], u16, half + i / 2)))
    }
    #[inline]
    fn narrow16(self, other: Self) -> Self {
        collect!(u8, i => lane!([self, other][i / 8], u16, i % 8) as u8)
    }
    #[inline]
    fn narrow32(self, other: Self) -> Self {
        collect!(u16, i => lane!([self, other][i / 4], u32, i % 4) as u16)
    }
    #[inline]
    fn add_dot8(self, a: Self, b: Self) -> Self {
        let even = collect!(i16, i => lane!(b, i16, i) << 8 >> 8);
        let odd = collect!(i16, i => lane!(b, i16, i) >> 8);
        self.add_dot16(a.and(Self::splat16(0xff)), even)
            .add_dot16(a.down16(), odd)
    }
    #[inline]
    fn add_dot16(self, a: Self, b: Self) -> Self {
        let products: [i32; 8] =
            from_fn(|i| i32::from(lane!(a, i16, i)) * i32::from(lane!(b, i16, i)));
        self.add32(collect!(i32, i => products[2 * i].wrapping_add(products[2 * i + 1])))
    }
    #[inline]
    fn scale32(self, scale: f32) -> Self {
        // Near this number, consecutive floats are consecutive integers.
        const ROUNDER: f32 = (3 << 22) as f32;
        collect!(u32, i => (lane!(self, i32, i) as f32 * scale + ROUNDER).to_bits())
            .sub32(Self::splat32(ROUNDER.to_bits()))
    }
    #[inline]
    fn map8(self, maps: &ByteMaps, which: u8) -> Self {
        let [low, high] = maps.nibbles(which);
        Self(
            self.0
                .map(|byte| low[usize::from(byte & 15)] ^ high[usize::from(byte >> 4)]),
        )
    }
}

impl Carryless for u128 {
    #[inline]
    fn zero() -> Self {
        0
    }

    /// Each factor is split into five parts that keep every fifth bit. In the integer product of
    /// two parts at most 13 ones meet in a place, so no carry reaches the next place, five bits
    /// on, and the bit in each place is the parity of its ones.
    fn add_product(mut self, a: u64, b: u64) -> Self {
        const FIFTHS: u128 = ((u128::MAX >> 3) / 31) | (1 << 125);
        let parts = |word: u64| -> [u128; 5] { from_fn(|i| u128::from(word) & FIFTHS << i) };
        let (a, b) = (parts(a), parts(b));
        for place in 0..5 {
            let sum = (0..5).fold(0, |sum, i| sum ^ (a[i] * b[(5 + place - i) % 5]));
            self ^= sum & FIFTHS << place;
        }
        self
    }

    #[inline]
    fn halves(self) -> [u64; 2] {
        [self as u64, (self >> 64) as u64]
    }
}
