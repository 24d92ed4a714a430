//! Counted words become a model's table of counts.

use std::collections::BTreeMap;

use super::count::WordCounts;
use crate::error::{Error, Result};
use crate::model::ModelBuilder;
use crate::model::counts::Counts;
use crate::text::case::Case;
use crate::text::fold::fold;

/// Replaces the model's counts. The spellings of a word are added up.
pub(crate) fn write(words: WordCounts, model: &mut ModelBuilder) -> Result<()> {
    // For each folded word, how often it came in lower case and how often with a capital.
    let mut folded = BTreeMap::<String, [u64; 2]>::new();
    for (word, count) in words.iter().filter(|&(_, count)| count > 0) {
        let capital = Case::of(word.as_bytes()) != Case::Lower;
        let sum = &mut folded.entry(fold(word)).or_default()[usize::from(capital)];
        *sum = sum.saturating_add(count);
    }
    if folded.is_empty() {
        return Err(Error::input("the corpora and count files hold no word; no model was written"));
    }
    let words = || folded.iter().map(|(word, &[lower, capital])| (word.as_str(), lower, capital));
    Counts::write(
        words().map(|(word, lower, capital)| (word, lower.saturating_add(capital))),
        model,
    );
    let capitalised = words().filter(|(_, lower, capital)| capital > lower);
    Counts::write_capitalised(capitalised.map(|(word, ..)| word), model);
    Ok(())
}
