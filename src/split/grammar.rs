//! The parameters and filters that look at word classes, for any method.

use super::content::{ContentWords, needed_lexicon};
use super::lattice::Lattice;
use super::method::{SplitMethod, at_least_one};
use super::source::Word;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::lexicon::Lexicon;
use crate::morphology::Category;

/// Changes to the linguistic parameters of a method.
#[derive(Clone, Debug, Default, clap::Args)]
pub(super) struct GrammarFlags {
    /// Split only words whose tag is of these classes
    #[arg(long, value_enum, value_name = "LIST", value_delimiter = ',')]
    classes: Option<Vec<Category>>,
    /// Split only nouns; the same as --classes noun
    #[arg(long, conflicts_with = "classes")]
    pub(super) nouns_only: bool,
    /// Allow only content words as parts: no articles, prepositions and the like
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    pub(super) content_words: Option<bool>,
    /// Allow only heads of the class that the whole word is tagged with
    #[arg(long, value_name = "BOOL", num_args = 0..=1, require_equals = true, default_missing_value = "true")]
    match_head: Option<bool>,
    /// The most parts in an adjective
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    max_adjective_parts: Option<usize>,
    /// pos-lemma: letters that a verb may have lost as a modifier
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub(super) verb_deletions: Option<Vec<String>>,
    /// pos-lemma: what the counts of verbs are divided by [default: 10]
    #[arg(long, value_name = "N", value_parser = at_least_one())]
    pub(super) verb_divisor: Option<usize>,
    /// hybrid: leave particles on their verbs
    #[arg(long)]
    pub(super) keep_particles: bool,
    /// hybrid: the count from which a hyphenated word with no analysis stays whole [default: 5]
    #[arg(long, value_name = "N")]
    pub(super) hyphen_count: Option<u64>,
}

impl GrammarFlags {
    /// The classes of word that are split, if not all.
    fn classes(&self, method: SplitMethod) -> Option<Vec<Category>> {
        use Category::{Adjective, Noun, Other, Participle, Verb};
        self.classes.clone().or_else(|| match method {
            _ if self.nouns_only => Some(vec![Noun]),
            SplitMethod::Pos => Some(vec![Noun, Adjective]),
            SplitMethod::PosLemma => Some(vec![Noun]),
            _ if method.is_hybrid() => Some(vec![Noun, Adjective, Participle, Verb, Other]),
            _ => None,
        })
    }

    /// Whether the choice depends on a word's tag.
    pub(super) fn need_tags(&self, method: SplitMethod) -> bool {
        self.classes(method).is_some()
            || self.match_head == Some(true)
            || self.max_adjective_parts.is_some()
    }

    fn check(&self, method: SplitMethod) -> Result<()> {
        let for_verbs = self.verb_deletions.is_some() || self.verb_divisor.is_some();
        Err(Error::usage(if for_verbs && method != SplitMethod::PosLemma {
            "--verb-deletions and --verb-divisor need --method pos-lemma"
        } else if (self.keep_particles || self.hyphen_count.is_some()) && !method.is_hybrid() {
            "--keep-particles and --hyphen-count need --method hybrid or hybrid-minimal"
        } else {
            return Ok(());
        }))
    }
}

/// A word without a tag passes every filter that needs one.
#[derive(Clone)]
pub(super) struct Grammar {
    classes: Option<Vec<Category>>,
    content_words: Option<ContentWords>,
    /// The lexicon, if heads must match their word.
    heads: Option<Lexicon>,
    max_adjective_parts: Option<usize>,
}

impl Grammar {
    pub(super) fn new(method: SplitMethod, flags: &GrammarFlags, model: &Model) -> Result<Grammar> {
        flags.check(method)?;
        let (is_pos, is_pos_lemma) = (method == SplitMethod::Pos, method == SplitMethod::PosLemma);
        let content_words = flags.content_words.unwrap_or(is_pos || is_pos_lemma);
        let match_head = flags.match_head.unwrap_or(is_pos_lemma);
        Ok(Grammar {
            classes: flags.classes(method),
            content_words: content_words.then(|| ContentWords::new(model)).transpose()?,
            heads: match_head.then(|| needed_lexicon(model)).transpose()?,
            max_adjective_parts: flags.max_adjective_parts.or(is_pos.then_some(2)),
        })
    }

    /// Whether a word of this class may be cut, at its hyphens too.
    pub(super) fn splits(&self, category: Option<Category>) -> bool {
        self.classes.as_ref().zip(category).is_none_or(|(classes, it)| classes.contains(&it))
    }

    /// The most parts in `word`, given the limit for all words.
    pub(super) fn max_parts(&self, word: Word<'_>, limit: Option<usize>) -> Option<usize> {
        let own = self.max_adjective_parts.filter(|_| word.category == Some(Category::Adjective));
        own.into_iter().chain(limit).min()
    }

    #[inline]
    pub(super) fn filter(&self, word: Word<'_>, lattice: &mut Lattice) {
        let text = word.text;
        if let Some(content_words) = &self.content_words {
            lattice.filter(text, |_, lemma| content_words.contains(lemma));
        }
        // The tag is that of the last piece of a hyphenated word.
        if let (Some(lexicon), Some(category), false) =
            (&self.heads, word.category, word.before_hyphen)
        {
            lattice.filter(text, |edge, _| {
                let mut readings = lexicon.readings(&text[edge.start..]);
                edge.end < text.len()
                    || readings
                        .any(|it| !it.converted && Category::of(it.class, it.verb) == category)
            });
        }
    }
}
