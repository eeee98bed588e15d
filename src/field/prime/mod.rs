//! Prime fields chosen at run time.

mod arithmetic;

use super::FieldError;
use super::integers::is_word_prime;
use crate::kernel::Modulus;

/// GF(p) for a prime p below 2⁶⁴, chosen at run time.
///
/// The elements are the integers below p, and all that the library returns are such, so equal
/// elements compare and hash equal. Where an element is expected, a larger integer is taken for its
/// residue. [`wrapping_element`](super::FiniteField::wrapping_element) gives that residue.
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
}
