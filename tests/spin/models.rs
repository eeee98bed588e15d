//! One field gives one digest, whichever type represents it.

use tuplecanon::FiniteField;
use tuplecanon::field::{Alteq, BigPrime, Extension, Gf2, Meds4093, Prime};

use crate::common::checks::assert_same_digests;
use crate::common::fields::ark255;

fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

#[test]
fn ark_presets_and_run_time_primes() {
    assert_same_digests(prime(4093), Meds4093::default(), 30, 60);
    assert_same_digests(prime((1 << 32) - 5), Alteq::default(), 20, 40);
}

#[test]
fn gf2_and_the_prime_2() {
    assert_same_digests(prime(2), Gf2, 30, 100);
}

#[test]
fn a_prime_field_and_its_extension_of_degree_one() {
    assert_same_digests(prime(3), Extension::with_order(3).unwrap(), 20, 60);
}

#[test]
fn a_big_ark_field_and_a_big_run_time_prime() {
    assert_same_digests(ark255(), BigPrime::new(ark255().order()).unwrap(), 8, 20);
}
