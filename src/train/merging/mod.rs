//! Learns to undo the model's own splits of a corpus: where to merge, and how to inflect.
//!
//! The `sample` is split into a [`LabelledText`] for each markup. A [`FoldedCorpus`] hides each
//! part of it from the counts that describe it. A [`Learner`] reads it, also lower-cased and with
//! `noise`, and hands the joints to a CRF's trainer or to the network's `fitter`.

mod dice;
mod fitter;
mod folds;
mod inflection;
mod labelled;
mod learner;
mod lookalikes;
mod noise;
pub(crate) mod sample;
mod tallies;
mod vocabulary;
mod whole;

use std::path::PathBuf;

use self::folds::FoldedCorpus;
use self::labelled::LabelledText;
use self::learner::Learner;
use self::sample::SampledSentence;
use crate::error::{Error, Result};
use crate::markup::Markup;
use crate::merge::joints::{FeatureSet, MergeTables};
use crate::merge::underspecified;
use crate::model::ModelBuilder;
use crate::model::counts::Counts;
use crate::model::lexicon::Lexicon;
use crate::split::{SplitMethod, SplitOptions};
use crate::tagger;

/// Fewer joints teach less than the base model knows.
const FEWEST_JOINTS: usize = 200;

pub(crate) struct MergeTraining<'a> {
    /// If either of these is given, or an alignment, even a tiny corpus is learnt from.
    pub(crate) features: Option<FeatureSet>,
    pub(crate) split_method: Option<SplitMethod>,
    /// The files that the sample's links came from, and the markup whose words they count.
    pub(crate) alignment: &'a [PathBuf],
    pub(crate) aligned_markup: Markup,
    /// Whether the model's counts include the sample.
    pub(crate) is_counted: bool,
    pub(crate) is_forced: bool,
}

pub(crate) fn train(
    sample: &[SampledSentence],
    settings: &MergeTraining<'_>,
    model: &mut ModelBuilder,
) -> Result<()> {
    if sample.is_empty() {
        return Ok(());
    }
    let options = SplitOptions::default().method(settings.split_method.unwrap_or_default());
    let base = model.model()?;
    let can_lemmatise = !Lexicon::of(&base)?.is_empty() && base.has(tagger::WEIGHTS);
    if !can_lemmatise && settings.aligned_markup == Markup::Underspecified {
        return Err(Error::usage(
            "--markup underspecified needs a lexicon and a tagger; use --language de",
        ));
    }
    let plain = LabelledText::plain(sample, &base, &options)?;
    let joints = plain.joints();
    if joints >= FEWEST_JOINTS || settings.insists() || !base.has(MergeTables::PLAIN.weights) {
        Counts::share_with_merging(model);
        let corpus = FoldedCorpus::new(sample, &plain, settings.is_counted, &options, model)?;
        let mut learn = |markup: Markup, text: LabelledText, tables: MergeTables| {
            let is_aligned = !settings.alignment.is_empty() && settings.aligned_markup == markup;
            let features = (settings.features.unwrap_or_default(), is_aligned);
            Learner::train(&corpus, &text, tables, features, model)
                .map_err(|it| settings.in_alignment(it))
        };
        learn(Markup::Plain, plain, MergeTables::PLAIN)?;
        if can_lemmatise {
            let text = LabelledText::underspecified(sample, &base, &options)?;
            learn(Markup::Underspecified, text, underspecified::TABLES)?;
        }
    }
    inflection::train(sample, &base, &options, model)
}

impl MergeTraining<'_> {
    pub(crate) fn insists(&self) -> bool {
        self.is_forced
            || self.features.is_some()
            || self.split_method.is_some()
            || !self.alignment.is_empty()
    }

    fn in_alignment(&self, error: Error) -> Error {
        match self.alignment {
            [] => error,
            [file] => error.in_file(file.display()),
            _ => error.in_file("the alignment files"),
        }
    }
}
