//! Primes, prime powers and prime divisors.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Pow, Zero};
use sha2::{Digest, Sha256};

use super::error::{FieldError, MAX_ORDER_BITS};
use crate::kernel::Modulus;

/// No composite below 2⁶⁴ is a strong pseudoprime to all of these.
const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Miller–Rabin, which is exact with these bases.
pub(super) fn is_word_prime(n: u64) -> bool {
    if n < 41 * 41 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return n > 1
            && BASES
                .iter()
                .all(|&base| n == base || !n.is_multiple_of(base));
    }
    let modulus = Modulus::new(n);
    let twos = (n - 1).trailing_zeros();
    BASES.iter().all(|&base| {
        let start = modulus.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(modulus.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// Exact below 2⁶⁴. Above, 40 rounds of Miller–Rabin, of which a composite passes each with
/// probability at most 1/4. The bases are hashes of n, so that no n can be built to fit them.
fn is_prime(n: &BigUint) -> bool {
    if let Ok(n) = u64::try_from(n) {
        return is_word_prime(n);
    }
    if BASES.iter().any(|&base| (n % base).is_zero()) {
        return false;
    }
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let seed = Sha256::new_with_prefix(n.to_bytes_le());
    (0..40u8).all(|round| {
        let blocks = (0..=n.bits() / 256 + 1).map(|block| [round, block as u8]);
        let bytes = blocks.flat_map(|tag| seed.clone().chain_update(tag).finalize());
        let base = BigUint::from_bytes_le(&bytes.collect::<Vec<u8>>()) % &minus_one + 1u8;
        let start = base.modpow(&(&minus_one >> twos), n);
        let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % n));
        start.is_one() || squares.take(twos as usize).any(|x| x == minus_one)
    })
}

pub(super) fn check_length(bits: u64) -> Result<(), FieldError> {
    if bits > MAX_ORDER_BITS {
        return Err(FieldError::TooLarge { bits });
    }
    Ok(())
}

pub(super) fn check_prime(p: &BigUint) -> Result<(), FieldError> {
    check_length(p.bits())?;
    if !is_prime(p) {
        return Err(FieldError::NotPrime(p.clone()));
    }
    Ok(())
}

/// The prime p and the degree k of the field of this order, pᵏ.
///
/// Above 2⁶⁴ a composite p passes for a prime with probability at most 2⁻⁸⁰.
///
/// # Errors
/// If the order is not a prime power, or has more than 4096 bits.
pub(crate) fn prime_power(order: &BigUint) -> Result<(BigUint, usize), FieldError> {
    check_length(order.bits())?;
    let (mut base, mut degree) = (order.clone(), 1);
    let mut exponent = 2;
    while u64::from(exponent) < base.bits() {
        let root = is_word_prime(exponent.into()).then(|| base.nth_root(exponent));
        match root.filter(|root| Pow::pow(root, exponent) == base) {
            Some(root) => (base, degree) = (root, degree * exponent as usize),
            None => exponent += 1,
        }
    }
    if !is_prime(&base) {
        return Err(FieldError::NotPrimePower(order.clone()));
    }
    Ok((base, degree))
}

/// The distinct primes that divide n ≥ 1, in order. Expected O(n^(1/4)).
pub(crate) fn prime_divisors(n: u64) -> Vec<u64> {
    let (mut primes, mut pending) = (Vec::new(), vec![n]);
    while let Some(n) = pending.pop() {
        if is_word_prime(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = proper_divisor(n);
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// A proper divisor of a composite number, by trial division and then Pollard's rho.
fn proper_divisor(n: u64) -> u64 {
    let modulus = Modulus::new(n);
    let rho = |shift: u64| {
        let step = |x| modulus.add(modulus.mul(x, x), shift);
        let (mut slow, mut fast) = (step(2), step(step(2)));
        loop {
            match slow.abs_diff(fast).gcd(&n) {
                1 => (slow, fast) = (step(slow), step(step(fast))),
                divisor => return (divisor < n).then_some(divisor),
            }
        }
    };
    let small = (2..1000).find(|&d| n.is_multiple_of(d));
    let divisor = small.or_else(|| (1..n).find_map(rho));
    divisor.expect("some shift separates two divisors")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::{BigPrime, Prime};

    #[test]
    fn prime_powers_are_recognised() {
        for n in 0..3000u64 {
            let least = (2..=n).find(|&d| n.is_multiple_of(d));
            let expected = least.filter(|p| p.pow(n.ilog(*p)) == n);
            let expected = expected.map(|p| (p.into(), n.ilog(p) as usize));
            assert_eq!(prime_power(&n.into()).ok(), expected, "{n}");
            assert_eq!(Prime::new(n).is_ok(), least == Some(n));
        }
        let mersenne = |k: u32| (BigUint::from(1u8) << k) - 1u8;
        assert_eq!(prime_power(&mersenne(521)), Ok((mersenne(521), 1)));
        assert_eq!(
            prime_power(&mersenne(89).pow(12u32)),
            Ok((mersenne(89), 12))
        );
        // Strong pseudoprimes to the first 9 and the first 13 prime bases, and one to base 2.
        let composites = [
            BigUint::from(149_491u64 * 747_451 * 34_233_211),
            BigUint::from(1_287_836_182_261u128 * 2_575_672_364_521),
            mersenne(67),
        ];
        for n in composites {
            assert_eq!(prime_power(&n), Err(FieldError::NotPrimePower(n.clone())));
            assert_eq!(BigPrime::new(n.clone()), Err(FieldError::NotPrime(n)));
        }
        let error = prime_power(&mersenne(1_000_003)).unwrap_err();
        assert!(error.to_string().contains("1000003 bits"));
    }
}
