//! At the real ALTEQ parameters, recovers the secret A up to its sign from corresponding slices:
//! those of φ(x, y, z), and those of φ(x, yA, zA).
//!
//! The left-right action gives A only up to a scalar (see `alteq_secret`). Under congruence the
//! only isometries of the slices are ±1. ALTEQ is safe from both, because it publishes
//! φ(xA, yA, zA), in which A mixes the slices too.

use std::error::Error;

use tuplecanon::field::Alteq;
use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::StdRng;
use tuplecanon::tensor::{Leg, Parameters, Tensor3};
use tuplecanon::{Action, FiniteField, Matrix, Tuple};

fn main() -> Result<(), Box<dyn Error>> {
    let (field, rng) = (Alteq::default(), &mut StdRng::seed_from_u64(1));
    for set in [
        Parameters::ALTEQ_1,
        Parameters::ALTEQ_3,
        Parameters::ALTEQ_5,
    ] {
        let [n, ..] = set.dims();
        let count = n * (n - 1) * (n - 2) / 6;
        let coefficients: Vec<_> = (0..count).map(|_| field.random(rng)).collect();
        let slices = Tensor3::alternating(field, n, &coefficients)?.slices(Leg::First);
        let secret = Matrix::random_invertible(field, n, rng);
        let moved = slices
            .matrices()
            .iter()
            .map(|slice| &(&secret * slice) * &secret.transpose());
        let leaked = Tuple::new(moved.collect())?;

        let witness = slices.isomorphism(&leaked, Action::Congruence)?;
        let found = witness
            .ok_or("the slices are not congruent")?
            .left()
            .clone();
        assert!(found == secret || found == -&secret);
        assert_eq!(
            slices
                .canonical_form(Action::Congruence)?
                .automorphism_count(),
            2u8.into()
        );
        println!(
            "{}: recovered the {n}×{n} secret up to its sign",
            set.name()
        );
    }
    Ok(())
}
