//! What was worked out for pairs of words, in a table whose look-ups can be prefetched.

use prefetch_index::prefetch_index;

use super::casing::Casing;
use super::pairs::PairCounts;

/// The table starts small, since many runs see one line, and grows by this factor when it is full.
const FIRST_SLOTS: usize = 1 << 10;
const GROWTH: usize = 8;
const MOST_SLOTS: usize = 1 << 19;

/// The places of both words in their own cache. That of a sentence's edge is 0, and is in no pair.
pub(super) type PairKey = [u32; 2];

#[derive(Clone, Copy, Default)]
pub(super) struct KnownPair {
    pub(super) key: PairKey,
    pub(super) counts: PairCounts,
    /// What its last score was for, if it has had one.
    pub(super) casing: Option<Casing>,
    pub(super) score: i32,
}

/// A pair has one slot, and takes it from whichever had it before.
#[derive(Clone)]
pub(super) struct PairCache {
    slots: Vec<KnownPair>,
    inserted: usize,
}

impl PairCache {
    pub(super) fn new() -> PairCache {
        PairCache { slots: vec![KnownPair::default(); FIRST_SLOTS], inserted: 0 }
    }

    #[inline]
    pub(super) fn prefetch(&self, key: PairKey) {
        prefetch_index(&self.slots, self.place(key));
    }

    #[inline]
    pub(super) fn get(&self, key: PairKey) -> Option<KnownPair> {
        Some(self.slots[self.place(key)]).filter(|pair| pair.key == key)
    }

    pub(super) fn insert(&mut self, pair: KnownPair) {
        self.inserted += 1;
        let mut old = Vec::new();
        if self.inserted > self.slots.len() && self.slots.len() < MOST_SLOTS {
            let larger = vec![KnownPair::default(); self.slots.len() * GROWTH];
            old = std::mem::replace(&mut self.slots, larger);
        }
        for pair in old.into_iter().chain([pair]) {
            let place = self.place(pair.key);
            self.slots[place] = pair;
        }
    }

    #[inline]
    fn place(&self, [first, second]: PairKey) -> usize {
        let hash = (u64::from(first) << 32 | u64::from(second)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (hash >> (u64::BITS - self.slots.len().ilog2())) as usize
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pair_is_found_as_it_was_put_or_not_at_all() {
        let (mut cache, keys) = (PairCache::new(), (1..20_000).map(|it| [it, it % 7 + 1]));
        let score = |key: PairKey| key[0] as i32;
        for key in keys.clone() {
            cache.insert(KnownPair { key, score: score(key), ..KnownPair::default() });
        }
        let found: Vec<_> = keys.filter_map(|key| Some((key, cache.get(key)?))).collect();
        assert!(found.len() > 10_000 && found.iter().all(|(key, it)| it.score == score(*key)));
        assert!(cache.get([1, 1]).is_none());
    }
}
