//! How large an input may be, in this process.

use std::sync::{LazyLock, PoisonError, RwLock};

use pyo3::prelude::*;
use tuplecanon::io::Limits;

use crate::failure::Result;

/// The default limit on memory is the command's.
#[path = "../../src/bin/tuplecanon/memory.rs"]
mod memory;

static LIMITS: LazyLock<RwLock<Limits>> = LazyLock::new(|| {
    let mut limits = Limits::default();
    limits.memory = memory::usable();
    RwLock::new(limits)
});

pub fn limits() -> Limits {
    *LIMITS.read().unwrap_or_else(PoisonError::into_inner)
}

/// Refuses a tuple of this length, rows and columns before its entries are copied, a word for each.
#[pyfunction]
pub fn check_shape(shape: [usize; 3]) -> Result<()> {
    let (limits, [length, rows, cols]) = (limits(), shape);
    limits.check(rows, cols, length)?;
    let bytes = shape
        .into_iter()
        .fold(16_u64, |bytes, n| bytes.saturating_mul(n as u64));
    Ok(limits.check_memory("converting the input", bytes)?)
}

/// Changes the limits above which work is refused, for this process, and returns the earlier ones.
///
/// They are the rows or columns of a matrix, the matrices and the entries of a tuple, and the
/// bytes of memory that one call may be expected to take.
#[pyfunction]
#[pyo3(signature = (*, dim=None, length=None, entries=None, memory=None))]
pub fn set_limits(
    dim: Option<usize>,
    length: Option<usize>,
    entries: Option<usize>,
    memory: Option<u64>,
) -> std::collections::BTreeMap<&'static str, u64> {
    let mut limits = LIMITS.write().unwrap_or_else(PoisonError::into_inner);
    let earlier = *limits;
    limits.dim = dim.unwrap_or(earlier.dim);
    limits.length = length.unwrap_or(earlier.length);
    limits.entries = entries.unwrap_or(earlier.entries);
    limits.memory = memory.unwrap_or(earlier.memory);
    [
        ("dim", earlier.dim as u64),
        ("length", earlier.length as u64),
        ("entries", earlier.entries as u64),
        ("memory", earlier.memory),
    ]
    .into()
}
