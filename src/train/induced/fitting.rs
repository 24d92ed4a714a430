//! Fits the weights that all models from counts alone share, on languages that have gold splits.

use std::fmt::Write;
use std::ops::Range;

use crate::error::Result;
use crate::model::Model;
use crate::model::induced::WEIGHTS;
use crate::split::induced::candidates::InducedCandidates;
use crate::split::induced::features::{self, InducedSink};
use crate::text::fold::fold;
use crate::train::gold::GoldWord;
use crate::train::parts::fit::{self, Example, TrainingEdge};

/// What a cut at an optional boundary costs in the target. Such a word is mostly lexicalised, or
/// has a particle.
const OPTIONAL_CUT: f32 = -1.0;

/// The weights, as lines of rules, that fit each model's gold words best. Each pair gives the same
/// number of words, so that no language's habits of labelling prevail.
pub(crate) fn weights(pairs: &[(Model, Vec<GoldWord>)]) -> Result<String> {
    let size = pairs.iter().map(|(_, gold)| gold.len()).min().unwrap_or(0);
    let mut examples = Vec::new();
    for (number, (model, gold)) in pairs.iter().enumerate() {
        let mut candidates = InducedCandidates::new(model, None, None)?;
        // Evenly spaced words, and others for the next model with the same gold.
        for gold in (0..size).map(|at| &gold[(at * gold.len() / size + number) % gold.len()]) {
            let (word, mut recorder) = (fold(&gold.word), InducedRecorder::default());
            candidates.propose(&word, gold.word.starts_with(char::is_uppercase), &mut recorder);
            let folded = |&(at, required): &(usize, bool)| (fold(&gold.word[..at]).len(), required);
            let boundaries: Vec<_> = gold.boundaries.iter().map(folded).collect();
            examples.extend(Example::new(recorder.edges, word.len(), &boundaries, OPTIONAL_CUT));
        }
    }
    let mut rules = String::new();
    let weights = fit::weights(&examples, features::names().count());
    for (name, weight) in features::names().zip(weights).filter(|&(_, weight)| weight != 0.0) {
        let _ = writeln!(rules, "{WEIGHTS}: {name}={weight:.2}");
    }
    Ok(rules)
}

/// Keeps the edges of a word with their features.
#[derive(Default)]
struct InducedRecorder {
    features: Vec<(usize, f32)>,
    edges: Vec<TrainingEdge>,
}

impl InducedSink for InducedRecorder {
    fn add(&mut self, feature: usize, value: f32) {
        if value != 0.0 {
            self.features.push((feature, value));
        }
    }

    fn edge(&mut self, span: Range<usize>, _: &[&str]) {
        let features = std::mem::take(&mut self.features);
        self.edges.push(TrainingEdge { span, features, fixed: 0.0, is_word: false });
    }
}
