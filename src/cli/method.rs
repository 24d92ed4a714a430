//! The options that decide where words are cut, shared by every command that splits.

use std::path::PathBuf;

use super::values::{at_least_one, set_given};
use super::words::WordsArg;
use crate::error::Result;
use crate::stream::Lines;
use crate::{Category, Mean, SplitMethod, SplitOptions};

#[derive(clap::Args)]
pub(super) struct MethodArgs {
    /// How to decide where words are cut
    #[arg(long, value_enum, default_value_t)]
    method: SplitMethod,

    /// Cut only the top N levels of a compound: with 1, `Straßenbahn@@ linie`
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    depth: Option<usize>,

    /// Cut opaque and lexicalised compounds too (`Hand@@ schuh`), as search does
    #[arg(long)]
    split_lexicalised: bool,

    #[command(flatten)]
    words: WordsArg,

    /// A list of words that stay whole, also as parts of longer ones
    #[arg(long, value_name = "FILE")]
    protect: Vec<PathBuf>,

    /// A SMOR, Zmorge or DWDSmor transducer (SFST) for the hybrid methods
    #[arg(long, value_name = "FST")]
    analyser: Option<PathBuf>,

    #[command(flatten)]
    parameters: ParameterArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Method parameters (each method has its own defaults)")]
struct ParameterArgs {
    /// Letters that may follow a modifier, with commas between; '' for none
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    linking: Option<Vec<String>>,
    /// Letters that a modifier may have lost, as `Kirche` has in `Kirchturm`
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    deletions: Option<Vec<String>>,
    /// Words that are never parts
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    stop_list: Option<Vec<String>>,
    /// The fewest letters in a part
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    min_size: Option<usize>,
    /// The least count of a part
    #[arg(long, value_name = "N")]
    min_count: Option<u64>,
    /// Leave words with at least this count whole
    #[arg(long, value_name = "N")]
    max_count: Option<u64>,
    /// The mean of counts that ranks the options
    #[arg(long)]
    mean: Option<Mean>,
    /// The most parts in a word, or between two hyphens
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    max_parts: Option<usize>,
    /// Split only words whose tag is of these classes
    #[arg(long, value_enum, value_name = "LIST", value_delimiter = ',')]
    classes: Option<Vec<Category>>,
    /// Split only nouns; the same as --classes noun
    #[arg(long, conflicts_with = "classes")]
    nouns_only: bool,
    /// Allow only content words as parts: no articles, prepositions and the like
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    content_words: Option<bool>,
    /// Allow only heads of the class that the whole word is tagged with
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    match_head: Option<bool>,
    /// The most parts in an adjective
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    max_adjective_parts: Option<usize>,
    /// pos-lemma: letters that a verb may have lost as a modifier
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    verb_deletions: Option<Vec<String>>,
    /// pos-lemma: what the counts of verbs are divided by [default: 10]
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    verb_divisor: Option<usize>,
    /// hybrid: leave particles on their verbs
    #[arg(long)]
    keep_particles: bool,
    /// hybrid: the count from which a hyphenated word with no analysis stays whole [default: 5]
    #[arg(long, value_name = "N")]
    hyphen_count: Option<u64>,
}

impl ParameterArgs {
    fn apply(&self, mut options: SplitOptions) -> SplitOptions {
        set_given!(options, self, linking, deletions, stop_list, min_size, min_count, max_count);
        set_given!(options, self, mean, max_parts, classes, content_words, match_head);
        set_given!(options, self, max_adjective_parts, verb_deletions, verb_divisor, hyphen_count);
        options.nouns_only(self.nouns_only).keep_particles(self.keep_particles)
    }
}

impl MethodArgs {
    pub(super) fn options(&self) -> Result<SplitOptions> {
        let mut options = self.parameters.apply(SplitOptions::default().method(self.method));
        options = options.split_lexicalised(self.split_lexicalised).words(self.words.read()?);
        set_given!(options, self, analyser, depth);
        for path in &self.protect {
            let mut lines = Lines::open(path)?;
            while let Some(line) = lines.next_text()? {
                // Spreadsheets add quotes and columns; `#` starts a comment.
                let entry = line.split(['#', '\t']).next().unwrap_or_default();
                for word in entry.split(|c: char| c.is_whitespace() || ",;\"".contains(c)) {
                    options = options.protect(word);
                }
            }
        }
        Ok(options)
    }
}
