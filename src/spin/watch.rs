//! The monitor of a form, if it has one.

use crate::monitor::{Cancelled, Monitor};

/// Reports to a monitor. Without one it does nothing, and never cancels.
#[derive(Clone, Copy)]
pub(crate) struct Watch<'a>(pub Option<&'a Monitor>);

impl Watch<'_> {
    /// Announces so many further steps.
    pub fn expect(self, steps: usize) {
        if let Some(monitor) = self.0 {
            monitor.expect(steps as u64);
        }
    }

    /// Counts so many steps as done, and tells whether the work may go on.
    #[inline]
    pub fn advance(self, steps: usize) -> Result<(), Cancelled> {
        self.0
            .map_or(Ok(()), |monitor| monitor.advance(steps as u64))
    }

    /// Whether the work may go on.
    #[inline]
    pub fn check(self) -> Result<(), Cancelled> {
        self.advance(0)
    }
}
