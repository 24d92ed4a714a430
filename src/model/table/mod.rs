//! A sorted map from bytes to numbers, as an `fst` transducer that is read in place. It may have a
//! hash index, which finds whole keys faster.

pub(crate) mod finder;
mod hash;
mod index;
mod node;

use std::ops::ControlFlow;

use bytes::Bytes;

use self::hash::Hash;
use self::index::{ESCAPE, Index};
use self::node::{FstNode, Transition};

const VERSION: u64 = 3;
/// Listing goes no deeper, so that a damaged table cannot overflow the stack.
const LONGEST_KEY: usize = 1024;
/// How many keys with the same first byte a probe of the index looks up.
const PROBES_PER_BYTE: usize = 3;

#[derive(Clone)]
pub(crate) struct Table {
    bytes: Bytes,
    root: usize,
    len: usize,
    index: Option<Index>,
}

impl Table {
    /// The bytes of a table. `entries` must be sorted by key, and distinct.
    pub(crate) fn build<K: AsRef<[u8]>>(entries: impl IntoIterator<Item = (K, u64)>) -> Bytes {
        let map = fst::Map::from_iter(entries).expect("keys are sorted and distinct");
        map.into_fst().into_inner().into()
    }

    /// `None` if the bytes are no table.
    pub(crate) fn new(bytes: Bytes) -> Option<Table> {
        // The footer is the number of keys, the root's address and a checksum.
        let footer: &[u8; 20] = bytes.last_chunk()?;
        let number =
            |at: usize| usize::try_from(u64::from_le_bytes(*footer[at..].first_chunk()?)).ok();
        let (len, root) = (number(0)?, number(8)?);
        let sound = bytes.starts_with(&VERSION.to_le_bytes()) && root < bytes.len();
        sound.then_some(Table { bytes, root, len, index: None })
    }

    /// Looks keys up in `index` from now on, if that was built from this table.
    pub(crate) fn with_index(self, index: &Bytes) -> Table {
        Table { index: Index::new(index, self.checksum()), ..self }
    }

    pub(crate) fn has_index(&self) -> bool {
        self.index.is_some()
    }

    /// `is_inner` tells by its value whether a key is wanted inside texts, and not only at their ends.
    pub(crate) fn build_index(&self, is_inner: impl Fn(u64) -> bool) -> Bytes {
        let (mut entries, mut inner, mut longest) = (Vec::new(), Vec::new(), 0);
        let _ = self.walk().for_each(|key, value| {
            entries.push((Hash::of(key), value));
            inner.extend(is_inner(value).then(|| Hash::of(key)));
            longest = key.len().max(longest);
            ControlFlow::Continue(())
        });
        index::build(entries, &inner, longest, self.checksum())
    }

    /// Whether the index finds a sample of the keys, as one made with another hash would not.
    pub(crate) fn index_passes_probe(&self, is_inner: impl Fn(u64) -> bool) -> bool {
        let Some(index) = &self.index else { return false };
        let mut passes = true;
        for first in self.walk().next_bytes() {
            let mut left = PROBES_PER_BYTE;
            let _ = self.walk().step(first).map(|walk| {
                walk.for_each(|rest, value| {
                    passes &= index.holds(&[&[first], rest].concat(), value, is_inner(value));
                    left -= 1;
                    if left > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
                })
            });
        }
        passes
    }

    pub(crate) fn checksum(&self) -> [u8; 4] {
        self.bytes.last_chunk().copied().unwrap_or_default()
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    pub(crate) fn get(&self, key: impl AsRef<[u8]>) -> Option<u64> {
        let key = key.as_ref();
        let Some(index) = self.index.as_ref().map(Index::reader) else {
            return self.walk().get(key);
        };
        let hash = Some(Hash::of(key)).filter(|&hash| index.may_have(hash))?;
        match index.read(hash, index.slot(hash)) {
            ESCAPE => self.walk().get(key),
            value => (value < ESCAPE).then_some(value),
        }
    }

    /// How many slots the index has, if there is one.
    pub(crate) fn slots(&self) -> Option<usize> {
        self.index.as_ref().map(|index| index.reader().slots())
    }

    /// The slot that a key has to itself in the index. A few keys have none.
    #[inline]
    pub(crate) fn slot(&self, key: impl AsRef<[u8]>) -> Option<usize> {
        let index = self.index.as_ref()?.reader();
        let hash = Some(Hash::of(key.as_ref())).filter(|&hash| index.may_have(hash))?;
        let slot = index.slot(hash);
        (index.read(hash, slot) < ESCAPE).then_some(slot as usize)
    }

    /// Prefetches the slots of up to 64 keys, and shows each with its slot, or with none if the
    /// table surely lacks it.
    #[inline]
    pub(crate) fn prefetch_slots<'a>(
        &self,
        keys: impl Iterator<Item = &'a [u8]>,
        mut visit: impl FnMut(&[u8], Option<usize>),
    ) {
        let Some(index) = self.index.as_ref().map(Index::reader) else { return };
        let (mut hashed, mut count) = ([(&[][..], Hash(0)); 64], 0);
        for (place, key) in hashed.iter_mut().zip(keys) {
            *place = (key, Hash::of(key));
            index.prefetch_bucket(place.1);
            count += 1;
        }
        for &(key, hash) in &hashed[..count] {
            let slot = index.may_have(hash).then(|| index.slot(hash));
            slot.into_iter().for_each(|slot| index.prefetch_slot(slot));
            visit(key, slot.map(|slot| slot as usize));
        }
    }

    /// Prefetches the memory that a `get` of this key will read first.
    #[inline]
    pub(crate) fn prefetch(&self, key: impl AsRef<[u8]>) {
        if let Some(index) = &self.index {
            index.reader().prefetch_bucket(Hash::of(key.as_ref()));
        }
    }

    /// The same for the key, and for what is left of it without up to `ending` bytes.
    #[inline]
    pub(crate) fn prefetch_stems(&self, key: &[u8], ending: usize) {
        if let Some(index) = self.index.as_ref().map(Index::reader) {
            let (stem, ending) = key.split_at(key.len().saturating_sub(ending));
            let mut hash = Hash::of(stem);
            index.prefetch_bucket(hash);
            for &byte in ending {
                hash = hash.then(byte);
                index.prefetch_bucket(hash);
            }
        }
    }

    pub(crate) fn contains_key(&self, key: impl AsRef<[u8]>) -> bool {
        self.get(key).is_some()
    }

    /// The place before any byte.
    #[inline]
    pub(crate) fn walk(&self) -> Walk<'_> {
        self.resume(Place { address: self.root, output: 0 })
    }

    /// Goes on from where a walk of this table was left.
    #[inline]
    pub(crate) fn resume(&self, place: Place) -> Walk<'_> {
        Walk { data: &self.bytes, place }
    }

    /// Visits every key that is text, in order, with its value.
    pub(crate) fn for_each(&self, mut visit: impl FnMut(&str, u64)) {
        let _ = self.walk().for_each(|key, value| {
            str::from_utf8(key).into_iter().for_each(|key| visit(key, value));
            ControlFlow::Continue(())
        });
    }
}

/// A place in a table, reached by the bytes read so far.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    address: usize,
    output: u64,
}

/// A table, read byte by byte.
#[derive(Clone, Copy)]
pub(crate) struct Walk<'a> {
    data: &'a [u8],
    pub(crate) place: Place,
}

impl<'a> Walk<'a> {
    #[inline(always)]
    fn take(self, transition: Transition) -> Walk<'a> {
        let output = self.place.output.wrapping_add(transition.output);
        Walk { data: self.data, place: Place { address: transition.target, output } }
    }

    /// Prefetches the node that the next step will read, which lies before its address.
    #[inline]
    pub(crate) fn prefetch(self) {
        for back in [0, 64] {
            prefetch_index::prefetch_index(self.data, self.place.address.saturating_sub(back));
        }
    }

    /// `None` if no key goes on with `byte`.
    #[inline(always)]
    pub(crate) fn step(self, byte: u8) -> Option<Walk<'a>> {
        Some(self.take(FstNode::at(self.data, self.place.address)?.follow(self.data, byte)?))
    }

    pub(crate) fn follow(self, bytes: &[u8]) -> Option<Walk<'a>> {
        bytes.iter().try_fold(self, |walk, &byte| walk.step(byte))
    }

    /// The bytes that some key goes on with.
    pub(crate) fn next_bytes(self) -> impl Iterator<Item = u8> {
        let node = FstNode::at(self.data, self.place.address);
        (0..).map_while(move |place| Some(node.as_ref()?.nth(self.data, place)?.0))
    }

    fn get(self, key: &[u8]) -> Option<u64> {
        self.follow(key)?.value()
    }

    /// The value, if the bytes read so far are a key.
    #[inline]
    pub(crate) fn value(self) -> Option<u64> {
        Some(
            self.place
                .output
                .wrapping_add(FstNode::at(self.data, self.place.address)?.final_output(self.data)?),
        )
    }

    /// Visits each beginning of `text` that completes a key, shortest first, by length and value.
    #[inline]
    pub(crate) fn prefixes(mut self, text: &[u8], mut visit: impl FnMut(usize, u64)) {
        let mut length = 0;
        while let Some(node) = FstNode::at(self.data, self.place.address) {
            if let Some(output) = node.final_output(self.data) {
                visit(length, self.place.output.wrapping_add(output));
            }
            let Some(next) = text.get(length).and_then(|&byte| node.follow(self.data, byte)) else {
                break;
            };
            (self, length) = (self.take(next), length + 1);
        }
    }

    /// Visits the rest and the value of every key that goes on from here, in order.
    pub(crate) fn for_each(
        self,
        mut visit: impl FnMut(&[u8], u64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.descend(&mut Vec::new(), &mut visit)
    }

    fn descend(
        self,
        key: &mut Vec<u8>,
        visit: &mut impl FnMut(&[u8], u64) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if let Some(value) = self.value() {
            visit(key, value)?;
        }
        let node = FstNode::at(self.data, self.place.address).filter(|_| key.len() < LONGEST_KEY);
        for (label, next) in (0..).map_while(|place| node.as_ref()?.nth(self.data, place)) {
            key.push(label);
            self.take(next).descend(key, visit)?;
            key.pop();
        }
        ControlFlow::Continue(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use proptest::prelude::*;

    use super::*;

    fn entries(table: &Table) -> Vec<(Vec<u8>, u64)> {
        let mut entries = Vec::new();
        let _ = table.walk().for_each(|key, value| {
            entries.push((key.to_vec(), value));
            if entries.len() < 10_000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        entries
    }

    #[test]
    fn every_label_and_every_number_of_transitions_is_read() {
        for count in [1, 8, 9, 32, 33, 63, 64, 255, 256] {
            let map: Vec<_> = (0..count).map(|n| (vec![n as u8, b'x', n as u8], n * n)).collect();
            let table = Table::new(Table::build(map.clone())).unwrap();
            assert_eq!(entries(&table), map);
            assert!(map.iter().all(|(key, value)| table.get(key) == Some(*value)));
        }
    }

    /// Saved models hold these bytes, so a new version of `fst` must still write them.
    #[test]
    fn the_bytes_of_a_table_and_its_index_are_fixed() {
        let entries =
            (0..500u64).map(|n| (format!("wort{n:03}{}", "ä".repeat(n as usize % 3)), n * n * n));
        let bytes = Table::build(entries);
        let index = Table::new(bytes.clone()).unwrap().build_index(|value| value % 2 == 0);
        assert_eq!(
            [&bytes, &index].map(|it| (it.len(), crc32fast::hash(it))),
            [(3407, 3491092304), (6032, 1606187485)]
        );
    }

    pub(super) fn maps() -> impl Strategy<Value = BTreeMap<Vec<u8>, u64>> {
        let key = prop::collection::vec(prop_oneof![b'a'..b'd', any::<u8>()], 0..6);
        prop::collection::btree_map(key, prop_oneof![Just(0), 0..300u64, any::<u64>()], 0..80)
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn a_table_holds_what_it_was_built_from(map in maps(), others in maps()) {
            let table = Table::new(Table::build(map.clone())).unwrap();
            prop_assert_eq!(table.is_empty(), map.is_empty());
            for key in map.keys().chain(others.keys()) {
                prop_assert_eq!(table.get(key), map.get(key).copied());
                let longest = (0..=key.len()).rev().find_map(|n| Some((n, *map.get(&key[..n])?)));
                let mut last = None;
                table.walk().prefixes(key, |length, value| last = Some((length, value)));
                prop_assert_eq!(last, longest);
            }
            prop_assert_eq!(entries(&table), map.into_iter().collect::<Vec<_>>());
        }

        #[test]
        fn a_damaged_table_is_read_without_a_panic(map in maps(), at: prop::sample::Index, byte: u8) {
            let mut bytes = Table::build(map.clone()).to_vec();
            *at.get_mut(&mut bytes) = byte;
            let read = std::panic::catch_unwind(|| {
                let table = Table::new(bytes.into())?;
                Some((entries(&table), map.keys().filter_map(|key| table.get(key)).count()))
            });
            prop_assert!(read.is_ok());
        }
    }
}
