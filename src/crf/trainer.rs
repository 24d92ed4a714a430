//! Learns weights one sequence at a time, by FTRL-Proximal (McMahan and others, 2013).
//!
//! A few passes suffice, and the L1 penalty leaves most weights at exactly zero.

use std::ops::Range;

use foldhash::HashMap;

use super::marginals::{Trellis, TrellisNode};
use super::sequence::{SEED, mix};
use super::weights::Weights;
use super::{Labels, MOST_LABELS, Sequence, within};
use crate::text::bits::set_bits;

/// Most positions are soon labelled rightly. Passing over their tiny gradients saves most updates.
const NEGLIGIBLE: f32 = 0.002;

/// How long and how boldly to learn.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub(crate) passes: usize,
    pub(crate) rate: f32,
    /// The gradient that a weight must gather to differ from zero. More gives a smaller model.
    pub(crate) l1: f32,
}

/// Collects examples. The same ones in the same order give the same bytes.
pub(crate) struct Trainer {
    labels: usize,
    numbers: HashMap<u64, u32>,
    features: Vec<SeenFeature>,
    /// The numbers of the features of all positions.
    occurrences: Vec<u32>,
    positions: Vec<LabelledPosition>,
    sequences: Vec<Range<usize>>,
}

struct SeenFeature {
    hash: u64,
    /// Those that were allowed where it occurred. Only they have weights.
    labels: Labels,
    first_weight: usize,
}

struct LabelledPosition {
    features: Range<usize>,
    allowed: Labels,
    truth: Labels,
}

/// A weight in training, which stays at zero until its gradients outgrow the L1 penalty.
#[derive(Clone, Copy, Default)]
pub(crate) struct SparseWeight {
    pub(crate) value: f32,
    gradients: f32,
    /// The root of the sum of squared gradients.
    norm: f32,
}

impl Trainer {
    /// For 1 to 64 labels.
    pub(crate) fn new(labels: usize) -> Trainer {
        assert!((1..=MOST_LABELS).contains(&labels), "label sets are small constants");
        let (numbers, features, occurrences, positions, sequences) = Default::default();
        Trainer { labels, numbers, features, occurrences, positions, sequences }
    }

    /// `truth` has the labels that may be the right one at each position: one, or several if the
    /// data does not tell. Where none of them is allowed, the position teaches nothing.
    pub(crate) fn add(&mut self, sequence: &Sequence, truth: &[Labels]) {
        let first_position = self.positions.len();
        for ((hashes, allowed), &truth) in sequence.positions().zip(truth) {
            let (allowed, start) = (within(allowed, self.labels), self.occurrences.len());
            for &hash in hashes.iter().filter(|_| !allowed.is_power_of_two()) {
                let number = *self.numbers.entry(hash).or_insert_with(|| {
                    self.features.push(SeenFeature { hash, labels: 0, first_weight: 0 });
                    self.features.len() as u32 - 1
                });
                self.features[number as usize].labels |= allowed;
                self.occurrences.push(number);
            }
            let truth = if truth & allowed == 0 { allowed } else { truth & allowed };
            let features = start..self.occurrences.len();
            self.positions.push(LabelledPosition { features, allowed, truth });
        }
        self.sequences.push(first_position..self.positions.len());
    }

    /// The section for a [`Labeller`](super::Labeller). `after_pass` can show progress.
    pub(crate) fn train(mut self, schedule: Schedule, mut after_pass: impl FnMut()) -> Vec<u8> {
        self.numbers = HashMap::default();
        // The transitions come first.
        let mut count = (self.labels + 1).pow(2);
        for feature in &mut self.features {
            feature.first_weight = count;
            count += feature.labels.count_ones() as usize;
        }
        let (mut weights, mut trellis) = (vec![SparseWeight::default(); count], Trellis::default());
        for pass in 0..schedule.passes as u64 {
            // A corpus keeps to one topic for long, which would pull the weights its way.
            self.sequences.sort_by_cached_key(|it| mix(mix(SEED, pass), it.start as u64));
            for sequence in &self.sequences {
                let positions = &self.positions[sequence.clone()];
                self.score(positions, &weights, &mut trellis);
                trellis.differentiate();
                self.update(positions, &trellis, schedule, &mut weights);
            }
            after_pass();
        }
        self.section(&weights)
    }

    fn features_at(&self, position: &LabelledPosition) -> impl Iterator<Item = &SeenFeature> {
        self.occurrences[position.features.clone()].iter().map(|&it| &self.features[it as usize])
    }

    fn score(
        &self,
        positions: &[LabelledPosition],
        weights: &[SparseWeight],
        trellis: &mut Trellis,
    ) {
        let transition = |from: usize, to: usize| {
            let number = from * (self.labels + 1) + to;
            (number, weights[number].value)
        };
        let edge = || std::iter::once(TrellisNode::new(self.labels, true, 0.0));
        trellis.clear();
        trellis.push_column(edge(), transition);
        for position in positions {
            let mut scores = [0.0; MOST_LABELS];
            for feature in self.features_at(position) {
                for label in set_bits(position.allowed) {
                    scores[label] += weights[feature.weight(label)].value;
                }
            }
            let node =
                |label| TrellisNode::new(label, position.truth >> label & 1 == 1, scores[label]);
            trellis.push_column(set_bits(position.allowed).map(node), transition);
        }
        trellis.push_column(edge(), transition);
    }

    fn update(
        &self,
        positions: &[LabelledPosition],
        trellis: &Trellis,
        schedule: Schedule,
        weights: &mut [SparseWeight],
    ) {
        for edge in trellis.edges.iter().filter(|edge| edge.gradient.abs() > NEGLIGIBLE) {
            weights[edge.transition].update(edge.gradient, schedule);
        }
        for (position, (nodes, _)) in positions.iter().zip(&trellis.columns[1..]) {
            let nodes = trellis.nodes[nodes.clone()].iter();
            for node in nodes.filter(|node| node.gradient.abs() > NEGLIGIBLE) {
                for feature in self.features_at(position) {
                    weights[feature.weight(node.label)].update(node.gradient, schedule);
                }
            }
        }
    }

    fn section(&self, weights: &[SparseWeight]) -> Vec<u8> {
        let transitions = weights[..(self.labels + 1).pow(2)].iter().map(|weight| weight.value);
        let entries = self.features.iter().flat_map(|feature| {
            let value = |label| weights[feature.weight(label)].value;
            // Between two labels only the difference counts, which halves the section.
            let base = if self.labels == 2 { value(0) } else { 0.0 };
            set_bits(feature.labels).map(move |label| (feature.hash, label, value(label) - base))
        });
        Weights::write(self.labels, transitions, entries)
    }
}

impl SeenFeature {
    #[inline]
    fn weight(&self, label: usize) -> usize {
        self.first_weight + (self.labels & ((1 << label) - 1)).count_ones() as usize
    }
}

impl SparseWeight {
    #[inline]
    pub(crate) fn update(&mut self, gradient: f32, Schedule { rate, l1, .. }: Schedule) {
        let norm = (self.norm * self.norm + gradient * gradient).sqrt();
        self.gradients += gradient - (norm - self.norm) / rate * self.value;
        self.norm = norm;
        let excess = (self.gradients.abs() - l1).max(0.0);
        self.value = -excess.copysign(self.gradients) * rate / (1.0 + norm);
    }
}
