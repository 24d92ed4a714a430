//! Merging of the markup `plain`, in which nothing but a hyphen shows a modifier.

use std::ops::Range;

use super::agreement::{AgreementMender, MergedWord};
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
    mender: Option<AgreementMender>,
}

impl PlainMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<PlainMerger> {
        let (method, entries) = (options.method.unwrap_or_default(), options.words.speller(model)?);
        let finder = JointFinder::new(model, MergeTables::PLAIN, method, entries.clone())?;
        let compounder = Compounder::new(model, options, entries)?;
        let mender = options.agree.then(|| AgreementMender::new(model)).transpose()?;
        Ok(PlainMerger { finder, compounder, mender })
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
        let joins = || self.finder.joints().joined.contains(&true);
        let Some(mender) = self.mender.as_mut().filter(|_| joins()) else {
            let emit = |covered, compound: &[u8]| rewrite.push(covered, compound);
            let failures = self.compounder.join(&words, &self.finder, emit);
            rewrite.ill_formed += failures;
            return Ok(());
        };
        let unchanged = |at: usize| merged_word(&words, at..at + 1, words[at].surface);
        let (mut merged, mut done) = (Vec::with_capacity(words.len()), 0);
        rewrite.ill_formed += self.compounder.join(&words, &self.finder, |covered, compound| {
            merged
                .extend((std::mem::replace(&mut done, covered.end)..covered.start).map(unchanged));
            merged.push(merged_word(&words, covered, compound));
        });
        merged.extend((done..words.len()).map(unchanged));
        mender.mend(&mut merged);
        for MergedWord { text, covered, .. } in merged {
            if covered.len() > 1 || (covered.len() == 1 && text != words[covered.start].surface) {
                rewrite.push(covered, &text);
            }
        }
        Ok(())
    }

    /// Why the words of the line that was merged last were joined or not.
    pub(super) fn explain(&mut self, hypothesis: &Hypothesis<'_>) -> String {
        self.finder.explain(&split_words(hypothesis))
    }
}

fn merged_word(parts: &[SplitWord<'_>], covered: Range<usize>, text: &[u8]) -> MergedWord {
    let head = match &parts[covered.clone()] {
        [_, .., last] => text.len().saturating_sub(last.surface.len()),
        _ => 0,
    };
    MergedWord { text: text.to_vec(), head, after_tag: parts[covered.start].after_tag, covered }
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
