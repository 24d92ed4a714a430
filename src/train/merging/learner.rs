//! Learns where one markup is merged, from a corpus and the model's own splits of it.

use foldhash::HashSet;

use super::dice::Dice;
use super::fitter::{FitPlan, Fitter};
use super::folds::{FoldedCorpus, observer, sentences_of};
use super::labelled::{Bond, LabelledText, LabelledWord};
use super::lookalikes::Lookalikes;
use super::noise::{Noise, lower};
use super::tallies::{BigramTally, FOLDS};
use super::whole::close_compounds;
use crate::crf::{Schedule, Trainer};
use crate::error::Result;
use crate::merge::joints::network::Network;
use crate::merge::joints::{
    APART, AlignedSource, Candidate, FeatureSet, JOINED, JointDescriber, JointJudge, JointKind,
    Joints, MergeTables, SplitWord,
};
use crate::model::bigrams::BigramTable;
use crate::model::{Model, ModelBuilder};
use crate::train::progress;

const CHAIN: Schedule = Schedule { passes: 5, rate: 0.2, l1: 0.3 };
const GATE: FitPlan = FitPlan {
    vectors: 0,
    vector_rate: 0.0,
    dropout: 0,
    singles: Schedule { passes: 2, rate: 0.2, l1: 1.5 },
};
const NETWORK: FitPlan = FitPlan {
    vectors: 5000,
    vector_rate: 0.1,
    dropout: 25,
    singles: Schedule { passes: 4, rate: 0.15, l1: 3.5 },
};
/// The words of text that suffice for the gate.
const GATE_WORDS: usize = 3_000_000;
/// Every sentence of a smaller text is also read lower-cased.
const LARGE_TEXT: usize = 3_000_000;
/// Of a hundred sentences, those that are read again: lower-cased, with noise, and unsplit.
const LOWERED: usize = 12;
const NOISY: usize = 25;
const WHOLE: usize = 30;
/// Noisy copies of a sentence with a rare kind of compound.
const RARE_COPIES: usize = 2;
/// A bigram is kept unless the network is right without it, by these log-odds.
const SAFE_MARGIN: f32 = 2.5;

pub(super) struct Learner<'a> {
    corpus: &'a FoldedCorpus<'a>,
    /// If the features look at the source, these must be the words that its links count.
    text: &'a LabelledText,
    tables: MergeTables,
    set: FeatureSet,
    uses_source: bool,
    bigrams: BigramTally,
    /// Only `grammar` has the features that noise needs, and links count the clean words.
    noise: Option<(Noise, Lookalikes)>,
}

fn truth(words: &[LabelledWord<'_>], candidate: Candidate) -> bool {
    let is_suspended = candidate.kind == JointKind::Suspended;
    words[candidate.at].bond == if is_suspended { Bond::Suspended } else { Bond::Joined }
}

impl<'a> Learner<'a> {
    pub(super) fn train(
        corpus: &'a FoldedCorpus<'a>,
        text: &'a LabelledText,
        tables: MergeTables,
        (set, uses_source): (FeatureSet, bool),
        model: &mut ModelBuilder,
    ) -> Result<()> {
        tables.write_settings(set, uses_source, model);
        let bigrams = BigramTally::count(text, &mut observer(tables, model)?);
        let is_noisy = set == FeatureSet::Grammar && !uses_source;
        let base = model.model()?;
        let noise =
            if is_noisy { Some((Noise::new(&base)?, Lookalikes::new(&base)?)) } else { None };
        let mut learner = Learner { corpus, text, tables, set, uses_source, bigrams, noise };
        if set == FeatureSet::Grammar {
            learner.train_gate(model)?;
            learner.train_network(model)?;
            learner.prune_bigrams(model)?;
        } else {
            learner.train_chain(model)?;
        }
        BigramTable::write(learner.bigrams.bins(set, None), tables.bigrams, model);
        Ok(())
    }

    fn train_chain(&mut self, model: &mut ModelBuilder) -> Result<()> {
        let bar = progress::steps("learning where to merge", (FOLDS + CHAIN.passes) as u64);
        let mut trainer = Trainer::new(2);
        for fold in 0..FOLDS {
            let mut describer = JointDescriber::new(&self.without(fold, model)?, self.tables)?;
            self.read(sentences_of(fold, self.text), |labelled, words, source| {
                describer.describe(words, source);
                let label =
                    |&at: &usize| if labelled[at].bond == Bond::Joined { JOINED } else { APART };
                trainer.add(
                    &describer.sequence,
                    &describer.places.iter().map(label).collect::<Vec<_>>(),
                );
            })?;
            bar.inc(1);
        }
        model.set(self.tables.weights, trainer.train(CHAIN, || bar.inc(1)));
        model.set(self.tables.network, Vec::new());
        Ok(())
    }

    fn train_gate(&mut self, model: &mut ModelBuilder) -> Result<()> {
        let folds = (FOLDS * GATE_WORDS).div_ceil(self.text.words().max(1)).min(FOLDS);
        let (bar, mut fitter) =
            (progress::steps("learning pairs", folds as u64), Fitter::default());
        for fold in 0..folds {
            let mut judge = JointJudge::without_gate(&self.without(fold, model)?, self.tables)?;
            self.read(sentences_of(fold, self.text), |labelled, words, _| {
                judge.describe_pairs(words, |at, features| {
                    fitter.add(features, 0.0, labelled[at].bond == Bond::Joined);
                });
            })?;
            bar.inc(1);
        }
        model.set(self.tables.weights, fitter.fit(GATE));
        Ok(())
    }

    fn train_network(&mut self, model: &mut ModelBuilder) -> Result<()> {
        let bar = progress::steps("learning where to merge", FOLDS as u64 + 1);
        let (mut fitter, mut joints) = (Fitter::default(), Joints::default());
        for fold in 0..FOLDS {
            let mut judge = JointJudge::new(&self.without(fold, model)?, self.tables)?;
            self.read(sentences_of(fold, self.text), |labelled, words, source| {
                judge.judge(words, source, &mut joints, |candidate, features, _| {
                    let joins = truth(labelled, candidate);
                    fitter.add(features, candidate.kind.prior(), joins);
                    joins
                });
            })?;
            bar.inc(1);
        }
        model.set(self.tables.network, fitter.fit(NETWORK));
        Ok(())
    }

    /// Most bigrams only confirm what the network finds anyway, and would fill the model.
    fn prune_bigrams(&mut self, model: &mut ModelBuilder) -> Result<()> {
        let (mut observer, model) = (observer(self.tables, model)?, model.model()?);
        let mut judge = JointJudge::new(&model, self.tables)?;
        let network = Network::of(&model, self.tables.network)?;
        let (mut needed, mut joints, mut doubtful) =
            (HashSet::default(), Joints::default(), Vec::new());
        self.noise = None;
        self.read(0..self.text.sentences(), |labelled, words, source| {
            doubtful.clear();
            judge.judge(words, source, &mut joints, |candidate, features, _| {
                let joins = truth(labelled, candidate);
                let score = candidate.score(&network, features);
                let margin = if joins { score } else { -score };
                doubtful.extend((margin < SAFE_MARGIN).then_some(candidate.at));
                joins
            });
            let is_wrong = |&at: &usize| joints.joined[at] != (labelled[at].bond == Bond::Joined);
            doubtful.extend((0..words.len()).filter(is_wrong));
            if !doubtful.is_empty() {
                observer.read(words);
                needed.extend(doubtful.iter().filter_map(|&at| observer.bigram(at)));
            }
        })?;
        self.bigrams.retain(&needed);
        Ok(())
    }

    fn without(&self, fold: usize, model: &ModelBuilder) -> Result<Model> {
        let mut others = self.corpus.without(fold, self.text, model);
        BigramTable::write(
            self.bigrams.bins(self.set, Some(fold)),
            self.tables.bigrams,
            &mut others,
        );
        others.model()
    }

    /// Visits these sentences as they are, and in other versions: one set of weights serves
    /// all kinds of text.
    fn read(
        &mut self,
        sentences: impl Iterator<Item = usize>,
        mut visit: impl FnMut(&[LabelledWord<'_>], &[SplitWord<'_>], Option<&AlignedSource>),
    ) -> Result<()> {
        let (mut source, is_small) = (AlignedSource::default(), self.text.words() < LARGE_TEXT);
        for index in sentences {
            let (mut words, sentence) = (self.text.sentence(index), &self.corpus.sample[index]);
            if let Some((english, links)) = sentence.source.as_ref().filter(|_| self.uses_source) {
                let read = source.read(english, links, words.len());
                read.map_err(|error| error.at_line(sentence.number))?;
            }
            let mut show = |words: &[LabelledWord<'_>]| {
                visit(words, &self.text.unlabelled(words), self.uses_source.then_some(&source));
            };
            let mut dice = Dice(index as u64);
            let lot = dice.below(100);
            if let Some((noise, lookalikes)) = &mut self.noise {
                let copies = if noise.is_rare(&words) { RARE_COPIES } else { (lot < NOISY).into() };
                (0..copies)
                    .for_each(|_| show(&noise.add(&words, self.text.is_lemmatised, &mut dice)));
                let whole = dice.percent(WHOLE).then(|| close_compounds(&words, &mut dice));
                whole
                    .flatten()
                    .iter()
                    .chain(&lookalikes.make(&words, &mut dice))
                    .for_each(|it| show(it));
            }
            show(&words);
            if is_small || lot >= 100 - LOWERED {
                lower(&mut words);
                show(&words);
            }
        }
        Ok(())
    }
}
