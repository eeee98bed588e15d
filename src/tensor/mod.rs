//! 3-tensors, as in the signature schemes MEDS and ALTEQ.
//!
//! With one leg held fixed, equivalence is polynomial: see [`Tensor3::two_leg_form`]. With all
//! three legs free it is not known to be, and [`Search`] solves toy sizes only. Nothing here
//! attacks the schemes at their real parameters.
//!
//! ```
//! use tuplecanon::field::Prime;
//! use tuplecanon::rand::{SeedableRng, rngs::StdRng};
//! use tuplecanon::tensor::{Equivalence, Outcome, Search, Tensor3};
//!
//! let (field, rng) = (Prime::new(13)?, &mut StdRng::seed_from_u64(1));
//! let a = Tensor3::random(field, [5, 5, 5], rng);
//! let b = Equivalence::random(field, a.dims(), rng).apply(&a)?;
//! let Outcome::Equivalent(witness) = Search::new(&a, &b)?.run() else { panic!() };
//! assert_eq!(witness.apply(&a)?, b);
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
