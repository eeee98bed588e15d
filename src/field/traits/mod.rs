//! What every algorithm asks of a field.

pub(super) mod interned;

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;

use num_bigint::BigUint;
use num_traits::Pow;
use rand::Rng;

use super::Prime;
use crate::kernel::{Kernel, Scalars};

/// A finite field, as a value that does arithmetic on its elements.
///
/// The value has no size when the field is fixed at compile time, and holds the modulus when it
/// is chosen at run time.
///
/// Every element has an *index* below the order: its least residue in a prime field, and
/// Σ index(cᵢ)·qⁱ for Σ cᵢ·xⁱ in an extension of a field of order q. Forms and digests depend on
/// the indices alone, never on how a model represents its elements.
///
/// A model of your own needs only the methods without a default, and [`moduli`](Self::moduli) if
/// it is an extension. Its matrices and polynomials run on the library's arithmetic for the same
/// field.
pub trait FiniteField: Clone + Debug + Eq + Send + Sync + 'static {
    /// An element. Equal elements must compare and hash equal.
    type Element: Clone + Debug + Eq + Hash + Send + Sync;

    /// False for a model whose characteristic is never 2, so that code for that case is not compiled.
    #[doc(hidden)]
    const MAY_BE_EVEN: bool = true;

    /// The characteristic p.
    fn characteristic(&self) -> BigUint;

    /// The moduli of the tower over the prime field, lowest step first, leaving out steps of
    /// degree one. Each is monic, and given by the indices of its coefficients from the constant
    /// term up, with the leading one.
    fn moduli(&self) -> Vec<Vec<BigUint>> {
        Vec::new()
    }

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        self.moduli().iter().map(|f| f.len() - 1).product()
    }

    /// The number of elements.
    fn order(&self) -> BigUint {
        Pow::pow(self.characteristic(), self.degree())
    }

    /// The number of elements, if it is below 2⁶⁴.
    #[inline]
    fn small_order(&self) -> Option<u64> {
        self.kernel().small_order()
    }

    /// The element 0.
    fn zero(&self) -> Self::Element;

    /// The element 1.
    fn one(&self) -> Self::Element;

    /// Whether a = 0.
    #[inline]
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// a⁻¹, or `None` for zero.
    fn inv(&self, a: &Self::Element) -> Option<Self::Element>;

    /// a to the power `exponent`.
    fn pow(&self, a: &Self::Element, exponent: &BigUint) -> Self::Element {
        (0..exponent.bits()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) {
                self.mul(&square, a)
            } else {
                square
            }
        })
    }

    /// The index of a.
    fn index(&self, a: &Self::Element) -> BigUint;

    /// The element with this index, or `None` if the index is not below the order.
    fn element(&self, index: &BigUint) -> Option<Self::Element>;

    /// The element whose index is `index` modulo the order.
    fn wrapping_element(&self, index: u64) -> Self::Element {
        self.element(
            &self
                .small_order()
                .map_or(index, |order| index % order)
                .into(),
        )
        .expect("every index below the order names an element")
    }

    /// Compares two elements by their indices.
    fn compare(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        self.index(a).cmp(&self.index(b))
    }

    /// A uniformly random element.
    fn random<R: Rng + ?Sized>(&self, rng: &mut R) -> Self::Element {
        if let Some(order) = self.small_order() {
            return self.wrapping_element(rand::RngExt::random_range(rng, 0..order));
        }
        let bits = self.order().bits();
        let mut bytes = vec![0; bits.div_ceil(8) as usize];
        loop {
            rng.fill_bytes(&mut bytes);
            let index = BigUint::from_bytes_le(&bytes) >> (8 * bytes.len() as u64 - bits);
            if let Some(element) = self.element(&index) {
                return element;
            }
        }
    }

    /// Σ aᵢ·bᵢ, over the shorter of the two lists.
    #[doc(hidden)]
    #[inline]
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let products = a.iter().zip(b).map(|(a, b)| self.mul(a, b));
        products.fold(self.zero(), |sum, term| self.add(&sum, &term))
    }

    /// The index of a, in a field of fewer than 2⁶⁴ elements.
    #[doc(hidden)]
    #[inline]
    fn small_index(&self, a: &Self::Element) -> u64 {
        self.index(a).iter_u64_digits().next().unwrap_or(0)
    }

    /// The same field as a [`Prime`], if it is one.
    #[doc(hidden)]
    #[inline]
    fn word_prime(&self) -> Option<Prime> {
        self.kernel().modulus().map(Prime::unchecked)
    }

    /// The arithmetic on words that matrices and polynomials over this field run on.
    #[doc(hidden)]
    #[inline]
    fn kernel(&self) -> Kernel<'_> {
        interned::interned(self)
    }

    /// How many words the kernel stores an element in.
    #[doc(hidden)]
    #[inline]
    fn words_per_element(&self) -> usize {
        self.kernel().words()
    }

    /// Stores an element as the kernel does.
    #[doc(hidden)]
    fn write_words(&self, a: &Self::Element, words: &mut [u64]) {
        self.kernel().store(&self.index(a), words);
    }

    /// The inverse of `write_words`.
    #[doc(hidden)]
    fn read_words(&self, words: &[u64]) -> Self::Element {
        self.element(&self.kernel().index(words))
            .expect("the words were written from an element")
    }

    /// The coefficients of the product of two polynomials, if the model has a fast transform for it.
    #[doc(hidden)]
    #[inline]
    fn fft_product(
        &self,
        _a: &[Self::Element],
        _b: &[Self::Element],
    ) -> Option<Vec<Self::Element>> {
        None
    }
}
