//! `combined` without a lexicon: a log-linear model over parts that were induced from the counts.
//!
//! [`InducedCandidates`] finds the parts of a word, reads a modifier as a word and one of the
//! `changes`, and hands their `features` to an [`InducedSink`]. [`Induced`] weighs them.

pub(crate) mod candidates;
pub(crate) mod changes;
pub(crate) mod features;

use std::ops::Range;

use self::candidates::InducedCandidates;
use self::features::InducedSink;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::induced::WEIGHTS;
use crate::split::lattice::{Lattice, Query};
use crate::split::options::SplitOptions;
use crate::split::preset::word_list;

/// What `--split-lexicalised` adds to each cut. Counts do not tell which compounds are opaque,
/// but those are the frequent ones, whose cuts just fail.
const LEXICALISED_BONUS: f32 = 1.0;

#[derive(Clone)]
pub(crate) struct Induced {
    candidates: InducedCandidates,
    weights: Vec<f32>,
    cut_bonus: f32,
}

impl Induced {
    pub(crate) fn new(options: &SplitOptions, model: &Model) -> Result<Induced> {
        // An empty list is given too, and rules out what was learnt.
        let given = |flag: &Option<Vec<String>>, name: &str| {
            (flag.is_some() || model.rules().has(name)).then(|| word_list(flag, name, model))
        };
        let linking = given(&options.parameters.linking, "induced.linking");
        let deletions = given(&options.parameters.deletions, "induced.deletions");
        Ok(Induced {
            candidates: InducedCandidates::new(model, linking.as_deref(), deletions.as_deref())?,
            weights: weights(model)?,
            cut_bonus: if options.split_lexicalised { LEXICALISED_BONUS } else { 0.0 },
        })
    }

    pub(super) fn candidates(&mut self, word: Query<'_>, lattice: &mut Lattice) {
        let Induced { candidates, weights, cut_bonus } = self;
        let mut weigher = InducedWeigher { weights, cut_bonus: *cut_bonus, sum: 0.0, lattice };
        candidates.propose(word.text, word.has_capital, &mut weigher);
    }
}

/// The model's weight for each feature; 0 for one that it does not name.
fn weights(model: &Model) -> Result<Vec<f32>> {
    let names: Vec<String> = features::names().collect();
    let mut weights = vec![0.0; names.len()];
    for item in model.rules().list(WEIGHTS) {
        let (name, weight) = item
            .split_once('=')
            .and_then(|(name, weight)| Some((name, weight.parse::<f32>().ok()?)))
            .filter(|(_, weight)| weight.abs() < 1e3)
            .ok_or_else(|| {
                Error::model(format!("`{item}` in the rule {WEIGHTS} is not like `HeadAny=-1.5`"))
            })?;
        if let Some(number) = names.iter().position(|known| known == name) {
            weights[number] = weight;
        }
    }
    Ok(weights)
}

struct InducedWeigher<'a> {
    weights: &'a [f32],
    cut_bonus: f32,
    sum: f32,
    lattice: &'a mut Lattice,
}

impl InducedSink for InducedWeigher<'_> {
    #[inline]
    fn add(&mut self, feature: usize, value: f32) {
        self.sum += self.weights[feature] * value;
    }

    #[inline]
    fn edge(&mut self, span: Range<usize>, lemma: &[&str]) {
        let bonus = if span.start > 0 { self.cut_bonus } else { 0.0 };
        self.lattice.push(span, f64::from(std::mem::take(&mut self.sum) + bonus), None, lemma);
    }
}
