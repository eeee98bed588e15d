//! Reads matrices that are laid out in rows: plain numbers, and what GAP's `Display`, Magma, Sage
//! and NumPy print.

mod brackets;
mod cells;
mod heights;

use cells::cells;

use super::header::Header;
use super::remarks::Remarks;
use crate::Action;
use crate::io::draft::Draft;
use crate::io::error::{excerpt, refuse};
use crate::io::line::Line;
use crate::io::raw::RawMatrix;
use crate::io::script::{self, Entries};
use crate::io::symbols::Code;
use crate::io::{Format, ReadError, ReadOptions};

/// What stands between a row and the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Gap {
    None,
    /// A comment, which may or may not be the title of a new matrix.
    Comment,
    Blank,
    /// A title or a bracket.
    Mark,
}

pub(super) struct Row {
    pub line: usize,
    pub gap: Gap,
    pub codes: Vec<Code>,
}

/// The rows so far.
pub(super) struct Rows<'a> {
    remarks: &'a mut Remarks,
    rows: Vec<Row>,
    gap: Gap,
    entries: Entries,
}

impl Rows<'_> {
    pub fn widen_gap(&mut self, gap: Gap) {
        if gap > self.gap {
            self.gap = gap;
        }
    }

    /// Notes words that stand between the rows, which end a matrix.
    pub fn label(&mut self, line: usize, text: &str) -> Result<(), ReadError> {
        self.widen_gap(Gap::Mark);
        // A statement after a matrix may change it.
        let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.!".contains(c));
        let assigns = rest
            .split_once('=')
            .is_some_and(|(sign, value)| match sign.trim() {
                "" | ":" => value.contains(char::is_alphabetic),
                sign => !sign.contains(char::is_alphanumeric),
            });
        let is_statement = assigns || rest.starts_with('(') && rest.ends_with([')', ';']);
        if is_statement && !self.rows.is_empty() {
            script::check_harmless(text).map_err(|error| error.at(line))?;
        }
        self.remarks.read(line, text, true)
    }

    pub fn push(&mut self, line: usize, text: &str) -> Result<(), ReadError> {
        let codes = self.codes(text).map_err(|error| error.at(line))?;
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        self.rows.push(Row { line, gap, codes });
        Ok(())
    }

    fn codes(&mut self, text: &str) -> Result<Vec<Code>, ReadError> {
        let cells = cells(text).into_iter();
        cells.map(|cell| self.entries.parse(cell)).collect()
    }
}

/// The `Z(9)` in the line `z = Z(9)`, which GAP displays above a matrix.
pub(super) fn display_field(line: &str) -> Option<&str> {
    let root = line.trim().strip_prefix("z = ")?;
    root.split(';').next().filter(|root| root.starts_with("Z("))
}

pub(super) fn parse(
    lines: &[Line],
    header: Option<&Header>,
    remarks: &mut Remarks,
    options: &ReadOptions,
) -> Result<Option<Draft>, ReadError> {
    let mut rows = Rows {
        remarks,
        rows: Vec::new(),
        gap: Gap::Mark,
        entries: Entries::default(),
    };
    let bracketed = lines.iter().any(|line| line.text.contains('['));
    if bracketed {
        brackets::read(lines, &mut rows)?;
    } else {
        read_bare(lines, &mut rows)?;
    }
    let Rows { rows, entries, .. } = rows;
    let Some(first) = rows.first() else {
        return Ok(None);
    };
    let field = options.field.clone().or_else(|| remarks.field());
    let is_packed = |line: &Line| {
        let text = line.text.trim();
        text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let has_digits = field
        .and_then(|field| field.small_order())
        .is_some_and(|q| q < 10);
    if has_digits && !bracketed && header.is_none() && lines.iter().any(is_packed) {
        let message = "the rows may be packed digits: put spaces between the entries, or a MeatAxe header on top";
        return Err(ReadError::malformed(message).at(first.line));
    }
    let heights = match header {
        Some(header) if header.rows.is_some() || header.shapes().is_some() => {
            heights::announced(header, rows.len())?
        }
        _ => {
            let action = options.action.or(header.and_then(|header| header.action));
            let square = options.split || action.is_some_and(|action| action != Action::LeftRight);
            heights::shown(&rows, square).map_err(|error| error.at(first.line))?
        }
    };
    // Many programs start a file with its numbers of rows and columns.
    if matches!(first.codes[..], [height @ 2..=Code::MAX, 2] if heights == [height as usize + 1])
        && !bracketed
        && header.is_none()
        && options.format != Some(Format::Text)
    {
        let message = "this line may be a row or the size of the matrix: remove it, or give --input-format text";
        return Err(ReadError::malformed(message).at(first.line));
    }
    let mut rows = rows.into_iter();
    let mut draft = Draft {
        bare: !bracketed,
        // NumPy puts brackets around each matrix, and MATLAB semicolons between its rows.
        open_ended: !lines
            .iter()
            .any(|line| line.text.contains("[[") || bracketed && line.text.contains(';')),
        ..Draft::default()
    };
    for (k, height) in heights.into_iter().enumerate() {
        let mut matrix = RawMatrix::empty();
        for row in rows.by_ref().take(height) {
            if let Err(error) = matrix.push_row(row.codes) {
                return Err(
                    ReadError::malformed(format_args!("matrix {}: {error}", k + 1)).at(row.line),
                );
            }
        }
        draft.matrices.push(matrix);
    }
    Ok(Some(draft.with_symbols(entries.into_symbols())))
}

fn read_bare(lines: &[Line], rows: &mut Rows) -> Result<(), ReadError> {
    for (place, line) in lines.iter().enumerate() {
        let text = line.text.trim();
        let is_empty = |c: char| c.is_whitespace() || ",;\"".contains(c);
        let next = || lines[place + 1..].iter().find(|line| line.has_content());
        if text.chars().all(is_empty) {
            rows.widen_gap(if line.commented {
                Gap::Comment
            } else {
                Gap::Blank
            });
        } else if let Some(root) = display_field(text) {
            rows.entries
                .display_root(root)
                .map_err(|error| error.at(line.number))?;
            rows.widen_gap(Gap::Mark);
        } else if is_rule(text) {
            rows.widen_gap(Gap::Comment);
        } else if text.contains(char::is_alphabetic)
            && is_title(text, next(), rows).map_err(|error| error.at(line.number))?
        {
            rows.label(line.number, text)?;
        } else {
            rows.push(line.number, text)?;
        }
    }
    Ok(())
}

pub(super) fn is_rule(text: &str) -> bool {
    text.len() > 2 && text.chars().all(|c| "-=+| ".contains(c))
}

/// Whether a line with letters is a title. It is not if it could be a row with a mistake.
fn is_title(text: &str, next: Option<&Line>, rows: &mut Rows) -> Result<bool, ReadError> {
    let own = cells(text);
    if text.ends_with([':', '=']) {
        return Ok(true);
    }
    let width = next.map(|line| cells(&line.text).len());
    let names = |cell: &&str| {
        cell.starts_with(char::is_alphabetic) && cell.chars().all(char::is_alphanumeric)
    };
    let distinct = own.windows(2).all(|pair| pair[0] != pair[1]);
    let only_names = own.iter().all(names) && distinct && (own.len() > 1 || width != Some(1));
    if !only_names
        && rows.codes(text).is_ok()
        && own.iter().all(|cell| !names(cell) || cell.len() < 4)
    {
        return Ok(false);
    }
    if rows.gap == Gap::None {
        return Ok(false);
    }
    let is_word = |word: &&str| {
        word.len() > 2 && word.chars().all(char::is_alphabetic) && word.parse::<f64>().is_err()
    };
    if text.split_whitespace().filter(is_word).count() > 1 {
        return Ok(true);
    }
    let numbers = own
        .iter()
        .filter(|cell| cell.parse::<f64>().is_ok())
        .count();
    let resembles = |width: usize| numbers > 0 && (width == own.len() || numbers + 1 >= width);
    if width
        .or(rows.rows.last().map(|row| row.codes.len()))
        .is_some_and(resembles)
    {
        refuse!(
            "{} may be a title or a row with a mistake: correct it, or make it a comment",
            excerpt(text)
        );
    }
    Ok(true)
}
