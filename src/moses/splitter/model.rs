//! The script's model file: lines of `id TAB word TAB count`.

use std::hash::BuildHasher;
use std::ops::Range;
use std::path::Path;

use bstr::ByteSlice;
use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::{ScriptSettings, surface};
use crate::error::{Error, Result};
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
    /// Whether a word is listed with different factors, which `-factored` would have summed.
    has_rival_factors: bool,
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
        let mut model = ScriptModel {
            settings,
            text,
            entries,
            hasher,
            longest_key: 0,
            prefixes,
            has_rival_factors: false,
        };
        // A word that is neither a part nor frequent acts like an unknown one. Most words are
        // such, and leaving them out keeps the table in the processor's cache.
        let least = model.settings.min_count.min(model.settings.max_count);
        let mut lines = Lines::new(input);
        let (mut has_entries, mut has_labels, mut malformed) = (false, false, None);
        while let Some(line) = lines.next_verbatim()? {
            if let Some((word, count)) = entry(line) {
                (has_entries, has_labels) = (true, has_labels || word.contains(&b' '));
                let count = number(count);
                if count >= least {
                    model.insert(word, count);
                }
            } else if !line.trim_ascii().is_empty() && malformed.is_none() {
                malformed = Some(lines.error("not `id TAB word TAB count`"));
            }
        }
        match malformed {
            Some(error) if has_entries => log::warn!("{error}, so such lines are ignored"),
            Some(error) => {
                let cause = "nor is any other line; `-train` writes a model";
                return Err(Error::input(format!("{error}, {cause}")));
            }
            None => {}
        }
        if has_entries && model.settings.syntax != has_labels {
            let how = if has_labels { "with" } else { "without" };
            log::warn!("the model was trained {how} -syntax; run -train again with these flags");
        } else if model.settings.factored && !model.settings.syntax && model.has_rival_factors {
            log::warn!("the model was trained without -factored; run -train again with it");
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
        let other = &text[kept.key.end..kept.label.start];
        self.has_rival_factors |= other != spelling && surface(other) == surface(spelling);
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

/// The word and the count of a model's line.
fn entry(line: &[u8]) -> Option<(&[u8], &[u8])> {
    let mut fields = line.split(|&byte| byte == b'\t').skip(1);
    fields.next().zip(fields.next())
}

/// Whether `path` is a plain file that begins as the script's models do.
pub(crate) fn is_script_model(path: &Path) -> bool {
    let is_whole = |text: &[u8]| text.to_str().is_ok_and(|text| text.trim().parse::<u64>().is_ok());
    let begins_with_entry = |mut lines: Lines| matches!(lines.next_verbatim(), Ok(Some(line)) if entry(line).is_some_and(|it| is_whole(it.1)));
    path.is_file() && Lines::open(path).is_ok_and(begins_with_entry)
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
