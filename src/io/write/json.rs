//! Writes JSON.

use std::io::{self, BufWriter, IntoInnerError, Write};

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Output, quoted};
use crate::field::FiniteField;
use crate::io::FieldSpec;
use crate::io::packed::unpack_row;
use crate::io::raw::Shape;
use crate::linalg::Matrix;

/// The largest integer that every JSON reader takes exactly.
const MOST_EXACT: u64 = 1 << 53;

/// Serialises as a number if that is safe, and else as a decimal string.
#[derive(Debug)]
pub struct Natural(pub BigUint);

impl Serialize for Natural {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match u64::try_from(&self.0) {
            Ok(small @ ..=MOST_EXACT) if serializer.is_human_readable() => {
                serializer.serialize_u64(small)
            }
            _ => serializer.collect_str(&self.0),
        }
    }
}

/// Serialises a matrix as the list of its rows of indices, as in the JSON format.
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a, F: FiniteField>(pub &'a Matrix<F>);

struct Row<'a, F: FiniteField>(&'a Matrix<F>, usize);

impl<F: FiniteField> Serialize for Rows<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0.rows()).map(|i| Row(self.0, i)))
    }
}

impl<F: FiniteField> Serialize for Row<'_, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(matrix, i) = *self;
        let (field, cols) = (matrix.field(), 0..matrix.cols());
        if serializer.is_human_readable() && field.small_order().is_some_and(|q| q <= MOST_EXACT) {
            serializer.collect_seq(cols.map(|j| matrix.small_index(i, j)))
        } else {
            serializer.collect_seq(cols.map(|j| Natural(field.index(&matrix.at(i, j)))))
        }
    }
}

/// The keys `field` and, if there is one, `modulus`, to be flattened into an object.
#[doc(hidden)]
impl Serialize for FieldSpec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1 + usize::from(self.modulus().is_some())))?;
        map.serialize_entry("field", &Natural(self.order()))?;
        if let Some(modulus) = self.modulus() {
            map.serialize_entry(
                "modulus",
                &Vec::from_iter(modulus.iter().cloned().map(Natural)),
            )?;
        }
        map.end()
    }
}

fn entry(out: &mut dyn Write, key: &str, value: &impl Serialize) -> io::Result<()> {
    write!(out, ",\"{key}\":")?;
    // The serialiser writes each number by itself, which is slow through `dyn Write`.
    let mut buffer = BufWriter::new(out);
    serde_json::to_writer(&mut buffer, value)?;
    buffer
        .into_inner()
        .map(drop)
        .map_err(IntoInnerError::into_error)
}

/// The key `matrices` for indices of one digit, a row at a time.
fn write_digit_matrices<F: FiniteField>(
    out: &mut dyn Write,
    matrices: &[&Matrix<F>],
) -> io::Result<()> {
    let (mut indices, mut text) = (Vec::new(), b",\"matrices\":[".to_vec());
    for (k, matrix) in matrices.iter().enumerate() {
        text.extend_from_slice(if k > 0 { b",[" } else { b"[" });
        for i in 0..matrix.rows() {
            text.extend_from_slice(if i > 0 { b",[" } else { b"[" });
            unpack_row(matrix, i, &mut indices);
            text.extend(indices.iter().flat_map(|index| [b'0' + index, b',']));
            text.pop_if(|last| *last == b',');
            text.push(b']');
            if text.len() > 1 << 12 {
                out.write_all(&text)?;
                text.clear();
            }
        }
        text.push(b']');
    }
    text.push(b']');
    out.write_all(&text)
}

impl<F: FiniteField> Output<'_, F> {
    pub(super) fn write_json(&self, spec: &FieldSpec, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{")?;
        if let Some(name) = self.name {
            write!(out, "\"name\":{},", quoted(name))?;
        }
        out.write_all(
            serde_json::to_string(spec)?
                .trim_matches(['{', '}'])
                .as_bytes(),
        )?;
        if let Some(action) = self.action {
            entry(out, "action", &action.name())?;
        }
        for (key, value) in &self.keys {
            write!(out, ",{}:{value}", quoted(key))?;
        }
        match &self.shape {
            Some(Shape::Tuple { rows, cols }) => write!(out, ",\"rows\":{rows},\"cols\":{cols}")?,
            Some(Shape::Quiver { dims, arrows }) => {
                entry(out, "dims", dims)?;
                entry(out, "arrows", arrows)?;
            }
            None => {}
        }
        if self.shape.is_some() && spec.small_order().is_some_and(|order| order < 10) {
            write_digit_matrices(out, &self.members)?;
        } else if self.shape.is_some() {
            entry(
                out,
                "matrices",
                &Vec::from_iter(self.members.iter().copied().map(Rows)),
            )?;
        }
        if matches!(self.shape, Some(Shape::Quiver { .. })) && !self.others.is_empty() {
            entry(
                out,
                "bases",
                &Vec::from_iter(self.others.iter().map(|(_, basis)| Rows(basis))),
            )?;
        } else {
            for (name, matrix) in &self.others {
                entry(out, name, &Rows(matrix))?;
            }
        }
        writeln!(out, "}}")
    }
}
