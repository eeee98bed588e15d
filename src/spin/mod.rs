//! The spin engine: it decomposes a representation of a quiver one relation at a time.
//!
//! `docs/form.md` defines every step, and `docs/engine.md` explains and proves it. The one rule is
//! that each decision depends on the isomorphism class of the input alone. Bases inside a subspace
//! are chosen freely, and no decision looks at them.
//!
//! | files | job |
//! | --- | --- |
//! | `run`, `relation`, `join` | the decisions: the main loop, one relation, one join |
//! | `state`, `moves` | the state of a run, and start, fill, cut, merge and dissolve |
//! | `flag`, `component`, `slot`, `scalars` | the parts of the state |
//! | `rebase`, `frame`, `arrows`, `substitution`, `sieve`, `staircase` | the arithmetic, gathered into matrix products |
//! | `harvest` | the result |

mod arrows;
mod component;
mod flag;
mod frame;
mod harvest;
mod join;
mod moves;
mod rebase;
mod relation;
mod run;
mod scalars;
mod sieve;
mod slot;
mod staircase;
mod state;
mod stream;
mod substitution;
#[cfg(test)]
mod tests;
mod watch;

pub(crate) use harvest::SpunBlock;
pub(crate) use join::CANDIDATES;
pub(crate) use run::Finish;
pub(crate) use state::Engine;
pub(crate) use stream::Stream;
pub(crate) use watch::Watch;
