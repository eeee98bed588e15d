//! Reads the text format of the MeatAxe and the ATLAS.

use std::collections::VecDeque;
use std::str::FromStr;

use super::digits::{Digits, Tally, no_index};
use crate::io::draft::{Draft, Implied};
use crate::io::error::{excerpt, refuse};
use crate::io::line::Line;
use crate::io::raw::RawMatrix;
use crate::io::symbols::{Code, Symbols};
use crate::io::{FieldSpec, Limits, ReadError};

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// Indices, a digit each over a field of fewer than ten elements.
    Indices,
    /// Indices with white space between them.
    SpacedIndices,
    /// Integers, to be reduced modulo the characteristic.
    Integers,
    /// The column of the one in each row.
    Places,
    /// So many permutations.
    Permutations(usize),
}

pub(super) struct Object {
    mode: Mode,
    pub field: Option<FieldSpec>,
    rows: usize,
    cols: usize,
}

/// Whether the line is a header in words.
pub(super) fn is_worded(line: &str) -> bool {
    let mut words = line.split_whitespace();
    match words.next() {
        Some("matrix" | "permutation" | "polynomial" | "integer" | "integer-matrix") => {
            words.any(|word| word.contains('=') && word.starts_with(char::is_alphabetic))
                && !line.contains(['[', '(', ':'])
        }
        _ => line.starts_with("MeatAxeFileInfo"),
    }
}

fn size(text: &str) -> Result<usize, ReadError> {
    match text.parse() {
        Ok(size) => Ok(size),
        Err(_) => refuse!("the header has {} in place of a size", excerpt(text)),
    }
}

fn worded_header(line: &str) -> Result<Object, ReadError> {
    let line = line.split('"').nth(1).unwrap_or(line);
    let (mut kind, mut field, mut rows, mut cols) = (Vec::new(), None, None, None);
    for word in line.split_whitespace() {
        match word.split_once('=') {
            None => kind.push(word),
            Some(("field", order)) => field = Some(FieldSpec::from_str(order)?),
            Some(("rows" | "nor", value)) => rows = Some(size(value)?),
            Some(("cols" | "noc", value)) => cols = Some(size(value)?),
            Some(("degree" | "deg", value)) => {
                (rows, cols) = (Some(size(value)?), Some(size(value)?))
            }
            Some(_) => refuse!("the header has the unknown key {}", excerpt(word)),
        }
    }
    let mode = match kind[..] {
        ["matrix"] if field.is_some() => Mode::Indices,
        ["matrix"] => refuse!("the header has no field="),
        ["integer", "matrix"] | ["integer-matrix"] => Mode::Integers,
        ["permutation"] => Mode::Permutations(1),
        _ => refuse!("{} is neither a matrix nor a permutation", excerpt(line)),
    };
    let Some((rows, cols)) = rows.zip(cols) else {
        refuse!("the header needs rows= and cols=, or degree=");
    };
    Ok(Object {
        mode,
        field,
        rows,
        cols,
    })
}

/// The header `mode q rows cols`, if the line has its look. In the widths 2, 6, 6, 6 its numbers
/// may touch.
pub(super) fn numeric_header(line: &str) -> Option<Result<Object, ReadError>> {
    let line = line.trim_end();
    if !line
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace())
    {
        return None;
    }
    let mut words: Vec<&str> = line.split_whitespace().take(5).collect();
    let digit_at = |place: usize| line.as_bytes()[place].is_ascii_digit();
    if words.len() < 4
        && line.len() == 20
        && [1, 7, 13].into_iter().all(digit_at)
        && line.contains("  ")
    {
        words = [0..2, 2..8, 8..14, 14..20]
            .map(|range| line[range].trim())
            .into();
    }
    let [mode, order, rows, cols] = words[..] else {
        return None;
    };
    let mode = match mode {
        "1" => Mode::Indices,
        "2" => Mode::Places,
        "3" | "4" | "6" => Mode::SpacedIndices,
        "5" => Mode::Integers,
        "12" if order == "1" => Mode::Permutations(0),
        _ => return None,
    };
    let object = || {
        let (rows, cols) = (size(rows)?, size(cols)?);
        Ok(match mode {
            Mode::Permutations(_) => Object {
                mode: Mode::Permutations(cols),
                field: None,
                rows,
                cols: rows,
            },
            _ => Object {
                mode,
                field: Some(FieldSpec::from_str(order)?),
                rows,
                cols,
            },
        })
    };
    Some(object())
}

/// The empty matrix that a line announces, if it is the header of digits that stand side by side.
pub(in crate::io) fn announced_digits(line: &str) -> Option<Digits> {
    let object = numeric_header(line).or_else(|| is_worded(line).then(|| worded_header(line)));
    object?.ok()?.digits()
}

/// `begun` has the matrices whose first lines are read already, by the lines of their headers.
pub(super) fn parse(
    lines: &[Line],
    begun: &mut VecDeque<(usize, Digits)>,
    limits: &Limits,
) -> Result<Draft, ReadError> {
    let mut lines = lines.iter().filter(|line| line.has_content());
    let (mut draft, mut symbols) = (Draft::default(), Symbols::default());
    let mut has_indices = false;
    while let Some(line) = lines.next() {
        let mut read = || {
            let object = match numeric_header(&line.text) {
                Some(object) => object?,
                None if is_worded(line.text.trim()) => worded_header(&line.text)?,
                None => refuse!(
                    "expected a MeatAxe header, found {}: the header above may announce too few entries",
                    excerpt(line.text.trim())
                ),
            };
            let count = if let Mode::Permutations(count) = object.mode {
                count
            } else {
                1
            };
            limits.check(
                object.rows,
                object.cols,
                count.saturating_add(draft.matrices.len()),
            )?;
            if let Some(field) = &object.field {
                let is_conway = field.is_conway_in_meataxe();
                draft.state_field(
                    field.clone(),
                    if is_conway {
                        Implied::Conway
                    } else {
                        Implied::Any
                    },
                )?;
            }
            let own = begun
                .front()
                .is_some_and(|(header, _)| *header == line.number);
            let begun = own
                .then(|| begun.pop_front())
                .flatten()
                .map(|(_, digits)| digits);
            let mut matrices = match begun.or_else(|| object.digits()) {
                Some(digits) => vec![read_digits(digits, &mut lines)?],
                None => object.read(&mut lines, &mut symbols)?,
            };
            if object.mode == Mode::Integers {
                draft.residues = true;
            } else if object
                .field
                .as_ref()
                .is_some_and(|field| field.degree() > 1)
            {
                has_indices |= object.mode != Mode::Places;
            }
            if draft.residues && has_indices {
                refuse!("integers and indices of an extension field cannot stand in one file");
            }
            draft.matrices.append(&mut matrices);
            Ok(())
        };
        read().map_err(|error: ReadError| error.at(line.number))?;
    }
    Ok(draft.with_symbols(symbols))
}

/// The next line of a matrix.
fn body_line<'a>(
    lines: &mut impl Iterator<Item = &'a Line<'a>>,
    tally: &Tally,
) -> Result<&'a Line<'a>, ReadError> {
    lines
        .next()
        .filter(|line| !is_worded(line.text.trim()))
        .ok_or_else(|| tally.cut_off())
}

fn read_digits<'a>(
    mut digits: Digits,
    lines: &mut impl Iterator<Item = &'a Line<'a>>,
) -> Result<RawMatrix, ReadError> {
    while !digits.tally.is_complete() {
        let line = body_line(lines, &digits.tally)?;
        digits.push_text(&line.text, line.number)?;
    }
    digits.finish()
}

impl Object {
    fn digits(&self) -> Option<Digits> {
        let order = self.field.as_ref()?.small_order()?;
        (self.mode == Mode::Indices && order < 10).then(|| Digits::new(order, self.rows, self.cols))
    }

    fn read<'a>(
        &self,
        lines: &mut impl Iterator<Item = &'a Line<'a>>,
        symbols: &mut Symbols,
    ) -> Result<Vec<RawMatrix>, ReadError> {
        let mut tally = match self.mode {
            Mode::Places => Tally::new(self.rows, 1, false),
            Mode::Permutations(count) => Tally::new(self.rows, count, false),
            _ => Tally::new(self.rows, self.cols, true),
        };
        // The list grows with the file, not with what the header claims.
        let mut codes = Vec::new();
        while !tally.is_complete() {
            let (line, before) = (body_line(lines, &tally)?, codes.len());
            self.read_line(&line.text, &mut codes, symbols)
                .map_err(|error| error.at(line.number))?;
            tally.add(codes.len() - before, line.number)?;
        }
        tally.check_rows()?;
        match self.mode {
            Mode::Places => Ok(vec![RawMatrix::with_ones(self.cols, &codes)?]),
            Mode::Permutations(count) => (0..count)
                .map(|k| RawMatrix::permutation(&codes[k * self.rows..][..self.rows]))
                .collect(),
            _ => Ok(vec![RawMatrix::dense(self.rows, self.cols, codes)]),
        }
    }

    fn read_line(
        &self,
        text: &str,
        codes: &mut Vec<Code>,
        symbols: &mut Symbols,
    ) -> Result<(), ReadError> {
        let field = self.field.as_ref();
        let order = field.and_then(FieldSpec::small_order).unwrap_or(u64::MAX);
        let indexed = field.filter(|_| matches!(self.mode, Mode::Indices | Mode::SpacedIndices));
        for word in text.split_whitespace() {
            let code = symbols.number(word)?;
            if let Some(field) = indexed {
                let index = || symbols.as_integer(code)?.to_biguint();
                let small = symbols.node(code).is_none() && u64::from(code) < order;
                if !small && index().is_none_or(|index| index >= field.order()) {
                    return Err(no_index(word, field));
                }
            }
            codes.push(code);
        }
        Ok(())
    }
}
