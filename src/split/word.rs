//! From a word to its best cover: a source of candidates, filters, and the search.

use super::grammar::Grammar;
use super::lattice::Lattice;
use super::learnt::{Support, parallel_table};
use super::method::Preset;
use super::options::SplitOptions;
use super::search::{Path, Search};
use super::source::{Source, Word};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;

/// Whether a word may be cut at an offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Open,
    /// Inside a letter, such as between the halves of ß.
    Closed,
    Protected,
}

#[derive(Clone)]
pub(crate) struct WordSplitter {
    pub(super) source: Source,
    pub(super) preset: Preset,
    pub(super) grammar: Grammar,
    pub(super) counts: Counts,
    pub(super) support: Support,
    pub(super) search: Search,
    /// The candidates of the last word.
    pub(super) lattice: Lattice,
}

impl WordSplitter {
    pub(super) fn new(model: &Model, options: &SplitOptions) -> Result<WordSplitter> {
        let preset = Preset::new(options.method, &options.parameters, model)?;
        Ok(WordSplitter {
            source: Source::new(options, model)?,
            search: Search::new(preset.score, preset.max_parts),
            preset,
            grammar: Grammar::new(options.method, &options.parameters, model)?,
            counts: Counts::of(model)?,
            support: Support::new(model, parallel_table(options))?,
            lattice: Lattice::default(),
        })
    }

    /// Puts the edges of the best cover into `path`; none means that the word stays whole.
    pub(super) fn best(&mut self, word: Word<'_>, gaps: &[Gap], path: &mut Vec<usize>) {
        self.gather(word, gaps);
        self.search.best(&self.lattice, word.text.len(), path);
    }

    /// Up to `limit` covers, best first.
    pub(super) fn options(&mut self, word: Word<'_>, gaps: &[Gap], limit: usize) -> Vec<Path> {
        self.gather(word, gaps);
        self.search.options(&self.lattice, word.text.len(), limit)
    }

    fn gather(&mut self, word: Word<'_>, gaps: &[Gap]) {
        let WordSplitter { source, preset, grammar, counts, search, lattice, .. } = self;
        let text = word.text;
        lattice.clear();
        source.candidates(word, preset, lattice);
        grammar.filter(word, lattice);
        search.max_parts = grammar.max_parts(word, preset.max_parts);
        preset.filter(text, counts, lattice);
        if gaps[..=text.len()].iter().fold(false, |any, &gap| any | (gap != Gap::Open)) {
            lattice.edges.retain(|edge| gaps[edge.end] != Gap::Closed);
            for offset in (1..text.len()).filter(|&offset| gaps[offset] == Gap::Protected) {
                lattice.fuse(text, offset, |left, right| preset.score.fused(left, right));
            }
        }
        if !lattice.edges.is_sorted_by_key(|edge| edge.start) {
            lattice.edges.sort_by_key(|edge| edge.start);
        }
    }
}
