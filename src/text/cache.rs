//! A bounded cache from tokens to bytes, which allocates nothing once it has grown.

use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// Entries lie in one arena, each as two 16-bit lengths, the key and the value. When it is full
/// it is emptied: frequent words are back at once, and no hit pays for bookkeeping.
pub(crate) struct Cache {
    offsets: HashTable<u32>,
    arena: Vec<u8>,
    limit: usize,
    hasher: RandomState,
}

const LENGTHS: usize = 4;

impl Cache {
    /// A cache whose keys and values take up to `limit` bytes.
    pub(crate) fn new(limit: usize) -> Cache {
        let hasher = RandomState::default();
        Cache { offsets: HashTable::new(), arena: Vec::new(), limit, hasher }
    }

    /// The value of `key`, which `make` appends to its argument if it is not at hand.
    #[inline]
    pub(crate) fn get(&mut self, key: &[u8], make: impl FnOnce(&mut Vec<u8>)) -> &[u8] {
        let hash = hash(&self.hasher, key);
        match self.offsets.find(hash, |&offset| entry(&self.arena, offset).0 == key) {
            Some(&offset) => entry(&self.arena, offset).1,
            None => self.insert(hash, key, make),
        }
    }

    #[inline(never)]
    fn insert(&mut self, key_hash: u64, key: &[u8], make: impl FnOnce(&mut Vec<u8>)) -> &[u8] {
        let Cache { offsets, arena, limit, hasher } = self;
        if arena.len() >= *limit {
            arena.clear();
            offsets.clear();
        }
        let offset = arena.len();
        arena.extend_from_slice(&[0; LENGTHS]);
        arena.extend_from_slice(key);
        let value = arena.len();
        make(arena);
        // An entry too long for its lengths is returned, but not found again.
        if let (Ok(key), Ok(value)) = (u16::try_from(key.len()), u16::try_from(arena.len() - value))
        {
            arena[offset..offset + 2].copy_from_slice(&key.to_le_bytes());
            arena[offset + 2..offset + LENGTHS].copy_from_slice(&value.to_le_bytes());
            offsets.insert_unique(key_hash, offset as u32, |&at| hash(hasher, entry(arena, at).0));
        }
        &arena[value..]
    }
}

/// A clone starts empty.
impl Clone for Cache {
    fn clone(&self) -> Cache {
        Cache::new(self.limit)
    }
}

#[inline]
fn hash(hasher: &RandomState, key: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(key);
    state.finish()
}

#[inline]
fn entry(arena: &[u8], offset: u32) -> (&[u8], &[u8]) {
    let (lengths, rest) = arena[offset as usize..].split_at(LENGTHS);
    let (key, rest) = rest.split_at(usize::from(u16::from_le_bytes([lengths[0], lengths[1]])));
    (key, &rest[..usize::from(u16::from_le_bytes([lengths[2], lengths[3]]))])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_made_once() {
        let mut cache = Cache::new(100);
        assert_eq!(cache.get(b"a", |value| value.push(1)), [1]);
        assert_eq!(cache.get(b"a", |value| value.push(2)), [1]);
    }

    #[test]
    fn it_stays_within_its_limit() {
        let mut cache = Cache::new(100);
        for key in 0..1000u32 {
            let key = key.to_le_bytes();
            assert_eq!(cache.get(&key, |value| value.extend(key)), key);
            assert!(cache.arena.len() < 120 && cache.offsets.len() < 10);
        }
    }
}
