//! Fits the weights, so that the covers that a gold file accepts become as likely as possible.

use std::ops::Range;

const STEPS: i32 = 300;
const RATE: f32 = 0.12;
const SHRINK: f32 = 0.15;

pub(in crate::train) struct TrainingEdge {
    pub(in crate::train) span: Range<usize>,
    pub(in crate::train) features: Vec<(usize, f32)>,
    /// The share of its score that is not fitted.
    pub(in crate::train) fixed: f32,
    /// Whether its inner cuts are decided apart, so that it is right whatever it spans.
    pub(in crate::train) is_word: bool,
}

pub(in crate::train) struct Example {
    edges: Vec<TrainingEdge>,
    length: usize,
    /// What each edge adds to a cover's score in the target: minus infinity if it is wrong.
    targets: Vec<f32>,
}

impl Example {
    /// `boundaries` are offsets, and whether a cut is required there. `None` if there is nothing
    /// to learn, because there is no choice or no right one.
    pub(in crate::train) fn new(
        mut edges: Vec<TrainingEdge>,
        length: usize,
        boundaries: &[(usize, bool)],
        optional_cut: f32,
    ) -> Option<Example> {
        edges.sort_by_key(|edge| edge.span.start);
        let target = |edge: &TrainingEdge| {
            let Range { start, end } = edge.span;
            let skips = boundaries.iter().any(|&(at, required)| required && start < at && at < end);
            match boundaries.iter().find(|&&(at, _)| at == end) {
                _ if skips && !edge.is_word => f32::NEG_INFINITY,
                Some((_, false)) => optional_cut,
                None if end < length => f32::NEG_INFINITY,
                _ => 0.0,
            }
        };
        let example = Example { targets: edges.iter().map(target).collect(), edges, length };
        let solvable = example.forward(&example.targets)[length].is_finite();
        (solvable && example.edges.len() > 1).then_some(example)
    }

    fn forward(&self, scores: &[f32]) -> Vec<f32> {
        let mut sums = vec![f32::NEG_INFINITY; self.length + 1];
        sums[0] = 0.0;
        for (edge, score) in self.edges.iter().zip(scores) {
            sums[edge.span.end] = log_add(sums[edge.span.end], sums[edge.span.start] + score);
        }
        sums
    }

    /// The probability that a cover takes each edge.
    fn marginals(&self, scores: &[f32]) -> Vec<f32> {
        let before = self.forward(scores);
        let mut after = vec![f32::NEG_INFINITY; self.length + 1];
        after[self.length] = 0.0;
        let mut marginals = vec![0.0; scores.len()];
        for (index, edge) in self.edges.iter().enumerate().rev() {
            let onward = scores[index] + after[edge.span.end];
            after[edge.span.start] = log_add(after[edge.span.start], onward);
            marginals[index] = (before[edge.span.start] + onward - before[self.length]).exp();
        }
        marginals
    }

    fn add_gradient(&self, weights: &[f32], gradient: &mut [f32]) {
        let score = |edge: &TrainingEdge| {
            edge.features.iter().map(|&(id, value)| weights[id] * value).sum::<f32>() + edge.fixed
        };
        let scores: Vec<f32> = self.edges.iter().map(score).collect();
        let wanted: Vec<f32> =
            scores.iter().zip(&self.targets).map(|(score, target)| score + target).collect();
        let differences = self.marginals(&wanted).into_iter().zip(self.marginals(&scores));
        for (edge, (wanted, got)) in self.edges.iter().zip(differences) {
            edge.features.iter().for_each(|&(id, value)| gradient[id] += (wanted - got) * value);
        }
    }
}

fn log_add(a: f32, b: f32) -> f32 {
    let (low, high) = (a.min(b), a.max(b));
    if low == f32::NEG_INFINITY { high } else { high + (low - high).exp().ln_1p() }
}

/// Adam on all examples at once, with a Gaussian prior.
pub(in crate::train) fn weights(examples: &[Example], count: usize) -> Vec<f32> {
    let [mut weights, mut mean, mut square] = [(); 3].map(|()| vec![0.0f32; count]);
    for step in 1..=STEPS {
        let mut gradient: Vec<f32> = weights.iter().map(|weight| -SHRINK * weight).collect();
        examples.iter().for_each(|example| example.add_gradient(&weights, &mut gradient));
        let rate = RATE * (1.0 - step as f32 / STEPS as f32).min(0.5) * 2.0;
        for id in 0..count {
            mean[id] += 0.1 * (gradient[id] - mean[id]);
            square[id] += 0.05 * (gradient[id].powi(2) - square[id]);
            let spread = (square[id] / (1.0 - 0.95f32.powi(step))).sqrt();
            weights[id] += rate * mean[id] / (1.0 - 0.9f32.powi(step)) / (spread + 1e-6);
        }
    }
    weights
}
