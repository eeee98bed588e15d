//! The tables of `docs/tensors.md`: `cargo bench --bench tensor [-- PART…]`.
//!
//! The parts are `nauty`, `forms` and `collisions`. All times are processor times.

mod collisions;
#[path = "../../tests/tensor/families.rs"]
mod families;
mod nauty;

use std::time::Duration;

use cpu_time::ProcessTime;
use families::{field_multiplication, gold, made, matrix_product};
use tuplecanon::FiniteField;
use tuplecanon::field::Prime;
use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::SmallRng;
use tuplecanon::tensor::Symmetry::{self, Congruence, Free, Trilinear};
use tuplecanon::tensor::{Only, Tensor3};

fn prime(q: u64) -> Prime {
    Prime::new(q).unwrap()
}

fn random(q: u64, n: usize, count: usize) -> Vec<Tensor3<Prime>> {
    let rng = &mut SmallRng::seed_from_u64(1);
    Vec::from_iter((0..count).map(|_| Tensor3::random(prime(q), [n; 3], rng)))
}

fn scrambled(tensor: &Tensor3<Prime>, symmetry: Symmetry, count: usize) -> Vec<Tensor3<Prime>> {
    let rng = &mut SmallRng::seed_from_u64(1);
    Vec::from_iter((0..count).map(|_| tensor.random_equivalent(symmetry, rng).unwrap()))
}

/// The mean time of a form with its witness and group order, over rounds that fill 0.2 s.
fn form_time(tensors: &[Tensor3<Prime>], symmetry: Symmetry) -> Duration {
    let (start, mut count) = (ProcessTime::now(), 0);
    while start.elapsed() < Duration::from_millis(200) {
        for tensor in tensors {
            std::hint::black_box(tensor.canonical_form(symmetry).unwrap());
            count += 1;
        }
    }
    start.elapsed() / count
}

fn beside_nauty() {
    println!(
        "| tensor over GF(2) | tuplecanon | nauty | Traces | times faster |\n| --- | ---: | ---: | ---: | ---: |"
    );
    for (name, tensors) in [
        ("random, n = 8", random(2, 8, 8)),
        ("random, n = 10", random(2, 10, 2)),
        (
            "multiplication of GF(256)",
            scrambled(&field_multiplication(2, 8), Free, 2),
        ),
        (
            "product of 3×3 matrices",
            scrambled(&matrix_product(&prime(2), 3), Free, 2),
        ),
    ] {
        let ours = form_time(&tensors, Free);
        let peers = nauty::MODES.map(|mode| nauty::mean_time(&tensors, mode));
        let best = peers
            .iter()
            .flatten()
            .min()
            .expect("one of them must finish");
        let [nauty, traces] = peers.map(|time| {
            time.map_or(format!("over {} s", nauty::LIMIT), |time| {
                format!("{time:.1?}")
            })
        });
        println!(
            "| {name} | {ours:.1?} | {nauty} | {traces} | {:.0} |",
            best.div_duration_f64(ours)
        );
    }
}

fn forms() {
    println!(
        "| tensor | symmetry | q | n | one form | estimate |\n| --- | --- | ---: | ---: | ---: | ---: |"
    );
    let row = |name, symmetry, tensors: &[Tensor3<Prime>]| {
        let (q, n) = (tensors[0].field().order(), tensors[0].dims()[0]);
        let estimate =
            Duration::from_secs_f64(tensors[0].form_estimate(symmetry).unwrap().seconds());
        println!(
            "| {name} | {symmetry} | {q} | {n} | {:.1?} | {estimate:.1?} |",
            form_time(tensors, symmetry)
        );
    };
    for (q, n, count) in [
        (2, 4, 500),
        (2, 16, 20),
        (2, 24, 1),
        (3, 14, 1),
        (13, 8, 1),
        (31, 6, 1),
    ] {
        row("random", Free, &random(q, n, count));
    }
    for (symmetry, q, n, count) in [
        (Trilinear, 2, 20, 2),
        (Trilinear, 3, 13, 1),
        (Trilinear, 7, 9, 2),
        (Congruence, 2, 8, 1000),
    ] {
        let alternating = |tensor| made(Only::Alternating, symmetry, &tensor);
        row(
            "random alternating",
            symmetry,
            &Vec::from_iter(random(q, n, count).into_iter().map(alternating)),
        );
    }
    row(
        "the APN function x³",
        Congruence,
        &scrambled(&gold(8, 2), Congruence, 4),
    );
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` runs this too, without the flag.
    let wants = |part: &str| {
        let has = |word| arguments.iter().any(|argument| argument == word);
        has("--bench") && (arguments.len() == 1 || has(part))
    };
    let one_core = rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build()
        .unwrap();
    for (part, table) in [
        ("nauty", beside_nauty as fn()),
        ("forms", forms),
        ("collisions", collisions::table),
    ] {
        if wants(part) {
            one_core.install(table);
            println!();
        }
    }
}
