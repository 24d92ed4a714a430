//! All that the lexicon says a word may be, as one number.

use crate::model::lexicon::{Class, Kind, Lexicon, Reading};

/// A shorter ending of an unknown word is too often a word by chance.
const SHORTEST_HEAD: usize = 4;

/// The word classes of a folded word, with their kinds and verb forms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Classes {
    /// A bit for each class, then for each verb form, then for the finer divisions.
    bits: u64,
    /// Whether the word is unknown, and the classes were read off its ending.
    pub(crate) is_guess: bool,
}

const VERB_FORMS: usize = Class::ALL.len();
const CONVERTED: usize = VERB_FORMS + 5;
const DECLINED: usize = CONVERTED + 1;
const KINDS: usize = DECLINED + 1;

impl Classes {
    /// Also returns the word or ending that the lexicon has, which is empty if there is none.
    pub(crate) fn of<'a>(word: &'a str, lexicon: &Lexicon) -> (Classes, &'a str) {
        let piece = word.trim_end_matches('-').rsplit('-').next().unwrap_or(word);
        for known in [word, piece] {
            let bits = lexicon.readings(known).fold(0, |all, reading| all | bits(&reading));
            if bits != 0 {
                return (Classes { bits, is_guess: false }, known);
            }
        }
        let endings = piece.char_indices().skip(2).map(|(at, _)| &piece[at..]);
        let endings = endings.take_while(|ending| ending.len() >= SHORTEST_HEAD);
        endings.clone().for_each(|ending| lexicon.prefetch(ending));
        for ending in endings {
            let open =
                |it: &Reading<'_>| matches!(it.class, Class::Noun | Class::Adjective | Class::Verb);
            let bits = lexicon.readings(ending).filter(open).fold(0, |all, it| all | bits(&it));
            if bits != 0 {
                return (Classes { bits, is_guess: true }, ending);
            }
        }
        (Classes::default(), "")
    }

    /// A value for a feature.
    pub(crate) fn atom(self) -> u32 {
        crate::crf::atom((self.bits << 1 | u64::from(self.is_guess)).to_le_bytes())
    }

    /// The classes and verb forms alone, as bits.
    pub(crate) fn broad(self) -> u32 {
        (self.bits & ((1 << KINDS) - 1)) as u32 | u32::from(self.is_guess) << KINDS
    }
}

fn bits(reading: &Reading<'_>) -> u64 {
    let class = match reading.class {
        _ if reading.converted => CONVERTED,
        Class::Adjective if !reading.cells.is_empty() => DECLINED,
        class => class as usize,
    };
    let verb = reading.verb.map_or(0, |form| 1 << (VERB_FORMS + form as usize));
    let kind = reading.kind.filter(|&kind| !(reading.converted && kind == Kind::Adjectival));
    1 << class | verb | kind.map_or(0, |kind| 1 << (KINDS + kind as usize))
}
