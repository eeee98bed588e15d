//! Finite fields: the [`FiniteField`] trait and its models.
//!
//! | model | fields |
//! | --- | --- |
//! | [`Gf2`] | GF(2) |
//! | [`Prime`] | a prime below 2⁶⁴, chosen at run time |
//! | [`BigPrime`] | a larger prime, chosen at run time |
//! | [`Ark`] | any field of ark-ff, such as [`Meds4093`], [`Meds2039`], [`Alteq`] or a tower of `Fp2` and `Fp3` |
//! | [`Extension`] | F\[x\]/(f) over any model F, and GF(pᵏ) by its Conway polynomial |

mod ark;
mod big_prime;
mod conway;
mod error;
mod extension;
mod gf2;
mod integers;
mod presets;
mod prime;
mod primitive;
mod traits;

pub use ark::Ark;
pub use big_prime::BigPrime;
pub use error::FieldError;
pub use extension::{Extension, ExtensionElement};
pub use gf2::Gf2;
pub(crate) use integers::{prime_divisors, prime_power};
pub use presets::{Alteq, Meds2039, Meds4093, Meds8191};
pub use prime::Prime;
pub(crate) use primitive::Logarithms;
pub use primitive::primitive_element;
pub use traits::FiniteField;
