//! Words that are never cut, inside longer ones too.

use std::collections::BTreeSet;

use bytes::Bytes;

use super::word::Gap;
use crate::model::walk::prefixes;

#[derive(Clone)]
pub(super) struct Protected(fst::Map<Bytes>);

impl Protected {
    /// `words` are folded. `None` if there are none.
    pub(super) fn new(words: &BTreeSet<String>) -> Option<Protected> {
        let map = fst::Map::from_iter(words.iter().map(|word| (word, 0))).ok()?;
        (!words.is_empty()).then_some(Protected(map.map_data(Bytes::from).ok()?))
    }

    /// Closes the gaps of `word` that lie within a protected word.
    pub(super) fn mark(&self, word: &str, gaps: &mut [Gap]) {
        for (start, _) in word.char_indices() {
            if let Some((length, _)) = prefixes(&self.0, &word.as_bytes()[start..]).last() {
                let inside = gaps[start + 1..start + length].iter_mut();
                inside.filter(|gap| **gap == Gap::Open).for_each(|gap| *gap = Gap::Protected);
            }
        }
    }
}
