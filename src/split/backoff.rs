//! Puts a form that a translation system has learnt in the place of one that it has not.

use std::sync::Arc;

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::lexicon::{Cells, Class, Lexicon, Number, Reading};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::fold;

/// A word that was seen less often is seldom aligned rightly. Chosen on the tuning set.
const LEARNT: u64 = 3;
/// With fewer listed words than one in so many, the counts are of another language.
const WORDS_PER_LISTED: usize = 2;

/// The words that a system has learnt, in their own letter case and with composed letters. Each has
/// its commonest spelling in the system, with the count of that.
#[derive(Clone, Debug, Default)]
pub(super) struct LearntWords(Arc<HashMap<String, (u64, String)>>);

impl LearntWords {
    pub(super) fn new<'a>(counts: impl IntoIterator<Item = (&'a str, u64)>) -> LearntWords {
        let mut surfaces = HashMap::<&str, u64>::default();
        for (token, count) in counts {
            let sum = surfaces.entry(token.split('|').next().unwrap_or(token)).or_default();
            *sum = sum.saturating_add(count);
        }
        let mut learnt = HashMap::<String, (u64, String)>::default();
        for (word, count) in surfaces.into_iter().filter(|&(_, count)| count >= LEARNT) {
            let commonest = learnt.entry(word.nfc().collect()).or_default();
            *commonest = std::mem::take(commonest).max((count, word.to_owned()));
        }
        LearntWords(Arc::new(learnt))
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
        if learnt.0.is_empty() {
            return Err(Error::usage(format!(
                "--vocabulary has no word with a count of {LEARNT} or more; give it the `fuge count` \
                 of your split training text"
            )));
        }
        let listed = learnt.0.keys().filter(|word| lexicon.contains(&fold(word))).count();
        if listed * WORDS_PER_LISTED < learnt.0.len() {
            log::warn!(
                "the lexicon has only {listed} of the {} learnt words of --vocabulary; \
                 are those the counts of the side that is split?",
                learnt.0.len()
            );
        }
        Ok(Backoff { learnt: learnt.clone(), lexicon })
    }

    /// The form that stands in for `word`, if that is rare. It is the commonest of those that differ
    /// only in what English does not show, or else the commonest of all.
    pub(super) fn stand_in(&self, word: &[u8]) -> Option<&str> {
        let word: String = str::from_utf8(word).ok()?.nfc().collect();
        if let Some((_, spelling)) = self.learnt.0.get(&word) {
            return Some(spelling);
        }
        let (folded, case, mut best) = (fold(&word), Case::of(word.as_bytes()), None);
        let meanings = self.meanings(&word);
        // A name is best copied, even if it is spelt like a noun.
        if !meanings.iter().all(|(_, it)| is_open(it.class)) {
            return None;
        }
        for (lemma, own) in meanings {
            let key = fold(&lemma);
            for (form, other) in self.lexicon.forms(&key).filter(|it| it.1.class == own.class) {
                // The lexicon has no tenses, but a verb's stem shows them: `jagten`, `jagte`.
                let is_same = |(a, b): &(char, char)| a == b && own.class == Class::Verb;
                let stem = form.folded().chars().zip(folded.chars()).take_while(is_same).count();
                // Text that was lower-cased has its nouns so too.
                for case in [other.letters, if case == Case::Lower { case } else { other.letters }]
                {
                    let mut text = Vec::new();
                    case.write(form.letters(), Encoding::Utf8, &mut text);
                    let text = String::from_utf8(text).unwrap_or_default();
                    let Some((count, spelling)) = self.learnt.0.get(&text) else { continue };
                    // Its count must be that of this lemma: `Wunder` is no plural of `Wunde`.
                    let is_own = |it: &(String, Reading<'_>)| {
                        (&it.0, it.1.class, it.1.gender) == (&lemma, own.class, own.gender)
                    };
                    if self.meanings(&text).iter().any(is_own) {
                        best = best.max(Some((is_alike(&own, &other), stem, count, spelling)));
                    }
                }
            }
        }
        best.map(|(.., spelling)| spelling.as_str())
    }

    /// The likely readings of a word, each with its lemma.
    fn meanings(&self, word: &str) -> Vec<(String, Reading<'_>)> {
        let (folded, case) = (fold(word), Case::of(word.as_bytes()));
        let mut readings: Vec<_> = self.lexicon.readings(&folded).collect();
        let mut prefer = |is_likely: &dyn Fn(&Reading<'_>) -> bool| {
            if readings.iter().any(is_likely) {
                readings.retain(is_likely);
            }
        };
        prefer(&|it| !it.converted);
        prefer(&|it| it.letters == case);
        // `Buße` and `Busse` are folded alike.
        prefer(&|it| it.lemma(&folded).has_sharp_s() == word.contains('ß'));
        if readings.iter().any(|it| it.class == Class::Noun && it.is_lemma()) {
            readings.retain(|it| it.class != Class::Noun || it.is_lemma());
        }
        readings.into_iter().map(|it| (it.lemma(&folded).letters().collect(), it)).collect()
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
