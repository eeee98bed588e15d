//! Prime fields chosen at run time.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::integers::is_word_prime;
use super::{FieldError, FiniteField};
use crate::kernel::{Kernel, Modulus};

/// GF(p) for a prime p below 2⁶⁴, chosen at run time.
///
/// The elements are the integers below p, and all that the library returns are such, so equal
/// elements compare and hash equal. Where an element is expected, a larger integer is taken for its
/// residue. [`wrapping_element`](FiniteField::wrapping_element) gives that residue.
///
/// ```
/// use tuplecanon::{FiniteField, Matrix, field::Prime};
///
/// let field = Prime::new(7)?;
/// assert_eq!(field.wrapping_element(10), 3);
/// assert_eq!(Matrix::from_rows(field, &[[10]])?.get(0, 0), Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prime(Modulus);

impl Prime {
    /// GF(p).
    ///
    /// # Errors
    /// If p is not a prime.
    pub fn new(p: u64) -> Result<Self, FieldError> {
        if is_word_prime(p) {
            Ok(Self(Modulus::new(p)))
        } else {
            Err(FieldError::NotPrime(p.into()))
        }
    }

    /// GF(p) for a p that is known to be a prime.
    #[inline]
    pub(super) fn unchecked(p: Modulus) -> Self {
        Self(p)
    }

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
