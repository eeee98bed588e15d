//! The arithmetic of an extension, which is that of its kernel.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::{Extension, ExtensionElement};
use crate::field::FiniteField;
use crate::kernel::{Kernel, Scalars, Sign};

impl<F: FiniteField> Extension<F> {
    #[inline]
    fn add_signed(&self, a: &[u64], sign: Sign, b: &[u64]) -> ExtensionElement<F::Element> {
        self.build(|sum| {
            self.copy(a, sum);
            self.kernel().add(sum, sign, b);
        })
    }

    #[inline]
    fn copy(&self, source: &[u64], target: &mut [u64]) {
        match (source, target) {
            ([source], [target]) => *target = *source,
            (source, target) => {
                assert!(
                    source.len() == target.len(),
                    "the element belongs to another field"
                );
                target.copy_from_slice(source);
            }
        }
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    type Element = ExtensionElement<F::Element>;

    const MAY_BE_EVEN: bool = F::MAY_BE_EVEN;

    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }
    fn moduli(&self) -> Vec<Vec<BigUint>> {
        let mut moduli = self.base().moduli();
        if self.modulus().degree() > 1 {
            let coefficients = self.modulus().coefficients().iter();
            moduli.push(coefficients.map(|c| self.base().index(c)).collect());
        }
        moduli
    }
    fn degree(&self) -> usize {
        self.base().degree() * self.modulus().degree()
    }
    fn order(&self) -> BigUint {
        self.0.order.clone()
    }
    #[inline]
    fn small_order(&self) -> Option<u64> {
        self.0.small_order
    }
    #[inline]
    fn zero(&self) -> Self::Element {
        self.build(|_| {})
    }
    #[inline]
    fn one(&self) -> Self::Element {
        ExtensionElement::from_words(self.kernel().one())
    }
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.words().iter().all(|&word| word == 0)
    }
    #[inline]
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add_signed(a.words(), Sign::Plus, b.words())
    }
    #[inline]
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add_signed(a.words(), Sign::Minus, b.words())
    }
    #[inline]
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let (kernel, a, b) = (self.kernel(), a.words(), b.words());
        match kernel.tables() {
            Some(tables) => ExtensionElement::from_word(tables.mul(a[0], b[0])),
            None => self.build(|product| kernel.add_dot(product, Sign::Plus, a, b)),
        }
    }
    fn inv(&self, a: &Self::Element) -> Option<Self::Element> {
        (!self.is_zero(a)).then(|| {
            self.build(|inverse| {
                self.copy(a.words(), inverse);
                self.kernel().invert(inverse);
            })
        })
    }
    fn pow(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
        ExtensionElement::from_words(&self.kernel().pow(a.words(), exponent))
    }
    fn index(&self, a: &Self::Element) -> BigUint {
        self.kernel().index(a.words())
    }
    fn element(&self, index: &BigUint) -> Option<Self::Element> {
        match u64::try_from(index) {
            _ if *index >= self.0.order => None,
            Ok(index) => Some(self.wrapping_element(index)),
            Err(_) => Some(self.build(|words| self.kernel().store(index, words))),
        }
    }
    #[inline]
    fn wrapping_element(&self, index: u64) -> Self::Element {
        let index = match self.small_order() {
            Some(order) if index >= order => index % order,
            _ => index,
        };
        self.build(|words| self.kernel().store_small(index, words))
    }
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        match self.small_order() {
            Some(_) => self.small_index(a).cmp(&self.small_index(b)),
            None => self.index(a).cmp(&self.index(b)),
        }
    }
    #[inline]
    fn small_index(&self, a: &Self::Element) -> u64 {
        self.kernel().small_index(a.words())
    }
    #[inline]
    fn kernel(&self) -> Kernel<'_> {
        self.0.kernel.get()
    }
    #[inline]
    fn write_words(&self, a: &Self::Element, words: &mut [u64]) {
        self.copy(a.words(), words);
    }
    #[inline]
    fn read_words(&self, words: &[u64]) -> Self::Element {
        ExtensionElement::from_words(words)
    }
}
