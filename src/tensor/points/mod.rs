//! The geometry of a tensor's points: their slices, ranks and kernels, and colours made of these.
//!
//! A *point* is a nonzero vector of one leg, up to scalars. Its *slice* is the matrix that is left
//! when it is put into that leg. A *colour* is a hash of invariants: an equivalence takes a point
//! to one of the same colour. Points that hash alike by chance cost time, and never correctness.

mod colours;
mod echelon;
mod hash;
mod pairs;
mod pool;
mod scan;
mod vectors;
mod views;

pub(super) use colours::kernel_colour;
pub(super) use echelon::Echelon;
pub(super) use hash::mix;
pub(super) use pairs::Pairs;
pub(super) use pool::Pool;
pub(super) use scan::{point_codes, scan_seconds};
pub(super) use vectors::{Bits, Elements, Rows, Vectors};
pub(super) use views::{View, Views};
