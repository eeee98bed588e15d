//! Breaks a toy key of ALTEQ: two alternating trilinear forms on GF(3)¹⁰, with one secret matrix on
//! all three legs.

use std::error::Error;

use tuplecanon::field::Prime;
use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::StdRng;
use tuplecanon::tensor::{Equivalence, Symmetry, Tensor3};
use tuplecanon::{FiniteField, Matrix};

fn main() -> Result<(), Box<dyn Error>> {
    let (field, n, rng) = (Prime::new(3)?, 10, &mut StdRng::seed_from_u64(1));
    let coefficients = Vec::from_iter((0..n * (n - 1) * (n - 2) / 6).map(|_| field.random(rng)));
    let base = Tensor3::alternating(field, n, &coefficients)?;
    let secret = Matrix::random_invertible(field, n, rng);
    let public = Equivalence::new([(); 3].map(|()| secret.clone()))?.apply(&base)?;

    let from = base.canonical_form(Symmetry::Trilinear)?;
    let to = public.canonical_form(Symmetry::Trilinear)?;
    let found = from.equivalence_to(&to).ok_or("the forms differ")?;

    // The form has no automorphism, so only one matrix takes it to the public one.
    assert_eq!(from.automorphism_count(), 1u8.into());
    assert_eq!(found.legs()[0], secret);
    println!("the secret is\n{}", found.legs()[0]);
    Ok(())
}
