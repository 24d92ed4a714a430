//! `fuge split`

use std::path::PathBuf;
use std::process::ExitCode;

use super::filter::FilterArgs;
use super::method::MethodArgs;
use super::values::set_given;
use crate::error::Result;
use crate::stream::{Input, factory};
use crate::train::count::WordCounts;
use crate::{Markup, SplitOptions, Splitter};

/// Split compounds, one line out for each line in
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'zum Aktionsplan' | fuge split                   # zum Aktions@@ plan
  fuge split --markup plain corpus.de.gz -o split.de    # zum Aktion Plan")]
pub(super) struct SplitArgs {
    #[command(flatten)]
    pub(super) filter: FilterArgs,

    #[command(flatten)]
    markup: MarkupArgs,

    #[command(flatten)]
    method: MethodArgs,
}

/// How parts are written. `fuge explain` takes these too.
#[derive(clap::Args)]
pub(super) struct MarkupArgs {
    /// How parts are written
    #[arg(long, value_enum, default_value_t)]
    pub(super) markup: Markup,

    /// What ends a modifier [default: @@, or # in `factored`]
    #[allow(rustdoc::broken_intra_doc_links, reason = "the help shows defaults in brackets")]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    marker: Option<String>,

    /// What precedes each factor of a word [default: |]
    #[arg(long, value_name = "S", allow_hyphen_values = true)]
    factor_delimiter: Option<String>,

    /// With --markup underspecified or factored: lemmatise or tag, but keep compounds whole
    #[arg(long)]
    unsplit: bool,

    /// With --markup factored, write `zum` as `zu dem`; merging restores it
    #[arg(long)]
    split_contractions: bool,

    /// With --markup factored, add case, number and gender to the tags: `plan|NN.Dat.Sg.Masc`
    #[arg(long)]
    rich_tags: bool,

    /// With --markup plain or plf, write `EU-Gipfel` and `EU @-@ Gipfel` as `EU Gipfel`: for text that is not merged again
    #[arg(long)]
    drop_hyphens: bool,

    /// With --markup plain, the `fuge count` of your split training text: a word that is rare there is written as a commoner form of its lemma
    #[arg(long, value_name = "COUNTS")]
    vocabulary: Option<PathBuf>,
}

impl MarkupArgs {
    pub(super) fn apply(&self, options: SplitOptions) -> Result<SplitOptions> {
        let mut options = (options.markup(self.markup))
            .unsplit(self.unsplit)
            .split_contractions(self.split_contractions)
            .rich_tags(self.rich_tags)
            .drop_hyphens(self.drop_hyphens);
        if let Some(marker) = &self.marker {
            options = options.marker(marker);
        }
        if let Some(delimiter) = &self.factor_delimiter {
            options = options.factor_delimiter(delimiter);
        }
        if let Some(path) = &self.vocabulary {
            let mut counts = WordCounts::default();
            counts.add_count_files(Input::open(&[path], None)?)?;
            options = options.vocabulary(counts.iter());
        }
        Ok(options)
    }
}

impl SplitArgs {
    pub(super) fn options(&self) -> Result<SplitOptions> {
        let mut options = self.markup.apply(self.method.options()?)?;
        set_given!(options, self.filter, column);
        Ok(options)
    }
}

pub(super) fn run(args: SplitArgs) -> Result<ExitCode> {
    let options = args.options()?;
    args.filter.run("splits", None, |model| {
        let splitter = Splitter::new(model, &options)?;
        Ok(factory(move || splitter.clone()))
    })
}
