//! Writes the MeatAxe's binary format, which `io::binary::meataxe` describes.

use std::io::Write;

use super::Output;
use crate::field::FiniteField;
use crate::io::packed::{entries_in_a_byte, unpack_row};
use crate::io::raw::Shape;
use crate::io::{FieldSpec, Format, WriteError};

fn unfit(what: &'static str) -> WriteError {
    let format = Format::MeatAxeBinary;
    WriteError::Unfit { format, what }
}

fn write_words(out: &mut dyn Write, words: &[usize]) -> Result<(), WriteError> {
    for &word in words {
        let word = i32::try_from(word).map_err(|_| unfit("so many rows or columns"))?;
        out.write_all(&word.to_le_bytes())?;
    }
    Ok(())
}

impl<F: FiniteField> Output<'_, F> {
    pub(super) fn write_binary(
        &self,
        spec: &FieldSpec,
        permutations: Option<&[Vec<usize>]>,
        out: &mut dyn Write,
    ) -> Result<(), WriteError> {
        match () {
            () if !self.suffix.is_empty() => return Err(unfit("several tuples")),
            () if !self.others.is_empty() => return Err(unfit("a witness")),
            () if !matches!(self.shape, Some(Shape::Tuple { .. })) => {
                return Err(unfit("a quiver"));
            }
            () if self.members.is_empty() => return Err(unfit("a tuple without matrices")),
            () => {}
        }
        if let Some(permutations) = permutations {
            // Every version of the MeatAxe reads points that count from 1.
            return permutations.iter().try_for_each(|images| {
                out.write_all(&(-1_i32).to_le_bytes())?;
                write_words(out, &[images.len(), 1])?;
                write_words(out, images)
            });
        }
        let order = spec.small_order().filter(|&order| order <= 256);
        let order = order.ok_or_else(|| unfit("a field of more than 256 elements"))?;
        let (count, mut indices, mut bytes) = (entries_in_a_byte(order), Vec::new(), Vec::new());
        let byte = |digits: &[u8]| {
            let digits = digits.iter().map(|&digit| u64::from(digit));
            digits.fold(0, |value, digit| value * order + digit) as u8
        };
        for matrix in &self.members {
            write_words(out, &[order as usize, matrix.rows(), matrix.cols()])?;
            for i in 0..matrix.rows() {
                bytes.clear();
                if let Some(words) = matrix.bit_row(i) {
                    let row = words
                        .iter()
                        .flat_map(|word| word.reverse_bits().to_be_bytes());
                    bytes.extend(row.take(matrix.cols().div_ceil(8)));
                } else {
                    unpack_row(matrix, i, &mut indices);
                    indices.resize(matrix.cols().next_multiple_of(count), 0);
                    bytes.extend(indices.chunks(count).map(byte));
                }
                out.write_all(&bytes)?;
            }
        }
        Ok(())
    }
}
