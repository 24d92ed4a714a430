//! How often each string of bytes was seen.

use foldhash::fast::RandomState;
use hashbrown::HashMap;

/// Most tokens are short. They are kept in the table itself, so that counting one follows no
/// pointer and compares two numbers.
#[derive(Default)]
pub(crate) struct Counter {
    short: HashMap<ShortKey, u64, RandomState>,
    long: HashMap<Vec<u8>, u64, RandomState>,
}

impl Counter {
    pub(crate) fn add(&mut self, key: &[u8], count: u64) {
        let total = if key.len() < ShortKey::SIZE {
            let mut padded = [0; ShortKey::SIZE];
            padded[..key.len()].copy_from_slice(key);
            self.short.entry(ShortKey::new(&padded, key.len())).or_insert(0)
        } else {
            self.long.entry_ref(key).or_insert(0)
        };
        *total = total.saturating_add(count);
    }

    /// Counts the first `length` bytes of `text` once. It is faster than `add`, since the bytes
    /// after them allow one load of a fixed size.
    #[inline(always)]
    pub(super) fn add_prefix(&mut self, text: &[u8], length: usize) {
        if let Some(bytes) = text.first_chunk()
            && length < ShortKey::SIZE
            && let Some(total) = self.short.get_mut(&ShortKey::new(bytes, length))
        {
            *total += 1;
        } else {
            self.add(&text[..length], 1);
        }
    }

    /// In no particular order.
    pub(super) fn for_each(&self, mut visit: impl FnMut(&[u8], u64)) {
        for (key, &count) in &self.short {
            let bytes = key.number().to_le_bytes();
            visit(&bytes[..usize::from(bytes[ShortKey::SIZE - 1])], count);
        }
        self.long.iter().for_each(|(key, &count)| visit(key, count));
    }

    /// Sorted by the bytes of the keys.
    pub(crate) fn into_sorted(self) -> Vec<(Vec<u8>, u64)> {
        let mut entries = Vec::new();
        self.for_each(|key, count| entries.push((key.to_vec(), count)));
        entries.sort_unstable();
        entries
    }
}

/// Up to 15 bytes, padded with zeros, and their number. A `u128` would pad each entry too.
#[derive(Clone, Copy, PartialEq, Eq)]
struct ShortKey(u64, u64);

impl ShortKey {
    const SIZE: usize = 16;

    #[inline(always)]
    fn new(bytes: &[u8; ShortKey::SIZE], length: usize) -> ShortKey {
        let key = u128::from_le_bytes(*bytes) & ((1 << (8 * length)) - 1) | (length as u128) << 120;
        ShortKey(key as u64, (key >> 64) as u64)
    }

    #[inline(always)]
    fn number(self) -> u128 {
        u128::from(self.0) | u128::from(self.1) << 64
    }
}

impl std::hash::Hash for ShortKey {
    #[inline(always)]
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u128(self.number());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_of_any_length_stay_apart_even_if_they_are_zeros() {
        let mut counter = Counter::default();
        for length in 0..20 {
            counter.add(&[0; 20][..length], 5);
            counter.add_prefix(&[&[0; 20][..length], &[7; 20]].concat(), length);
            counter.add_prefix(&[0; 20][..length], length);
        }
        let expected: Vec<_> = (0..20).map(|length| (vec![0; length], 7)).collect();
        assert_eq!(counter.into_sorted(), expected);
    }
}
