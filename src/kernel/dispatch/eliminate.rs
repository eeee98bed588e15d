//! Reduced row echelon forms, by halving the rows so that most of the work is in products.

use smallvec::SmallVec;

use super::{Kernel, Kind};
use crate::kernel::prime::{self, binary};
use crate::kernel::shared::bits::{first_bit, get_entry, low_bits};
use crate::kernel::shared::{
    Grid, Pivot, Pivots, Rows, RowsMut, Scalars, Sign, Words, gather, sort_rows,
};
use crate::kernel::tabulated;

impl Kernel<'_> {
    /// Brings the first `cols` columns into reduced row echelon form, by operations on whole rows.
    /// The rows that get a pivot are those outside the span of the rows before them.
    #[inline]
    pub(crate) fn eliminate(self, grid: &mut Grid, cols: usize) -> Pivots {
        grid.eliminate_with(|grid, pivots| {
            if self.is_gf2() && grid.cols() <= 64 && grid.rows() <= 64 {
                binary::word_eliminate(grid.words_mut(), cols, pivots);
            } else {
                self.halve(&mut grid.view_mut(), cols, pivots);
            }
        })
    }

    fn halve(self, rows: &mut RowsMut, cols: usize, pivots: &mut [Pivot]) {
        let done = match self.0 {
            Kind::Modular(p) => prime::eliminate_few(p, rows, cols, pivots),
            Kind::Tabulated(tables) => tabulated::eliminate_few(tables, rows, cols, pivots),
            Kind::Wide(_) => false,
        };
        if done {
            return;
        } else if rows.rows == 1 {
            return self.normalise(rows.row_mut(0), cols, &mut pivots[0]);
        }
        let middle = match rows.rows {
            ..=8 => rows.rows / 2,
            _ => (rows.rows / 2).next_multiple_of(8),
        };
        let [mut top, mut bottom] = rows.split(middle);
        let (top_pivots, bottom_pivots) = pivots.split_at_mut(middle);
        let columns = |pivots: &[Pivot]| {
            pivots
                .iter()
                .map(|pivot| pivot.col)
                .collect::<SmallVec<[usize; 32]>>()
        };

        self.halve(&mut top, cols, top_pivots);
        let upper = sort_rows(&mut top, top_pivots);
        self.clear(&mut bottom, &top.top(upper), &columns(&top_pivots[..upper]));
        if upper < cols {
            self.halve(&mut bottom, cols, bottom_pivots);
            let lower = sort_rows(&mut bottom, bottom_pivots);
            self.clear(
                &mut top.top_mut(upper),
                &bottom.top(lower),
                &columns(&bottom_pivots[..lower]),
            );
        }
    }

    /// The elimination of a single row.
    fn normalise(self, row: &mut [u64], cols: usize, pivot: &mut Pivot) {
        let col = first_bit(row, 0).map_or(cols, |bit| bit / self.bits());
        if col < cols {
            let mut entry = Words::from_elem(0, self.words());
            get_entry(row, col, self.bits(), &mut entry);
            if *entry != *self.one() {
                self.invert(&mut entry);
                self.scale(row, &entry);
            }
            pivot.col = col;
        }
    }

    /// Subtracts from each row of `target` the combination of `basis` that clears the columns
    /// `pivots`. Row i of `basis` starts with a 1 in column `pivots[i]`, where the others are zero.
    #[inline]
    pub(crate) fn reduce(self, target: &mut Grid, basis: &Grid, pivots: &[usize]) {
        if self.is_gf2() && target.cols() <= 64 {
            for row in target.words_mut() {
                let before = *row;
                for (vector, col) in basis.words().iter().zip(pivots) {
                    *row ^= vector & (before >> col & 1).wrapping_neg();
                }
            }
        } else {
            self.clear(&mut target.view_mut(), &basis.view(), pivots);
        }
    }

    fn clear(self, target: &mut RowsMut, basis: &Rows, pivots: &[usize]) {
        if pivots.is_empty() || target.rows == 0 {
            return;
        }
        let bits = self.bits();
        let coefficients = gather(&target.top(target.rows), bits, pivots);
        let mut words = 0..basis.width;
        if basis.width > 8 {
            // The product can leave out the zeros at both ends, and a first run of pivot columns.
            let run = first_run(pivots);
            let start = run.start * bits;
            words.start = run.end * bits / 64;
            words.end = (0..basis.rows).fold(words.start, |end, i| {
                let last = basis.row(i)[end..].iter().rposition(|&word| word != 0);
                last.map_or(end, |last| end + last + 1)
            });
            words.end = words.end.next_multiple_of(self.words());
            if start / 64 < words.start {
                for i in 0..target.rows {
                    let cleared = &mut target.row_mut(i)[start / 64..words.start];
                    cleared[0] &= low_bits(start % 64 + 1) >> 1;
                    cleared[1..].fill(0);
                }
            }
        }
        let basis = basis.part(0..basis.rows, words.clone());
        let mut target = target.part_mut(0..target.rows, words);
        self.multiply(&mut target, Sign::Minus, &coefficients.view(), &basis);
    }
}

/// The consecutive numbers in a list without repeats, from its least one on.
fn first_run(numbers: &[usize]) -> std::ops::Range<usize> {
    let least = numbers.iter().copied().min().unwrap_or(0);
    let mut present = SmallVec::<[bool; 256]>::from_elem(false, numbers.len());
    for number in numbers {
        if let Some(slot) = present.get_mut(number - least) {
            *slot = true;
        }
    }
    least..least + present.iter().take_while(|&&present| present).count()
}
