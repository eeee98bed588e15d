//! Moving entries between columns: transposes and selections.

use super::bits::{copy_bits, lane, low_bits};
use super::grid::{Grid, runs};
use super::view::{Rows, blocks};

impl Grid {
    pub fn transpose(&self) -> Self {
        transpose(&self.view(), self.cols(), self.bits())
    }

    #[inline]
    pub fn select_cols(&self, cols: &[usize]) -> Self {
        debug_assert!(cols.iter().all(|&col| col < self.cols()));
        gather(&self.view(), self.bits(), cols)
    }
}

fn transpose(source: &Rows, cols: usize, bits: usize) -> Grid {
    let mut target = Grid::zeros(cols, source.rows, bits);
    match bits {
        1 if source.rows.max(cols) <= 4 => transpose_squares::<4, 1>(&mut target, source),
        1 if source.rows.max(cols) <= 16 => transpose_squares::<16, 1>(&mut target, source),
        1 => transpose_squares::<64, 1>(&mut target, source),
        8 => transpose_squares::<8, 8>(&mut target, source),
        16 => transpose_squares::<4, 16>(&mut target, source),
        32 => transpose_squares::<2, 32>(&mut target, source),
        64 => transpose_squares::<1, 64>(&mut target, source),
        _ => {
            for i in 0..source.rows {
                for (j, entry) in source.row(i).chunks_exact(bits / 64).enumerate() {
                    target.row_mut(j)[i * entry.len()..][..entry.len()].copy_from_slice(entry);
                }
            }
        }
    }
    target
}

/// Transposes squares of N×N entries in N words, which fill the words unless there is one square.
fn transpose_squares<const N: usize, const BITS: usize>(target: &mut Grid, source: &Rows) {
    let mut target = target.view_mut();
    // Eight words of each target row are written together, as they share a cache line.
    for words in blocks(0..target.width, 8) {
        for from in 0..source.width {
            for to in words.clone() {
                let mut square = [0; N];
                for (k, word) in square.iter_mut().enumerate() {
                    if to * N + k < source.rows {
                        *word = source.row(to * N + k)[from];
                    }
                }
                swap_corners::<N, BITS, 32>(&mut square);
                swap_corners::<N, BITS, 16>(&mut square);
                swap_corners::<N, BITS, 8>(&mut square);
                swap_corners::<N, BITS, 4>(&mut square);
                swap_corners::<N, BITS, 2>(&mut square);
                swap_corners::<N, BITS, 1>(&mut square);
                for (k, &word) in square.iter().enumerate() {
                    if from * N + k < target.rows {
                        target.row_mut(from * N + k)[to] = word;
                    }
                }
            }
        }
    }
}

/// In each square of side 2·HALF, swaps the two quarters off the diagonal.
#[inline(always)]
fn swap_corners<const N: usize, const BITS: usize, const HALF: usize>(square: &mut [u64; N]) {
    if HALF >= N {
        return;
    }
    let shift = HALF * BITS;
    let mask = u64::MAX / (low_bits(shift) + 2);
    for rows in square.chunks_exact_mut(2 * HALF) {
        for k in 0..HALF {
            let change = (rows[k] >> shift ^ rows[HALF + k]) & mask;
            rows[k] ^= change << shift;
            rows[HALF + k] ^= change;
        }
    }
}

/// The given columns, in that order.
pub(crate) fn gather(source: &Rows, bits: usize, cols: &[usize]) -> Grid {
    let scattered = bits <= 64 && 6 * runs(cols).count() > cols.len();
    if scattered && bits == 1 && source.rows.min(cols.len()) >= 32 {
        return gather_through_rows(source, cols);
    }
    let mut target = Grid::zeros(source.rows, cols.len(), bits);
    match bits {
        1 if scattered => gather_entries::<1>(&mut target, source, cols),
        8 if scattered => gather_entries::<8>(&mut target, source, cols),
        16 if scattered => gather_entries::<16>(&mut target, source, cols),
        32 if scattered => gather_entries::<32>(&mut target, source, cols),
        64 if scattered => gather_entries::<64>(&mut target, source, cols),
        _ => {
            let (mut target, mut to) = (target.view_mut(), 0);
            for run in runs(cols) {
                for i in 0..source.rows {
                    copy_bits(
                        target.row_mut(i),
                        to,
                        source.row(i),
                        run.start * bits,
                        run.len() * bits,
                    );
                }
                to += run.len() * bits;
            }
        }
    }
    target
}

fn gather_entries<const BITS: usize>(target: &mut Grid, source: &Rows, cols: &[usize]) {
    let mut target = target.view_mut();
    for i in 0..source.rows {
        let row = source.row(i);
        for (word, cols) in target.row_mut(i).iter_mut().zip(cols.chunks(64 / BITS)) {
            let entries = cols.iter().enumerate();
            *word = entries.fold(0, |word, (k, &j)| word | lane(row, j, BITS) << (k * BITS));
        }
    }
}

/// Over GF(2), two transposes cost less than moving single bits.
fn gather_through_rows(source: &Rows, cols: &[usize]) -> Grid {
    let (first, last) = cols.iter().fold((usize::MAX, 0), |(first, last), &j| {
        (first.min(j), last.max(j))
    });
    let window = source.part(0..source.rows, first / 64..last / 64 + 1);
    let columns = transpose(&window, 64 * window.width, 1);
    let chosen: Vec<_> = cols.iter().map(|j| j - first / 64 * 64).collect();
    columns.select_rows(&chosen).transpose()
}
