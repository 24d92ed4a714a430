//! What was worked out for tokens, in two levels: a small one for each worker, and a large one
//! that all workers share, so that a word is searched once however many threads there are.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use prefetch_index::prefetch_index;

use super::SharedCache;
use super::buckets::{self, BucketKey, Buckets};
use crate::text::bits::set_bits;
use crate::text::tokens::LONGEST_TOKEN;

const OWN_BYTES: usize = 2 << 20;
/// Mapping and clearing the buckets costs about as much as this many look-ups in the shared level.
const FETCHES_BEFORE_BUCKETS: usize = 4096;
/// Up to 786,000 words, which cover almost all tokens of a large corpus.
const SHARED_BYTES: usize = 24 << 20;

/// A key is a token's bytes, padded with zeros, then its class and its length. That is counted
/// from 1, or an empty token's key would be that of a free slot.
const LONGEST_KEY: usize = size_of::<BucketKey>() - 2;

pub(crate) struct TokenCache {
    /// Where values lie in `values`. Made once there have been enough `fetches` to pay for them.
    buckets: Option<Buckets>,
    fetches: usize,
    values: Vec<u8>,
    shared: SharedCache,
    hasher: RandomState,
    /// The places and keys of a batch.
    batch: Vec<(usize, BucketKey)>,
    key: Vec<u8>,
    value: Vec<u8>,
}

impl TokenCache {
    pub(crate) fn new() -> TokenCache {
        TokenCache::sharing(SharedCache::new(SHARED_BYTES))
    }

    fn sharing(shared: SharedCache) -> TokenCache {
        let (buckets, fetches, values, hasher, batch, key, value) = Default::default();
        TokenCache { buckets, fetches, values, shared, hasher, batch, key, value }
    }

    /// The value of the token at `span` of `line`, which `make` appends to its argument if it is
    /// not at hand. `class` tells apart the uses of a token that have different values.
    #[inline(always)]
    pub(crate) fn get(
        &mut self,
        line: &[u8],
        span: Range<usize>,
        class: u8,
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        if span.len() > LONGEST_KEY {
            return self.fetch(&line[span], class, None, make);
        }
        let (place, key) = locate(&self.hasher, line, span.clone(), class);
        match self.buckets.as_ref().map(|buckets| buckets.get(place, key)) {
            Some((true, range)) => &self.values[range],
            _ => self.fetch(&line[span], class, Some((place, key)), make),
        }
    }

    /// Takes up to 64 tokens, each as its span and class, and returns the bitset of those that
    /// need a `get`: all but those known to have an empty value. Most of a look-up is the wait for
    /// memory, so all buckets are prefetched first.
    #[inline(always)]
    pub(crate) fn sift(
        &mut self,
        line: &[u8],
        count: usize,
        token: impl Fn(usize) -> (Range<usize>, u8),
    ) -> u64 {
        let TokenCache { buckets, shared, hasher, batch, key, .. } = self;
        let Some(buckets) = buckets else { return (0..count).fold(0, |bits, at| bits | 1 << at) };
        batch.clear();
        batch.extend((0..count).map(&token).map(|(span, class)| {
            let (place, key) = locate(hasher, line, span, class);
            buckets.prefetch(place);
            (place, key)
        }));
        let (mut absent, mut filled) = (0, 0);
        for &(place, key) in batch.iter().rev() {
            let (is_there, range) = buckets.get(place, key);
            absent = absent << 1 | u64::from(!is_there);
            filled = filled << 1 | u64::from(!range.is_empty());
        }
        for (span, class) in set_bits(absent).map(&token) {
            shared.prefetch(shared_key(&line[span], class, key));
        }
        absent | filled
    }

    /// Visits the values of up to 64 tokens in order, with each one's number. A token is given as
    /// the text that begins with it, its length and its class. `make` is told its number too.
    #[inline(always)]
    pub(crate) fn get_all<'a>(
        &mut self,
        count: usize,
        token: impl Fn(usize) -> (&'a [u8], usize, u8),
        mut make: impl FnMut(usize, &mut Vec<u8>),
        mut visit: impl FnMut(usize, &[u8]),
    ) {
        let TokenCache { buckets, values, shared, hasher, batch, key, .. } = self;
        batch.clear();
        batch.extend((0..count).map(&token).map(|(text, length, class)| {
            let (place, key) = locate(hasher, text, 0..length, class);
            buckets.iter().for_each(|buckets| buckets.prefetch(place));
            (place, key)
        }));
        if let Some(buckets) = buckets {
            let absent = batch.iter().rev().fold(0, |absent, &(place, key)| {
                let (is_there, range) = buckets.get(place, key);
                prefetch_index(&*values, range.start);
                absent << 1 | u64::from(!is_there)
            });
            for (text, length, class) in set_bits(absent).map(&token) {
                shared.prefetch(shared_key(&text[..length], class, key));
            }
        }
        for at in 0..count {
            let (place, key) = self.batch[at];
            match self.buckets.as_ref().map(|buckets| buckets.get(place, key)) {
                Some((true, range)) => visit(at, &self.values[range]),
                _ => {
                    let (text, length, class) = token(at);
                    let slot = (length <= LONGEST_KEY).then_some((place, key));
                    visit(at, self.fetch(&text[..length], class, slot, |value| make(at, value)));
                }
            }
        }
    }

    #[inline(never)]
    fn fetch(
        &mut self,
        token: &[u8],
        class: u8,
        slot: Option<(usize, BucketKey)>,
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        let TokenCache { buckets, fetches, values, shared, key, value, .. } = self;
        value.clear();
        if token.len() > LONGEST_TOKEN {
            make(value);
            return value;
        }
        shared.get(shared_key(token, class, key), make, value);
        if *fetches < FETCHES_BEFORE_BUCKETS {
            *fetches += 1;
        } else if let Some((place, key)) = slot {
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
        TokenCache::sharing(self.shared.clone())
    }
}

/// A token's bucket and key. One that is too long for a key gets a length that no stored key has.
#[inline(always)]
fn locate(hasher: &RandomState, line: &[u8], span: Range<usize>, class: u8) -> (usize, BucketKey) {
    let mut key = padded(&line[span.start..], span.len().min(LONGEST_KEY));
    key[2] |= (span.len().min(LONGEST_KEY + 1) as u64 + 1) << 56 | u64::from(class) << 48;
    (hasher.hash_one((key[0], key[1] ^ key[2])) as usize % buckets::COUNT, key)
}

fn shared_key<'a>(token: &[u8], class: u8, key: &'a mut Vec<u8>) -> &'a [u8] {
    key.clear();
    key.extend_from_slice(&token[..token.len().min(LONGEST_TOKEN)]);
    key.push(class);
    key
}

/// The first `length` bytes of `text`. Reading past them and masking needs no branch on the length.
#[inline(always)]
fn padded(text: &[u8], length: usize) -> BucketKey {
    const MASKS: [[u8; 24]; 2] = [[0xFF; 24], [0; 24]];
    let mut padded = [0; 24];
    let bytes = text.first_chunk().unwrap_or_else(|| {
        padded[..length].copy_from_slice(&text[..length]);
        &padded
    });
    let mask = &MASKS.as_flattened()[24 - length..][..24];
    let word = |bytes: &[u8], at: usize| u64::from_le_bytes(bytes.as_chunks().0[at]);
    std::array::from_fn(|at| word(bytes, at) & word(mask, at))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn busy() -> TokenCache {
        TokenCache { fetches: FETCHES_BEFORE_BUCKETS, ..TokenCache::new() }
    }

    #[test]
    fn a_clone_maps_no_buckets_for_a_few_tokens() {
        let mut clone = busy().clone();
        assert_eq!(clone.get(b"word", 0..4, 0, |out| out.push(1)), [1]);
        assert!(clone.buckets.is_none());
    }

    #[test]
    fn only_the_same_token_in_the_same_class_finds_a_value() {
        let (mut cache, line) = (busy(), [0; 60]);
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
    fn a_batch_gives_each_token_its_value_whatever_its_length() {
        let (mut cache, line) = (busy(), [b'x'; 40]);
        cache.get(b"first", 0..5, 0, |_| {});
        for _ in 0..2 {
            let mut values = Vec::new();
            let make = |length: usize, value: &mut Vec<u8>| value.push(length as u8);
            let token = |length| (&line[..], length, 0);
            cache.get_all(line.len(), token, make, |_, value| values.extend_from_slice(value));
            assert_eq!(values, Vec::from_iter(0..40));
        }
    }

    #[test]
    fn values_stay_right_and_bounded_when_it_overflows() {
        let mut cache = busy();
        for number in (0..3000u32).chain(0..3000) {
            let (token, value) = (number.to_le_bytes(), number.to_le_bytes().repeat(500));
            assert_eq!(cache.get(&token, 0..4, 0, |out| out.extend(&value)), value);
            assert!(cache.values.len() <= OWN_BYTES + value.len());
        }
    }

    #[test]
    fn only_tokens_known_to_have_an_empty_value_are_sifted_out() {
        let (mut cache, line) = (busy(), [b'x'; 40]);
        cache.get(&line, 0..1, 0, |out| out.push(1));
        cache.get(&line, 0..LONGEST_KEY, 0, |_| {});
        let tokens = [(0..1, 0), (0..LONGEST_KEY, 0), (0..LONGEST_KEY, 1), (0..40, 0), (0..2, 0)];
        assert_eq!(cache.sift(&line, tokens.len(), |at| tokens[at].clone()), 0b11101);
    }

    #[test]
    fn a_clone_finds_what_the_original_made() {
        let mut cache = TokenCache::new();
        let mut clone = cache.clone();
        cache.get(b"word", 0..4, 0, |out| out.push(1));
        assert_eq!(clone.get(b"a word here", 2..6, 0, |out| out.push(2)), [1]);
    }
}
