//! The guard of what `--corpus` teaches: merging and inflection, which are judged one by one.

use super::held_out::HeldOut;
use super::{CORRECTING, Comparison, Guard, keep_base};
use crate::error::Result;
use crate::eval::merges::MergeScore;
use crate::eval::shares::Figure;
use crate::markup::Markup;
use crate::merge::{MergeOptions, Merger};
use crate::model::counts::Counts;
use crate::model::{Model, ModelBuilder};
use crate::split::{SplitMethod, SplitOptions, Splitter};
use crate::train::count::WordCounts;
use crate::train::frequencies;
use crate::train::merging::MergeTraining;
use crate::train::merging::sample::SampledSentence;

/// A trial that has missed less than one sentence in so many is not worth repeating on all.
const NEGLIGIBLE: usize = 25;
/// Model-written German. A list of terms wins on its own held-out lines, and only other text shows
/// that it has taught to merge everything.
const ORDINARY: &str = include_str!("ordinary.txt");
/// A model that scores less on it is for another language.
const GERMAN: f64 = 80.0;
/// So few sentences can show only a fall of this many points.
const COLLAPSE: f64 = 12.0;

/// One of the two things that a corpus teaches.
pub(super) struct Skill {
    /// How the names of its sections begin.
    pub(super) sections: &'static str,
    names: [&'static str; 3],
    markup: Markup,
    measure: fn(&MergeScore) -> Figure,
    /// Whether it is dropped if it collapses on ordinary text, rather than used with a warning.
    must_be_general: bool,
}

pub(super) const MERGING: Skill = Skill {
    sections: "merge.",
    names: ["--corpus", "merging", "compounds"],
    markup: Markup::Plain,
    measure: MergeScore::f_score,
    must_be_general: true,
};
const INFLECTION: Skill = Skill {
    sections: "inflect.",
    names: ["--corpus", "inflection", "tokens"],
    markup: Markup::Underspecified,
    measure: MergeScore::tokens,
    must_be_general: false,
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
        if sample.is_empty() {
            return Ok(());
        }
        // Links hold only for the splits of the whole model, so an aligned corpus allows no trial.
        if self.is_forced || !settings.alignment.is_empty() {
            return self.unjudged(model, |model| train(sample, model));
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
        let Some(score) = round_trip.score(&chosen.model()?, &MERGING) else {
            return self.unjudged(model, |model| train(sample, model));
        };
        if settings.is_counted && self.own_counts_serve_better(&round_trip, score) {
            Counts::keep_for_merging(&self.base, &mut chosen)?;
            model.take_sections(MERGING.sections, &chosen);
        }
        let (rest, mut learnt) = (held_out.rest(sample), chosen.clone());
        train(&rest, &mut learnt)?;
        let mut used = Vec::new();
        for (skill, is_insisted) in [(MERGING, settings.insists()), (INFLECTION, false)] {
            if round_trip.choose(&skill, is_insisted, &learnt, &mut chosen)? {
                used.push(skill.sections);
            }
        }
        if !used.is_empty() && (sample.len() - rest.len()) * NEGLIGIBLE > sample.len() {
            learnt = model.clone();
            train(sample, &mut learnt)?;
        }
        used.into_iter().for_each(|sections| model.take_sections(sections, &learnt));
        Ok(())
    }

    /// Whether the base model's merging does clearly better than `score`, which the new counts gave it.
    fn own_counts_serve_better(&self, round_trip: &RoundTrip, score: Figure) -> bool {
        let own = round_trip.score(&self.base, &MERGING);
        own.is_some_and(|own| own.percent > score.percent + score.doubt())
    }

    /// Trains with no trial. The trainers still leave alone what they have too little text for.
    fn unjudged(
        &self,
        model: &mut ModelBuilder,
        train: impl FnOnce(&mut ModelBuilder) -> Result<()>,
    ) -> Result<()> {
        let before = model.clone();
        train(model)?;
        for skill in [MERGING, INFLECTION].iter().filter(|it| self.base.has_any(it.sections)) {
            skill.learnt_by(model, &before);
        }
        Ok(())
    }
}

impl Skill {
    /// `before` with this skill as `after` has it. `None`, with a warning, if nothing was learnt.
    fn learnt_by(&self, after: &ModelBuilder, before: &ModelBuilder) -> Option<ModelBuilder> {
        let mut changed = before.clone();
        changed.take_sections(self.sections, after);
        if changed == *before {
            log::warn!(
                "--corpus: its new cases of {} are too few to learn from. The base model's is kept; \
                 {CORRECTING}",
                self.names[1]
            );
            return None;
        }
        Some(changed)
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
        if !learnt.model()?.has_any(skill.sections) {
            return Ok(false);
        }
        let Some(changed) = skill.learnt_by(learnt, chosen) else { return Ok(false) };
        let models = [chosen.model()?, changed.model()?];
        let is_used = match models.each_ref().map(|it| self.score(it, skill)) {
            [Some(base), Some(learnt)] => {
                let comparison = Comparison { names: skill.names, base, learnt };
                match self.collapse(skill, &models).filter(|_| comparison.learnt_holds()) {
                    None => comparison.settle(is_insisted),
                    Some(fall) if skill.must_be_general && !is_insisted => {
                        keep_base(&fall);
                        false
                    }
                    Some(fall) => {
                        log::warn!("{fall}. The new one is used; {CORRECTING}");
                        true
                    }
                }
            }
            _ => true,
        };
        if is_used {
            *chosen = changed;
        }
        Ok(is_used)
    }

    /// Describes how the second model fails on ordinary text, if it does and the first does not.
    fn collapse(&self, skill: &Skill, models: &[Model; 2]) -> Option<String> {
        let ordinary = RoundTrip { lines: ORDINARY.lines().map(str::to_owned).collect(), ..*self };
        let [base, learnt] = models.each_ref().map(|it| ordinary.score(it, skill));
        let (base, learnt, subject) = (base?.percent, learnt?.percent, skill.names[1]);
        (base >= GERMAN && learnt < base - COLLAPSE).then(|| {
            format!(
                "--corpus: the new {subject} suits the corpus, but scores {learnt:.1} on ordinary \
                 sentences, and the base model's {base:.1}"
            )
        })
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
