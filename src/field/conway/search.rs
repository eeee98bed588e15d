//! Conway polynomials of prime degree, by search.

use super::with_rank;
use crate::field::integers::is_word_prime;
use crate::field::primitive::maximal_divisors;
use crate::field::{FiniteField, Prime, primitive_element};
use crate::poly::Polynomial;

/// Cₖ, if k is 1 or a prime and pᵏ < 2⁶⁴.
///
/// The only proper subfield is GF(p), and the choice of aₖ agrees with that. So Cₖ is the primitive
/// polynomial of least rank, and a fair share of all polynomials is primitive.
pub(super) fn of_prime_degree(field: Prime, degree: usize) -> Option<Polynomial<Prime>> {
    let p = field.small_order()?;
    let order = p.checked_pow(degree.try_into().ok()?)?;
    if degree != 1 && !is_word_prime(degree as u64) {
        return None;
    }
    let norm = primitive_element(&field)?;
    let exponents = maximal_divisors(order - 1);
    let (x, one) = (Polynomial::x(field), Polynomial::one(field));
    (0..order / p)
        .map(|rank| with_rank(field, degree, rank.into(), norm))
        .filter(|f| degree == 1 || f.evaluate(&1) != 0)
        .find(|f| f.is_irreducible() && exponents.iter().all(|e| x.pow_mod(e, f) != one))
}
