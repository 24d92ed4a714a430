//! What the `combined` method knows: scored parts, the shapes of their ends, and its weights.
//!
//! The [`PartTable`] maps a string to a [`PartEntry`], which packs its frequency, its
//! [`PartFlag`]s and a score for each [`PartRole`]. [`Shapes`] score the parts that it lacks, and
//! [`ListedCuts`] has the words that need no search.

use std::collections::BTreeMap;

use super::{Model, ModelBuilder, empty_table};
use crate::error::Result;
use crate::model::table::Table;
use crate::model::table::finder::Finder;

const PARTS: &str = "parts";
const SHAPES: &str = "parts.shapes";
/// Text: a feature's name, a space and its weight on each line.
const WEIGHTS: &str = "parts.weights";
/// The same for `--split-lexicalised`.
const EAGER_WEIGHTS: &str = "parts.weights.eager";
const LISTED_CUTS: &str = "parts.lexicalised";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PartRole {
    Modifier,
    Head,
}

impl PartRole {
    pub(crate) const BOTH: [PartRole; 2] = [PartRole::Modifier, PartRole::Head];
}

/// A string's value in the table. From the lowest bit: 4 of frequency, 5 flags, 7 for each
/// role's score, where 0 means that it cannot take the role, and 2 more flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PartEntry(pub(crate) u64);

#[derive(Clone, Copy)]
pub(crate) enum PartFlag {
    /// So often a modifier that no unknown part need be tried in its place.
    SolidModifier = 4,
    SolidHead,
    /// A prefix or particle, which may begin a part.
    Prefix,
    /// A head that makes names, such as `-dorf`.
    NameEnding,
    /// Spelt like a suffix.
    Doubtful,
    /// A word that is cut when it stands alone, and so inside longer words too.
    Compound = 23,
    /// A word that has a boundary but stays whole by default, or one that is in [`ListedCuts`].
    /// An index holds 24 bits of a value, so these few entries are read from the table itself.
    Lexicalised,
}

const SCORE_STEP: f32 = 0.25;
const SCORE_ZERO: f32 = 88.0;

impl PartEntry {
    /// Training keeps a row number above these.
    pub(crate) const BITS: u32 = 25;

    pub(crate) fn with_count(count: u64) -> PartEntry {
        PartEntry(((count.max(1) as f32).ln().round() as u64).min(15))
    }

    /// The logarithm of its lemma's count.
    pub(crate) fn frequency(self) -> f32 {
        (self.0 & 15) as f32
    }

    pub(crate) fn with(self, flag: PartFlag, on: bool) -> PartEntry {
        PartEntry(self.0 | u64::from(on) << flag as u32)
    }

    pub(crate) fn is(self, flag: PartFlag) -> bool {
        self.0 >> flag as u32 & 1 == 1
    }

    pub(crate) fn with_score(self, role: PartRole, score: f32) -> PartEntry {
        let code = (score / SCORE_STEP + SCORE_ZERO).round().clamp(1.0, 127.0) as u64;
        PartEntry(self.0 | code << PartEntry::shift(role))
    }

    #[inline]
    pub(crate) fn score(self, role: PartRole) -> Option<f32> {
        let code = self.0 >> PartEntry::shift(role) & 127;
        (code > 0).then_some((code as f32 - SCORE_ZERO) * SCORE_STEP)
    }

    fn shift(role: PartRole) -> u32 {
        9 + 7 * role as u32
    }
}

/// The letters on one side of a cut.
#[derive(Clone, Copy)]
pub(crate) enum CutSide {
    Ending,
    Beginning,
}

/// Log-odds that a part ends or begins with some letters, rather than holding them inside.
#[derive(Clone)]
pub(crate) struct Shapes(Table);

impl Shapes {
    /// A side, and up to four bytes.
    pub(crate) const KEY: usize = 5;

    /// The side, then the bytes of `text` from the cut outwards, and how many of them there are.
    pub(crate) fn key(side: CutSide, text: &[u8]) -> ([u8; Shapes::KEY], usize) {
        let mut key = [side as u8; Shapes::KEY];
        let length = text.len().min(Shapes::KEY - 1);
        for at in 0..length {
            key[at + 1] =
                text[if matches!(side, CutSide::Ending) { text.len() - 1 - at } else { at }];
        }
        (key, length + 1)
    }

    /// `odds` are sorted by their keys.
    pub(crate) fn write(odds: impl IntoIterator<Item = (Vec<u8>, f32)>, model: &mut ModelBuilder) {
        let code = |odds: f32| (odds * 2.0 + 20.0).round().clamp(0.0, 40.0) as u64;
        model.set_map(SHAPES, odds.into_iter().map(|(key, odds)| (key, code(odds))));
    }

    pub(crate) fn of(model: &Model) -> Result<Shapes> {
        model.map(SHAPES).map(Shapes)
    }

    /// The odds for the longest run of letters that the table knows.
    pub(crate) fn odds(&self, side: CutSide, text: &str) -> f32 {
        let (key, length) = Shapes::key(side, text.as_bytes());
        let code = (1..=length).rev().find_map(|length| self.0.get(&key[..length]));
        code.map_or(0.0, |code| code as f32 / 2.0 - 10.0)
    }
}

/// Strings that are parts, prefixes or frequent words. Each value is an [`PartEntry`].
pub(crate) struct PartTable;

impl PartTable {
    pub(crate) fn is_in(model: &Model) -> bool {
        model.has(PARTS)
    }

    pub(crate) fn finder(model: &Model) -> Result<Finder> {
        model.map(PARTS).map(Finder::new)
    }

    pub(crate) fn entries(model: &Model) -> Result<BTreeMap<String, PartEntry>> {
        let mut entries = Vec::new();
        model.map(PARTS)?.for_each(|text, value| entries.push((text.to_owned(), PartEntry(value))));
        Ok(entries.into_iter().collect())
    }

    /// `entries` are sorted.
    pub(crate) fn write<'a>(
        entries: impl Iterator<Item = (&'a str, PartEntry)>,
        model: &mut ModelBuilder,
    ) {
        model.set_map(PARTS, entries.map(|(text, entry)| (text, entry.0)));
    }
}

/// What a list says of a lemma's boundaries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Boundaries {
    /// A bitset of offsets in the folded lemma, from 1 to 63. Empty for a word that is never cut.
    pub(crate) offsets: u64,
    /// Whether they are cut only under `--split-lexicalised`.
    pub(crate) is_opaque: bool,
}

impl Boundaries {
    pub(crate) fn cuts(self) -> impl Iterator<Item = usize> {
        (1..64).filter(move |at| self.offsets >> at & 1 == 1)
    }
}

/// The lemmas whose [`Boundaries`] are given, and not searched for.
#[derive(Clone)]
pub(crate) struct ListedCuts(Table);

impl ListedCuts {
    /// Whether the model has this table, if only an empty one. One that lacks it was trained to
    /// decide each form by itself, with the affix lists as hard limits, and is still used so.
    pub(crate) fn is_in(model: &Model) -> bool {
        model.has(LISTED_CUTS)
    }

    pub(crate) fn of(model: &Model) -> Result<ListedCuts> {
        Ok(ListedCuts(if Self::is_in(model) { model.map(LISTED_CUTS)? } else { empty_table() }))
    }

    pub(crate) fn write(lemmas: &BTreeMap<String, Boundaries>, model: &mut ModelBuilder) {
        let value = |it: &Boundaries| it.offsets | u64::from(!it.is_opaque);
        model.set_map(LISTED_CUTS, lemmas.iter().map(|(lemma, it)| (lemma, value(it))));
    }

    pub(crate) fn get(&self, lemma: &str) -> Option<Boundaries> {
        self.0.get(lemma).map(Self::decode)
    }

    pub(crate) fn for_each(&self, mut visit: impl FnMut(&str, Boundaries)) {
        self.0.for_each(|lemma, value| visit(lemma, Self::decode(value)));
    }

    fn decode(value: u64) -> Boundaries {
        Boundaries { offsets: value & !1, is_opaque: value & 1 == 0 }
    }
}

/// Which boundaries are cut. Each choice has its own weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutPolicy {
    /// Those of transparent compounds, as translation wants.
    Transparent,
    /// All, as search wants.
    Eager,
}

impl CutPolicy {
    fn section(self) -> &'static str {
        if self == CutPolicy::Eager { EAGER_WEIGHTS } else { WEIGHTS }
    }
}

/// The weights that `names` have in the model; 0 for one that it lacks.
pub(crate) fn weights(model: &Model, policy: CutPolicy, names: &[&str]) -> Result<Vec<f32>> {
    let section = if model.has(policy.section()) { policy.section() } else { WEIGHTS };
    let mut weights = vec![0.0; names.len()];
    for line in String::from_utf8_lossy(&model.section(section)?).lines() {
        let (name, weight) = line
            .split_once(' ')
            .and_then(|(name, weight)| Some((name, weight.parse::<f32>().ok()?)))
            .filter(|(_, weight)| weight.abs() < 1e3)
            .ok_or_else(|| model.malformed(section))?;
        if let Some(index) = names.iter().position(|&known| known == name) {
            weights[index] = weight;
        }
    }
    Ok(weights)
}

pub(crate) fn write_weights<'a>(
    weights: impl Iterator<Item = (&'a str, f32)>,
    policy: CutPolicy,
    model: &mut ModelBuilder,
) {
    let lines = weights.map(|(name, weight)| format!("{name} {weight:.3}\n"));
    model.set(policy.section(), lines.collect::<String>());
}

#[cfg(test)]
mod tests {
    use super::super::indexes::INNER_PART;
    use super::*;

    #[test]
    fn the_index_looks_inside_words_for_modifiers_and_prefixes_alone() {
        let inner = PartEntry::default()
            .with_score(PartRole::Modifier, f32::MAX)
            .with(PartFlag::Prefix, true);
        assert_eq!(inner.0, INNER_PART);
    }
}
