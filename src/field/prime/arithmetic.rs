//! The arithmetic of a prime field chosen at run time.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::Prime;
use crate::field::FiniteField;
use crate::kernel::Kernel;

impl Prime {
    #[inline]
    fn residue(self, &a: &u64) -> u64 {
        if a < self.0.get() {
            a
        } else {
            a % self.0.get()
        }
    }
}

impl FiniteField for Prime {
    type Element = u64;

    fn characteristic(&self) -> BigUint {
        self.0.get().into()
    }
    #[inline]
    fn zero(&self) -> u64 {
        0
    }
    #[inline]
    fn one(&self) -> u64 {
        1
    }
    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        self.residue(a) == 0
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(self.residue(a), self.residue(b))
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(self.residue(a), self.residue(b))
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.0.mul(self.residue(a), self.residue(b))
    }
    #[inline]
    fn inv(&self, a: &u64) -> Option<u64> {
        let a = self.residue(a);
        (a != 0).then(|| self.0.inv(a))
    }
    fn index(&self, a: &u64) -> BigUint {
        self.residue(a).into()
    }
    fn element(&self, index: &BigUint) -> Option<u64> {
        u64::try_from(index)
            .ok()
            .filter(|&index| index < self.0.get())
    }
    #[inline]
    fn wrapping_element(&self, index: u64) -> u64 {
        self.0.reduce(index)
    }
    #[inline]
    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        self.residue(a).cmp(&self.residue(b))
    }
    #[inline]
    fn small_index(&self, a: &u64) -> u64 {
        self.residue(a)
    }
    #[inline]
    fn kernel(&self) -> Kernel<'_> {
        Kernel::modular(self.0)
    }
    #[inline]
    fn write_words(&self, a: &u64, words: &mut [u64]) {
        words[0] = self.0.reduce(*a);
    }
    #[inline]
    fn read_words(&self, words: &[u64]) -> u64 {
        words[0]
    }
}
