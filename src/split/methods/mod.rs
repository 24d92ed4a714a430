//! Where a method's candidate parts come from, a file for each [`CandidateSource`].
//!
//! `frequency` also serves `eager`, `extended` and `pos`, which differ only in their presets, and
//! `parallel` also serves `cognate`. `combined` is large enough for a folder beside this one;
//! `induced` takes its place in a model without a lexicon.

mod frequency;
mod hybrid;
pub(crate) mod induced;
pub(super) mod parallel;
mod pos_lemma;
#[cfg(test)]
mod tests;

use self::frequency::CorpusWords;
use self::hybrid::Hybrid;
use self::induced::Induced;
use self::parallel::CorpusDecisions;
use self::pos_lemma::PosLemma;
use super::combined::Combined;
use super::lattice::{Lattice, Query};
use super::options::SplitOptions;
use super::preset::{Preset, SourceKind};
use crate::error::Result;
use crate::model::Model;

#[derive(Clone)]
pub(super) enum CandidateSource {
    Frequency(CorpusWords),
    Combined(Box<Combined>),
    Induced(Box<Induced>),
    Hybrid(Hybrid),
    PosLemma(Box<PosLemma>),
    Parallel(Box<CorpusDecisions>),
}

impl CandidateSource {
    pub(super) fn new(kind: SourceKind, options: &SplitOptions, model: &Model) -> Result<Self> {
        Ok(match kind {
            SourceKind::Combined => {
                Self::Combined(Box::new(Combined::new(model, options.split_lexicalised)?))
            }
            SourceKind::Induced => Self::Induced(Box::new(Induced::new(options, model)?)),
            SourceKind::Frequency => Self::Frequency(CorpusWords::new(model)?),
            SourceKind::Hybrid => Self::Hybrid(Hybrid::new(options, model)?),
            SourceKind::PosLemma => {
                Self::PosLemma(Box::new(PosLemma::new(&options.parameters, model)?))
            }
            SourceKind::Parallel(table) => {
                Self::Parallel(Box::new(CorpusDecisions::new(model, table)?))
            }
        })
    }

    /// Adds the candidates, in any order. The whole word should be among them.
    pub(super) fn candidates(&mut self, word: Query<'_>, preset: &Preset, lattice: &mut Lattice) {
        match self {
            Self::Frequency(source) => source.candidates(word.text, preset, lattice),
            Self::Induced(source) => source.candidates(word, lattice),
            Self::Hybrid(source) => source.candidates(word, preset, lattice),
            Self::PosLemma(source) => source.candidates(word.text, preset, lattice),
            Self::Parallel(source) => source.candidates(word.text, preset, lattice),
            Self::Combined(source) => source.candidates(word.text, word.has_capital, lattice),
        }
    }

    /// Whether the weights of a folded word's candidates are a parallel corpus's votes.
    pub(super) fn weighs_votes(&self, word: &str) -> bool {
        matches!(self, Self::Parallel(source) if source.decides(word))
    }

    /// What decided the last word besides the weights of its candidates, for people to read.
    pub(super) fn reason(&self) -> Option<String> {
        if let Self::Combined(source) = self { source.reason() } else { None }
    }

    /// Whether a folded word with hyphens in it stays whole.
    pub(super) fn keeps_whole(&self, word: &str) -> bool {
        match self {
            Self::Combined(source) => source.is_name(word),
            Self::Hybrid(source) => source.keeps_whole(word),
            _ => false,
        }
    }

    /// Gives the modifiers on a chosen path the lemmas that were put off.
    pub(super) fn name(&self, word: &str, path: &[usize], lattice: &mut Lattice) {
        if let (Self::Combined(source), [modifiers @ .., _]) = (self, path) {
            modifiers.iter().for_each(|&edge| source.name(word, edge, lattice));
        }
    }
}
