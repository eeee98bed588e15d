//! Characteristic 2, where the form comes from a search.

use std::cell::Cell;

use rand::SeedableRng;
use rand::rngs::StdRng;
use tuplecanon::Action::Congruence;
use tuplecanon::field::{Extension, Prime};
use tuplecanon::tensor::Effort;
use tuplecanon::{Error, FiniteField, Matrix, Method, Tuple};

use super::counts::assert_orbits;
use super::group::{checked_group, closure};
use super::inputs::{Forms, checked_form};
use crate::common::checks::for_seeds;
use crate::common::structured::power;

fn gf2() -> Prime {
    Prime::new(2).unwrap()
}

#[test]
fn the_forms_number_the_orbits() {
    assert_orbits(gf2(), 3, 1, 12);
    assert_orbits(gf2(), 2, 2, 56);
    assert_orbits(Extension::with_order(4).unwrap(), 2, 1, 8);
}

#[test]
#[ignore = "65,536 searches"]
fn slow_four_by_four() {
    assert_orbits(gf2(), 4, 1, 28);
}

fn check<F: FiniteField>(field: &F, size: usize, count: u32) {
    let listed = Cell::new(0);
    for_seeds(count, |seed| {
        let mut forms = Forms::seeded(field, seed);
        let tuple = forms.tuple(size);
        let (form, other) = (checked_form(&tuple), checked_form(&forms.scramble(&tuple)));
        assert_eq!(form, other, "{tuple:?}");
        assert_eq!(form.scheme(), "congruence-even-1");
        for block in form.blocks() {
            assert_eq!(checked_form(block.tuple()).digest(), block.digest());
        }
        let (order, generators) = checked_group(&tuple);
        assert_eq!(order, other.automorphism_count(), "{tuple:?}");
        if order <= 6000u32.into() {
            let one = Matrix::identity(field.clone(), tuple.rows());
            assert_eq!(order, closure(one, &generators).into(), "{tuple:?}");
            listed.set(listed.get() + 1);
        }
    });
    assert!(listed.get() > count / 3);
}

#[test]
fn invariance_witnesses_and_groups_on_structured_tuples() {
    check(&gf2(), 6, 200);
    check(&Extension::with_order(4).unwrap(), 3, 60);
    check(&Extension::with_order(8).unwrap(), 2, 20);
}

#[test]
fn classical_groups_have_their_orders() {
    let plane = Tuple::new(vec![
        Matrix::from_indices(gf2(), &[[0, 1], [1, 0]]).unwrap(),
    ])
    .unwrap();
    let order = |tuple: &Tuple<Prime>| checked_form(tuple).automorphism_count();
    // Sp(8, 2), and the isometries of the dot product in dimension 7, which are Sp(6, 2).
    assert_eq!(order(&power(&plane, 4)), 47_377_612_800u64.into());
    let dot = Tuple::new(vec![Matrix::identity(gf2(), 7)]).unwrap();
    assert_eq!(order(&dot), 1_451_520u32.into());
}

#[test]
fn a_rigid_tuple_needs_no_search() {
    let (field, rng) = (
        Extension::with_order(1 << 32).unwrap(),
        &mut StdRng::seed_from_u64(0),
    );
    let tuple = Tuple::random(field, 20, 20, 2, rng);
    let form = checked_form(&tuple);
    assert_eq!(
        form,
        checked_form(&tuple.random_equivalent(Congruence, rng).unwrap())
    );
    assert_eq!((form.automorphism_count(), form.end_dim()), (1u8.into(), 1));
}

#[test]
fn a_search_beyond_reach_is_refused_and_any_can_be_cancelled() {
    let dot = |n| Tuple::new(vec![Matrix::identity(gf2(), n)]).unwrap();
    let refusal = dot(60).canonical_form(Congruence).unwrap_err();
    assert!(matches!(refusal, Error::BeyondReach { .. }), "{refusal}");
    let effort = Effort::default();
    effort.monitor.cancel();
    let cancelled = dot(6).canonical_form_within(Congruence, Method::Spin, &effort);
    assert!(matches!(cancelled, Err(Error::Cancelled(_))));
}
