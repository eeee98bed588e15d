//! Unpacks a source if it turns out to be compressed by gzip.

use std::io::{self, Chain, Cursor, ErrorKind, Read};
use std::panic::AssertUnwindSafe;

use flate2::read::MultiGzDecoder;

const MAGIC: [u8; 2] = [0x1f, 0x8b];

/// A source with the bytes that were read to recognise it put back.
type Restored<R> = Chain<Cursor<Vec<u8>>, R>;

pub(super) enum Unpacked<R> {
    /// Nothing is read yet.
    Fresh(R),
    Plain(Restored<R>),
    /// The wrapper keeps a `Reader` unwind safe. The decoder is not, only because it can store an
    /// `io::Error`.
    Gzip(AssertUnwindSafe<Box<MultiGzDecoder<Restored<R>>>>),
    Failed,
}

impl<R: Read> Unpacked<R> {
    pub fn new(source: R) -> Self {
        Self::Fresh(source)
    }

    fn recognise(mut source: R) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(2).read_to_end(&mut head)?;
        let is_gzip = head == MAGIC;
        let source = Cursor::new(head).chain(source);
        Ok(match is_gzip {
            true => Self::Gzip(AssertUnwindSafe(Box::new(MultiGzDecoder::new(source)))),
            false => Self::Plain(source),
        })
    }
}

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        *self = match std::mem::replace(self, Self::Failed) {
            Self::Fresh(source) => Self::recognise(source)?,
            known => known,
        };
        match self {
            Self::Plain(source) => source.read(buffer),
            Self::Gzip(decoder) => decoder.read(buffer).map_err(|error| match error.kind() {
                ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::UnexpectedEof => {
                    io::Error::other(format!("the gzip data is damaged or cut off: {error}"))
                }
                _ => error,
            }),
            Self::Fresh(_) | Self::Failed => Err(io::Error::other("the source has failed")),
        }
    }
}
