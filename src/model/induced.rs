//! What training induces from a word list alone: how each string behaves in the vocabulary.
//!
//! The [`InducedTable`] maps words, and other strings that are parts of several words, to an
//! [`InducedEntry`]. The short lists that go with it are rules, so that they can be read.

use super::parts::PartRole;
use super::table::Table;
use super::{Model, ModelBuilder};
use crate::error::Result;

/// The empty key holds the number of words.
const SECTION: &str = "induced";

/// The rule of the endings that words take, the commonest first.
pub(crate) const ENDINGS: &str = "induced.endings";
/// The rule of the changes that make a word a modifier.
pub(crate) const CHANGES: &str = "induced.changes";
/// The rule of the features' weights.
pub(crate) const WEIGHTS: &str = "induced.weights";

/// A word's frequency is this less the logarithm of its rank, which means the same in a small
/// corpus and a large one.
const TOP_FREQUENCY: f32 = 14.5;

pub(crate) fn frequency_of_rank(rank: f32) -> f32 {
    TOP_FREQUENCY - rank.ln()
}

/// A number in an entry, in steps of `1 / scale`.
#[derive(Clone, Copy)]
struct EntryField {
    shift: u32,
    bits: u32,
    scale: f32,
}

const FREQUENCY: EntryField = EntryField { shift: 0, bits: 7, scale: 8.0 };
const INFLECTIONS: EntryField = EntryField { shift: 7, bits: 4, scale: 4.0 };

/// The fields of a role: occurrences, partners and boundness.
const fn role_fields(role: PartRole) -> [EntryField; 3] {
    let shift = 11 + 16 * role as u32;
    [
        EntryField { shift, bits: 6, scale: 6.0 },
        EntryField { shift: shift + 6, bits: 6, scale: 6.0 },
        EntryField { shift: shift + 12, bits: 4, scale: 2.0 },
    ]
}

/// How a string behaves at the start of words, or at their end. Each number is `ln(1 + n)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RoleEvidence {
    /// The words that have the string there.
    pub(crate) occurrences: f32,
    /// Those of them whose rest is a likely part.
    pub(crate) partners: f32,
    /// Their tokens for each token of the string by itself. An affix has many.
    pub(crate) boundness: f32,
}

/// The default is the entry of a string that the table lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct InducedEntry(pub(crate) u64);

impl InducedEntry {
    fn with(self, field: EntryField, value: f32) -> InducedEntry {
        let code = ((value * field.scale).round() as u64).min((1 << field.bits) - 1);
        InducedEntry(self.0 | code << field.shift)
    }

    #[inline]
    fn get(self, field: EntryField) -> f32 {
        (self.0 >> field.shift & ((1 << field.bits) - 1)) as f32 / field.scale
    }

    pub(crate) fn of_word(frequency: f32, inflections: f32) -> InducedEntry {
        let frequency = frequency.max(1.0 / FREQUENCY.scale);
        InducedEntry::default().with(FREQUENCY, frequency).with(INFLECTIONS, inflections)
    }

    pub(crate) fn with_evidence(self, role: PartRole, evidence: RoleEvidence) -> InducedEntry {
        let [occurrences, partners, boundness] = role_fields(role);
        self.with(occurrences, evidence.occurrences)
            .with(partners, evidence.partners)
            .with(boundness, evidence.boundness)
    }

    #[inline]
    pub(crate) fn is_word(self) -> bool {
        self.frequency() > 0.0
    }

    /// 0 for a string that is no word.
    #[inline]
    pub(crate) fn frequency(self) -> f32 {
        self.get(FREQUENCY)
    }

    /// `ln(1 + n)` of the endings that the word was seen with.
    #[inline]
    pub(crate) fn inflections(self) -> f32 {
        self.get(INFLECTIONS)
    }

    #[inline]
    pub(crate) fn evidence(self, role: PartRole) -> RoleEvidence {
        let [occurrences, partners, boundness] = role_fields(role).map(|field| self.get(field));
        RoleEvidence { occurrences, partners, boundness }
    }
}

#[derive(Clone)]
pub(crate) struct InducedTable {
    pub(crate) table: Table,
    /// The size of the vocabulary.
    pub(crate) words: f32,
}

impl InducedTable {
    pub(crate) fn is_in(model: &Model) -> bool {
        model.has(SECTION)
    }

    pub(crate) fn of(model: &Model) -> Result<InducedTable> {
        let table = model.map(SECTION)?;
        let words = table.get("").filter(|&words| words > 0);
        Ok(InducedTable { words: words.ok_or_else(|| model.malformed(SECTION))? as f32, table })
    }

    /// `entries` are sorted, and none is for the empty string.
    pub(crate) fn write<'a>(
        words: usize,
        entries: impl Iterator<Item = (&'a str, InducedEntry)>,
        model: &mut ModelBuilder,
    ) {
        let entries = entries.map(|(text, entry)| (text, entry.0));
        model.set_map(SECTION, std::iter::once(("", words as u64)).chain(entries));
    }

    pub(crate) fn remove(model: &mut ModelBuilder) {
        model.remove(SECTION);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Saved models hold these bits.
    #[test]
    fn an_entry_has_a_fixed_layout_and_no_field_overflows() {
        let modifier = RoleEvidence { occurrences: 2.0, partners: 1.5, boundness: 99.0 };
        let head = RoleEvidence { occurrences: 0.5, partners: 0.0, boundness: 1.0 };
        let entry = InducedEntry::of_word(6.25, 1.0)
            .with_evidence(PartRole::Modifier, modifier)
            .with_evidence(PartRole::Head, head);
        assert_eq!(entry.0, 50 | 4 << 7 | 12 << 11 | 9 << 17 | 15 << 23 | 3 << 27 | 2 << 39);
        assert_eq!((entry.frequency(), entry.inflections()), (6.25, 1.0));
        assert_eq!(entry.evidence(PartRole::Modifier).boundness, 7.5);
        assert_eq!(entry.evidence(PartRole::Head), head);
    }

    #[test]
    fn the_rarest_word_is_still_a_word() {
        assert!(InducedEntry::of_word(frequency_of_rank(1e8), 0.0).is_word());
        assert!(!InducedEntry::default().is_word());
    }
}
