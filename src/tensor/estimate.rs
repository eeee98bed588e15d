//! A rough time, for work that may be far beyond reach.

use std::fmt;

/// How long some work is expected to take. It prints in a unit that suits its size.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Estimate(f64);

// An estimate is never NaN.
impl Eq for Estimate {}

impl Estimate {
    pub(super) fn new(seconds: f64) -> Self {
        Self(if seconds.is_nan() {
            f64::INFINITY
        } else {
            seconds
        })
    }

    /// The time in seconds, which is infinite if it is too large for an `f64`.
    pub fn seconds(self) -> f64 {
        self.0
    }
}

impl std::ops::Add for Estimate {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const YEAR: f64 = 365.25 * 86400.0;
        let units = [
            (YEAR, "years"),
            (86400.0, "days"),
            (3600.0, "hours"),
            (60.0, "minutes"),
            (1.0, "seconds"),
            (1e-3, "milliseconds"),
        ];
        match units.iter().find(|(unit, _)| self.0 >= 2.0 * unit) {
            _ if self.0.is_infinite() => f.write_str("more than 10^300 years"),
            _ if self.0 >= 1e4 * YEAR => write!(f, "about 10^{:.0} years", (self.0 / YEAR).log10()),
            Some((unit, name)) => write!(f, "about {:.0} {name}", self.0 / unit),
            None => f.write_str("about a millisecond"),
        }
    }
}
