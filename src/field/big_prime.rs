//! Prime fields of any size, chosen at run time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::Zero;

use super::integers::check_prime;
use super::{FieldError, FiniteField};
use crate::kernel::{Kernel, OwnedKernel, Scalars, Words};

/// GF(p) for a prime p of up to 4096 bits, chosen at run time.
///
/// The elements are the integers below p. As for [`Prime`](super::Prime), a larger integer is taken
/// for its residue, and is never returned.
#[derive(Clone)]
pub struct BigPrime(Arc<BigUint>, OwnedKernel);

impl PartialEq for BigPrime {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for BigPrime {}

impl Hash for BigPrime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl fmt::Debug for BigPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BigPrime").field(&self.0).finish()
    }
}

impl BigPrime {
    /// GF(p).
    ///
    /// # Errors
    /// If p is too long, or is not a prime. Above 2⁶⁴ a composite number passes for a prime with
    /// probability at most 2⁻⁸⁰.
    pub fn new(p: BigUint) -> Result<Self, FieldError> {
        check_prime(&p)?;
        let kernel = OwnedKernel::prime(&p).expect("every prime of a checked length has a kernel");
        Ok(Self(Arc::new(p), kernel))
    }

    fn reduce(&self, a: BigUint) -> BigUint {
        if a < *self.0 { a } else { a % &*self.0 }
    }
}

impl FiniteField for BigPrime {
    type Element = BigUint;

    fn characteristic(&self) -> BigUint {
        (*self.0).clone()
    }
    fn small_order(&self) -> Option<u64> {
        u64::try_from(&*self.0).ok()
    }
    fn zero(&self) -> BigUint {
        BigUint::ZERO
    }
    fn one(&self) -> BigUint {
        1u8.into()
    }
    fn is_zero(&self, a: &BigUint) -> bool {
        a.is_zero() || *a >= *self.0 && self.index(a).is_zero()
    }
    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let sum = a + b;
        if sum < *self.0 {
            sum
        } else {
            self.reduce(sum - &*self.0)
        }
    }
    fn sub(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a >= b {
            self.reduce(a - b)
        } else {
            self.reduce(&*self.0 - self.reduce(b - a))
        }
    }
    fn mul(&self, a: &BigUint, b: &BigUint) -> BigUint {
        self.reduce(a * b)
    }
    fn inv(&self, a: &BigUint) -> Option<BigUint> {
        (!self.is_zero(a)).then(|| {
            let mut words = Words::from_elem(0, self.words_per_element());
            self.write_words(a, &mut words);
            self.kernel().invert(&mut words);
            self.read_words(&words)
        })
    }
    fn pow(&self, a: &BigUint, exponent: &BigUint) -> BigUint {
        a.modpow(exponent, &self.0)
    }
    fn index(&self, a: &BigUint) -> BigUint {
        self.reduce(a.clone())
    }
    fn element(&self, index: &BigUint) -> Option<BigUint> {
        (*index < *self.0).then(|| index.clone())
    }
    fn wrapping_element(&self, index: u64) -> BigUint {
        self.reduce(index.into())
    }
    fn compare(&self, a: &BigUint, b: &BigUint) -> Ordering {
        match a.max(b) < &self.0 {
            true => a.cmp(b),
            false => self.index(a).cmp(&self.index(b)),
        }
    }
    fn kernel(&self) -> Kernel<'_> {
        self.1.get()
    }
    fn read_words(&self, words: &[u64]) -> BigUint {
        self.kernel().index(words)
    }
}
