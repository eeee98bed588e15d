//! Matrices and subspaces. Vectors are rows, so `a * b` is a, then b.

mod arithmetic;
mod characteristic;
mod echelon;
mod fitting;
mod kronecker;
mod matrix;
mod operators;
mod partial;
mod rearrange;
mod span;
mod square;
mod subspace;
#[cfg(test)]
mod tests;

pub use crate::kernel::{InstructionSetError, instruction_set};
pub(crate) use fitting::NilpotentPart;
pub(crate) use kronecker::checked_shape;
pub use matrix::Matrix;
pub(crate) use operators::{owned_operators, ring_operators};
pub(crate) use span::Span;
pub use subspace::Subspace;
