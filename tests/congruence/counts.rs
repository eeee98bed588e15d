//! Over all tuples of a shape, the forms number the orbits and the orbit sizes are right.

use std::collections::{HashMap, HashSet};

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;
use tuplecanon::Action::Congruence;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::{BigUint, FiniteField, Matrix, Tuple};

use super::inputs::carries;
use crate::common::orbits::all_tuples;

/// The numbers of orbits come from Burnside's lemma.
pub fn assert_orbits<F: FiniteField>(field: F, n: usize, length: usize, orbits: usize) {
    let count = |mut classes: HashMap<_, u64>, tuple: Tuple<F>| {
        let form = tuple.canonical_form(Congruence).unwrap();
        assert!(carries(form.left(), &tuple, form.tuple()), "{tuple:?}");
        *classes.entry(form).or_insert(0) += 1;
        classes
    };
    let tuples = all_tuples(field, n, n, length).par_bridge();
    let tables: Vec<_> = tuples.fold(HashMap::new, count).collect();
    let mut classes = HashMap::new();
    for (form, count) in tables.into_iter().flatten() {
        *classes.entry(form).or_insert(0) += count;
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

/// All 43 million take long. But if a sample has 65 forms whose orbit sizes add up to 3¹⁶, then each
/// orbit has been met.
#[test]
fn the_orbits_of_a_sample_of_four_by_four_matrices_have_the_whole_mass() {
    let field = Prime::new(3).unwrap();
    let (mut rng, mut forms) = (StdRng::seed_from_u64(0), HashSet::new());
    for round in 0..20_000 {
        // Sparse, symmetric and alternating matrices reach the small orbits.
        let density = 1 + round % 8;
        let entry = |_, _| u64::from(rng.random_ratio(density, 8)) * field.random(&mut rng);
        let a = Matrix::from_fn(field, 4, 4, entry);
        let a = [&a + &a.transpose(), &a - &a.transpose(), a][(round as usize % 7).min(2)].clone();
        forms.insert(
            Tuple::new(vec![a])
                .unwrap()
                .canonical_form(Congruence)
                .unwrap(),
        );
    }
    let mass: BigUint = forms.iter().map(|form| form.orbit_size()).sum();
    assert_eq!((forms.len(), mass), (65, 3u32.pow(16).into()));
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
