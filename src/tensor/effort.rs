//! The limit on exponential work, and the clock that enforces it.

use std::time::Instant;

use super::{Estimate, TensorError};
use crate::Monitor;

/// How long a search or a census may take, and who watches it. Neither changes a result.
///
/// ```
/// let mut effort = tuplecanon::tensor::Effort::default();
/// effort.max_seconds = 60.0;
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Effort {
    /// Work is refused as soon as it is expected to take longer than this, and stopped once it
    /// has. The default is an hour. Infinity lifts the limit.
    pub max_seconds: f64,
    /// Shows the progress, and can cancel the work.
    pub monitor: Monitor,
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            max_seconds: 3600.0,
            monitor: Monitor::new(),
        }
    }
}

/// A list of like jobs is judged by its pace after so many of them and so many seconds: many quick
/// jobs, or a few slow ones.
const SAMPLES: [(usize, f64); 2] = [(16, 1.0), (2, 20.0)];

/// The clock of one piece of work.
pub(super) struct Meter<'a> {
    effort: &'a Effort,
    start: Instant,
    /// Whether its steps count in the monitor. Those of the many forms in a census do not.
    reports: bool,
}

impl<'a> Meter<'a> {
    pub fn start(effort: &'a Effort) -> Self {
        Self {
            effort,
            start: Instant::now(),
            reports: true,
        }
    }

    /// The same clock, for a part of the work that reports no progress of its own.
    pub fn silent(&self) -> Self {
        Self {
            reports: false,
            ..*self
        }
    }

    pub fn expect(&self, steps: u64) {
        if self.reports {
            self.effort.monitor.expect(steps);
        }
    }

    /// Counts finished steps, and stops work that is cancelled or out of time.
    pub fn advance(&self, steps: u64) -> Result<(), TensorError> {
        (self.effort.monitor).advance(if self.reports { steps } else { 0 })?;
        self.allow(0.0)
    }

    /// Refuses further work of so many seconds if that passes the limit.
    pub fn allow(&self, seconds: f64) -> Result<(), TensorError> {
        let expected = self.start.elapsed().as_secs_f64() + seconds;
        match expected > self.effort.max_seconds {
            true => Err(TensorError::BeyondReach(Estimate::new(expected))),
            false => Ok(()),
        }
    }

    /// Refuses the jobs that are left of a list, if the pace of those `done` passes the limit.
    pub fn keep_pace(&self, since: Instant, done: usize, left: usize) -> Result<(), TensorError> {
        let spent = since.elapsed().as_secs_f64();
        match SAMPLES
            .iter()
            .any(|&(jobs, seconds)| done >= jobs && spent >= seconds)
        {
            true => self.allow(spent / done as f64 * left as f64),
            false => Ok(()),
        }
    }
}
