//! The binary formats, which their first bytes give away.

mod archive;
mod meataxe;
mod numpy;

use std::io::{BufReader, Read};

use super::draft::Draft;
use super::source::Source;
use super::{Format, ReadError, ReadOptions};

/// The tuples of a source, or `None` if it is in no binary format and so is left untouched.
pub(super) fn parse(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
) -> Result<Option<Vec<Draft>>, ReadError> {
    let head = source.head()?;
    let parse = match head {
        _ if head.starts_with(numpy::MAGIC) => numpy::parse,
        [b'P', b'K', 3, 4, ..] => archive::parse,
        _ if meataxe::is_header(head) || options.format == Some(Format::MeatAxeBinary) => {
            meataxe::parse
        }
        _ => return Ok(None),
    };
    parse(&mut BufReader::new(source.bytes()), &options.limits).map(Some)
}

/// Fills the buffer with the next bytes.
fn read_exactly(bytes: &mut dyn Read, buffer: &mut [u8]) -> Result<(), ReadError> {
    bytes
        .read_exact(buffer)
        .map_err(|error| match error.kind() {
            std::io::ErrorKind::UnexpectedEof => {
                ReadError::malformed("the file is cut off: its header announces more")
            }
            _ => error.into(),
        })
}
