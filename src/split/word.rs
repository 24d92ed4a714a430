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
        self.gather(word, gaps);
        self.search.best(&self.lattice, word.text.len(), path);
    }

    /// Up to `limit` covers, best first.
    pub(super) fn options(&mut self, word: Query<'_>, gaps: &[Gap], limit: usize) -> Vec<Path> {
        self.gather(word, gaps);
        self.search.options(&self.lattice, word.text.len(), limit)
    }

    fn gather(&mut self, word: Query<'_>, gaps: &[Gap]) {
        let WordSplitter { source, preset, filters, search, lattice, .. } = self;
        let text = word.text;
        lattice.clear();
        source.candidates(word, preset, lattice);
        filters.apply(word, preset, lattice);
        search.max_parts = preset.max_parts;
        if word.category == Some(Category::Adjective) {
            search.max_parts = preset.max_parts.into_iter().chain(preset.max_adjective_parts).min();
        }
        if gaps[..=text.len()].iter().fold(false, |any, &gap| any | (gap == Gap::Closed)) {
            lattice.edges.retain(|edge| gaps[edge.end] != Gap::Closed);
        }
        if !lattice.edges.is_sorted_by_key(|edge| edge.start) {
            lattice.edges.sort_by_key(|edge| edge.start);
        }
    }
}
