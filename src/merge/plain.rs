//! Merging of the markup `plain`, in which nothing but a hyphen shows a modifier.

use super::compounds::Compounder;
use super::joints::{JointFinder, MergeTables, SplitWord};
use super::options::MergeOptions;
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::hypothesis::rewrite::Rewrite;
use crate::model::Model;

#[derive(Clone)]
pub(super) struct PlainMerger {
    finder: JointFinder,
    compounder: Compounder,
}

impl PlainMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<PlainMerger> {
        let (method, entries) = (options.method.unwrap_or_default(), options.words.speller(model)?);
        let finder = JointFinder::new(model, MergeTables::PLAIN, method, entries.clone())?;
        let compounder = Compounder::new(model, options, entries)?;
        Ok(PlainMerger { finder, compounder })
    }

    pub(super) fn uses_source(&self) -> bool {
        self.finder.uses_source()
    }

    pub(super) fn merge(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
        rewrite: &mut Rewrite,
    ) -> Result<()> {
        let words = split_words(hypothesis);
        self.finder.decide(&words, hypothesis, companions)?;
        let emit = |covered, compound: &[u8]| rewrite.push(covered, compound);
        let failures = self.compounder.join(&words, &self.finder, emit);
        rewrite.ill_formed += failures;
        Ok(())
    }

    /// Why the words of the line that was merged last were joined or not.
    pub(super) fn explain(&mut self, hypothesis: &Hypothesis<'_>) -> String {
        self.finder.explain(&split_words(hypothesis))
    }
}

/// Factors are left aside: a modifier has those of its head, or whatever the decoder chose.
fn split_words<'a>(hypothesis: &Hypothesis<'a>) -> Vec<SplitWord<'a>> {
    (hypothesis.words.iter())
        .map(|it| SplitWord {
            surface: it.surface,
            after_tag: it.after_tag,
            ..SplitWord::default()
        })
        .collect()
}
