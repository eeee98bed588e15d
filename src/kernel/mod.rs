//! The arithmetic of every field, on words: elements, polynomials, products and elimination.
//!
//! Nothing here is generic over a model of a field, so it is compiled once. Each part uses only
//! those above it.
//!
//! | part | holds |
//! | --- | --- |
//! | `shared` | packed rows, views of them, pivots, and the trait for single elements |
//! | `simd` | the instruction sets, and the loops that are written once for all of them |
//! | `prime` | GF(p) for p < 2⁶⁴ |
//! | `tabulated` | small extensions, by tables of logarithms |
//! | `wide` | large primes and large binary fields, on a fixed number of words |
//! | `dispatch` | [`Kernel`], which sends each operation to one of those three |
//! | `tower` | any other extension, on the kernel of its base |
//! | `choice` | which kernel a field gets |

#![allow(unsafe_code, reason = "vector instructions chosen at run time")]

mod choice;
mod dispatch;
mod prime;
mod shared;
mod simd;
mod tabulated;
mod tower;
mod wide;

pub(crate) use choice::tabulate;
pub use dispatch::Kernel;
pub(crate) use dispatch::{Multiplier, OwnedKernel};
pub(crate) use prime::Modulus;
pub(crate) use shared::{Grid, Pivots, Places, Scalars, Sign, Words};
pub(crate) use simd::vectorized;
pub use simd::{InstructionSetError, instruction_set};
pub(crate) use tabulated::Tables;
pub(crate) use wide::Operation;
