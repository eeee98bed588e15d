//! Over all tuples of a shape, the forms number the orbits and the orbit sizes are right.

use std::collections::HashMap;

use tuplecanon::Action::Congruence;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::{BigUint, FiniteField};

use super::inputs::carries;
use crate::common::orbits::all_tuples;

/// The numbers of orbits come from Burnside's lemma.
fn assert_orbits<F: FiniteField>(field: F, n: usize, length: usize, orbits: usize) {
    let mut classes = HashMap::new();
    for tuple in all_tuples(field, n, n, length) {
        let form = tuple.canonical_form(Congruence).unwrap();
        assert!(carries(form.left(), &tuple, form.tuple()), "{tuple:?}");
        *classes.entry(form).or_insert(0u64) += 1;
    }
    assert_eq!(classes.len(), orbits);
    for (form, count) in classes {
        assert_eq!(form.orbit_size(), BigUint::from(count), "{form:?}");
    }
}

#[test]
fn small_shapes() {
    let prime = |p| Prime::new(p).unwrap();
    assert_orbits(prime(3), 2, 1, 10);
    assert_orbits(prime(3), 3, 1, 25);
    assert_orbits(prime(5), 2, 1, 12);
    assert_orbits(prime(3), 2, 2, 331);
    assert_orbits(Extension::with_order(9).unwrap(), 2, 1, 16);
}

#[test]
#[ignore = "half a million tuples"]
fn slow_triples() {
    assert_orbits(Prime::new(3).unwrap(), 2, 3, 22660);
}

#[test]
#[ignore = "43 million tuples"]
fn slow_four_by_four() {
    assert_orbits(Prime::new(3).unwrap(), 4, 1, 65);
}
