//! Trains `combined` from the counts alone, for a language with no lexicon and no gold splits.
//!
//! A [`WordList`] tallies how each string behaves in the counted words, and `affixes` learns the
//! endings and linking letters from it. `conventions` adds what merging needs to know. No label
//! is used: the weights come from other languages, by `fitting`, and are copied into the model.

mod affixes;
mod conventions;
pub(crate) mod fitting;
mod tally;
mod word_list;

use std::path::PathBuf;

use self::word_list::WordList;
use super::parts::shapes;
use super::progress;
use crate::error::Result;
use crate::model::counts::Counts;
use crate::model::induced::{CHANGES, ENDINGS, InducedTable, WEIGHTS};
use crate::model::lexicon::{Class, Lexicon};
use crate::model::parts::{CutSide, PartTable};
use crate::model::rules::Rules;
use crate::model::stems::{Stem, Stems};
use crate::model::{Language, ModelBuilder};
use crate::split::induced::changes::StemChange;

/// Written by scripts/counts_alone.py.
const FITTED_WEIGHTS: &str = include_str!("weights.txt");
/// With fewer words, or fewer modifiers, there is nothing to learn from.
const FEWEST_WORDS: usize = 2000;
const FEWEST_MODIFIERS: usize = 10;
/// Letters are learnt from so many of the most frequent words.
const SHAPE_WORDS: usize = 150_000;

/// Learns from the model's counts if they `are_new`, unless it has the `combined` of a lexicon.
/// `corpora` are the texts that were counted, if any.
pub(crate) fn train(corpora: &[PathBuf], are_new: bool, model: &mut ModelBuilder) -> Result<()> {
    let base = model.model()?;
    if PartTable::is_in(&base) {
        InducedTable::remove(model);
        return Ok(());
    }
    if !are_new {
        return Ok(());
    }
    let (counts, mut rules) = (Counts::of(&base)?, base.rules().clone());
    let bar = progress::steps("learning parts", 3);
    let ranked = word_list::ranked(&counts);
    let mut list = WordList::new(&ranked);
    if base.language() != Some(Language::German) {
        conventions::learn(&list, &counts, corpora, &mut rules)?;
        model.set_rules(&rules);
    }
    // With a lexicon, the morphology would take induced stems for its own.
    let owns_stems = Lexicon::of(&base)?.is_empty();
    bar.inc(1);
    let modifiers = list.teachers();
    if ranked.len() < FEWEST_WORDS || modifiers.len() < FEWEST_MODIFIERS {
        if InducedTable::is_in(&base) && owns_stems {
            Stems::write(&[], model);
        }
        InducedTable::remove(model);
        return Ok(());
    }

    let endings = affixes::endings(&list);
    list.count_inflections(&endings);
    let changes = affixes::changes(&list, &modifiers, &endings);
    list.count_heads(&changes);
    bar.inc(1);
    InducedTable::write(ranked.len(), list.entries().into_iter(), model);
    write_shapes(&list, model);
    if owns_stems {
        write_stems(&list, &changes, model);
    }

    rules.set(ENDINGS, &endings);
    rules.set(CHANGES, &changes.iter().map(StemChange::to_string).collect::<Vec<_>>());
    if !rules.has(WEIGHTS) {
        rules.replace(Rules::parse(FITTED_WEIGHTS)?);
    }
    model.set_rules(&rules);
    Ok(())
}

/// Writes the letters with which parts begin and end, from the words and their sure cuts.
fn write_shapes(list: &WordList<'_>, model: &mut ModelBuilder) {
    let (mut edges, mut simple) = (Vec::new(), Vec::new());
    for &(word, count) in list.words.iter().take(SHAPE_WORDS) {
        edges.push((word, CutSide::Beginning));
        match list.sure_cut(word, count) {
            Some((modifier, head)) => {
                edges.extend([(modifier, CutSide::Ending), (head, CutSide::Beginning)]);
            }
            None => simple.push(word),
        }
    }
    shapes::write(edges.into_iter(), simple.into_iter(), model);
}

/// Writes the forms that words take as modifiers, from which merging restores the linking letters.
fn write_stems(list: &WordList<'_>, changes: &[StemChange], model: &mut ModelBuilder) {
    let productive = list.strings.iter().filter(|(_, tally)| tally.is_productive());
    let stems = productive.filter_map(|(&modifier, tally)| {
        let (_, word) = list.origin(changes, modifier)?;
        // Counts tell no word classes, and most modifiers are nouns.
        let compounds = u64::from(tally.heads());
        Some((modifier, Stem { word, class: Class::Noun, compounds }))
    });
    Stems::write(&stems.collect::<Vec<_>>(), model);
}
