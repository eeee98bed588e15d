//! Why data makes no tensor, or tensors do not fit.

use num_bigint::BigUint;

use super::Estimate;
use crate::Cancelled;

/// Why data makes no tensor, or tensors do not fit.
///
/// Places are counted from 0 in the fields, and from 1 in the messages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum TensorError {
    /// A matrix does not fit.
    #[error(transparent)]
    Matrix(#[from] crate::Error),

    /// A tensor has other dimensions than its equivalence.
    #[error("the tensor is {}, but must be {}", times(found), times(expected))]
    #[non_exhaustive]
    Dimensions {
        expected: [usize; 3],
        found: [usize; 3],
    },

    /// A list has the wrong length.
    #[error("{what} has {found} entries, but must have {expected}")]
    #[non_exhaustive]
    Length {
        what: &'static str,
        expected: usize,
        found: usize,
    },

    /// The three dimensions must be equal.
    #[error("the tensor is {}, but must be n×n×n", times(.0))]
    NotCubic([usize; 3]),

    /// Legs that a symmetry ties together have different dimensions.
    #[error(
        "the tensor is {}, but the symmetry {symmetry} needs {needed}",
        times(found)
    )]
    #[non_exhaustive]
    Untied {
        symmetry: &'static str,
        needed: &'static str,
        found: [usize; 3],
    },

    /// The work is expected to take this long, which is more than the [`Effort`](super::Effort) allows.
    #[error("the work is beyond reach: it would take {0}, or more")]
    BeyondReach(Estimate),

    /// The search would have to hold too many vectors, whatever the limit on time.
    #[error("the work is beyond reach: the search would have to hold too many vectors in memory")]
    TooManyPoints,

    /// The work was cancelled.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),

    /// The options of a census contradict each other.
    #[error("{0}")]
    Census(&'static str),

    /// An entry is not what the entries with i < j < k make it in an alternating form.
    #[error(
        "the tensor is not alternating: entry ({}, {}, {}) is {found}, but must be {expected}",
        place[0] + 1, place[1] + 1, place[2] + 1
    )]
    #[non_exhaustive]
    NotAlternating {
        place: [usize; 3],
        expected: BigUint,
        found: BigUint,
    },

    /// A buffer is too short or too long for its layout.
    #[error(
        "the buffer is too {}: it has {found} bytes, and the layout takes {expected}",
        if found < expected { "short" } else { "long" }
    )]
    #[non_exhaustive]
    BufferLength { expected: usize, found: usize },

    /// A packed entry names no element.
    #[error("the entry at byte offset {offset} is {value}, which is not below q = {order}")]
    #[non_exhaustive]
    EntryOutsideField {
        offset: usize,
        value: u64,
        order: u64,
    },

    /// The bits after the last entry are not zero.
    #[error("the byte at offset {offset} has bits set after the last entry")]
    #[non_exhaustive]
    Padding { offset: usize },

    /// The field is too large for the layout.
    #[error("the layout holds entries of up to {bits} bits, which is too few for GF({order})")]
    #[non_exhaustive]
    FieldTooLarge { order: BigUint, bits: u32 },

    /// No buffer can hold that many entries.
    #[error("a tensor of {} entries is too large", times(.0))]
    TooLarge([usize; 3]),

    /// The scheme has no public keys of this shape.
    #[error("the tensors of such a key are {needed}, not {}", times(found))]
    #[non_exhaustive]
    KeyShape {
        needed: &'static str,
        found: [usize; 3],
    },

    /// A buffer has the length of no ALTEQ public key.
    #[error(
        "the buffer is too short or too long: it has {found} bytes, and a key has forms of {form} bytes, then a seed of 16, 24, 32, 48 or 64"
    )]
    #[non_exhaustive]
    KeyLength { form: usize, found: usize },
}

pub(super) fn times([l, m, n]: &[usize; 3]) -> String {
    format!("{l}×{m}×{n}")
}

pub(super) fn check_length(
    what: &'static str,
    expected: usize,
    found: usize,
) -> Result<(), TensorError> {
    if expected != found {
        return Err(TensorError::Length {
            what,
            expected,
            found,
        });
    }
    Ok(())
}
