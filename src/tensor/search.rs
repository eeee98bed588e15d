//! Three-sided equivalence, by a birthday search among the forms of marked tensors.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rayon::prelude::*;

use super::marking::Marking;
use super::{
    Difference, Equivalence, Estimate, Leg, MarkedForms, Outcome, Tensor3, TensorError, TensorForm,
};
use crate::Error;
use crate::field::FiniteField;

/// So many forms tell well enough what share of lines give one.
const PROBED_FORMS: usize = 64;
/// The search for them gives up after about this many field operations, or within `PROBES` lines.
const PROBING_WORK: u64 = 1 << 26;
const PROBES: Range<u64> = 1 << 4..1 << 12;
/// After this multiple of the expected samples, a collision is missed with probability about e⁻²⁸.
const MARGIN: f64 = 6.0;
/// The range of the default budget. The table takes up to about 100 bytes a sample.
const DEFAULT_BUDGET: Range<u64> = 1 << 10..1 << 22;
/// If more samples than this are expected, the largest default budget would succeed in under 1 %
/// of cases, and the default is the smallest.
const HOPELESS: f64 = (1 << 26) as f64;
/// The default budget covers trying every mark if there are at most this many.
const DEFAULT_EXHAUSTIVE: u64 = 1 << 17;

/// A search for an equivalence of two tensors under all three legs. It takes exponential time.
///
/// A *sample* is one random line in the first leg of each tensor, with the forms at its points of
/// corank 1 (see [`MarkedForms`]). Equivalent n×n×n tensors have a form in common after about
/// q^((n−2)/2) samples. For other shapes, and where the walk fails, as on all alternating forms,
/// a sample is a random basis of the shortest leg with its two-leg form; for a leg of dimension l
/// that takes about q^((l²−1)/2) samples.
///
/// If the budget covers all points or bases, they are tried at the end, and the answer is certain.
/// The search runs on rayon's threads, and its outcome does not depend on their number.
#[derive(Debug)]
pub struct Search<'a, F: FiniteField> {
    tensors: [&'a Tensor3<F>; 2],
    plan: Plan<F>,
    expected: f64,
    budget: u64,
    seed: u64,
}

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "a search has only one")]
enum Plan<F: FiniteField> {
    Known(Outcome<F>),
    /// With a form of one of the two tensors, and its side.
    Collide([Marking<F>; 2], usize, TensorForm<F>),
}

impl<'a, F: FiniteField> Search<'a, F> {
    /// Compares the cheap invariants, and estimates the work from a few samples.
    ///
    /// # Errors
    /// If the fields differ.
    pub fn new(a: &'a Tensor3<F>, b: &'a Tensor3<F>) -> Result<Self, TensorError> {
        if a.field() != b.field() {
            return Err(Error::MixedFields.into());
        }
        let tensors = [a, b];
        let (plan, expected) = match quick_outcome(tensors) {
            Some(outcome) => (Plan::Known(outcome), 0.0),
            None => plan(tensors),
        };
        let mut search = Self {
            tensors,
            plan,
            expected,
            budget: 0,
            seed: 0,
        };
        let samples = match expected < HOPELESS {
            true => search.ample_samples().min(DEFAULT_BUDGET.end),
            false => DEFAULT_BUDGET.start,
        };
        let marks = search.decisive_budget();
        search.budget = samples
            + marks
                .filter(|&count| count <= DEFAULT_EXHAUSTIVE)
                .unwrap_or(0);
        Ok(search)
    }

    /// Sets the most samples to take. The default is six times the expected number, from 2¹⁰ to
    /// 2²², but only 2¹⁰ if 2²⁶ or more are expected. The [decisive](Self::decisive_budget)
    /// budget is added to it if that is at most 2¹⁷.
    #[must_use]
    pub fn with_budget(self, samples: u64) -> Self {
        Self {
            budget: samples,
            ..self
        }
    }

    /// Sets the seed of the samples, which is 0 by default.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The most samples that the search takes.
    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// About how many samples equivalent tensors need. It is 0 if the answer is known already.
    pub fn expected_samples(&self) -> f64 {
        self.expected
    }

    /// About how long those samples take on one core.
    pub fn estimate(&self) -> Estimate {
        let [l, m, n] = self.tensors[0].dims().map(|dim| dim as f64);
        Estimate::new(self.expected * (4e-5 + 2e-8 * l * m * n * m.max(n)))
    }

    /// The least budget with which the answer is certain: the number of all points or bases.
    /// `None` if that is 2⁶⁴ or more.
    pub fn decisive_budget(&self) -> Option<u64> {
        let Plan::Collide([marking, _], ..) = &self.plan else {
            return Some(0);
        };
        let mut ranges = marking.numbers()?.into_iter();
        ranges.try_fold(0u64, |count, range| {
            count.checked_add(range.end - range.start)
        })
    }

    /// Runs the search.
    pub fn run(&self) -> Outcome<F> {
        self.run_with_progress(|_| {})
    }

    /// Runs the search, and reports now and then how many samples it has taken.
    pub fn run_with_progress(&self, mut progress: impl FnMut(u64)) -> Outcome<F> {
        let (markings, side, reference) = match &self.plan {
            Plan::Known(outcome) => return outcome.clone(),
            Plan::Collide(markings, side, reference) => (markings, *side, reference),
        };
        let marks = self.decisive_budget().filter(|&count| count <= self.budget);
        let samples = marks.map_or(self.budget, |count| {
            self.ample_samples().min(self.budget - count)
        });
        if let Some(equivalence) = self.collide(markings, samples, &mut progress) {
            return Outcome::Equivalent(equivalence);
        }
        let Some(numbers) = marks.and(markings[0].numbers()) else {
            return Outcome::Undecided;
        };
        let mut done = samples;
        for batch in numbers.into_iter().flat_map(batches) {
            done += batch.end - batch.start;
            let found = batch.into_par_iter().find_map_first(|number| {
                let form = markings[1 - side].numbered_form(number)?;
                verified(self.tensors, side, reference, &form)
            });
            progress(done);
            if let Some(equivalence) = found {
                return Outcome::Equivalent(equivalence);
            }
        }
        Outcome::Different(Difference::Exhausted)
    }

    fn ample_samples(&self) -> u64 {
        ((MARGIN * self.expected) as u64).max(DEFAULT_BUDGET.start)
    }

    /// The tables hold only a hash of each form and the number of its sample, which is taken
    /// again when two hashes meet.
    fn collide(
        &self,
        markings: &[Marking<F>; 2],
        samples: u64,
        progress: &mut impl FnMut(u64),
    ) -> Option<Equivalence<F>> {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let forms = |side: usize, number| sample(markings, side, self.seed, number);
        let hashes = |number| {
            let of = |side| {
                forms(side, number)
                    .into_iter()
                    .map(move |form| (side, form))
            };
            let both = of(0).chain(of(1));
            both.map(|(side, form)| (side, number, hasher.hash_one(form)))
                .collect::<Vec<_>>()
        };
        let mut tables = [HashMap::new(), HashMap::new()];
        for batch in batches(0..samples) {
            let found: Vec<_> = batch
                .clone()
                .into_par_iter()
                .flat_map_iter(hashes)
                .collect();
            progress(batch.end);
            for (side, number, hash) in found {
                tables[side].insert(hash, number);
                let Some(&partner) = tables[1 - side].get(&hash) else {
                    continue;
                };
                let others = forms(1 - side, partner);
                let equivalence = forms(side, number).iter().find_map(|form| {
                    others
                        .iter()
                        .find_map(|other| verified(self.tensors, side, form, other))
                });
                if equivalence.is_some() {
                    return equivalence;
                }
            }
        }
        None
    }
}

/// Consecutive parts of a range, which grow so that short searches stop early.
fn batches(range: Range<u64>) -> impl Iterator<Item = Range<u64>> {
    let mut start = range.start;
    std::iter::from_fn(move || {
        let length = ((start - range.start) / 8)
            .clamp(32, 1024)
            .min(range.end - start);
        start += length;
        (length > 0).then(|| start - length..start)
    })
}

/// The forms of one tensor in the sample with this number.
fn sample<F: FiniteField>(
    markings: &[Marking<F>; 2],
    side: usize,
    seed: u64,
    number: u64,
) -> Vec<TensorForm<F>> {
    // The odd multiplier keeps the streams of neighbouring seeds far apart.
    let stream = seed
        .wrapping_mul(0xd134_2543_de82_ef95)
        .wrapping_add(2 * number + side as u64);
    markings[side].sample(&mut Xoshiro256PlusPlus::seed_from_u64(stream))
}

/// The equivalence that equal forms give, if it multiplies out. `form` belongs to `side`.
fn verified<F: FiniteField>(
    [a, b]: [&Tensor3<F>; 2],
    side: usize,
    form: &TensorForm<F>,
    other: &TensorForm<F>,
) -> Option<Equivalence<F>> {
    let forms = [form, other];
    let legs = forms[side].equivalence_to(forms[1 - side])?.legs;
    Equivalence::new(legs)
        .ok()
        .filter(|equivalence| equivalence.apply(a).is_ok_and(|image| image == *b))
}

/// The answer, if dimensions or ranks differ or the bases of one leg correspond already.
fn quick_outcome<F: FiniteField>(tensors @ [a, b]: [&Tensor3<F>; 2]) -> Option<Outcome<F>> {
    if a.dims() != b.dims() {
        return Some(Outcome::Different(Difference::Dimensions(
            a.dims(),
            b.dims(),
        )));
    }
    Leg::ALL.into_iter().find_map(|leg| {
        let [r, s] = tensors.map(|tensor| tensor.permuted(leg.places()).generator().rank());
        if r != s {
            return Some(Outcome::Different(Difference::Rank(leg, r, s)));
        }
        verified(tensors, 0, &a.two_leg_form(leg), &b.two_leg_form(leg)).map(Outcome::Equivalent)
    })
}

/// The kind of mark that needs fewer samples, with that number.
fn plan<F: FiniteField>(tensors: [&Tensor3<F>; 2]) -> (Plan<F>, f64) {
    let dims = tensors[0].dims();
    let leg = Leg::ALL
        .into_iter()
        .min_by_key(|&leg| dims[leg as usize])
        .unwrap_or(Leg::First);
    let bases = tensors.map(|tensor| Marking::Basis(tensor.clone(), leg));
    let by_bases = bases[0].population().sqrt();
    if let [Ok(a), Ok(b)] = tensors.map(MarkedForms::new) {
        let points = [a, b].map(Marking::Point);
        // A share s of the N points has forms, and each line meets about one point.
        let (mut forms, share) = probe(&points, dims[0]);
        let by_points = (points[0].population() / share).sqrt();
        if let Some((side, form)) = forms.pop().filter(|_| by_points < by_bases) {
            return (Plan::Collide(points, side, form), by_points);
        }
    }
    (
        Plan::Collide(bases, 0, tensors[0].two_leg_form(leg)),
        by_bases,
    )
}

/// Some forms with their sides, and how many a line gives on average. Both tensors are probed: if
/// only one has forms they differ, and an exhaustive search shows that.
fn probe<F: FiniteField>(points: &[Marking<F>; 2], n: usize) -> (Vec<(usize, TensorForm<F>)>, f64) {
    let most = PROBING_WORK / (n as u64).saturating_pow(4).max(1);
    let (mut forms, mut lines) = (Vec::new(), 0);
    for batch in batches(0..most.clamp(PROBES.start, PROBES.end)) {
        lines = batch.end;
        forms.par_extend(batch.into_par_iter().flat_map_iter(|line| {
            let side = (line % 2) as usize;
            let found = sample(points, side, u64::MAX, line).into_iter();
            found.map(move |form| (side, form))
        }));
        if forms.len() >= PROBED_FORMS {
            break;
        }
    }
    let share = forms.len() as f64 / lines as f64;
    (forms, share)
}
