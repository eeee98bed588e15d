//! Reads the Matrix Market format. The matrices of one file make one tuple.
//!
//! The banner `%%MatrixMarket matrix LAYOUT TYPE SYMMETRY` is followed by the sizes. An `array` then
//! lists its entries column by column, and a `coordinate` matrix has a line `row column entry` for
//! each entry, counted from 1. Of a symmetric matrix only the lower triangle is given, and of a
//! skew-symmetric one only what is below the diagonal.

use crate::io::draft::Draft;
use crate::io::error::{excerpt, refuse};
use crate::io::line::{Line, is_banner};
use crate::io::raw::RawMatrix;
use crate::io::symbols::{Code, Symbols};
use crate::io::{Limits, ReadError};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    /// Whether only the places are given, and each entry is 1.
    is_pattern: bool,
    is_real: bool,
    symmetry: Symmetry,
}

pub(super) fn parse(lines: &[Line], limits: &Limits) -> Result<Draft, ReadError> {
    let (mut draft, mut symbols) = (Draft::default(), Symbols::default());
    for object in lines.chunk_by(|_, next| !is_banner(&next.text)) {
        let body = Vec::from_iter(object[1..].iter().filter(|line| line.has_content()));
        let length = draft.matrices.len() + 1;
        let matrix = Banner::parse(&object[0].text)
            .and_then(|banner| banner.read(&body, length, limits, &mut symbols));
        draft
            .matrices
            .push(matrix.map_err(|error| error.at(object[0].number))?);
    }
    Ok(draft.with_symbols(symbols))
}

fn size(word: &str) -> Result<usize, ReadError> {
    match word.parse() {
        Ok(size) => Ok(size),
        Err(_) => refuse!("{} is no row, column or size", excerpt(word)),
    }
}

impl Banner {
    fn parse(text: &str) -> Result<Self, ReadError> {
        let text = text.trim().trim_start_matches('%').to_ascii_lowercase();
        let [
            _,
            "matrix",
            layout @ ("array" | "coordinate"),
            entries,
            symmetry,
        ] = Vec::from_iter(text.split_whitespace())[..]
        else {
            refuse!("the banner is not like `%%MatrixMarket matrix coordinate integer general`");
        };
        let (is_array, is_pattern) = (layout == "array", entries == "pattern");
        let is_real = matches!(entries, "real" | "double");
        if !(is_real
            || is_pattern && !is_array
            || matches!(entries, "integer" | "unsigned-integer"))
        {
            refuse!(
                "a Matrix Market {layout} of the type {} holds no integers",
                excerpt(entries)
            );
        }
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            // Integers are their own complex conjugates.
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => refuse!("{} is no symmetry of Matrix Market", excerpt(symmetry)),
        };
        Ok(Self {
            is_array,
            is_pattern,
            is_real,
            symmetry,
        })
    }

    fn read(
        &self,
        body: &[&Line],
        length: usize,
        limits: &Limits,
        symbols: &mut Symbols,
    ) -> Result<RawMatrix, ReadError> {
        let Some((sizes, lines)) = body.split_first() else {
            refuse!("the file is cut off: the sizes are missing");
        };
        let sizes: Vec<_> = sizes
            .text
            .split_whitespace()
            .map(size)
            .collect::<Result<_, _>>()?;
        let ((&[rows, cols], true) | (&[rows, cols, _], false)) = (&sizes[..], self.is_array)
        else {
            refuse!("the sizes are rows and columns, and with coordinates the number of entries");
        };
        limits.check(rows, cols, length)?;
        let (top, count) = match self.symmetry {
            Symmetry::General => (None, rows * cols),
            _ if rows != cols => refuse!("a {rows}×{cols} matrix has no symmetry"),
            Symmetry::Symmetric => (Some(0), rows * (rows + 1) / 2),
            Symmetry::Skew => (Some(1), rows * (rows + 1) / 2 - rows),
        };
        let count = sizes.get(2).copied().unwrap_or(count);
        if lines.len() != count {
            let fault = if lines.len() < count {
                "cut off"
            } else {
                "too long"
            };
            refuse!(
                "the file is {fault}: its sizes announce {count} entries, and {} follow",
                lines.len()
            );
        }
        let mut places =
            (0..cols).flat_map(|j| (top.map_or(0, |below| j + below)..rows).map(move |i| (i, j)));
        let mut entries = Vec::new();
        for line in lines {
            let mut read = || {
                let words = Vec::from_iter(line.text.split_whitespace());
                let (place, entry) = match (&words[..], self.is_array, self.is_pattern) {
                    (&[entry], true, _) => (places.next(), entry),
                    (&[i, j], false, true) => {
                        (size(i)?.checked_sub(1).zip(size(j)?.checked_sub(1)), "1")
                    }
                    (&[i, j, entry], false, false) => {
                        (size(i)?.checked_sub(1).zip(size(j)?.checked_sub(1)), entry)
                    }
                    _ => refuse!(
                        "{} is not one entry as the banner describes it",
                        excerpt(&line.text)
                    ),
                };
                let Some((i, j)) = place.filter(|&(i, j)| i < rows && j < cols) else {
                    refuse!("this is no place in a {rows}×{cols} matrix, whose rows count from 1");
                };
                let code = self.entry(entry, symbols)?;
                entries.push((i, j, code));
                match self.symmetry {
                    Symmetry::Skew if i == j && code != 0 => {
                        refuse!("a skew-symmetric matrix has zeros on its diagonal")
                    }
                    Symmetry::Symmetric if i != j => entries.push((j, i, code)),
                    Symmetry::Skew if i != j => {
                        let negative = -symbols.as_integer(code).unwrap_or_default();
                        entries.push((j, i, symbols.integer(negative)?));
                    }
                    _ => {}
                }
                Ok(())
            };
            read().map_err(|error: ReadError| error.at(line.number))?;
        }
        RawMatrix::sparse(rows, cols, entries)
    }

    fn entry(&self, word: &str, symbols: &mut Symbols) -> Result<Code, ReadError> {
        // C's `%g` keeps six digits. SciPy writes `1.2E3`, with no more digits than are needed.
        let is_shortest = word.contains('E') && !word.contains('+');
        let bound = if is_shortest {
            (1_u64 << 53) as f64
        } else {
            1e6
        };
        match word.parse::<f64>() {
            Ok(value) if self.is_real && value.fract() == 0.0 && value.abs() < bound => {
                symbols.integer((value as i64).into())
            }
            _ => symbols.number(word),
        }
    }
}
