//! Timing, and the checks that go with it.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;
use tuplecanon::{Action, CanonicalForm, FiniteField, Tuple};

use crate::Result;
use crate::peers::Peers;

/// The settings of one run.
pub struct Bench {
    pub budget: Duration,
    pub peers: Option<Peers>,
}

impl Bench {
    pub fn new(budget: Duration, ours_only: bool) -> Result<Self> {
        let peers = (!ours_only).then(|| Peers::find(budget)).transpose()?;
        Ok(Self { budget, peers })
    }

    /// The least processor time of a call, in seconds, among those that fit the budget. The peers'
    /// programs follow the same rule.
    pub fn time<R>(&self, mut work: impl FnMut() -> R) -> (f64, R) {
        let (first, mut best) = (Instant::now(), f64::INFINITY);
        loop {
            let start = ProcessTime::now();
            let result = black_box(work());
            best = best.min(start.elapsed().as_secs_f64());
            if first.elapsed() >= self.budget {
                return (best, result);
            }
        }
    }

    /// The mean time of a form in each of two sets. The sets take turns, so that a slow spell of
    /// the machine does not fall on one alone.
    pub fn forms_in_turn<F: FiniteField>(
        &self,
        sets: &[Vec<Tuple<F>>; 2],
        action: Action,
    ) -> [f64; 2] {
        let (first, mut best) = (Instant::now(), [f64::INFINITY; 2]);
        loop {
            for (best, tuples) in best.iter_mut().zip(sets) {
                let start = ProcessTime::now();
                compute_forms(tuples, action);
                *best = best.min(start.elapsed().as_secs_f64() / tuples.len() as f64);
            }
            if first.elapsed() >= 2 * self.budget {
                return best;
            }
        }
    }

    /// The mean time of a form with its witness, and the forms. Each is checked.
    pub fn forms<F: FiniteField>(
        &self,
        tuples: &[Tuple<F>],
        action: Action,
    ) -> Result<(f64, Vec<CanonicalForm<F>>)> {
        let (seconds, ()) = self.time(|| compute_forms(tuples, action));
        let forms = tuples.iter().map(|tuple| checked_form(tuple, action));
        Ok((seconds / tuples.len() as f64, forms.collect::<Result<_>>()?))
    }
}

/// The work that is timed.
fn compute_forms<F: FiniteField>(tuples: &[Tuple<F>], action: Action) {
    for tuple in tuples {
        let _ = black_box(black_box(tuple).canonical_form(action));
    }
}

pub fn checked_form<F: FiniteField>(tuple: &Tuple<F>, action: Action) -> Result<CanonicalForm<F>> {
    let form = tuple.canonical_form(action)?;
    ensure(
        form.witness().verify(action, tuple, form.tuple()),
        "the witness of a form is wrong",
    )?;
    Ok(form)
}

pub fn ensure(condition: bool, failure: &str) -> Result<()> {
    if condition {
        Ok(())
    } else {
        Err(failure.into())
    }
}

/// The value of a key in one of Linux's files of `key: value` lines.
pub fn system_value(file: &str, key: &str) -> Option<String> {
    let text = std::fs::read_to_string(file).ok()?;
    let mut pairs = text.lines().filter_map(|line| line.split_once(':'));
    pairs.find_map(|(name, value)| (name.trim() == key).then(|| value.trim().to_owned()))
}
