//! Inputs and checks that the tests and benchmarks share.

pub mod checks;
pub mod fields;
pub mod gap;
pub mod groups;
pub mod modules;
pub mod orbits;
pub mod paper;
pub mod structured;
