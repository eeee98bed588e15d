//! The canonical form of a tensor, by individualisation and refinement.
//!
//! The search *chooses* vectors one by one, each from a set that every equivalence respects, until
//! they determine bases of all three legs. The choices make a tree, and each leaf has the tensor in
//! its bases. The form is that of the least leaf. Two leaves with the same tensor give an
//! automorphism, which spares the search other branches. `docs/tensor-form.md` defines it all.

mod canonical;
mod colouring;
mod concise;
mod node;
mod orbits;
mod problem;
mod settle;
mod tree;
mod tuple;

pub use canonical::CanonicalTensor;
pub(super) use canonical::form_seconds;
pub(super) use concise::radical;
