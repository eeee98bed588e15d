//! Vector instructions.
//!
//! Each instruction set implements the traits in `vector`, and `isa` picks one at run time. The
//! loops (`lanes`, `tiles`, `combinations`) and the arithmetic of each field are written once, over those traits.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
pub(super) mod combinations;
pub(super) mod isa;
pub(super) mod lanes;
mod maps;
#[cfg(target_arch = "aarch64")]
pub(super) mod neon;
pub(super) mod portable;
pub(super) mod tiles;
mod vector;

pub(crate) use isa::vectorized;
pub use isa::{InstructionSetError, instruction_set};
pub(super) use isa::{apart, has_byte_dots, with_carryless, with_narrow_vector, with_vector};
pub(super) use maps::ByteMaps;
pub(super) use vector::{Carryless, Simd, Vector};
