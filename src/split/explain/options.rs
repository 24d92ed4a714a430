//! The table of a method's options for a word, with their parts, counts and scores.

use std::fmt::Write;

use crate::markup::parts::Parts;
use crate::split::search::{Path, Score};
use crate::split::stretch::Stretch;
use crate::split::token::TokenSplitter;

#[derive(Default)]
pub(super) struct Row {
    /// Offsets in the token.
    pub(super) cuts: Vec<usize>,
    /// `None` if it is not the method's.
    pub(super) score: Option<f64>,
    /// Each part's lemma and count.
    pub(super) parts: String,
}

impl Row {
    pub(super) fn unscored(
        splitter: &TokenSplitter,
        stretch: &Stretch,
        edges: &[usize],
        parts: Parts<'_>,
    ) -> Row {
        let (lattice, text) = (&splitter.words.lattice, splitter.word.query(stretch).text);
        let lemmas = edges.iter().map(|&edge| lattice.lemma(&lattice.edges[edge], text));
        Row { cuts: parts.cuts().collect(), score: None, parts: Vec::from_iter(lemmas).join("  ") }
    }
}

pub(super) fn row(
    splitter: &mut TokenSplitter,
    token: &[u8],
    stretch: &Stretch,
    path: &Path,
) -> Row {
    let TokenSplitter { word, words, .. } = splitter;
    let (text, mut packed) = (word.query(stretch).text, Vec::new());
    words.source.name(text, &path.edges, &mut words.lattice);
    word.pack((token, stretch), (words, &path.edges), false, &mut packed);
    let describe = |&index: &usize| {
        let edge = &words.lattice.edges[index];
        let lemma = words.lattice.lemma(edge, text);
        match words.search.score {
            Score::Sum => format!("{lemma}({}) {:+.1}", words.counts.get(lemma), edge.weight),
            _ if words.source.weighs_votes(text) => format!("{lemma}({})", words.counts.get(lemma)),
            score => format!("{lemma}({:.0})", score.count(edge.weight)),
        }
    };
    Row {
        cuts: Parts(&packed).cuts().collect(),
        score: Some(shown(words.search.score, path)),
        parts: path.edges.iter().map(describe).collect::<Vec<_>>().join("  "),
    }
}

/// Writes the rows, with a star on the first. `show` gives the word with bars at some cuts.
pub(super) fn write(rows: &[Row], show: impl Fn(&[usize]) -> String, report: &mut String) {
    let width = rows.iter().map(|row| show(&row.cuts).chars().count()).max().unwrap_or(0);
    for (rank, Row { cuts, score, parts }) in rows.iter().enumerate() {
        let mark = if rank == 0 { '*' } else { ' ' };
        let score = score.map_or("-".to_owned(), |score| format!("{score:.1}"));
        let line = format!("{mark} {score:>10}  {:width$}  {parts}", show(cuts));
        let _ = writeln!(report, "{}", line.trim_end());
    }
}

/// Why the method takes the first of `paths`.
pub(super) fn reason(splitter: &TokenSplitter, stretch: &Stretch, paths: &[Path]) -> String {
    let (words, text) = (&splitter.words, splitter.word.query(stretch).text);
    let preset = &words.preset;
    let is_frequent = preset.max_count.is_some_and(|most| words.counts.get(text) >= most);
    match (words.source.weighs_votes(text), paths[0].edges.len()) {
        _ if is_frequent => "its count reaches --max-count".to_owned(),
        (true, 0 | 1) => "no split that the options allow has enough English support".to_owned(),
        (true, _) => "it has the most English support".to_owned(),
        (false, _) => words.source.reason().unwrap_or_else(|| by_score(words.search.score, paths)),
    }
}

/// The score as the papers print it: a mean of counts, not of their logarithms.
fn shown(score: Score, path: &Path) -> f64 {
    match score {
        _ if path.edges.is_empty() => 0.0,
        Score::Sum => path.sum,
        _ => score.count(path.sum / path.edges.len() as f64),
    }
}

fn by_score(score: Score, paths: &[Path]) -> String {
    let [best, next, ..] = paths else { return "there is no other option".to_owned() };
    let measure = match score {
        Score::MostParts if best.edges.len() > next.edges.len() => {
            return "it has the most parts".to_owned();
        }
        Score::MostParts => "geometric mean among those with the most parts",
        Score::Geometric => "geometric mean of counts",
        Score::Arithmetic => "arithmetic mean of counts",
        Score::Sum => "sum of weights",
    };
    format!(
        "it has the highest {measure}, {:.1} against {:.1}",
        shown(score, best),
        shown(score, next)
    )
}
