//! A hash table that keeps the order of insertion, and removes in constant time.

use hashbrown::HashTable;

use super::Value;
use crate::error::Result;
use crate::limits::{Halt, make_room, reserve};
use crate::operations::{hash, same_key};

/// `V` is `Value` for a dictionary and `()` for a set. A key that cannot be hashed is a TypeError.
#[derive(Clone)]
pub(crate) struct Table<V> {
    /// A removed entry leaves a gap.
    entries: Vec<Option<(Value, V)>>,
    /// There are only gaps before this position.
    first: usize,
    index: HashTable<Bucket>,
}

#[derive(Clone, Copy)]
struct Bucket {
    hash: u32,
    position: u32,
}

impl<V> Table<V> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.index.len()
    }

    #[inline]
    pub(crate) fn get(&self, key: &Value) -> Result<Option<&V>> {
        Ok(self.find(hash(key)?, key).and_then(|position| self.entries[position].as_ref()).map(|(_, value)| value))
    }

    #[inline]
    pub(crate) fn contains(&self, key: &Value) -> Result<bool> {
        Ok(self.find(hash(key)?, key).is_some())
    }

    /// Gives the value that the key had. An equal key that is there stays.
    pub(crate) fn insert(&mut self, key: Value, value: V) -> Result<Option<V>> {
        let hash = hash(&key)?;
        if let Some((_, old)) = self.find(hash, &key).and_then(|position| self.entries[position].as_mut()) {
            key.discard();
            return Ok(Some(std::mem::replace(old, value)));
        }
        if self.entries.len() == self.entries.capacity() || self.index.len() == self.index.capacity() {
            self.grow()?;
        }
        let position = u32::try_from(self.entries.len()).map_err(|_| Halt::Memory)?;
        self.index.insert_unique(spread(hash), Bucket { hash, position }, |bucket| spread(bucket.hash));
        self.entries.push(Some((key, value)));
        Ok(None)
    }

    pub(crate) fn insert_all(&mut self, other: &Self) -> Result<()>
    where
        V: Clone,
    {
        other.iter().try_for_each(|(key, value)| self.insert(key.clone(), value.clone()).map(drop))
    }

    pub(crate) fn remove(&mut self, key: &Value) -> Result<Option<(Value, V)>> {
        let hash = hash(key)?;
        let Ok(found) = self.index.find_entry(spread(hash), |bucket| bucket.holds(hash, key, &self.entries)) else {
            return Ok(None);
        };
        let entry = self.entries[found.remove().0.position as usize].take();
        while self.entries.pop_if(|entry| entry.is_none()).is_some() {}
        self.first = self.entry_from(0).map_or(0, |(position, ..)| position);
        Ok(entry)
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (&Value, &V)> {
        self.entries[self.first..].iter().flatten().map(|(key, value)| (key, value))
    }

    pub(crate) fn keys(&self) -> impl DoubleEndedIterator<Item = &Value> {
        self.iter().map(|(key, _)| key)
    }

    /// The first entry at this position or after, with its position.
    #[inline]
    pub(crate) fn entry_from(&self, position: usize) -> Option<(usize, &Value, &V)> {
        (position.max(self.first)..self.entries.len()).find_map(|position| self.entry(position))
    }

    /// The last entry before this position, with its position.
    pub(crate) fn entry_before(&self, position: usize) -> Option<(usize, &Value, &V)> {
        (self.first..position.min(self.entries.len())).rev().find_map(|position| self.entry(position))
    }

    pub(crate) fn copy(&self) -> Result<Self>
    where
        V: Clone,
    {
        reserve(size_of_val(self.entries.as_slice()) + self.index.allocation_size())?;
        Ok(self.clone())
    }

    #[inline]
    fn entry(&self, position: usize) -> Option<(usize, &Value, &V)> {
        self.entries[position].as_ref().map(|(key, value)| (position, key, value))
    }

    #[inline]
    fn find(&self, hash: u32, key: &Value) -> Option<usize> {
        let bucket = self.index.find(spread(hash), |bucket| bucket.holds(hash, key, &self.entries))?;
        Some(bucket.position as usize)
    }

    #[inline(never)]
    fn grow(&mut self) -> Result<()> {
        if self.entries.len() > 2 * self.len() {
            self.close_gaps();
        }
        make_room(&mut self.entries, 1)?;
        if self.index.len() == self.index.capacity() {
            reserve(2 * self.index.allocation_size())?;
            self.index.try_reserve(1, |bucket| spread(bucket.hash)).map_err(|_| Halt::Memory)?;
        }
        Ok(())
    }

    fn close_gaps(&mut self) {
        let mut kept = 0;
        let kept_before = |entry: &Option<_>| {
            let before = kept;
            kept += u32::from(entry.is_some());
            before
        };
        let moved: Vec<u32> = self.entries.iter().map(kept_before).collect();
        self.index.iter_mut().for_each(|bucket| bucket.position = moved[bucket.position as usize]);
        self.entries.retain(Option::is_some);
        self.first = 0;
    }
}

impl Bucket {
    #[inline(always)]
    fn holds<V>(self, hash: u32, key: &Value, entries: &[Option<(Value, V)>]) -> bool {
        self.hash == hash && entries[self.position as usize].as_ref().is_some_and(|(held, _)| same_key(held, key))
    }
}

/// The index looks at both ends of a 64-bit hash.
#[inline(always)]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<V> Default for Table<V> {
    fn default() -> Self {
        Self { entries: Vec::new(), first: 0, index: HashTable::new() }
    }
}
