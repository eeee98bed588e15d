//! The form under congruence, against the left-right form that it is built on.
//!
//! `cargo bench --bench congruence` prints two tables. The sides of each ratio are timed in turns,
//! in CPU time on one thread.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ProcessTime;
use rand::SeedableRng;
use rand::rngs::StdRng;
use tuplecanon::Action::{self, Congruence, LeftRight};
use tuplecanon::field::{Alteq, Prime};
use tuplecanon::tensor::{Leg, Tensor3};
use tuplecanon::{FiniteField, Matrix, Tuple};

/// The sides of a row together run for this long.
const BUDGET: Duration = Duration::from_secs(2);

/// The cost of a pencil depends on how its determinant factors, so a row takes several inputs.
const INPUTS: usize = 6;

type Member = fn(Matrix<Prime>) -> Matrix<Prime>;
const ANY: Member = |a| a;
const SYMMETRIC: Member = |a| &a + &a.transpose();
const ALTERNATING: Member = |a| &a - &a.transpose();

/// The mean time of a form on each side, in milliseconds.
fn time<F: FiniteField, const N: usize>(sides: [(&[Tuple<F>], Action); N]) -> [f64; N] {
    let (mut totals, mut rounds) = ([Duration::ZERO; N], 0);
    while totals.iter().sum::<Duration>() < BUDGET {
        for ((tuples, action), total) in sides.iter().zip(&mut totals) {
            let start = ProcessTime::now();
            for tuple in *tuples {
                black_box(tuple.canonical_form(*action).unwrap());
            }
            *total += start.elapsed();
        }
        rounds += 1;
    }
    totals.map(|total| 1e3 * total.as_secs_f64() / (rounds * INPUTS) as f64)
}

/// (Aₖ; Aₖᵀ), with or without the transposes that are ±Aₖ.
fn doubled<F: FiniteField>(tuple: &Tuple<F>, in_full: bool) -> Tuple<F> {
    let is_new = |a: &&Matrix<F>| in_full || ![(*a).clone(), -*a].contains(&a.transpose());
    let transposes = tuple
        .matrices()
        .iter()
        .filter(is_new)
        .map(Matrix::transpose);
    Tuple::new(tuple.matrices().iter().cloned().chain(transposes).collect()).unwrap()
}

fn against_left_right<F: FiniteField>(name: &str, tuples: &[Tuple<F>]) {
    let [full, reduced] =
        [true, false].map(|in_full| Vec::from_iter(tuples.iter().map(|a| doubled(a, in_full))));
    let [ours, full, reduced] = time([
        (tuples, Congruence),
        (&full, LeftRight),
        (&reduced, LeftRight),
    ]);
    println!(
        "| {name} | {ours:.3} | {:.2} | {:.2} |",
        ours / full,
        ours / reduced
    );
}

fn random(p: u64, n: usize, length: usize, member: Member) -> Vec<Tuple<Prime>> {
    let (field, rng) = (Prime::new(p).unwrap(), &mut StdRng::seed_from_u64(0));
    let tuple = |_| {
        Tuple::new(
            (0..length)
                .map(|_| member(Matrix::random(field, n, n, rng)))
                .collect(),
        )
    };
    (0..INPUTS).map(tuple).map(Result::unwrap).collect()
}

fn alteq_slices(n: usize) -> Vec<Tuple<Alteq>> {
    let (field, rng) = (Alteq::default(), &mut StdRng::seed_from_u64(0));
    let slices = |_| {
        let coefficients =
            Vec::from_iter((0..n * (n - 1) * (n - 2) / 6).map(|_| field.random(rng)));
        Tensor3::alternating(field, n, &coefficients)
            .unwrap()
            .slices(Leg::First)
    };
    (0..INPUTS).map(slices).collect()
}

fn main() {
    println!(
        "| input | ms | in forms of D(A) | in forms of the reduced tuple |\n| --- | --- | --- | --- |"
    );
    for n in [13, 20, 25] {
        against_left_right(&format!("ALTEQ slices, n = {n}"), &alteq_slices(n));
    }
    for (name, p, n, length, member) in [
        ("alternating pencil", 5, 254, 2, ALTERNATING),
        ("alternating pencil", 5, 255, 2, ALTERNATING),
        ("symmetric pencil", 5, 254, 2, SYMMETRIC),
        ("one matrix", 5, 254, 1, ANY),
        ("one symmetric matrix", 5, 254, 1, SYMMETRIC),
        ("random triple", 4093, 128, 3, ANY),
        ("alternating pair", 3, 5, 2, ALTERNATING),
    ] {
        against_left_right(
            &format!("{name}, GF({p}), n = {n}"),
            &random(p, n, length, member),
        );
    }

    println!("\n| input | n | ms | ms at 2n | ratio |\n| --- | --- | --- | --- | --- |");
    for (name, p, length, member) in [
        ("random triple", 5, 3, ANY),
        ("random triple", 4093, 3, ANY),
        ("alternating pencil", 5, 2, ALTERNATING),
        ("symmetric pencil", 5, 2, SYMMETRIC),
        ("one matrix", 5, 1, ANY),
    ] {
        for n in [128, 256] {
            let [small, large] = [n, 2 * n].map(|n| random(p, n, length, member));
            let [small, large] = time([(&small[..], Congruence), (&large, Congruence)]);
            println!(
                "| {name}, GF({p}) | {n} | {small:.1} | {large:.1} | {:.1} |",
                large / small
            );
        }
    }
}
