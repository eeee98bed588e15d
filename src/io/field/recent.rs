//! A small cache, since every record of a stream names its field anew.

use std::cell::RefCell;

use crate::io::ReadError;

/// The last few results of a costly function. Each thread has its own, so that none waits.
pub(in crate::io) struct Recent<K, V>(RefCell<Vec<(K, V)>>);

impl<K, V: Clone> Recent<K, V> {
    pub const fn new() -> Self {
        Self(RefCell::new(Vec::new()))
    }

    pub fn get<Q: ?Sized + PartialEq + ToOwned<Owned = K>>(
        &self,
        key: &Q,
        compute: impl FnOnce() -> Result<V, ReadError>,
    ) -> Result<V, ReadError>
    where
        K: std::borrow::Borrow<Q>,
    {
        if let Some((_, value)) = self
            .0
            .borrow()
            .iter()
            .find(|(known, _)| known.borrow() == key)
        {
            return Ok(value.clone());
        }
        let value = compute()?;
        let mut entries = self.0.borrow_mut();
        entries.truncate(31);
        entries.insert(0, (key.to_owned(), value.clone()));
        Ok(value)
    }
}
