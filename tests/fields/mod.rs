//! Fields and polynomials.

mod ark;
mod conformance;
mod construction;
mod conway;
mod factoring;
mod golden;
mod own;

use tuplecanon::field::{
    Alteq, Ark, BigPrime, Extension, Gf2, Meds2039, Meds4093, Meds8191, Prime,
};
use tuplecanon::{BigUint, FiniteField};

use crate::common::fields::{OwnPrime, ark64, ark255, binary, extend, tower};

fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

fn gf(order: u64) -> Extension<Prime> {
    Extension::with_order(order).unwrap()
}

fn big_prime(p: impl Into<BigUint>) -> BigPrime {
    BigPrime::new(p.into()).unwrap()
}

/// Runs the whole suite on each field.
macro_rules! conforms {
    ($($name:ident: $field:expr,)*) => {$(
        #[test]
        fn $name() {
            let field = $field;
            conformance::check(&field);
            factoring::check(&field);
        }
    )*};
}

conforms! {
    gf2: Gf2,
    prime_2: prime(2),
    prime_3: prime(3),
    prime_31: prime(31),
    prime_251: prime(251),
    prime_4093: prime(4093),
    prime_16381: prime(16381),
    prime_65521: prime(65521),
    prime_20_bits: prime((1 << 20) - 3),
    prime_32_bits: prime((1 << 32) - 5),
    prime_33_bits: prime((1 << 32) + 15),
    prime_64_bits: prime(u64::MAX - 58),
    big_prime_2: big_prime(2u8),
    big_prime_127_bits: big_prime(u128::MAX >> 1),
    meds_4093: Meds4093::default(),
    alteq: Alteq::default(),
    ark_64_bits: ark64(),
    ark_255_bits: ark255(),
    ark_cubic: Ark::<ark_ff::Fp3<ark::Cubic>>::default(),
    ark_bls12_381_fq2: Ark::<ark_bls12_381::Fq2>::default(),
    degree_one_over_2: gf(2),
    degree_one_over_7: gf(7),
    gf4: gf(4),
    gf9: gf(9),
    gf256: gf(256),
    gf625: gf(625),
    gf_3_to_the_11: gf(177_147),
    gf_2_to_the_20: gf(1 << 20),
    gf_2_to_the_23: gf(1 << 23),
    gf_2_to_the_64: binary(prime(2), &[64, 4, 3, 1, 0]),
    gf_4093_squared: gf(4093 * 4093),
    gf_alteq_cubed: extend(prime((1 << 32) - 5), 3),
    a_users_own_model: own::Logarithmic::GF4,
    a_users_own_prime: OwnPrime(4093),
    tower_81: tower(),
    tower_64: extend(gf(4), 3),
    tower_2_to_the_64: extend(gf(1 << 16), 4),
}

#[test]
fn presets_pass_the_self_check() {
    assert_eq!(Meds4093::new().unwrap().small_order(), Some(4093));
    assert_eq!(Meds2039::new().unwrap().small_order(), Some(2039));
    assert_eq!(Meds8191::new().unwrap().small_order(), Some(8191));
    assert_eq!(Alteq::new().unwrap().small_order(), Some((1 << 32) - 5));
}
