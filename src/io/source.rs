//! A window on a stream of text, as UTF-8 with `\n` line ends however it was saved.

use std::io::{ErrorKind, Read};

use super::error::KEY_HINT;
use super::gzip::Unpacked;
use super::{Limits, ReadError, ReadErrorKind};

/// A byte of text becomes up to so many while its entries are parsed: half an entry of four bytes,
/// in lists that grow by doubling, beside two copies of the text.
pub(super) const BYTE_COST: u64 = 8;
/// The bytes that tell a binary format.
pub(super) const HEAD: usize = 12;
const BLOCK: usize = 1 << 16;
pub(super) const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Utf8,
    /// UTF-16 or UTF-32, by the bytes in a unit.
    Wide {
        unit: usize,
        big_endian: bool,
    },
}

pub(crate) struct Source<R> {
    reader: Unpacked<R>,
    limits: Limits,
    encoding: Option<Encoding>,
    /// Bytes that are read and not yet decoded.
    raw: Vec<u8>,
    /// Carriage returns that may yet turn out to belong to a line feed.
    returns: usize,
    ended: bool,
    text: Vec<u8>,
    start: usize,
    line: usize,
}

impl<R: Read> Source<R> {
    pub fn new(reader: R) -> Self {
        Self::with_limits(reader, Limits::default())
    }

    pub fn with_limits(reader: R, limits: Limits) -> Self {
        Self {
            reader: Unpacked::new(reader),
            limits,
            encoding: None,
            raw: Vec::new(),
            returns: 0,
            ended: false,
            text: Vec::new(),
            start: 0,
            line: 1,
        }
    }

    /// The first bytes, before any text is read: at least [`HEAD`], unless there are fewer in all.
    pub fn head(&mut self) -> Result<&[u8], ReadError> {
        while self.raw.len() < HEAD && !self.ended {
            self.read_block()?;
        }
        Ok(&self.raw)
    }

    /// All bytes as they are, in place of the text.
    pub fn bytes(&mut self) -> impl Read + '_ {
        std::io::Cursor::new(std::mem::take(&mut self.raw)).chain(&mut self.reader)
    }

    /// The text that is decoded and not yet consumed.
    pub fn window(&self) -> &[u8] {
        &self.text[self.start..]
    }

    /// The line on which the window starts.
    pub fn line(&self) -> usize {
        self.line
    }

    pub fn consume(&mut self, length: usize) {
        let consumed = &self.window()[..length];
        self.line += consumed.iter().filter(|&&byte| byte == b'\n').count();
        self.start += length;
    }

    /// The same for the bytes up to a [`line_end`](Self::line_end).
    pub fn consume_line(&mut self, length: usize) {
        self.line += usize::from(self.window()[..length].ends_with(b"\n"));
        self.start += length;
    }

    pub fn take(&mut self, length: usize) -> Vec<u8> {
        let start = self.start;
        self.consume(length);
        if length < BLOCK {
            return self.text[start..self.start].to_vec();
        }
        // A long record keeps the buffer, and what follows it is copied.
        let rest = self.text.split_off(std::mem::take(&mut self.start));
        let mut taken = std::mem::replace(&mut self.text, rest);
        taken.drain(..start);
        taken
    }

    /// The first place from `from` on whose byte is wanted.
    pub fn find(
        &mut self,
        mut from: usize,
        wanted: impl Fn(u8) -> bool,
    ) -> Result<Option<usize>, ReadError> {
        loop {
            if let Some(rest) = self.window().get(from..) {
                if let Some(offset) = position(rest, &wanted) {
                    return Ok(Some(from + offset));
                }
                from += rest.len();
            }
            if !self.widen()? {
                return Ok(None);
            }
        }
    }

    /// The first byte from `from` on that is no white space.
    pub fn next_visible(&mut self, from: usize) -> Result<Option<u8>, ReadError> {
        let place = self.find(from, |byte| !byte.is_ascii_whitespace())?;
        Ok(place.map(|place| self.window()[place]))
    }

    /// The place after the line that holds `from`, which is `from` itself at the end of the text.
    pub fn line_end(&mut self, from: usize) -> Result<usize, ReadError> {
        let end = self.find(from, |byte| byte == b'\n')?;
        Ok(end.map_or(self.window().len(), |end| end + 1))
    }

    pub fn has_at(&mut self, place: usize, bytes: &[u8]) -> Result<bool, ReadError> {
        while self.window().len() < place + bytes.len() && self.widen()? {}
        Ok(self.window().get(place..place + bytes.len()) == Some(bytes))
    }

    /// Reads on, unless the text has ended.
    fn widen(&mut self) -> Result<bool, ReadError> {
        if self.ended && self.encoding.is_some() {
            return Ok(false);
        }
        self.text.drain(..self.start);
        self.start = 0;
        let cost = BYTE_COST * self.text.len() as u64;
        let checked = self
            .limits
            .check_memory("reading even the start of the record", cost);
        checked.map_err(|error| error.at(self.line))?;
        let encoding = match self.encoding {
            Some(encoding) => self.read_block().map(|()| encoding)?,
            None => self.detect_encoding()?,
        };
        let decoded = match encoding {
            Encoding::Utf8 => std::mem::take(&mut self.raw),
            Encoding::Wide { unit, big_endian } => self.decode_wide(unit, big_endian)?,
        };
        self.append(&decoded);
        Ok(true)
    }

    fn read_block(&mut self) -> Result<(), ReadError> {
        let old = self.raw.len();
        self.raw.resize(old + BLOCK, 0);
        let count = loop {
            match self.reader.read(&mut self.raw[old..]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.raw.truncate(old + count);
        self.ended = count == 0;
        Ok(())
    }

    fn detect_encoding(&mut self) -> Result<Encoding, ReadError> {
        self.head()?;
        let wide = |unit, big_endian| Encoding::Wide { unit, big_endian };
        let (encoding, mark) = match self.raw[..] {
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            [0xff, 0xfe, 0, 0, ..] => (wide(4, false), 4),
            [0, 0, 0xfe, 0xff, ..] => (wide(4, true), 4),
            [0xff, 0xfe, ..] => (wide(2, false), 2),
            [0xfe, 0xff, ..] => (wide(2, true), 2),
            [9..=255, 0, 9..=255, 0, ..] => (wide(2, false), 0),
            [0, 9..=255, 0, 9..=255, ..] => (wide(2, true), 0),
            [0x1f, 0x8b, ..]
            | [b'P', b'K', 3, 4, ..]
            | [0x28, 0xb5, 0x2f, 0xfd, ..]
            | [0xfd, b'7', b'z', b'X', b'Z', ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => {
                return Err(not_text(
                    "the file is compressed, and not just by gzip: unpack it first",
                ));
            }
            _ if self
                .raw
                .iter()
                .take(256)
                .any(|byte| matches!(byte, 0..=6 | 14..=25)) =>
            {
                return Err(not_text("the file is binary, and no MeatAxe or NumPy file")
                    .with_hint(KEY_HINT));
            }
            _ => (Encoding::Utf8, 0),
        };
        self.raw.drain(..mark);
        Ok(*self.encoding.insert(encoding))
    }

    fn decode_wide(&mut self, unit: usize, big_endian: bool) -> Result<Vec<u8>, ReadError> {
        let value = |bytes: &[u8]| {
            let push = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
            match big_endian {
                true => bytes.iter().fold(0, push),
                false => bytes.iter().rev().fold(0, push),
            }
        };
        let mut units: Vec<u32> = self.raw.chunks_exact(unit).map(value).collect();
        // The other half of a surrogate pair comes with the next block.
        units.pop_if(|last| (0xd800..0xdc00).contains(last));
        self.raw.drain(..units.len() * unit);
        let text: Option<String> = if unit == 2 {
            let units = units.iter().map(|&unit| unit as u16);
            char::decode_utf16(units).map(Result::ok).collect()
        } else {
            units.into_iter().map(char::from_u32).collect()
        };
        match text {
            Some(text) if !self.ended || self.raw.is_empty() => Ok(text.into_bytes()),
            _ => Err(not_text("the UTF-16 or UTF-32 text is damaged or cut off")),
        }
    }

    /// A lone CR ends a line, and any number of them before an LF end the same one.
    fn append(&mut self, decoded: &[u8]) {
        if self.returns == 0 && !decoded.contains(&b'\r') {
            return self.text.extend_from_slice(decoded);
        }
        for &byte in decoded {
            if byte == b'\r' {
                self.returns += 1;
                continue;
            }
            if byte != b'\n' {
                self.text.extend(std::iter::repeat_n(b'\n', self.returns));
            }
            self.returns = 0;
            self.text.push(byte);
        }
    }
}

fn not_text(message: &str) -> ReadError {
    ReadError::new(ReadErrorKind::Source, message)
}

/// The first byte that is wanted. Beyond the first few, whole chunks are passed over without a branch.
#[inline]
fn position(bytes: &[u8], wanted: impl Fn(u8) -> bool) -> Option<usize> {
    let is_wanted = |byte: &u8| wanted(*byte);
    let (near, far) = bytes.split_at(bytes.len().min(8));
    near.iter().position(is_wanted).or_else(|| {
        let lacks_it =
            |chunk: &&[u8; 32]| !chunk.iter().fold(false, |any, byte| any | is_wanted(byte));
        let start = near.len() + 32 * far.as_chunks().0.iter().take_while(lacks_it).count();
        Some(start + bytes[start..].iter().position(is_wanted)?)
    })
}
