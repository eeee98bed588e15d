//! The byte layouts of MEDS and ALTEQ. Both are streams of fixed-width indices, low bits first.

mod digits;
mod error;
mod reader;
mod seeds;

pub use error::KeyError;
pub use reader::KeyReader;

use super::schemes::triple_count;
use super::tensor3::places;
use super::{Tensor3, TensorError};
use crate::field::FiniteField;

/// A MEDS public key starts with the seed of its first code.
const MEDS_SEED_BYTES: usize = 32;

/// An ALTEQ public key ends with the seed of its last form: λ or 2λ bits at the security level λ.
const ALTEQ_SEED_BYTES: [usize; 5] = [16, 24, 32, 48, 64];

/// A stream of indices of `bits` bits each, which are below `order`.
#[derive(Clone, Copy)]
struct Stream {
    order: u64,
    bits: u32,
}

impl Stream {
    /// With ⌈log₂ q⌉ bits an entry.
    fn tight(field: &impl FiniteField, limit: u32) -> Result<Self, TensorError> {
        let order = field.small_order();
        let stream = order.map(|order| Self {
            order,
            bits: (order - 1).ilog2() + 1,
        });
        stream
            .filter(|stream| stream.bits <= limit)
            .ok_or_else(|| TensorError::FieldTooLarge {
                order: field.order(),
                bits: limit,
            })
    }

    fn meds(field: &impl FiniteField) -> Result<Self, TensorError> {
        Self::tight(field, 64)
    }

    fn alteq(field: &impl FiniteField) -> Result<Self, TensorError> {
        Ok(Self {
            bits: 32,
            ..Self::tight(field, 32)?
        })
    }

    fn length(self, count: usize) -> usize {
        count.saturating_mul(self.bits as usize).div_ceil(8)
    }

    /// Reads `count` entries from `bytes[start..]`, which they must fill.
    fn read<F: FiniteField>(
        self,
        field: &F,
        bytes: &[u8],
        start: usize,
        count: usize,
    ) -> Result<Vec<F::Element>, TensorError> {
        let (expected, found) = (start + self.length(count), bytes.len());
        if expected != found {
            return Err(TensorError::BufferLength { expected, found });
        }
        let mut entries = Vec::with_capacity(count);
        let (mut next, mut buffer, mut held) = (start, 0u128, 0);
        for place in 0..count {
            while held < self.bits {
                buffer |= u128::from(bytes[next]) << held;
                (next, held) = (next + 1, held + 8);
            }
            let value = (buffer & ((1 << self.bits) - 1)) as u64;
            (buffer, held) = (buffer >> self.bits, held - self.bits);
            if value >= self.order {
                let (offset, order) = (start + place * self.bits as usize / 8, self.order);
                return Err(TensorError::EntryOutsideField {
                    offset,
                    value,
                    order,
                });
            }
            entries.push(field.wrapping_element(value));
        }
        match buffer {
            0 => Ok(entries),
            _ => Err(TensorError::Padding { offset: next - 1 }),
        }
    }

    fn write<F: FiniteField>(
        self,
        field: &F,
        entries: impl Iterator<Item = F::Element>,
    ) -> Vec<u8> {
        let (mut bytes, mut buffer, mut held) = (Vec::new(), 0u128, 0);
        for entry in entries {
            buffer |= u128::from(field.small_index(&entry)) << held;
            held += self.bits;
            while held >= 8 {
                bytes.push(buffer as u8);
                (buffer, held) = (buffer >> 8, held - 8);
            }
        }
        bytes.extend((held > 0).then_some(buffer as u8));
        bytes
    }
}

fn entry_count(dims: [usize; 3]) -> Result<usize, TensorError> {
    let count = dims.into_iter().try_fold(1, usize::checked_mul);
    count.ok_or(TensorError::TooLarge(dims))
}

impl<F: FiniteField> Tensor3<F> {
    /// Reads the whole generator matrix of a code with `dims` = [k, m, n], packed as MEDS packs
    /// matrices: row by row, ⌈log₂ q⌉ bits an entry, low bits first.
    ///
    /// # Errors
    /// If the buffer is too short or too long, an entry is not below q, the last byte has stray
    /// bits, or q ≥ 2⁶⁴.
    pub fn from_meds_bytes(field: F, dims: [usize; 3], bytes: &[u8]) -> Result<Self, TensorError> {
        let entries = Stream::meds(&field)?.read(&field, bytes, 0, entry_count(dims)?)?;
        let [_, m, n] = dims;
        Ok(Self::from_fn(field, dims, |[i, j, k]| {
            entries[(i * m + j) * n + k].clone()
        }))
    }

    /// The inverse of [`from_meds_bytes`](Self::from_meds_bytes).
    ///
    /// # Errors
    /// If q ≥ 2⁶⁴.
    pub fn to_meds_bytes(&self) -> Result<Vec<u8>, TensorError> {
        let entries = places(self.dims()).map(|place| self.at(place));
        Ok(Stream::meds(self.field())?.write(self.field(), entries))
    }

    /// The codes G₁, G₂, … of a MEDS public key, with `dims` = [k, m, n]. G₀ is not among them:
    /// see [`from_meds_key_seed`](Self::from_meds_key_seed).
    ///
    /// A key leaves out what is known: the identity at the start of the generator matrix, the
    /// first slice, which is \[I 0\], and the rows of the second that belong to \[0 I\].
    ///
    /// # Errors
    /// If MEDS has no keys of this shape, and as for [`from_meds_bytes`](Self::from_meds_bytes).
    pub fn from_meds_key(
        field: F,
        dims: [usize; 3],
        bytes: &[u8],
    ) -> Result<Vec<Self>, TensorError> {
        let [k, m, n] = dims;
        if !matches!(n.checked_sub(m), Some(0 | 1)) || !(3..=n).contains(&k) {
            return Err(TensorError::KeyShape {
                needed: "k×m×n with n = m or n = m + 1, and 3 ≤ k ≤ n",
                found: dims,
            });
        }
        entry_count(dims)?;
        let (stream, count) = (
            Stream::meds(&field)?,
            (k - 2) * (m * n - k) + n * (m + 1 - n),
        );
        let length = stream.length(count);
        let codes = bytes
            .len()
            .saturating_sub(MEDS_SEED_BYTES)
            .div_ceil(length)
            .max(1);
        let (expected, found) = (MEDS_SEED_BYTES + codes * length, bytes.len());
        if expected != found {
            return Err(TensorError::BufferLength { expected, found });
        }
        let code = |number: usize| {
            let start = MEDS_SEED_BYTES + number * length;
            let bytes = &bytes[..start + length];
            let mut stored = stream.read(&field, bytes, start, count)?.into_iter();
            Ok(Self::from_fn(field.clone(), dims, |[slice, i, j]| {
                let known = match slice {
                    0 | 1 if i + slice < n => Some(j == i + slice),
                    2.. if i == 0 && j < k => Some(j == slice),
                    _ => None,
                };
                let entry = known.map(|one| field.wrapping_element(one.into()));
                entry
                    .or_else(|| stored.next())
                    .expect("the entries were counted")
            }))
        };
        (0..codes).map(code).collect()
    }

    /// Reads an alternating form on Fⁿ as ALTEQ packs it: the entries at i < j < k in
    /// lexicographic order, each a little-endian `u32`.
    ///
    /// # Errors
    /// If the buffer is too short or too long, an entry is not below q, or q > 2³².
    pub fn from_alteq_bytes(field: F, n: usize, bytes: &[u8]) -> Result<Self, TensorError> {
        let coefficients = Stream::alteq(&field)?.read(&field, bytes, 0, triple_count(n)?)?;
        Self::alternating(field, n, &coefficients)
    }

    /// The forms on Fⁿ that an ALTEQ public key lists. The form that they are all equivalent to is
    /// not among them: the key ends with its seed, of 16, 24, 32, 48 or 64 bytes. See
    /// [`from_alteq_key_seed`](Self::from_alteq_key_seed).
    ///
    /// # Errors
    /// If the buffer is not some forms and a seed, an entry is not below q, or q > 2³². Also if
    /// n < 6, where a seed could not be told from a form.
    pub fn from_alteq_key(field: F, n: usize, bytes: &[u8]) -> Result<Vec<Self>, TensorError> {
        if n < 6 {
            return Err(TensorError::KeyShape {
                needed: "n×n×n with n ≥ 6",
                found: [n; 3],
            });
        }
        let (stream, count) = (Stream::alteq(&field)?, triple_count(n)?);
        let (form, found) = (stream.length(count), bytes.len());
        if found < form || !ALTEQ_SEED_BYTES.contains(&(found % form)) {
            return Err(TensorError::KeyLength { form, found });
        }
        let form_at = |start: usize| {
            let coefficients = stream.read(&field, &bytes[..start + form], start, count)?;
            Self::alternating(field.clone(), n, &coefficients)
        };
        (0..found / form).map(|i| form_at(i * form)).collect()
    }

    /// The inverse of [`from_alteq_bytes`](Self::from_alteq_bytes).
    ///
    /// # Errors
    /// If the tensor is not alternating, or q > 2³².
    pub fn to_alteq_bytes(&self) -> Result<Vec<u8>, TensorError> {
        let coefficients = self.alternating_coefficients()?.into_iter();
        Ok(Stream::alteq(self.field())?.write(self.field(), coefficients))
    }
}
