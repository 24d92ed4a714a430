//! `fuge merge`

use std::path::PathBuf;
use std::process::ExitCode;

use super::filter::FilterArgs;
use super::values::set_given;
use super::words::WordsArg;
use crate::error::{Error, Result};
use crate::hypothesis::fields::sentence_id;
use crate::stream::{Companions, factory};
use crate::{Extra, Format, Markup, MergeMethod, MergeOptions, Merger};

/// Merge split compounds, in text or in a decoder's output
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'zum Aktions@@ plan' | fuge merge                # zum Aktionsplan
  echo 'ein Kind Punsch' | fuge merge --markup plain    # ein Kinderpunsch
  fuge merge --format nbest run1.best100.out -o merged  # the words only; alignments are renumbered")]
pub(super) struct MergeArgs {
    #[command(flatten)]
    pub(super) filter: FilterArgs,

    #[command(flatten)]
    words: WordArgs,

    /// What a line holds besides its words
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// What else the decoder printed, if it cannot be guessed from each line's alignment
    #[arg(long, value_enum, value_name = "LIST", value_delimiter = ',')]
    extras: Option<Vec<Extra>>,

    /// The English that was translated, for a model with source features: plain, `word|TAG` or parsed
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,

    /// Links such as `0-0 1-2` from --source to the input, if its lines do not hold them
    #[arg(long, value_name = "FILE", requires = "source")]
    alignment: Option<PathBuf>,
}

/// How words are merged. The decoder wrapper takes these too.
#[derive(clap::Args)]
pub(super) struct WordArgs {
    /// The markup that the text was split with
    #[arg(long, value_enum, default_value_t)]
    markup: Markup,

    /// How to decide where words without a marker are merged [default: crf]
    #[arg(long, value_enum)]
    method: Option<MergeMethod>,

    #[command(flatten)]
    entries: WordsArg,

    /// A SMOR, Zmorge or DWDSmor transducer (SFST) that generates the compounds
    #[arg(long, value_name = "FST")]
    analyser: Option<PathBuf>,

    /// With --markup underspecified: merge compounds but keep lemmas and tags, for tuning
    #[arg(long)]
    no_inflection: bool,

    /// With --markup underspecified: inflect only, for a system trained on text from `split --unsplit`
    #[arg(long)]
    no_merging: bool,

    /// What ends a modifier [default: @@, or # in `factored`]
    #[allow(rustdoc::broken_intra_doc_links, reason = "the help shows defaults in brackets")]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    marker: Option<String>,

    /// With --markup factored, leave each word the factors of its head
    #[arg(long)]
    keep_factors: bool,

    /// Write a modifier that has no head as a free word (`Zeitungs@@ wird`): better for translations, but not lossless
    #[arg(long)]
    cautious: bool,

    /// With --markup plain: make articles and adjectives agree with each new compound (`die Aktion Plan`), for translations
    #[arg(long)]
    agree: bool,

    /// What precedes each factor of a word [default: |]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    factor_delimiter: Option<String>,
}

impl WordArgs {
    pub(super) fn options(&self) -> Result<MergeOptions> {
        let mut options = (MergeOptions::default().markup(self.markup))
            .no_inflection(self.no_inflection)
            .no_merging(self.no_merging)
            .words(self.entries.read()?)
            .cautious(self.cautious)
            .agree(self.agree)
            .keep_factors(self.keep_factors);
        set_given!(options, self, method, analyser);
        if let Some(marker) = &self.marker {
            options = options.marker(marker);
        }
        if let Some(delimiter) = &self.factor_delimiter {
            options = options.factor_delimiter(delimiter);
        }
        Ok(options)
    }
}

impl MergeArgs {
    pub(super) fn options(&self) -> Result<MergeOptions> {
        let mut options = self.words.options()?.format(self.format);
        set_given!(options, self, extras);
        set_given!(options, self.filter, column);
        Ok(options)
    }
}

pub(super) fn run(args: MergeArgs) -> Result<ExitCode> {
    let (source, alignment) = (args.source.as_slice(), args.alignment.as_slice());
    let options = args.options()?;
    let is_list = args.format == Format::NBest;
    if is_list && args.source.is_some() && args.filter.column.is_some() {
        return Err(Error::usage(
            "--source needs each line of an n-best list to begin with its id; leave out --column",
        ));
    }
    if is_list && args.alignment.is_some() {
        return Err(Error::usage(
            "--alignment has one line for each sentence; an n-best list holds its own, \
             with -print-alignment-info-in-n-best",
        ));
    }
    let paths = [source, alignment].concat();
    let open = || Companions::open(&paths, is_list.then_some(sentence_id));
    let companions = args.source.is_some().then(open).transpose()?;
    args.filter.run("merges", companions, |model| {
        let merger = Merger::new(model, &options)?;
        merger.check_source(args.source.is_some())?;
        Ok(factory(move || merger.clone()))
    })
}
