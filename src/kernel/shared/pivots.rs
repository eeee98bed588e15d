//! The pivots that an elimination finds, and the order that they give the rows.

use smallvec::SmallVec;

use super::grid::Grid;
use super::view::RowsMut;

/// A short list of rows or columns.
pub(crate) type Places = SmallVec<[usize; 8]>;

/// What elimination made of one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Pivot {
    /// The column of its pivot, or `Pivot::NONE`.
    pub col: usize,
    /// Where the row stood at first.
    pub row: usize,
}

impl Pivot {
    pub const NONE: usize = usize::MAX;
}

/// The pivots of an echelon form, from left to right.
pub(crate) type Pivots = SmallVec<[Pivot; 16]>;

impl Grid {
    /// Runs an elimination that notes the pivot of each row, sorts the rows by their pivots, and
    /// returns those.
    #[inline]
    pub fn eliminate_with(&mut self, eliminate: impl FnOnce(&mut Self, &mut [Pivot])) -> Pivots {
        let mut pivots = Pivots::new();
        pivots.extend((0..self.rows()).map(|row| Pivot {
            col: Pivot::NONE,
            row,
        }));
        if self.cols() > 0 && self.rows() > 0 {
            eliminate(self, &mut pivots);
        }
        let rank = sort_rows(&mut self.view_mut(), &mut pivots);
        pivots.truncate(rank);
        pivots
    }
}

/// Orders the rows by their pivots, and returns how many have one.
#[inline]
pub(crate) fn sort_rows(rows: &mut RowsMut, pivots: &mut [Pivot]) -> usize {
    if pivots.len() <= 8 {
        for i in 0..pivots.len() {
            let least = (i..pivots.len())
                .min_by_key(|&j| pivots[j].col)
                .unwrap_or(i);
            if least != i {
                rows.swap(i, least);
                pivots.swap(i, least);
            }
        }
    } else if !pivots.is_sorted_by_key(|pivot| pivot.col) {
        permute_rows(rows, pivots);
    }
    pivots.partition_point(|pivot| pivot.col != Pivot::NONE)
}

fn permute_rows(rows: &mut RowsMut, pivots: &mut [Pivot]) {
    let mut sources: SmallVec<[usize; 64]> = (0..pivots.len()).collect();
    sources.sort_by_key(|&i| pivots[i].col);
    for start in 0..sources.len() {
        let mut i = start;
        loop {
            let source = std::mem::replace(&mut sources[i], i);
            if source == start {
                break;
            }
            rows.swap(i.min(source), i.max(source));
            pivots.swap(i, source);
            i = source;
        }
    }
}
