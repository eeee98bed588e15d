//! What is measured.

use std::process::Command;

use tuplecanon::field::{Extension, Prime};

use crate::Result;
use crate::compare::*;
use crate::families::Family;
use crate::groups::GROUP_MODULES;
use crate::measure::{Bench, ensure};
use crate::modules::{meataxe_module, regular};
use crate::peers::output;
use crate::report::{Outcome, Section};

const ALTEQ: u64 = (1 << 32) - 5;

/// Small forms are averaged over many inputs, since their cost depends on how a polynomial factors.
const SMALL_SAMPLES: u64 = 32;

type Measurement = dyn Fn(&Bench) -> Result<Outcome>;

pub struct Row {
    pub section: Section,
    pub name: String,
    pub label: String,
    pub run: Box<Measurement>,
}

impl Row {
    fn new(
        section: Section,
        (name, label): (&str, &str),
        (q, n): (u64, usize),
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
            run: Box::new(run),
        }
    }
}

pub fn all() -> Vec<Row> {
    use Family::*;
    let mut rows = Vec::new();

    for module in GROUP_MODULES {
        rows.push(Row::new(
            Section::Modules,
            (module.name, module.label),
            (module.p, module.dim),
            move |bench| against_meataxe(bench, &module),
        ));
    }

    for module in GROUP_MODULES.into_iter().filter(|module| module.dim > 2000) {
        rows.push(Row::new(
            Section::Threads,
            (module.name, module.label),
            (module.p, module.dim),
            move |bench| on_two_threads(bench, &module.tuple()),
        ));
    }
    for (q, n) in [(2, 300), (2, 1000), (5, 300), (5, 1000)] {
        rows.push(Row::new(
            Section::Command,
            RandomPair.names(),
            (q, n),
            move |bench| whole_command(bench, &RandomPair.sample(&Prime::new(q)?, n, 1)),
        ));
    }
    for q in 2..=5 {
        let names = ("product", "random matrices");
        rows.push(Row::new(Section::Slab, names, (q, 4000), move |bench| {
            against_meataxe64(
                bench,
                &RandomPair.sample(&Extension::with_order(q)?, 4000, 0),
            )
        }));
    }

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
                if q <= 256 {
                    Section::Gap
                } else {
                    Section::GapUnpacked
                },
                family.names(),
                (q, n),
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
        rows.push(Row::new(Section::Gap, names, (2, n), move |bench| {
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
            move |bench| match std::env::var_os("TUPLECANON_DATA") {
                Some(_) => isomorphism(bench, &meataxe_module((stem, q))),
                None => Ok(Outcome::Skipped("`TUPLECANON_DATA` is not set")),
            },
        ));
    }

    let cubes = [(4093, 14), (4093, 22), (2039, 30)].map(|size| (Meds(0), size));
    let revised = [25, 34, 44].map(|n| (Meds(1), (4093, n)));
    let slices = [13, 20, 25].map(|n| (Alteq, (ALTEQ, n)));
    for (family, (q, n)) in [cubes, revised, slices].concat() {
        rows.push(Row::new(
            Section::Flint,
            family.names(),
            (q, n),
            move |bench| against_flint(bench, &family.samples(&Prime::new(q)?, n, SMALL_SAMPLES)),
        ));
    }

    for (q, peer) in [
        (4093, "random pair against FFLAS"),
        (2, "random pair against M4RI"),
    ] {
        rows.push(Row::new(
            Section::Product,
            ("pair", peer),
            (q, 1000),
            move |bench| {
                against_product(
                    bench,
                    &RandomPair.samples(&Prime::new(q)?, 1000, LARGE_SAMPLES),
                )
            },
        ));
    }

    let cubic = [RandomPair, Sum, Nilpotent, SingularPencil].map(|family| (family, 256));
    for (family, n) in cubic {
        for q in [2, 4093] {
            rows.push(Row::new(
                Section::Growth,
                family.names(),
                (q, n),
                move |bench| doubling(bench, family, q, n),
            ));
        }
    }

    for (family, n) in MEMORY {
        rows.push(Row::new(
            Section::Memory,
            family.names(),
            (4093, n),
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
            move |bench| doubling(bench, family, q, 128),
        ));
    }
    rows.sort_by_key(|row| row.section as usize);
    rows
}
