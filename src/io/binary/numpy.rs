//! Reads NumPy's `.npy` files. Two axes make a matrix, three a tuple, and four a list of tuples.

use std::io::BufRead;
use std::sync::Arc;

use npyz::{DType, Endianness, NpyHeader, TypeChar};
use num_bigint::BigInt;

use super::read_exactly;
use crate::io::draft::Draft;
use crate::io::error::{excerpt, refuse};
use crate::io::raw::RawMatrix;
use crate::io::symbols::{Code, FIRST_SYMBOL, Symbols};
use crate::io::{Limits, ReadError};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// The entries are integers, or the bytes of a string.
pub(super) struct Array {
    pub shape: Vec<usize>,
    /// How far apart the neighbours along each axis are.
    strides: Vec<usize>,
    pub codes: Vec<Code>,
}

/// The arrays of one file, as they turn into tuples.
pub(super) struct Arrays<'a> {
    limits: &'a Limits,
    pub symbols: Symbols,
    /// The entries so far.
    count: u64,
    /// The single matrices, which make one tuple together.
    pub loose: Draft,
    tuples: Vec<Draft>,
}

/// Calls of `save` may follow each other in one file.
pub(super) fn parse(bytes: &mut dyn BufRead, limits: &Limits) -> Result<Vec<Draft>, ReadError> {
    let mut arrays = Arrays::new(limits);
    while !bytes.fill_buf()?.is_empty() {
        let array = arrays.read(bytes)?;
        arrays.add(array, None)?;
    }
    arrays.into_drafts()
}

fn read_header(bytes: &mut dyn BufRead) -> Result<NpyHeader, ReadError> {
    let mut header = vec![0; 12];
    read_exactly(bytes, &mut header)?;
    let end = match header[6..] {
        _ if !header.starts_with(MAGIC) => refuse!("something other than a NumPy array follows"),
        [1, _, a, b, ..] => 10 + u64::from(u16::from_le_bytes([a, b])),
        [_, _, a, b, c, d] => 12 + u64::from(u32::from_le_bytes([a, b, c, d])),
        _ => 0,
    };
    let unusual = || ReadError::malformed("the NumPy header describes no plain array of integers");
    header.resize(
        Some(end)
            .filter(|end| (12..4096).contains(end))
            .ok_or_else(unusual)? as usize,
        0,
    );
    read_exactly(bytes, &mut header[12..])?;
    // The parser takes exponential time in the depth of brackets, and multiplies sizes unchecked.
    let brackets = header[12..].iter().filter(|byte| b"([{".contains(byte));
    let words = header[12..].split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_');
    let numbers = words.filter(|word| word.first().is_some_and(u8::is_ascii_digit));
    if brackets.count() > 2 || numbers.map(<[u8]>::len).sum::<usize>() > 16 {
        return Err(unusual());
    }
    NpyHeader::from_reader(&header[..]).map_err(|_| unusual())
}

/// The integer that an item of this type is, given its `size` bytes as a number.
fn integer(kind: TypeChar, size: usize, bits: u64) -> Result<i128, ReadError> {
    let (float, mantissa) = match (kind, size) {
        (TypeChar::Int, _) => {
            let unused = 64 - 8 * size;
            return Ok(((bits << unused) as i64 >> unused).into());
        }
        (TypeChar::Float, 4) => (f32::from_bits(bits as u32).into(), f32::MANTISSA_DIGITS),
        (TypeChar::Float, _) => (f64::from_bits(bits), f64::MANTISSA_DIGITS),
        _ => return Ok(bits.into()),
    };
    if float.fract() != 0.0 {
        refuse!("the entry {float} is not an integer");
    }
    if float.abs() >= (1_u64 << mantissa) as f64 {
        refuse!("the entry {float:e} may have lost digits: save the array with an integer type");
    }
    Ok(float as i128)
}

impl<'a> Arrays<'a> {
    pub fn new(limits: &'a Limits) -> Self {
        Self {
            limits,
            symbols: Symbols::default(),
            count: 0,
            loose: Draft::default(),
            tuples: Vec::new(),
        }
    }

    /// An entry takes four bytes, in a list that grows by doubling and again in its matrix.
    fn check_memory(&self) -> Result<(), ReadError> {
        let bytes = self
            .count
            .saturating_mul(12)
            .saturating_add(self.symbols.size());
        self.limits.check_memory("reading the arrays", bytes)
    }

    pub fn read(&mut self, bytes: &mut dyn BufRead) -> Result<Array, ReadError> {
        let header = read_header(bytes)?;
        let DType::Plain(item) = header.dtype() else {
            refuse!("a NumPy array of records holds no matrices");
        };
        let (kind, size, length) = match (item.type_char(), item.size_field()) {
            (kind @ (TypeChar::Bool | TypeChar::Int | TypeChar::Uint), size @ (1 | 2 | 4 | 8))
            | (kind @ TypeChar::Float, size @ (4 | 8)) => (kind, size as usize, header.len()),
            (TypeChar::ByteStr, length) if header.shape().is_empty() => (TypeChar::Uint, 1, length),
            _ => refuse!(
                "the NumPy type {} is not read: save the array with an integer type, or large \
                 integers as text",
                excerpt(&item.to_string())
            ),
        };
        self.limits.check_entries(length as usize)?;
        self.count = self.count.saturating_add(length);
        self.check_memory()?;
        let (mut codes, mut block) = (Vec::new(), Vec::new());
        while let left @ 1.. = length as usize - codes.len() {
            block.resize(left.min(1 << 14) * size, 0);
            read_exactly(bytes, &mut block)?;
            for bytes in block.chunks_exact(size) {
                let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
                let bits = match item.endianness() {
                    Endianness::Big => bytes.iter().fold(0, push),
                    _ => bytes.iter().rfold(0, push),
                };
                let value = integer(kind, size, bits)?;
                codes.push(match Code::try_from(value) {
                    Ok(code) if code < FIRST_SYMBOL => code,
                    _ => self.symbols.integer(BigInt::from(value))?,
                });
            }
            self.check_memory()?;
        }
        let sizes = |sizes: &[u64]| sizes.iter().map(|&size| size as usize).collect();
        Ok(Array {
            shape: sizes(header.shape()),
            strides: sizes(header.strides()),
            codes,
        })
    }

    pub fn add(&mut self, array: Array, name: Option<&str>) -> Result<(), ReadError> {
        let (tuples, length, rows, cols) = match array.shape[..] {
            [rows, cols] => (1, 1, rows, cols),
            [length, rows, cols] => (1, length, rows, cols),
            [tuples, length, rows, cols] => (tuples, length, rows, cols),
            _ => refuse!(
                "an array of the shape {:?} is no matrix, tuple or list of tuples",
                array.shape
            ),
        };
        self.limits.check(rows, cols, length)?;
        // No entry vouches for the number of tuples without entries.
        if array.codes.is_empty() {
            self.limits
                .check_length(tuples.saturating_mul(length.max(1)))?;
        }
        // Each matrix and each tuple has its own bookkeeping, as large as so many entries.
        self.count += (tuples * (64 + 8 * length)) as u64;
        self.check_memory()?;
        let mut strides = [0; 4];
        strides[4 - array.strides.len()..].copy_from_slice(&array.strides);
        let [tuple, member, row, col] = strides;
        let matrix = |start: usize| {
            let places = (0..rows).flat_map(|i| (0..cols).map(move |j| start + i * row + j * col));
            RawMatrix::dense(rows, cols, places.map(|place| array.codes[place]).collect())
        };
        if array.shape.len() == 2 {
            self.loose.matrices.push(matrix(0));
            return Ok(());
        }
        self.tuples.extend((0..tuples).map(|t| {
            Draft {
                name: name.filter(|_| array.shape.len() == 3).map(str::to_owned),
                sides: (Some(rows), Some(cols)),
                matrices: (0..length)
                    .map(|k| matrix(t * tuple + k * member))
                    .collect(),
                ..Draft::default()
            }
        }));
        Ok(())
    }

    pub fn into_drafts(self) -> Result<Vec<Draft>, ReadError> {
        let mut drafts = match (self.loose.matrices.is_empty(), self.tuples.is_empty()) {
            (true, true) => refuse!("no matrix was found among the arrays"),
            (true, false) => self.tuples,
            (false, true) => vec![self.loose],
            (false, false) => refuse!(
                "there are arrays with two axes and with more, so it is ambiguous which make the \
                 tuple: keep only those"
            ),
        };
        let symbols = (!self.symbols.is_empty()).then(|| Arc::new(self.symbols));
        drafts
            .iter_mut()
            .for_each(|draft| draft.symbols = symbols.clone());
        Ok(drafts)
    }
}
