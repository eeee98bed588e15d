//! Matrix tuples, the groups that act on them, and representations of quivers.

mod action;
mod decomposition;
mod matrices;
mod representation;
mod witness;

pub use action::Action;
pub(crate) use decomposition::{Decomposition, Isotypic, SHARED_ROWS};
pub use matrices::Tuple;
pub use representation::{Arrow, Representation};
pub use witness::Witness;
