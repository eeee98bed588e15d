//! Conway polynomials: from Frank Lübeck's table, or else by search.
//!
//! Write a monic polynomial of degree k over GF(p) as xᵏ − a₁xᵏ⁻¹ + a₂xᵏ⁻² − …. The Conway
//! polynomial Cₖ is the one with the lexicographically least (a₁, …, aₖ) whose root z generates
//! the multiplicative group, and whose norm z^((pᵏ−1)/(pᵈ−1)) is a root of C_d for each d | k.
//!
//! For d = 1 that norm is aₖ, so aₖ is the least primitive root of p. The *rank* of the polynomial
//! is the number whose digits in base p are the other coefficients, a₁, …, aₖ₋₁.

mod search;
mod table;

use num_bigint::BigUint;

use super::{FiniteField, Prime, primitive_element};
use crate::poly::Polynomial;

/// Cₖ for k ≥ 1, if pᵏ < 2⁶⁴ or the table has it. Below 2⁶⁴ the table lacks only prime degrees.
pub(super) fn conway_polynomial(field: Prime, degree: usize) -> Option<Polynomial<Prime>> {
    match table::rank(field.small_order()?, degree) {
        Some(rank) => Some(with_rank(field, degree, rank, primitive_element(&field)?)),
        None => search::of_prime_degree(field, degree),
    }
}

impl Prime {
    /// Whether Lübeck's table has the Conway polynomial of this degree. Sage takes the Conway
    /// polynomial for its default modulus in just these cases.
    pub(crate) fn has_tabulated_conway(self, degree: usize) -> bool {
        let tabulated = |p| table::rank(p, if degree == 1 { 2 } else { degree });
        self.small_order().and_then(tabulated).is_some()
    }
}

/// The polynomial with this rank, and with aₖ = `norm`.
fn with_rank(field: Prime, degree: usize, rank: BigUint, norm: u64) -> Polynomial<Prime> {
    let p = field.characteristic();
    let mut digits = rank * &p + norm;
    let mut coefficients = vec![1; degree + 1];
    for (power, c) in coefficients[..degree].iter_mut().enumerate() {
        let digit = (&digits % &p).iter_u64_digits().next().unwrap_or(0);
        *c = match (degree - power) % 2 {
            0 => digit,
            _ => field.neg(&digit),
        };
        digits /= &p;
    }
    Polynomial::new(field, coefficients)
}

#[cfg(test)]
mod tests {
    use sha2::{Digest, Sha256};

    use super::*;
    use crate::field::integers::is_word_prime;

    /// The number and the digest of the lines `p k c₀ … cₖ`.
    fn summary(fields: impl Iterator<Item = (u64, usize)>) -> (usize, String) {
        let mut text = String::new();
        for (p, k) in fields {
            let polynomial = conway_polynomial(Prime::new(p).unwrap(), k).unwrap();
            let coefficients = polynomial.coefficients().iter();
            text += &coefficients.fold(format!("{p} {k}"), |line, c| format!("{line} {c}"));
            text += "\n";
        }
        (text.lines().count(), hex::encode(Sha256::digest(&text)))
    }

    /// The digest is that of GAP 4.16's `ConwayPolynomial(p, k)` for k ≥ 2 and pᵏ ≤ 2²⁴.
    #[test]
    fn the_small_ones_are_those_of_gap() {
        let primes = (2..1 << 12).filter(|&p| is_word_prime(p));
        let fields = primes.flat_map(|p| (2..=(1u64 << 24).ilog(p)).map(move |k| (p, k as usize)));
        let digest = "94e1069b7f1ca89dc23832957762c5ef8d215a4dd68dab3497766556b6ae9b84";
        assert_eq!(summary(fields), (684, digest.into()));
    }

    /// The digest is that of the entries with k ≥ 2 in the Python package conway-polynomials 0.10.
    #[test]
    fn the_table_is_that_of_sage() {
        let digest = "4b364403c1c7f2e989b55283dfb4ee83a9d35a0da8e41fb5d3929fb139ec22c7";
        assert_eq!(summary(table::fields()), (36_637, digest.into()));
        let has = |p, k| Prime::new(p).unwrap().has_tabulated_conway(k);
        assert!(has(2, 1) && has(2, 409) && has(3, 20) && has(109_987, 4));
        assert!(!has(2, 0) && !has(2, 93) && !has(109_987, 5) && !has(110_017, 2));
    }

    /// A composite degree is at least 4, so p < 2¹⁶.
    #[test]
    fn the_table_has_every_composite_degree_below_2_to_the_64() {
        for p in (2..1 << 16).filter(|&p| is_word_prime(p)) {
            for k in (4..=u64::MAX.ilog(p)).filter(|&k| !is_word_prime(k.into())) {
                assert!(table::rank(p, k as usize).is_some(), "{p}^{k}");
            }
        }
    }

    /// So a field has the same modulus, whichever of the two gives it.
    #[test]
    fn the_search_agrees_with_the_table() {
        let mut compared = 0;
        for (p, k) in table::fields().step_by(37) {
            let field = Prime::new(p).unwrap();
            if let Some(found) = search::of_prime_degree(field, k) {
                assert_eq!(Some(found), conway_polynomial(field, k), "{p}^{k}");
                compared += 1;
            }
        }
        assert!(compared > 500);
    }
}
