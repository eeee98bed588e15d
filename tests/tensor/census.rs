//! The census, against Burnside's lemma and against filtering.

use std::collections::HashSet;
use std::ops::ControlFlow;

use tuplecanon::field::Extension;
use tuplecanon::tensor::Only::{self, Alternating, Symmetric};
use tuplecanon::tensor::Symmetry::{self, Algebra, Congruence, Conjugation, Free, Trilinear};
use tuplecanon::tensor::{CanonicalTensor, Census, Effort, Leg, Tensor3, TensorError};
use tuplecanon::{BigUint, FiniteField};

use super::families::{made, trivector};
use super::prime;

type Count = (Symmetry, Option<Only>, u64, [usize; 3], u64);

/// The numbers of orbits by Burnside's lemma, with zero and the degenerate tensors.
const COUNTS: &[Count] = &[
    (Free, None, 2, [2, 2, 2], 8),
    (Free, None, 3, [2, 2, 2], 8),
    (Free, None, 2, [2, 3, 3], 21),
    (Free, None, 3, [2, 3, 3], 21),
    (Free, None, 4, [2, 3, 3], 21),
    (Free, None, 2, [2, 3, 4], 28),
    (Free, None, 2, [2, 4, 4], 58),
    (Free, None, 2, [3, 3, 3], 116),
    (Free, None, 3, [3, 3, 3], 134),
    (Free, None, 4, [3, 3, 3], 156),
    (Free, None, 2, [3, 3, 4], 355),
    (Free, None, 2, [3, 4, 4], 5_626),
    (Free, None, 2, [4, 4, 4], 2_295_780),
    (Congruence, None, 2, [2, 2, 2], 16),
    (Conjugation, None, 2, [2, 2, 2], 16),
    (Congruence, None, 3, [2, 2, 2], 22),
    (Conjugation, None, 3, [2, 2, 2], 22),
    (Congruence, None, 2, [2, 3, 3], 334),
    (Conjugation, None, 2, [2, 3, 3], 338),
    (Congruence, None, 2, [3, 3, 3], 5_332),
    (Conjugation, None, 2, [3, 3, 3], 5_334),
    (Congruence, Some(Alternating), 3, [3, 5, 5], 31),
    (Congruence, Some(Alternating), 2, [4, 5, 5], 88),
    (Congruence, Some(Alternating), 2, [3, 6, 6], 162),
    (Trilinear, None, 2, [2, 2, 2], 52),
    (Algebra, None, 2, [2, 2, 2], 52),
    (Trilinear, None, 3, [2, 2, 2], 162),
    (Algebra, None, 3, [2, 2, 2], 162),
    (Trilinear, None, 4, [2, 2, 2], 1_162),
    (Algebra, None, 4, [2, 2, 2], 402),
    (Trilinear, None, 2, [3, 3, 3], 801_184),
    (Algebra, None, 2, [3, 3, 3], 801_168),
    (Trilinear, Some(Alternating), 2, [6, 6, 6], 6),
    (Trilinear, Some(Alternating), 2, [7, 7, 7], 12),
    (Trilinear, Some(Alternating), 2, [8, 8, 8], 32),
    (Trilinear, Some(Alternating), 2, [9, 9, 9], 349),
    (Trilinear, Some(Alternating), 3, [7, 7, 7], 12),
];

fn is_slow(&(symmetry, _, q, dims, orbits): &Count) -> bool {
    orbits > 100_000 || symmetry == Trilinear && q.pow(dims[0] as u32) > 256
}

fn listed<F: FiniteField>(census: &Census<F>) -> Vec<CanonicalTensor<F>> {
    let mut forms = Vec::new();
    let tally = census.run(|form| {
        forms.push(form);
        ControlFlow::Continue(())
    });
    assert_eq!(tally.unwrap().orbits, forms.len() as u64);
    forms
}

/// The number of distinct forms, after checking the mass.
fn count<F: FiniteField>(census: Census<F>) -> u64 {
    let (mut digests, mut mass) = (HashSet::new(), BigUint::ZERO);
    let tally = census.run(|form| {
        assert!(digests.insert(form.digest()), "{form:?} is listed twice");
        mass += form.orbit_size();
        ControlFlow::Continue(())
    });
    assert_eq!(
        (&tally.unwrap().mass, &mass),
        (&mass, &census.tensor_count())
    );
    digests.len() as u64
}

fn assert_count(&(symmetry, only, q, dims, orbits): &Count) {
    let found = match q {
        4 => count(Census::new(Extension::with_order(4).unwrap(), dims, symmetry).only(only)),
        _ => count(Census::new(prime(q), dims, symmetry).only(only)),
    };
    assert_eq!(found, orbits, "{symmetry} {only:?} {q} {dims:?}");
}

#[test]
fn the_orbits_number_what_burnside_says() {
    COUNTS
        .iter()
        .filter(|count| !is_slow(count))
        .for_each(assert_count);
}

#[test]
#[ignore = "takes minutes"]
fn slow_censuses_with_tied_legs_number_what_burnside_says() {
    let counts = COUNTS
        .iter()
        .filter(|count| is_slow(count) && count.0 != Free);
    counts.for_each(assert_count);
}

#[test]
#[ignore = "takes minutes"]
fn slow_census_of_the_cube_of_side_four() {
    let counts = COUNTS
        .iter()
        .filter(|count| is_slow(count) && count.0 == Free);
    counts.for_each(assert_count);
}

#[test]
fn every_condition_and_every_empty_shape_has_the_right_mass() {
    for (symmetry, dims) in [
        (Congruence, [2, 3, 3]),
        (Trilinear, [3; 3]),
        (Algebra, [2; 3]),
    ] {
        for (q, &only) in [2, 3]
            .into_iter()
            .flat_map(|q| Only::ALL.iter().map(move |only| (q, only)))
        {
            let census = Census::new(prime(q), dims, symmetry).only(Some(only));
            let forms = listed(&census);
            assert!(
                forms
                    .iter()
                    .all(|form| made(only, symmetry, form.tensor()) == *form.tensor())
            );
            assert_eq!(count(census), forms.len() as u64);
        }
    }
    let four = Extension::with_order(4).unwrap();
    assert!(count(Census::new(four, [2; 3], Congruence).only(Some(Symmetric))) > 1);
    // Scaling by cubes leaves three classes over GF(7) and GF(49), and one over GF(257).
    assert_eq!(count(Census::new(prime(7), [1; 3], Trilinear)), 4);
    assert_eq!(
        count(Census::new(
            Extension::with_order(49).unwrap(),
            [1; 3],
            Trilinear
        )),
        4
    );
    assert_eq!(count(Census::new(prime(257), [1; 3], Trilinear)), 2);
    assert_eq!(
        count(Census::new(Extension::with_order(9).unwrap(), [2; 3], Free)),
        8
    );
    for dims in [[0, 0, 0], [0, 3, 2], [3, 0, 2], [3, 2, 0]] {
        assert_eq!(count(Census::new(prime(3), dims, Free)), 1);
    }
    // The 2×2 matrices over GF(2) have subspaces of 1, 2, 5, 2 and 1 kinds in the dimensions 0 to 4.
    assert_eq!(count(Census::new(prime(2), [30, 2, 2], Free)), 11);
}

#[test]
fn the_nondegenerate_trivectors_of_dimension_six_have_their_groups() {
    let forms = listed(&Census::new(prime(2), [6; 3], Trilinear).only(Some(Alternating)));
    let smaller = [&[][..], &[[0, 1, 2]], &[[0, 1, 2], [0, 3, 4]]].map(|terms| {
        trivector(&prime(2), 6, terms)
            .canonical_form(Trilinear)
            .unwrap()
    });
    let whole = forms.iter().filter(|form| !smaller.contains(form));
    let mut orders = Vec::from_iter(whole.map(CanonicalTensor::automorphism_count));
    orders.sort();
    assert_eq!(orders, [43_008u32, 56_448, 120_960].map(BigUint::from));
}

fn least_rank(tensor: &Tensor3<tuplecanon::field::Prime>) -> usize {
    let (q, l) = (
        tensor.field().small_order().unwrap(),
        tensor.dims()[0] as u32,
    );
    let point = |code: u64| Vec::from_iter((0..l).map(|i| code / q.pow(i) % q));
    let rank = |code| tensor.contract(Leg::First, &point(code)).unwrap().rank();
    (1..q.pow(l)).map(rank).min().unwrap()
}

#[test]
fn a_least_rank_keeps_exactly_the_tensors_that_have_it() {
    for (symmetry, only, q, dims) in [
        (Free, None, 2, [3, 3, 4]),
        (Free, None, 3, [2, 3, 2]),
        (Conjugation, None, 2, [2, 3, 3]),
        (Congruence, Some(Symmetric), 3, [2, 3, 3]),
        (Congruence, Some(Alternating), 2, [3, 4, 4]),
        (Trilinear, None, 3, [2; 3]),
        (Algebra, None, 2, [2; 3]),
    ] {
        let census = Census::new(prime(q), dims, symmetry).only(only);
        let all = listed(&census);
        for rank in 1..=5 {
            let wanted = all.iter().filter(|form| least_rank(form.tensor()) >= rank);
            let found = listed(&census.clone().min_rank(rank));
            assert_eq!(found.len(), wanted.clone().count(), "{symmetry} {rank}");
            assert_eq!(HashSet::<_>::from_iter(&found), HashSet::from_iter(wanted));
        }
    }
}

#[test]
fn shards_share_out_the_orbits_whatever_the_threads() {
    for (symmetry, dims, shards) in [
        (Free, [3; 3], 2),
        (Free, [3; 3], 7),
        (Algebra, [2; 3], 3),
        (Free, [0; 3], 2),
    ] {
        let census = Census::new(prime(2), dims, symmetry);
        let whole = listed(&census);
        let parts = Vec::from_iter(
            (0..shards).flat_map(|shard| listed(&census.clone().shard(shard, shards))),
        );
        assert_eq!(parts.len(), whole.len());
        assert_eq!(HashSet::<_>::from_iter(&parts), HashSet::from_iter(&whole));
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(5)
            .build()
            .unwrap();
        assert_eq!(pool.install(|| listed(&census)), whole);
    }
}

#[test]
fn a_census_can_be_broken_off_cancelled_or_refused() {
    let census = Census::new(prime(2), [3; 3], Free);
    assert_eq!(census.run(|_| ControlFlow::Break(())).unwrap().orbits, 1);
    let error = |census: Census<_>| census.run(|_| ControlFlow::Continue(())).unwrap_err();
    let effort = Effort::default();
    effort.monitor.cancel();
    assert!(matches!(
        error(census.clone().effort(effort)),
        TensorError::Cancelled(_)
    ));
    assert!(matches!(
        error(census.clone().only(Some(Symmetric))),
        TensorError::Census(_)
    ));
    assert!(matches!(error(census.shard(2, 2)), TensorError::Census(_)));
    for dims in [[5; 3], [100; 3]] {
        assert!(matches!(
            error(Census::new(prime(2), dims, Free)),
            TensorError::BeyondReach(_)
        ));
    }
}
