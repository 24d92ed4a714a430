//! Compares what a stage of training made with what it replaces.
//!
//! A [`Guard`] wraps a stage, and sees only the model before and the model after it. Weights that
//! do worse are dropped for the base model's: `gold` judges those fitted on gold words, and
//! `tagging` and `merging` judge theirs on sentences that `held_out` hides from a trial. Counts and
//! a lexicon are the user's to choose, so `tables` only warns, and spares merging. No stage is judged if the base model
//! has nothing for it to replace.

mod gold;
mod held_out;
mod merging;
mod tables;
mod tagging;

pub(super) use self::gold::GoldUse;
use crate::error::Result;
use crate::eval::shares::Figure;
use crate::model::{Model, ModelBuilder};

const CORRECTING: &str = "to correct single words, use --words, which needs no training";
/// What was learnt may make so many times the base model's errors. The base may have seen the
/// held-out sentences, and the user has asked for a new model.
const TOLERANCE: f64 = 1.2;
/// With fewer cases, a better score says little of other text.
const FEWEST_CASES: usize = 100;

pub(super) struct Guard {
    /// The model before any stage.
    base: Model,
    is_forced: bool,
}

impl Guard {
    pub(super) fn new(base: &ModelBuilder, is_forced: bool) -> Result<Guard> {
        Ok(Guard { base: base.model()?, is_forced })
    }

    pub(super) fn is_forced(&self) -> bool {
        self.is_forced
    }
}

/// The scores of the base model's weights and of the new ones on the same held-out cases.
struct Comparison {
    /// The flag that gave the data, what was learnt, and what is counted.
    names: [&'static str; 3],
    base: Figure,
    learnt: Figure,
}

impl Comparison {
    /// Doubt counts against what was learnt, so little data must win by much.
    fn learnt_holds(&self) -> bool {
        let Comparison { base, learnt, .. } = self;
        learnt.cases > 0 && !is_worse(learnt.percent - learnt.doubt(), base.percent)
    }

    /// Tells the user, and returns whether what was learnt is to be used.
    fn settle(&self, is_insisted: bool) -> bool {
        let Comparison { names: [flag, subject, unit], base, learnt } = self;
        let scores = format!(
            "{flag}: the new {subject} scores {:.1} on {} held-out {unit}, and the base model's {:.1}",
            learnt.percent, learnt.cases, base.percent
        );
        match (self.learnt_holds(), is_insisted) {
            (true, _) if learnt.cases >= FEWEST_CASES => log::info!("{scores}"),
            (false, false) if learnt.percent < base.percent => keep_base(&scores),
            (false, false) => keep_base(&format!("{scores}, too few to show a gain")),
            _ => log::warn!(
                "{scores}. The new one is used, but may do far worse on other text; {CORRECTING}"
            ),
        }
        is_insisted || self.learnt_holds()
    }
}

fn is_worse(percent: f64, than: f64) -> bool {
    100.0 - percent > TOLERANCE * (100.0 - than)
}

fn keep_base(reason: &str) {
    log::warn!("{reason}. The base model's is kept, unless you give --force; {CORRECTING}");
}
