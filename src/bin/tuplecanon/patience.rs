//! The limit on the one exponential computation on tuples: congruence in characteristic 2.

use tuplecanon::tensor::Effort;
use tuplecanon::{Action, CanonicalForm, Error, FiniteField, Monitor, Tuple};

use crate::context::Context;
use crate::failure::{Failure, Result};

/// The progress bar follows a form from so many rows on, and a search from so many vectors on, in
/// bits. Following takes a thread.
const WATCHED_ROWS: usize = 500;
const WATCHED_BITS: usize = 14;

#[derive(clap::Args, Clone, Copy)]
pub struct Patience {
    /// Refuse a search for congruence in characteristic 2 that is expected to take longer; inf lifts
    /// the limit
    #[arg(long, value_name = "S", default_value_t = Effort::default().max_seconds, value_parser = seconds)]
    max_seconds: f64,
}

pub fn seconds(text: &str) -> std::result::Result<f64, &'static str> {
    let number = text.parse().ok().filter(|&seconds| seconds > 0.0);
    number.ok_or("give a positive number of seconds, or inf")
}

pub fn effort(max_seconds: f64, monitor: &Monitor) -> Effort {
    let mut effort = Effort::default();
    (effort.max_seconds, effort.monitor) = (max_seconds, monitor.clone());
    effort
}

/// The message for work that is beyond the limit.
pub fn beyond_reach(error: impl std::fmt::Display) -> String {
    format!("{error}: raise --max-seconds to allow that")
}

impl Patience {
    pub fn effort(self, monitor: &Monitor) -> Effort {
        effort(self.max_seconds, monitor)
    }

    /// The form within this limit, with a progress bar if it can take long.
    pub fn form<F: FiniteField>(
        self,
        context: &Context,
        tuple: &Tuple<F>,
        action: Action,
    ) -> Result<CanonicalForm<F>> {
        let work = |monitor: &Monitor| {
            tuple.canonical_form_within(action, context.options.method, &self.effort(monitor))
        };
        let field = tuple.field();
        let is_long_search = action == Action::Congruence
            && !field.characteristic().bit(0)
            && tuple.rows() * field.degree() >= WATCHED_BITS;
        match is_long_search || tuple.rows() >= WATCHED_ROWS {
            true => context.progress.follow(work),
            false => work(&Monitor::new()),
        }
        .map_err(with_remedy)
    }
}

/// The error, with the flag that lifts it if there is one.
pub fn with_remedy(error: Error) -> Failure {
    match error {
        Error::BeyondReach { .. } => Failure::Record(beyond_reach(error)),
        _ => error.into(),
    }
}
