//! What was worked out for tokens, in two levels: a small one for each worker, and a large one
//! that all workers share, so that a word is searched once however many threads there are.

mod buckets;

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::Arc;

use foldhash::fast::RandomState;
use parking_lot::Mutex;

use self::buckets::{Buckets, Key};
use crate::text::cache::Cache;
use crate::text::tokens::LONGEST_TOKEN;

const OWN_BYTES: usize = 2 << 20;
const SHARDS: usize = 64;
/// Nearly a million words, which cover almost all tokens of a large corpus.
const SHARED_BYTES: usize = 24 << 20;

/// A key is a token's bytes, padded with zeros, then its class and its length.
const LONGEST_KEY: usize = size_of::<Key>() - 2;

pub(super) struct TokenCache {
    /// Where values lie in `values`. Made at the first use, since most markups use one cache only.
    buckets: Option<Buckets>,
    values: Vec<u8>,
    shared: Arc<[Mutex<Cache>]>,
    hasher: RandomState,
    key: Vec<u8>,
    value: Vec<u8>,
}

impl TokenCache {
    pub(super) fn new() -> TokenCache {
        let shard = |_| Mutex::new(Cache::new(SHARED_BYTES / SHARDS));
        TokenCache::sharing((0..SHARDS).map(shard).collect(), RandomState::default())
    }

    fn sharing(shared: Arc<[Mutex<Cache>]>, hasher: RandomState) -> TokenCache {
        TokenCache {
            buckets: None,
            values: Vec::new(),
            shared,
            hasher,
            key: Vec::new(),
            value: Vec::new(),
        }
    }

    /// The value of the token at `span` of `line`, which `make` appends to its argument if it is
    /// not at hand. `class` tells apart the uses of a token that have different values.
    #[inline(always)]
    pub(super) fn get(
        &mut self,
        line: &[u8],
        span: Range<usize>,
        class: u8,
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        if span.len() > LONGEST_KEY {
            return self.fetch(&line[span], class, None, make);
        }
        let mut key = key(&line[span.start..], span.len());
        let place = self.place(key);
        key[2] |= u64::from(class) << 48;
        match self.buckets.as_ref().and_then(|buckets| buckets.get(place, key)) {
            Some(range) => &self.values[range],
            None => self.fetch(&line[span], class, Some((place, key)), make),
        }
    }

    /// Reads the buckets of tokens that are about to be looked up. Most of a look-up is the wait
    /// for memory, and here the waits overlap.
    #[inline(always)]
    pub(super) fn prefetch(&self, line: &[u8], spans: impl Iterator<Item = Range<usize>>) {
        let places =
            spans.map(|span| self.place(key(&line[span.start..], span.len().min(LONGEST_KEY))));
        if let Some(buckets) = &self.buckets {
            std::hint::black_box(places.fold(0, |bits, place| bits | buckets.touch(place)));
        }
    }

    #[inline(always)]
    fn place(&self, key: Key) -> usize {
        self.hasher.hash_one((key[0], key[1] ^ key[2])) as usize % buckets::COUNT
    }

    #[inline(never)]
    fn fetch(
        &mut self,
        token: &[u8],
        class: u8,
        slot: Option<(usize, Key)>,
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        let TokenCache { buckets, values, shared, hasher, key, value } = self;
        value.clear();
        if token.len() > LONGEST_TOKEN {
            make(value);
            return value;
        }
        key.clear();
        key.push(class);
        key.extend_from_slice(token);
        let shard = &shared[hasher.hash_one(token) as usize % SHARDS];
        value.extend_from_slice(shard.lock().get(key, make));
        if let Some((place, key)) = slot {
            if buckets.is_none() || values.len() >= OWN_BYTES {
                values.clear();
                *buckets = Buckets::new();
            }
            if let Some(buckets) = buckets {
                buckets.insert(place, key, values.len()..values.len() + value.len());
                values.extend_from_slice(value);
            }
        }
        value
    }
}

/// A clone has its own small level, and shares the large one.
impl Clone for TokenCache {
    fn clone(&self) -> TokenCache {
        TokenCache::sharing(self.shared.clone(), self.hasher.clone())
    }
}

/// The key of the first `length` bytes of `text`, in class 0. Reading past them and masking needs no branch
/// on the length.
#[inline(always)]
fn key(text: &[u8], length: usize) -> Key {
    const MASKS: [[u8; 24]; 2] = [[0xFF; 24], [0; 24]];
    let mut padded = [0; 24];
    let bytes = text.first_chunk().unwrap_or_else(|| {
        padded[..length].copy_from_slice(&text[..length]);
        &padded
    });
    let mask = &MASKS.as_flattened()[24 - length..][..24];
    let word = |bytes: &[u8], at: usize| u64::from_le_bytes(bytes.as_chunks().0[at]);
    let mut key: Key = std::array::from_fn(|at| word(bytes, at) & word(mask, at));
    key[2] |= (length as u64) << 56;
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_same_token_in_the_same_class_finds_a_value() {
        let (mut cache, line) = (TokenCache::new(), [0; 60]);
        for _ in 0..2 {
            for (length, class) in (1..60).flat_map(|length| [(length, 0), (length, 1)]) {
                let value = vec![class; length];
                assert_eq!(
                    cache.get(&line, 60 - length..60, class, |out| out.extend(&value)),
                    value
                );
            }
        }
    }

    #[test]
    fn values_stay_right_and_bounded_when_it_overflows() {
        let mut cache = TokenCache::new();
        for number in (0..3000u32).chain(0..3000) {
            let (token, value) = (number.to_le_bytes(), number.to_le_bytes().repeat(500));
            assert_eq!(cache.get(&token, 0..4, 0, |out| out.extend(&value)), value);
            assert!(cache.values.len() <= OWN_BYTES + value.len());
        }
    }

    #[test]
    fn a_clone_finds_what_the_original_made() {
        let mut cache = TokenCache::new();
        let mut clone = cache.clone();
        cache.get(b"word", 0..4, 0, |out| out.push(1));
        assert_eq!(clone.get(b"a word here", 2..6, 0, |out| out.push(2)), [1]);
    }
}
