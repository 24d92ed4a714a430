//! How often each word is a modifier, a head, and a word of its own.

use super::level::Level;
use super::table::Table;
use super::{Model, ModelBuilder};
use crate::error::Result;

const SECTION: &str = "merge.usage";

/// How often a folded word plays each role.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Roles {
    /// Tokens in each position.
    pub(crate) modifier: Level,
    pub(crate) head: Level,
    pub(crate) simplex: Level,
    /// Types: the parts that it was seen before, and after.
    pub(crate) heads: Level,
    pub(crate) modifiers: Level,
    pub(crate) habits: Habits,
}

/// What running text shows of a word. Models hold these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Habit {
    /// It stands as a word of its own. The next five say how.
    Seen,
    /// With a determiner.
    Determined,
    /// After a number.
    Counted,
    /// Before a noun or name, and after one.
    BeforeNoun,
    AfterNoun,
    /// With a capital inside a sentence.
    Capital,
    /// It is a part of a compound.
    Modifies,
    Heads,
}

impl Habit {
    pub(crate) const COUNT: usize = 8;
}

/// A bin of three bits for each [`Habit`]: of the count for `Seen`, and of its share for the rest.
/// All are 0 for a word that no training text had.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Habits(u32);

/// The percentages at which the bins of a share begin, after those for none and for less.
const SHARES: [u64; 6] = [2, 7, 17, 35, 60, 85];

/// From 0, for a `count` of none, to 7.
pub(super) fn share_bin(count: u64, all: u64) -> u32 {
    u32::from(count > 0)
        + SHARES.iter().filter(|&&it| count > 0 && 100 * count >= it * all).count() as u32
}

impl Habits {
    pub(crate) fn new(counts: [u32; Habit::COUNT]) -> Habits {
        let counts = counts.map(u64::from);
        let seen = counts[Habit::Seen as usize];
        let bin = |(habit, count): (usize, u64)| {
            let all = if habit < Habit::Modifies as usize { seen } else { seen + count };
            if habit == Habit::Seen as usize {
                Level::of(count).fine_bin().min(7)
            } else {
                share_bin(count, all)
            }
        };
        Habits(counts.into_iter().enumerate().rev().fold(0, |bits, it| bits << 3 | bin(it)))
    }

    #[inline]
    pub(crate) fn of(self, habit: Habit) -> u32 {
        self.0 >> (3 * habit as u32) & 0b111
    }
}

/// The words that were seen in a compound, or often beside a noun.
#[derive(Clone)]
pub(crate) struct RoleTable(Table);

impl RoleTable {
    pub(crate) fn of(model: &Model) -> Result<RoleTable> {
        model.map(SECTION).map(RoleTable)
    }

    pub(crate) fn if_present(model: &Model) -> Result<Option<RoleTable>> {
        model.has(SECTION).then(|| RoleTable::of(model)).transpose()
    }

    /// `words` are sorted and distinct.
    pub(crate) fn write<'a>(
        words: impl Iterator<Item = (&'a str, Roles)>,
        model: &mut ModelBuilder,
    ) {
        let pack = |Roles { modifier, head, simplex, heads, modifiers, habits }| {
            u64::from_le_bytes([simplex.0, head.0, modifiers.0, modifier.0, heads.0, 0, 0, 0])
                | u64::from(habits.0) << 40
        };
        model.set_map(SECTION, words.map(|(word, usage)| (word, pack(usage))));
    }

    pub(crate) fn get(&self, folded: &str) -> Option<Roles> {
        let value = self.0.get(folded)?;
        let [simplex, head, modifiers, modifier, heads, ..] = value.to_le_bytes().map(Level);
        Some(Roles {
            modifier,
            head,
            simplex,
            heads,
            modifiers,
            habits: Habits((value >> 40) as u32),
        })
    }
}
