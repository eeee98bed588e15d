//! Single elements: their arithmetic, and their indices.

use std::ops::Range;

use num_bigint::BigUint;

use super::{Kernel, Kind, with_scalars};
use crate::kernel::shared::bits::{bits_as_bytes, get_entry};
use crate::kernel::shared::{Grid, Scalars, Sign, Words};

impl Scalars for Kernel<'_> {
    #[inline]
    fn words(&self) -> usize {
        with_scalars!(self, field => field.words())
    }
    #[inline]
    fn one(&self) -> &[u64] {
        with_scalars!(self, field => field.one())
    }
    #[inline]
    fn add(&self, target: &mut [u64], sign: Sign, source: &[u64]) {
        with_scalars!(self, field => Scalars::add(field, target, sign, source));
    }
    fn add_dot(&self, target: &mut [u64], sign: Sign, a: &[u64], b: &[u64]) {
        with_scalars!(self, field => field.add_dot(target, sign, a, b));
    }
    fn invert(&self, a: &mut [u64]) {
        with_scalars!(self, field => field.invert(a));
    }
}

impl Kernel<'_> {
    pub(crate) fn pow(self, a: &[u64], exponent: &BigUint) -> Words {
        (0..exponent.bits())
            .rev()
            .fold(self.one().into(), |power: Words, bit| {
                let square = self.mul(&power, &power);
                if exponent.bit(bit) {
                    self.mul(&square, a)
                } else {
                    square
                }
            })
    }

    /// Whether an element is stored as its index, lowest word first.
    #[inline]
    pub(crate) fn stores_indices(self) -> bool {
        match self.0 {
            Kind::Wide(wide) => wide.stores_indices(),
            _ => true,
        }
    }

    /// Overwrites an element with the one of this index, which is below the order.
    pub(crate) fn store(self, index: &BigUint, element: &mut [u64]) {
        match self.0 {
            Kind::Wide(wide) => wide.store(index, element),
            _ => element[0] = index.iter_u64_digits().next().unwrap_or(0),
        }
    }

    #[inline]
    pub(crate) fn store_small(self, index: u64, element: &mut [u64]) {
        match self.0 {
            Kind::Wide(wide) => wide.store_small(index, element),
            _ => element[0] = index,
        }
    }

    pub(crate) fn index(self, element: &[u64]) -> BigUint {
        match self.0 {
            Kind::Wide(wide) => wide.index(element),
            _ => element[0].into(),
        }
    }

    /// The lowest word of the index.
    #[inline]
    pub(crate) fn small_index(self, element: &[u64]) -> u64 {
        match self.0 {
            Kind::Wide(wide) => wide.small_index(element),
            _ => element[0],
        }
    }

    /// Appends the indices of the entries, row by row, each as `width` little-endian bytes.
    pub(crate) fn write_indices(
        self,
        grid: &Grid,
        rows: Range<usize>,
        width: usize,
        bytes: &mut Vec<u8>,
    ) {
        let (bits, mut entry) = (grid.bits(), Words::from_elem(0, self.words()));
        let as_stored =
            self.stores_indices() && bits == 8 * width && cfg!(target_endian = "little");
        for i in rows {
            if as_stored {
                bytes.extend_from_slice(&bytemuck::cast_slice(grid.row(i))[..grid.cols() * width]);
                continue;
            } else if bits == 1 && width == 1 {
                let end = bytes.len() + grid.cols();
                for word in grid.row(i) {
                    let eight = |byte| bits_as_bytes(byte).to_le_bytes();
                    bytes.extend_from_slice(word.to_le_bytes().map(eight).as_flattened());
                }
                bytes.truncate(end);
                continue;
            }
            for j in 0..grid.cols() {
                let end = bytes.len() + width;
                get_entry(grid.row(i), j, bits, &mut entry);
                if width <= 8 {
                    bytes.extend_from_slice(&self.small_index(&entry).to_le_bytes());
                } else {
                    bytes.extend(
                        self.index(&entry)
                            .iter_u64_digits()
                            .flat_map(u64::to_le_bytes),
                    );
                }
                bytes.resize(end, 0);
            }
        }
    }

    /// Packs the elements with these indices into a row, if an entry is its index in at most 32 bits and
    /// all are below `limit` and the order. Tells whether it did.
    pub(crate) fn try_copy_indices(self, row: &mut [u64], indices: &[u32], limit: u32) -> bool {
        let limit = self
            .small_order()
            .map_or(0, |order| order.min(limit.into())) as u32;
        if !self.stores_indices()
            || indices
                .iter()
                .fold(false, |any, &index| any | (index >= limit))
        {
            return false;
        }
        match self.bits() {
            1 => pack::<1, 64>(row, indices),
            8 => pack::<8, 8>(row, indices),
            16 => pack::<16, 4>(row, indices),
            32 => pack::<32, 2>(row, indices),
            _ => return false,
        }
        true
    }

    /// The list of the elements with these indices.
    pub(crate) fn list(self, indices: &[BigUint]) -> Words {
        let mut list = Words::from_elem(0, indices.len() * self.words());
        for (index, element) in indices.iter().zip(list.chunks_exact_mut(self.words())) {
            self.store(index, element);
        }
        list
    }
}

/// Puts N entries of `BITS` bits into each word.
fn pack<const BITS: usize, const N: usize>(row: &mut [u64], entries: &[u32]) {
    let word = |entries: &[u32]| {
        let placed = entries.iter().enumerate();
        placed.fold(0, |word, (k, &entry)| word | u64::from(entry) << (k * BITS))
    };
    let (whole, rest) = entries.as_chunks::<N>();
    for (target, entries) in row.iter_mut().zip(whole) {
        *target = word(entries);
    }
    if !rest.is_empty() {
        row[whole.len()] = word(rest);
    }
}
