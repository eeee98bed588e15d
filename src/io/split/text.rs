//! Cuts a stream of text at its `# tuple` headers, and between lists that each start a line.

use std::io::Read;

use super::Splitter;
use crate::io::source::BYTE_COST;
use crate::io::text::digits::Digits;
use crate::io::text::piece::{Piece, PieceKind, Taken};
use crate::io::text::{header, meataxe};
use crate::io::{Format, ReadError};

/// What a line takes while it is parsed, besides its bytes: its place in two lists that grow by
/// doubling, and a list of its own.
const LINE_COST: u64 = 200;
/// After the limit on memory is passed, so many more bytes are read to tell what is needed.
const MOST_SKIMMED: u64 = 1 << 28;
/// No line of plain rows has so many digits side by side, short of one huge entry.
const LEAST_DIGITS: usize = 32;

impl<R: Read> Splitter<R> {
    pub(super) fn next_text(&mut self) -> Result<Option<Piece>, ReadError> {
        let begun = self.begun.take();
        let mut piece = begun.unwrap_or_else(|| self.empty_piece(self.source.line()));
        let (mut data_lines, mut has_keys) = (usize::from(!piece.text.is_empty()), false);
        // The place and number of the last line of data, until a header follows it.
        let mut previous = (data_lines > 0).then_some((0, piece.line));
        // How many brackets are open, if the piece starts with a list of matrices.
        let mut open: Option<isize> = None;
        // A MeatAxe matrix whose header has come, and none of its entries.
        let mut announced = self.announced(piece.text.trim_ascii(), piece.line);
        let mut cost = 0;
        while let end @ 1.. = self.source.line_end(0)? {
            let number = self.source.line();
            let line = self.source.window()[..end].trim_ascii();
            if let Some(text) = header::text_of(line) {
                // MeatAxe readers want their own header first, so there ours is the second line.
                let is_first = |&(start, _): &(usize, usize)| {
                    let own = piece.text[start..].trim_ascii_start();
                    own.starts_with(b"matrix field=") || own.starts_with(b"permutation degree=")
                };
                let is_empty = text.windows(9).any(|key| key == b" length=0");
                let follows = previous.take().filter(is_first).filter(|_| !is_empty);
                let (start, first) = follows.unwrap_or((piece.text.len(), number));
                // A `# tuple` right before this header was a mere comment.
                let is_void = piece.kind == PieceKind::Headed
                    && !has_keys
                    && header::has_keys(text)
                    && data_lines == usize::from(follows.is_some());
                if is_void || !piece.text[..start].trim_ascii().is_empty() {
                    let mut next = self.empty_piece(first);
                    next.text = piece.text.split_off(start);
                    self.begun = Some(next);
                    return if is_void {
                        self.next_text()
                    } else {
                        Ok(Some(piece))
                    };
                }
                (piece.kind, has_keys) = (PieceKind::Headed, header::has_keys(text));
            } else if piece.kind == PieceKind::Bare && opens_a_tuple(line) {
                if open == Some(0) {
                    return Ok(Some(piece));
                }
                if data_lines == 0 {
                    open = Some(0);
                }
            }
            if let Some(open) = &mut open {
                let count = |bracket| line.iter().filter(|&&byte| byte == bracket).count();
                *open += count(b'[') as isize - count(b']') as isize;
            }
            if !line.is_empty() && !line.starts_with(b"#") {
                data_lines += 1;
                if let Some((header, digits)) = announced.take()
                    && line.len() >= LEAST_DIGITS
                    && digits.takes(line)
                {
                    self.take_digits(header, digits, &mut piece)?;
                    previous = None;
                    continue;
                }
                announced = self.announced(line, number);
                previous = Some((piece.text.len(), number));
            }
            cost += BYTE_COST * end as u64 + LINE_COST;
            if cost > self.limits.memory {
                return Err(self.too_much_text(cost).at(piece.line));
            }
            piece.text.extend_from_slice(&self.source.window()[..end]);
            self.source.consume(end);
        }
        Ok(Some(piece).filter(|piece| !piece.text.is_empty()))
    }

    fn empty_piece(&self, line: usize) -> Piece {
        Piece::new(line, PieceKind::Bare, self.heading.clone())
    }

    fn announced(&self, line: &[u8], number: usize) -> Option<(usize, Digits)> {
        let may_be =
            matches!(line, [b'm' | b'M', ..] | [b'1', b' ' | b'\t', ..]) && line.len() < 100;
        let is_allowed = matches!(self.format, None | Some(Format::MeatAxe));
        let line = (may_be && is_allowed).then(|| str::from_utf8(line).ok())??;
        let digits = meataxe::announced_digits(line)?;
        digits
            .check_shape(&self.limits)
            .ok()
            .map(|()| (number, digits))
    }

    /// Packs the lines of digits that come next, so that their text is never held. Whatever else
    /// belongs to the matrix is left to the parser.
    fn take_digits(
        &mut self,
        header: usize,
        mut digits: Digits,
        piece: &mut Piece,
    ) -> Result<(), ReadError> {
        digits
            .check_room(piece.size(), &self.limits)
            .map_err(|error| error.at(header))?;
        let first = self.source.line();
        loop {
            let end = self.source.line_end(0)?;
            let line = self.source.window()[..end].trim_ascii();
            if line.is_empty() || !digits.takes(line) {
                break;
            }
            digits.push(line, self.source.line())?;
            self.source.consume_line(end);
        }
        piece.packed += digits.size();
        let lines = first..self.source.line();
        piece.taken.push(Taken {
            header,
            lines,
            digits,
        });
        Ok(())
    }

    /// Reads on to the end of the record without holding it, to say how much it would take.
    fn too_much_text(&mut self, mut cost: u64) -> ReadError {
        let (mut work, mut skimmed) = ("reading the text", 0);
        while let Ok(end @ 1..) = self.source.line_end(0)
            && header::text_of(&self.source.window()[..end]).is_none()
        {
            (cost, skimmed) = (
                cost + BYTE_COST * end as u64 + LINE_COST,
                skimmed + end as u64,
            );
            self.source.consume_line(end);
            if skimmed > MOST_SKIMMED {
                work = "reading even the start of the text";
                break;
            }
        }
        self.limits.too_much_memory(work, cost)
    }
}

fn opens_a_tuple(line: &[u8]) -> bool {
    let visible = line.iter().filter(|byte| !byte.is_ascii_whitespace());
    visible.take_while(|&&byte| byte == b'[').count() == 3
}
