//! The script's model file: lines of `id TAB word TAB count`.

use std::hash::BuildHasher;
use std::ops::Range;

use bstr::ByteSlice;
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{ScriptSettings, surface};
use crate::error::Result;
use crate::stream::{Input, Lines};

/// A model's words, keyed by their lower case. Words too rare to matter under `settings` are left out.
pub(crate) struct ScriptModel {
    pub(super) settings: ScriptSettings,
    /// Every entry's key, spelling and label.
    text: Vec<u8>,
    entries: HashTable<KnownWord>,
    hasher: RandomState,
    longest_key: usize,
    /// A Bloom filter, with one hash, of every prefix of every key. It saves most failing look-ups.
    prefixes: Vec<u64>,
}

const PREFIX_BITS: u32 = 21;

#[derive(Clone)]
pub(super) struct KnownWord {
    key: Range<usize>,
    /// The spelling runs from the key's end to the label's start.
    label: Range<usize>,
    pub(super) count: f64,
}

impl ScriptModel {
    pub(crate) fn read(input: Input, settings: ScriptSettings) -> Result<ScriptModel> {
        let (text, entries, hasher) = Default::default();
        let prefixes = vec![0; (1 << PREFIX_BITS) / 64];
        let mut model = ScriptModel { settings, text, entries, hasher, longest_key: 0, prefixes };
        // A word that is neither a part nor frequent acts like an unknown one. Most words are
        // such, and leaving them out keeps the table in the processor's cache.
        let least = model.settings.min_count.min(model.settings.max_count);
        let mut lines = Lines::new(input);
        let mut has_warned = false;
        while let Some(line) = lines.next_verbatim()? {
            let mut fields = line.split(|&byte| byte == b'\t').skip(1);
            if let (Some(word), Some(count)) = (fields.next(), fields.next()) {
                let count = number(count);
                if count >= least {
                    model.insert(word, count);
                }
            } else if !line.trim_ascii().is_empty() && !std::mem::replace(&mut has_warned, true) {
                let cause = "not `id TAB word TAB count`, so such lines are ignored; \
                             `-train` writes a model";
                log::warn!("{}", lines.error(cause));
            }
        }
        Ok(model)
    }

    /// Spellings that share a key are not summed: the most frequent wins, and on a tie the last.
    fn insert(&mut self, word: &[u8], count: f64) {
        let mut fields = word.split(|&byte| byte == b' ');
        let spelling = fields.next().unwrap_or_default();
        let ScriptModel { text, entries, hasher, .. } = self;
        let start = text.len();
        text.extend(surface(spelling).iter().map(u8::to_ascii_lowercase));
        let key = start..text.len();
        text.extend_from_slice(spelling);
        let start = text.len();
        text.extend_from_slice(fields.next().unwrap_or_default());
        self.longest_key = self.longest_key.max(key.len());
        prefix_bits(&text[key.clone()]).for_each(|(at, bit)| self.prefixes[at] |= bit);
        let new = KnownWord { key, label: start..text.len(), count };

        let key = |entry: &KnownWord| &text[entry.key.clone()];
        let hash = |entry: &KnownWord| hasher.hash_one(key(entry));
        let slot = entries.entry(hash(&new), |old| key(old) == key(&new), hash);
        let kept = slot.or_insert(new.clone()).into_mut();
        if kept.count <= count {
            *kept = new;
        }
    }

    #[inline]
    pub(super) fn get(&self, key: &[u8]) -> Option<&KnownWord> {
        self.entries.find(self.hasher.hash_one(key), |entry| self.text[entry.key.clone()] == *key)
    }

    /// An upper bound on the length of the keys that are prefixes of `text`.
    pub(super) fn reach(&self, text: &[u8]) -> usize {
        let bits = prefix_bits(text).take(self.longest_key);
        bits.take_while(|&(at, bit)| self.prefixes[at] & bit != 0).count()
    }

    /// The word as the model spells it, with any factors.
    pub(super) fn spelling(&self, entry: &KnownWord) -> &[u8] {
        &self.text[entry.key.end..entry.label.start]
    }

    pub(super) fn label(&self, entry: &KnownWord) -> &[u8] {
        &self.text[entry.label.clone()]
    }
}

/// For each prefix of `text`, the index and the mask of its bit in the Bloom filter.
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
