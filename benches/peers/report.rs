//! The tables.

use std::fmt::Write;
use std::ops::Range;
use std::path::PathBuf;

use crate::Result;
use crate::measure::{Bench, system_value};
use crate::rows::Row;

/// One table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Section {
    Modules,
    Threads,
    Gap,
    GapUnpacked,
    Command,
    Flint,
    Product,
    Slab,
    Growth,
    Memory,
    Slow,
}

impl Section {
    pub fn name(self) -> &'static str {
        self.texts().0
    }

    /// Whether the ratio is the peer's time over ours.
    fn is_speedup(self) -> bool {
        matches!(
            self,
            Self::Modules | Self::Threads | Self::Gap | Self::GapUnpacked | Self::Command
        )
    }

    /// The name in a filter, the heading, and the heads of the columns of figures.
    fn texts(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Modules => (
                "module",
                "Modules of groups: the form, against the C MeatAxe finding the summands",
                "tuplecanon | C MeatAxe | times faster",
            ),
            Self::Gap => (
                "gap",
                "Isomorphism with witness, against GAP",
                "tuplecanon | GAP | times faster",
            ),
            Self::GapUnpacked => (
                "gap",
                "The same over fields of more than 256 elements, which GAP does not pack",
                "tuplecanon | GAP | times faster",
            ),
            Self::Threads => (
                "threads",
                "The largest modules on two threads, in elapsed time",
                "two threads | one thread | times faster",
            ),
            Self::Command => (
                "command",
                "The whole command `iso` on files of JSON, in elapsed time, against the time inside GAP",
                "tuplecanon | GAP | times faster",
            ),
            Self::Slab => (
                "slab",
                "One product, against meataxe64",
                "tuplecanon | meataxe64 | ratio",
            ),
            Self::Flint => (
                "flint",
                "Form with witness, against FLINT only applying that witness (2ℓ products)",
                "tuplecanon | FLINT | ratio",
            ),
            Self::Product => (
                "product",
                "Form with witness, against one product",
                "form | product | ratio",
            ),
            Self::Growth => ("growth", "Doubling n", "at 2n | at n | ratio"),
            Self::Slow => (
                "slow",
                "Doubling n on the slow families",
                "at 2n | at n | ratio",
            ),
            Self::Memory => ("memory", "Peak memory of the whole process", "MB"),
        }
    }
}

pub enum Outcome {
    /// Our time and the one to compare it with, in seconds.
    Times(f64, Option<f64>),
    Megabytes(f64),
    Skipped(&'static str),
}

pub struct Line<'a> {
    row: &'a Row,
    pub figures: Vec<String>,
    /// The ratio, or the megabytes.
    value: Option<f64>,
}

impl<'a> Line<'a> {
    pub fn new(row: &'a Row, outcome: Outcome) -> Self {
        let (figures, value) = match outcome {
            Outcome::Times(ours, Some(theirs)) => {
                let ratio = if row.section.is_speedup() {
                    theirs / ours
                } else {
                    ours / theirs
                };
                (
                    vec![duration(ours), duration(theirs), rounded(ratio)],
                    Some(ratio),
                )
            }
            Outcome::Times(ours, None) => (vec![duration(ours)], None),
            Outcome::Megabytes(peak) => (vec![format!("{peak:.0}")], Some(peak)),
            Outcome::Skipped(reason) => (vec![format!("not measured: {reason}")], None),
        };
        Self {
            row,
            figures,
            value,
        }
    }
}

pub fn markdown(lines: &[Line], bench: &Bench) -> Result<String> {
    let mut text = format!("{}\n", setting(bench)?);
    for lines in lines.chunk_by(|a, b| a.row.section == b.row.section) {
        let section = lines[0].row.section;
        let (_, heading, columns) = section.texts();
        let rule = " ---: |".repeat(columns.split('|').count());
        writeln!(
            text,
            "\n### {heading}\n\n| input | {columns} |\n| --- |{rule}"
        )?;
        for line in lines {
            writeln!(
                text,
                "| {} | {} |",
                line.row.label,
                line.figures.join(" | ")
            )?;
        }
        let ratios: Vec<f64> = lines.iter().filter_map(|line| line.value).collect();
        if matches!(section, Section::Modules | Section::Gap) && ratios.len() > 1 {
            let mean =
                (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
            let (count, mean) = (ratios.len(), rounded(mean));
            writeln!(text, "| geometric mean of {count} rows | | | {mean} |")?;
        }
    }
    Ok(text)
}

/// The hardware, and the versions of the peers.
fn setting(bench: &Bench) -> Result<String> {
    let cpu = |key| system_value("/proc/cpuinfo", key);
    let mut text = format!(
        "One thread of {}",
        cpu("model name").unwrap_or(std::env::consts::ARCH.into())
    );
    if let (Some(family), Some(model)) = (cpu("cpu family"), cpu("model")) {
        write!(text, " (family {family}, model {model})")?;
    }
    write!(
        text,
        ", on the `{}` kernels.",
        tuplecanon::linalg::instruction_set()?
    )?;
    write!(
        text,
        " Each time is the least processor time of the runs that start within {} s.",
        bench.budget.as_secs_f64()
    )?;
    if let Some(peers) = &bench.peers
        && !peers.versions.borrow().is_empty()
    {
        write!(
            text,
            "\nPeers: {}.",
            Vec::from_iter(peers.versions.borrow().clone()).join(", ")
        )?;
    }
    Ok(text)
}

/// At least three digits.
fn rounded(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

fn duration(seconds: f64) -> String {
    match seconds {
        ..1e-3 => format!("{} µs", rounded(seconds * 1e6)),
        1e-3..1.0 => format!("{} ms", rounded(seconds * 1e3)),
        _ => format!("{} s", rounded(seconds)),
    }
}

/// A page of the docs with a place for the tables.
pub struct Page(PathBuf);

impl Page {
    /// Fails at once, and not after the run, if the page has no such place.
    pub fn open(path: PathBuf) -> Result<Self> {
        let page = Self(path);
        page.read()?;
        Ok(page)
    }

    fn read(&self) -> Result<(String, Range<usize>)> {
        let ([begin, end], name) = (["<!-- peers -->", "<!-- /peers -->"], self.0.display());
        let text = std::fs::read_to_string(&self.0).map_err(|error| format!("{name}: {error}"))?;
        let place = text
            .find(begin)
            .zip(text.find(end))
            .map(|(first, last)| first + begin.len()..last);
        let place = place.filter(|place| place.start <= place.end);
        Ok((
            text,
            place.ok_or(format!("{name} has no {begin} followed by {end}"))?,
        ))
    }

    pub fn update(&self, tables: &str) -> Result<()> {
        let (mut text, place) = self.read()?;
        text.replace_range(place, &format!("\n\n{tables}\n"));
        Ok(std::fs::write(&self.0, text)?)
    }
}
