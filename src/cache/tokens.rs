//! What was worked out for tokens, in two levels: a small one for each worker, and a large one
//! that all workers share, so that a word is searched once however many threads there are.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::fast::RandomState;
use prefetch_index::prefetch_index;

use super::SharedCache;
use super::buckets::{self, BucketKey, Buckets};
use crate::text::bits::set_bits;
use crate::text::tokens::{BATCH, LONGEST_TOKEN};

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
    /// The same in all clones.
    hasher: RandomState,
    /// The places and keys of the last batch.
    batch: Vec<(usize, BucketKey)>,
    key: Vec<u8>,
    value: Vec<u8>,
}

/// A token that is looked up.
#[derive(Clone, Copy)]
pub(crate) struct Asked<'a> {
    /// Begins with the token. It is read faster if some more bytes follow it.
    pub(crate) text: &'a [u8],
    pub(crate) length: usize,
    /// Tells apart the uses of a token that have different values.
    pub(crate) class: u8,
}

impl<'a> Asked<'a> {
    #[inline(always)]
    pub(crate) fn at(line: &'a [u8], span: Range<usize>, class: u8) -> Asked<'a> {
        Asked { text: &line[span.start..], length: span.len(), class }
    }

    #[inline(always)]
    pub(crate) fn token(self) -> &'a [u8] {
        &self.text[..self.length]
    }
}

/// Bitsets of the tokens in a batch.
pub(crate) struct Sifted {
    /// All but those that are known to have an empty value.
    pub(crate) wanted: u64,
    /// Those whose value will have to be made. A few of them may be missing.
    pub(crate) new: u64,
}

impl TokenCache {
    pub(crate) fn new() -> TokenCache {
        TokenCache::sharing(SharedCache::new(SHARED_BYTES), RandomState::default())
    }

    fn sharing(shared: SharedCache, hasher: RandomState) -> TokenCache {
        let (buckets, fetches, values, batch, key, value) = Default::default();
        TokenCache { buckets, fetches, values, shared, hasher, batch, key, value }
    }

    /// The token's value, which `make` appends to its argument if it is not at hand.
    #[inline(always)]
    pub(crate) fn get(&mut self, asked: Asked<'_>, make: impl FnOnce(&mut Vec<u8>)) -> &[u8] {
        self.get_located(asked, locate(&self.hasher, asked), make)
    }

    /// The same for token number `at` of the batch that was sifted last.
    #[inline(always)]
    pub(crate) fn get_sifted(
        &mut self,
        at: usize,
        asked: Asked<'_>,
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        self.get_located(asked, self.batch[at], make)
    }

    /// Takes a batch of up to 64 tokens. Most of a look-up is the wait for memory, so each pass
    /// prefetches, for all of them, what the next will read.
    #[inline(always)]
    pub(crate) fn sift<'a>(&mut self, count: usize, token: impl Fn(usize) -> Asked<'a>) -> Sifted {
        let TokenCache { buckets, values, shared, hasher, batch, .. } = self;
        batch.clear();
        batch.extend((0..count).map(|at| {
            let (place, key) = locate(hasher, token(at));
            buckets.iter().for_each(|buckets| buckets.prefetch(place));
            (place, key)
        }));
        let (mut absent, mut filled) = (0, 0);
        for &(place, key) in batch.iter().rev() {
            let (is_there, range) = buckets.as_ref().map_or((false, 0..0), |it| it.get(place, key));
            prefetch_index(&*values, if is_there { range.start } else { 0 });
            absent = absent << 1 | u64::from(!is_there);
            filled = filled << 1 | u64::from(!range.is_empty());
        }
        let mut hashes = [0; BATCH];
        for at in set_bits(absent) {
            hashes[at] = shared_hash(hasher, token(at));
            shared.prefetch_slot(hashes[at]);
        }
        let is_new = |at: usize| u64::from(!shared.prefetch_entry(hashes[at])) << at;
        Sifted { wanted: absent | filled, new: set_bits(absent).map(is_new).sum() }
    }

    #[inline(always)]
    fn get_located(
        &mut self,
        asked: Asked<'_>,
        (place, key): (usize, BucketKey),
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        match self.buckets.as_ref().map(|buckets| buckets.get(place, key)) {
            Some((true, range)) => &self.values[range],
            _ => self.fetch(asked, (place, key), make),
        }
    }

    #[inline(never)]
    fn fetch(
        &mut self,
        asked: Asked<'_>,
        (place, own_key): (usize, BucketKey),
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        let TokenCache { buckets, fetches, values, shared, hasher, key, value, .. } = self;
        value.clear();
        if asked.length > LONGEST_TOKEN {
            make(value);
            return value;
        }
        key.clear();
        key.extend_from_slice(asked.token());
        key.push(asked.class);
        shared.get_hashed(shared_hash(hasher, asked), key, make, value);
        if *fetches < FETCHES_BEFORE_BUCKETS {
            *fetches += 1;
        } else if asked.length <= LONGEST_KEY {
            if buckets.is_none() || values.len() >= OWN_BYTES {
                values.clear();
                *buckets = Buckets::new();
            }
            if let Some(buckets) = buckets {
                buckets.insert(place, own_key, values.len()..values.len() + value.len());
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

/// A token's bucket and key. One that is too long for a key gets a length that no stored key has.
#[inline(always)]
fn locate(hasher: &RandomState, Asked { text, length, class }: Asked<'_>) -> (usize, BucketKey) {
    let mut key = padded(text, length.min(LONGEST_KEY));
    key[2] |= (length.min(LONGEST_KEY + 1) as u64 + 1) << 56 | u64::from(class) << 48;
    (hasher.hash_one((key[0], key[1] ^ key[2])) as usize % buckets::COUNT, key)
}

#[inline(always)]
fn shared_hash(hasher: &RandomState, asked: Asked<'_>) -> u64 {
    hasher.hash_one((&asked.text[..asked.length.min(LONGEST_TOKEN)], asked.class))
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
        assert_eq!(clone.get(Asked::at(b"word", 0..4, 0), |out| out.push(1)), [1]);
        assert!(clone.buckets.is_none());
    }

    #[test]
    fn only_the_same_token_in_the_same_class_finds_a_value() {
        let (mut cache, line) = (busy(), [0; 60]);
        for _ in 0..2 {
            for (length, class) in (1..60).flat_map(|length| [(length, 0), (length, 1)]) {
                let value = vec![class; length];
                assert_eq!(
                    cache.get(Asked::at(&line, 60 - length..60, class), |out| out.extend(&value)),
                    value
                );
            }
        }
    }

    #[test]
    fn a_batch_gives_each_token_its_value_whatever_its_length() {
        let (mut cache, line) = (busy(), [b'x'; 40]);
        cache.get(Asked::at(b"first", 0..5, 0), |_| {});
        for _ in 0..2 {
            let token = |length| Asked::at(&line, 0..length, 0);
            let values = set_bits(cache.sift(line.len(), token).wanted)
                .map(|at| cache.get_sifted(at, token(at), |value| value.push(at as u8))[0]);
            assert!(values.eq(0..40));
        }
    }

    #[test]
    fn values_stay_right_and_bounded_when_it_overflows() {
        let mut cache = busy();
        for number in (0..3000u32).chain(0..3000) {
            let (token, value) = (number.to_le_bytes(), number.to_le_bytes().repeat(500));
            assert_eq!(cache.get(Asked::at(&token, 0..4, 0), |out| out.extend(&value)), value);
            assert!(cache.values.len() <= OWN_BYTES + value.len());
        }
    }

    #[test]
    fn only_tokens_known_to_have_an_empty_value_are_sifted_out() {
        let (mut cache, line) = (busy(), [b'x'; 40]);
        cache.get(Asked::at(&line, 0..1, 0), |out| out.push(1));
        cache.get(Asked::at(&line, 0..LONGEST_KEY, 0), |_| {});
        let tokens = [(0..1, 0), (0..LONGEST_KEY, 0), (0..LONGEST_KEY, 1), (0..40, 0), (0..2, 0)];
        let tokens = tokens.map(|(span, class)| Asked::at(&line, span, class));
        let Sifted { wanted, new } = cache.sift(tokens.len(), |at| tokens[at]);
        assert_eq!((wanted, new & 0b11), (0b11101, 0));
    }

    #[test]
    fn a_clone_finds_what_the_original_made() {
        let mut cache = TokenCache::new();
        let mut clone = cache.clone();
        cache.get(Asked::at(b"word", 0..4, 0), |out| out.push(1));
        assert_eq!(clone.get(Asked::at(b"a word here", 2..6, 0), |out| out.push(2)), [1]);
    }
}
