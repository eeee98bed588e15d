//! Primitive elements and discrete logarithms.

use num_bigint::BigUint;

use super::FiniteField;
use super::integers::prime_divisors;
use crate::kernel::{Tables, tabulate};

/// The generator of the multiplicative group that has the least index, or `None` for a field of
/// 2⁶⁴ elements or more. It factors q − 1, in expected time O(q^(1/4)).
///
/// This is GAP's `Z(q)`: the least primitive root of a prime, and the class of x modulo a Conway
/// polynomial.
pub fn primitive_element<F: FiniteField>(field: &F) -> Option<F::Element> {
    let order = field.small_order()?;
    let exponents = maximal_divisors(order - 1);
    // The indices below the order of the next field down in a tower belong to that field.
    let top_degree = field.moduli().last().map(|modulus| modulus.len() - 1);
    let first = top_degree.map_or(1, |k| num_integer::Roots::nth_root(&order, k as u32));
    (first..order)
        .map(|index| field.wrapping_element(index))
        .find(|g| exponents.iter().all(|e| field.pow(g, e) != field.one()))
}

/// n/r for each prime r that divides n. An element of a group of order n generates it if none of
/// these powers is 1.
pub(super) fn maximal_divisors(n: u64) -> Vec<BigUint> {
    let primes = prime_divisors(n).into_iter();
    primes.map(|prime| (n / prime).into()).collect()
}

/// Logarithms to the base [`primitive_element`], by table.
pub(crate) struct Logarithms<F: FiniteField> {
    field: F,
    tables: Tables,
}

impl<F: FiniteField> Logarithms<F> {
    /// `None` for a field of more than 2²⁰ elements. O(q).
    pub fn new(field: &F) -> Option<Self> {
        let tables = tabulate(field.kernel(), 1)?;
        let field = field.clone();
        Some(Self { field, tables })
    }

    /// The k < q − 1 with gᵏ = a, or `None` for zero.
    pub fn log(&self, a: &F::Element) -> Option<u64> {
        let index = self.field.small_index(a);
        (index != 0).then(|| self.tables.log(index) as u64)
    }
}
