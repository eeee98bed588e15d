//! The same seeded inputs over fields of every size, for both engines, beside FLINT's products.
//!
//! It prints a table. With `--update` it also rewrites the table and the plot in `docs/fields.md`.
//! Any other argument keeps only the fields whose names contain it.

#[path = "../../tests/common/fields.rs"]
mod fields;
mod report;

use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};

use cpu_time::ThreadTime;
use report::Row;
use tuplecanon::field::{Ark, BigPrime, Extension, Prime};
use tuplecanon::rand::{SeedableRng, rngs::StdRng};
use tuplecanon::{Action, FiniteField, Method, Tuple};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The size of the large pairs, and of the products.
const N: usize = 300;

/// The least processor time of a call, in seconds, among those that fill a tenth of a second.
fn time<R>(mut work: impl FnMut() -> R) -> f64 {
    let (first, mut times) = (ThreadTime::now(), Vec::new());
    while times.is_empty() || first.elapsed().as_secs_f64() < 0.1 {
        let start = ThreadTime::now();
        black_box(work());
        times.push(start.elapsed().as_secs_f64());
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

/// Several tuples of `length` random n×n matrices. The cost of a form varies with the input.
fn tuples<F: FiniteField>(field: &F, count: usize, n: usize, length: usize) -> Vec<Tuple<F>> {
    let rng = &mut StdRng::seed_from_u64(0);
    (0..count)
        .map(|_| Tuple::random(field.clone(), n, n, length, rng))
        .collect()
}

/// The mean time of a form.
fn forms<F: FiniteField>(tuples: &[Tuple<F>], action: Action, method: Method) -> f64 {
    let form = |tuple| Tuple::canonical_form_with(tuple, action, method).expect("it is square");
    time(|| tuples.iter().for_each(|tuple| drop(black_box(form(tuple))))) / tuples.len() as f64
}

fn cubes<F: FiniteField>(field: &F, count: usize, n: usize, method: Method) -> f64 {
    forms(&tuples(field, count, n, n), Action::LeftRight, method)
}

/// The mean time of the form of a 14×14×14 tuple over each of two fields. They take turns, and each
/// tuple counts with its best time, so that a slow spell of the machine does not fall on one alone.
fn cubes_in_turn<F: FiniteField>(field: &F, other: &Prime) -> [f64; 2] {
    fn once<F: FiniteField>(tuple: &Tuple<F>, best: &mut f64) {
        let start = ThreadTime::now();
        drop(black_box(tuple.canonical_form(Action::LeftRight)));
        *best = best.min(start.elapsed().as_secs_f64());
    }
    const COUNT: usize = 32;
    let (first, second) = (tuples(field, COUNT, 14, 14), tuples(other, COUNT, 14, 14));
    let (start, mut best) = (ThreadTime::now(), [[f64::INFINITY; COUNT]; 2]);
    for _ in (0..40).take_while(|_| start.elapsed().as_secs_f64() < 1.0) {
        first
            .iter()
            .zip(&mut best[0])
            .for_each(|(tuple, best)| once(tuple, best));
        second
            .iter()
            .zip(&mut best[1])
            .for_each(|(tuple, best)| once(tuple, best));
    }
    best.map(|times| times.iter().sum::<f64>() / COUNT as f64)
}

fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().into())
}

struct Bench {
    filters: Vec<String>,
    python: std::path::PathBuf,
    flint_version: String,
    rows: Vec<Row>,
}

impl Bench {
    fn add<F: FiniteField>(&mut self, name: &'static str, field: F) -> Result<()> {
        if !self.filters.is_empty() && !self.filters.iter().any(|part| name.contains(part)) {
            return Ok(());
        }
        eprintln!("timing {name}");
        let mut flint = Command::new(&self.python);
        flint.arg(Path::new(ROOT).join("benches/fields/flint_product.py"));
        flint.args([
            field.characteristic().to_string(),
            field.degree().to_string(),
            N.to_string(),
        ]);
        let answer = output(&mut flint)?;
        let (version, flint) = answer.split_once(' ').ok_or("FLINT gave no time")?;
        self.flint_version = version.into();
        let pairs = tuples(&field, 6, N, 2);
        let [cube, unit] = cubes_in_turn(&field, &Prime::new(4093)?);
        self.rows.push(Row {
            name,
            flint: flint.parse()?,
            pair: forms(&pairs, Action::Conjugation, Method::Spin),
            product: time(|| &pairs[0][0] * &pairs[0][1]),
            cube,
            unit,
            small_cube: [Method::Spin, Method::Hierarchical]
                .map(|method| cubes(&field, 4, 8, method)),
        });
        Ok(())
    }
}

fn main() -> Result<()> {
    let set = tuplecanon::linalg::instruction_set()?;
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()?;
    let (flags, filters): (Vec<_>, Vec<_>) = std::env::args()
        .skip(1)
        .partition(|argument| argument.starts_with("--"));
    let update = flags.iter().any(|flag| flag == "--update");
    if update && !filters.is_empty() {
        return Err("--update needs all the fields".into());
    }
    let peers = output(&mut Command::new(
        Path::new(ROOT).join("scripts/install-peers"),
    ))?;
    let mut bench = Bench {
        filters,
        python: Path::new(&peers).join("bin/python"),
        flint_version: String::new(),
        rows: Vec::new(),
    };

    // One more line here adds a field of your own.
    let gf2 = Prime::new(2)?;
    let bn254 = Ark::<ark_bn254::Fr>::new()?;
    bench.add("GF(2)", gf2)?;
    bench.add("GF(3)", Prime::new(3)?)?;
    bench.add("GF(81)", Extension::with_order(81)?)?;
    bench.add("GF(251)", Prime::new(251)?)?;
    bench.add("GF(256)", Extension::with_order(256)?)?;
    bench.add("GF(4093)", Prime::new(4093)?)?;
    bench.add("GF(4093), a user's model", fields::OwnPrime(4093))?;
    bench.add("GF(3¹⁰)", Extension::with_order(59049)?)?;
    bench.add("GF(4093²)", Extension::with_order(4093 * 4093)?)?;
    bench.add("GF(2³² − 5)", Prime::new((1 << 32) - 5)?)?;
    bench.add("GF(2³²)", fields::binary(gf2, &[32, 7, 3, 2, 0]))?;
    bench.add("GF(2⁶⁴ − 59)", Prime::new(u64::MAX - 58)?)?;
    bench.add("GF(2⁶⁴)", fields::binary(gf2, &[64, 4, 3, 1, 0]))?;
    bench.add("GF(2¹²⁸)", fields::binary(gf2, &[128, 7, 2, 1, 0]))?;
    bench.add("254-bit prime, ark-ff", bn254)?;
    bench.add("254-bit prime, at run time", BigPrime::new(bn254.order())?)?;

    let table = report::table(&bench.rows, set, &bench.flint_version);
    println!("{table}");
    if update {
        let (page, marks) = (
            Path::new(ROOT).join("docs/fields.md"),
            ["<!-- fields -->", "<!-- /fields -->"],
        );
        let text = std::fs::read_to_string(&page)?;
        let parts = text.split_once(marks[0]).zip(text.split_once(marks[1]));
        let ((before, _), (_, after)) = parts.ok_or("the page has no marks for the table")?;
        std::fs::write(
            &page,
            format!("{before}{}\n\n{table}\n{}{after}", marks[0], marks[1]),
        )?;
        std::fs::write(page.with_extension("svg"), report::plot(&bench.rows))?;
    }
    Ok(())
}
