//! A thread's cache from tokens to values of any type.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use prefetch_index::prefetch_index;
use smallvec::SmallVec;

use crate::text::tokens::{BATCH, LONGEST_TOKEN};

/// A slot is 0 if it is free, or holds a fingerprint of a key above the place of its entry.
const PLACE: u32 = (1 << 20) - 1;
const FIRST_SLOTS: usize = 64;
const SHORT_RUN: usize = 1 << 10;

/// When it is full, it keeps only the entries that were used since it was last full. The frequent
/// ones thus lie close together. A clone starts empty.
pub(crate) struct TypeCache<V> {
    /// A hash table with linear probing, at most half full. Its size is a power of two.
    slots: Vec<u32>,
    entries: Vec<TypeEntry<V>>,
    limit: usize,
    hasher: RandomState,
}

#[repr(align(64))]
struct TypeEntry<V> {
    token: SmallVec<[u8; 24]>,
    class: u32,
    was_used: bool,
    value: V,
}

impl<V: Clone> TypeCache<V> {
    /// A cache of up to `limit` values, and at most a million.
    pub(crate) fn new(limit: usize) -> TypeCache<V> {
        let (slots, limit) = (vec![0; FIRST_SLOTS], limit.min(PLACE as usize));
        TypeCache { slots, entries: Vec::new(), limit, hasher: RandomState::default() }
    }

    /// `class` tells apart the uses of a token that have different values.
    pub(crate) fn get(&mut self, token: &[u8], class: u32, make: impl FnOnce() -> V) -> V {
        let hash = hash(&self.hasher, token, class);
        for place in places(&self.slots, hash) {
            if let Some(value) = self.entries[place].value_for(token, class) {
                return value;
            }
        }
        let value = make();
        if token.len() <= LONGEST_TOKEN {
            let token = SmallVec::from_slice(token);
            self.insert(hash, TypeEntry { token, class, was_used: false, value: value.clone() });
        }
        value
    }

    /// Appends the values of `count` tokens to `values`, in passes whose waits for memory overlap.
    /// `key` gives a token and its class by their number, and `prefetch` may fetch what a value
    /// points to.
    #[inline]
    pub(crate) fn get_all<'a>(
        &mut self,
        count: usize,
        key: impl Fn(usize) -> (&'a [u8], u32),
        prefetch: impl Fn(&V),
        mut make: impl FnMut(usize) -> V,
        values: &mut Vec<V>,
    ) {
        values.reserve(count);
        for start in (0..count).step_by(BATCH) {
            let batch = start..count.min(start + BATCH);
            let (mut hashes, mut guesses) = ([0; BATCH], [0; BATCH]);
            for (own, (token, class)) in hashes.iter_mut().zip(batch.clone().map(&key)) {
                *own = hash(&self.hasher, token, class);
                prefetch_index(&self.slots, *own as usize & (self.slots.len() - 1));
            }
            for (guess, &hash) in guesses.iter_mut().zip(&hashes[..batch.len()]) {
                *guess = places(&self.slots, hash).next().unwrap_or(0);
                prefetch_index(&self.entries, *guess);
            }
            let likely = guesses[..batch.len()].iter().filter_map(|&it| self.entries.get(it));
            likely.for_each(|entry| prefetch(&entry.value));
            for (at, guess) in batch.zip(guesses) {
                let (token, class) = key(at);
                let value = self.entries.get_mut(guess).and_then(|it| it.value_for(token, class));
                values.push(value.unwrap_or_else(|| self.get(token, class, || make(at))));
            }
        }
    }

    fn insert(&mut self, own: u64, entry: TypeEntry<V>) {
        let TypeCache { slots, entries, limit, hasher } = self;
        if entries.len() >= *limit || 2 * entries.len() >= slots.len() {
            while entries.len() >= *limit {
                entries.retain_mut(|entry| std::mem::take(&mut entry.was_used));
            }
            *slots = vec![0; (2 * entries.len() + 1).next_power_of_two().max(slots.len())];
            for (place, entry) in entries.iter().enumerate() {
                enter(slots, hash(hasher, &entry.token, entry.class), place);
            }
        }
        enter(slots, own, entries.len());
        reserve_at_once(entries, *limit);
        entries.push(entry);
    }
}

impl<V: Clone> TypeEntry<V> {
    /// The value, if this is its key.
    #[inline]
    fn value_for(&mut self, token: &[u8], class: u32) -> Option<V> {
        (self.class == class && *self.token == *token).then(|| {
            self.was_used = true;
            self.value.clone()
        })
    }
}

impl<V: Clone> Clone for TypeCache<V> {
    fn clone(&self) -> TypeCache<V> {
        TypeCache::new(self.limit)
    }
}

/// Gives a list that has outgrown a short run its room for `limit` items. Doubling would copy it
/// again and again, whereas memory costs nothing until it is used.
pub(crate) fn reserve_at_once<T>(list: &mut Vec<T>, limit: usize) {
    if list.len() == SHORT_RUN {
        list.reserve_exact(limit.saturating_sub(SHORT_RUN));
    }
}

/// The places of the entries that may have a key with this hash.
#[inline]
fn places(slots: &[u32], hash: u64) -> impl Iterator<Item = usize> {
    let probed = (hash as usize & (slots.len() - 1)..).map(|at| slots[at & (slots.len() - 1)]);
    let own =
        probed.take_while(|&slot| slot != 0).filter(move |it| it & !PLACE == fingerprint(hash));
    own.map(|slot| (slot & PLACE) as usize)
}

fn enter(slots: &mut [u32], hash: u64, place: usize) {
    let mut at = hash as usize & (slots.len() - 1);
    while slots[at] != 0 {
        at = (at + 1) & (slots.len() - 1);
    }
    slots[at] = fingerprint(hash) | place as u32;
}

/// Never 0.
#[inline]
fn fingerprint(hash: u64) -> u32 {
    ((hash >> 32) as u32 | 1 << 31) & !PLACE
}

#[inline]
fn hash(hasher: &RandomState, token: &[u8], class: u32) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(token);
    state.write_u32(class);
    state.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_made_once_for_a_token_in_a_class() {
        let mut cache = TypeCache::new(10);
        let asked = [(b"a", 0, 1), (b"a", 1, 2), (b"b", 0, 3), (b"a", 0, 4), (b"a", 1, 5)];
        assert_eq!(
            asked.map(|(token, class, new)| cache.get(token, class, || new)),
            [1, 2, 3, 1, 2]
        );
    }

    #[test]
    fn a_batch_gives_each_token_its_value_while_the_cache_grows_and_overflows() {
        let tokens = Vec::from_iter((0..3000).map(|it: usize| vec![b'x'; it * it % 301]));
        for limit in [1, 10, 1000] {
            let (mut cache, mut values) = (TypeCache::new(limit), Vec::new());
            let (key, make) = (|at: usize| (&tokens[at][..], 0), |at: usize| tokens[at].len());
            cache.get_all(tokens.len(), key, |_| {}, make, &mut values);
            assert_eq!(values, Vec::from_iter(tokens.iter().map(Vec::len)));
        }
    }

    #[test]
    fn a_full_cache_keeps_what_is_in_use_and_stays_within_its_limit() {
        let mut cache = TypeCache::new(10);
        for number in 0..100u8 {
            assert_eq!(cache.get(b"frequent", 0, || number), 0);
            assert_eq!(cache.get(&[number], 0, || number), number);
            assert!(cache.entries.len() <= 10);
        }
    }
}
