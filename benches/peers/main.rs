//! Measures the library against the two MeatAxes, GAP, FLINT, FFLAS and M4RI, on the same inputs and one
//! thread, and prints the result as Markdown. `cargo bench --bench peers -- --help` says how.

#[path = "../../tests/common/groups.rs"]
mod groups;
#[path = "../../tests/common/modules.rs"]
mod modules;
#[path = "../../tests/common/structured.rs"]
#[allow(dead_code, reason = "the tests use more of it")]
mod structured;

mod command;
mod compare;
mod families;
mod measure;
mod meataxe;
mod peers;
mod report;
mod rows;

use std::process::ExitCode;
use std::time::Duration;

use measure::Bench;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "\
usage: cargo bench --bench peers -- [OPTION…] [FILTER…]

Runs the rows whose names contain one of the filters, or all rows.

  --list           print the names of the rows
  --ours           time only this library; no peer is needed
  --seconds S      repeat each measurement for S seconds, and keep the best time (default 1)
  --update FILE    also put the tables between <!-- peers --> and <!-- /peers --> in FILE

GAP and FLINT are installed by scripts/install-peers. FFLAS and M4RI need a C++ compiler, pkg-config
and, on Debian, fflas-ffpack, libgivaro-dev, libopenblas-serial-dev and libm4ri-dev. Three rows read
the MeatAxe's test files a5reg, m11 and ac, as text, from $TUPLECANON_DATA/meataxe. The C MeatAxe
itself is timed if $TUPLECANON_MEATAXE names the folder of its programs, and meataxe64 if
$TUPLECANON_MEATAXE64 names a folder with its headers and with its objects in libmtx64.a.";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    tuplecanon::linalg::instruction_set()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
    pool.use_current_thread().build_global()?;

    let (mut list, mut ours, mut budget) = (false, false, Duration::from_secs(1));
    let (mut page, mut filters) = (None, Vec::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--bench" => {}
            "--list" => list = true,
            "--ours" => ours = true,
            "--seconds" => budget = Duration::try_from_secs_f64(value()?.parse()?)?,
            "--update" => page = Some(report::Page::open(value()?.into())?),
            compare::MEMORY_FLAG => return compare::print_peak_memory(&value()?),
            "--help" => {
                println!("{USAGE}");
                return Ok(());
            }
            _ if argument.starts_with('-') => {
                return Err(format!("unknown option {argument}\n{USAGE}").into());
            }
            _ => filters.push(argument),
        }
    }

    let mut rows = rows::all();
    rows.retain(|row| filters.is_empty() || filters.iter().any(|filter| row.name.contains(filter)));
    if rows.is_empty() {
        return Err("no row matches: see --list".into());
    }
    if list {
        rows.iter().for_each(|row| println!("{}", row.name));
        return Ok(());
    }

    let bench = Bench::new(budget, ours)?;
    let mut lines = Vec::new();
    for row in &rows {
        let outcome = (row.run)(&bench).map_err(|error| format!("{}: {error}", row.name))?;
        let line = report::Line::new(row, outcome);
        eprintln!("{:<32} {}", row.name, line.figures.join("  "));
        lines.push(line);
    }
    let tables = report::markdown(&lines, &bench)?;
    print!("{tables}");
    page.map_or(Ok(()), |page| page.update(&tables))
}
