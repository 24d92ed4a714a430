//! What a text says about merging: how words are used in compounds, and which stand side by side.

use bytes::Bytes;

use super::table::Table;
use super::{Model, ModelBuilder};
use crate::error::Result;

const USAGE: &str = "merge.usage";
const STEPS_IN_DECADE: u8 = 16;

/// A count on a logarithmic scale, in one byte. Zero stays zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Level(u8);

impl Level {
    pub(crate) fn of(count: u64) -> Level {
        let Some(decades) = count.checked_ilog10() else { return Level(0) };
        // The whole decades are exact, so that 100 and 101 fall into different bins.
        let rest = count as f64 / 10f64.powi(decades as i32);
        let steps = f64::from(STEPS_IN_DECADE) * (f64::from(decades) + rest.log10());
        Level((steps.ceil() + 1.0) as u8)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// Cap's bins: 0 for 0, 1 for 1 to 10, 2 for 11 to 100, and so on.
    pub(crate) fn bin(self) -> u32 {
        if self.is_zero() { 0 } else { (self.0 - 1).div_ceil(STEPS_IN_DECADE).max(1).into() }
    }

    /// Bins of half a decade, with one for a count of 1.
    pub(crate) fn fine_bin(self) -> u32 {
        if self.is_zero() { 0 } else { u32::from((self.0 - 1).div_ceil(STEPS_IN_DECADE / 2)) + 1 }
    }

    /// The ratio to `other`, in bins of which `in_decade` make a power of ten. The bins 0 to 2
    /// say that both counts are zero, or this one, or the other.
    pub(crate) fn ratio(self, other: Level, in_decade: u8) -> u32 {
        match (self.0, other.0) {
            (0, 0) => 0,
            (0, _) => 1,
            (_, 0) => 2,
            (own, other) => {
                let width = u32::from(STEPS_IN_DECADE / in_decade);
                3 + (256 + u32::from(own) - u32::from(other)).div_ceil(width)
            }
        }
    }

    /// Whether `other` is more than this by so many powers of ten.
    pub(crate) fn is_dwarfed(self, other: Level, decades: u8) -> bool {
        self.is_zero() || other.0.saturating_sub(self.0) > decades * STEPS_IN_DECADE
    }
}

/// How a folded word is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Usage {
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
pub(crate) struct UsageTable(Table);

impl UsageTable {
    pub(crate) fn of(model: &Model) -> Result<UsageTable> {
        model.map(USAGE).map(UsageTable)
    }

    pub(crate) fn if_present(model: &Model) -> Result<Option<UsageTable>> {
        model.has(USAGE).then(|| UsageTable::of(model)).transpose()
    }

    /// `words` are sorted and distinct.
    pub(crate) fn write<'a>(
        words: impl Iterator<Item = (&'a str, Usage)>,
        model: &mut ModelBuilder,
    ) {
        let pack = |Usage { modifier, head, simplex, heads, modifiers }| {
            u64::from_le_bytes([simplex.0, head.0, modifiers.0, modifier.0, heads.0, 0, 0, 0])
        };
        model.set_map(USAGE, words.map(|(word, usage)| (word, pack(usage))));
    }

    pub(crate) fn get(&self, folded: &str) -> Option<Usage> {
        let [simplex, head, modifiers, modifier, heads, ..] =
            self.0.get(folded)?.to_le_bytes().map(Level);
        Some(Usage { modifier, head, simplex, heads, modifiers })
    }
}

/// How often two words stood apart that might have been merged: sorted 32-bit cells, each the
/// upper bits of a pair's hash above its [`Level::bin`].
#[derive(Clone)]
pub(crate) struct Bigrams(Bytes);

const BIN_MASK: u32 = 0b111;

impl Bigrams {
    pub(crate) fn of(model: &Model, section: &str) -> Result<Bigrams> {
        model.section(section).map(Bigrams)
    }

    pub(crate) fn write(
        pairs: impl Iterator<Item = (u32, u64)>,
        section: &str,
        model: &mut ModelBuilder,
    ) {
        let cell = |(hash, count)| hash & !BIN_MASK | Level::of(count).bin().min(BIN_MASK);
        let mut cells: Vec<u32> = pairs.map(cell).collect();
        cells.sort_unstable();
        model.set(section, cells.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>());
    }

    pub(crate) fn bin(&self, hash: u32) -> u32 {
        let cells = self.0.as_chunks().0;
        let cell = |at: usize| cells.get(at).map(|&cell| u32::from_le_bytes(cell));
        // Hashes are spread evenly, so the gap between two tells how far apart their cells are.
        let (last, mut at) = (hash | BIN_MASK, 0);
        for _ in 0..3 {
            let gap = i64::from(last) - i64::from(cell(at).unwrap_or(u32::MAX));
            at = at
                .saturating_add_signed(((gap * cells.len() as i64) >> 32) as isize)
                .min(cells.len());
        }
        while cell(at).is_some_and(|cell| cell <= last) {
            at += 1;
        }
        let found = (0..at).rev().filter_map(cell).find(|&cell| cell <= last);
        found.filter(|&cell| cell | BIN_MASK == last).map_or(0, |cell| cell & BIN_MASK)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_fall_into_the_bins_of_the_thesis() {
        let bins = [0, 1, 10, 11, 100, 101, 35_972, 67_943, 100_001].map(|it| Level::of(it).bin());
        assert_eq!(bins, [0, 1, 1, 2, 2, 3, 5, 5, 6]);
        assert!(Level::of(u64::MAX).bin() > 6);
    }

    #[test]
    fn every_bigram_is_found_and_no_other() {
        for count in [0, 1, 1000] {
            let hash = |number: u32| number.wrapping_mul(0x9E37_79B9);
            let mut model = ModelBuilder::default();
            Bigrams::write((0..count).map(|it| (hash(it), 100)), "pairs", &mut model);
            let bigrams = Bigrams::of(&model.model().unwrap(), "pairs").unwrap();
            assert!((0..2000).all(|it| bigrams.bin(hash(it)) == if it < count { 2 } else { 0 }));
        }
    }

    #[test]
    fn a_ratio_depends_on_the_quotient_alone() {
        let ratio = |a, b| Level::of(a).ratio(Level::of(b), 1);
        assert_eq!(ratio(100, 10_000), ratio(1, 100));
        assert_eq!(ratio(100, 10_000) + 3, ratio(50, 5));
        assert_eq!([ratio(0, 0), ratio(0, 7), ratio(7, 0)], [0, 1, 2]);
    }
}
