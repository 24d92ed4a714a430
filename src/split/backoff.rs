//! Puts a form that a translation system has learnt in the place of one that it has not.

use std::sync::Arc;

use foldhash::HashMap;

use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::lexicon::{Cells, Class, Lexicon, Number, Reading};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::fold;

/// A word that was seen less often is seldom aligned rightly. Chosen on the tuning set.
const LEARNT: u64 = 3;

/// The words that a system has learnt, in their own letter case, with their counts.
#[derive(Clone, Debug, Default)]
pub(super) struct LearntWords(Arc<HashMap<Vec<u8>, u64>>);

impl LearntWords {
    pub(super) fn new<'a>(counts: impl IntoIterator<Item = (&'a str, u64)>) -> LearntWords {
        let learnt = counts.into_iter().filter(|&(_, count)| count >= LEARNT);
        LearntWords(Arc::new(learnt.map(|(word, count)| (word.into(), count)).collect()))
    }
}

#[derive(Clone)]
pub(super) struct Backoff {
    learnt: LearntWords,
    lexicon: Lexicon,
}

impl Backoff {
    pub(super) fn new(model: &Model, learnt: &LearntWords) -> Result<Backoff> {
        let lexicon = Lexicon::of(model)?;
        if lexicon.is_empty() {
            return Err(Error::usage("--vocabulary needs a model with a lexicon"));
        }
        Ok(Backoff { learnt: learnt.clone(), lexicon })
    }

    /// The form that stands in for `word`, if that is rare. It is the commonest of those that differ
    /// only in what English does not show, or else the commonest of all.
    pub(super) fn stand_in(&self, word: &[u8]) -> Option<Vec<u8>> {
        if self.learnt.0.contains_key(word) || Encoding::of(word) != Encoding::Utf8 {
            return None;
        }
        let (folded, case) = (fold(word), Case::of(word));
        let all = self.lexicon.readings(&folded);
        let has_own = all.clone().any(|it| it.letters == case);
        let readings = all.filter(|it| it.letters == case || !has_own);
        // A name is best copied, even if it is spelt like a noun.
        if case != Case::Lower && readings.clone().any(|it| it.class == Class::Name) {
            return None;
        }
        let mut best = None;
        for own in readings.filter(|it| is_open(it.class)) {
            let lemma = own.lemma(&folded).folded();
            for (form, other) in self.lexicon.forms(&lemma).filter(|it| it.1.class == own.class) {
                // The lexicon has no tenses, but a verb's stem shows them: `jagten`, `jagte`.
                let is_same = |(a, b): &(char, char)| a == b && own.class == Class::Verb;
                let stem = form.folded().chars().zip(folded.chars()).take_while(is_same).count();
                // Text that was lower-cased has its nouns so too.
                for case in [other.letters, Case::Lower].into_iter().take(2 - usize::from(has_own))
                {
                    let mut text = Vec::new();
                    case.write(form.letters(), Encoding::Utf8, &mut text);
                    let count = self.learnt.0.get(&text);
                    best =
                        best.max(count.map(|&count| (is_alike(&own, &other), stem, count, text)));
                }
            }
        }
        best.map(|(.., text)| text)
    }
}

fn is_open(class: Class) -> bool {
    matches!(class, Class::Noun | Class::Adjective | Class::Verb)
}

/// Whether two forms of a lemma agree in degree, in the kind of verb form, and a noun's in number.
fn is_alike(one: &Reading<'_>, other: &Reading<'_>) -> bool {
    let share = |number| [one, other].iter().all(|it| it.cells.meets(Cells::number(number)));
    (one.degree, one.verb) == (other.degree, other.verb)
        && (one.class != Class::Noun || share(Number::Singular) || share(Number::Plural))
}
