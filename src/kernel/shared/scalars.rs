//! Arithmetic on single elements.

use smallvec::SmallVec;

/// The words of one element, or of a few.
pub(crate) type Words = SmallVec<[u64; 16]>;

/// Whether a term is added to its target or subtracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

impl Sign {
    #[inline(always)]
    pub fn choose<T: Copy>(self, plus: T, minus: T) -> T {
        if self == Self::Plus { plus } else { minus }
    }
}

/// The arithmetic of a field on stored elements.
///
/// Every element has one pattern of `words` words, and that of zero is all zeros. In a *list*,
/// unlike in the row of a matrix, each element starts on a word, however short it is.
pub(crate) trait Scalars {
    /// The words of an element.
    fn words(&self) -> usize;

    /// The element 1.
    fn one(&self) -> &[u64];

    /// target ±= source.
    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]);

    /// target ±= Σ aᵢ·bᵢ, over the shorter of two lists. The sum is reduced once.
    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]);

    /// a ← a⁻¹, for a ≠ 0.
    fn invert(&self, a: &mut [u64]);

    /// a·b.
    #[inline]
    fn mul(&self, a: &[u64], b: &[u64]) -> Words {
        let mut product = Words::from_elem(0, self.words());
        self.add_dot(&mut product, Sign::Plus, a, b);
        product
    }
}
