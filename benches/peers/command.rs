//! The whole command `iso`, from its start to its last byte of output.

use std::fs::File;
use std::io::BufWriter;
use std::process::Command;
use std::time::Instant;

use tuplecanon::io::{Format, Output};
use tuplecanon::{FiniteField, Tuple};

use crate::Result;
use crate::measure::{Bench, ensure};

/// The command, if the benchmark was built with it.
pub const PROGRAM: Option<&str> = match cfg!(feature = "cli") {
    true => option_env!("CARGO_BIN_EXE_tuplecanon"),
    false => None,
};

/// The least elapsed time for two isomorphic modules in files of JSON, on one thread.
pub fn isomorphism<F: FiniteField>(
    bench: &Bench,
    program: &str,
    pair: [&Tuple<F>; 2],
) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    for (name, tuple) in ["a", "b"].into_iter().zip(pair) {
        let mut file = BufWriter::new(File::create(folder.path().join(name))?);
        Output::tuple(tuple).write(Format::Json, &mut file)?;
        file.into_inner()?;
    }
    let mut command = Command::new(program);
    command.args("iso --action conjugation --threads 1 --format json a b".split(' '));
    let (first, mut best) = (Instant::now(), f64::INFINITY);
    while best.is_infinite() || first.elapsed() < bench.budget {
        let start = Instant::now();
        let output = command.current_dir(&folder).output()?;
        best = best.min(start.elapsed().as_secs_f64());
        ensure(output.status.success(), "the command found no isomorphism")?;
    }
    Ok(best)
}
