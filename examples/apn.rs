//! Quadratic APN functions on GF(2⁷), told apart.
//!
//! A quadratic function f has the alternating bilinear map f(x + y) + f(x) + f(y) + f(0). Two such
//! functions are EA-equivalent exactly when their maps are equivalent under congruence.

use std::collections::HashSet;
use std::error::Error;

use tuplecanon::field::{Extension, Prime};
use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::StdRng;
use tuplecanon::tensor::{Symmetry, Tensor3};
use tuplecanon::{BigUint, FiniteField};

const N: usize = 7;

fn main() -> Result<(), Box<dyn Error>> {
    // Elements go by their indices, whose bits are their coordinates.
    let field = Extension::with_order(1 << N)?;
    let power = |x: u64, exponent: u64| {
        let value = field.pow(&field.wrapping_element(x), &BigUint::from(exponent));
        u64::try_from(field.index(&value)).expect("an index has 7 bits")
    };
    let trace = |x: u64| (0..N).fold(0, |sum, i| sum ^ power(x, 1 << i));
    let functions: [(&str, &dyn Fn(u64) -> u64); 5] = [
        ("x^3", &|x| power(x, 3)),
        ("x^5", &|x| power(x, 5)),
        ("x^9", &|x| power(x, 9)),
        ("x^3 + Tr(x^9)", &|x| power(x, 3) ^ trace(power(x, 9))),
        ("x^65", &|x| power(x, 65)),
    ];

    let (bits, rng) = (Prime::new(2)?, &mut StdRng::seed_from_u64(1));
    let mut digests = Vec::new();
    for (name, f) in functions {
        let map = Tensor3::from_fn(bits, [N; 3], |[bit, i, j]| {
            (f(1 << i ^ 1 << j) ^ f(1 << i) ^ f(1 << j)) >> bit & 1
        });
        let disguised = map.random_equivalent(Symmetry::Congruence, rng)?;
        let form = disguised.canonical_form(Symmetry::Congruence)?;
        println!(
            "{name:14} {} {:4} automorphisms",
            form.digest(),
            form.automorphism_count()
        );
        digests.push(form.digest());
    }
    // x⁶⁵ = (x³)⁶⁴, and squaring is linear. The other four are known to differ.
    assert_eq!(digests[4], digests[0]);
    assert_eq!(HashSet::<_>::from_iter(&digests).len(), 4);
    Ok(())
}
