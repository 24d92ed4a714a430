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
}

/// The words that were seen in a compound.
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
        let pack = |Roles { modifier, head, simplex, heads, modifiers }| {
            u64::from_le_bytes([simplex.0, head.0, modifiers.0, modifier.0, heads.0, 0, 0, 0])
        };
        model.set_map(SECTION, words.map(|(word, usage)| (word, pack(usage))));
    }

    pub(crate) fn get(&self, folded: &str) -> Option<Roles> {
        let [simplex, head, modifiers, modifier, heads, ..] =
            self.0.get(folded)?.to_le_bytes().map(Level);
        Some(Roles { modifier, head, simplex, heads, modifiers })
    }
}
