//! The best labels of a sequence, by Viterbi's search over the allowed ones.

use super::rows::FeatureRows;
use super::weights::Weights;
use super::{MOST_LABELS, Sequence, within};
use crate::error::Result;
use crate::model::Model;
use crate::text::bits::set_bits;

/// Cheap to clone. It allocates nothing once its buffers have grown.
#[derive(Clone)]
pub(crate) struct Labeller {
    weights: Weights,
    rows: FeatureRows,
    nodes: Vec<BestPath>,
    path: Vec<usize>,
}

/// A label at a position, with the best way to it.
#[derive(Clone, Copy)]
struct BestPath {
    label: usize,
    score: i64,
    previous: usize,
}

impl Labeller {
    pub(crate) fn of(model: &Model, section: &str) -> Result<Labeller> {
        let weights = Weights::read(model.section(section)?);
        let weights = weights.ok_or_else(|| model.malformed(section))?;
        Ok(Labeller { weights, rows: FeatureRows::default(), nodes: Vec::new(), path: Vec::new() })
    }

    /// What the features of `sequence` add up to for each label, in [`UNIT`](super::UNIT)s.
    pub(crate) fn scores(&mut self, sequence: &Sequence) -> [i32; MOST_LABELS] {
        let (weights, mut scores) = (self.weights.view(), [0; MOST_LABELS]);
        self.rows.fetch(&weights, &sequence.features);
        self.rows.add(&weights, &sequence.features, &mut scores);
        scores
    }

    /// Visits the same for each position in turn.
    #[inline]
    pub(crate) fn score_positions(
        &mut self,
        sequence: &Sequence,
        mut visit: impl FnMut(&[i32; MOST_LABELS]),
    ) {
        let weights = self.weights.view();
        self.rows.fetch(&weights, &sequence.features);
        for (features, _) in sequence.positions() {
            let mut scores = [0; MOST_LABELS];
            self.rows.add(&weights, features, &mut scores);
            visit(&scores);
        }
    }

    /// A label for each position. Of equally good ones, the lowest wins.
    pub(crate) fn label(&mut self, sequence: &Sequence) -> &[usize] {
        let Labeller { weights, rows, nodes, path } = self;
        let (edge, weights) = (weights.labels, weights.view());
        let best_way = |nodes: &[BestPath], column: std::ops::Range<usize>, label: usize| {
            let mut best = BestPath { label, score: i64::MIN, previous: 0 };
            for previous in column {
                let from = nodes[previous];
                let score = from.score + weights.transition(from.label, label);
                if score > best.score {
                    best = BestPath { label, score, previous };
                }
            }
            best
        };
        rows.fetch(&weights, &sequence.features);
        nodes.clear();
        nodes.push(BestPath { label: edge, score: 0, previous: 0 });
        let (mut column, mut scores) = (0..1, [0; MOST_LABELS]);
        let mut given = sequence.scores.iter().peekable();
        for (position, (features, allowed)) in sequence.positions().enumerate() {
            let allowed = within(allowed, edge);
            if !allowed.is_power_of_two() {
                scores = [0; MOST_LABELS];
                rows.add_allowed(&weights, features, allowed, &mut scores);
            }
            while let Some(&(_, label, score)) = given.next_if(|it| it.0 == position) {
                scores[label] = scores[label].wrapping_add(score);
            }
            for label in set_bits(allowed) {
                let mut node = best_way(nodes, column.clone(), label);
                node.score += i64::from(scores[label]);
                nodes.push(node);
            }
            column = column.end..nodes.len();
        }
        path.clear();
        let mut at = best_way(nodes, column, edge).previous;
        while at > 0 {
            path.push(nodes[at].label);
            at = nodes[at].previous;
        }
        path.reverse();
        path
    }
}
