//! The marked form, and the cost of the search for collisions as q and n grow.
//!
//! A search takes a random number of samples, so each row is the mean over several scrambled
//! random tensors.

use std::hint::black_box;

use cpu_time::ProcessTime;
use tuplecanon::field::Prime;
use tuplecanon::rand::SeedableRng;
use tuplecanon::rand::rngs::SmallRng;
use tuplecanon::tensor::{Equivalence, MarkedForms, Outcome, Search, Tensor3};

const INSTANCES: u32 = 8;
const SIZES: [(u64, usize); 8] = [
    (13, 6),
    (31, 6),
    (127, 6),
    (5, 8),
    (13, 8),
    (31, 8),
    (5, 10),
    (251, 5),
];

fn search(q: u64, n: usize, rng: &mut SmallRng) {
    let field = Prime::new(q).unwrap();
    let (mut samples, mut expected, mut seconds) = (0, 0.0, 0.0);
    for _ in 0..INSTANCES {
        let a = Tensor3::random(field, [n; 3], rng);
        let b = Equivalence::random(field, [n; 3], rng).apply(&a).unwrap();
        let (start, mut taken) = (ProcessTime::now(), 0);
        let search = Search::new(&a, &b).unwrap();
        let outcome = search.run_with_progress(|done| taken = done);
        seconds += start.elapsed().as_secs_f64();
        assert!(
            matches!(outcome, Outcome::Equivalent(witness) if witness.apply(&a) == Ok(b.clone()))
        );
        (samples, expected) = (samples + taken, expected + search.expected_samples());
    }
    let birthday = (q as f64).powf((n - 2) as f64 / 2.0);
    let [samples, expected, seconds] =
        [samples as f64, expected, seconds].map(|sum| sum / f64::from(INSTANCES));
    println!("| {q} | {n} | {birthday:.0} | {expected:.0} | {samples:.0} | {seconds:.3} |");
}

fn marked_form(q: u64, n: usize, rng: &mut SmallRng) {
    let tensor = Tensor3::random(Prime::new(q).unwrap(), [n; 3], rng);
    let forms = MarkedForms::new(&tensor).unwrap();
    let points: Vec<_> = (0..200).flat_map(|_| forms.sample(rng)).collect();
    let start = ProcessTime::now();
    points
        .iter()
        .for_each(|point| drop(black_box(forms.form(point))));
    println!(
        "marked form, q = {q}, n = {n}: {:.1?}",
        start.elapsed() / points.len() as u32
    );
}

pub fn table() {
    let rng = &mut SmallRng::seed_from_u64(0);
    marked_form(31, 8, rng);
    marked_form(4093, 14, rng);
    println!("\n| q | n | q^((n−2)/2) | expected samples | samples taken | seconds |");
    println!("| --- | --- | --- | --- | --- | --- |");
    for &(q, n) in &SIZES {
        search(q, n, rng);
    }
}
