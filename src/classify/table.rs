//! The table that counts classes.

use std::collections::HashMap;

use super::{Class, Member, StoredForm};
use crate::Digest;

/// Counts digests of one scheme. Its memory grows with the classes, not with the tuples.
#[derive(Clone, Debug)]
pub struct ClassTable<R = Option<StoredForm>> {
    /// The place of each class in the list, which keeps the hash table small.
    places: HashMap<Digest, usize>,
    classes: Vec<Class<R>>,
}

/// A digest belongs to another scheme than the table's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "its scheme is {found}, but that of the earlier records is {expected}, and a table holds one scheme: classify them apart"
)]
pub struct MixedSchemes {
    expected: String,
    found: &'static str,
}

impl<R> Default for ClassTable<R> {
    /// An empty table, which takes the scheme of its first digest.
    fn default() -> Self {
        Self {
            places: HashMap::new(),
            classes: Vec::new(),
        }
    }
}

impl<R> ClassTable<R> {
    /// Whether the class has been counted before.
    pub fn contains(&self, digest: &Digest) -> bool {
        self.places.contains_key(digest)
    }

    /// Counts one tuple. If its class is new, `first` describes it and gives the representative.
    ///
    /// # Errors
    /// If the table holds another scheme.
    pub fn add(
        &mut self,
        scheme: &'static str,
        digest: Digest,
        first: impl FnOnce() -> (Member, R),
    ) -> Result<(), MixedSchemes> {
        if let Some(class) = self.classes.first().filter(|class| class.scheme != scheme) {
            return Err(MixedSchemes {
                expected: class.scheme().to_owned(),
                found: scheme,
            });
        }
        let place = *self.places.entry(digest).or_insert_with(|| {
            let (first, representative) = first();
            self.classes.push(Class {
                digest,
                count: 0,
                first,
                scheme: scheme.into(),
                representative,
            });
            self.classes.len() - 1
        });
        self.classes[place].count += 1;
        Ok(())
    }

    /// The classes, sorted by digest.
    pub fn into_classes(mut self) -> Vec<Class<R>> {
        self.classes.sort_unstable_by_key(Class::digest);
        self.classes
    }
}
