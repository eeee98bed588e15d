//! The same sketch under conjugation over GF(2), with a row in a word. A tuple has fewer than 40 entries.

use smallvec::SmallVec;

use crate::Tuple;
use crate::field::FiniteField;

type Words = SmallVec<[u64; 8]>;

/// The rows of (A₁ | … | Aₗ), from the lowest bit up.
fn side_by_side<F: FiniteField>(tuple: &Tuple<F>) -> Words {
    let row = |i| {
        tuple.matrices().iter().rev().fold(0, |row, matrix| {
            let columns = (0..tuple.cols()).rev();
            columns.fold(row, |row, j| row << 1 | matrix.small_index(i, j))
        })
    };
    (0..tuple.rows()).map(row).collect()
}

/// Clears the lowest bit of `pivot_row` in `row`.
fn reduce(row: u64, &pivot_row: &u64) -> u64 {
    let pivot = pivot_row & pivot_row.wrapping_neg();
    if row & pivot == 0 {
        row
    } else {
        row ^ pivot_row
    }
}

pub(super) fn spun<F: FiniteField>(tuple: &Tuple<F>) -> u64 {
    let (members, n) = (side_by_side(tuple), tuple.rows());
    let mut span = SpunBasis {
        n,
        ..SpunBasis::default()
    };
    let (mut entries, mut seed) = (0, 1);
    for i in 0..n {
        while span.dim == i {
            span.express(seed);
            seed <<= 1;
        }
        let terms = (0..)
            .zip(&members)
            .map(|(j, row)| row * (span.basis[i] >> j & 1));
        let images = terms.fold(0, |sum, term| sum ^ term);
        for k in 0..tuple.length() {
            entries = entries << n | span.express(images >> (k * n) & span.mask());
        }
    }
    entries
}

/// A growing basis, in at most six dimensions.
#[derive(Default)]
struct SpunBasis {
    n: usize,
    dim: usize,
    basis: [u64; 6],
    /// Rows (v | c) in semi-echelon form, where v = c·basis.
    echelon: [u64; 6],
}

impl SpunBasis {
    fn mask(&self) -> u64 {
        (1 << self.n) - 1
    }

    /// The coordinates of a vector, which joins the basis if it is new.
    fn express(&mut self, vector: u64) -> u64 {
        let row = self.echelon[..self.dim].iter().fold(vector, reduce);
        if row & self.mask() == 0 {
            return row >> self.n;
        }
        let unit = 1 << self.dim;
        (self.basis[self.dim], self.echelon[self.dim]) = (vector, row | unit << self.n);
        self.dim += 1;
        unit
    }
}
