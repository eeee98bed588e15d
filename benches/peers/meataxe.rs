//! The C MeatAxe, which splits a module into indecomposables with a chain of programs.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use tuplecanon::Tuple;
use tuplecanon::field::{FiniteField, Prime};

use crate::Result;
use crate::peers::output;

/// Names the folder that holds its programs.
const VARIABLE: &str = "TUPLECANON_MEATAXE";

/// Composition factors, peak words, the endomorphism ring, its socle, and the summands.
const STEPS: [&[&str]; 7] = [
    &["chop", "-Q", "-g", "2", "module"],
    &["pwkond", "-Qt", "module"],
    &["mkhom", "-Q", "-l", "module", "module", "end"],
    &["chop", "-Q", "-i", "end.lrr"],
    &["pwkond", "-Qt", "end.lrr"],
    &["soc", "-Q", "-l", "1", "end.lrr"],
    &["decomp", "-Q", "-a", "module", "end"],
];

pub fn programs() -> Option<PathBuf> {
    std::path::absolute(std::env::var_os(VARIABLE)?).ok()
}

/// The processor time of all the steps on a pair, and the distinct dimensions of its summands.
pub fn decompose(programs: &Path, pair: &Tuple<Prime>) -> Result<(f64, Vec<usize>)> {
    let (folder, n, q) = (tempfile::tempdir()?, pair.rows(), pair.field().order());
    let run = |words: &[&str]| {
        let mut command = Command::new(programs.join(words[0]));
        command.args(&words[1..]).current_dir(&folder);
        output(command.env("MTXLIB", folder.path()))
    };
    for (k, member) in (1..).zip(pair.matrices()) {
        let mut text = format!("matrix field={q} rows={n} cols={n}\n");
        let gap = if q < 10_u8.into() { "" } else { " " };
        for (place, entry) in member.entries().enumerate() {
            let ends_line = place % n % 25 == 24 || place % n == n - 1;
            write!(text, "{entry}{}", if ends_line { "\n" } else { gap })?;
        }
        std::fs::write(folder.path().join("text"), text)?;
        run(&["zcv", "text", &format!("module.{k}")])?;
    }
    let start = time_of_children()?;
    STEPS.into_iter().try_for_each(|step| run(step).map(drop))?;
    let seconds = time_of_children()? - start;

    // A summand of dimension 24 gets files like module.comp24a.1.
    let mut dims = Vec::new();
    for file in std::fs::read_dir(&folder)? {
        if let Some(rest) = file?
            .file_name()
            .to_string_lossy()
            .strip_prefix("module.comp")
        {
            let digits: String = rest.chars().take_while(char::is_ascii_digit).collect();
            dims.push(digits.parse()?);
        }
    }
    dims.sort_unstable();
    dims.dedup();
    Ok((seconds, dims))
}

/// The seconds of processor time that the finished children of this process have used.
fn time_of_children() -> Result<f64> {
    let status = std::fs::read_to_string("/proc/self/stat")
        .map_err(|_| "the C MeatAxe is timed on Linux only")?;
    let (_, fields) = status
        .rsplit_once(')')
        .ok_or("no name in /proc/self/stat")?;
    // Fields 16 and 17 hold them in hundredths, and the name was field 2.
    let ticks = fields
        .split_whitespace()
        .skip(13)
        .take(2)
        .map(str::parse::<f64>);
    Ok(ticks.sum::<std::result::Result<f64, _>>()? / 100.0)
}
