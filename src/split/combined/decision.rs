//! A word's weighed edges, and the cuts that were decided on.

use std::ops::Range;

use super::features::{EdgeFeature, EdgeSink};
use crate::model::parts::{PartEntry, PartFlag, PartRole};

/// By how much the decided cover beats every other, where a rule and not the weights chose it.
const LEAD: f32 = 2.0;

#[derive(Clone, Copy)]
pub(super) struct WeighedEdge {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) weight: f32,
    /// `None` for the whole word, and for a part that the table lacks.
    pub(super) entry: Option<PartEntry>,
}

impl WeighedEdge {
    pub(super) fn is(&self, flag: PartFlag) -> bool {
        self.entry.is_some_and(|entry| entry.is(flag))
    }
}

/// What decided besides the weights.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Ground {
    #[default]
    Weights,
    Numeral,
    /// [`Decision::searched`] is in the model's list.
    List,
    /// A part is cut, or left whole, as it is when it stands alone.
    Parts,
}

/// The buffers are reused from word to word.
#[derive(Clone, Default)]
pub(super) struct Decision {
    pub(super) edges: Vec<WeighedEdge>,
    /// Ascending offsets.
    pub(super) cuts: Vec<usize>,
    /// The cuts before which a consonant was dropped.
    pub(super) elisions: Vec<usize>,
    /// The best cover by the weights alone, as indices of edges, and its score.
    pub(super) path: Vec<usize>,
    pub(super) score: f32,
    /// Whether the lexicon has the word, and whether the table has all parts of `path`.
    pub(super) is_listed: bool,
    pub(super) is_covered: bool,
    pub(super) ground: Ground,
    /// The lemma or other spelling that was searched; empty if that was the word itself.
    pub(super) searched: String,
    /// For each offset, the best score up to there and the edge that gives it.
    cells: Vec<(f32, usize)>,
}

impl Decision {
    pub(super) fn clear(&mut self) {
        self.edges.clear();
        self.cuts.clear();
        self.elisions.clear();
        self.searched.clear();
        (self.ground, self.is_listed, self.is_covered) = (Ground::Weights, false, false);
    }

    /// Cuts a word of `length` bytes where the best cover does.
    pub(super) fn follow_weights(&mut self, length: usize) {
        self.search(length);
        let parts = self.path.iter().map(|&index| &self.edges[index]);
        self.is_covered = parts.clone().all(|edge| edge.entry.is_some());
        self.cuts.extend(parts.skip(1).map(|edge| edge.start));
    }

    fn search(&mut self, length: usize) {
        let Decision { edges, path, cells, .. } = self;
        path.clear();
        if let [whole] = edges[..] {
            self.score = whole.weight;
            return path.push(0);
        }
        edges.sort_by_key(|edge| edge.start);
        cells.clear();
        cells.resize(length + 1, (f32::NEG_INFINITY, 0));
        cells[0].0 = 0.0;
        for (index, edge) in edges.iter().enumerate() {
            let sum = cells[edge.start].0 + edge.weight;
            if sum > cells[edge.end].0 {
                cells[edge.end] = (sum, index);
            }
        }
        self.score = cells[length].0;
        let mut at = if self.score.is_finite() { length } else { 0 };
        while at > 0 {
            path.push(cells[at].1);
            at = edges[cells[at].1].start;
        }
        path.reverse();
    }

    /// Carries the decision over to another form or spelling of the word. `offset` gives the new
    /// place of a cut, if it has one.
    pub(super) fn map(&mut self, offset: impl Fn(usize) -> Option<usize>) {
        self.edges.retain_mut(|edge| {
            let span = offset(edge.start).zip(offset(edge.end));
            span.map(|span| (edge.start, edge.end) = span).is_some()
        });
        let count = self.cuts.len();
        for offsets in [&mut self.cuts, &mut self.elisions] {
            offsets.retain_mut(|at| offset(*at).map(|new| *at = new).is_some());
        }
        if self.cuts.len() < count && self.ground == Ground::Weights {
            self.ground = Ground::Parts;
        }
    }

    /// Changes the edges so that the best cover has the decided cuts. The other covers keep
    /// their place behind it, for lattices and for parameters that rule it out.
    pub(super) fn settle(&mut self, length: usize) {
        if self.ground == Ground::Weights {
            return;
        }
        let bounds = [&[0], &self.cuts[..], &[length]].concat();
        let is_part = |edge: &WeighedEdge| bounds.windows(2).any(|it| it == [edge.start, edge.end]);
        let mut decided = 0.0;
        for part in bounds.windows(2) {
            let same = self.edges.iter().filter(|edge| part == [edge.start, edge.end]);
            match same.map(|edge| edge.weight).reduce(f32::max) {
                Some(weight) => decided += weight,
                None => {
                    let (start, end) = (part[0], part[1]);
                    self.edges.push(WeighedEdge { start, end, weight: 0.0, entry: None });
                }
            }
        }
        self.search(length);
        let handicap = self.score - decided + LEAD;
        self.edges
            .iter_mut()
            .filter(|edge| !is_part(edge))
            .for_each(|edge| edge.weight -= handicap);
    }
}

/// Adds up the weights of each edge's features.
pub(super) struct Weigher<'a> {
    pub(super) weights: &'a [f32; EdgeFeature::NAMES.len()],
    pub(super) sum: f32,
    pub(super) edges: &'a mut Vec<WeighedEdge>,
}

impl EdgeSink for Weigher<'_> {
    #[inline]
    fn add(&mut self, feature: EdgeFeature, value: f32) {
        self.sum += self.weights[feature as usize] * value;
    }

    #[inline]
    fn edge(&mut self, span: Range<usize>, part: Option<(PartEntry, PartRole)>) {
        let own = part.and_then(|(entry, role)| entry.score(role)).unwrap_or(0.0);
        let (weight, entry) = (std::mem::take(&mut self.sum) + own, part.map(|(entry, _)| entry));
        self.edges.push(WeighedEdge { start: span.start, end: span.end, weight, entry });
    }
}
