//! Words that are never cut, inside longer ones too.

use std::collections::BTreeSet;

use super::word::Gap;
use crate::model::table::Table;

#[derive(Clone)]
pub(super) struct Protected(Table);

impl Protected {
    /// `words` are folded. `None` if there are none.
    pub(super) fn new(words: &BTreeSet<String>) -> Option<Protected> {
        let words = Some(words).filter(|words| !words.is_empty())?;
        Table::new(Table::build(words.iter().map(|word| (word, 0)))).map(Protected)
    }

    /// Closes the gaps of `word` that lie within a protected word.
    pub(super) fn mark(&self, word: &str, gaps: &mut [Gap]) {
        for (start, _) in word.char_indices() {
            if let Some((length, _)) = self.0.walk().longest_prefix(&word.as_bytes()[start..]) {
                let inside = gaps[start + 1..start + length].iter_mut();
                inside.filter(|gap| **gap == Gap::Open).for_each(|gap| *gap = Gap::Protected);
            }
        }
    }
}
