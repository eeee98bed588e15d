//! Unsigned integers of a few words, lowest first.

use crate::kernel::shared::Sign;

/// An integer of three words.
#[derive(Clone, Copy, Default)]
pub(super) struct Triple {
    pub low: u128,
    high: u64,
}

impl Triple {
    #[inline(always)]
    pub fn add(&mut self, term: u128) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(term);
        self.high += u64::from(carry);
    }

    #[cfg(not(target_arch = "x86_64"))]
    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        self.add(u128::from(a) * u128::from(b));
    }

    /// The compiler regroups the carries of neighbouring products, at twice the cost.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        let (mut low, mut middle) = (self.low as u64, (self.low >> 64) as u64);
        // SAFETY: every x86-64 processor has these instructions. They touch only the flags and the
        // registers that are named.
        unsafe {
            std::arch::asm!(
                "mul {b}",
                "add {low}, rax",
                "adc {middle}, rdx",
                "adc {high}, 0",
                b = in(reg) b,
                low = inout(reg) low,
                middle = inout(reg) middle,
                high = inout(reg) self.high,
                inout("rax") a => _,
                out("rdx") _,
                options(pure, nomem, nostack),
            );
        }
        self.low = u128::from(middle) << 64 | u128::from(low);
    }

    /// All but the lowest word.
    #[inline(always)]
    pub fn carry(self) -> u128 {
        self.low >> 64 | u128::from(self.high) << 64
    }
}

/// a += b, or a −= b, modulo 2^(64N). Returns the carry or the borrow.
#[inline(always)]
pub(super) fn add_limbs<const N: usize>(a: &mut [u64; N], sign: Sign, b: &[u64; N]) -> bool {
    let step =
        sign.choose::<fn(u64, u64) -> (u64, bool)>(u64::overflowing_add, u64::overflowing_sub);
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (partial, first) = step(*a, b);
        let (whole, second) = step(partial, carry.into());
        (*a, carry) = (whole, first | second);
    }
    carry
}

/// Divides by 2, with `top` as the new highest bit.
#[inline(always)]
pub(super) fn halve<const N: usize>(a: &mut [u64; N], top: bool) {
    let mut above = u64::from(top);
    for limb in a.iter_mut().rev() {
        (*limb, above) = (*limb >> 1 | above << 63, *limb);
    }
}
