//! The blocked product, for any way of summing products in registers.
//!
//! A *strip* is one vector's worth of columns, a *group* a few consecutive rows of the right factor
//! that one instruction multiplies, and a *tile* a few rows of one strip of the target.

use std::ops::Range;

use bytemuck::Pod;
use smallvec::SmallVec;

use super::vector::{Simd, Vector};
use crate::kernel::shared::bits::is_zero;
use crate::kernel::shared::{Rows, RowsMut, Sign, blocks};

/// The size of the part of the right factor that is unpacked at a time, to stay in the L2 cache.
const PANEL_BYTES: usize = 1 << 18;

/// How the products of one field are summed.
pub(crate) trait Tile: Copy {
    type Vector: Vector;
    /// The entries in a row of the left factor that meet one group.
    type Left: Pod;
    /// One strip of one group, unpacked.
    type Right: Copy;
    /// One strip of one row of the product, not yet reduced.
    type Sum: Copy;
    /// The rows in a group, at most 4.
    const GROUP: usize;
    /// The rows in a tile: 2, 4, 6 or 8.
    const ROWS: usize;

    /// How many products a sum can take, a multiple of 16.
    fn depth(self) -> usize;
    fn empty(self) -> Self::Sum;
    fn right(self, rows: [Self::Vector; 4]) -> Self::Right;
    fn mul_add(self, sum: &mut Self::Sum, left: Self::Left, right: &Self::Right);
    /// target ± sum.
    fn finish(self, target: Self::Vector, sign: Sign, sum: Self::Sum) -> Self::Vector;
}

/// Rows of a tile whose sums take four vectors each.
pub(crate) const fn rows_of_four<V: Simd>() -> usize {
    if V::REGISTERS >= 32 { 6 } else { 2 }
}

/// One product target ±= left·right, with no dimension zero.
pub(crate) struct Product<'a, 'b> {
    pub target: &'b mut RowsMut<'a>,
    pub sign: Sign,
    pub left: &'b Rows<'b>,
    pub right: &'b Rows<'b>,
}

/// Runs a product with the `Tile` that `$tile` makes for the vector type `$V`.
macro_rules! tiled {
    ($product:expr, $V:ident => $tile:expr) => {{
        let mut product = $product;
        let width = product.right.width;
        if product.left.rows <= 3 {
            $crate::kernel::simd::with_vector!(width, $V => product.skinny($tile))
        } else {
            $crate::kernel::simd::with_vector!(width, $V => product.blocked($tile))
        }
    }};
}
pub(crate) use tiled;

impl Product<'_, '_> {
    /// Whether tiles beat a row operation for each nonzero entry of the left factor.
    #[inline]
    pub fn is_dense(&self) -> bool {
        let (rows, width) = (self.right.rows, self.right.width);
        rows > 1 && !(width >= 8 && rows >= 32 && self.left.is_sparse(rows))
    }

    /// For at most three rows: reads the right factor once, where it lies.
    #[inline(always)]
    pub fn skinny<T: Tile>(&mut self, tile: T) {
        match self.left.rows {
            1 => self.stream::<T, 1>(tile),
            2 => self.stream::<T, 2>(tile),
            _ => self.stream::<T, 3>(tile),
        }
    }

    #[inline(always)]
    fn stream<T: Tile, const M: usize>(&mut self, tile: T) {
        let (left, right) = (self.left, self.right);
        let strips = blocks(0..right.width, T::Vector::WORDS);
        for groups in self.depth_blocks(tile) {
            if right.width <= 2 * T::Vector::WORDS {
                for strip in strips.clone() {
                    let mut sums = [tile.empty(); M];
                    accumulate(
                        tile,
                        &mut sums,
                        left,
                        0,
                        groups.clone(),
                        #[inline(always)]
                        |g| unpack(tile, right, g, &strip),
                    );
                    self.finish(tile, &sums, 0, &strip);
                }
                continue;
            }
            // Long rows are read a few at a time from end to end, which the processor can foresee.
            let mut all_sums = SmallVec::<[[T::Sum; M]; 8]>::new();
            all_sums.resize(right.width.div_ceil(T::Vector::WORDS), [tile.empty(); M]);
            for groups in blocks(groups, 16 / T::GROUP) {
                let groups = support::<T>(left, 0..M, groups);
                if groups.is_empty() {
                    continue;
                }
                for (strip, sums) in strips.clone().zip(&mut all_sums) {
                    accumulate(
                        tile,
                        sums,
                        left,
                        0,
                        groups.clone(),
                        #[inline(always)]
                        |g| unpack(tile, right, g, &strip),
                    );
                }
            }
            for (strip, sums) in strips.clone().zip(&all_sums) {
                self.finish(tile, sums, 0, &strip);
            }
        }
    }

    /// Unpacks the right factor a panel at a time, and runs every tile over it.
    #[inline(always)]
    pub fn blocked<T: Tile>(&mut self, tile: T) {
        let (left, right) = (self.left, self.right);
        let mut panel = SmallVec::<[T::Right; 48]>::new();
        let mut supports = SmallVec::<[Range<usize>; 8]>::new();
        for groups in self.depth_blocks(tile) {
            // Zeros at either end, as in triangular and block matrices, are worth finding.
            let trim = groups.len() >= 16;
            let strips = (PANEL_BYTES / size_of::<T::Right>()) >> groups.len().ilog2();
            for words in blocks(0..right.width, strips * T::Vector::WORDS) {
                let strips = blocks(words.clone(), T::Vector::WORDS);
                panel.clear();
                panel.reserve(groups.len() * words.len().div_ceil(T::Vector::WORDS));
                supports.clear();
                for strip in strips.clone() {
                    let groups = if trim {
                        strip_support::<T>(right, &strip, &groups)
                    } else {
                        groups.clone()
                    };
                    for g in groups.clone() {
                        panel.push(unpack(tile, right, g, &strip));
                    }
                    supports.push(groups);
                }
                let mut first = 0;
                while first < left.rows {
                    let height = if left.rows - first > T::ROWS / 2 {
                        T::ROWS
                    } else {
                        2
                    };
                    let rows = first..left.rows.min(first + height);
                    let used = if trim {
                        support::<T>(left, rows, groups.clone())
                    } else {
                        groups.clone()
                    };
                    let mut rest = &panel[..];
                    for (strip, held) in strips.clone().zip(&supports) {
                        let unpacked;
                        (unpacked, rest) = rest.split_at(held.len());
                        let groups = used.start.max(held.start)..used.end.min(held.end);
                        if groups.is_empty() {
                            continue;
                        }
                        let (start, unpacked) = (
                            groups.start,
                            &unpacked[groups.start - held.start..][..groups.len()],
                        );
                        if T::ROWS == 2 || height == 2 {
                            self.tile::<T, 2>(tile, first, &strip, start, unpacked);
                        } else if const { T::ROWS == 4 } {
                            self.tile::<T, 4>(tile, first, &strip, start, unpacked);
                        } else if const { T::ROWS == 6 } {
                            self.tile::<T, 6>(tile, first, &strip, start, unpacked);
                        } else if const { T::ROWS == 8 } {
                            self.tile::<T, 8>(tile, first, &strip, start, unpacked);
                        }
                    }
                    first += height;
                }
            }
        }
    }

    #[inline(always)]
    fn tile<T: Tile, const M: usize>(
        &mut self,
        tile: T,
        first: usize,
        strip: &Range<usize>,
        start: usize,
        unpacked: &[T::Right],
    ) {
        let mut sums = [tile.empty(); M];
        accumulate(
            tile,
            &mut sums,
            self.left,
            first,
            start..start + unpacked.len(),
            #[inline(always)]
            |g| unpacked[g - start],
        );
        self.finish(tile, &sums[..M.min(self.left.rows - first)], first, strip);
    }

    /// The ranges of groups that one sum can take.
    #[inline(always)]
    fn depth_blocks<T: Tile>(&self, tile: T) -> impl Iterator<Item = Range<usize>> + use<T> {
        blocks(
            0..self.right.rows.div_ceil(T::GROUP),
            tile.depth() / T::GROUP,
        )
    }

    #[inline(always)]
    fn finish<T: Tile>(&mut self, tile: T, sums: &[T::Sum], first: usize, strip: &Range<usize>) {
        for (i, &sum) in sums.iter().enumerate() {
            let target = &mut self.target.row_mut(first + i)[strip.clone()];
            tile.finish(T::Vector::load(target), self.sign, sum)
                .store(target);
        }
    }
}

/// Adds the products with these groups to the sums of M rows from `first` on. Past the end of
/// `left` its last row is repeated.
#[inline(always)]
fn accumulate<T: Tile, const M: usize>(
    tile: T,
    sums: &mut [T::Sum; M],
    left: &Rows,
    first: usize,
    groups: Range<usize>,
    right: impl Fn(usize) -> T::Right,
) {
    let per_word = 8 / size_of::<T::Left>();
    assert!(groups.end <= left.width * per_word);
    let mut rows: [&[T::Left]; M] = [&[]; M];
    for (i, row) in rows.iter_mut().enumerate() {
        *row = bytemuck::cast_slice(left.row((first + i).min(left.rows - 1)));
    }
    let mut registers = *sums;
    for g in groups {
        let right = right(g);
        let place = if cfg!(target_endian = "big") {
            g ^ (per_word - 1)
        } else {
            g
        };
        for i in 0..M {
            // SAFETY: every row has `left.width` words, and the assertion puts g in one of them.
            let left = unsafe { *rows[i].get_unchecked(place) };
            tile.mul_add(&mut registers[i], left, &right);
        }
    }
    *sums = registers;
}

/// Past the end of `right` its last row is repeated, where it meets zeros of the left factor.
#[inline(always)]
fn unpack<T: Tile>(tile: T, right: &Rows, group: usize, strip: &Range<usize>) -> T::Right {
    let strip = right.part(0..right.rows, strip.clone());
    let mut rows = [T::Vector::zero(); 4];
    for (k, row) in rows[..T::GROUP].iter_mut().enumerate() {
        *row = T::Vector::load(strip.row((group * T::GROUP + k).min(right.rows - 1)));
    }
    tile.right(rows)
}

/// The range without the numbers at either end for which `vanishes` holds.
#[inline(always)]
fn trimmed(mut range: Range<usize>, vanishes: impl Fn(usize) -> bool) -> Range<usize> {
    while !range.is_empty() && vanishes(range.start) {
        range.start += 1;
    }
    while !range.is_empty() && vanishes(range.end - 1) {
        range.end -= 1;
    }
    range
}

/// A part of `groups`, which starts on a word, outside of which these rows of `left` are zero.
#[inline]
fn support<T: Tile>(left: &Rows, rows: Range<usize>, groups: Range<usize>) -> Range<usize> {
    let per_word = 8 / size_of::<T::Left>();
    let words = groups.start / per_word..groups.end.div_ceil(per_word);
    let words = trimmed(words, |k| rows.clone().all(|i| left.row(i)[k] == 0));
    words.start * per_word..groups.end.min(words.end * per_word)
}

/// A part of `groups` outside of which this strip is zero.
#[inline]
fn strip_support<T: Tile>(
    right: &Rows,
    strip: &Range<usize>,
    groups: &Range<usize>,
) -> Range<usize> {
    let rows = groups.start * T::GROUP..right.rows.min(groups.end * T::GROUP);
    let rows = trimmed(rows, |k| is_zero(&right.row(k)[strip.clone()]));
    rows.start / T::GROUP..rows.end.div_ceil(T::GROUP)
}
