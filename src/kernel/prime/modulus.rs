//! Arithmetic on single residues.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::kernel::shared::{Scalars, Sign};
use crate::kernel::simd::lanes::Units;

/// A modulus of at least 2, with the constant for Barrett reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus {
    value: u64,
    /// ⌊(2⁶⁴ − 1) / value⌋.
    reciprocal: u64,
}

impl Modulus {
    #[inline]
    pub const fn new(value: u64) -> Self {
        Self {
            value,
            reciprocal: u64::MAX / value,
        }
    }

    #[inline]
    pub const fn get(self) -> u64 {
        self.value
    }

    /// The width of an entry that holds a residue.
    #[inline]
    pub fn bits(self) -> usize {
        match self.value {
            2 => 1,
            ..=0x100 => 8,
            0x101..=0x1_0000 => 16,
            0x1_0001..=0x1_0000_0000 => 32,
            _ => 64,
        }
    }

    #[inline]
    pub fn reduce(self, a: u64) -> u64 {
        self.divide(a).1
    }

    /// The quotient and the remainder of a by the modulus.
    #[inline]
    pub fn divide(self, a: u64) -> (u64, u64) {
        // The reciprocal is short of 2⁶⁴/value by at most 1, and a < 2⁶⁴. So the estimate of
        // a/value is short by less than 1, and its integer part by at most 1.
        let quotient = ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = a - quotient * self.value;
        let short = rest >= self.value;
        (
            quotient + u64::from(short),
            rest - select_unpredictable(short, self.value, 0),
        )
    }

    /// ⌊2¹⁶·a/p⌋ for a residue a of an odd prime p < 2¹⁶.
    #[inline(always)]
    pub(crate) fn fraction16(self, a: u64) -> u16 {
        // The reciprocal is short of 2⁶⁴/p by at most 1, so the estimate is short by at most
        // a/2⁴⁸ < 2⁻³². For a ≠ 0 the true fractional part is at least 1/p, so the floor is exact.
        ((a * self.reciprocal) >> 48) as u16
    }

    /// ⌊2³²·a/p⌋ for a residue a of p < 2³².
    #[inline(always)]
    pub(crate) fn fraction32(self, a: u64) -> u32 {
        self.divide(a << 32).0 as u32
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value - b)
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(select_unpredictable(borrow, self.value, 0))
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        if self.value <= 1 << 32 {
            self.reduce(a * b)
        } else {
            (u128::from(a) * u128::from(b) % u128::from(self.value)) as u64
        }
    }

    /// Σ aᵢ·bᵢ for residues, over the shorter of the two lists.
    #[inline]
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        let pairs = a.iter().zip(b);
        // Fewer than 2²⁴ products below 2⁴⁰ fit a word.
        if self.value < 1 << 20 && a.len() < 1 << 24 {
            return self.reduce(pairs.map(|(a, b)| a * b).sum());
        }
        // Here the high word of the sum is below 2³², so its product with 2⁶⁴ mod p fits a word.
        if self.value < 1 << 32 && a.len() as u64 >> 32 == 0 {
            let sum: u128 = pairs.map(|(a, b)| u128::from(a * b)).sum();
            let carries = (sum >> 64) as u64 * (self.reduce(u64::MAX) + 1);
            return self.reduce(carries + self.reduce(sum as u64));
        }
        let (mut sum, mut carries) = (0u128, 0u128);
        for (&a, &b) in pairs {
            let carry;
            (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries += u128::from(carry);
        }
        let p = u128::from(self.value);
        let high = (carries << 64 | sum >> 64) % p;
        ((high << 64 | u128::from(sum as u64)) % p) as u64
    }

    /// a ± b.
    #[inline(always)]
    pub fn add_signed(self, a: u64, sign: Sign, b: u64) -> u64 {
        self.sub(a, sign.choose(self.value - b, b))
    }

    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(1, |power, bit| {
                let square = self.mul(power, power);
                if exponent >> bit & 1 == 1 {
                    self.mul(square, a)
                } else {
                    square
                }
            })
    }

    /// The inverse of a reduced unit.
    #[inline]
    pub fn inv(self, a: u64) -> u64 {
        /// For each a, the last modulus below 2¹⁶ by which it was inverted, above that inverse. A
        /// small elimination would otherwise spend most of its time in Euclid's algorithm.
        static KNOWN: [AtomicU32; 1 << 16] = [const { AtomicU32::new(0) }; 1 << 16];
        if self.value >= 1 << 16 {
            return self.euclid(a);
        }
        let slot = &KNOWN[usize::from(a as u16)];
        let known = u64::from(slot.load(Relaxed));
        if known >> 16 == self.value {
            return known & 0xffff;
        }
        let inverse = self.euclid(a);
        slot.store((self.value << 16 | inverse) as u32, Relaxed);
        inverse
    }

    fn euclid(self, a: u64) -> u64 {
        // The cofactors alternate in sign, so their sizes add.
        let (mut previous, mut rest) = (self.value, a);
        let (mut previous_cofactor, mut cofactor) = (0, 1);
        let mut negative = false;
        while rest > 1 {
            let quotient = previous / rest;
            (previous, rest) = (rest, previous % rest);
            (previous_cofactor, cofactor) = (cofactor, previous_cofactor + quotient * cofactor);
            negative = !negative;
        }
        if negative {
            self.value - cofactor
        } else {
            cofactor
        }
    }
}

impl Units for Modulus {
    #[inline(always)]
    fn neg(self, a: u64) -> u64 {
        self.value - a
    }
    #[inline(always)]
    fn inv(self, a: u64) -> u64 {
        Self::inv(self, a)
    }
}

impl Scalars for Modulus {
    #[inline(always)]
    fn words(&self) -> usize {
        1
    }
    #[inline(always)]
    fn one(&self) -> &[u64] {
        &[1]
    }
    #[inline(always)]
    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]) {
        target[0] = self.add_signed(target[0], sign, source[0]);
    }
    #[inline(always)]
    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        target[0] = self.add_signed(target[0], sign, self.dot(a, b));
    }
    #[inline]
    fn invert(&self, a: &mut [u64]) {
        a[0] = Self::inv(*self, a[0]);
    }
}
