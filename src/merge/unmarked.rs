//! Merging of the markup `plain`, in which nothing but a hyphen shows a modifier.

use super::compounds::Compounder;
use super::options::MergeOptions;
use super::points::{Points, Sections, Word};
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::hypothesis::rewrite::Rewrite;
use crate::model::Model;

#[derive(Clone)]
pub(super) struct PlainMerger {
    points: Points,
    compounder: Compounder,
}

impl PlainMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<PlainMerger> {
        let points = Points::new(model, Sections::PLAIN, options.method.unwrap_or_default())?;
        let compounder = Compounder::new(model, options)?;
        Ok(PlainMerger { points, compounder })
    }

    pub(super) fn uses_source(&self) -> bool {
        self.points.uses_source()
    }

    pub(super) fn merge(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
        rewrite: &mut Rewrite,
    ) -> Result<()> {
        // Factors are left aside: a modifier has those of its head, or whatever the decoder chose.
        let words: Vec<_> = (hypothesis.words.iter())
            .map(|it| Word { surface: it.surface, after_tag: it.after_tag, ..Word::default() })
            .collect();
        self.points.decide(&words, hypothesis, companions)?;
        let emit = |covered, compound: &[u8]| rewrite.push(covered, compound);
        let failures = self.compounder.join(&words, &self.points, emit);
        rewrite.ill_formed += failures;
        Ok(())
    }
}
