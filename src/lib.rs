//! Canonical forms of matrix tuples over finite fields, under left-right equivalence
//! (Aₖ ↦ L·Aₖ·R⁻¹), under conjugation and under congruence (Aₖ ↦ P·Aₖ·Pᵀ).
//!
//! Two tuples are equivalent exactly when their forms are equal. Start with
//! [`Tuple::canonical_form`]: the [`CanonicalForm`] holds the change of basis, the indecomposable
//! [`Block`]s and the [`Digest`]. Everything is generic over a [`FiniteField`], and vectors are rows.
//!
//! ```
//! use tuplecanon::field::Prime;
//! use tuplecanon::{Action, Tuple, rand};
//!
//! let mut rng = rand::rng();
//! let a = Tuple::random(Prime::new(4093)?, 6, 8, 3, &mut rng);
//! let b = a.random_equivalent(Action::LeftRight, &mut rng)?;
//! let form = a.canonical_form(Action::LeftRight)?;
//! assert_eq!(form, b.canonical_form(Action::LeftRight)?);
//! assert_eq!(form.left() * &a[0], &form.tuple()[0] * form.right());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod algebra;
pub mod classify;
mod congruence;
mod error;
pub mod field;
mod form;
pub mod hierarchy;
#[cfg(all(feature = "cli", debug_assertions, not(test)))]
mod instances;
pub mod io;
mod kernel;
pub mod linalg;
mod monitor;
pub mod poly;
mod spin;
pub mod structure;
pub mod tensor;
mod tuple;

pub use error::Error;
pub use field::FiniteField;
pub use form::{
    Block, CanonicalForm, Digest, Method, ParseDigestError, RepresentationBlock,
    RepresentationForm, Summand,
};
pub use linalg::{Matrix, Subspace};
pub use monitor::{Cancelled, Monitor};
pub use num_bigint::BigUint;
pub use tuple::{Action, Arrow, Representation, Tuple, Witness};
pub use {ark_ff, ark_poly, num_traits, rand};

/// The manual's programs, run as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;

    #[doc = include_str!("../docs/guide.md")]
    struct Guide;

    #[doc = include_str!("../docs/library.md")]
    struct Library;

    #[doc = include_str!("../docs/fields.md")]
    struct Fields;

    #[doc = include_str!("../docs/tensors.md")]
    struct Tensors;

    #[doc = include_str!("../docs/keys.md")]
    struct Keys;

    #[doc = include_str!("../docs/formats.md")]
    struct Formats;

    #[doc = include_str!("../docs/classify.md")]
    struct Classify;

    #[doc = include_str!("../docs/algebras.md")]
    struct Algebras;

    #[doc = include_str!("../docs/paper.md")]
    struct Paper;

    #[doc = include_str!("../docs/structure.md")]
    struct Structure;

    #[doc = include_str!("../docs/congruence.md")]
    struct Congruence;
}
