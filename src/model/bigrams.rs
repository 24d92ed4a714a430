//! How often two words stood side by side without being merged.

use bytes::Bytes;
use prefetch_index::prefetch_index;

use super::{Model, ModelBuilder};
use crate::error::Result;

/// How often two words stood apart that might have been merged: sorted 32-bit cells, each the
/// upper bits of a pair's hash above the bin of its count, which is up to the feature set.
#[derive(Clone)]
pub(crate) struct BigramTable(Bytes);

const BIN_MASK: u32 = 0b111;

impl BigramTable {
    pub(crate) fn of(model: &Model, section: &str) -> Result<BigramTable> {
        model.section(section).map(BigramTable)
    }

    /// `pairs` are hashes with their bins.
    pub(crate) fn write(
        pairs: impl Iterator<Item = (u32, u32)>,
        section: &str,
        model: &mut ModelBuilder,
    ) {
        let cell = |(hash, bin): (u32, u32)| hash & !BIN_MASK | bin.min(BIN_MASK);
        let mut cells: Vec<u32> = pairs.map(cell).collect();
        cells.sort_unstable();
        model.set(section, cells.into_iter().flat_map(u32::to_le_bytes).collect::<Vec<_>>());
    }

    /// Prefetches the cells at which [`BigramTable::bin`] will start.
    pub(crate) fn prefetch(&self, hash: u32) {
        prefetch_index(&self.0, ((u64::from(hash) * self.0.len() as u64) >> 32) as usize);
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
    fn every_bigram_is_found_and_no_other() {
        for count in [0, 1, 1000] {
            let hash = |number: u32| number.wrapping_mul(0x9E37_79B9);
            let mut model = ModelBuilder::default();
            BigramTable::write((0..count).map(|it| (hash(it), 2)), "pairs", &mut model);
            let bigrams = BigramTable::of(&model.model().unwrap(), "pairs").unwrap();
            assert!((0..2000).all(|it| bigrams.bin(hash(it)) == if it < count { 2 } else { 0 }));
        }
    }
}
