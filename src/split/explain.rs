//! Why a word is split as it is: every option with its parts, counts and score.

use std::fmt::Write;

use super::search::{Path, Score};
use super::token::{Stretch, TokenSplitter};
use crate::markup::parts::Parts;
use crate::text::chars::chars;

/// Options can be exponentially many.
const MOST_OPTIONS: usize = 500;

/// A report for people on each word of `token`, or each stretch between its hyphens.
pub(crate) fn explain(splitter: &mut TokenSplitter, token: &[u8]) -> String {
    let mut report = String::new();
    splitter.for_each_stretch(token, |splitter, stretch| {
        let paths = splitter.paths(stretch, MOST_OPTIONS);
        let rows: Vec<_> = paths.iter().map(|path| row(splitter, token, stretch, path)).collect();
        let width = rows.iter().map(|(cut, _)| cut.chars().count()).max().unwrap_or(0);
        let score = splitter.words.search.score;
        let _ = writeln!(report, "{}", rows[0].0.replace('|', ""));
        for (rank, (path, (cut, parts))) in paths.iter().zip(&rows).enumerate() {
            let mark = if rank == 0 { '*' } else { ' ' };
            let _ = writeln!(report, "{mark} {:>10.1}  {cut:width$}  {parts}", shown(score, path));
        }
        if paths.len() == MOST_OPTIONS {
            let _ = writeln!(report, "  (only the best {MOST_OPTIONS} options are listed)");
        }
        let (words, text) = (&splitter.words, splitter.text(stretch));
        report += &words.support.describe(text);
        let reason = match (words.source.weighs_votes(text), paths[0].edges.len()) {
            (true, 0 | 1) => {
                "no split that the options allow has enough English support".to_owned()
            }
            (true, _) => "it has the most English support".to_owned(),
            (false, _) => reason(score, &paths),
        };
        let _ = writeln!(report, "  {} wins: {reason}", rows[0].0);
    });
    if report.is_empty() {
        let token: String = chars(token).collect();
        report = format!(
            "{token}\n  stays whole: it is no word, but a number, address, placeholder or overlong token\n"
        );
    }
    report
}

/// The word with bars at its cuts, and each part's lemma and count.
fn row(
    splitter: &mut TokenSplitter,
    token: &[u8],
    stretch: &Stretch,
    path: &Path,
) -> (String, String) {
    let mut packed = Vec::new();
    splitter.pack(token, stretch, &path.edges, true, &mut packed);
    let (words, text) = (&splitter.words, splitter.text(stretch));
    let written = |span: std::ops::Range<usize>| chars(&token[span]).collect::<String>();
    let cut: Vec<_> = Parts(&packed).map(|part| written(part.span)).collect();
    let describe = |&index: &usize| {
        let edge = &words.lattice.edges[index];
        let lemma = words.lattice.lemma(edge, text);
        match words.search.score {
            Score::Sum => format!("{lemma}({}) {:+.1}", words.counts.get(lemma), edge.weight),
            _ if words.source.weighs_votes(text) => format!("{lemma}({})", words.counts.get(lemma)),
            score => format!("{lemma}({:.0})", score.count(edge.weight)),
        }
    };
    (cut.join("|"), path.edges.iter().map(describe).collect::<Vec<_>>().join("  "))
}

/// The score as the papers print it: a mean of counts, not of their logarithms.
fn shown(score: Score, path: &Path) -> f64 {
    match score {
        _ if path.edges.is_empty() => 0.0,
        Score::Sum => path.sum,
        _ => score.count(path.sum / path.edges.len() as f64),
    }
}

fn reason(score: Score, paths: &[Path]) -> String {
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
