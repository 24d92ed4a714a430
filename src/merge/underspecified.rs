//! Merging of the markup `underspecified`: compounds are joined as lemmas, then all is inflected.

use std::ops::Range;

use super::compounds::Compounder;
use super::joints::{JointFinder, MergeTables, SplitWord};
use super::options::MergeOptions;
use crate::crf::atom;
use crate::error::Result;
use crate::hypothesis::Hypothesis;
use crate::hypothesis::rewrite::Rewrite;
use crate::inflect::{InflectionTables, Inflector, LemmaWord};
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::tagger;

pub(crate) const TABLES: MergeTables = MergeTables {
    settings: "merge.lemmas.settings",
    bigrams: "merge.lemmas.bigrams",
    weights: "merge.lemmas.weights",
};

#[derive(Clone)]
pub(super) struct UnderspecifiedMerger {
    tables: InflectionTables,
    finder: JointFinder,
    compounder: Compounder,
    /// `None` if merging stops before inflection.
    inflector: Option<Inflector>,
}

impl UnderspecifiedMerger {
    pub(super) fn new(model: &Model, options: &MergeOptions) -> Result<UnderspecifiedMerger> {
        // Without a lexicon, no training would supply what else is missing.
        let tables = InflectionTables::of(model)?;
        Ok(UnderspecifiedMerger {
            finder: JointFinder::new(model, TABLES, options.method.unwrap_or_default())?,
            compounder: Compounder::new(model, options)?,
            inflector: (!options.keep_lemmas)
                .then(|| Inflector::new(model, tables.clone()))
                .transpose()?,
            tables,
        })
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
        let (mut words, covered) = self.compounds(hypothesis, companions, rewrite)?;
        if let Some(inflector) = &mut self.inflector {
            let may_join = |at: usize| !hypothesis.words[covered[at].start].after_tag;
            inflector.inflect(&mut words, may_join, |words, surface| {
                rewrite.push(covered[words.start].start..covered[words.end - 1].end, surface);
            });
            return Ok(());
        }
        let mut surface = Vec::new();
        for (word, covered) in words.iter().zip(covered).filter(|(_, covered)| covered.len() > 1) {
            surface.clear();
            word.write(&mut surface);
            rewrite.push(covered, &surface);
        }
        Ok(())
    }

    /// The words with their compounds joined, and the words of the hypothesis that each covers.
    fn compounds(
        &mut self,
        hypothesis: &Hypothesis<'_>,
        companions: &[&[u8]],
        rewrite: &mut Rewrite,
    ) -> Result<(Vec<LemmaWord>, Vec<Range<usize>>)> {
        let parts: Vec<LemmaWord> =
            hypothesis.words.iter().map(|it| LemmaWord::read(it.surface)).collect();
        let is_apart = |at: usize| {
            hypothesis.words[at].after_tag
                || (at > 0 && self.tables.is_phrase(&parts[at - 1], &parts[at]))
        };
        let described: Vec<_> = (parts.iter().enumerate())
            .map(|(at, part)| SplitWord { after_tag: is_apart(at), ..describe(part) })
            .collect();
        self.finder.decide(&described, hypothesis, companions)?;
        let mut compounds = Vec::new();
        rewrite.ill_formed += self.compounder.join(&described, &self.finder, |covered, text| {
            compounds.push((parts[covered.end - 1].as_head_of(text.to_vec()), covered));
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
        Ok(words.unzip())
    }
}

/// A word as the merging CRF sees it. Its tag stands in for the tagger, which knows no lemmas.
pub(crate) fn describe(word: &LemmaWord) -> SplitWord<'_> {
    let stts = match word.tag {
        None => "xy",
        Some(LemmaTag::Adjective(_)) => "adjd",
        Some(LemmaTag::Determiner) => "piat",
        Some(tag) => tag.names()[0],
    };
    let names = word.tag.map_or([""; 3], LemmaTag::names);
    SplitWord {
        surface: &word.text,
        tag: tagger::Tag::named(stts.as_bytes()),
        detail: names.into_iter().fold(0, |detail, name| detail.rotate_left(11) ^ atom(name)),
        after_tag: false,
    }
}
