//! Algebras of matrices: bases, centres, radicals and simple components.
//!
//! Every result is *canonical*: conjugating the generators by P conjugates each returned matrix by
//! P. Random choices are made inside, and change only the time.
//!
//! ```
//! use tuplecanon::{Matrix, algebra::MatrixAlgebra, field::Gf2};
//!
//! // These two generate the upper triangular 2×2 matrices.
//! let a = Matrix::from_indices(Gf2, &[[1, 0], [0, 0]])?;
//! let b = Matrix::from_indices(Gf2, &[[0, 1], [0, 0]])?;
//! let algebra = MatrixAlgebra::generated_by(&Gf2, 2, &[a, b.clone()])?;
//! assert_eq!(algebra.dim(), 3);
//! assert_eq!(algebra.radical(), [b]);
//! assert_eq!(algebra.components().len(), 2);
//! # Ok::<(), tuplecanon::Error>(())
//! ```

mod conjugation;
mod enveloping;
mod full_matrix;
mod isomorphism;
mod meataxe;
mod module;
mod multilinear;
mod sampler;
mod subfield;
mod submodules;
mod wedderburn;

pub use enveloping::MatrixAlgebra;
pub use isomorphism::MatrixIsomorphism;
pub(crate) use module::Module;
pub(crate) use sampler::Sampler;
pub use wedderburn::SimpleComponent;
