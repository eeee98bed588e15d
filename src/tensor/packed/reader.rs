//! The keys in a file: raw bytes, hex, or a response file of NIST's known-answer tests.

use std::io::{BufRead, BufReader, Chain, Cursor, Read};

use super::KeyError;
use super::digits::digits;

/// So many bytes at the start of a file tell text from raw bytes.
const SAMPLE_BYTES: u64 = 4096;

/// A line of more digits is a whole key. Shorter ones are the parts of a wrapped key: no program
/// wraps wider, and the least ALTEQ key has 192 digits.
const WIDEST_WRAP: usize = 160;

/// The keys in a file, each as the bytes for [`Tensor3::from_meds_key`] and its like.
///
/// The file is one key as raw bytes, or keys in hex, or a NIST response file (`.rsp`), whose keys
/// are its lines `pk = …`. The content tells which. One key is in memory at a time, and an error
/// ends the iteration.
///
/// ```
/// use tuplecanon::tensor::KeyReader;
///
/// let file = "# toy\n\ncount = 0\npk = 00FF\nsk = 11\n\ncount = 1\npk = 0102\n";
/// let keys = KeyReader::new(file.as_bytes())?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(keys, [[0, 255], [1, 2]]);
/// # Ok::<(), tuplecanon::tensor::KeyError>(())
/// ```
///
/// [`Tensor3::from_meds_key`]: crate::tensor::Tensor3::from_meds_key
#[derive(Debug)]
pub struct KeyReader<R> {
    source: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    encoding: Encoding,
    limit: usize,
    line: usize,
    /// Whether the lines are `name = value`, once there has been one.
    has_names: Option<bool>,
    /// The digits of the key that is being read, and the line of the last of them.
    pending: Option<(String, usize)>,
    /// Whether the next line of digits belongs to that key.
    is_wrapped: bool,
    has_keys: bool,
    is_done: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Raw,
    Utf8,
    /// As Windows PowerShell redirects output. All that counts is ASCII, so half the bytes are zero.
    Utf16,
}

impl Encoding {
    fn of(sample: &[u8]) -> Self {
        let is_text = |bytes: &[u8]| {
            let is_control = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
            // The sample may end inside a character.
            let is_valid = str::from_utf8(bytes)
                .err()
                .is_none_or(|e| e.error_len().is_none());
            is_valid && !bytes.iter().any(is_control)
        };
        let is_mostly_ascii = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
            let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
            let ascii: Vec<u8> = units
                .filter(|&unit| unit < 128)
                .map(|unit| unit as u8)
                .collect();
            3 * ascii.len() > bytes.len() && is_text(&ascii)
        };
        match sample {
            // A few raw bytes may well look like text, but hardly like hex.
            _ if sample.len() < 16 => match hex::decode(sample.trim_ascii()) {
                Ok(bytes) if !bytes.is_empty() => Self::Utf8,
                _ => Self::Raw,
            },
            [0xff, 0xfe, rest @ ..] if is_mostly_ascii(rest, u16::from_le_bytes) => Self::Utf16,
            [0xfe, 0xff, rest @ ..] if is_mostly_ascii(rest, u16::from_be_bytes) => Self::Utf16,
            _ if is_text(sample) => Self::Utf8,
            _ => Self::Raw,
        }
    }
}

impl<R: Read> KeyReader<R> {
    /// Reads the start of the source, to tell what it is.
    ///
    /// # Errors
    /// If that fails.
    pub fn new(mut source: R) -> Result<Self, KeyError> {
        let mut sample = Vec::new();
        source
            .by_ref()
            .take(SAMPLE_BYTES)
            .read_to_end(&mut sample)?;
        Ok(Self {
            encoding: Encoding::of(&sample),
            source: BufReader::new(Cursor::new(sample).chain(source)),
            limit: 1 << 26,
            line: 0,
            has_names: None,
            pending: None,
            is_wrapped: false,
            has_keys: false,
            is_done: false,
        })
    }

    /// Takes the source for raw bytes, even if they all look like text.
    #[must_use]
    pub fn raw(mut self) -> Self {
        self.encoding = Encoding::Raw;
        self
    }

    /// Allows keys of so many bytes, if that is more than the default of 2²⁶.
    #[must_use]
    pub fn allowing(mut self, bytes: usize) -> Self {
        self.limit = self.limit.max(bytes);
        self
    }

    /// Whether the source is taken for text.
    pub fn is_text(&self) -> bool {
        self.encoding != Encoding::Raw
    }

    fn raw_key(&mut self) -> Result<Option<Vec<u8>>, KeyError> {
        self.is_done = true;
        let (limit, mut bytes) = (self.limit, Vec::new());
        let mut source = self.source.by_ref().take((limit as u64).saturating_add(1));
        match source.read_to_end(&mut bytes)? > limit {
            true => Err(KeyError::TooLong { limit }),
            false => Ok(Some(bytes)),
        }
    }

    /// A key is complete only at the line after it, which might have been more of it.
    fn text_key(&mut self) -> Result<Option<Vec<u8>>, KeyError> {
        let mut complete = None;
        while complete.is_none() {
            let Some(text) = self.next_line()? else {
                (complete, self.is_done) = (self.pending.take(), true);
                break;
            };
            let line = self.line;
            let outcome = self.take_line(text.split('#').next().unwrap_or_default().trim());
            complete = outcome.map_err(|fault| KeyError::Text { line, fault })?;
            if (self.pending.as_ref()).is_some_and(|(digits, _)| digits.len() / 2 > self.limit) {
                return Err(KeyError::TooLong { limit: self.limit });
            }
        }
        let Some((digits, line)) = complete else {
            return self.has_keys.then_some(None).ok_or(KeyError::NoKeys);
        };
        self.has_keys = true;
        let fault = format!("the key ends after {} digits, in half a byte", digits.len());
        let bytes = hex::decode(digits).map_err(|_| KeyError::Text { line, fault })?;
        Ok(Some(bytes))
    }

    fn next_line(&mut self) -> Result<Option<String>, KeyError> {
        // A byte takes up to six characters, as in `0x00, `.
        let (most, mut bytes) = (self.limit.saturating_mul(6), Vec::new());
        let mut source = self.source.by_ref().take(most as u64);
        match source.read_until(b'\n', &mut bytes)? {
            0 => return Ok(None),
            length if length == most => return Err(KeyError::TooLong { limit: self.limit }),
            _ => self.line += 1,
        }
        if self.encoding == Encoding::Utf16 {
            bytes.drain(..if self.line == 1 { 2 } else { 0 });
            bytes.retain(|&byte| byte != 0);
        }
        let text = String::from_utf8_lossy(&bytes);
        Ok(Some(text.trim_start_matches('\u{feff}').to_owned()))
    }

    /// Gives the key that this line shows to be complete.
    fn take_line(&mut self, text: &str) -> Result<Option<(String, usize)>, String> {
        if text.is_empty() {
            return Ok(self.pending.take());
        }
        let named = text.split_once('=');
        if *self.has_names.get_or_insert(named.is_some()) != named.is_some() {
            return Err("lines of the form `name = value` are mixed with others".into());
        }
        let digits = match named {
            None => digits(text)?,
            Some((name, value)) if name.trim().eq_ignore_ascii_case("pk") => digits(value)?,
            Some(_) => return Ok(self.pending.take()),
        };
        if digits.is_empty() && named.is_some() {
            return Err("`pk` is empty, as in a request file: give the .rsp file".into());
        }
        let is_part = named.is_none() && digits.len() <= WIDEST_WRAP;
        let continues = std::mem::replace(&mut self.is_wrapped, is_part) && is_part;
        Ok(match &mut self.pending {
            Some((start, line)) if continues => {
                *start += &digits;
                *line = self.line;
                None
            }
            // A brace on a line of its own.
            _ if digits.is_empty() => self.pending.take(),
            _ => self.pending.replace((digits, self.line)),
        })
    }
}

impl<R: Read> Iterator for KeyReader<R> {
    type Item = Result<Vec<u8>, KeyError>;

    fn next(&mut self) -> Option<Self::Item> {
        let key = match self.encoding {
            _ if self.is_done => return None,
            Encoding::Raw => self.raw_key(),
            _ => self.text_key(),
        };
        self.is_done |= key.is_err();
        key.transpose()
    }
}
