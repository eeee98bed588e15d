//! Cuts a stream into the texts of its records, without parsing them.

mod json;
mod text;

use std::io::Read;
use std::sync::Arc;

use super::line::{CODE_FENCE, is_banner, is_title};
use super::mention::Mention;
use super::source::Source;
use super::text::header;
use super::text::piece::Piece;
use super::text::remarks::Remarks;
use super::{Format, Limits, ReadError, ReadOptions};

pub(super) struct Splitter<R> {
    pub source: Source<R>,
    limits: Limits,
    format: Option<Format>,
    json: Option<bool>,
    /// What the titles and comments on top say, which holds for all records.
    heading: Option<Arc<[Mention]>>,
    /// The start of the next piece of text, if that is read already.
    begun: Option<Piece>,
    in_array: bool,
    /// Whether the last object had a line to itself.
    one_a_line: bool,
}

impl<R: Read> Splitter<R> {
    pub fn new(reader: R, options: &ReadOptions) -> Self {
        Self {
            source: Source::with_limits(reader, options.limits),
            limits: options.limits,
            format: options.format,
            json: None,
            heading: None,
            begun: None,
            in_array: false,
            one_a_line: false,
        }
    }

    pub fn next(&mut self) -> Result<Option<Piece>, ReadError> {
        if self.json.is_none() {
            self.json = Some(self.read_heading()?);
        }
        match self.json {
            Some(true) => self.next_json(),
            _ => self.next_text(),
        }
    }

    /// Reads the comments and titles on top, and tells whether JSON follows them.
    fn read_heading(&mut self) -> Result<bool, ReadError> {
        let (mut from, mut number, mut remarks) = (0, self.source.line(), Remarks::default());
        let (mut json, mut after_header) = (self.format == Some(Format::Json), false);
        while let Some(start) = self.source.find(from, |byte| !byte.is_ascii_whitespace())? {
            number += self.source.window()[from..start]
                .iter()
                .filter(|&&byte| byte == b'\n')
                .count();
            let first = self.source.window()[start];
            if first == b'{' || first == b'[' {
                let second = self
                    .source
                    .find(start + 1, |byte| !byte.is_ascii_whitespace())?;
                let second = second.map(|place| (place, self.source.window()[place]));
                let object = match (first, second) {
                    (b'{', _) => Some(start),
                    (_, Some((place, b'{'))) => Some(place),
                    _ => None,
                };
                // Magma's sets and Mathematica's lists have braces too.
                let is_key = |byte: u8| !b"{[(@".contains(&byte) && !byte.is_ascii_uppercase();
                let looks_so = match object {
                    Some(brace) => self.source.next_visible(brace + 1)?.is_none_or(is_key),
                    None => matches!(second, Some((_, b']'))),
                };
                json |= looks_so && self.format.is_none();
                self.source.consume(if json { start } else { 0 });
                break;
            }
            from = self.source.line_end(start)?;
            let bytes = &self.source.window()[start..from];
            let line = String::from_utf8_lossy(bytes);
            let is_comment = matches!(first, b'#' | b'/' | b'%') || line.starts_with(CODE_FENCE);
            let header = header::text_of(bytes);
            if header.is_some_and(header::has_keys)
                || is_banner(&line)
                || !is_comment && !is_title(bytes)
            {
                break;
            }
            // What follows `# tuple 1` is about that tuple alone, and a prompt is no title.
            after_header |= header.is_some();
            if !after_header {
                remarks.read(number, &line, !is_comment && !line.contains(['>', ':']))?;
            }
            number += 1;
        }
        self.heading = remarks.into_mentions();
        Ok(json)
    }
}
