//! Warnings for counts and lexicons that know far fewer words than those that they replace.

use super::merging::MERGING;
use super::{CORRECTING, Guard};
use crate::error::Result;
use crate::eval::shares::percent;
use crate::model::counts::Counts;
use crate::model::lexicon::Lexicon;
use crate::model::{Model, ModelBuilder};

/// So many of the base model's commonest words are looked for.
const COMMON: usize = 20_000;
/// The least percentage of them that passes. A corpus of half a million tokens has about half.
const LEAST_COUNTED: f64 = 50.0;
const LEAST_LISTED: f64 = 90.0;

impl Guard {
    /// To be called once `model` has its new counts. Merging is spared counts that are poor.
    pub(in super::super) fn counts(&self, model: &mut ModelBuilder) -> Result<()> {
        let counts = Counts::of(&model.model()?)?;
        let loss = self.loss(|_| true, |word| counts.get(word) > 0, LEAST_COUNTED);
        Counts::share_with_merging(model);
        if let Some(loss) = loss {
            if self.base.has_any(MERGING.sections) {
                Counts::keep_for_merging(&self.base, model)?;
            }
            log::warn!(
                "the new counts {loss}, which harms every method that splits by counts. \
                 --add adds them to the base model's; {CORRECTING}"
            );
        }
        Ok(())
    }

    /// To be called once `model` has its new lexicon.
    pub(in super::super) fn lexicon(&self, model: &ModelBuilder) -> Result<()> {
        let (old, new) = (Lexicon::of(&self.base)?, Lexicon::of(&model.model()?)?);
        if let Some(loss) = self.loss(|it| old.contains(it), |it| new.contains(it), LEAST_LISTED) {
            log::warn!(
                "--lexicon: its entries {loss}, which harms merging, tagging and inflection. --add \
                 adds them to the base model's lexicon; {CORRECTING}"
            );
        }
        Ok(())
    }

    fn loss(
        &self,
        was_known: impl Fn(&str) -> bool,
        is_known: impl Fn(&str) -> bool,
        least: f64,
    ) -> Option<String> {
        if self.is_forced {
            return None;
        }
        let mut words = commonest(&self.base, COMMON);
        words.retain(|word| was_known(word));
        let (all, kept) = (words.len(), words.iter().filter(|word| is_known(word)).count());
        (all > 0 && percent(kept, all) < least)
            .then(|| format!("know {kept} of the base model's {all} commonest words"))
    }
}

/// At most `number` folded words, the commonest first; none if the model has no counts.
pub(super) fn commonest(model: &Model, number: usize) -> Vec<String> {
    let mut words = Vec::new();
    if let Ok(counts) = Counts::of(model) {
        counts.table().for_each(|word, count| words.push((word.to_owned(), count)));
    }
    words.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    words.into_iter().take(number).map(|(word, _)| word).collect()
}
