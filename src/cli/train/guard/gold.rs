//! The guard of `--splits` and `--structure`.
//!
//! A small gold file tends to list the very words that the base model gets wrong, so no score on it
//! can show what else was lost. The two models are therefore also compared on the vocabulary.

use foldhash::HashSet;

use super::tables::commonest;
use super::{CORRECTING, Guard, is_worse, keep_base};
use crate::error::Result;
use crate::eval::shares::Hits;
use crate::eval::splits::SplitScore;
use crate::markup::parts::Parts;
use crate::model::parts::PartTable;
use crate::model::{Model, ModelBuilder};
use crate::split::{SplitOptions, TokenSplitter};
use crate::train::gold::GoldWord;

/// Fewer gold words than there are weights are not worth the wait.
const FEWEST_WORDS: usize = 100;
/// So many gold words can speak for the language.
const ENOUGH_WORDS: usize = 2000;
/// Of the vocabulary's commonest words, one in `STRIDE` is tried.
const VOCABULARY: usize = 200_000;
const STRIDE: usize = 10;
/// The F against the base model's cuts from which the two count as alike.
const ALIKE: f64 = 95.0;

/// What gold words are to teach.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum GoldUse {
    Splits,
    Structure,
}

impl GoldUse {
    fn names(self) -> (&'static str, &'static str) {
        match self {
            GoldUse::Splits => ("--splits", "splitter"),
            GoldUse::Structure => ("--structure", "ranking of cuts"),
        }
    }

    fn is_in(self, model: &Model) -> bool {
        match self {
            GoldUse::Splits => PartTable::is_in(model),
            GoldUse::Structure => model.has_any("structure"),
        }
    }

    fn splitter(self, model: &Model) -> Result<TokenSplitter> {
        let options = match self {
            GoldUse::Splits => SplitOptions::default(),
            GoldUse::Structure => SplitOptions::default().split_lexicalised(true).depth(1),
        };
        TokenSplitter::new(model, &options)
    }
}

impl Guard {
    pub(in super::super) fn gold(
        &self,
        purpose: GoldUse,
        gold: &[GoldWord],
        model: &mut ModelBuilder,
        train: impl FnOnce(&mut ModelBuilder) -> Result<()>,
    ) -> Result<()> {
        if self.is_forced || !purpose.is_in(&self.base) {
            return train(model);
        }
        let (flag, subject) = purpose.names();
        let words = gold.iter().map(|it| &it.word).collect::<HashSet<_>>().len();
        if words < FEWEST_WORDS {
            keep_base(&format!(
                "{flag}: a {subject} is learnt from thousands of words, not {words}"
            ));
            return Ok(());
        }
        let mut learnt = model.clone();
        train(&mut learnt)?;
        let (before, after) = (model.model()?, learnt.model()?);
        let mut splitters = [purpose.splitter(&before)?, purpose.splitter(&after)?];
        let agreement = agreement(&probes(purpose, &before)?, &mut splitters);
        let [old, new] = splitters.each_mut().map(|splitter| f_score(gold, splitter));
        let scores = format!(
            "{flag}: the new {subject} scores {new:.1} on the {words} words that it has learnt \
             from, and the base model's {old:.1}; on the vocabulary, they agree with F {agreement:.1}"
        );
        if agreement >= ALIKE {
            log::info!("{scores}");
        } else if words >= ENOUGH_WORDS && !is_worse(new, old) {
            log::warn!("{scores}. The new one is used, so check it on other words; {CORRECTING}");
        } else {
            keep_base(&scores);
            return Ok(());
        }
        *model = learnt;
        Ok(())
    }
}

/// Words of the vocabulary in which there is something to decide.
fn probes(purpose: GoldUse, model: &Model) -> Result<Vec<String>> {
    let mut words = commonest(model, VOCABULARY);
    if purpose == GoldUse::Splits {
        return Ok(words.into_iter().step_by(STRIDE).collect());
    }
    let mut splitter = TokenSplitter::new(model, &SplitOptions::default().split_lexicalised(true))?;
    words.retain(|word| cuts(word, &mut splitter).len() > 1);
    Ok(words)
}

/// The F of the second splitter, with the first as its gold.
fn agreement(words: &[String], splitters: &mut [TokenSplitter; 2]) -> f64 {
    let mut hits = Hits::default();
    for word in words {
        let [old, new] = splitters.each_mut().map(|splitter| cuts(word, splitter));
        hits.wanted += usize::from(!old.is_empty());
        hits.made += usize::from(!new.is_empty());
        hits.right += usize::from(!old.is_empty() && old == new);
    }
    if hits.wanted == 0 { 100.0 } else { hits.f_score().percent }
}

fn cuts(word: &str, splitter: &mut TokenSplitter) -> Vec<usize> {
    let mut parts = Vec::new();
    splitter.parts(word.as_bytes(), &mut parts);
    Parts(&parts).cuts().collect()
}

fn f_score(gold: &[GoldWord], splitter: &mut TokenSplitter) -> f64 {
    let mut score = SplitScore::default();
    for gold in gold {
        let mut parts = Vec::new();
        splitter.parts(gold.word.as_bytes(), &mut parts);
        score.add(gold, Parts(&parts));
    }
    score.hits().f_score().percent
}
