//! Learns to undo the model's own splits of a corpus: where to merge, and how to inflect.

mod labelled;
mod learner;
mod lemmatised;
pub(crate) mod sample;
mod vocabulary;

use std::path::PathBuf;

use self::labelled::{Labelled, split_plain};
use self::learner::Learner;
use self::lemmatised::Lemmatised;
use self::sample::SampledSentence;
use crate::error::{Error, Result};
use crate::markup::Markup;
use crate::merge::joints::{FeatureSet, MergeTables};
use crate::merge::underspecified;
use crate::model::ModelBuilder;
use crate::split::{SplitMethod, SplitOptions};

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
    let plain = split_plain(sample, &base, &options)?;
    let lemmatised = Lemmatised::new(sample, &base, &options)?;
    if lemmatised.is_none() && settings.aligned_markup == Markup::Underspecified {
        return Err(Error::usage(
            "--markup underspecified needs a lexicon and a tagger; use --language de",
        ));
    }
    let joints = plain.iter().flatten().filter(|word| word.joins).count();
    if joints < FEWEST_JOINTS && !settings.insists() && base.has(MergeTables::PLAIN.weights) {
        log::warn!(
            "the corpus has {joints} places to merge, too few to learn from, so the base model's \
             merging is kept; --merge-features full learns from it all the same"
        );
    } else {
        let learner = Learner::new(sample, settings.is_counted, &options, model)?;
        let mut learn = |markup: Markup, split: &[Vec<Labelled>], tables: MergeTables| {
            let is_aligned = !settings.alignment.is_empty() && settings.aligned_markup == markup;
            let features = (settings.features.unwrap_or_default(), is_aligned);
            learner.train(split, tables, features, model).map_err(|it| settings.in_alignment(it))
        };
        learn(Markup::Plain, &plain, MergeTables::PLAIN)?;
        if let Some(lemmatised) = &lemmatised {
            learn(Markup::Underspecified, &lemmatised.split, underspecified::TABLES)?;
        }
    }
    lemmatised.map_or(Ok(()), |lemmatised| lemmatised.train_inflection(model))
}

impl MergeTraining<'_> {
    fn insists(&self) -> bool {
        self.features.is_some() || self.split_method.is_some() || !self.alignment.is_empty()
    }

    fn in_alignment(&self, error: Error) -> Error {
        match self.alignment {
            [] => error,
            [file] => error.in_file(file.display()),
            _ => error.in_file("the alignment files"),
        }
    }
}
