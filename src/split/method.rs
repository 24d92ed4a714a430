//! Methods, each a preset of the parameters that flags can also set.

use super::lattice::Lattice;
use super::options::Parameters;
use super::search::Score;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::parts::PartTable;
use crate::names::named_enum;
use crate::text::fold::fold;

named_enum! {
    /// How to decide where a word is cut.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum SplitMethod: "splitting method" {
        /// Lexicon, frequencies and word shape in one scored model
        #[default]
        Combined = "combined",
        /// Known words with the highest geometric mean of counts (Koehn and Knight)
        Frequency = "frequency",
        /// As many known words as possible (Koehn and Knight)
        Eager = "eager",
        /// `frequency` with more linking letters, deletions and a stop list (Fritzinger and Fraser)
        Extended = "extended",
        /// Nouns and adjectives into content words, by the arithmetic mean (Stymne and others)
        Pos = "pos",
        /// Nouns into lemmas, with a noun as the head (Weller and Heid, as in Cap)
        PosLemma = "pos-lemma",
        /// A morphology's parts and their recombinations, by counts (Fritzinger and Fraser)
        Hybrid = "hybrid",
        /// `hybrid` on the analyses with the fewest parts
        HybridMinimal = "hybrid-minimal",
        /// What the English side of a parallel corpus supported, else `frequency` (Koehn and Knight)
        Parallel = "parallel",
        /// What cognates and a dictionary supported in a parallel corpus (Brown)
        Cognate = "cognate",
    }
}

impl SplitMethod {
    pub(super) fn is_hybrid(self) -> bool {
        matches!(self, SplitMethod::Hybrid | SplitMethod::HybridMinimal)
    }
}

named_enum! {
    /// The mean of counts that ranks a word's options.
    #[non_exhaustive]
    pub enum Mean: "mean" {
        /// As Koehn and Knight rank
        Geometric = "geometric",
        /// As Stymne and others rank
        Arithmetic = "arithmetic",
    }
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
