//! What is counted of one string: a [`StringTally`], with a [`RoleTally`] for each end of a word.

use crate::model::induced::{InducedEntry, RoleEvidence};
use crate::model::parts::PartRole;

pub(super) const MODIFIER: usize = PartRole::Modifier as usize;
pub(super) const HEAD: usize = PartRole::Head as usize;

/// A free word has at least this many tokens by itself for each in which it ends or begins another.
pub(super) const FREE: f32 = 0.05;
/// The least share of partners in the occurrences of a productive part.
const PRODUCTIVE: f32 = 0.3;

/// The words that begin, or end, with a string.
#[derive(Clone, Copy, Default)]
pub(super) struct RoleTally {
    pub(super) tokens: f32,
    pub(super) occurrences: u32,
    pub(super) partners: u32,
}

impl RoleTally {
    pub(super) fn is_productive(self) -> bool {
        self.partners > 0 && self.partners as f32 >= PRODUCTIVE * self.occurrences as f32
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct StringTally {
    /// 0 for a string that is only seen inside words.
    pub(super) count: f32,
    pub(super) frequency: f32,
    pub(super) inflections: u8,
    pub(super) roles: [RoleTally; 2],
    /// A bitset of the first two letters of its partners as a modifier, by their hash.
    pub(super) initials: u64,
}

impl StringTally {
    /// Whether, at the end of other words, it is a word rather than a suffix.
    pub(super) fn is_free(&self) -> bool {
        self.count >= FREE * self.roles[HEAD].tokens
    }

    pub(super) fn heads(&self) -> u32 {
        self.roles[MODIFIER].partners
    }

    pub(super) fn is_productive(&self) -> bool {
        self.roles[MODIFIER].is_productive()
    }

    /// In how many ways its heads begin, so that the forms of one head count once.
    pub(super) fn variety(&self) -> u32 {
        self.initials.count_ones()
    }

    /// `None` for a string that is no word and has too few partners.
    pub(super) fn entry(&self) -> Option<InducedEntry> {
        let is_word = self.count > 0.0;
        let evidence = |tally: RoleTally| RoleEvidence {
            occurrences: (tally.occurrences as f32).ln_1p(),
            partners: (tally.partners as f32).ln_1p(),
            boundness: if is_word { (tally.tokens / self.count).ln_1p() } else { 0.0 },
        };
        let entry = match is_word {
            true => InducedEntry::of_word(self.frequency, f32::from(self.inflections).ln_1p()),
            false if self.roles.iter().any(|tally| tally.partners > 1) => InducedEntry::default(),
            false => return None,
        };
        let add = |entry: InducedEntry, role| {
            entry.with_evidence(role, evidence(self.roles[role as usize]))
        };
        Some(PartRole::BOTH.into_iter().fold(entry, add))
    }
}

/// The bit of `head` in the `initials` of its modifier.
pub(super) fn initial_bit(head: &str) -> u64 {
    1 << (head.chars().take(2).fold(0, |hash, letter| hash * 11 + letter as u32) % 64)
}
