//! Merging of the markup `underspecified`: compounds are joined as lemmas, then all is inflected.
//!
//! Cap (chapter 15) proposes deciding both together. That takes two more case decodings for each
//! doubtful joint, and mends only one in twenty of the errors there.

use std::ops::Range;

use super::compounds::Compounder;
use super::joints::{JointFinder, MergeTables, SplitWord};
use super::options::MergeOptions;
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::hypothesis::rewrite::Rewrite;
use crate::inflect::{InflectionTables, Inflector, LemmaWord, WordCache};
use crate::model::Model;
use crate::spelling::ends_in_hyphen;

pub(crate) const TABLES: MergeTables = MergeTables {
    settings: "merge.lemmas.settings",
    bigrams: "merge.lemmas.bigrams",
    weights: "merge.lemmas.weights",
    network: "merge.lemmas.network",
};

#[derive(Clone)]
pub(super) struct UnderspecifiedMerger {
    tables: InflectionTables,
    word_cache: WordCache,
    /// `None` if words are only inflected.
    joining: Option<(JointFinder, Compounder)>,
    /// `None` if merging stops before inflection.
    inflector: Option<Inflector>,
}

impl UnderspecifiedMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<UnderspecifiedMerger> {
        // Without a lexicon, no training would supply what else is missing.
        let tables = InflectionTables::of(model)?;
        let joining = || -> Result<_> {
            let (method, entries) =
                (options.method.unwrap_or_default(), options.words.speller(model)?);
            let finder = JointFinder::new(model, TABLES, method, entries.clone())?;
            Ok((finder, Compounder::new(model, options, entries)?))
        };
        Ok(UnderspecifiedMerger {
            joining: (!options.keep_parts).then(joining).transpose()?,
            inflector: (!options.keep_lemmas)
                .then(|| Inflector::new(model, tables.clone()))
                .transpose()?,
            word_cache: WordCache::new(&tables),
            tables,
        })
    }

    pub(super) fn uses_source(&self) -> bool {
        self.joining.as_ref().is_some_and(|(finder, _)| finder.uses_source())
    }

    pub(super) fn merge(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
        rewrite: &mut Rewrite,
    ) -> Result<()> {
        let (mut words, covered) = self.compounds(hypothesis, companions, rewrite)?;
        if let Some(inflector) = &mut self.inflector {
            let may_join = |at: usize| !hypothesis.words[covered[at].start].after_tag;
            inflector.inflect(&mut words, may_join, |words, surface| {
                rewrite.push(covered[words.start].start..covered[words.end - 1].end, surface);
            });
            return Ok(());
        }
        let mut surface = Vec::new();
        for (word, covered) in words.iter().zip(covered) {
            surface.clear();
            word.write(&mut surface);
            if surface != hypothesis.words[covered.start].surface {
                rewrite.push(covered, &surface);
            }
        }
        Ok(())
    }

    /// Why the words of the line that was merged last were joined or not.
    pub(super) fn explain(&mut self, hypothesis: &Hypothesis<'_>) -> String {
        let parts = self.lemma_words(hypothesis);
        let words = self.split_words(&parts, hypothesis);
        self.joining.as_mut().map(|(finder, _)| finder.explain(&words)).unwrap_or_default()
    }

    fn lemma_words(&mut self, hypothesis: &Hypothesis<'_>) -> Vec<LemmaWord> {
        self.word_cache.read(hypothesis.words.len(), |at| hypothesis.words[at].surface)
    }

    fn split_words<'a>(
        &self,
        parts: &'a [LemmaWord],
        hypothesis: &Hypothesis<'_>,
    ) -> Vec<SplitWord<'a>> {
        let needs_rule = self.joining.as_ref().is_some_and(|(finder, _)| !finder.knows_phrases());
        let is_apart = |at: usize| {
            hypothesis.words[at].after_tag
                || (needs_rule && at > 0 && self.tables.is_phrase(&parts[at - 1], &parts[at]))
        };
        (parts.iter().enumerate())
            .map(|(at, part)| SplitWord {
                surface: &part.text,
                is_lemma: true,
                tag: part.tag,
                after_tag: is_apart(at),
            })
            .collect()
    }

    /// The words with their compounds joined, and the words of the hypothesis that each covers.
    fn compounds(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
        rewrite: &mut Rewrite,
    ) -> Result<(Vec<LemmaWord>, Vec<Range<usize>>)> {
        let parts = self.lemma_words(hypothesis);
        let mut described = self.split_words(&parts, hypothesis);
        let Some((finder, compounder)) = &mut self.joining else {
            return Ok((parts, (0..hypothesis.words.len()).map(|at| at..at + 1).collect()));
        };
        finder.decide(&described, hypothesis, companions)?;
        for at in (0..parts.len()).filter(|&at| finder.joints().joined[at]) {
            described[at].surface =
                self.tables.plural_modifier(&parts[at]).unwrap_or(&parts[at].text);
        }
        let mut compounds = Vec::new();
        rewrite.ill_formed += compounder.join(&described, finder, |covered, text| {
            // A word that has gained or lost a last hyphen has no head to inflect.
            let word = match covered.len() == 1 || ends_in_hyphen(text) {
                true => LemmaWord::new(text),
                false => self.word_cache.compound(text, &parts[covered.end - 1]),
            };
            compounds.push((word, covered));
        });
        let (mut parts, mut compounds) =
            (parts.into_iter().enumerate(), compounds.into_iter().peekable());
        let words = std::iter::from_fn(|| {
            let (at, part) = parts.next()?;
            let compound = compounds.next_if(|(_, covered)| covered.start == at);
            let (word, covered) = compound.unwrap_or((part, at..at + 1));
            parts.by_ref().take(covered.len() - 1).for_each(drop);
            Some((word, covered))
        });
        let count = hypothesis.words.len();
        let mut merged = (Vec::with_capacity(count), Vec::with_capacity(count));
        merged.extend(words);
        Ok(merged)
    }
}
