//! From a word to its best cover: a source of candidates, filters, and the search.

use super::filters::Filters;
use super::lattice::{Lattice, Query};
use super::methods::CandidateSource;
use super::methods::parallel::EnglishSupport;
use super::options::SplitOptions;
use super::preset::{Preset, parallel_table};
use super::search::{Path, Search};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::morphology::Category;

/// Whether a word may be cut at an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Open,
    /// Inside a letter, such as between the halves of ß.
    Closed,
    /// After a hyphen at which an entry cuts, and after one at which it must not.
    Forced,
    Forbidden,
}

#[derive(Clone)]
pub(crate) struct WordSplitter {
    pub(super) source: CandidateSource,
    pub(super) preset: Preset,
    filters: Filters,
    pub(super) counts: Counts,
    pub(super) support: EnglishSupport,
    pub(super) search: Search,
    /// The candidates of the last word.
    pub(super) lattice: Lattice,
}

impl WordSplitter {
    pub(super) fn new(model: &Model, options: &SplitOptions) -> Result<WordSplitter> {
        let preset = Preset::new(options, model)?;
        Ok(WordSplitter {
            source: CandidateSource::new(preset.source, options, model)?,
            search: Search::new(preset.score, preset.max_parts),
            filters: Filters::new(&preset, model)?,
            preset,
            counts: Counts::of(model)?,
            support: EnglishSupport::new(model, parallel_table(options))?,
            lattice: Lattice::default(),
        })
    }

    /// Whether a word of this class may be cut, at its hyphens too.
    pub(super) fn splits(&self, category: Option<Category>) -> bool {
        self.preset.classes.as_ref().zip(category).is_none_or(|(classes, it)| classes.contains(&it))
    }

    /// Puts the edges of the best cover into `path`; none means that the word stays whole.
    pub(super) fn best(&mut self, word: Query<'_>, gaps: &[Gap], path: &mut Vec<usize>) {
        // `combined` chooses a cover itself. Its other edges matter only if that is ruled out.
        let is_free = self.max_parts(word).is_none() && !self.filters.may_drop(word, &self.preset);
        if let (CandidateSource::Combined(source), true) = (&mut self.source, is_free) {
            let cuts = source.cuts(word.text, word.has_capital);
            if cuts.iter().all(|&at| gaps[at] != Gap::Closed) {
                self.lattice.clear();
                let mut start = 0;
                for end in cuts.iter().copied().chain([word.text.len()]) {
                    self.lattice.push(std::mem::replace(&mut start, end)..end, 0.0, None, &[]);
                }
                path.clear();
                return path.extend(0..self.lattice.edges.len());
            }
        }
        self.gather(word, gaps);
        self.search.best(&self.lattice, word.text.len(), path);
    }

    #[inline]
    fn max_parts(&self, word: Query<'_>) -> Option<usize> {
        let is_adjective = word.category == Some(Category::Adjective);
        let of_adjective = self.preset.max_adjective_parts.filter(|_| is_adjective);
        self.preset.max_parts.into_iter().chain(of_adjective).min()
    }

    /// Up to `limit` covers, best first.
    pub(super) fn options(&mut self, word: Query<'_>, gaps: &[Gap], limit: usize) -> Vec<Path> {
        self.gather(word, gaps);
        self.search.options(&self.lattice, word.text.len(), limit)
    }

    fn gather(&mut self, word: Query<'_>, gaps: &[Gap]) {
        self.search.max_parts = self.max_parts(word);
        let WordSplitter { source, preset, filters, lattice, .. } = self;
        let text = word.text;
        lattice.clear();
        source.candidates(word, preset, lattice);
        filters.apply(word, preset, lattice);
        if gaps[..=text.len()].iter().fold(false, |any, &gap| any | (gap == Gap::Closed)) {
            lattice.edges.retain(|edge| gaps[edge.end] != Gap::Closed);
        }
        if !lattice.edges.is_sorted_by_key(|edge| edge.start) {
            lattice.edges.sort_by_key(|edge| edge.start);
        }
    }
}
