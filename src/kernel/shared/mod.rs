//! The types that all kernels share.

pub(super) mod bits;
mod gather;
mod grid;
mod pivots;
mod scalars;
mod view;

pub(super) use gather::gather;
pub(crate) use grid::Grid;
pub(super) use pivots::sort_rows;
pub(crate) use pivots::{Pivot, Pivots, Places};
pub(crate) use scalars::{Scalars, Sign, Words};
pub(super) use view::{Rows, RowsMut, blocks};
