//! The parameters and filters that look at word classes, for any method.

use super::content::{ContentWords, needed_lexicon};
use super::lattice::Lattice;
use super::method::SplitMethod;
use super::options::Parameters;
use super::source::Word;
use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::lexicon::Lexicon;
use crate::morphology::Category;

impl Parameters {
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
        let sizes = [self.min_size, self.max_parts, self.max_adjective_parts, self.verb_divisor];
        let for_verbs = self.verb_deletions.is_some() || self.verb_divisor.is_some();
        Err(Error::usage(if sizes.contains(&Some(0)) {
            "--min-size, --max-parts, --max-adjective-parts and --verb-divisor must be at least 1"
        } else if self.nouns_only && self.classes.is_some() {
            "--nouns-only cannot go with --classes"
        } else if for_verbs && method != SplitMethod::PosLemma {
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
    pub(super) fn new(method: SplitMethod, flags: &Parameters, model: &Model) -> Result<Grammar> {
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
