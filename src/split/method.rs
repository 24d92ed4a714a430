//! Methods, each a preset of the parameters that flags can also set.

use clap::ValueEnum;

use super::grammar::GrammarFlags;
use super::lattice::Lattice;
use super::search::Score;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::parts::PartTable;
use crate::text::fold::fold;

/// How to decide where a word is cut.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum SplitMethod {
    /// Lexicon, frequencies and word shape in one scored model
    #[default]
    Combined,
    /// Known words with the highest geometric mean of counts (Koehn and Knight)
    Frequency,
    /// As many known words as possible (Koehn and Knight)
    Eager,
    /// `frequency` with more linking letters, deletions and a stop list (Fritzinger and Fraser)
    Extended,
    /// Nouns and adjectives into content words, by the arithmetic mean (Stymne and others)
    Pos,
    /// Nouns into lemmas, with a noun as the head (Weller and Heid, as in Cap)
    PosLemma,
    /// A morphology's parts and their recombinations, by counts (Fritzinger and Fraser)
    Hybrid,
    /// `hybrid` on the analyses with the fewest parts
    HybridMinimal,
    /// What the English side of a parallel corpus supported, else `frequency` (Koehn and Knight)
    Parallel,
    /// What cognates and a dictionary supported in a parallel corpus (Brown)
    Cognate,
}

impl SplitMethod {
    pub(super) fn is_hybrid(self) -> bool {
        matches!(self, SplitMethod::Hybrid | SplitMethod::HybridMinimal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Mean {
    Geometric,
    Arithmetic,
}

/// Changes to a method's preset.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Method parameters (each method has its own defaults)")]
pub(crate) struct Parameters {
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
    #[command(flatten)]
    pub(super) grammar: GrammarFlags,
}

pub(super) fn at_least_one() -> clap::builder::RangedU64ValueParser<usize> {
    clap::builder::RangedU64ValueParser::new().range(1..)
}

/// The folded words that a flag gives, or else those of a list in the model's rules.
pub(super) fn word_list(given: &Option<Vec<String>>, name: &str, model: &Model) -> Vec<String> {
    let mut words: Vec<String> = match given {
        Some(words) => words.iter().map(|word| fold(word.trim())).collect(),
        None => model.rules().list(name).map(fold).collect(),
    };
    words.retain(|word| !word.is_empty());
    words
}

/// A method's preset with the user's changes. Its words are folded.
#[derive(Clone, Debug)]
pub(super) struct Preset {
    pub(super) linking: Vec<String>,
    pub(super) deletions: Vec<String>,
    /// Sorted.
    pub(super) stop_list: Vec<String>,
    pub(super) min_size: usize,
    pub(super) min_count: u64,
    pub(super) max_count: Option<u64>,
    pub(super) score: Score,
    pub(super) max_parts: Option<usize>,
    /// Whether the source offers only parts that these parameters allow.
    needs_no_filter: bool,
}

impl Preset {
    pub(super) fn new(method: SplitMethod, flags: &Parameters, model: &Model) -> Result<Preset> {
        // The name of its lists in the model's rules, least size, least count and score.
        let (lists, min_size, min_count, score) = match method {
            SplitMethod::Combined if PartTable::is_in(model) => {
                if flags.linking.is_some() || flags.deletions.is_some() {
                    return Err(Error::usage(
                        "`combined` has learnt each word's linking letters; --linking and --deletions need another --method, such as `extended`",
                    ));
                }
                ("combined", 2, 0, Score::Sum)
            }
            // Without a lexicon, the counts are all that `combined` has.
            SplitMethod::Combined => ("extended", 3, 1, Score::Geometric),
            SplitMethod::Frequency | SplitMethod::Parallel | SplitMethod::Cognate => {
                ("frequency", 3, 1, Score::Geometric)
            }
            SplitMethod::Eager => ("frequency", 3, 1, Score::MostParts),
            SplitMethod::Extended => ("extended", 3, 4, Score::Geometric),
            SplitMethod::Pos => ("pos", 4, 1, Score::Arithmetic),
            SplitMethod::PosLemma => ("pos-lemma", 2, 0, Score::Geometric),
            SplitMethod::Hybrid | SplitMethod::HybridMinimal => {
                if flags.linking.is_some() || flags.deletions.is_some() {
                    return Err(Error::usage(
                        "--linking and --deletions do not apply: the morphology knows each word's own",
                    ));
                }
                ("hybrid", 1, 0, Score::Geometric)
            }
        };
        let list = |given, name: &str| word_list(given, &format!("{lists}.{name}"), model);
        let mut stop_list = list(&flags.stop_list, "stop");
        stop_list.sort();
        let score = match (flags.mean, score) {
            (None, _) => score,
            (Some(_), Score::MostParts | Score::Sum) => {
                return Err(Error::usage("--mean does not apply: this method ranks by no mean"));
            }
            (Some(Mean::Geometric), _) => Score::Geometric,
            (Some(Mean::Arithmetic), _) => Score::Arithmetic,
        };
        let narrows =
            flags.min_size.is_some() || flags.min_count.is_some() || flags.max_count.is_some();
        Ok(Preset {
            needs_no_filter: score == Score::Sum && !narrows && stop_list.is_empty(),
            linking: list(&flags.linking, "linking"),
            deletions: list(&flags.deletions, "deletions"),
            stop_list,
            min_size: flags.min_size.unwrap_or(min_size),
            min_count: flags.min_count.unwrap_or(min_count),
            max_count: flags.max_count,
            score,
            max_parts: flags.max_parts.or((method == SplitMethod::PosLemma).then_some(4)),
        })
    }

    /// Drops the parts of `word` that these parameters rule out.
    pub(super) fn filter(&self, word: &str, counts: &Counts, lattice: &mut Lattice) {
        if self.needs_no_filter {
            return;
        }
        // The sources that weigh by counts have applied the least count themselves.
        let least = if self.score == Score::Sum { self.min_count } else { 0 };
        let rare = |part: &str| least > 0 && counts.get(part) < least;
        let frequent = self.max_count.is_some_and(|most| counts.get(word) >= most);
        let long_enough = |part: &str| {
            part.len() >= self.min_size && part.chars().nth(self.min_size - 1).is_some()
        };
        let allowed = |part: &str| long_enough(part) && !self.stops(part);
        lattice.filter(word, |edge, lemma| {
            !frequent && allowed(lemma) && allowed(&word[edge.start..edge.end]) && !rare(lemma)
        });
    }

    pub(super) fn stops(&self, part: &str) -> bool {
        self.stop_list.binary_search_by(|word| word.as_str().cmp(part)).is_ok()
    }
}
