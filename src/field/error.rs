//! Why a field could not be made.

use num_bigint::BigUint;

/// The longest order that is tested for being a prime power. The test is cubic in the length.
pub(super) const MAX_ORDER_BITS: u64 = 4096;

/// Why a field could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum FieldError {
    /// The characteristic is not a prime.
    #[error("{0} is not a prime")]
    NotPrime(BigUint),

    /// The order is not a power of a prime.
    #[error("no field has {0} elements: that is not a prime power")]
    NotPrimePower(BigUint),

    /// The order is too long to test.
    #[error("the order of the field has {bits} bits, and the limit is {MAX_ORDER_BITS}")]
    #[non_exhaustive]
    TooLarge { bits: u64 },

    /// An extension needs a degree of at least 1.
    #[error("an extension needs a modulus of degree at least 1")]
    ConstantModulus,

    /// The modulus of an extension has a proper factor.
    #[error("the modulus {modulus} is reducible: it has the factor {factor}")]
    #[non_exhaustive]
    ReducibleModulus { modulus: String, factor: String },

    /// The Conway polynomial is not known.
    #[error("the Conway polynomial of GF({characteristic}^{degree}) is not known: give a modulus")]
    #[non_exhaustive]
    NeedsModulus {
        characteristic: BigUint,
        degree: usize,
    },

    /// An ark-ff type is not the field that it claims to be.
    #[error("the ark-ff field {name} is broken: {fault}")]
    #[non_exhaustive]
    BrokenArithmetic { name: &'static str, fault: String },
}
