//! Large products modulo a large prime p, by the Chinese remainder theorem.
//!
//! The entries are taken as integers. Their product is computed modulo many small primes mᵢ, on
//! vectors. If M = Π mᵢ and yᵢ is the residue of x·(M/mᵢ)⁻¹ modulo mᵢ, an entry x of the product is
//! Σ yᵢ·M/mᵢ − t·M for the integer t = Σ yᵢ/mᵢ − x/M. This sum is taken modulo p term by term, so x
//! itself never appears.

mod conversions;
mod products;

use conversions::Weights;
use num_bigint::BigUint;

use crate::kernel::prime::Modulus;
use crate::kernel::shared::Rows;
use crate::kernel::shared::bits::is_zero;

/// The small primes are the largest up to this.
const LARGEST_PRIME: u64 = 5791;

/// Up to this many words the primes above 2¹¹ suffice, and there are fewer than 2⁹ of them.
const MAX_WORDS: usize = 32;

/// The most terms in a sum. M is above 4·`MAX_DEPTH`·p², so that x/M < 1/4.
const MAX_DEPTH: usize = 1 << 16;

/// The entries that are converted together.
const LANES: usize = 16;

/// A lane of 32 bits for each of them, for one prime.
type Batch = [u64; LANES / 2];

/// Adds to its first argument, an entry, the integer that has the second as digits in base 2³².
type Finish<'a> = &'a dyn Fn(&mut [u64], &[u64]);

pub(super) struct Remainders {
    words: usize,
    primes: Vec<Modulus>,
    /// For each prime, what takes an entry to its residue times (M/mᵢ)⁻¹, and to its residue.
    weights: [Vec<Weights>; 2],
    /// For each digit in base 2³², that digit of every M/mᵢ mod p. Then every ⌊2³²/mᵢ⌋.
    cofactors: Vec<Vec<u32>>,
    /// The digits of −M mod p.
    excess: Vec<u32>,
}

fn count_nonzero(words: usize, matrix: &Rows) -> f64 {
    let in_row = |i| {
        matrix
            .row(i)
            .chunks_exact(words)
            .filter(|entry| !is_zero(entry))
            .count()
    };
    (0..matrix.rows).map(in_row).sum::<usize>() as f64
}

/// Whether this method beats sums on limbs, for so many products of entries, of which `nonzero` are
/// not zero, and so many entries to take apart and to put together. The costs are measured ones, in
/// products of two words.
fn is_cheaper(
    words: usize,
    depth: usize,
    [products, split, joined]: [f64; 3],
    nonzero: impl FnOnce() -> f64,
) -> bool {
    let w = words as f64;
    let cost = (0.6 * products + 500.0) / w + 2.0 * split + 4.5 * joined;
    words <= MAX_WORDS && depth <= MAX_DEPTH && cost < products && cost < nonzero()
}

/// Whether the method suits this product of matrices.
pub(super) fn pay_off(words: usize, left: &Rows, right: &Rows) -> bool {
    let cols = (right.width / words).next_multiple_of(LANES);
    let [m, n, l] = [left.rows, right.rows, cols].map(|size| size as f64);
    let nonzero = || count_nonzero(words, left) * count_nonzero(words, right) / n;
    is_cheaper(
        words,
        right.rows,
        [m * n * l, m * n + n * l, m * l],
        nonzero,
    )
}

/// The same for single rows, once the right factor is converted.
pub(super) fn pay_off_for_rows(words: usize, right: &Rows) -> bool {
    let [n, l] = [right.rows, right.width / words].map(|size| size as f64);
    is_cheaper(words, right.rows, [n * l, 2.0 * n, 2.0 * l], || {
        count_nonzero(words, right) / 2.0
    })
}

/// The same for polynomials with a and b coefficients. On limbs, a square takes half the products.
pub(super) fn pay_off_for_polynomials(words: usize, a: usize, b: usize) -> bool {
    let (products, length) = (a as f64 * b as f64, (a + b + LANES) as f64);
    is_cheaper(words, a.min(b), [products, 2.0 * length, length], || {
        products / 2.0
    })
}

impl Remainders {
    pub fn new(p: &BigUint, words: usize) -> Self {
        let bound = p * p * (4 * MAX_DEPTH);
        let (mut primes, mut product) = (Vec::new(), BigUint::from(1u8));
        for m in (2..=LARGEST_PRIME).rev() {
            if product <= bound && (2..=m.isqrt()).all(|d| !m.is_multiple_of(d)) {
                primes.push(Modulus::new(m));
                product *= m;
            }
        }
        let digits = |integer: BigUint| {
            let mut digits = integer.to_u32_digits();
            digits.resize(2 * words, 0);
            digits
        };
        let (mut weights, mut cofactors) =
            ([Vec::new(), Vec::new()], vec![Vec::new(); 2 * words + 1]);
        for &m in &primes {
            let cofactor = &product / m.get();
            let residue = (&cofactor % m.get()).iter_u64_digits().sum();
            weights[0].push(Weights::new(m, words, m.inv(residue)));
            weights[1].push(Weights::new(m, words, 1));
            let column = digits(cofactor % p)
                .into_iter()
                .chain([u32::MAX / m.get() as u32]);
            cofactors
                .iter_mut()
                .zip(column)
                .for_each(|(row, digit)| row.push(digit));
        }
        Self {
            words,
            primes,
            weights,
            cofactors,
            excess: digits(p - product % p),
        }
    }
}
