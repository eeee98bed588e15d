//! What a module, a tuple or a representation of a quiver is made of: Hom, End and Aut, composition
//! factors, socle and radical series, invariant forms, and the classical invariants of one matrix or a pencil.
//!
//! The functions are methods of [`Tuple`](crate::Tuple), [`Representation`](crate::Representation),
//! [`CanonicalForm`](crate::CanonicalForm) and [`Matrix`](crate::Matrix). This module holds the
//! types of their results.
//!
//! ```
//! use tuplecanon::{Action, Matrix, Tuple, field::Gf2};
//!
//! // The regular module of the group of order 2 is a trivial module on top of another.
//! let module = Tuple::new(vec![Matrix::from_indices(Gf2, &[[0, 1], [1, 0]])?])?;
//! assert_eq!(module.hom(&module, Action::Conjugation)?.dim(), 2);
//! assert_eq!(module.composition_factors()?[0].multiplicity(), 2);
//! assert_eq!(module.radical_series()?.layers(), [1, 1]);
//! assert_eq!(module.canonical_form(Action::Conjugation)?.orbit_size(), 3u8.into());
//! # Ok::<(), tuplecanon::Error>(())
//! ```

mod automorphisms;
mod classical;
mod factored;
mod factors;
mod frobenius;
mod hom;
mod invariant_forms;
mod isometries;
mod morphism;
mod order;
mod series;
mod spinning;
mod units;

pub use automorphisms::AutomorphismGroup;
pub use classical::ClassicalBlock;
pub use factored::FactoredOrder;
pub use factors::CompositionFactor;
pub use frobenius::FrobeniusForm;
pub use hom::Hom;
pub use invariant_forms::InvariantForms;
pub use morphism::Morphism;
pub use series::Series;
pub(crate) use units::{cyclic_generators, graded_radical, prime_basis};

pub use crate::congruence::{IsometryFactor, IsometryType};
