//! Counted words become a model's table of counts.

use std::collections::BTreeMap;

use super::count::WordCounts;
use crate::error::{Error, Result};
use crate::model::ModelBuilder;
use crate::model::counts::Counts;
use crate::text::case::Case;
use crate::text::fold::fold;

/// For each folded word, how often it came in lower case and how often with a capital.
type ByCase = BTreeMap<String, [u64; 2]>;

/// Replaces the model's counts. The spellings of a word are added up.
pub(crate) fn write(words: WordCounts, model: &mut ModelBuilder) -> Result<()> {
    store(&at_least_one(&words)?, model);
    Ok(())
}

/// Adds to the model's counts, if it has any.
pub(crate) fn add(words: WordCounts, model: &mut ModelBuilder) -> Result<()> {
    let Ok(old) = Counts::of(&model.model()?) else { return write(words, model) };
    let (mut folded, mut tells_case) = (at_least_one(&words)?, false);
    old.table().for_each(|word, count| {
        let capital = old.is_capitalised(word);
        tells_case |= capital.is_some();
        let sum =
            &mut folded.entry(word.to_owned()).or_default()[usize::from(capital == Some(true))];
        *sum = sum.saturating_add(count);
    });
    store(&folded, model);
    // Or every old word would pass for one in lower case.
    if !tells_case {
        Counts::write_capitalised([], model);
    }
    Ok(())
}

/// Takes from the model's counts. A word that is left keeps its usual case.
pub(crate) fn subtract(words: &WordCounts, model: &mut ModelBuilder) -> Result<()> {
    let (old, taken, mut rest) = (Counts::of(&model.model()?)?, by_case(words), ByCase::new());
    old.table().for_each(|word, count| {
        let left = count.saturating_sub(taken.get(word).map_or(0, total));
        if left > 0 {
            let capital = old.is_capitalised(word) == Some(true);
            rest.entry(word.to_owned()).or_default()[usize::from(capital)] = left;
        }
    });
    store(&rest, model);
    Ok(())
}

fn by_case(words: &WordCounts) -> ByCase {
    let mut folded = ByCase::new();
    for (word, count) in words.iter().filter(|&(_, count)| count > 0) {
        let capital = Case::of(word.as_bytes()) != Case::Lower;
        let sum = &mut folded.entry(fold(word)).or_default()[usize::from(capital)];
        *sum = sum.saturating_add(count);
    }
    folded
}

fn at_least_one(words: &WordCounts) -> Result<ByCase> {
    let folded = by_case(words);
    if folded.is_empty() {
        return Err(Error::input("the corpora and count files hold no word; no model was written"));
    }
    Ok(folded)
}

fn total([lower, capital]: &[u64; 2]) -> u64 {
    lower.saturating_add(*capital)
}

fn store(folded: &ByCase, model: &mut ModelBuilder) {
    Counts::write(folded.iter().map(|(word, counts)| (word.as_str(), total(counts))), model);
    let capitalised = folded.iter().filter(|(_, [lower, capital])| capital > lower);
    Counts::write_capitalised(capitalised.map(|(word, _)| word.as_str()), model);
}
