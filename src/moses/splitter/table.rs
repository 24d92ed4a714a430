//! The script's model file: lines of `id TAB word TAB count`.

use std::hash::BuildHasher;
use std::ops::Range;

use bstr::ByteSlice;
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{Settings, surface};
use crate::error::Result;
use crate::stream::{Input, Lines};

/// The words of a model by their lower case, and the settings that they were chosen for.
pub(crate) struct Table {
    pub(super) settings: Settings,
    /// Every entry's key, spelling and label.
    text: Vec<u8>,
    entries: HashTable<Entry>,
    hasher: RandomState,
    longest_key: usize,
    /// A bit for the hash of each prefix of a key, which saves most failing look-ups.
    prefixes: Vec<u64>,
}

const PREFIX_BITS: u32 = 21;

#[derive(Clone)]
pub(super) struct Entry {
    key: Range<usize>,
    /// The spelling runs from the key's end to the label's start.
    label: Range<usize>,
    pub(super) count: f64,
}

impl Table {
    pub(crate) fn read(input: Input, settings: Settings) -> Result<Table> {
        let (text, entries, hasher) = Default::default();
        let prefixes = vec![0; (1 << PREFIX_BITS) / 64];
        let mut table = Table { settings, text, entries, hasher, longest_key: 0, prefixes };
        // A word that is neither a part nor frequent acts like an unknown one. Most words are
        // such, and leaving them out keeps the table in the processor's cache.
        let least = table.settings.min_count.min(table.settings.max_count);
        let mut lines = Lines::new(input);
        let mut has_warned = false;
        while let Some(line) = lines.next_verbatim()? {
            let mut fields = line.split(|&byte| byte == b'\t').skip(1);
            if let (Some(word), Some(count)) = (fields.next(), fields.next()) {
                let count = number(count);
                if count >= least {
                    table.insert(word, count);
                }
            } else if !line.trim_ascii().is_empty() && !std::mem::replace(&mut has_warned, true) {
                let cause = "not `id TAB word TAB count`, so such lines are ignored; \
                             `-train` writes a model";
                log::warn!("{}", lines.error(cause));
            }
        }
        Ok(table)
    }

    /// Counts are not summed: the most frequent spelling stands for all, and of equals the last.
    fn insert(&mut self, word: &[u8], count: f64) {
        let mut fields = word.split(|&byte| byte == b' ');
        let spelling = fields.next().unwrap_or_default();
        let Table { text, entries, hasher, .. } = self;
        let start = text.len();
        text.extend(surface(spelling).iter().map(u8::to_ascii_lowercase));
        let key = start..text.len();
        text.extend_from_slice(spelling);
        let start = text.len();
        text.extend_from_slice(fields.next().unwrap_or_default());
        self.longest_key = self.longest_key.max(key.len());
        prefix_bits(&text[key.clone()]).for_each(|(at, bit)| self.prefixes[at] |= bit);
        let new = Entry { key, label: start..text.len(), count };

        let key = |entry: &Entry| &text[entry.key.clone()];
        let hash = |entry: &Entry| hasher.hash_one(key(entry));
        let slot = entries.entry(hash(&new), |old| key(old) == key(&new), hash);
        let kept = slot.or_insert(new.clone()).into_mut();
        if kept.count <= count {
            *kept = new;
        }
    }

    #[inline]
    pub(super) fn get(&self, key: &[u8]) -> Option<&Entry> {
        self.entries.find(self.hasher.hash_one(key), |entry| self.text[entry.key.clone()] == *key)
    }

    /// No key that `text` begins with is longer than this.
    pub(super) fn reach(&self, text: &[u8]) -> usize {
        let bits = prefix_bits(text).take(self.longest_key);
        bits.take_while(|&(at, bit)| self.prefixes[at] & bit != 0).count()
    }

    /// With its factors, if the model has any.
    pub(super) fn spelling(&self, entry: &Entry) -> &[u8] {
        &self.text[entry.key.end..entry.label.start]
    }

    pub(super) fn label(&self, entry: &Entry) -> &[u8] {
        &self.text[entry.label.clone()]
    }
}

fn prefix_bits(text: &[u8]) -> impl Iterator<Item = (usize, u64)> {
    text.iter().scan(1u64, |hash, &byte| {
        *hash = (*hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let index = (*hash >> (64 - PREFIX_BITS)) as usize;
        Some((index / 64, 1 << (index % 64)))
    })
}

/// As in Perl, the longest prefix that is a number, or else 0.
fn number(field: &[u8]) -> f64 {
    let field = field.trim_ascii();
    let length = field.iter().take(64).take_while(|byte| b"0123456789.eE+-".contains(byte)).count();
    (1..=length).rev().find_map(|end| field[..end].to_str().ok()?.parse().ok()).unwrap_or(0.0)
}
