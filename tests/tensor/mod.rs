//! Tensors: the action, the layouts, the canonical form, the census and collisions.

mod action;
mod census;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod commands_on_three_legs;
mod families;
mod form;
mod golden;
mod keys;
mod layouts;
mod marked;
mod search;

use tuplecanon::FiniteField;
use tuplecanon::field::Prime;
use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::SmallRng;
use tuplecanon::tensor::{Equivalence, Tensor3};

use families::{places, sparse};

fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

fn rng(seed: u64) -> SmallRng {
    SmallRng::seed_from_u64(seed)
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

fn alternating(field: Prime, n: usize, rng: &mut SmallRng) -> Tensor3<Prime> {
    let coefficients: Vec<_> = (0..n * (n - 1) * (n - 2) / 6)
        .map(|_| field.random(rng))
        .collect();
    Tensor3::alternating(field, n, &coefficients).unwrap()
}

fn scrambled<F: FiniteField>(tensor: &Tensor3<F>, rng: &mut SmallRng) -> Tensor3<F> {
    let change = Equivalence::random(tensor.field().clone(), tensor.dims(), rng);
    change.apply(tensor).unwrap()
}

/// A(xU, yV, zW), straight from the definition.
fn naive_image<F: FiniteField>(tensor: &Tensor3<F>, change: &Equivalence<F>) -> Tensor3<F> {
    let field = tensor.field();
    Tensor3::from_fn(field.clone(), tensor.dims(), |new| {
        places(tensor.dims()).fold(field.zero(), |sum, old| {
            let factors = (0..3).map(|leg| change.legs()[leg].get(new[leg], old[leg]).unwrap());
            field.add(
                &sum,
                &factors.fold(tensor.get(old).unwrap(), |a, b| field.mul(&a, &b)),
            )
        })
    })
}
