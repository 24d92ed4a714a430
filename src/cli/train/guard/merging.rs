//! The guard of what `--corpus` teaches: merging and inflection, which are judged one by one.

use super::held_out::HeldOut;
use super::{CORRECTING, Comparison, FEWEST_CASES, Guard, is_worse};
use crate::error::Result;
use crate::eval::merges::MergeScore;
use crate::eval::shares::Figure;
use crate::markup::Markup;
use crate::merge::{MergeOptions, Merger};
use crate::model::{Model, ModelBuilder};
use crate::split::{SplitMethod, SplitOptions, Splitter};
use crate::train::count::WordCounts;
use crate::train::frequencies;
use crate::train::merging::MergeTraining;
use crate::train::merging::sample::SampledSentence;

/// A trial that has missed less than one sentence in so many is not worth repeating on all.
const NEGLIGIBLE: usize = 25;

/// One of the two things that a corpus teaches.
struct Skill {
    /// How the names of its sections begin.
    sections: &'static str,
    names: [&'static str; 3],
    markup: Markup,
    measure: fn(&MergeScore) -> Figure,
}

const MERGING: Skill = Skill {
    sections: "merge.",
    names: ["--corpus", "merging", "compounds"],
    markup: Markup::Plain,
    measure: MergeScore::f_score,
};
const INFLECTION: Skill = Skill {
    sections: "inflect.",
    names: ["--corpus", "inflection", "tokens"],
    markup: Markup::Underspecified,
    measure: MergeScore::tokens,
};

/// The held-out lines, and the method that splits them.
struct RoundTrip {
    lines: Vec<String>,
    method: SplitMethod,
}

impl Guard {
    pub(in super::super) fn merging(
        &self,
        sample: &[SampledSentence],
        settings: &MergeTraining<'_>,
        model: &mut ModelBuilder,
        train: impl Fn(&[SampledSentence], &mut ModelBuilder) -> Result<()>,
    ) -> Result<()> {
        // Links hold only for the splits of the whole model, so an aligned corpus allows no trial.
        if self.is_forced || sample.is_empty() || !settings.alignment.is_empty() {
            return train(sample, model);
        }
        let held_out = HeldOut::choose(sample.iter().map(|it| &it.german));
        let line = |&index: &usize| String::from_utf8_lossy(&sample[index].german).into_owned();
        let round_trip = RoundTrip {
            lines: held_out.firsts.iter().map(line).collect(),
            method: settings.split_method.unwrap_or_default(),
        };
        let mut chosen = model.clone();
        if settings.is_counted {
            // A compound that has been counted is easy to merge.
            let hidden = sample.iter().zip(&held_out.is_hidden).filter(|it| *it.1);
            let words = WordCounts::of_lines(hidden.map(|it| &it.0.german[..]));
            frequencies::subtract(&words, &mut chosen)?;
        }
        if round_trip.score(&chosen.model()?, &MERGING).is_none() {
            return train(sample, model);
        }
        let (rest, mut learnt) = (held_out.rest(sample), chosen.clone());
        train(&rest, &mut learnt)?;
        let mut used = Vec::new();
        for (skill, is_insisted) in [(MERGING, settings.insists()), (INFLECTION, false)] {
            if round_trip.choose(&skill, is_insisted, &learnt, &mut chosen)? {
                used.push(skill.sections);
            }
        }
        if settings.is_counted {
            self.check_counts(&round_trip, &chosen.model()?);
        }
        if !used.is_empty() && (sample.len() - rest.len()) * NEGLIGIBLE > sample.len() {
            learnt = model.clone();
            train(sample, &mut learnt)?;
        }
        used.into_iter().for_each(|sections| model.take_sections(sections, &learnt));
        Ok(())
    }

    /// Merging reads the counts, so the better weights may still do worse than the base model did.
    fn check_counts(&self, round_trip: &RoundTrip, chosen: &Model) {
        if let [Some(old), Some(new)] =
            [&self.base, chosen].map(|it| round_trip.score(it, &MERGING))
            && new.cases >= FEWEST_CASES
            && is_worse(new.percent + new.doubt(), old.percent)
        {
            log::warn!(
                "--corpus: with its counts, merging falls from {:.1} to {:.1} on {} held-out \
                 compounds. --add adds them to the base model's, and --keep-counts leaves them out; \
                 {CORRECTING}",
                old.percent,
                new.percent,
                new.cases
            );
        }
    }
}

impl RoundTrip {
    /// Gives `chosen` the skill of `learnt` if that is to be used, and says whether it is.
    fn choose(
        &self,
        skill: &Skill,
        is_insisted: bool,
        learnt: &ModelBuilder,
        chosen: &mut ModelBuilder,
    ) -> Result<bool> {
        let mut changed = chosen.clone();
        changed.take_sections(skill.sections, learnt);
        let is_used = match [chosen.model()?, changed.model()?].map(|it| self.score(&it, skill)) {
            // The trainer has found too little to learn from, and has said so.
            _ if changed == *chosen => false,
            [Some(base), Some(learnt)] => {
                Comparison { names: skill.names, base, learnt }.settle(is_insisted)
            }
            _ => true,
        };
        if is_used {
            *chosen = changed;
        }
        Ok(is_used)
    }

    /// `None` if the model lacks the skill, or needs a source for it.
    fn score(&self, model: &Model, skill: &Skill) -> Option<Figure> {
        if !model.has_any(skill.sections) {
            return None;
        }
        let options = SplitOptions::default().method(self.method).markup(skill.markup);
        let mut splitter = Splitter::new(model, &options).ok()?;
        let mut merger = Merger::new(model, &MergeOptions::default().markup(skill.markup)).ok()?;
        merger.check_source(false).ok()?;
        let mut score = MergeScore::default();
        for line in &self.lines {
            let (mut split, mut merged) = (Vec::new(), Vec::new());
            splitter.split_line(line.as_bytes(), &mut split);
            if merger.merge_line(&split, &mut merged).is_ok() {
                score.add(
                    line,
                    &String::from_utf8_lossy(&split),
                    &String::from_utf8_lossy(&merged),
                );
            }
        }
        Some((skill.measure)(&score))
    }
}
