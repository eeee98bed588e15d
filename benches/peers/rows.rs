//! What is measured.

use std::process::Command;

use tuplecanon::field::{Extension, Prime};
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{Action, FiniteField, Matrix, Tuple};

use crate::Result;
use crate::families::Family;
use crate::measure::{Bench, checked_form, ensure, system_value};
use crate::modules::{meataxe_module, regular};
use crate::peers::{Peer, output};
use crate::report::{Outcome, Section};

const ALTEQ: u64 = (1 << 32) - 5;

/// Small forms are averaged over many inputs, since their cost depends on how a polynomial factors.
const SMALL_SAMPLES: u64 = 32;
const LARGE_SAMPLES: u64 = 3;

type Measurement = dyn Fn(&Bench) -> Result<Outcome>;

pub struct Row {
    pub section: Section,
    pub name: String,
    pub label: String,
    /// The bound on the section's ratio, or on the megabytes.
    pub target: Option<f64>,
    pub run: Box<Measurement>,
}

impl Row {
    fn new(
        section: Section,
        (name, label): (&str, &str),
        (q, n): (u64, usize),
        target: impl Into<Option<f64>>,
        run: impl Fn(&Bench) -> Result<Outcome> + 'static,
    ) -> Self {
        let field = if q == ALTEQ {
            "2³² − 5".into()
        } else {
            q.to_string()
        };
        Self {
            section,
            name: format!("{}/{name}/{q}/{n}", section.name()),
            label: format!("{label}, GF({field}), n = {n}"),
            target: target.into(),
            run: Box::new(run),
        }
    }
}

pub fn all() -> Vec<Row> {
    use Family::*;
    let mut rows = Vec::new();

    let pairs = [
        (2, &[100, 300, 1000][..]),
        (3, &[100, 300]),
        (251, &[100, 300]),
        (256, &[100, 300]),
        (4093, &[30, 100]),
        (ALTEQ, &[30]),
    ];
    let sums = [(2, &[120, 240][..]), (251, &[60, 120])];
    for (family, cases) in [(RandomPair, &pairs[..]), (Sum, &sums)] {
        for (q, n) in cases
            .iter()
            .flat_map(|&(q, sizes)| sizes.iter().map(move |&n| (q, n)))
        {
            rows.push(Row::new(
                Section::Gap,
                family.names(),
                (q, n),
                50.0,
                move |bench| match Prime::new(q) {
                    Ok(field) => isomorphism(bench, &family.sample(&field, n, 0)),
                    Err(_) => isomorphism(bench, &family.sample(&Extension::with_order(q)?, n, 0)),
                },
            ));
        }
    }
    let groups: [(_, _, [&[usize]; 2]); 2] = [
        (
            "C₂ ≀ C₄",
            64,
            [&[1, 0, 2, 3, 4, 5, 6, 7], &[2, 3, 4, 5, 6, 7, 0, 1]],
        ),
        ("S₅", 120, [&[1, 0, 2, 3, 4], &[1, 2, 3, 4, 0]]),
    ];
    for (group, n, generators) in groups {
        let names = ("regular", &format!("regular module of {group}")[..]);
        rows.push(Row::new(Section::Gap, names, (2, n), 50.0, move |bench| {
            let module = regular(&Prime::new(2)?, &generators);
            ensure(module.rows() == n, "the group has another order")?;
            isomorphism(bench, &module)
        }));
    }
    for (stem, q, n) in [("a5reg", 2, 60), ("m11", 2, 112), ("ac", 3, 167)] {
        rows.push(Row::new(
            Section::Gap,
            (stem, &format!("`{stem}`")),
            (q, n),
            50.0,
            move |bench| match std::env::var_os("TUPLECANON_DATA") {
                Some(_) => isomorphism(bench, &meataxe_module((stem, q))),
                None => Ok(Outcome::Skipped("`TUPLECANON_DATA` is not set")),
            },
        ));
    }

    let cubes = [(4093, 14), (4093, 22), (2039, 30)].map(|size| (Meds(0), size, 1.0));
    let revised = [25, 34, 44].map(|n| (Meds(1), (4093, n), 1.0));
    let slices = [13, 20, 25].map(|n| (Alteq, (ALTEQ, n), 3.0));
    for (family, (q, n), target) in [cubes, revised, slices].concat() {
        rows.push(Row::new(
            Section::Flint,
            family.names(),
            (q, n),
            target,
            move |bench| against_flint(bench, &family.samples(&Prime::new(q)?, n, SMALL_SAMPLES)),
        ));
    }

    for (q, peer, target) in [
        (4093, "random pair against FFLAS", 10.0),
        (2, "random pair against M4RI", 30.0),
    ] {
        rows.push(Row::new(
            Section::Product,
            ("pair", peer),
            (q, 1000),
            target,
            move |bench| {
                against_product(
                    bench,
                    &RandomPair.samples(&Prime::new(q)?, 1000, LARGE_SAMPLES),
                )
            },
        ));
    }

    let cubic = [RandomPair, Sum, Nilpotent, SingularPencil].map(|family| (family, 256, 9.0));
    let quartic = [WideTriple, Triangular].map(|family| (family, 64, 18.0));
    for (family, n, target) in [&cubic[..], &quartic].concat() {
        for q in [2, 4093] {
            rows.push(Row::new(
                Section::Growth,
                family.names(),
                (q, n),
                target,
                move |bench| doubling(bench, family, q, n),
            ));
        }
    }

    for (family, n, target) in MEMORY {
        rows.push(Row::new(
            Section::Memory,
            family.names(),
            (4093, n),
            target,
            move |_| {
                let mut child = Command::new(std::env::current_exe()?);
                let kibibytes: f64 = output(child.args([MEMORY_FLAG, family.names().0]))?
                    .trim()
                    .parse()?;
                Ok(Outcome::Megabytes(kibibytes * 1024e-6))
            },
        ));
    }

    let slow = [
        Diagonal,
        Commuting,
        CommutingNilpotent,
        WideTriple,
        Triangular,
        RadicalSquareZero,
        SparseTriple,
        FourBlocks,
    ];
    for (family, q) in slow
        .into_iter()
        .flat_map(|family| [(family, 2), (family, 4093)])
    {
        rows.push(Row::new(
            Section::Slow,
            family.names(),
            (q, 128),
            None,
            move |bench| doubling(bench, family, q, 128),
        ));
    }
    rows
}

/// Both sides find an isomorphism to a scrambled copy, and both are multiplied out here.
fn isomorphism<F: FiniteField>(bench: &Bench, a: &Tuple<F>) -> Result<Outcome> {
    let b = a.random_equivalent(Action::Conjugation, &mut StdRng::seed_from_u64(u64::MAX))?;
    let (ours, witness) = bench.time(|| a.isomorphism(&b, Action::Conjugation));
    let found = witness?.is_some_and(|witness| witness.verify(Action::Conjugation, a, &b));
    ensure(found, "the isomorphism is missing or wrong")?;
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

fn against_flint(bench: &Bench, tuples: &[Tuple<Prime>]) -> Result<Outcome> {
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

fn against_product(bench: &Bench, pairs: &[Tuple<Prime>]) -> Result<Outcome> {
    let (ours, _) = bench.forms(pairs, Action::Conjugation)?;
    let pair = pairs[0].matrices();
    against(bench, ours, Peer::Product, 2, pair, |answer| {
        answer == [&pair[0] * &pair[1]]
    })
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
fn doubling(bench: &Bench, family: Family, q: u64, n: usize) -> Result<Outcome> {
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

const MEMORY: [(Family, usize, f64); 2] = [
    (Family::RandomPair, 2000, 300.0),
    (Family::RadicalSquareZero, 256, 1000.0),
];

/// Makes the program run one row of `MEMORY`, so that it has a process to itself.
pub const MEMORY_FLAG: &str = "--peak-memory";

/// Prints the most kibibytes that the process held, with its input and the check of the witness.
pub fn print_peak_memory(name: &str) -> Result<()> {
    let (family, n, _) = MEMORY
        .into_iter()
        .find(|row| row.0.names().0 == name)
        .ok_or("no such family")?;
    checked_form(&family.sample(&Prime::new(4093)?, n, 0), family.action())?;
    let peak = system_value("/proc/self/status", "VmHWM")
        .ok_or("peak memory is measured on Linux only")?;
    println!("{}", peak.trim_end_matches(" kB"));
    Ok(())
}
