//! A perfect hash of a table's keys. Walking the table takes a trip to memory and a branch that is
//! hard to predict for every byte, while this takes one trip for most absent keys and two for
//! the others.
//!
//! The bytes are a header and three lists of 64-bit numbers: buckets, a sieve and slots.
//!
//! - A key's hash picks a bucket. That holds a Bloom filter of its keys, and a pilot: the number
//!   that, mixed with their hashes, sends each to a slot of its own.
//! - A slot holds a fingerprint, which is 40 bits of the hash, and the value. So an absent key passes for a present one
//!   less than once in 10^12 look-ups.
//! - The sieve is a Bloom filter of the keys that are searched for inside words. It is small
//!   enough to stay near the processor.

use bytes::Bytes;
use prefetch_index::prefetch_index;

use super::hash::{Hash, MIXER};

/// The table's own checksum, the length of its longest key, and the bytes of the first two lists.
const HEADER: usize = 16;
const VALUE_BITS: u32 = 24;
/// In place of a value that does not fit, or whose key has the hash of another: ask the table.
pub(super) const ESCAPE: u64 = (1 << VALUE_BITS) - 1;

type Numbers<'a> = &'a [[u8; 8]];

#[derive(Clone)]
pub(super) struct Index {
    buckets: Bytes,
    sieve: Bytes,
    slots: Bytes,
    pub(super) longest_key: usize,
}

impl Index {
    /// `None` if the bytes are no index of the table that has this checksum.
    pub(super) fn new(bytes: &Bytes, checksum: [u8; 4]) -> Option<Index> {
        let &[own_checksum, longest_key, buckets, sieve] = bytes.get(..HEADER)?.as_chunks().0
        else {
            return None;
        };
        let size = |bytes: [u8; 4]| u32::from_le_bytes(bytes) as usize;
        let (buckets, rest) = bytes[HEADER..].split_at_checked(size(buckets))?;
        let (sieve, slots) = rest.split_at_checked(size(sieve))?;
        let sound = [buckets, sieve, slots].iter().all(|list| list.len() >= 8);
        (sound && own_checksum == checksum).then(|| Index {
            buckets: bytes.slice_ref(buckets),
            sieve: bytes.slice_ref(sieve),
            slots: bytes.slice_ref(slots),
            longest_key: size(longest_key),
        })
    }

    /// Whether every kind of look-up finds this entry of its table.
    pub(super) fn holds(&self, key: &[u8], value: u64, is_inner: bool) -> bool {
        let (hash, reader) = (Hash::of(key), self.reader());
        key.len() <= self.longest_key
            && (!is_inner || self.sieve().may_have(hash))
            && reader.may_have(hash)
            && [value.min(ESCAPE), ESCAPE].contains(&reader.read(hash, reader.slot(hash)))
    }

    #[inline(always)]
    pub(super) fn reader(&self) -> IndexReader<'_> {
        IndexReader { buckets: numbers(&self.buckets), slots: numbers(&self.slots) }
    }

    #[inline(always)]
    pub(super) fn sieve(&self) -> Sieve<'_> {
        Sieve(numbers(&self.sieve))
    }
}

#[inline(always)]
fn numbers(list: &[u8]) -> Numbers<'_> {
    let numbers = list.as_chunks().0;
    // Asserting this once lets the compiler drop a bounds check at each look-up.
    assert!(!numbers.is_empty(), "`Index::new` refuses an empty list");
    numbers
}

#[derive(Clone, Copy)]
pub(super) struct IndexReader<'a> {
    buckets: Numbers<'a>,
    slots: Numbers<'a>,
}

impl IndexReader<'_> {
    pub(super) fn slots(self) -> usize {
        self.slots.len()
    }

    #[inline(always)]
    pub(super) fn prefetch_bucket(self, hash: Hash) {
        prefetch_index(self.buckets, bucket_of(hash, self.buckets.len()));
    }

    /// True of every key, and of about one in twenty other hashes.
    #[inline(always)]
    pub(super) fn may_have(self, hash: Hash) -> bool {
        self.bucket(hash) as u32 & filter_bits(hash) == filter_bits(hash)
    }

    #[inline(always)]
    pub(super) fn slot(self, hash: Hash) -> u32 {
        slot_of(hash, (self.bucket(hash) >> 32) as u32, self.slots.len()) as u32
    }

    #[inline(always)]
    pub(super) fn prefetch_slot(self, slot: u32) {
        prefetch_index(self.slots, slot as usize);
    }

    /// The value of a hash that the index has, and a number above [`ESCAPE`] for any other.
    #[inline(always)]
    pub(super) fn read(self, hash: Hash, slot: u32) -> u64 {
        u64::from_le_bytes(self.slots[slot as usize]) ^ hash.0 << VALUE_BITS
    }

    #[inline(always)]
    fn bucket(self, hash: Hash) -> u64 {
        u64::from_le_bytes(self.buckets[bucket_of(hash, self.buckets.len())])
    }
}

#[derive(Clone, Copy)]
pub(super) struct Sieve<'a>(Numbers<'a>);

impl Sieve<'_> {
    /// True of every inner key, and of about one in fifteen other hashes.
    #[inline(always)]
    pub(super) fn may_have(self, hash: Hash) -> bool {
        let (place, bit) = sieve_bit(hash, self.0.len());
        u64::from_le_bytes(self.0[place]) & bit != 0
    }
}

#[inline(always)]
fn bucket_of(hash: Hash, buckets: usize) -> usize {
    ((u128::from(hash.0) * buckets as u128) >> 64) as usize
}

/// A hash's two bits in its bucket's Bloom filter, taken from bits that do not choose the bucket.
#[inline(always)]
fn filter_bits(hash: Hash) -> u32 {
    1 << (hash.0 >> 27 & 31) | 1 << (hash.0 >> 22 & 31)
}

#[inline(always)]
fn slot_of(hash: Hash, pilot: u32, slots: usize) -> usize {
    let turned = hash.0.rotate_left(32) ^ u64::from(pilot).wrapping_mul(MIXER);
    bucket_of(Hash(turned.wrapping_mul(MIXER)), slots)
}

/// The place of a hash in a sieve whose length is a power of two, and its bit there.
#[inline(always)]
fn sieve_bit(hash: Hash, length: usize) -> (usize, u64) {
    ((hash.0 >> 40) as usize & (length - 1), 1 << (hash.0 >> 34 & 63))
}

/// The bytes of an index of `entries`, with the `inner` ones among them in its sieve. The same
/// entries give the same bytes.
pub(super) fn build(
    mut entries: Vec<(Hash, u64)>,
    inner: &[Hash],
    longest_key: usize,
    checksum: [u8; 4],
) -> Bytes {
    // This also puts the keys of each bucket together.
    entries.sort_unstable_by_key(|&(hash, _)| hash);
    entries.dedup_by(|next, kept| {
        kept.1 = if next.0 == kept.0 { ESCAPE } else { kept.1 };
        next.0 == kept.0
    });
    let mut buckets = vec![0; entries.len() / 4 + 1];
    let count = buckets.len();
    let mut groups: Vec<_> =
        entries.chunk_by(|a, b| bucket_of(a.0, count) == bucket_of(b.0, count)).collect();
    // Large groups are placed while most slots are free.
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));

    // A group of n needs n^2 slots to have a fair chance of finding n different ones.
    let least = groups.first().map_or(1, |largest| largest.len().saturating_pow(2));
    let mut slots = vec![None; least.max(entries.len() + entries.len() / 8)];
    for group in groups {
        let pilot = (0..).find(|&pilot| place(group, pilot, &mut slots)).unwrap_or_default();
        let filter = group.iter().fold(0, |bits, &(hash, _)| bits | filter_bits(hash));
        buckets[bucket_of(group[0].0, count)] = u64::from(pilot) << 32 | u64::from(filter);
    }

    let mut sieve = vec![0; (inner.len() / 6).next_power_of_two()];
    for &hash in inner {
        let (place, bit) = sieve_bit(hash, sieve.len());
        sieve[place] |= bit;
    }

    let sizes = [longest_key, 8 * count, 8 * sieve.len()].map(|size| (size as u32).to_le_bytes());
    let mut bytes = [&checksum, sizes.as_flattened()].concat();
    let slots = slots.into_iter().map(Option::unwrap_or_default);
    for number in buckets.into_iter().chain(sieve).chain(slots) {
        bytes.extend_from_slice(&number.to_le_bytes());
    }
    bytes.into()
}

/// Fills the slots that `pilot` gives these entries, if all of them are free.
fn place(entries: &[(Hash, u64)], pilot: u32, slots: &mut [Option<u64>]) -> bool {
    let count = slots.len();
    for (placed, &(hash, value)) in entries.iter().enumerate() {
        let slot = &mut slots[slot_of(hash, pilot, count)];
        if slot.is_some() {
            entries[..placed].iter().for_each(|it| slots[slot_of(it.0, pilot, count)] = None);
            return false;
        }
        *slot = Some(hash.0 << VALUE_BITS | value.min(ESCAPE));
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_with_one_hash_are_left_to_the_table() {
        let (shared, own) = (Hash::of(b"a"), Hash::of(b"b"));
        let bytes = build(vec![(shared, 1), (own, 2), (shared, 3)], &[], 1, [7; 4]);
        let index = Index::new(&bytes, [7; 4]).unwrap();
        let read = |hash| index.reader().read(hash, index.reader().slot(hash));
        assert_eq!([shared, own].map(read), [ESCAPE, 2]);
    }

    #[test]
    fn the_index_of_another_table_is_refused() {
        let bytes = build(Vec::new(), &[], 0, [7; 4]);
        assert!(Index::new(&bytes, [7; 4]).is_some() && Index::new(&bytes, [8; 4]).is_none());
    }
}
