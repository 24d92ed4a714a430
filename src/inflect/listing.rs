//! What the lexicon says of a word, in the few bits that grouping and features ask for.

use super::roles::{PhraseRole, listed_role, symbol_role};
use super::tables::InflectionTables;
use super::text::WordText;
use crate::model::lexicon::{Class, Kind};

pub(super) struct Listing {
    /// Its role if it has no tag, and its capital says nothing.
    pub(super) role: PhraseRole,
    /// A bit for each kind among its readings.
    kinds: u32,
    pub(super) is_preposition: bool,
    pub(super) is_postposition: bool,
    /// Whether it is the `zu` before an infinitive.
    pub(super) is_infinitive_mark: bool,
    /// Whether it would be a plural as a finite verb.
    pub(super) is_plural_verb: bool,
}

impl Listing {
    pub(super) fn of(word: &WordText, tables: &InflectionTables) -> Listing {
        let readings = tables.lexicon.readings(&word.folded);
        let mut listing = Listing {
            role: match word.letters.is_empty() {
                true => symbol_role(&word.folded),
                false => listed_role(readings.clone()),
            },
            kinds: 0,
            is_preposition: false,
            is_postposition: false,
            is_infinitive_mark: false,
            is_plural_verb: tables.is_plural_verb(&word.folded),
        };
        for reading in readings {
            let is = |class, kind| reading.class == class && reading.kind == Some(kind);
            listing.kinds |= reading.kind.map_or(0, |kind| 1 << kind as u32);
            listing.is_preposition |= reading.class == Class::Preposition;
            listing.is_postposition |= is(Class::Preposition, Kind::Postposition);
            listing.is_infinitive_mark |= is(Class::Particle, Kind::Infinitival);
        }
        listing
    }

    /// Whether a reading has one of these kinds.
    #[inline]
    pub(super) fn has_kind(&self, kinds: &[Kind]) -> bool {
        kinds.iter().any(|&kind| self.kinds >> kind as u32 & 1 == 1)
    }
}
