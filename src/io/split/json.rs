//! Cuts a stream of JSON into its objects.

use std::io::Read;

use super::Splitter;
use crate::io::ReadError;
use crate::io::error::refuse;
use crate::io::line::CODE_FENCE;
use crate::io::source::BYTE_ORDER_MARK;
use crate::io::text::piece::{Piece, PieceKind};
use crate::io::text::remarks::Remarks;

impl<R: Read> Splitter<R> {
    fn cut(&mut self, length: usize) -> Option<Piece> {
        let mut piece = Piece::new(self.source.line(), PieceKind::Json, self.heading.clone());
        piece.text = self.source.take(length);
        (length > 0).then_some(piece)
    }

    pub(super) fn next_json(&mut self) -> Result<Option<Piece>, ReadError> {
        loop {
            let is_content = |byte: u8| !byte.is_ascii_whitespace() && byte != b',';
            let Some(start) = self.source.find(0, is_content)? else {
                if std::mem::take(&mut self.in_array) {
                    refuse!("the file is cut off: the JSON array is not closed");
                }
                return Ok(None);
            };
            self.source.consume(start);
            let first = self.source.window()[0];
            let skipped = match first {
                b'{' => {
                    let end = self.object_end()?;
                    return Ok(self.cut(end));
                }
                b'[' if !self.in_array
                    && matches!(self.source.next_visible(1)?, Some(b'{' | b']')) =>
                {
                    self.in_array = true;
                    1
                }
                b']' if self.in_array => {
                    self.in_array = false;
                    1
                }
                _ if first == b'#' || self.source.has_at(0, b"//")? => {
                    let end = self.source.line_end(0)?;
                    let mut remarks = Remarks::default();
                    let comment = String::from_utf8_lossy(&self.source.window()[..end]);
                    remarks.read(self.source.line(), &comment, false)?;
                    self.heading = remarks.into_mentions().or(self.heading.take());
                    end
                }
                _ if self.source.has_at(0, CODE_FENCE.as_bytes())? => self.source.line_end(0)?,
                _ if self.source.has_at(0, BYTE_ORDER_MARK)? => BYTE_ORDER_MARK.len(),
                _ => {
                    let in_array = self.in_array;
                    let ends = |byte| byte == b'\n' || in_array && matches!(byte, b'{' | b']');
                    let end = self.source.find(1, ends)?;
                    let end = end.unwrap_or(self.source.window().len());
                    return Ok(self.cut(end));
                }
            };
            self.source.consume(skipped);
        }
    }

    /// Where the object at the start of the window ends. A broken line ends before the next
    /// record, so that it takes no sound one with it.
    fn object_end(&mut self) -> Result<usize, ReadError> {
        let (mut from, mut depth, mut in_string, mut first_line) = (0, 0_usize, false, true);
        while let Some(place) = self.source.find(from, is_mark)? {
            from = place + 1;
            let mark = self.source.window()[place];
            match mark {
                b'\n' if in_string || first_line && self.record_starts_at(from)? => {
                    return Ok(place);
                }
                b'\n' => first_line = false,
                b'"' => in_string = !in_string,
                b'\\' if in_string && !self.source.has_at(from, b"\n")? => from += 1,
                b'{' if !in_string => depth += 1,
                b'}' if !in_string && depth > 1 => depth -= 1,
                b'}' if !in_string => {
                    self.one_a_line = first_line && !self.in_array;
                    return Ok(from);
                }
                _ => {}
            }
        }
        Ok(self.source.window().len())
    }

    /// Whether a line that follows an unfinished one belongs to another record.
    fn record_starts_at(&mut self, place: usize) -> Result<bool, ReadError> {
        let end = self.source.line_end(place)?;
        let line = &self.source.window()[place..end];
        // The further lines of a wrapped object start with a key, a number or white space.
        let is_foreign = line.first().is_some_and(u8::is_ascii_alphabetic);
        let is_object = line.trim_ascii_start().starts_with(b"{");
        let has = |key: &[u8]| line.windows(key.len()).any(|window| window == key);
        Ok(is_object && (has(b"\"matrices\"") || has(b"\"field\""))
            || self.one_a_line && (is_foreign || is_object && !has(b"\"matrix\"")))
    }
}

/// Whether the byte can decide where a JSON object ends.
#[inline]
fn is_mark(byte: u8) -> bool {
    (byte == b'{') | (byte == b'}') | (byte == b'"') | (byte == b'\\') | (byte == b'\n')
}
