//! The candidate parts of one word, as edges between offsets of its folded spelling.

use std::ops::Range;

use crate::model::lexicon::Class;
use crate::morphology::Category;

/// What a lattice is built for: a word, or a stretch between the hyphens of one.
#[derive(Clone, Copy)]
pub(super) struct Query<'a> {
    /// Folded, and not empty.
    pub(super) text: &'a str,
    /// What its token is tagged as, if it has a tag.
    pub(super) category: Option<Category>,
    pub(super) before_hyphen: bool,
    /// Whether it was written with a capital, but not in capitals.
    pub(super) has_capital: bool,
}

/// A candidate part.
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub(crate) start: usize,
    /// Where the next part starts: linking letters belong to the edge.
    pub(crate) end: usize,
    /// What the search adds up: a count, its logarithm, or a sum of weights.
    pub(crate) weight: f64,
    pub(crate) class: Option<Class>,
    /// In `Lattice::lemmas`. Empty if the part is its own lemma, or the source names it later.
    lemma: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lattice {
    /// In the order of their starts, once the source is done.
    pub(crate) edges: Vec<Edge>,
    lemmas: String,
}

impl Lattice {
    pub(crate) fn clear(&mut self) {
        self.edges.clear();
        self.lemmas.clear();
    }

    /// Adds a part whose lemma is the pieces of `lemma`, joined. Of two edges that score the
    /// same, the one added first wins.
    #[inline]
    pub(crate) fn push(
        &mut self,
        span: Range<usize>,
        weight: f64,
        class: Option<Class>,
        lemma: &[&str],
    ) {
        let lemma = self.store(lemma);
        self.edges.push(Edge { start: span.start, end: span.end, weight, class, lemma });
    }

    /// Gives an edge its lemma and class, which a source may put off until the edge is chosen.
    pub(crate) fn name(&mut self, edge: usize, class: Option<Class>, lemma: &[&str]) {
        self.edges[edge].lemma = self.store(lemma);
        self.edges[edge].class = class;
    }

    #[inline]
    fn store(&mut self, lemma: &[&str]) -> Range<usize> {
        let start = self.lemmas.len();
        self.lemmas.extend(lemma.iter().copied());
        start..self.lemmas.len()
    }

    /// The folded lemma of an edge of `word`.
    pub(crate) fn lemma<'a>(&'a self, edge: &Edge, word: &'a str) -> &'a str {
        if edge.lemma.is_empty() {
            &word[edge.start..edge.end]
        } else {
            &self.lemmas[edge.lemma.clone()]
        }
    }

    /// Drops the parts that `keep` refuses, given their lemmas. The whole word always stays.
    pub(crate) fn filter(&mut self, word: &str, mut keep: impl FnMut(&Edge, &str) -> bool) {
        let mut edges = std::mem::take(&mut self.edges);
        edges.retain(|edge| {
            edge.end - edge.start == word.len() || keep(edge, self.lemma(edge, word))
        });
        self.edges = edges;
    }
}
