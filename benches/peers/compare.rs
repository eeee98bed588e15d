//! The measurement of one row, with the check that both sides agree.

use std::time::Instant;

use tuplecanon::field::Prime;
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{Action, FiniteField, Matrix, Tuple};

use crate::families::Family;
use crate::groups::GroupModule;
use crate::measure::{Bench, checked_form, ensure, system_value};
use crate::peers::{Peer, meataxe64};
use crate::report::Outcome;
use crate::{Result, command, meataxe};

pub const LARGE_SAMPLES: u64 = 3;

/// The modules on which the C MeatAxe is not run, to keep the benchmark short.
const BEYOND_MEATAXE: [(&str, u64); 3] = [
    ("heisenberg9-regular", 3),
    ("m24-3sets", 5),
    ("m11-regular", 2),
];

/// The digest must be the pinned one, and both sides must find summands of the same dimensions.
pub fn against_meataxe(bench: &Bench, module: &GroupModule) -> Result<Outcome> {
    let pair = module.tuple();
    let (ours, form) = bench.time(|| pair.canonical_form(Action::Conjugation));
    let form = form?;
    ensure(
        form.digest().to_string() == module.digest,
        "the digest has changed",
    )?;
    let is_timed = bench.peers.is_some() && !BEYOND_MEATAXE.contains(&(module.name, module.p));
    let Some(programs) = meataxe::programs().filter(|_| is_timed) else {
        return Ok(Outcome::Times(ours, None));
    };
    let (theirs, dims) = meataxe::decompose(&programs, &pair)?;
    let mut expected: Vec<_> = form.blocks().iter().map(|block| block.rows()).collect();
    expected.dedup();
    ensure(dims == expected, "the peer's summands do not agree")?;
    Ok(Outcome::Times(ours, Some(theirs)))
}

/// Both sides find an isomorphism to a scrambled copy, and both are multiplied out here.
pub fn isomorphism<F: FiniteField>(bench: &Bench, a: &Tuple<F>) -> Result<Outcome> {
    let b = scrambled(a)?;
    let (ours, witness) = bench.time(|| a.isomorphism(&b, Action::Conjugation));
    let found = witness?.is_some_and(|witness| witness.verify(Action::Conjugation, a, &b));
    ensure(found, "the isomorphism is missing or wrong")?;
    against_gap(bench, ours, [a, &b])
}

pub fn whole_command(bench: &Bench, a: &Tuple<Prime>) -> Result<Outcome> {
    let Some(program) = command::PROGRAM else {
        return Ok(Outcome::Skipped("the feature `cli` is off"));
    };
    let pair = [a, &scrambled(a)?];
    against_gap(bench, command::isomorphism(bench, program, pair)?, pair)
}

fn scrambled<F: FiniteField>(module: &Tuple<F>) -> Result<Tuple<F>> {
    Ok(module.random_equivalent(Action::Conjugation, &mut StdRng::seed_from_u64(u64::MAX))?)
}

fn against_gap<F: FiniteField>(
    bench: &Bench,
    ours: f64,
    [a, b]: [&Tuple<F>; 2],
) -> Result<Outcome> {
    against(
        bench,
        ours,
        Peer::Gap,
        a.length(),
        &[a.matrices(), b.matrices()].concat(),
        |answer| match answer {
            [x] => {
                x.inverse().is_some()
                    && (0..a.length()).all(|k| a[k].checked_mul(x) == Ok(x * &b[k]))
            }
            _ => false,
        },
    )
}

pub fn against_flint(bench: &Bench, tuples: &[Tuple<Prime>]) -> Result<Outcome> {
    let (ours, forms) = bench.forms(tuples, Action::LeftRight)?;
    let (mut input, mut expected) = (Vec::new(), Vec::new());
    for (tuple, form) in tuples.iter().zip(&forms) {
        input.extend([
            form.left().clone(),
            form.right().inverse().ok_or("R is singular")?,
        ]);
        input.extend_from_slice(tuple.matrices());
        expected.extend_from_slice(form.tuple().matrices());
    }
    against(
        bench,
        ours,
        Peer::Flint,
        tuples[0].length(),
        &input,
        |answer| answer == expected,
    )
}

pub fn against_product(bench: &Bench, pairs: &[Tuple<Prime>]) -> Result<Outcome> {
    let (ours, _) = bench.forms(pairs, Action::Conjugation)?;
    let pair = pairs[0].matrices();
    against(bench, ours, Peer::Product, 2, pair, |answer| {
        answer == [&pair[0] * &pair[1]]
    })
}

pub fn against_meataxe64<F: FiniteField>(bench: &Bench, pair: &Tuple<F>) -> Result<Outcome> {
    let (ours, product) = bench.time(|| &pair[0] * &pair[1]);
    if meataxe64().is_none() {
        return Ok(Outcome::Times(ours, None));
    }
    let agrees = |answer: &[Matrix<F>]| answer == std::slice::from_ref(&product);
    against(bench, ours, Peer::Slab, 2, pair.matrices(), agrees)
}

/// The two numbers of threads take turns.
pub fn on_two_threads(bench: &Bench, module: &Tuple<Prime>) -> Result<Outcome> {
    let (first, mut best) = (Instant::now(), [f64::INFINITY; 2]);
    while best[0].is_infinite() || first.elapsed() < 6 * bench.budget {
        for (threads, best) in (1..).zip(&mut best) {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()?;
            let start = Instant::now();
            pool.install(|| module.canonical_form(Action::Conjugation))?;
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    Ok(Outcome::Times(best[1], Some(best[0])))
}

fn against<F: FiniteField>(
    bench: &Bench,
    ours: f64,
    peer: Peer,
    length: usize,
    input: &[Matrix<F>],
    agrees: impl Fn(&[Matrix<F>]) -> bool,
) -> Result<Outcome> {
    let Some(peers) = &bench.peers else {
        return Ok(Outcome::Times(ours, None));
    };
    let (theirs, answer) = peers.run(peer, length, input)?;
    ensure(agrees(&answer), "the peer's answer does not agree")?;
    Ok(Outcome::Times(ours, Some(theirs)))
}

/// The times of a form at n and at 2n. A scrambled copy must have the same form.
pub fn doubling(bench: &Bench, family: Family, q: u64, n: usize) -> Result<Outcome> {
    let (field, action) = (Prime::new(q)?, family.action());
    let sets = [2 * n, n].map(|n| family.samples(&field, n, LARGE_SAMPLES));
    for tuples in &sets {
        let copy = tuples[0].random_equivalent(action, &mut StdRng::seed_from_u64(u64::MAX))?;
        let agree = checked_form(&copy, action)? == checked_form(&tuples[0], action)?;
        ensure(agree, "a scrambled copy has another form")?;
    }
    let [large, small] = bench.forms_in_turn(&sets, action);
    Ok(Outcome::Times(large, Some(small)))
}

pub const MEMORY: [(Family, usize); 2] =
    [(Family::RandomPair, 2000), (Family::RadicalSquareZero, 256)];

/// Makes the program run one row of `MEMORY`, so that it has a process to itself.
pub const MEMORY_FLAG: &str = "--peak-memory";

/// Prints the most kibibytes that the process held, with its input and the check of the witness.
pub fn print_peak_memory(name: &str) -> Result<()> {
    let (family, n) = MEMORY
        .into_iter()
        .find(|row| row.0.names().0 == name)
        .ok_or("no such family")?;
    checked_form(&family.sample(&Prime::new(4093)?, n, 0), family.action())?;
    let peak = system_value("/proc/self/status", "VmHWM")
        .ok_or("peak memory is measured on Linux only")?;
    println!("{}", peak.trim_end_matches(" kB"));
    Ok(())
}
