//! Frank Lübeck's table of Conway polynomials, which he, Richard Parker, Kate Minola, John Bray
//! and others computed: <https://www.math.rwth-aachen.de/~Frank.Luebeck/data/ConwayPol/>.
//!
//! `table.txt` has a line `p k:rank k:rank …` for each prime p below 110,000, in order, with the
//! degrees k ≥ 2 that are known. For example `3 2:1` is a₁ = 1 and a₂ = 2, the least primitive root
//! of 3, which makes x² − x + 2. `scripts/conway-table.py` writes the file.

use std::sync::LazyLock;

use num_bigint::BigUint;

/// Each prime, with the rest of its line.
static LINES: LazyLock<Vec<(u64, &str)>> = LazyLock::new(|| {
    let split = |line: &'static str| {
        let (p, rest) = line.split_once(' ')?;
        Some((p.parse().ok()?, rest))
    };
    include_str!("table.txt")
        .lines()
        .filter_map(split)
        .collect()
});

/// The rank of the Conway polynomial of this degree over GF(p), if the table has it.
pub(super) fn rank(p: u64, degree: usize) -> Option<BigUint> {
    let line = LINES.binary_search_by_key(&p, |line| line.0).ok()?;
    let (_, rank) = entries(LINES[line].1).find(|entry| entry.0 == degree)?;
    rank.parse().ok()
}

/// Every (p, k) of the table, in order.
#[cfg(test)]
pub(super) fn fields() -> impl Iterator<Item = (u64, usize)> {
    let lines = LINES.iter();
    lines.flat_map(|&(p, line)| entries(line).map(move |(k, _)| (p, k)))
}

fn entries(line: &str) -> impl Iterator<Item = (usize, &str)> {
    line.split(' ').filter_map(|entry| {
        let (degree, rank) = entry.split_once(':')?;
        Some((degree.parse().ok()?, rank))
    })
}
