//! Where a method's candidate parts come from.

use super::combined::Combined;
use super::frequency::CorpusWords;
use super::lattice::Lattice;
use super::method::{Preset, SplitMethod};
use super::options::SplitOptions;
use crate::error::Result;
use crate::model::Model;
use crate::model::parts::PartTable;

/// A word, or what stands between two hyphens of one.
#[derive(Clone, Copy)]
pub(crate) struct Word<'a> {
    /// Folded, and not empty.
    pub(crate) text: &'a str,
}

#[derive(Clone)]
pub(crate) enum Source {
    Corpus(CorpusWords),
    Combined(Box<Combined>),
}

impl Source {
    pub(crate) fn new(options: &SplitOptions, model: &Model) -> Result<Source> {
        Ok(match options.method {
            SplitMethod::Combined if PartTable::is_in(model) => {
                Source::Combined(Box::new(Combined::new(model)?))
            }
            _ => Source::Corpus(CorpusWords::new(model)?),
        })
    }

    /// Adds the candidates, in any order. The whole word should be among them.
    pub(crate) fn candidates(&mut self, word: Word<'_>, preset: &Preset, lattice: &mut Lattice) {
        match self {
            Source::Corpus(source) => source.candidates(word.text, preset, lattice),
            Source::Combined(source) => source.candidates(word.text, lattice),
        }
    }

    /// Whether a folded word with hyphens in it stays whole.
    pub(crate) fn keeps_whole(&self, word: &str) -> bool {
        matches!(self, Source::Combined(source) if source.is_name(word))
    }

    /// Gives the modifiers on a chosen path the lemmas that were put off.
    pub(crate) fn name(&self, word: &str, path: &[usize], lattice: &mut Lattice) {
        if let (Source::Combined(source), [modifiers @ .., _]) = (self, path) {
            modifiers.iter().for_each(|&edge| source.name(word, edge, lattice));
        }
    }
}
