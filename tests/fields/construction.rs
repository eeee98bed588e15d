//! Making fields: what is accepted, and what is refused with which reason.

#![allow(unexpected_cfgs, reason = "ark-ff's derive tests a feature of its own")]

use std::panic::{AssertUnwindSafe, catch_unwind};

use ark_ff::{Fp64, MontBackend, MontConfig, PrimeField, define_field};
use tuplecanon::field::{Ark, Extension, FieldError, primitive_element};
use tuplecanon::poly::Polynomial;
use tuplecanon::{BigUint, FiniteField, Matrix};

use super::{big_prime, gf, prime, tower};

#[test]
fn integers_past_the_prime_stand_for_their_residues() {
    fn check<F: FiniteField<Element: From<u64>>>(field: F) {
        let p = field.small_order().unwrap();
        let integers = [0, 3, p, p + 3, 65537, u64::MAX];
        for (a, b) in integers.into_iter().flat_map(|a| integers.map(|b| (a, b))) {
            let results = |a: F::Element, b: F::Element| {
                let line = Polynomial::new(field.clone(), vec![a.clone(), b.clone()]);
                let values = [F::add, F::sub, F::mul].map(|operation| operation(&field, &a, &b));
                let facts = (field.is_zero(&a), field.index(&a), field.compare(&a, &b));
                let (a, b) = ([a], [b]);
                let entries = Matrix::from_rows(field.clone(), &[&a, &b])
                    .unwrap()
                    .to_rows();
                let others = (
                    field.neg(&a[0]),
                    field.pow(&a[0], &1u8.into()),
                    field.dot(&a, &b),
                );
                (values, field.inv(&a[0]), facts, line, entries, others)
            };
            assert_eq!(
                results(a.into(), b.into()),
                results((a % p).into(), (b % p).into())
            );
        }
    }
    for p in [2, 7, (1 << 32) - 5, (1 << 61) - 1] {
        check(prime(p));
        check(big_prime(p));
    }
}

#[test]
fn bad_extensions_are_refused_with_the_reason() {
    let by_modulus = |f: Vec<u64>| Extension::new(Polynomial::new(prime(2), f));
    for (result, reason) in [
        (
            by_modulus(vec![1, 0, 1, 0, 1]),
            "it has the factor x^2 + x + 1",
        ),
        (by_modulus(vec![1]), "degree at least 1"),
        (by_modulus(vec![]), "degree at least 1"),
        (by_modulus(vec![1; 100_000]), "the limit is 4096"),
        (Extension::conway(prime(2), 0), "degree at least 1"),
        (Extension::conway(prime(2), usize::MAX), "give a modulus"),
        (Extension::conway(prime(2), 128), "give a modulus"),
        (Extension::with_order(12), "not a prime power"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn indices_mean_what_they_mean_in_the_meataxe() {
    let field = gf(9);
    let power = |k: u8| field.index(&field.pow(&field.generator(), &k.into()));
    assert_eq!(
        [0, 4, 1, 2, 7, 5, 3, 6].map(power),
        [1u8, 2, 3, 4, 5, 6, 7, 8].map(BigUint::from)
    );
}

#[test]
fn elements_are_classes_of_polynomials() {
    let field = tower();
    assert!(field.is_zero(&field.class_of(field.modulus())));
    for a in (0..81).map(|index| field.wrapping_element(index)) {
        assert_eq!(field.class_of(&field.representative(&a)), a);
    }
}

#[test]
fn primitive_elements_are_the_least() {
    fn check<F: FiniteField>(field: &F) {
        let q = field.small_order().unwrap();
        let generates = |g: &F::Element| {
            let powers = std::iter::successors(Some(g.clone()), |a| Some(field.mul(a, g)));
            powers.take(q as usize).position(|a| a == field.one()) == Some(q as usize - 2)
        };
        let least = (1..q)
            .map(|index| field.wrapping_element(index))
            .find(generates);
        assert_eq!(primitive_element(field), least);
    }
    (2..400)
        .flat_map(Extension::with_order)
        .for_each(|field| check(&field));
    check(&tower());
    assert_eq!(primitive_element(&prime(u64::MAX - (1 << 32) + 2)), Some(7));
}

define_field!(modulus = "5", generator = "2", name = Small5);
define_field!(modulus = "4093", generator = "2", name = Small4093);
define_field!(modulus = "4294967291", generator = "2", name = SmallAlteq);
define_field!(modulus = "251", generator = "6", name = Small251);

#[derive(MontConfig)]
#[modulus = "2"]
#[generator = "1"]
struct Two;

#[derive(MontConfig)]
#[modulus = "3"]
#[generator = "2"]
struct Three;

#[derive(MontConfig)]
#[modulus = "15"]
#[generator = "2"]
struct Fifteen;

/// The field is accepted exactly if many products are right, whichever ark-ff is in use.
fn assert_judged_rightly<F: PrimeField>() {
    let p = F::MODULUS.as_ref()[0];
    let element = |a: u64| F::from_bigint(a.into()).unwrap();
    let some = || (0..300).map(|k| k * 0x9e37_79b9 % p);
    let right = |a, b| (element(a) * element(b)).into_bigint() == (a * b % p).into();
    let probe =
        AssertUnwindSafe(|| F::ONE != F::ZERO && some().all(|a| some().all(|b| right(a, b))));
    let sound = catch_unwind(probe).unwrap_or(false);
    match Ark::<F>::new() {
        Ok(_) => assert!(sound),
        Err(error) => assert!(!sound && error.to_string().contains(std::any::type_name::<F>())),
    }
}

#[test]
fn broken_ark_fields_are_refused_by_name() {
    // So that the refusal is known to be tested. Drop this when ark-ff mends `SmallFp`.
    assert!(Ark::<Small4093>::new().is_err());
    assert_judged_rightly::<Small5>();
    assert_judged_rightly::<Small251>();
    assert_judged_rightly::<Small4093>();
    assert_judged_rightly::<SmallAlteq>();
    assert_judged_rightly::<Fp64<MontBackend<Two, 1>>>();
    assert_judged_rightly::<Fp64<MontBackend<Three, 1>>>();
    let composite = Ark::<Fp64<MontBackend<Fifteen, 1>>>::new();
    assert_eq!(composite, Err(FieldError::NotPrime(15u8.into())));
}
