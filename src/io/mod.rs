//! Reading and writing tuples as JSON, plain text, the MeatAxe's files, GAP, Magma and Sage. Matrix
//! Market, NumPy's files, Oscar, galois and QPA are read too.
//!
//! A [`Reader`] recognises the format by content and yields a [`Record`] for each tuple. The record
//! names its field, and gives its matrices over any model of it. An [`Output`] writes them.
//!
//! ```
//! use tuplecanon::field::Extension;
//! use tuplecanon::io::{Format, Output, ReadOptions, Reader};
//!
//! let from_gap = "gens := [ [ [ Z(3^2), 0*Z(3) ], [ Z(3), Z(3)^0 ] ] ];";
//! let record = Reader::new(from_gap.as_bytes(), ReadOptions::default()).next().unwrap()?;
//! let tuple = record.tuple(&Extension::with_order(9)?)?;
//!
//! let mut json = Vec::new();
//! Output::tuple(&tuple).write(Format::Json, &mut json)?;
//! assert!(String::from_utf8(json)?.contains(r#""matrices":[[[3,0],[2,1]]]"#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With the feature `serde`, matrices, tuples, representations, witnesses, digests, actions and
//! methods are `Serialize` and `Deserialize`, and forms and blocks are `Serialize`. A tuple has the
//! keys of the JSON format.

mod binary;
mod draft;
mod error;
mod evaluate;
mod field;
mod format;
mod gzip;
mod integer;
mod json;
mod line;
mod lists;
mod mention;
mod options;
mod packed;
mod raw;
mod reader;
mod record;
mod script;
#[cfg(feature = "serde")]
mod serde_impls;
mod settle;
mod source;
mod split;
mod symbols;
mod text;
mod write;

pub use error::{ReadError, ReadErrorKind};
#[cfg(feature = "serde")]
pub use field::NamedField;
pub use field::{AnyField, FieldSpec};
pub use format::{Format, WriteError};
pub use options::{Limits, ReadOptions};
pub use reader::Reader;
pub use record::Record;
pub use write::Output;

// What is hidden from the documentation serves the command, and may change in any release.
#[doc(hidden)]
pub use {field::GuessGuard, reader::Unparsed, write::Natural, write::Rows};

pub(crate) use source::Source;
pub(crate) use write::quoted;
