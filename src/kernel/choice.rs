//! Which kernel a field gets.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::Pow;

use super::dispatch::{Kernel, OwnedKernel};
use super::prime::Modulus;
use super::shared::{Scalars, Words};
use super::tabulated::Tables;
use super::tower::Tower;
use super::wide::{self, Opaque, Operation};

/// The largest order that gets tables, which take up to 20 bytes an element.
const TABLE_LIMIT: u64 = 1 << 20;

/// The same over GF(2), where larger fields are faster by carry-less products.
const BINARY_TABLE_LIMIT: u64 = 1 << 16;

impl OwnedKernel {
    /// GF(p), for a prime p of up to 4096 bits.
    pub fn prime(p: &BigUint) -> Option<Self> {
        match u64::try_from(p) {
            Ok(p) => (p > 1).then(|| Self::Modular(Modulus::new(p))),
            Err(_) => wide::prime(p).filter(|_| p.bit(0)).map(Self::Wide),
        }
    }

    /// The extension of `base` by a monic irreducible polynomial, given by the indices of its
    /// coefficients from the constant term up.
    pub fn extension(base: Kernel, modulus: &[BigUint]) -> Self {
        let degree = modulus.len() - 1;
        if degree == 1 {
            return base.owned();
        }
        let bits = || modulus.iter().rfold(BigUint::ZERO, |bits, c| bits << 1 | c);
        let binary = base.is_gf2().then(|| wide::binary(&bits())).flatten();
        let limit = if binary.is_some() {
            BINARY_TABLE_LIMIT
        } else {
            TABLE_LIMIT
        };
        let plain =
            Self::Wide(binary.unwrap_or_else(|| Arc::new(Tower::new(base.owned(), modulus))));
        // The indices below the order of the base belong to the base, so none of them is primitive.
        let first = base
            .small_order()
            .filter(|_| Pow::pow(base.order(), degree) <= limit.into());
        match first.and_then(|first| tabulate(plain.get(), first)) {
            Some(tables) => Self::Tabulated(Arc::new(tables)),
            None => plain,
        }
    }

    /// A field of this order whose arithmetic on indices is that of `model`.
    pub fn opaque(
        order: BigUint,
        model: impl Fn(Operation, &BigUint, &BigUint) -> BigUint + Send + Sync + 'static,
    ) -> Self {
        Self::Wide(Arc::new(Opaque::new(order, Box::new(model))))
    }
}

/// The powers of the primitive element g that has the least index from `first` on, for a field of
/// at most `TABLE_LIMIT` elements. O(q).
pub(crate) fn tabulate(field: Kernel, first: u64) -> Option<Tables> {
    let order = field.small_order().filter(|&order| order <= TABLE_LIMIT)? as u32;
    let p = *prime_divisors(order).first()?;
    let element = |index: u64| {
        let mut element = Words::from_elem(0, field.words());
        field.store_small(index, &mut element);
        element
    };
    let exponents: Vec<BigUint> = prime_divisors(order - 1)
        .iter()
        .map(|r| ((order - 1) / r).into())
        .collect();
    let generates = |g: &Words| exponents.iter().all(|e| *field.pow(g, e) != *field.one());
    let g = (first..order.into()).map(element).find(generates)?;
    let times_g = |index: u32| field.small_index(&field.mul(&element(index.into()), &g)) as u32;
    // Multiplying by g is linear in the digits of an index, so two short tables describe it.
    let split = p.pow(order.ilog(p).div_ceil(2));
    let low: Vec<u32> = (0..split).map(times_g).collect();
    let high: Vec<u32> = (0..order / split).map(|i| times_g(i * split)).collect();
    let next = |&a: &u32| {
        Some(add_digits(
            low[(a % split) as usize],
            high[(a / split) as usize],
            p,
        ))
    };
    let powers: Vec<u32> = std::iter::successors(Some(1), next)
        .take(order as usize - 1)
        .collect();
    Some(Tables::new(p, &powers))
}

/// The distinct primes that divide a small number, in order.
fn prime_divisors(mut n: u32) -> Vec<u32> {
    let mut primes = Vec::new();
    while n > 1 {
        let prime = (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
        primes.push(prime);
        n /= prime;
    }
    primes.dedup();
    primes
}

/// The sum in base p without carries.
fn add_digits(mut a: u32, mut b: u32, p: u32) -> u32 {
    if p == 2 {
        return a ^ b;
    }
    let (mut sum, mut place) = (a + b, 1);
    while a > 0 && b > 0 {
        place *= p;
        sum -= place * u32::from(a % p + b % p >= p);
        (a, b) = (a / p, b / p);
    }
    sum
}
