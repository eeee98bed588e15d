//! Writes plain text and MeatAxe text.

use std::io::{self, Write};

use super::{Output, push_index};
use crate::field::FiniteField;
use crate::io::FieldSpec;
use crate::io::packed::unpack_row;
use crate::linalg::Matrix;

impl<F: FiniteField> Output<'_, F> {
    fn labelled(&self) -> impl Iterator<Item = (Option<&str>, &Matrix<F>)> {
        let members = self.members.iter().map(|&matrix| (None, matrix));
        members.chain(
            self.others
                .iter()
                .map(|(name, matrix)| (Some(&name[..]), *matrix)),
        )
    }

    pub(super) fn write_text(&self, spec: &FieldSpec, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.preamble("#", spec).as_bytes())?;
        // Columns of very long numbers are not worth aligning.
        let width = spec.small_order().map_or(1, index_width);
        for (k, (name, matrix)) in self.labelled().enumerate() {
            if k > 0 {
                writeln!(out)?;
            }
            if let Some(name) = name {
                writeln!(out, "# {name}")?;
            }
            write_rows(out, matrix, width, " ", usize::MAX)?;
        }
        Ok(())
    }

    pub(super) fn write_meataxe(
        &self,
        spec: &FieldSpec,
        permutations: Option<&[Vec<usize>]>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        // GAP's reader wants the MeatAxe header in the first line.
        let mut preamble = self.preamble("#", spec);
        if self.members.is_empty() {
            out.write_all(std::mem::take(&mut preamble).as_bytes())?;
        }
        let order = spec.order();
        let (width, gap, in_a_line) = match spec.small_order() {
            Some(..10) => (1, "", 80),
            Some(order) => (index_width(order), " ", 81 / (index_width(order) + 1)),
            None => (1, " ", 1),
        };
        for (k, (name, matrix)) in self.labelled().enumerate() {
            let (rows, cols) = matrix.shape();
            match permutations {
                Some(_) => writeln!(out, "permutation degree={rows}")?,
                None => writeln!(out, "matrix field={order} rows={rows} cols={cols}")?,
            }
            out.write_all(std::mem::take(&mut preamble).as_bytes())?;
            if let Some(name) = name {
                writeln!(out, "# {name}")?;
            }
            match permutations {
                Some(all) => all[k]
                    .iter()
                    .try_for_each(|image| writeln!(out, "{image}"))?,
                None => write_rows(out, matrix, width, gap, in_a_line)?,
            }
        }
        Ok(())
    }
}

fn index_width(order: u64) -> usize {
    (order - 1).ilog10() as usize + 1
}

fn write_rows<F: FiniteField>(
    out: &mut dyn Write,
    matrix: &Matrix<F>,
    width: usize,
    gap: &str,
    in_a_line: usize,
) -> io::Result<()> {
    if matrix.field().small_order().is_some_and(|order| order < 10) {
        return write_digits(out, matrix, !gap.is_empty(), in_a_line);
    }
    let (mut line, small) = (String::new(), matrix.field().small_order().is_some());
    for i in 0..matrix.rows() {
        line.clear();
        for j in 0..matrix.cols() {
            push_index(&mut line, matrix, (i, j), width, small);
            let ends = j + 1 == matrix.cols() || (j + 1) % in_a_line == 0;
            line.push_str(if ends { "\n" } else { gap });
        }
        out.write_all(line.as_bytes())?;
    }
    Ok(())
}

/// The same for indices of one digit, a row at a time.
fn write_digits<F: FiniteField>(
    out: &mut dyn Write,
    matrix: &Matrix<F>,
    spaced: bool,
    in_a_line: usize,
) -> io::Result<()> {
    let (mut indices, mut text) = (Vec::new(), Vec::new());
    for i in 0..matrix.rows() {
        unpack_row(matrix, i, &mut indices);
        text.clear();
        for line in indices.chunks(in_a_line) {
            if spaced {
                text.extend(line.iter().flat_map(|index| [b'0' + index, b' ']));
                text.pop();
            } else {
                text.extend(line.iter().map(|index| b'0' + index));
            }
            text.push(b'\n');
        }
        out.write_all(&text)?;
    }
    Ok(())
}
