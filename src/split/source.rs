//! Where a method's candidate parts come from.

use super::combined::Combined;
use super::frequency::CorpusWords;
use super::hybrid::Hybrid;
use super::lattice::Lattice;
use super::learnt::{Learnt, parallel_table};
use super::lemmas::Lemmas;
use super::method::{Preset, SplitMethod};
use super::options::SplitOptions;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::decisions::DecisionTable;
use crate::model::parts::PartTable;
use crate::morphology::Category;

/// A word, or what stands between two hyphens of one.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    /// Folded, and not empty.
    pub(super) text: &'a str,
    /// What its token is tagged as, if it has a tag.
    pub(super) category: Option<Category>,
    pub(super) before_hyphen: bool,
}

#[derive(Clone)]
pub(super) enum Source {
    Corpus(CorpusWords),
    Combined(Box<Combined>),
    Hybrid(Hybrid),
    Lemmas(Box<Lemmas>),
    Learnt(Box<Learnt>),
}

impl Source {
    pub(super) fn new(options: &SplitOptions, model: &Model) -> Result<Source> {
        if options.analyser.is_some() && !options.method.is_hybrid() {
            return Err(Error::usage("--analyser needs --method hybrid or hybrid-minimal"));
        }
        Ok(match options.method {
            method if method.is_hybrid() => Source::Hybrid(Hybrid::new(options, model)?),
            SplitMethod::PosLemma => {
                Source::Lemmas(Box::new(Lemmas::new(&options.parameters, model)?))
            }
            SplitMethod::Combined if PartTable::is_in(model) => {
                Source::Combined(Box::new(Combined::new(model)?))
            }
            SplitMethod::Parallel => {
                Source::Learnt(Box::new(Learnt::new(model, parallel_table(options))?))
            }
            SplitMethod::Cognate => {
                Source::Learnt(Box::new(Learnt::new(model, DecisionTable::Cognate)?))
            }
            _ => Source::Corpus(CorpusWords::new(model)?),
        })
    }

    /// Adds the candidates, in any order. The whole word should be among them.
    pub(super) fn candidates(&mut self, word: Word<'_>, preset: &Preset, lattice: &mut Lattice) {
        match self {
            Source::Corpus(source) => source.candidates(word.text, preset, lattice),
            Source::Hybrid(source) => source.candidates(word, preset, lattice),
            Source::Lemmas(source) => source.candidates(word.text, preset, lattice),
            Source::Learnt(source) => source.candidates(word.text, preset, lattice),
            Source::Combined(source) => source.candidates(word.text, lattice),
        }
    }

    /// Whether the weights of a folded word's candidates are a parallel corpus's votes.
    pub(super) fn weighs_votes(&self, word: &str) -> bool {
        matches!(self, Source::Learnt(source) if source.decides(word))
    }

    /// Whether a folded word with hyphens in it stays whole.
    pub(super) fn keeps_whole(&self, word: &str) -> bool {
        match self {
            Source::Combined(source) => source.is_name(word),
            Source::Hybrid(source) => source.keeps_whole(word),
            _ => false,
        }
    }

    /// Gives the modifiers on a chosen path the lemmas that were put off.
    pub(super) fn name(&self, word: &str, path: &[usize], lattice: &mut Lattice) {
        if let (Source::Combined(source), [modifiers @ .., _]) = (self, path) {
            modifiers.iter().for_each(|&edge| source.name(word, edge, lattice));
        }
    }
}
