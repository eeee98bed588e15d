//! 3-tensors under all three legs: canonical forms, groups and censuses, and the keys of the
//! signature schemes MEDS and ALTEQ.
//!
//! With one leg held fixed, equivalence is polynomial: see [`Tensor3::two_leg_form`]. With all
//! three legs moving it is not known to be. [`Tensor3::canonical_form`] takes about qⁿ⁻¹ ranks for a
//! leg of dimension n, under any [`Symmetry`], and a [`Census`] lists all orbits of a small shape.
//! [`Search`] finds an equivalence by collisions, which is faster over larger fields. Nothing here
//! attacks the schemes at their real parameters.
//!
//! ```
//! use tuplecanon::field::Prime;
//! use tuplecanon::rand::{SeedableRng, rngs::StdRng};
//! use tuplecanon::tensor::{Symmetry, Tensor3};
//!
//! let (field, rng) = (Prime::new(3)?, &mut StdRng::seed_from_u64(1));
//! let a = Tensor3::random(field, [6, 6, 6], rng);
//! let b = a.random_equivalent(Symmetry::Free, rng)?;
//! let (from, to) = (a.canonical_form(Symmetry::Free)?, b.canonical_form(Symmetry::Free)?);
//! assert_eq!(from.equivalence_to(&to).unwrap().apply(&a)?, b);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod census;
mod effort;
mod equivalence;
mod error;
mod estimate;
mod form;
mod marked;
mod marking;
mod outcome;
mod packed;
mod parameters;
mod points;
mod schemes;
mod search;
mod symmetry;
mod tensor3;

pub use census::{Census, Only, Tally};
pub use effort::Effort;
pub use equivalence::{Equivalence, TensorForm};
pub use error::TensorError;
pub use estimate::Estimate;
pub use form::CanonicalTensor;
pub use marked::{MarkedForms, WalkFailure};
pub use outcome::{Difference, Outcome};
pub use packed::{KeyError, KeyReader};
pub use parameters::Parameters;
pub use search::Search;
pub use symmetry::Symmetry;
pub use tensor3::{Leg, Tensor3};
