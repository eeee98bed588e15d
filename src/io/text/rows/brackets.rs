//! Finds the rows `[1 0 2]` in what Magma, Sage and NumPy print.

use super::{Gap, Rows, is_rule};
use crate::io::ReadError;
use crate::io::error::{excerpt, refuse};
use crate::io::line::Line;

enum Part {
    Row(String),
    Comma,
    /// A bracket around rows.
    Mark,
    Label(String),
}

#[derive(Default)]
struct Scanner {
    depth: usize,
    /// The text since the last `[`, until a bracket follows.
    open: Option<String>,
}

impl Scanner {
    /// The parts that end on this line.
    fn parts(&mut self, line: &str) -> Result<Vec<Part>, ReadError> {
        let mut parts = Vec::new();
        for piece in line.split_inclusive(['[', ']']) {
            let text = piece.strip_suffix(['[', ']']).unwrap_or(piece);
            match (&mut self.open, piece[text.len()..].chars().next()) {
                (Some(row), None) => row.extend([text, " "]),
                (Some(row), Some(']')) => {
                    parts.push(Part::Row(std::mem::take(row) + text));
                    self.open = None;
                    self.depth -= 1;
                }
                (Some(row), Some(_)) if row.trim().is_empty() && text.trim().is_empty() => {
                    parts.push(Part::Mark);
                    self.depth += 1;
                }
                (Some(_), Some(_)) => refuse!("a row is not closed"),
                (None, bracket) => {
                    let text = text.trim();
                    let is_label = text.contains(char::is_alphabetic)
                        && (piece == line && bracket.is_none() || text.ends_with([':', '=']));
                    match text {
                        "" => {}
                        "," => parts.push(Part::Comma),
                        ";" | ";;" | "(" | ")" | "<" | ">" => parts.push(Part::Mark),
                        "{" | "}" | "{@" | "@}" => parts.push(Part::Mark),
                        _ if is_label => parts.push(Part::Label(text.to_owned())),
                        _ if piece == line && is_rule(text) => parts.push(Part::Mark),
                        _ => refuse!("{} stands outside the brackets of a row", excerpt(text)),
                    }
                    match bracket {
                        Some('[') => {
                            (self.open, self.depth) = (Some(String::new()), self.depth + 1)
                        }
                        Some(_) if self.depth == 0 => {
                            refuse!("a bracket closes that was not opened")
                        }
                        Some(_) => {
                            parts.push(Part::Mark);
                            self.depth -= 1;
                        }
                        None => {}
                    }
                }
            }
            if self.depth > 3 {
                refuse!("the lists are nested too deeply for one tuple");
            }
        }
        Ok(parts)
    }
}

pub(super) fn read(lines: &[Line], rows: &mut Rows) -> Result<(), ReadError> {
    let mut scanner = Scanner::default();
    // Sage prints the matrices of a list side by side, with commas in their last line.
    let mut beside: Vec<(usize, Vec<String>)> = Vec::new();
    let mut had_commas = false;
    let mut last = 0;
    for line in lines {
        let fail = |message: &str| Err(ReadError::malformed(message).at(line.number));
        if !line.has_content() {
            if scanner.open.is_none() {
                rows.widen_gap(if line.commented {
                    Gap::Comment
                } else {
                    Gap::Blank
                });
            }
            continue;
        }
        last = line.number;
        let begun = scanner.open.as_ref().map(|row| !row.trim().is_empty());
        let mut parts = scanner
            .parts(&line.text)
            .map_err(|error| error.at(line.number))?;
        // The bracket that ended the line before has turned out to stand around rows.
        if let (Some(false), [Part::Mark, ..]) = (begun, &parts[..]) {
            parts.remove(0);
            rows.widen_gap(Gap::Mark);
        }
        if begun == Some(true) && scanner.depth == 0 && is_alone(lines, &parts) {
            return fail(
                "the lines in these brackets may be rows or one wrapped row: put each row in brackets",
            );
        }
        let only_rows = parts.iter().all(|part| matches!(part, Part::Row(_)));
        if only_rows && parts.len() > 1 || !beside.is_empty() {
            for part in &parts {
                if let Part::Label(text) = part {
                    rows.label(line.number, text)?;
                }
            }
            let has_comma = parts.iter().any(|part| matches!(part, Part::Comma));
            let cells = parts.into_iter().filter_map(|part| match part {
                Part::Row(row) => Some(row),
                _ => None,
            });
            beside.push((line.number, cells.collect()));
            if beside[0].1.len() != beside[beside.len() - 1].1.len() || !only_rows && !has_comma {
                return fail("the matrices that stand side by side do not line up");
            }
            if !only_rows {
                for k in 0..beside[0].1.len() {
                    rows.widen_gap(Gap::Mark);
                    beside
                        .iter()
                        .try_for_each(|(line, cells)| rows.push(*line, &cells[k]))?;
                }
                rows.widen_gap(Gap::Mark);
                beside.clear();
            }
            continue;
        }
        for part in parts {
            match part {
                Part::Row(row) if row.contains("...") => {
                    return fail("the matrix is abbreviated with dots: print it in full");
                }
                Part::Row(row) if row.trim().is_empty() => {
                    return fail("empty brackets show no shape: use JSON with rows and cols");
                }
                Part::Row(row) if is_rule(&row) => {}
                Part::Row(matrix) if matrix.contains(';') => {
                    rows.widen_gap(Gap::Mark);
                    let mut own = matrix.split(';').filter(|row| !row.trim().is_empty());
                    own.try_for_each(|row| rows.push(line.number, row))?;
                    rows.widen_gap(Gap::Mark);
                }
                Part::Row(row) => {
                    had_commas = row.contains(',');
                    rows.push(line.number, &row)?;
                }
                Part::Comma if had_commas => {}
                Part::Comma => rows.widen_gap(Gap::Blank),
                Part::Mark => rows.widen_gap(Gap::Mark),
                Part::Label(text) => rows.label(line.number, &text)?,
            }
        }
    }
    let message = match (scanner.depth, beside.is_empty()) {
        (0, true) => return Ok(()),
        (0, false) => {
            "several rows stand on one line: give each its own, or put brackets around each matrix"
        }
        _ => "the file is cut off: a bracket is not closed",
    };
    Err(ReadError::malformed(message).at(last))
}

/// Whether a row that spans lines is all there is, as a matrix in MATLAB's style would be.
fn is_alone(lines: &[Line], parts: &[Part]) -> bool {
    matches!(parts, [Part::Row(row), ..] if !row.contains(';'))
        && lines
            .iter()
            .filter(|line| line.text.contains('['))
            .nth(1)
            .is_none()
}
