//! The form under congruence, the isometry group, and invariant forms.

mod counts;
mod even;
mod golden;
mod group;
mod inputs;
mod invariant_forms;
mod known;
mod properties;
