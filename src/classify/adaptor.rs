//! Classifies the tuples of an iterator on all cores.

use rayon::prelude::*;

use super::{Class, ClassTable, Digests, Member};
use crate::field::FiniteField;
use crate::{Action, CanonicalForm, Error, Method, Tuple};

/// A batch is full at so many tuples for each thread, or at fewer with this many entries.
const BATCH_TUPLES: usize = 1024;
const BATCH_ENTRIES: usize = 1 << 20;

/// A tuple on which the action is not defined.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("tuple {number}: {cause}")]
#[non_exhaustive]
pub struct ClassifyError {
    /// Its place in the input, from 1.
    pub number: u64,
    /// What is wrong with it.
    pub cause: Error,
}

/// Adds [`classify`](Self::classify) to every iterator of tuples.
pub trait Classify<F: FiniteField>: Iterator<Item = Tuple<F>> + Sized {
    /// The classes, sorted by digest, each with the form of its first member.
    ///
    /// It costs at most one form for each tuple, on rayon's threads, whose number has no effect on the
    /// result. Memory holds the classes and one batch of tuples.
    ///
    /// # Errors
    /// At the first tuple that has no form under the action, or whose form has another scheme than
    /// the earlier ones.
    fn classify(
        self,
        action: Action,
        method: Method,
    ) -> Result<Vec<Class<CanonicalForm<F>>>, ClassifyError> {
        let (mut tuples, mut table, mut number) = (self.fuse(), ClassTable::default(), 0);
        let digests = Digests::new(method);
        loop {
            let batch = next_batch(&mut tuples);
            if batch.is_empty() {
                return Ok(table.into_classes());
            }
            let sort = |tuple| digests.of(&tuple, action, &|digest| !table.contains(digest));
            let results: Vec<Result<_, Error>> = batch.into_par_iter().map(sort).collect();
            for result in results {
                number += 1;
                let (scheme, digest, form) =
                    result.map_err(|cause| ClassifyError { number, cause })?;
                let first = || {
                    (
                        Member::Number(number),
                        *form.expect("the form of a new class is kept"),
                    )
                };
                // Under one action and method, only the field can change the scheme.
                let cause = Error::MixedFields;
                table
                    .add(scheme, digest, first)
                    .map_err(|_| ClassifyError { number, cause })?;
            }
        }
    }
}

impl<F: FiniteField, I: Iterator<Item = Tuple<F>>> Classify<F> for I {}

fn next_batch<F: FiniteField>(tuples: &mut impl Iterator<Item = Tuple<F>>) -> Vec<Tuple<F>> {
    let threads = rayon::current_num_threads();
    let (mut batch, mut entries) = (Vec::new(), 0);
    for tuple in tuples.take(threads * BATCH_TUPLES) {
        entries += tuple.rows() * tuple.cols() * tuple.length();
        batch.push(tuple);
        if entries >= threads * BATCH_ENTRIES && batch.len() >= threads {
            break;
        }
    }
    batch
}
