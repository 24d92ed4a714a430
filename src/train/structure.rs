//! Fits the weights that rank a compound's cuts, as a conditional logit over the cuts of each word.

use std::collections::BTreeMap;

use super::gold::GoldWord;
use crate::error::{Error, Result};
use crate::markup::parts::Parts;
use crate::model::ModelBuilder;
use crate::model::structure::StructureWeights;
use crate::split::structure::Structure;
use crate::split::structure::ranker::DEFAULT_WEIGHTS;
use crate::split::{SplitOptions, TokenSplitter};

const ROUNDS: usize = 300;
const RATE: f32 = 0.3;
/// How hard a weight is drawn to its default.
const REGULARISATION: f32 = 1.0;
/// A feature of fewer words would store those words, and teach nothing.
const LEAST_WORDS: usize = 2;

/// The features of each cut of one word, by number, and which cut is the top one.
struct RankedWord {
    cuts: Vec<Vec<(usize, f32)>>,
    top: usize,
}

/// Learns from the words that have one required cut, if the model finds that cut and others.
pub(crate) fn train(gold: &[GoldWord], model: &mut ModelBuilder) -> Result<()> {
    let mut numbers: BTreeMap<_, _> =
        DEFAULT_WEIGHTS.iter().map(|it| it.0.to_owned()).zip(0..).collect();
    let words = describe(gold, model, &mut numbers)?;
    if words.is_empty() {
        return Err(Error::input(
            "--structure needs words of three parts or more, with `|` at the top cut alone",
        ));
    }
    let weights = fit(&words, numbers.len());
    StructureWeights::write(numbers.iter().map(|(name, &at)| (name.as_str(), weights[at])), model);
    Ok(())
}

fn describe(
    gold: &[GoldWord],
    model: &ModelBuilder,
    numbers: &mut BTreeMap<String, usize>,
) -> Result<Vec<RankedWord>> {
    let model = model.model()?;
    let options = SplitOptions::default().split_lexicalised(true);
    let (mut splitter, structure) =
        (TokenSplitter::new(&model, &options)?, Structure::new(&model, None)?);
    let mut words = Vec::new();
    for gold in gold {
        let (token, mut packed) = (gold.word.as_bytes(), Vec::new());
        splitter.parts(token, &mut packed);
        let parts: Vec<_> = Parts(&packed).collect();
        let (cuts, required): (Vec<_>, Vec<_>) =
            (Parts(&packed).cuts().collect(), gold.required().collect());
        let top = cuts.iter().position(|&cut| required == [cut]);
        let Some(top) = top.filter(|_| cuts.len() > 1 && cuts.len() + 1 == parts.len()) else {
            continue;
        };
        let leaves = structure.leaves(token, &parts);
        let features = |cut: usize| {
            let mut features = Vec::new();
            structure.ranker.describe(&leaves, cut, &mut |name, value| {
                let next = numbers.len();
                features.push((*numbers.entry(name.concat()).or_insert(next), value));
            });
            features
        };
        words.push(RankedWord { cuts: (1..parts.len()).map(features).collect(), top });
    }
    Ok(words)
}

/// Maximises the likelihood by AdaGrad on all words at once, so their order does not matter.
fn fit(words: &[RankedWord], features: usize) -> Vec<f32> {
    let mut defaults: Vec<f32> = DEFAULT_WEIGHTS.iter().map(|it| it.1).collect();
    defaults.resize(features, 0.0);
    let mut seen = vec![0; features];
    for word in words {
        let mut own: Vec<_> = word.cuts.iter().flatten().map(|it| it.0).collect();
        own.sort_unstable();
        own.dedup();
        own.into_iter().for_each(|feature| seen[feature] += 1);
    }
    let (mut weights, mut squares) = (defaults.clone(), vec![1e-3; features]);
    for _ in 0..ROUNDS {
        let pull = weights.iter().zip(&defaults).map(|(it, start)| REGULARISATION * (start - it));
        let mut gradient: Vec<f32> = pull.collect();
        for word in words {
            add_gradient(word, &weights, &mut gradient);
        }
        for at in (0..features).filter(|&at| seen[at] >= LEAST_WORDS) {
            squares[at] += gradient[at] * gradient[at];
            weights[at] += RATE * gradient[at] / squares[at].sqrt();
        }
    }
    weights
}

fn add_gradient(word: &RankedWord, weights: &[f32], gradient: &mut [f32]) {
    let score = |cut: &Vec<(usize, f32)>| cut.iter().map(|&(at, value)| weights[at] * value).sum();
    let scores: Vec<f32> = word.cuts.iter().map(score).collect();
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let total: f32 = scores.iter().map(|score| (score - best).exp()).sum();
    for (index, (cut, score)) in word.cuts.iter().zip(scores).enumerate() {
        let error = f32::from(index == word.top) - (score - best).exp() / total;
        cut.iter().for_each(|&(at, value)| gradient[at] += error * value);
    }
}
