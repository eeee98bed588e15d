//! All integration tests. In one program, each algorithm is compiled only once for each field.

mod common;

mod algebra;
#[cfg(feature = "cli")]
mod cli;
mod congruence;
mod fields;
mod hierarchy;
mod io;
mod linalg;
mod spin;
mod structure;
mod tensor;
