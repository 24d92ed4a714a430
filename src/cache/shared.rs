//! A bounded cache from keys to bytes for all threads, which allocates nothing once it has grown.

use std::hash::{BuildHasher, Hasher};
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use foldhash::fast::RandomState;
use parking_lot::Mutex;
use prefetch_index::prefetch_index;

/// A slot holds a fingerprint of the key and then the offset of its entry, or 0 if it is free.
const OFFSET_BITS: u32 = 23;
const OFFSET: u32 = (1 << OFFSET_BITS) - 1;
const BYTES_PER_SLOT: usize = 32;
const LENGTHS: usize = 4;
const STRIPES: usize = 64;

/// A cache that its clones share, so that a value is made once however many threads there are.
#[derive(Clone)]
pub(crate) struct SharedCache {
    stripes: Arc<[Stripe]>,
    hasher: RandomState,
}

/// A part of a shared cache with a lock of its own. Aligned, so that threads which lock neighbouring
/// stripes do not slow each other.
#[repr(align(128))]
struct Stripe {
    slots: Slots,
    entries: Mutex<Arena>,
}

impl SharedCache {
    /// A cache whose keys and values take up to `limit` bytes.
    pub(crate) fn new(limit: usize) -> SharedCache {
        let stripe = |_| Stripe {
            slots: Slots::default(),
            entries: Mutex::new(Arena::new(limit / STRIPES)),
        };
        SharedCache { stripes: (0..STRIPES).map(stripe).collect(), hasher: RandomState::default() }
    }

    /// Appends the value of `key` to `out`. If it is not at hand, `make` appends it to its argument.
    #[inline]
    pub(crate) fn get(&self, key: &[u8], make: impl FnOnce(&mut Vec<u8>), out: &mut Vec<u8>) {
        self.get_hashed(hash(&self.hasher, key), key, make, out);
    }

    /// The same for a caller that hashes all keys itself.
    #[inline]
    pub(super) fn get_hashed(
        &self,
        hash: u64,
        key: &[u8],
        make: impl FnOnce(&mut Vec<u8>),
        out: &mut Vec<u8>,
    ) {
        let stripe = self.stripe(hash);
        out.extend_from_slice(stripe.entries.lock().get(&stripe.slots, hash, key, make));
    }

    /// Prefetches the slot that a `get` of this key will read first.
    #[inline]
    pub(crate) fn prefetch(&self, key: &[u8]) {
        self.prefetch_slot(hash(&self.hasher, key));
    }

    /// The same by its hash.
    #[inline]
    pub(super) fn prefetch_slot(&self, hash: u64) {
        self.stripe(hash).slots.prefetch(hash);
    }

    /// Prefetches the entry that it will read next. False if there is none.
    #[inline]
    pub(super) fn prefetch_entry(&self, hash: u64) -> bool {
        let stripe = self.stripe(hash);
        let Some(offset) = stripe.slots.peek(hash) else { return false };
        if let Some(entries) = stripe.entries.try_lock() {
            prefetch_index(&entries.bytes, offset);
        }
        true
    }

    #[inline]
    fn stripe(&self, hash: u64) -> &Stripe {
        &self.stripes[(hash >> 32) as usize % STRIPES]
    }
}

/// A hash table with linear probing, made at its first use. Only the holder of its [`Arena`]
/// relies on it; the slots are atomic so that others may prefetch them without the lock.
#[derive(Default)]
struct Slots(OnceLock<Box<[AtomicU32]>>);

impl Slots {
    #[inline]
    fn prefetch(&self, hash: u64) {
        if let Some(slots) = self.0.get() {
            prefetch_index(slots, hash as usize & (slots.len() - 1));
        }
    }

    /// The offset of the first entry with this hash's fingerprint.
    #[inline]
    fn peek(&self, hash: u64) -> Option<usize> {
        let slots = self.0.get()?;
        let places =
            (0..slots.len()).map(|step| (hash as usize).wrapping_add(step) & (slots.len() - 1));
        let mut run = places.map(|place| slots[place].load(Relaxed)).take_while(|&slot| slot != 0);
        run.find(|slot| slot & !OFFSET == fingerprint(hash)).map(|slot| (slot & OFFSET) as usize)
    }
}

/// Entries end to end, each as two 16-bit lengths, the key and the value. A full arena is emptied:
/// frequent words are back at once, and no hit pays for bookkeeping.
struct Arena {
    bytes: Vec<u8>,
    count: usize,
    limit: usize,
    /// A power of two.
    slot_count: usize,
}

impl Arena {
    fn new(limit: usize) -> Arena {
        let limit = limit.min(1 << OFFSET_BITS);
        let slot_count = limit.div_ceil(BYTES_PER_SLOT).next_power_of_two();
        Arena { bytes: Vec::new(), count: 0, limit, slot_count }
    }

    #[inline]
    fn is_full(&self) -> bool {
        self.bytes.len() >= self.limit || self.count >= self.slot_count * 3 / 4
    }

    #[inline]
    fn get(
        &mut self,
        slots: &Slots,
        hash: u64,
        key: &[u8],
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        let slots =
            slots.0.get_or_init(|| (0..self.slot_count).map(|_| AtomicU32::new(0)).collect());
        let mask = slots.len() - 1;
        if self.is_full() {
            slots.iter().for_each(|slot| slot.store(0, Relaxed));
            self.bytes.clear();
            self.count = 0;
        }
        let (tag, mut place) = (fingerprint(hash), hash as usize & mask);
        loop {
            let slot = slots[place].load(Relaxed);
            if slot == 0 {
                return self.insert(&slots[place], tag, key, make);
            }
            if slot & !OFFSET == tag && self.at(slot & OFFSET).0 == key {
                return self.at(slot & OFFSET).1;
            }
            place = (place + 1) & mask;
        }
    }

    #[inline(never)]
    fn insert(
        &mut self,
        slot: &AtomicU32,
        tag: u32,
        key: &[u8],
        make: impl FnOnce(&mut Vec<u8>),
    ) -> &[u8] {
        let bytes = &mut self.bytes;
        let offset = bytes.len();
        bytes.extend_from_slice(&[0; LENGTHS]);
        bytes.extend_from_slice(key);
        let value = bytes.len();
        make(bytes);
        // An entry too long for its lengths is returned, but not found again.
        if let (Ok(key), Ok(value)) = (u16::try_from(key.len()), u16::try_from(bytes.len() - value))
        {
            bytes[offset..offset + 2].copy_from_slice(&key.to_le_bytes());
            bytes[offset + 2..offset + LENGTHS].copy_from_slice(&value.to_le_bytes());
            slot.store(tag | offset as u32, Relaxed);
            self.count += 1;
        }
        &bytes[value..]
    }

    /// The key and the value at `offset`.
    #[inline]
    fn at(&self, offset: u32) -> (&[u8], &[u8]) {
        let (lengths, rest) = self.bytes[offset as usize..].split_at(LENGTHS);
        let (key, rest) = rest.split_at(usize::from(u16::from_le_bytes([lengths[0], lengths[1]])));
        (key, &rest[..usize::from(u16::from_le_bytes([lengths[2], lengths[3]]))])
    }
}

#[inline]
fn fingerprint(hash: u64) -> u32 {
    ((hash >> 32) as u32 | 1 << 31) & !OFFSET
}

#[inline]
fn hash(hasher: &RandomState, key: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(key);
    state.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_stays_within_its_limit_however_long_or_short_the_entries() {
        for copies in [0, 50] {
            let cache = SharedCache::new(1000 * STRIPES);
            for key in (0..9000u32).chain(0..9000).map(u32::to_le_bytes) {
                let (value, mut found) = (key.repeat(copies), Vec::new());
                cache.get(&key, |out| out.extend(&value), &mut found);
                assert_eq!(found, value);
            }
            let most = 1010 + 4 * copies;
            assert!(cache.stripes.iter().all(|stripe| stripe.entries.lock().bytes.len() < most));
        }
    }

    #[test]
    fn a_clone_of_a_shared_cache_finds_what_the_original_made() {
        let (cache, mut values) = (SharedCache::new(1 << 16), Vec::new());
        let clone = cache.clone();
        cache.get(b"a", |value| value.push(1), &mut values);
        clone.get(b"a", |value| value.push(2), &mut values);
        assert_eq!(values, [1, 1]);
    }
}
