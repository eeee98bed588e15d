//! The field of two elements.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::FiniteField;
use crate::kernel::{Kernel, Modulus};

/// GF(2). Its matrices hold 64 entries a word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gf2;

impl FiniteField for Gf2 {
    type Element = bool;

    fn characteristic(&self) -> BigUint {
        BigUint::from(2u8)
    }
    #[inline]
    fn zero(&self) -> bool {
        false
    }
    #[inline]
    fn one(&self) -> bool {
        true
    }
    #[inline]
    fn add(&self, a: &bool, b: &bool) -> bool {
        a ^ b
    }
    #[inline]
    fn sub(&self, a: &bool, b: &bool) -> bool {
        a ^ b
    }
    #[inline]
    fn mul(&self, a: &bool, b: &bool) -> bool {
        a & b
    }
    #[inline]
    fn inv(&self, a: &bool) -> Option<bool> {
        a.then_some(true)
    }
    fn index(&self, a: &bool) -> BigUint {
        BigUint::from(*a)
    }
    fn element(&self, index: &BigUint) -> Option<bool> {
        (index.bits() <= 1).then(|| index.bit(0))
    }
    #[inline]
    fn wrapping_element(&self, index: u64) -> bool {
        index & 1 == 1
    }
    #[inline]
    fn compare(&self, a: &bool, b: &bool) -> Ordering {
        a.cmp(b)
    }
    #[inline]
    fn kernel(&self) -> Kernel<'_> {
        Kernel::modular(const { Modulus::new(2) })
    }
    #[inline]
    fn small_index(&self, a: &bool) -> u64 {
        u64::from(*a)
    }
    #[inline]
    fn write_words(&self, a: &bool, words: &mut [u64]) {
        words[0] = u64::from(*a);
    }
    #[inline]
    fn read_words(&self, words: &[u64]) -> bool {
        words[0] == 1
    }
}
