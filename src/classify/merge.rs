//! Adds up sorted class tables as a stream.

use std::collections::BTreeMap;

use super::{Class, TableError};
use crate::Digest;

/// Why tables could not be added up.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum MergeError {
    /// A table could not be read.
    #[error("{cause}")]
    #[non_exhaustive]
    Unreadable { table: usize, cause: TableError },
    /// The digests of a table do not ascend.
    #[error(
        "the table is not sorted by digest at {digest}: give each result of classify as a file of its own"
    )]
    #[non_exhaustive]
    Unsorted { table: usize, digest: Digest },
    /// Digests of different schemes cannot be compared.
    #[error(
        "the schemes {expected} and {found} cannot be mixed: classify everything with one method, and congruence apart from the other actions"
    )]
    #[non_exhaustive]
    MixedSchemes {
        table: usize,
        expected: String,
        found: String,
    },
    /// A sum does not fit 64 bits.
    #[error("the count of {digest} exceeds 2^64")]
    #[non_exhaustive]
    Overflow { table: usize, digest: Digest },
}

impl MergeError {
    /// The place of the table at fault, from 0.
    pub fn table(&self) -> usize {
        let (Self::Unreadable { table, .. }
        | Self::Unsorted { table, .. }
        | Self::MixedSchemes { table, .. }
        | Self::Overflow { table, .. }) = self;
        *table
    }
}

/// The sum of tables that are sorted by digest, itself sorted. A class keeps the first member of
/// the earliest table that has it: to number members through all inputs, give [`shifted`](Class::shifted)
/// classes. The iterator ends after an error.
///
/// Memory holds one class of each of the t tables, and a class takes O(log t) time.
pub fn merge<T>(
    tables: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = Result<Class, MergeError>>
where
    T: Iterator<Item = Result<Class, TableError>>,
{
    let mut merger = Merger {
        tables: tables.into_iter().collect(),
        heads: BTreeMap::new(),
        started: 0,
        scheme: None,
    };
    let mut failed = false;
    std::iter::from_fn(move || {
        let item = (!failed).then(|| merger.next_sum())?.transpose();
        failed = matches!(item, Some(Err(_)));
        item
    })
}

struct Merger<T> {
    tables: Vec<T>,
    /// The next class of each table.
    heads: BTreeMap<(Digest, usize), Class>,
    started: usize,
    scheme: Option<String>,
}

impl<T: Iterator<Item = Result<Class, TableError>>> Merger<T> {
    fn advance(&mut self, table: usize, last: Option<Digest>) -> Result<(), MergeError> {
        let Some(class) = self.tables[table].next() else {
            return Ok(());
        };
        let class = class.map_err(|cause| MergeError::Unreadable { table, cause })?;
        let expected = self.scheme.get_or_insert_with(|| class.scheme().to_owned());
        if expected != class.scheme() {
            return Err(MergeError::MixedSchemes {
                table,
                expected: expected.clone(),
                found: class.scheme().to_owned(),
            });
        }
        if last > Some(class.digest) {
            return Err(MergeError::Unsorted {
                table,
                digest: class.digest,
            });
        }
        self.heads.insert((class.digest, table), class);
        Ok(())
    }

    fn next_sum(&mut self) -> Result<Option<Class>, MergeError> {
        while self.started < self.tables.len() {
            self.advance(self.started, None)?;
            self.started += 1;
        }
        let Some(((digest, table), mut sum)) = self.heads.pop_first() else {
            return Ok(None);
        };
        self.advance(table, Some(digest))?;
        while let Some(head) = self
            .heads
            .first_entry()
            .filter(|head| head.key().0 == digest)
        {
            let ((_, table), class) = head.remove_entry();
            sum.count = sum
                .count
                .checked_add(class.count)
                .ok_or(MergeError::Overflow { table, digest })?;
            sum.representative = sum.representative.or(class.representative);
            self.advance(table, Some(digest))?;
        }
        Ok(Some(sum))
    }
}
