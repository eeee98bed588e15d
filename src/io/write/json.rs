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
    write_value(out, value)
}

fn write_value(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    // The serialiser writes each number by itself, which is slow through `dyn Write`.
    let mut buffer = BufWriter::new(out);
    serde_json::to_writer(&mut buffer, value)?;
    buffer
        .into_inner()
        .map(drop)
        .map_err(IntoInnerError::into_error)
}

/// Writes a list of matrices.
fn write_matrices<'m, F: FiniteField>(
    out: &mut dyn Write,
    matrices: impl Iterator<Item = &'m Matrix<F>>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (k, matrix) in matrices.enumerate() {
        out.write_all(if k > 0 { b"," } else { b"" })?;
        write_matrix(out, matrix)?;
    }
    out.write_all(b"]")
}

/// Writes the list of the rows. Indices of one digit go a whole row at a time.
fn write_matrix<F: FiniteField>(out: &mut dyn Write, matrix: &Matrix<F>) -> io::Result<()> {
    if matrix.field().small_order().is_none_or(|order| order > 9) {
        return write_value(out, &Rows(matrix));
    }
    let (mut indices, mut text) = (Vec::new(), vec![b'[']);
    for i in 0..matrix.rows() {
        text.extend_from_slice(if i > 0 { b",[" } else { b"[" });
        unpack_row(matrix, i, &mut indices);
        let start = text.len();
        text.resize(start + 2 * indices.len(), 0);
        for (pair, index) in text[start..].as_chunks_mut().0.iter_mut().zip(&indices) {
            *pair = [b'0' + index, b','];
        }
        text.pop_if(|last| *last == b',');
        text.push(b']');
        if text.len() > 1 << 12 {
            out.write_all(&text)?;
            text.clear();
        }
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
        if self.shape.is_some() {
            out.write_all(b",\"matrices\":")?;
            write_matrices(out, self.members.iter().copied())?;
        }
        if matches!(self.shape, Some(Shape::Quiver { .. })) && !self.others.is_empty() {
            out.write_all(b",\"bases\":")?;
            write_matrices(out, self.others.iter().map(|&(_, basis)| basis))?;
        } else {
            for (name, matrix) in &self.others {
                write!(out, ",\"{name}\":")?;
                write_matrix(out, matrix)?;
            }
        }
        writeln!(out, "}}")
    }
}
