//! How many phrases the clauses of each verb have, which tells whether one is missing.

use super::roles::share_bin;
use super::table::Table;
use super::{Model, ModelBuilder, empty_table};
use crate::error::Result;

const SECTION: &str = "merge.frames";

/// How many of a verb's clauses have each kind of noun phrase that no preposition governs.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct FrameCounts {
    pub(crate) clauses: u32,
    pub(crate) two_phrases: u32,
    pub(crate) three_phrases: u32,
    pub(crate) datives: u32,
}

/// The same as shares in bins. All are 0 for a verb that the table lacks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct VerbFrame {
    pub(crate) two_phrases: u8,
    pub(crate) three_phrases: u8,
    pub(crate) datives: u8,
}

#[derive(Clone)]
pub(crate) struct FrameTable(Table);

impl FrameTable {
    /// Only the feature set `grammar` needs one, so it may be empty.
    pub(crate) fn of(model: &Model) -> Result<FrameTable> {
        Ok(FrameTable(if model.has(SECTION) { model.map(SECTION)? } else { empty_table() }))
    }

    /// `verbs` are folded lemmas, sorted and distinct.
    pub(crate) fn write<'a>(
        verbs: impl Iterator<Item = (&'a str, FrameCounts)>,
        model: &mut ModelBuilder,
    ) {
        let pack = |it: FrameCounts| {
            let bin = |count: u32| u64::from(share_bin(count.into(), it.clauses.into())) + 1;
            bin(it.two_phrases) | bin(it.three_phrases) << 4 | bin(it.datives) << 8
        };
        model.set_map(SECTION, verbs.map(|(verb, counts)| (verb, pack(counts))));
    }

    pub(crate) fn get(&self, lemma: &str) -> VerbFrame {
        let value = self.0.get(lemma).unwrap_or(0);
        let [two_phrases, three_phrases, datives] = [0, 4, 8].map(|at| (value >> at & 0xF) as u8);
        VerbFrame { two_phrases, three_phrases, datives }
    }
}
