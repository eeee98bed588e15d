//! Every text but JSON: recognises its format, and hands it to that one's parser. A known format
//! comes before the rule for plain rows, and what no parser takes goes to the [`remarks`].

pub(super) mod digits;
pub(super) mod header;
mod lists;
mod market;
pub(super) mod meataxe;
pub(super) mod piece;
pub(super) mod remarks;
mod rows;
mod session;

use std::collections::VecDeque;

use digits::Digits;
use header::Header;
use lists::is_script;
use piece::Piece;
use remarks::Remarks;

use super::draft::Draft;
use super::error::{KEY_HINT, refuse};
use super::line::{Line, clean, is_banner, is_title};
use super::mention::Claim;
use super::{FieldSpec, Format, ReadError, ReadErrorKind, ReadOptions, script};

/// What the parsers of one piece share.
struct Text<'a> {
    header: Option<&'a Header>,
    options: &'a ReadOptions,
    remarks: Remarks,
    /// The MeatAxe matrices whose first lines are read already, by the lines of their headers.
    begun: VecDeque<(usize, Digits)>,
}

/// The tuples in a piece: exactly one if it has a header.
pub(super) fn parse(piece: &mut Piece, options: &ReadOptions) -> Result<Vec<Draft>, ReadError> {
    let mut headers = piece.numbers().zip(piece.text.split(|&byte| byte == b'\n'));
    let header = headers.find_map(|(number, line)| Some((number, header::text_of(line)?)));
    let parse_header = |(number, text)| match Header::parse(text, &options.limits) {
        Ok(header) => Ok((number, header)),
        Err(error) => Err(error.at(number)),
    };
    let (header_line, header) = header.map(parse_header).transpose()?.unzip();
    let characters = String::from_utf8_lossy(&piece.text);
    let (mut lines, comments) = clean(&characters, piece.numbers())?;
    let mut text = Text::new(header.as_ref(), options);
    text.begun = piece
        .taken
        .drain(..)
        .map(|taken| (taken.header, taken.digits))
        .collect();
    if text.is_field_open() {
        for (number, comment) in &comments {
            let others = header.as_ref().filter(|_| header_line == Some(*number));
            text.remarks.read(
                *number,
                others.map_or(comment, |header| &header.others),
                false,
            )?;
        }
    }
    let mut drafts =
        match session::keep_data(&mut lines, header.is_some(), &mut text.remarks, options)? {
            true => text.script(&lines, &[]),
            false => {
                text.parse(&lines)
                    .map_err(|error| match text.stray_title(&lines) {
                        Some(line) => error
                            .with_hint(format_args!("if line {line} is a title, start it with #")),
                        None => error,
                    })
            }
        }?;
    if let Some((line, _)) = text.begun.front() {
        let message = "the digits after this MeatAxe header stand in a text of another format";
        return Err(ReadError::malformed(message).at(*line));
    }
    let mentions = text.remarks.into_mentions().or(piece.heading.take());
    if let Some(header) = header {
        let mut draft = drafts.pop().unwrap_or_default();
        if !drafts.is_empty() {
            refuse!("several tuples stand under one header: give each its own");
        }
        header.apply(&mut draft)?;
        drafts.push(draft);
    }
    drafts
        .iter_mut()
        .for_each(|draft| draft.mentions.clone_from(&mentions));
    Ok(drafts)
}

/// Whether the line is a key in hexadecimal, alone or as in NIST's `.rsp` files.
fn is_key(line: &str) -> bool {
    let labelled = line.strip_prefix("pk = ");
    let digits = labelled.unwrap_or(line).trim();
    let is_long =
        digits.len() >= 64 && (digits.starts_with('0') || digits.contains(char::is_alphabetic));
    let is_bits = digits.bytes().all(|byte| matches!(byte, b'0' | b'1'));
    (labelled.is_some() || is_long && !is_bits)
        && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

impl<'a> Text<'a> {
    fn new(header: Option<&'a Header>, options: &'a ReadOptions) -> Self {
        Self {
            header,
            options,
            remarks: Remarks::default(),
            begun: VecDeque::new(),
        }
    }

    fn parse(&mut self, lines: &[Line]) -> Result<Vec<Draft>, ReadError> {
        let is_data = |line: &Line| {
            let text = line.text.trim();
            !text.is_empty()
                && (!is_title(text.as_bytes())
                    || meataxe::is_worded(text)
                    || is_banner(text)
                    || is_key(text))
        };
        let (titles, body) = lines.split_at(lines.iter().position(is_data).unwrap_or(lines.len()));
        let Some(first) = body.first() else {
            return self.rows(lines);
        };
        let is_meataxe = meataxe::is_worded(first.text.trim()) || !self.begun.is_empty();
        match self.options.format {
            _ if is_banner(&first.text) => {
                self.read_titles(titles)?;
                return Ok(vec![market::parse(body, &self.options.limits)?]);
            }
            Some(Format::MeatAxe) => return self.meataxe(body, titles),
            Some(Format::Gap | Format::Magma | Format::Sage) => return self.script(body, titles),
            Some(_) => return self.rows(lines),
            None if is_meataxe => return self.meataxe(body, titles),
            None => {}
        }
        let is_labelled_key = |line: &&Line| line.text.starts_with("pk = ") && is_key(&line.text);
        let key = Some(first).filter(|first| is_key(first.text.trim()));
        if let Some(key) = key.or_else(|| body.iter().find(is_labelled_key)) {
            let error = ReadError::malformed("this is a run of hexadecimal digits, and no matrix");
            return Err(error.with_hint(KEY_HINT).at(key.number));
        }
        if is_script(body) {
            return self.script(body, titles);
        }
        self.meataxe_or_rows(lines, body)
    }

    /// Four numbers are a MeatAxe header, and also the first row of a matrix with four columns.
    fn meataxe_or_rows(&mut self, lines: &[Line], body: &[Line]) -> Result<Vec<Draft>, ReadError> {
        let (first, titles) = (&body[0], &lines[..lines.len() - body.len()]);
        let Some(object) = meataxe::numeric_header(&first.text)
            .filter(|_| self.header.is_none_or(|header| !header.has_keys))
        else {
            return self.rows(lines);
        };
        let mut content = body.iter().filter(|line| line.has_content());
        let four_columns = content.all(|line| line.text.split_whitespace().count() == 4);
        self.read_titles(titles)?;
        let given = self.options.field.clone().or_else(|| self.remarks.field());
        let Some(given) = given.filter(|_| four_columns) else {
            return self.meataxe(body, &[]);
        };
        let same_field = object.is_ok_and(|object| match object.field {
            Some(named) => named.reconcile(&given).is_some(),
            // The mode of permutations is then no reduced entry.
            None => given.small_order().is_some_and(|q| q <= 12),
        });
        let ambiguous = ReadError::malformed(
            "this line may be a MeatAxe header or a row: give --input-format meataxe or text",
        );
        let reduced = |line: &Line| {
            let mut entries = line.text.split_whitespace().map(str::parse);
            entries
                .all(|entry| entry.is_ok_and(|entry| given.small_order().is_none_or(|q| q > entry)))
        };
        match self.meataxe(body, &[]) {
            Ok(drafts) if same_field => Ok(drafts),
            Ok(_) => Err(ambiguous.at(first.number)),
            Err(error) if same_field && error.kind() == ReadErrorKind::Limit => Err(error),
            Err(_) if same_field && body[1..].iter().all(reduced) => {
                Err(ambiguous.at(first.number))
            }
            Err(_) => self.rows(lines),
        }
    }

    /// A header that gives the whole field leaves a comment or a statement nothing to add.
    fn is_field_open(&self) -> bool {
        !self
            .header
            .and_then(|header| header.field.as_ref())
            .is_some_and(FieldSpec::is_whole)
    }

    fn read_titles(&mut self, titles: &[Line]) -> Result<(), ReadError> {
        titles
            .iter()
            .try_for_each(|line| self.remarks.read(line.number, &line.text, true))
    }

    fn rows(&mut self, lines: &[Line]) -> Result<Vec<Draft>, ReadError> {
        rows::parse(lines, self.header, &mut self.remarks, self.options).map(Vec::from_iter)
    }

    fn meataxe(&mut self, body: &[Line], titles: &[Line]) -> Result<Vec<Draft>, ReadError> {
        self.read_titles(titles)?;
        Ok(vec![meataxe::parse(
            body,
            &mut self.begun,
            &self.options.limits,
        )?])
    }

    fn script(&mut self, body: &[Line], titles: &[Line]) -> Result<Vec<Draft>, ReadError> {
        self.read_titles(titles)?;
        let script = script::parse(
            body,
            self.header.is_some(),
            self.remarks.degree(),
            self.options,
        )?;
        for (field, line) in script.fields {
            self.remarks.note(Claim::Field(field), line, false);
        }
        let mut skipped = script.skipped.iter().peekable();
        let body = if self.is_field_open() { body } else { &[] };
        for line in body {
            while skipped
                .next_if(|lines| *lines.end() < line.number)
                .is_some()
            {}
            if skipped
                .peek()
                .is_some_and(|lines| lines.contains(&line.number))
            {
                self.remarks.read(line.number, &line.text, false)?;
            }
        }
        Ok(script.tuples)
    }

    /// The first line, if it is not plainly data and the text can be read without it.
    fn stray_title(&self, lines: &[Line]) -> Option<usize> {
        let (first, rest) = lines[lines.iter().position(Line::has_content)?..].split_first()?;
        let second = rest.iter().find(|line| line.has_content())?;
        let is_data = first.text.trim_start().starts_with(['[', '%'])
            || first.text.contains(":=")
            || meataxe::is_worded(first.text.trim())
            || meataxe::numeric_header(&first.text).is_some();
        let is_json = second.text.trim_start().starts_with('{');
        let has_matrices = || {
            Self::new(self.header, self.options)
                .parse(rest)
                .is_ok_and(|drafts| !drafts.is_empty())
        };
        (!is_data && (is_json || has_matrices())).then_some(first.number)
    }
}

/// The first line that is neither blank nor a comment.
pub(super) fn first_words(piece: &Piece) -> Option<usize> {
    let text = String::from_utf8_lossy(&piece.text);
    let (lines, _) = clean(&text, piece.numbers()).ok()?;
    lines
        .iter()
        .find(|line| line.has_content())
        .map(|line| line.number)
}
