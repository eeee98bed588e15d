//! Borrowed blocks of a grid.

use std::ops::{Deref, Range};

/// Rows of `width` words that start `stride` words apart.
#[derive(Clone, Copy)]
pub(crate) struct View<W> {
    words: W,
    stride: usize,
    pub rows: usize,
    pub width: usize,
}

pub(crate) type Rows<'a> = View<&'a [u64]>;
pub(crate) type RowsMut<'a> = View<&'a mut [u64]>;

impl<W: Deref<Target = [u64]>> View<W> {
    #[inline(always)]
    pub fn new(words: W, rows: usize, width: usize) -> Self {
        Self {
            words,
            stride: width,
            rows,
            width,
        }
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[u64] {
        &self.words[i * self.stride..][..self.width]
    }

    /// The given words of the given rows.
    #[inline(always)]
    pub fn part(&self, rows: Range<usize>, words: Range<usize>) -> Rows<'_> {
        View {
            words: &self.words[self.offset(rows.start, words.start)..],
            stride: self.stride,
            rows: rows.len(),
            width: words.len(),
        }
    }

    #[inline(always)]
    pub fn top(&self, rows: usize) -> Rows<'_> {
        self.part(0..rows, 0..self.width)
    }

    /// Whether a row operation for each nonzero entry is less work than a dense product with
    /// this left factor, which has `cols` columns.
    pub fn is_sparse(&self, cols: usize) -> bool {
        let mut allowed = self.rows * cols / 24;
        (0..self.rows).all(|i| {
            let nonzero = self.row(i).iter().filter(|&&word| word != 0).count();
            let fits = nonzero <= allowed;
            allowed = allowed.saturating_sub(nonzero);
            fits
        })
    }

    #[inline(always)]
    fn offset(&self, row: usize, word: usize) -> usize {
        (row * self.stride + word).min(self.words.len())
    }
}

impl RowsMut<'_> {
    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [u64] {
        &mut self.words[i * self.stride..][..self.width]
    }

    #[inline(always)]
    pub fn part_mut(&mut self, rows: Range<usize>, words: Range<usize>) -> RowsMut<'_> {
        let offset = self.offset(rows.start, words.start);
        View {
            words: &mut self.words[offset..],
            stride: self.stride,
            rows: rows.len(),
            width: words.len(),
        }
    }

    #[inline(always)]
    pub fn top_mut(&mut self, rows: usize) -> RowsMut<'_> {
        self.part_mut(0..rows, 0..self.width)
    }

    /// The rows before row i, and the others.
    #[inline(always)]
    pub fn split(&mut self, i: usize) -> [RowsMut<'_>; 2] {
        let (stride, width, offset) = (self.stride, self.width, self.offset(i, 0));
        let (top, bottom) = self.words.split_at_mut(offset);
        [(top, i), (bottom, self.rows - i)].map(|(words, rows)| View {
            words,
            stride,
            rows,
            width,
        })
    }

    /// Swaps the rows i < j.
    #[inline]
    pub fn swap(&mut self, i: usize, j: usize) {
        let [mut top, mut bottom] = self.split(j);
        top.row_mut(i).swap_with_slice(bottom.row_mut(0));
    }
}

/// Consecutive ranges of at most `step` numbers that cover the range.
#[inline(always)]
pub(crate) fn blocks(
    range: Range<usize>,
    step: usize,
) -> impl Iterator<Item = Range<usize>> + Clone {
    let mut start = range.start;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let block = start..range.end.min(start + step);
            start = block.end;
            (block.start < block.end).then_some(block)
        },
    )
}
