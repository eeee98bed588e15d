//! Reads the binary format of the MeatAxe.
//!
//! An object starts with three integers of four bytes, lowest byte first.
//!
//! | header | then |
//! | --- | --- |
//! | q, rows, cols | Each row in whole bytes. A byte holds as many indices as fit, as its digits in base q, the first being the highest. |
//! | −1, degree, count | The images of so many permutations, counted from 0 or from 1. |
//! | −8, rows, cols | An integer for each entry. |

use std::io::BufRead;

use super::read_exactly;
use crate::io::draft::{Draft, Implied};
use crate::io::error::{KEY_HINT, refuse};
use crate::io::packed::{Packed, entries_in_a_byte};
use crate::io::raw::RawMatrix;
use crate::io::symbols::{Code, Symbols};
use crate::io::{FieldSpec, Limits, ReadError, ReadErrorKind};

const PERMUTATIONS: i32 = -1;
const INTEGERS: i32 = -8;

/// Whether a file starts with a header. The sizes are below 2²⁴, which no text can imitate: not
/// even UTF-32, whose first character would have to be a small prime power.
pub(super) fn is_header(head: &[u8]) -> bool {
    let Some(&[a, b, c, d, _, _, _, 0, _, _, _, 0]) = head.first_chunk() else {
        return false;
    };
    match i32::from_le_bytes([a, b, c, d]) {
        PERMUTATIONS | INTEGERS => true,
        order @ 2..=256 => FieldSpec::from_power(order.into(), &1.into()).is_ok(),
        _ => false,
    }
}

fn word(bytes: &mut dyn BufRead) -> Result<i32, ReadError> {
    let mut word = [0; 4];
    read_exactly(bytes, &mut word).map(|()| i32::from_le_bytes(word))
}

pub(super) fn parse(bytes: &mut dyn BufRead, limits: &Limits) -> Result<Vec<Draft>, ReadError> {
    let (mut draft, mut symbols, mut held) = (Draft::default(), Symbols::default(), 0);
    while !bytes.fill_buf()?.is_empty() {
        let before = draft.matrices.len();
        read_object(bytes, limits, held, &mut draft, &mut symbols).map_err(|error| match error
            .kind()
        {
            ReadErrorKind::Malformed => error.with_hint(format_args!(
                "it was taken for a binary MeatAxe file, but {KEY_HINT}"
            )),
            _ => error,
        })?;
        held += draft.matrices[before..]
            .iter()
            .map(RawMatrix::size)
            .sum::<usize>();
    }
    if draft.residues && draft.field.as_ref().is_some_and(|field| field.degree() > 1) {
        refuse!("integers and indices of an extension field cannot stand in one file");
    }
    Ok(vec![draft.with_symbols(symbols)])
}

/// Adds the next object to a draft whose matrices take `held` bytes.
fn read_object(
    bytes: &mut dyn BufRead,
    limits: &Limits,
    held: usize,
    draft: &mut Draft,
    symbols: &mut Symbols,
) -> Result<(), ReadError> {
    let kind = word(bytes)?;
    let (Ok(rows), Ok(cols)) = (usize::try_from(word(bytes)?), usize::try_from(word(bytes)?))
    else {
        refuse!("a header has a negative size");
    };
    let length = draft.matrices.len();
    // An entry that is not packed takes up to 20 bytes, in a list that grows by doubling.
    let check_entries = |entries: usize| {
        let bytes = entries.saturating_mul(40).saturating_add(held);
        limits.check_memory("holding the matrices", bytes as u64)
    };
    match kind {
        PERMUTATIONS => {
            limits.check(rows, rows, length + cols)?;
            check_entries(rows.saturating_mul(cols))?;
            for _ in 0..cols {
                let images = (0..rows).map(|_| word(bytes).map(|image| image as Code));
                draft
                    .matrices
                    .push(permutation(images.collect::<Result<_, _>>()?)?);
            }
        }
        INTEGERS => {
            limits.check(rows, cols, length + 1)?;
            check_entries(rows * cols)?;
            let codes = (0..rows * cols).map(|_| symbols.integer(word(bytes)?.into()));
            draft.matrices.push(RawMatrix::dense(
                rows,
                cols,
                codes.collect::<Result<_, _>>()?,
            ));
            draft.residues = true;
        }
        2..=256 => {
            limits.check(rows, cols, length + 1)?;
            draft.state_field(
                FieldSpec::from_power(kind.into(), &1.into())?,
                Implied::Conway,
            )?;
            let mut packed = Packed::new(kind as u64, cols);
            packed.check_room(rows, held, limits)?;
            read_rows(bytes, kind as usize, rows, &mut packed)?;
            draft.matrices.push(RawMatrix::packed(rows, packed));
        }
        _ => refuse!(
            "object {} is no permutation, and no matrix over at most 256 elements",
            length + 1
        ),
    }
    Ok(())
}

fn permutation(mut images: Vec<Code>) -> Result<RawMatrix, ReadError> {
    // Some files of the ATLAS have the bytes of the images the other way round.
    let degree = images.len();
    let fits = |image: Code| image as usize <= degree;
    if !images.iter().all(|&image| fits(image))
        && images.iter().all(|image| fits(image.swap_bytes()))
    {
        images
            .iter_mut()
            .for_each(|image| *image = image.swap_bytes());
    }
    if images.contains(&0) {
        images
            .iter_mut()
            .for_each(|image| *image = image.saturating_add(1));
    }
    RawMatrix::permutation(&images)
}

fn read_rows(
    bytes: &mut dyn BufRead,
    order: usize,
    rows: usize,
    packed: &mut Packed,
) -> Result<(), ReadError> {
    let (count, cols) = (entries_in_a_byte(order as u64), packed.cols());
    let digits = |mut byte: usize| {
        let mut digits = [0; 8];
        for digit in digits[..count].iter_mut().rev() {
            (*digit, byte) = ((byte % order) as u8, byte / order);
        }
        digits
    };
    let table: Vec<[u8; 8]> = (0..order.pow(count as u32)).map(digits).collect();
    if rows == 0 {
        return Ok(());
    }
    let (mut row, mut indices) = (vec![0; cols.div_ceil(count)], vec![0; cols + 8]);
    for i in 1..=rows {
        read_exactly(bytes, &mut row)?;
        for (k, &byte) in row.iter().enumerate() {
            let Some(digits) = table.get(usize::from(byte)) else {
                refuse!("row {i} has the byte {byte}, which holds no elements of GF({order})");
            };
            indices[k * count..][..8].copy_from_slice(digits);
        }
        packed.extend(&indices[..cols], 0);
    }
    Ok(())
}
