//! A hash table that keeps the order of insertion, and removes in constant time.
//!
//! A large table spends its time waiting for memory. So the first bucket tried is the hash itself, which keeps
//! neighbouring integers in neighbouring buckets, and a bucket holds the hash, which spares a look at the wrong entry.

use std::rc::Rc;

use super::{Str, Value};
use crate::error::Result;
use crate::limits::{Halt, allocate, make_room, reserve};
use crate::operations::{hash, hash_int, is_int_key, same_key, scramble};

/// `V` is `Value` for a dictionary and `()` for a set. A key that cannot be hashed is a TypeError.
#[derive(Clone)]
pub(crate) struct Table<V> {
    /// A removed entry leaves a gap.
    entries: Vec<Option<(Value, V)>>,
    /// A power of two of them, or none while the entries are few enough to look through.
    buckets: Box<[Bucket]>,
    len: u32,
    /// How many more entries may be added before a rebuild.
    room: u32,
    /// There are only gaps before this position.
    first: u32,
}

#[derive(Clone, Copy)]
struct Bucket {
    hash: u32,
    position: u32,
}

const FEW: u32 = 8;
const EMPTY: u32 = u32::MAX;
const REMOVED: u32 = u32::MAX - 1;

impl<V> Table<V> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: &Value) -> Result<Option<&V>> {
        Ok(self.position(key)?.and_then(|position| self.entry(position)).map(|(.., value)| value))
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, key: &Value) -> Result<Option<&mut V>> {
        Ok(self.position(key)?.and_then(|position| self.entries.get_mut(position)?.as_mut()).map(|(_, value)| value))
    }

    #[inline(always)]
    pub(crate) fn contains(&self, key: &Value) -> Result<bool> {
        Ok(self.position(key)?.is_some())
    }

    /// Gives the value that the key had. An equal key that is there stays.
    pub(crate) fn insert(&mut self, key: Value, value: V) -> Result<Option<V>> {
        let hash = hash(&key)?;
        let mut bucket = match self.find(hash, |held| same_key(held, &key)) {
            Ok((_, position)) => {
                key.discard();
                return Ok(self.entries[position].as_mut().map(|(_, old)| std::mem::replace(old, value)));
            }
            Err(empty) => empty,
        };
        if self.room == 0 {
            self.rebuild()?;
            bucket = empty_bucket(&self.buckets, hash);
        }
        make_room(&mut self.entries, 1)?;
        if let Some(bucket) = self.buckets.get_mut(bucket) {
            *bucket = Bucket { hash, position: self.entries.len() as u32 };
        }
        self.entries.push(Some((key, value)));
        (self.len, self.room) = (self.len + 1, self.room - 1);
        Ok(None)
    }

    pub(crate) fn insert_all(&mut self, other: &Self) -> Result<()>
    where
        V: Clone,
    {
        other.iter().try_for_each(|(key, value)| self.insert(key.clone(), value.clone()).map(drop))
    }

    pub(crate) fn remove(&mut self, key: &Value) -> Result<Option<(Value, V)>> {
        let Ok((bucket, position)) = self.find(hash(key)?, |held| same_key(held, key)) else { return Ok(None) };
        if let Some(bucket) = self.buckets.get_mut(bucket) {
            bucket.position = REMOVED;
        }
        let entry = self.entries[position].take();
        while self.entries.pop_if(|entry| entry.is_none()).is_some() {}
        self.first = self.entry_from(0).map_or(0, |(position, ..)| position as u32);
        self.len -= 1;
        Ok(entry)
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (&Value, &V)> {
        self.entries[self.first as usize..].iter().flatten().map(|(key, value)| (key, value))
    }

    pub(crate) fn keys(&self) -> impl DoubleEndedIterator<Item = &Value> {
        self.iter().map(|(key, _)| key)
    }

    /// The first entry at this position or after, with its position.
    #[inline]
    pub(crate) fn entry_from(&self, position: usize) -> Option<(usize, &Value, &V)> {
        (position.max(self.first as usize)..self.entries.len()).find_map(|position| self.entry(position))
    }

    /// The last entry before this position, with its position.
    pub(crate) fn entry_before(&self, position: usize) -> Option<(usize, &Value, &V)> {
        (self.first as usize..position.min(self.entries.len())).rev().find_map(|position| self.entry(position))
    }

    pub(crate) fn copy(&self) -> Result<Self>
    where
        V: Clone,
    {
        reserve(size_of_val(&*self.entries) + size_of_val(&*self.buckets))?;
        Ok(self.clone())
    }

    #[inline(always)]
    fn entry(&self, position: usize) -> Option<(usize, &Value, &V)> {
        self.entries.get(position)?.as_ref().map(|(key, value)| (position, key, value))
    }

    /// The commonest keys each have a search of their own.
    #[inline(always)]
    fn position(&self, key: &Value) -> Result<Option<usize>> {
        match key {
            Value::Int(n) => Ok(self.position_of_int(*n)),
            Value::Str(text) => Ok(self.position_of_text(text)),
            _ => self.position_of_any(key),
        }
    }

    #[inline(never)]
    fn position_of_int(&self, n: i64) -> Option<usize> {
        self.find(hash_int(n), |held| is_int_key(held, n)).ok().map(|(_, position)| position)
    }

    #[inline(never)]
    fn position_of_text(&self, text: &Rc<Str>) -> Option<usize> {
        let hash = text.hash();
        let is_key = |held: &Value| matches!(held, Value::Str(held) if held.known_hash() == hash && held == text);
        self.find(hash, is_key).ok().map(|(_, position)| position)
    }

    #[inline(never)]
    fn position_of_any(&self, key: &Value) -> Result<Option<usize>> {
        Ok(self.find(hash(key)?, |held| same_key(held, key)).ok().map(|(_, position)| position))
    }

    /// The key's bucket and position, or else the bucket where it can go, such as the one that it left.
    #[inline(always)]
    fn find(&self, hash: u32, is_key: impl Fn(&Value) -> bool) -> std::result::Result<(usize, usize), usize> {
        if self.buckets.is_empty() {
            for (position, entry) in self.entries.iter().enumerate() {
                if let Some((held, _)) = entry
                    && is_key(held)
                {
                    return Ok((0, position));
                }
            }
            return Err(0);
        }
        let (mut probe, mut free) = (Probe::new(hash, &self.buckets), None);
        while let Some(bucket) = self.buckets.get(probe.bucket).filter(|bucket| bucket.position != EMPTY) {
            if bucket.hash == hash {
                match self.entry(bucket.position as usize) {
                    Some((position, held, _)) if is_key(held) => return Ok((probe.bucket, position)),
                    Some(_) => {}
                    None => free = Some(probe.bucket),
                }
            }
            probe.advance();
        }
        Err(free.unwrap_or(probe.bucket))
    }

    /// Closes the gaps, and makes room for as many entries again.
    #[inline(never)]
    fn rebuild(&mut self) -> Result<()> {
        let count = (self.len() * 3).next_power_of_two().max(8);
        let room = u32::try_from(count).map_err(|_| Halt::Memory)? / 8 * 5 - self.len;
        let mut buckets = allocate(count)?;
        buckets.resize(count, Bucket { hash: 0, position: EMPTY });
        let mut old = std::mem::take(&mut self.buckets).into_vec();
        if old.is_empty() {
            old.reserve_exact(self.len());
            for (position, key, _) in (0..self.entries.len()).filter_map(|position| self.entry(position)) {
                old.push(Bucket { hash: hash(key)?, position: position as u32 });
            }
        }
        let moved = self.close_gaps();
        for &Bucket { hash, position } in old.iter().filter(|bucket| bucket.position < REMOVED) {
            let empty = empty_bucket(&buckets, hash);
            buckets[empty] = Bucket { hash, position: moved.get(position as usize).copied().unwrap_or(position) };
        }
        (self.buckets, self.room) = (buckets.into(), room);
        Ok(())
    }

    /// Gives the new position for each old one, or nothing if none has moved.
    fn close_gaps(&mut self) -> Vec<u32> {
        if self.entries.len() == self.len() {
            return Vec::new();
        }
        let kept_before =
            |kept: &mut u32, entry: &Option<_>| Some(std::mem::replace(kept, *kept + u32::from(entry.is_some())));
        let moved = self.entries.iter().scan(0, kept_before).collect();
        self.entries.retain(Option::is_some);
        self.first = 0;
        moved
    }
}

/// The buckets that a hash tries: its own, then a far one that is again near its neighbours', and on in long steps.
struct Probe {
    bucket: usize,
    next: usize,
    mask: usize,
}

impl Probe {
    #[inline(always)]
    fn new(hash: u32, buckets: &[Bucket]) -> Self {
        let mask = buckets.len().wrapping_sub(1);
        Self { bucket: hash as usize & mask, next: scramble((hash >> 3).into()).wrapping_add(hash) as usize, mask }
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.bucket = self.next & self.mask;
        // An odd step reaches every bucket, and a long one soon leaves a run of neighbours behind.
        self.next = self.next.wrapping_add(LONG_STEP);
    }
}

const LONG_STEP: usize = 0x9e37_79b9;

fn empty_bucket(buckets: &[Bucket], hash: u32) -> usize {
    let mut probe = Probe::new(hash, buckets);
    while buckets[probe.bucket].position != EMPTY {
        probe.advance();
    }
    probe.bucket
}

impl<V> Drop for Table<V> {
    fn drop(&mut self) {
        self.entries.drain(..).flatten().for_each(|(key, _)| key.discard());
    }
}

impl<V> Default for Table<V> {
    fn default() -> Self {
        Self { entries: Vec::new(), buckets: Box::default(), len: 0, room: FEW, first: 0 }
    }
}
