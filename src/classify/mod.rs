//! Sorting many tuples into classes, and adding up the tables of several runs.
//!
//! ```
//! use tuplecanon::classify::Classify;
//! use tuplecanon::field::Gf2;
//! use tuplecanon::{Action, Matrix, Method, Tuple};
//!
//! // The sixteen 2×2 matrices over GF(2) fall into six conjugacy classes.
//! let matrix = |bits: u64| Matrix::from_fn(Gf2, 2, 2, |i, j| {
//!     tuplecanon::FiniteField::wrapping_element(&Gf2, bits >> (2 * i + j))
//! });
//! let tuples = (0..16).map(|bits| Tuple::new(vec![matrix(bits)]).unwrap());
//! let classes = tuples.classify(Action::Conjugation, Method::Spin)?;
//! assert_eq!(classes.len(), 6);
//! assert_eq!(classes.iter().map(|class| class.count()).sum::<u64>(), 16);
//! # Ok::<(), tuplecanon::classify::ClassifyError>(())
//! ```

mod adaptor;
mod class;
mod digests;
mod line;
mod merge;
mod reader;
mod sketch;
mod stored;
mod table;

pub use adaptor::{Classify, ClassifyError};
pub use class::{Class, Member};
pub use merge::{MergeError, merge};
pub use reader::{TableError, TableReader};
pub use stored::StoredForm;
// These serve the command, and may change in any release.
#[doc(hidden)]
pub use {digests::Digests, table::ClassTable, table::MixedSchemes};
