//! Polynomials in one variable: arithmetic, roots and factoring in every characteristic.
//!
//! ```
//! use tuplecanon::{field::Prime, poly::Polynomial};
//!
//! // x⁴ − 1 = (x + 1)(x + 6)(x² + 1) over GF(7).
//! let field = Prime::new(7)?;
//! let f = Polynomial::new(field, vec![6, 0, 0, 0, 1]);
//! assert_eq!(f.roots(), [1, 6]);
//! let factors: Vec<String> = f.factor().iter().map(|(g, _)| g.to_string()).collect();
//! assert_eq!(factors, ["x + 1", "x + 6", "x^2 + 1"]);
//! # Ok::<(), tuplecanon::field::FieldError>(())
//! ```

mod arithmetic;
mod ark;
mod ascending;
mod binary;
mod factor;
mod matrices;
mod operators;
mod polynomial;
mod residues;
mod roots;
mod scan;

pub use polynomial::Polynomial;
