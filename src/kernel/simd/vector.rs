//! What the kernels ask of an instruction set.

use super::maps::ByteMaps;

/// A few consecutive words of a row, in a register.
pub(crate) trait Vector: Copy {
    const WORDS: usize;

    /// The first words of the slice, and zeros if it is too short.
    fn load(words: &[u64]) -> Self;

    /// Overwrites the first words of the slice, as far as it goes.
    fn store(self, words: &mut [u64]);

    fn splat64(word: u64) -> Self;
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;

    #[inline(always)]
    fn zero() -> Self {
        Self::splat64(0)
    }
}

impl Vector for u64 {
    const WORDS: usize = 1;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        words.first().copied().unwrap_or(0)
    }
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        if let Some(first) = words.first_mut() {
            *first = self;
        }
    }
    #[inline(always)]
    fn splat64(word: u64) -> Self {
        word
    }
    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }
}

/// Arithmetic lane by lane. The number in a name is the width of the lanes, which are unsigned and
/// wrap around unless a method says otherwise.
pub(crate) trait Simd: Vector {
    /// How many vectors the processor holds.
    const REGISTERS: usize;

    fn splat16(lane: u16) -> Self;
    fn splat32(lane: u32) -> Self;

    fn sub8(self, other: Self) -> Self;
    fn sub16(self, other: Self) -> Self;
    fn sub32(self, other: Self) -> Self;
    fn sub64(self, other: Self) -> Self;
    fn add32(self, other: Self) -> Self;
    fn add64(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn halve64(self) -> Self;
    fn min8(self, other: Self) -> Self;
    fn min32(self, other: Self) -> Self;
    fn mul_low16(self, other: Self) -> Self;
    fn mul_high16(self, other: Self) -> Self;
    fn mul_low32(self, other: Self) -> Self;
    /// The whole products of the low halves.
    fn mul_halves64(self, other: Self) -> Self;

    /// Moves the low half of each lane up.
    fn up16(self) -> Self;
    fn up64(self) -> Self;
    /// Moves the high half of each lane down.
    fn down16(self) -> Self;
    fn down64(self) -> Self;
    /// The low halves of `self` with the high halves of `high`.
    fn blend64(self, high: Self) -> Self;

    /// self − other, plus p where that is negative.
    fn sub_mod8(self, other: Self, p: Self) -> Self;
    fn sub_mod16(self, other: Self, p: Self) -> Self;
    fn sub_mod32(self, other: Self, p: Self) -> Self;

    /// Subtracts p where the top bit is set, so that a residue can be read as signed.
    fn signed8(self, p: Self) -> Self;
    fn signed16(self, p: Self) -> Self;

    /// Lanes of `self` and `other` in turn: from the lower half of every 128 bits, and the upper.
    fn interleave8(self, other: Self) -> [Self; 2];
    fn interleave16(self, other: Self) -> [Self; 2];
    /// In every 128 bits, the lanes of `self` and then of `other` at half the width, which they fit.
    fn narrow16(self, other: Self) -> Self;
    fn narrow32(self, other: Self) -> Self;

    /// Adds to every 32 bits the four products of unsigned bytes of a with signed bytes of b.
    fn add_dot8(self, a: Self, b: Self) -> Self;
    /// Adds to every 32 bits the two products of signed lanes.
    fn add_dot16(self, a: Self, b: Self) -> Self;

    /// Subtracts from every 16 bits the two products of bytes, which are below 128.
    #[inline(always)]
    fn sub_dot8(self, a: Self, b: Self) -> Self {
        let low_bytes = Self::splat16(0xff);
        self.sub16(a.and(low_bytes).mul_low16(b.and(low_bytes)))
            .sub16(a.down16().mul_low16(b.down16()))
    }

    /// The integer nearest to signed lane·scale in single precision, which must be below 2²².
    fn scale32(self, scale: f32) -> Self;

    /// Applies one GF(2)-linear map to every byte.
    fn map8(self, maps: &ByteMaps, which: u8) -> Self;
}

/// A polynomial over GF(2) of degree below 128, in a register. Bit i is the coefficient of xⁱ.
pub(crate) trait Carryless: Copy {
    fn zero() -> Self;
    /// self + a·b, for polynomials of degree below 64.
    fn add_product(self, a: u64, b: u64) -> Self;
    /// The low word and the high one.
    fn halves(self) -> [u64; 2];
}

/// Defines methods of a vector type, each by an expression in its intrinsics.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($($name:ident($($argument:tt)*) $(-> $result:ty)? = $body:expr;)*) => {
        $(intrinsics!(@one $name($($argument)*) ($($result)?) $body);)*
    };
    (@one $name:ident($($argument:tt)*) () $body:expr) => {
        intrinsics!(@one $name($($argument)*) (Self) Self($body));
    };
    (@one $name:ident($($argument:tt)*) ($result:ty) $body:expr) => {
        #[inline(always)]
        fn $name($($argument)*) -> $result {
            // SAFETY: only the macros of `isa` name this type, once its instructions are found.
            // Where memory is touched, a mask or a test keeps the access within the slice.
            unsafe { $body }
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(crate) use intrinsics;
