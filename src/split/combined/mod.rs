//! `combined`: a log-linear model over the ways to cover a word.
//!
//! `candidates` finds the parts that occur in a word, `covering` keeps those that chain up to a
//! whole cover, and `describe` gives each its `features`. They go to an [`EdgeSink`]: here one
//! that weighs them into a lattice, and in training one that records them.

pub(crate) mod candidates;
mod covering;
pub(crate) mod describe;
pub(crate) mod features;

use std::ops::Range;

use self::candidates::Candidates;
use self::features::{EdgeFeature, EdgeSink};
use super::lattice::Lattice;
use super::options::SplitOptions;
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::model::parts::{self, PartEntry, PartRole};
use crate::model::stems::Stems;

#[derive(Clone)]
pub(crate) struct Combined {
    candidates: Candidates,
    weights: Vec<f32>,
    lexicon: Lexicon,
    stems: Stems,
}

impl Combined {
    pub(crate) fn new(model: &Model, _options: &SplitOptions) -> Result<Combined> {
        Ok(Combined {
            candidates: Candidates::new(model)?,
            weights: parts::weights(model, EdgeFeature::NAMES)?,
            lexicon: Lexicon::of(model)?,
            stems: Stems::of(model)?,
        })
    }

    pub(crate) fn candidates(&mut self, word: &str, lattice: &mut Lattice) {
        self.candidates.propose(word, &mut Weigher { weights: &self.weights, sum: 0.0, lattice });
    }

    /// Whether a word with hyphens is a double name, such as `Baden-Württemberg`: it ends in a
    /// name that is no common word, and has no piece that is only a common word.
    pub(crate) fn is_name(&self, word: &str) -> bool {
        let is_name = |reading: Reading<'_>| reading.class == Class::Name;
        let may_be_name = |piece: &str| {
            self.lexicon.readings(piece).any(is_name) || !self.lexicon.contains(piece)
        };
        word.rsplit_once('-').is_some_and(|(before, last)| {
            let mut readings = self.lexicon.readings(last);
            readings.clone().any(|it| is_name(it) && it.kind.is_some())
                && readings.all(is_name)
                && before.split('-').all(may_be_name)
        })
    }

    /// Gives a chosen modifier its lemma. One that begins with a prefix takes that of its rest.
    pub(crate) fn name(&self, word: &str, edge: usize, lattice: &mut Lattice) {
        let stem = &word[lattice.edges[edge].start..lattice.edges[edge].end];
        let known = |start: usize| Some((start, self.stems.lemma(stem.get(start..)?)?));
        let starts = 0..stem.len().saturating_sub(3).max(1);
        if let Some((start, lemma)) = starts.into_iter().find_map(known)
            && (start == 0 || (lemma.compounds >= 3 && start >= 2))
        {
            lattice.name(edge, Some(lemma.class), &[&stem[..start], &lemma.word]);
        }
    }
}

struct Weigher<'a> {
    weights: &'a [f32],
    sum: f32,
    lattice: &'a mut Lattice,
}

impl EdgeSink for Weigher<'_> {
    #[inline]
    fn add(&mut self, feature: EdgeFeature, value: f32) {
        self.sum += self.weights[feature as usize] * value;
    }

    #[inline]
    fn edge(&mut self, span: Range<usize>, part: Option<(PartEntry, PartRole)>) {
        let own = part.and_then(|(entry, role)| entry.score(role)).unwrap_or(0.0);
        self.lattice.push(span, f64::from(std::mem::take(&mut self.sum) + own), None, &[]);
    }
}
