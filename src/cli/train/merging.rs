//! The stage that learns where to merge, and how to inflect what was merged.

use std::path::PathBuf;

use super::guard::Guard;
use crate::error::{Error, Result};
use crate::markup::Markup;
use crate::merge::joints::FeatureSet;
use crate::model::ModelBuilder;
use crate::split::SplitMethod;
use crate::stream::Input;
use crate::train::merging::sample::{self, SampledSentence};
use crate::train::merging::{self, MergeTraining};

#[derive(clap::Args)]
#[group(id = "merging stage")]
#[command(next_help_heading = "Learning to merge from --corpus")]
pub(super) struct MergingArgs {
    /// What the decision on a joint looks at [default: grammar]
    #[arg(long, value_name = "SET", ignore_case = true, requires = "corpus")]
    merge_features: Option<FeatureSet>,

    /// Links such as `0-0 1-2`, from the words of --parallel to those of the split corpus
    #[arg(long, value_name = "FILE", num_args = 1.., requires = "parallel")]
    alignment: Vec<PathBuf>,

    /// The markup of the aligned German, which alone gets source features [default: plain]
    #[arg(
        long,
        value_name = "plain|underspecified",
        requires = "alignment",
        hide_possible_values = true
    )]
    markup: Option<Markup>,

    /// The method whose splits merging learns to undo [default: combined]
    #[arg(long, value_name = "METHOD", requires = "corpus", hide_possible_values = true)]
    split_method: Option<SplitMethod>,
}

impl MergingArgs {
    /// Finds wrong options and file names before any work is done.
    pub(super) fn check(&self) -> Result<()> {
        if self.markup.is_some_and(Markup::shows_joints) {
            return Err(Error::usage(
                "only --markup plain and underspecified learn where to merge",
            ));
        }
        let is_aligned = !self.alignment.is_empty();
        match self.merge_features.and_then(FeatureSet::needs_source) {
            Some(true) if !is_aligned => {
                Err(Error::usage("the features ST and STR need --parallel and --alignment"))
            }
            Some(false) if is_aligned => Err(Error::usage(
                "these features make no use of --alignment; choose grammar, full, ST or STR",
            )),
            _ if is_aligned => Input::open(&self.alignment, None).map(drop),
            _ => Ok(()),
        }
    }

    pub(super) fn sample(
        &self,
        german: &[PathBuf],
        english: &[PathBuf],
    ) -> Result<Vec<SampledSentence>> {
        if german.is_empty() {
            Ok(Vec::new())
        } else {
            sample::read(german, english, &self.alignment)
        }
    }

    /// `is_counted` says whether the model's counts include the sample.
    pub(super) fn train(
        &self,
        sample: &[SampledSentence],
        is_counted: bool,
        guard: &Guard,
        model: &mut ModelBuilder,
    ) -> Result<()> {
        let settings = MergeTraining {
            features: self.merge_features,
            split_method: self.split_method,
            alignment: &self.alignment,
            aligned_markup: self.markup.unwrap_or(Markup::Plain),
            is_counted,
            is_forced: guard.is_forced(),
        };
        guard.merging(sample, &settings, model, |it, model| merging::train(it, &settings, model))
    }
}
