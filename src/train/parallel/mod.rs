//! Learns from a parallel corpus which splits the English side supports.
//!
//! The corpus is read once into a [`Bitext`]. A translation lexicon is trained on it (`model1`)
//! or read (`lexicon_file`). Then Koehn and Knight's `guidance` and Brown's `cognate` method each
//! decide every occurrence of every word, and their `votes` become tables of the model.

mod bitext;
mod cognate;
mod guidance;
mod lexicon_file;
mod model1;
mod translations;
mod votes;
mod word_ids;

use std::path::{Path, PathBuf};

use self::bitext::Bitext;
pub(crate) use self::cognate::Variant;
use self::cognate::{CognateRules, Cognates};
use self::guidance::OptionsByWord;
use self::translations::Translations;
use crate::error::Result;
use crate::model::counts::Counts;
use crate::model::decisions::DecisionTable;
use crate::model::lexicon::Lexicon;
use crate::model::{Model, ModelBuilder};
use crate::split::{ContentWords, SplitMethod, SplitOptions, TokenSplitter};
use crate::stream::publish;

pub(crate) struct ParallelSettings<'a> {
    /// A lexicon to read in place of training one.
    pub(crate) translations: Option<&'a Path>,
    pub(crate) second_table: bool,
    pub(crate) cognate_variant: Variant,
    pub(crate) cognate_threshold: f64,
    pub(crate) cognate_bigrams: bool,
    /// Where to write the table from compounds to English phrases.
    pub(crate) cognate_phrases: Option<&'a Path>,
    pub(crate) threads: usize,
}

/// Adds the tables of `parallel` and `cognate` to a model that has its counts.
pub(crate) fn train(
    german: &[PathBuf],
    english: &[PathBuf],
    settings: &ParallelSettings<'_>,
    builder: &mut ModelBuilder,
) -> Result<()> {
    let model = builder.model()?;
    let rules = CognateRules::new(model.rules())?;
    let mut bitext = Bitext::read(german, english, settings.threads)?;
    let lexicon = match settings.translations {
        Some(path) => lexicon_file::read(path, &mut bitext)?,
        None => {
            let unsplit = bitext.german.ids().map(|word| vec![word]).collect();
            model1::train(&bitext, &unsplit, "translation lexicon")?
        }
    };
    guide(&mut bitext, &lexicon, settings, &model, builder)?;

    let cognates = Cognates {
        rules: &rules,
        variant: settings.cognate_variant,
        threshold: settings.cognate_threshold,
        bigrams: settings.cognate_bigrams,
        counts: &Counts::of(&model)?,
        linking: model.rules().list("frequency.linking").collect(),
    };
    let votes = cognates.vote(&mut bitext, &lexicon)?;
    log::info!("cognate: {} words split", votes.splits());
    votes.write(DecisionTable::Cognate, &bitext, builder);
    match settings.cognate_phrases {
        Some(path) => publish(Some(path), |out| cognate::write_phrases(&votes, &bitext, out)),
        None => Ok(()),
    }
}

/// Koehn and Knight's tables.
fn guide(
    bitext: &mut Bitext,
    lexicon: &Translations,
    settings: &ParallelSettings<'_>,
    model: &Model,
    builder: &mut ModelBuilder,
) -> Result<()> {
    let frequency = SplitOptions::default().method(SplitMethod::Frequency);
    let mut options =
        OptionsByWord::new(&mut bitext.german, &mut TokenSplitter::new(model, &frequency)?);
    let mut translations = if settings.second_table {
        model1::train(bitext, &options.most_frequent(&bitext.german), "second translation lexicon")?
    } else {
        Translations::default()
    };
    translations.join_english(lexicon);
    let votes = options.vote(bitext, &translations)?;
    log::info!("parallel: {} words split", votes.splits());
    votes.write(DecisionTable::Parallel, bitext, builder);

    if !Lexicon::of(model)?.is_empty() {
        let content_words = ContentWords::new(model)?;
        options.limit(|part| content_words.contains(bitext.german.text(part)));
        let votes = options.vote(bitext, &translations)?;
        votes.write(DecisionTable::ParallelContentWords, bitext, builder);
    }
    Ok(())
}
