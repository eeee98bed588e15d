//! Watching long work from another thread, and cancelling it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// A handle on long work, which shows its progress and can cancel it.
///
/// Clones are handles on the same work: give one to the computation, and keep another on a second
/// thread. Cancelled work returns [`Cancelled`], and never a partial result.
///
/// ```
/// let monitor = tuplecanon::Monitor::new();
/// monitor.clone().cancel();
/// assert!(monitor.is_cancelled());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<State>);

#[derive(Debug, Default)]
struct State {
    cancelled: AtomicBool,
    done: AtomicU64,
    expected: AtomicU64,
}

/// The work was cancelled through its [`Monitor`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was cancelled")]
#[non_exhaustive]
pub struct Cancelled;

impl Monitor {
    /// A monitor of work that has not begun.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks the work to stop. This cannot be taken back.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// The steps that are done, and the steps that are expected in all. What a step is depends on
    /// the work. The second number is 0 while it is unknown, and may grow.
    pub fn progress(&self) -> (u64, u64) {
        (self.0.done.load(Relaxed), self.0.expected.load(Relaxed))
    }

    /// Announces so many further steps.
    pub(crate) fn expect(&self, steps: u64) {
        let more = |expected: u64| Some(expected.saturating_add(steps));
        let _ = self.0.expected.fetch_update(Relaxed, Relaxed, more);
    }

    /// Counts so many steps as done, and tells whether the work may go on.
    pub(crate) fn advance(&self, steps: u64) -> Result<(), Cancelled> {
        if steps > 0 {
            self.0.done.fetch_add(steps, Relaxed);
        }
        match self.is_cancelled() {
            true => Err(Cancelled),
            false => Ok(()),
        }
    }
}
