//! nauty and Traces on the graph of a tensor over GF(2), through their program `dreadnaut`.
//!
//! The graph has the vectors of the three spaces, a vertex joined to each (x, y, T(x, y, ·)), and one
//! joined to each (a, b, a + b) within a space. Its automorphisms are those of the tensor.

use std::fmt::Write as _;
use std::process::Command;
use std::time::Duration;

use tuplecanon::field::Prime;
use tuplecanon::tensor::{Symmetry, Tensor3};

/// Sparse nauty, and Traces.
pub const MODES: [&str; 2] = ["As", "At"];

/// The seconds of processor time after which a run is given up.
pub const LIMIT: u32 = 20;

fn graph(tensor: &Tensor3<Prime>) -> String {
    let n = tensor.dims()[0];
    let size = 1usize << n;
    let value = |i, j| {
        (0..n)
            .map(|k| (tensor.get([i, j, k]).unwrap() as usize) << k)
            .sum()
    };
    let basic: Vec<Vec<usize>> = (0..n)
        .map(|i| (0..n).map(|j| value(i, j)).collect())
        .collect();
    let combine = |x: usize, rows: &mut dyn Iterator<Item = usize>| {
        rows.enumerate()
            .fold(0, |sum, (i, row)| sum ^ ((x >> i & 1) * row))
    };
    let mut triples = Vec::new();
    for x in 1..size {
        let slice =
            Vec::from_iter((0..n).map(|j| combine(x, &mut basic.iter().map(|rows| rows[j]))));
        triples.extend((1..size).map(|y| {
            [
                x,
                size + y,
                2 * size + combine(y, &mut slice.iter().copied()),
            ]
        }));
    }
    let products = triples.len();
    for start in [0, size, 2 * size] {
        let pairs = (1..size).flat_map(|a| (a + 1..size).map(move |b| (a, b)));
        triples.extend(
            pairs
                .filter(|(a, b)| a ^ b > *b)
                .map(|(a, b)| [a, b, a ^ b].map(|v| start + v)),
        );
    }
    let (first, count) = (3 * size, 3 * size + triples.len());
    let mut text = format!("n={count} g {first}:");
    let lines = Vec::from_iter(triples.iter().map(|[a, b, c]| format!("{a} {b} {c}")));
    let ends = [size, 2 * size, first, first + products, count];
    let cells = Vec::from_iter(
        [0].iter()
            .chain(&ends)
            .zip(ends)
            .map(|(start, end)| format!("{start}:{}", end - 1)),
    );
    writeln!(text, "{}.\nf=[{}]", lines.join(";\n"), cells.join("|")).unwrap();
    text
}

/// The mean of the times that `dreadnaut` reports for a canonical labelling, which leave out reading
/// the graph. `None` if a run passes the limit. The group order must be ours.
pub fn mean_time(tensors: &[Tensor3<Prime>], mode: &str) -> Option<Duration> {
    let mut seconds = 0.0;
    for tensor in tensors {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, format!("{mode} -a -m c {} x q\n", graph(tensor))).unwrap();
        let output = Command::new("sh")
            .args(["-c", &format!("ulimit -t {LIMIT}; exec dreadnaut")])
            .stdin(file.reopen().unwrap())
            .output()
            .unwrap();
        assert_ne!(
            output.status.code(),
            Some(127),
            "install nauty, for dreadnaut"
        );
        let output = String::from_utf8(output.stdout).unwrap();
        let number_after = |words: &str| {
            output
                .split_once(words)?
                .1
                .split([' ', ';'])
                .next()?
                .parse::<f64>()
                .ok()
        };
        seconds += number_after("cpu time = ")?;
        let order = tensor
            .canonical_form(Symmetry::Free)
            .unwrap()
            .automorphism_count();
        assert_eq!(
            number_after("grpsize=").map(|size| (size as u64).into()),
            Some(order)
        );
    }
    Some(Duration::from_secs_f64(seconds / tensors.len() as f64))
}
