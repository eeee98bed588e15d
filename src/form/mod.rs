//! Canonical forms: block forms, their direct sum, and the digest.

mod canonical;
mod compute;
mod digest;
mod memory;
mod method;
mod quiver;
mod rules;
mod searched;

pub use canonical::{Block, CanonicalForm, Summand};
pub use digest::{Digest, ParseDigestError};
pub use method::Method;
pub use quiver::{RepresentationBlock, RepresentationForm};
