//! Digests of many tuples, with a cache for tiny ones.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

use super::sketch::Sketch;
use crate::field::FiniteField;
use crate::tensor::Effort;
use crate::{Action, CanonicalForm, Digest, Error, Method, Tuple};

/// The cache has so many parts, so that threads seldom wait for each other.
const PARTS: usize = 64;
/// The most sketches in a part. Together they take about 8 MB.
const MOST_SKETCHES: usize = 7 << 8;

/// Boxed, since a batch holds one for each tuple and nearly all are `None`.
type WantedForm<F> = Option<Box<CanonicalForm<F>>>;

/// The alignment keeps the locks of two parts out of one cache line.
#[derive(Debug, Default)]
#[repr(align(128))]
struct Part(Mutex<HashMap<(Sketch, Action), Digest>>);

/// Computes digests by one method, for any number of threads.
#[derive(Debug)]
pub struct Digests {
    method: Method,
    effort: Effort,
    parts: Vec<Part>,
}

impl Digests {
    /// With an empty cache.
    pub fn new(method: Method) -> Self {
        Self {
            method,
            effort: Effort::default(),
            parts: (0..PARTS).map(|_| Part::default()).collect(),
        }
    }

    /// The same, with this limit on each search.
    #[must_use]
    pub fn within(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// The scheme and the digest of a tuple, and its form if the digest is wanted.
    ///
    /// # Errors
    /// If the tuple has no form under the action.
    pub fn of<F: FiniteField>(
        &self,
        tuple: &Tuple<F>,
        action: Action,
        is_wanted: &dyn Fn(&Digest) -> bool,
    ) -> Result<(&'static str, Digest, WantedForm<F>), Error> {
        let cache = |sketch: Sketch| {
            let part = &self.parts[sketch.scatter() % PARTS];
            part.0.lock().unwrap_or_else(PoisonError::into_inner)
        };
        let key = Sketch::of(tuple, action).map(|sketch| (sketch, action));
        let known = key.and_then(|key| cache(key.0).get(&key).copied());
        if let Some(digest) = known.filter(|digest| !is_wanted(digest)) {
            // Only actions whose scheme is the method's have sketches.
            return Ok((self.method.scheme(), digest, None));
        }
        // Only a search looks at the effort, whose monitor all threads would otherwise write to.
        let form = match action {
            Action::Congruence => tuple.canonical_form_within(action, self.method, &self.effort)?,
            _ => tuple.canonical_form_with(action, self.method)?,
        };
        let digest = form.digest();
        if let Some(key) = key {
            let mut cache = cache(key.0);
            if cache.len() == MOST_SKETCHES {
                cache.clear();
            }
            cache.insert(key, digest);
        }
        Ok((
            form.scheme(),
            digest,
            is_wanted(&digest).then(|| Box::new(form)),
        ))
    }
}
