//! The default engine and the form that it defines.

mod classical;
mod counts;
mod errors;
mod golden;
mod groups;
mod models;
mod monitor;
mod properties;
mod quivers;
