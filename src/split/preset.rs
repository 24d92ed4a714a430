//! The one table of what each method is, and the user's changes to it.

use super::method::{Mean, SplitMethod};
use super::options::SplitOptions;
use super::search::Score;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::decisions::DecisionTable;
use crate::model::induced::InducedTable;
use crate::model::parts::PartTable;
use crate::morphology::Category;
use crate::text::fold::fold;

/// Which file of `methods` proposes the candidate parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SourceKind {
    Combined,
    Induced,
    Frequency,
    Hybrid,
    PosLemma,
    Parallel(DecisionTable),
}

/// A method before any flag changes it.
struct Defaults {
    source: SourceKind,
    /// What its lists are called in the model's rules, as in `pos.linking`.
    lists: &'static str,
    score: Score,
    min_size: usize,
    min_count: u64,
    max_parts: Option<usize>,
    max_adjective_parts: Option<usize>,
    classes: Option<&'static [Category]>,
    content_words: bool,
    match_head: bool,
}

const FREQUENCY: Defaults = Defaults {
    source: SourceKind::Frequency,
    lists: "frequency",
    score: Score::Geometric,
    min_size: 3,
    min_count: 1,
    max_parts: None,
    max_adjective_parts: None,
    classes: None,
    content_words: false,
    match_head: false,
};

fn defaults(options: &SplitOptions, model: &Model) -> Defaults {
    use Category::{Adjective, Noun, Other, Participle, Verb};
    match options.method {
        SplitMethod::Combined if PartTable::is_in(model) => Defaults {
            source: SourceKind::Combined,
            lists: "combined",
            score: Score::Sum,
            min_size: 2,
            min_count: 0,
            ..FREQUENCY
        },
        // Without a lexicon, the counts are all that `combined` has. It ranks by their mean if
        // they were too few to learn from, or if the user asks for a mean.
        SplitMethod::Combined
            if InducedTable::is_in(model) && options.parameters.mean.is_none() =>
        {
            Defaults {
                source: SourceKind::Induced,
                lists: "extended",
                score: Score::Sum,
                min_count: 0,
                ..FREQUENCY
            }
        }
        SplitMethod::Combined => Defaults { lists: "extended", ..FREQUENCY },
        SplitMethod::Frequency => FREQUENCY,
        SplitMethod::Eager => Defaults { score: Score::MostParts, ..FREQUENCY },
        SplitMethod::Extended => Defaults { lists: "extended", min_count: 4, ..FREQUENCY },
        SplitMethod::Pos => Defaults {
            lists: "pos",
            score: Score::Arithmetic,
            min_size: 4,
            max_adjective_parts: Some(2),
            classes: Some(&[Noun, Adjective]),
            content_words: true,
            ..FREQUENCY
        },
        SplitMethod::PosLemma => Defaults {
            source: SourceKind::PosLemma,
            lists: "pos-lemma",
            min_size: 2,
            min_count: 0,
            max_parts: Some(4),
            classes: Some(&[Noun]),
            content_words: true,
            match_head: true,
            ..FREQUENCY
        },
        SplitMethod::Hybrid | SplitMethod::HybridMinimal => Defaults {
            source: SourceKind::Hybrid,
            lists: "hybrid",
            min_size: 1,
            min_count: 0,
            classes: Some(&[Noun, Adjective, Participle, Verb, Other]),
            ..FREQUENCY
        },
        SplitMethod::Parallel => {
            Defaults { source: SourceKind::Parallel(parallel_table(options)), ..FREQUENCY }
        }
        SplitMethod::Cognate => {
            Defaults { source: SourceKind::Parallel(DecisionTable::Cognate), ..FREQUENCY }
        }
    }
}

/// The table of `parallel`. The content-word limit has its own, since a split that it rules out
/// passes its votes on to the next option.
pub(super) fn parallel_table(options: &SplitOptions) -> DecisionTable {
    match options.parameters.content_words {
        Some(true) => DecisionTable::ParallelContentWords,
        _ => DecisionTable::Parallel,
    }
}

/// A method's defaults with the user's changes. Its words are folded.
#[derive(Clone, Debug)]
pub(super) struct Preset {
    pub(super) source: SourceKind,
    pub(super) score: Score,
    pub(super) linking: Vec<String>,
    pub(super) deletions: Vec<String>,
    /// Sorted.
    pub(super) stop_list: Vec<String>,
    pub(super) min_size: usize,
    pub(super) min_count: u64,
    pub(super) max_count: Option<u64>,
    pub(super) max_parts: Option<usize>,
    pub(super) max_adjective_parts: Option<usize>,
    /// The classes of word that are split, if not all.
    pub(super) classes: Option<Vec<Category>>,
    pub(super) content_words: bool,
    pub(super) match_head: bool,
    /// Whether the head of an adjective must be a listed adjective or participle.
    pub(super) match_adjective_head: bool,
    /// Whether the source may propose parts that the sizes, counts or stop list rule out.
    pub(super) limits_parts: bool,
}

impl Preset {
    pub(super) fn new(options: &SplitOptions, model: &Model) -> Result<Preset> {
        let (flags, defaults) = (&options.parameters, defaults(options, model));
        if let Some(reason) = refusal(options, &defaults) {
            return Err(Error::usage(reason));
        }
        let list = |given, name| word_list(given, &format!("{}.{name}", defaults.lists), model);
        let mut stop_list = list(&flags.stop_list, "stop");
        stop_list.sort();
        let narrows =
            flags.min_size.is_some() || flags.min_count.is_some() || flags.max_count.is_some();
        let classes = if flags.nouns_only { Some(&[Category::Noun][..]) } else { defaults.classes };
        Ok(Preset {
            source: defaults.source,
            score: match flags.mean {
                None => defaults.score,
                Some(Mean::Geometric) => Score::Geometric,
                Some(Mean::Arithmetic) => Score::Arithmetic,
            },
            limits_parts: defaults.score != Score::Sum || narrows || !stop_list.is_empty(),
            linking: list(&flags.linking, "linking"),
            deletions: list(&flags.deletions, "deletions"),
            stop_list,
            min_size: flags.min_size.unwrap_or(defaults.min_size),
            min_count: flags.min_count.unwrap_or(defaults.min_count),
            max_count: flags.max_count,
            max_parts: flags.max_parts.or(defaults.max_parts),
            max_adjective_parts: flags.max_adjective_parts.or(defaults.max_adjective_parts),
            classes: flags.classes.as_deref().or(classes).map(<[_]>::to_vec),
            content_words: flags.content_words.unwrap_or(defaults.content_words),
            match_head: flags.match_head.unwrap_or(defaults.match_head),
            match_adjective_head: flags.match_head.is_none()
                && list(&None, "matched-heads").iter().any(|it| it == "adjective"),
        })
    }

    /// Whether the choice depends on a word's tag.
    pub(super) fn needs_tags(&self) -> bool {
        self.classes.is_some() || self.match_head || self.max_adjective_parts.is_some()
    }

    /// Whether a word's tag, where it has one, can change its cuts.
    #[inline]
    pub(super) fn heeds_tags(&self) -> bool {
        self.needs_tags() || self.match_adjective_head || self.source == SourceKind::Hybrid
    }
}

/// Why the flags do not go with the method or with each other, if they do not.
fn refusal(options: &SplitOptions, method: &Defaults) -> Option<&'static str> {
    let (flags, source) = (&options.parameters, method.source);
    let sizes = [flags.min_size, flags.max_parts, flags.max_adjective_parts, flags.verb_divisor];
    let for_links = flags.linking.is_some() || flags.deletions.is_some();
    let for_verbs = flags.verb_deletions.is_some() || flags.verb_divisor.is_some();
    let for_hybrid = flags.keep_particles || flags.hyphen_count.is_some();
    let rules = [
        (
            for_links && source == SourceKind::Combined,
            "`combined` has learnt each word's linking letters; --linking and --deletions need another --method, such as `extended`",
        ),
        (
            for_links && source == SourceKind::Hybrid,
            "--linking and --deletions do not apply: the morphology knows each word's own",
        ),
        (
            flags.mean.is_some() && matches!(method.score, Score::MostParts | Score::Sum),
            "--mean does not apply: this method ranks by no mean",
        ),
        (
            options.analyser.is_some() && source != SourceKind::Hybrid,
            "--analyser needs --method hybrid or hybrid-minimal",
        ),
        (
            sizes.contains(&Some(0)),
            "--min-size, --max-parts, --max-adjective-parts and --verb-divisor must be at least 1",
        ),
        (options.depth == Some(0), "--depth must be at least 1"),
        (flags.nouns_only && flags.classes.is_some(), "--nouns-only cannot go with --classes"),
        (
            for_verbs && source != SourceKind::PosLemma,
            "--verb-deletions and --verb-divisor need --method pos-lemma",
        ),
        (
            for_hybrid && source != SourceKind::Hybrid,
            "--keep-particles and --hyphen-count need --method hybrid or hybrid-minimal",
        ),
    ];
    rules.into_iter().find_map(|(is_broken, reason)| is_broken.then_some(reason))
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
