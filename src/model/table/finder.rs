//! Finds the keys of a table that occur in a text.
//!
//! Most of the time would go into waiting for memory, twice for each key. So a search has three
//! steps, each of which prefetches what the next will read, and the caller does other work in
//! between: [`Finder::start_anywhere`] or [`Finder::start_at_ends`], [`Finder::narrow`] and
//! [`Finder::finish`].

use std::ops::Range;

use super::hash::{Ending, Hash};
use super::index::{ESCAPE, Index};
use super::{Table, Walk};

/// No shorter key is looked for.
const SHORTEST: usize = 2;
/// Nothing is found in a longer text.
const LONGEST_TEXT: usize = u16::MAX as usize;

/// A key, by its place in the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Found {
    /// Its hash, until the search is finished.
    pub(crate) value: u64,
    start: u16,
    end: u16,
    slot: u32,
}

impl Found {
    #[inline(always)]
    fn new(start: usize, end: usize, value: u64) -> Found {
        Found { value, start: start as u16, end: end as u16, slot: 0 }
    }

    #[inline(always)]
    pub(crate) fn start(self) -> usize {
        self.start.into()
    }

    #[inline(always)]
    pub(crate) fn end(self) -> usize {
        self.end.into()
    }
}

#[derive(Clone)]
pub(crate) struct Finder {
    table: Table,
    /// The first `count` items may be keys. The spare items let a loop write without a branch.
    room: Vec<Found>,
    count: usize,
}

impl Finder {
    pub(crate) fn new(table: Table) -> Finder {
        Finder { table, room: Vec::new(), count: 0 }
    }

    /// Starts to look for the keys in `text`, which will be ordered by start and then by end. Two
    /// kinds may be missing: those that neither end the text nor are the index's inner keys, and
    /// those that start before `free_from` and neither begin the text nor follow a key.
    pub(crate) fn start_anywhere(&mut self, text: &[u8], free_from: usize) {
        let Finder { table, room, count } = self;
        let text = if text.len() <= LONGEST_TEXT { text } else { &[] };
        if let Some(index) = &table.index {
            let most = text.len() * text.len().min(index.longest_key + 1);
            room.resize(room.len().max(most), Found::default());
            *count = sift(index, text, free_from, room);
            return prefetch(index, &room[..*count]);
        }
        room.clear();
        for start in 0..text.len() {
            if is_cut_off(start, free_from, room) {
                continue;
            }
            table.walk().prefixes(&text[start..], |length, value| {
                let key = Found::new(start, start + length, value.min(ESCAPE));
                room.extend((length >= SHORTEST).then_some(key));
            });
        }
        *count = room.len();
    }

    /// Starts to look for the keys that `text` begins with and that have one of `beginnings` for a
    /// length, and then likewise for those that it ends in.
    pub(crate) fn start_at_ends(
        &mut self,
        text: &[u8],
        beginnings: Range<usize>,
        endings: Range<usize>,
    ) {
        let Finder { table, room, count } = self;
        let text = if text.len() <= LONGEST_TEXT { text } else { &[] };
        let lengths =
            |lengths: Range<usize>| lengths.start.max(SHORTEST)..lengths.end.min(text.len() + 1);
        let (beginnings, endings) = (lengths(beginnings), lengths(endings));
        room.clear();
        let mut hash = Hash::of(&text[..text.len().min(beginnings.start - 1)]);
        room.extend(beginnings.map(|length| {
            hash = hash.then(text[length - 1]);
            Found::new(0, length, hash.0)
        }));
        let mut ending = text
            .iter()
            .rev()
            .take(endings.start - 1)
            .fold(Ending::EMPTY, |it, &byte| it.after(byte));
        room.extend(endings.map(|length| {
            ending = ending.after(text[text.len() - length]);
            Found::new(text.len() - length, text.len(), ending.hash().0)
        }));
        *count = room.len();
        match &table.index {
            Some(index) => prefetch(index, room),
            None => room.iter_mut().for_each(|key| key.value = ESCAPE),
        }
    }

    pub(crate) fn narrow(&mut self) {
        let Some(index) = self.table.index.as_ref().map(Index::reader) else { return };
        self.count = keep(&mut self.room[..self.count], |key| index.may_have(Hash(key.value)));
        for key in &mut self.room[..self.count] {
            key.slot = index.slot(Hash(key.value));
            index.prefetch_slot(key.slot);
        }
    }

    /// The keys, with their values. `text` is the one that the search started with.
    pub(crate) fn finish(&mut self, text: &[u8]) -> &[Found] {
        let Finder { table, room, count } = self;
        let index = table.index.as_ref().map(Index::reader);
        // The text's beginnings come shortest first, so one walk serves them all.
        let (mut front, mut walked) = (Some(table.walk()), 0);
        *count = keep(&mut room[..*count], |key| {
            key.value = index.map_or(key.value, |index| index.read(Hash(key.value), key.slot));
            if key.value != ESCAPE {
                return key.value < ESCAPE;
            }
            let value = if key.start() == 0 && key.end() >= walked {
                (front, walked) =
                    (front.and_then(|it| it.follow(&text[walked..key.end()])), key.end());
                front.and_then(Walk::value)
            } else {
                table.walk().get(&text[key.start()..key.end()])
            };
            value.map(|value| key.value = value).is_some()
        });
        &room[..*count]
    }
}

/// Puts what may be keys at the front of `room`, and counts them. A word has some hundred
/// substrings, so this is the innermost loop of splitting.
#[inline(never)]
fn sift(index: &Index, text: &[u8], free_from: usize, room: &mut [Found]) -> usize {
    let (sieve, mut count) = (index.sieve(), 0);
    let Some((&last, inner)) = text.split_last() else { return 0 };
    for (start, &first) in inner.iter().enumerate() {
        if is_cut_off(start, free_from, &room[..count]) {
            continue;
        }
        let (mut hash, rest) = (Hash::of(&[first]), &inner[start + 1..]);
        let mut key = Found::new(start, start + 1, 0);
        for &byte in &rest[..rest.len().min(index.longest_key)] {
            hash = hash.then(byte);
            (key.value, key.end) = (hash.0, key.end + 1);
            room[count] = key;
            count += usize::from(sieve.may_have(hash));
        }
        if key.end() == inner.len() {
            room[count] = Found::new(start, text.len(), hash.then(last).0);
            count += 1;
        }
    }
    count
}

#[inline(always)]
fn is_cut_off(start: usize, free_from: usize, earlier: &[Found]) -> bool {
    (1..free_from).contains(&start) && earlier.iter().all(|key| key.end() != start)
}

fn prefetch(index: &Index, keys: &[Found]) {
    let index = index.reader();
    keys.iter().for_each(|key| index.prefetch_bucket(Hash(key.value)));
}

/// Moves the keys that `wanted` accepts to the front, and counts them. `retain` would branch on
/// each, and mostly be mispredicted.
#[inline(always)]
fn keep(keys: &mut [Found], mut wanted: impl FnMut(&mut Found) -> bool) -> usize {
    let mut count = 0;
    for at in 0..keys.len() {
        let mut key = keys[at];
        let is_wanted = wanted(&mut key);
        keys[count] = key;
        count += usize::from(is_wanted);
    }
    count
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::tests::maps;
    use super::*;

    /// The keys in `text`, and those at its ends.
    fn found(table: &Table, text: &[u8]) -> [Vec<(usize, usize, u64)>; 2] {
        [true, false].map(|anywhere| {
            let mut finder = Finder::new(table.clone());
            match anywhere {
                true => finder.start_anywhere(text, 0),
                false => finder.start_at_ends(text, 0..9, 2..4),
            }
            finder.narrow();
            finder.finish(text).iter().map(|it| (it.start(), it.end(), it.value)).collect()
        })
    }

    #[test]
    fn keys_are_found_inside_a_text_and_at_its_ends() {
        let table = Table::new(Table::build([("a", 1), ("ab", 2), ("bc", 3), ("cd", 4)])).unwrap();
        let [anywhere, at_ends] = found(&table, b"abcd");
        assert_eq!(anywhere, [(0, 2, 2), (1, 3, 3), (2, 4, 4)]);
        assert_eq!(at_ends, [(0, 2, 2), (2, 4, 4)]);
    }

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn an_index_changes_no_answer(map in maps(), others in maps()) {
            let table = Table::new(Table::build(map.clone())).unwrap();
            let indexed = table.clone().with_index(&table.build_index(|_| true));
            prop_assert!(indexed.has_index());
            let all = map.keys().flatten().copied().collect();
            for text in map.keys().chain(others.keys()).chain([&all]) {
                prop_assert_eq!(indexed.get(text), table.get(text));
                prop_assert_eq!(found(&indexed, text), found(&table, text));
            }
        }

        #[test]
        fn a_damaged_index_is_read_without_a_panic(map in maps(), at: prop::sample::Index, byte: u8) {
            let table = Table::new(Table::build(map.clone())).unwrap();
            let mut bytes = table.build_index(|_| true).to_vec();
            *at.get_mut(&mut bytes) = byte;
            let table = table.with_index(&bytes.into());
            let read = || map.keys().map(|key| (table.get(key), found(&table, key))).collect::<Vec<_>>();
            prop_assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(read)).is_ok());
        }
    }
}
