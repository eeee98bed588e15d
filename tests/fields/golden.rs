//! Digests over large fields, as the first release computed them. They must never change.

use sha2::{Digest as _, Sha256};
use tuplecanon::field::{BigPrime, Extension, Prime};
use tuplecanon::poly::Polynomial;
use tuplecanon::{Action, BigUint, Digest, FiniteField, Matrix, Tuple};

/// One hash for the digests of dense, triangular, repeated and commuting tuples.
fn fingerprint<F: FiniteField>(field: F) -> String {
    let (mut hash, mut state) = (Sha256::new(), BigUint::from(3u8));
    let mut matrix = |rows, cols, keep: fn(usize, usize) -> bool| {
        Matrix::from_fn(field.clone(), rows, cols, |i, j| {
            state = (&state * &state * &state + 7u8) % (field.order() * 1_000_003u32 + 1u8);
            let index = if keep(i, j) {
                &state % field.order()
            } else {
                BigUint::ZERO
            };
            field.element(&index).unwrap()
        })
    };
    let patterns: [fn(usize, usize) -> bool; 3] = [|_, _| true, |i, j| i <= j, |i, j| i < j];
    for (n, keep) in [3, 4]
        .into_iter()
        .flat_map(|n| patterns.map(|keep| (n, keep)))
    {
        let [a, b, c] = [0; 3].map(|_| matrix(n, n, keep));
        let commuting = Tuple::new(vec![&a * &a, a.clone()]).unwrap();
        let triple = Tuple::new(vec![a, b, c]).unwrap();
        let oblong = Tuple::new((0..3).map(|_| matrix(n, n + 2, keep)).collect()).unwrap();
        for tuple in [
            triple.direct_sum(&triple).unwrap(),
            triple,
            commuting,
            oblong,
        ] {
            for action in [Action::LeftRight, Action::Conjugation] {
                if let Ok(form) = tuple.canonical_form(action) {
                    hash.update(form.digest().as_bytes());
                }
            }
        }
    }
    Digest::from_bytes(hash.finalize().into()).to_string()
}

/// The extension of GF(p) by the polynomial with these terms, highest first.
fn extension(p: u64, terms: &[(u64, usize)]) -> Extension<Prime> {
    let mut coefficients = vec![0; terms[0].1 + 1];
    terms
        .iter()
        .for_each(|&(c, exponent)| coefficients[exponent] = c);
    Extension::new(Polynomial::new(Prime::new(p).unwrap(), coefficients)).unwrap()
}

#[test]
fn large_fields() {
    let binary =
        |exponents: &[usize]| extension(2, &exponents.iter().map(|&e| (1, e)).collect::<Vec<_>>());
    let extensions = [
        Extension::with_order(59049).unwrap(),
        Extension::with_order(1 << 20).unwrap(),
        Extension::with_order(1_594_323).unwrap(),
        Extension::with_order(4093 * 4093).unwrap(),
        extension((1 << 61) - 1, &[(1, 2), (1, 0)]),
        binary(&[32, 7, 3, 2, 0]),
        binary(&[64, 4, 3, 1, 0]),
        binary(&[128, 7, 2, 1, 0]),
    ];
    let primes = [(89, 1u8), (255, 19)]
        .map(|(bits, gap)| BigPrime::new((BigUint::from(1u8) << bits) - gap).unwrap());
    let found: Vec<String> = extensions
        .map(fingerprint)
        .into_iter()
        .chain(primes.map(fingerprint))
        .collect();
    assert_eq!(found.join("\n"), include_str!("golden.txt").trim_end());
}
