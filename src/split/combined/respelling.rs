//! Other spellings of a word than the lexicon's: digraphs typed for letters that a keyboard
//! lacks (`Kuehlschrank`), and a consonant dropped where three would meet (`Schiffahrt`).

use crate::model::rules::Rules;

/// Each mix of a word's digraphs is tried, so only the first few count.
const MOST_DIGRAPHS: usize = 4;

#[derive(Clone)]
pub(crate) struct Respellings {
    /// Each with its letter, which has two bytes too, so that offsets stay as they are.
    digraphs: Vec<([u8; 2], String)>,
    /// Bitsets of their first and last letters, which rule out most places at once.
    first_letters: u32,
    last_letters: u32,
    /// The consonants of which the third is dropped.
    elided: Vec<u8>,
    /// The letters before which that happens; all, if it is empty.
    elided_before: Vec<String>,
}

impl Respellings {
    pub(crate) fn new(rules: &Rules) -> Respellings {
        let digraph = |item: &str| {
            let (typed, letter) = item.split_once('=')?;
            let typed: [u8; 2] = typed.as_bytes().try_into().ok()?;
            (typed.is_ascii() && letter.len() == 2).then(|| (typed, letter.to_owned()))
        };
        let digraphs: Vec<_> = rules.list("combined.digraphs").filter_map(digraph).collect();
        let letters = |at: usize| digraphs.iter().fold(0, |all, it| all | 1 << (it.0[at] % 32));
        Respellings {
            first_letters: letters(0),
            last_letters: letters(1),
            digraphs,
            elided: rules
                .list("combined.elided")
                .flat_map(str::bytes)
                .filter(u8::is_ascii)
                .collect(),
            elided_before: rules.list("combined.elided-before").map(Into::into).collect(),
        }
    }

    /// The folded word with letters in place of some of its digraphs, the most first. There are
    /// none for a word that shows that its writer could type such letters.
    pub(crate) fn with_letters(&self, word: &str) -> Vec<String> {
        let mut places = Vec::new();
        for (at, pair) in word.as_bytes().windows(2).enumerate() {
            if self.first_letters >> (pair[0] % 32) & self.last_letters >> (pair[1] % 32) & 1 == 0 {
                continue;
            }
            let found = self.digraphs.iter().find(|(typed, _)| typed == pair);
            places.extend(found.map(|(_, letter)| (at, letter)));
        }
        if places.is_empty() || self.digraphs.iter().any(|(_, it)| word.contains(it.as_str())) {
            return Vec::new();
        }
        places.dedup_by(|next, kept| next.0 < kept.0 + 2);
        places.truncate(MOST_DIGRAPHS);
        let respell = |chosen: usize| {
            let mut variant = word.to_owned();
            for (index, &(at, letter)) in places.iter().enumerate() {
                if chosen >> index & 1 == 1 {
                    variant.replace_range(at..at + 2, letter);
                }
            }
            variant
        };
        (1..1 << places.len()).rev().map(respell).collect()
    }

    /// The text as it is typed without the letters that have digraphs.
    pub(super) fn with_digraphs(&self, text: &str) -> String {
        self.digraphs.iter().fold(text.to_owned(), |text, (typed, letter)| {
            text.replace(letter, &String::from_utf8_lossy(typed))
        })
    }

    /// Whether a third consonant may have been dropped before `offset` of a folded word.
    #[inline]
    pub(super) fn may_be_elided(&self, word: &str, offset: usize) -> bool {
        let Some(&[first, second]) = word.as_bytes()[..offset].last_chunk() else { return false };
        let follows = |letter: &String| word[offset..].starts_with(letter.as_str());
        first == second
            && self.elided.contains(&first)
            && (self.elided_before.is_empty() || self.elided_before.iter().any(follows))
    }
}
