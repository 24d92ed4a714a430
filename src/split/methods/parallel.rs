//! Candidates from what a parallel corpus decided: the `parallel` and `cognate` methods.

use super::frequency::CorpusWords;
use crate::error::Result;
use crate::model::Model;
use crate::model::decisions::{DecisionTable, Decisions};
use crate::split::lattice::Lattice;
use crate::split::preset::Preset;

/// Training has broken ties already, so the whole word must not draw level with the winner.
const RUNNER_UP: f64 = 0.999;

#[derive(Clone)]
pub(in crate::split) struct CorpusDecisions {
    decisions: Decisions,
    /// For words that the corpus did not decide; without it they stay whole.
    back_off: Option<CorpusWords>,
}

impl CorpusDecisions {
    pub(super) fn new(model: &Model, table: DecisionTable) -> Result<CorpusDecisions> {
        let back_off =
            (table != DecisionTable::Cognate).then(|| CorpusWords::new(model)).transpose()?;
        Ok(CorpusDecisions { decisions: Decisions::of(model, table)?, back_off })
    }

    /// Whether the corpus, and not the back-off, decides `word`.
    pub(super) fn decides(&self, word: &str) -> bool {
        self.back_off.is_none() || self.decisions.get(word).next().is_some()
    }

    /// The parts of the winning decision and the whole word, each weighing as much as its votes.
    pub(super) fn candidates(&mut self, word: &str, preset: &Preset, lattice: &mut Lattice) {
        let mut decisions = self.decisions.get(word);
        let Some(winner) = decisions.next() else {
            return match &mut self.back_off {
                Some(back_off) => back_off.candidates(word, preset, lattice),
                None => lattice.push(0..word.len(), preset.score.weight(0.0), None, &[]),
            };
        };
        let votes = f64::from(winner.votes);
        for (span, stem) in winner.parts() {
            lattice.push(
                span.clone(),
                preset.score.weight(votes),
                None,
                &[&word[span.start..stem]],
            );
        }
        if winner.is_split() {
            let whole = decisions.find(|it| !it.is_split()).map_or(0.0, |it| f64::from(it.votes));
            let weight = preset.score.weight(whole.min(votes * RUNNER_UP));
            lattice.push(0..word.len(), weight, None, &[]);
        }
    }
}

/// What a model's parallel corpus said of its words, for people to read.
#[derive(Clone)]
pub(in crate::split) struct EnglishSupport(Vec<(&'static str, Decisions)>);

impl EnglishSupport {
    pub(in crate::split) fn new(model: &Model, parallel: DecisionTable) -> Result<EnglishSupport> {
        let mut tables = Vec::new();
        for (method, table) in [("parallel", parallel), ("cognate", DecisionTable::Cognate)] {
            tables.extend(Decisions::if_present(model, table)?.map(|table| (method, table)));
        }
        Ok(EnglishSupport(tables))
    }

    /// A line for each decision on a folded word, with its votes and English words.
    pub(in crate::split) fn describe(&self, word: &str) -> String {
        let mut report = String::new();
        for (method, table) in &self.0 {
            let seen: u64 = table.get(word).map(|decision| u64::from(decision.votes)).sum();
            for decision in table.get(word) {
                let parts: Vec<_> = decision.parts().map(|(span, _)| &word[span]).collect();
                let english = match decision.english {
                    b"" => "none".to_owned(),
                    english => format!("\"{}\"", String::from_utf8_lossy(english)),
                };
                let (cut, votes) = (parts.join("|"), decision.votes);
                report += &format!(
                    "  English support ({method}): {cut} {votes} of {seen} times, {english}\n"
                );
            }
        }
        report
    }
}
