//! The lemma by which a form is decided, so that all forms of a word are cut alike.

use super::describe::{Subject, is_vouched_for, strip_ending};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Kind, Lexicon, Reading, VerbForm};

/// A verb form that is counted less often gives way to a noun, if it has a noun's capital.
const COMMON_VERB: u64 = 30;
/// Shorter lemmas are found by chance when an ending is taken off.
const SHORTEST_GUESS: usize = 6;

/// An ending that the lexicon may have left out of a lemma's forms.
#[derive(Clone)]
struct Inflection {
    class: Class,
    ending: String,
    lemma_ending: String,
}

#[derive(Clone)]
pub(crate) struct BaseForms {
    lexicon: Lexicon,
    counts: Counts,
    inflections: Vec<Inflection>,
}

impl BaseForms {
    pub(crate) fn new(model: &Model) -> Result<BaseForms> {
        let lists = [
            (Class::Noun, model.rules().list("combined.forms.noun")),
            (Class::Adjective, model.rules().list("combined.forms.adjective")),
            (Class::Verb, model.rules().list("combined.forms.verb")),
        ];
        let mut inflections = Vec::new();
        for (class, items) in lists {
            inflections.extend(items.map(|item| {
                let (ending, lemma_ending) = item.split_once('=').unwrap_or((item, ""));
                Inflection { class, ending: ending.into(), lemma_ending: lemma_ending.into() }
            }));
        }
        Ok(BaseForms { lexicon: Lexicon::of(model)?, counts: Counts::of(model)?, inflections })
    }

    /// The folded word as it stands.
    pub(super) fn itself<'a>(&'a self, word: &'a str) -> Subject<'a> {
        Subject::new(word, self.lexicon.readings(word), false)
    }

    /// What is searched in place of a folded word: its lemma, written into `lemma`, or the word
    /// itself if it is a lemma or has none in the lexicon.
    pub(crate) fn subject<'a>(
        &'a self,
        word: &'a str,
        has_capital: bool,
        lemma: &'a mut String,
    ) -> Subject<'a> {
        let readings = self.lexicon.readings(word);
        lemma.clear();
        match readings.clone().filter(is_vouched_for).min_by_key(precedence) {
            Some(it) if has_capital && self.is_rare_verb_form(word, &it) => {
                return Subject::new(word, self.lexicon.no_readings(), has_capital);
            }
            Some(it) if !it.is_lemma() => it.lemma(word).push_to(lemma),
            Some(_) => {}
            None => self.guess(word, has_capital, lemma),
        }
        if lemma.is_empty() {
            return Subject::new(word, readings, has_capital);
        }
        Subject::new(lemma, self.lexicon.readings(lemma), has_capital)
    }

    /// Whether a noun that the lexicon lacks is likelier: `Bremstest`, `Schichtende`.
    fn is_rare_verb_form(&self, word: &str, reading: &Reading<'_>) -> bool {
        if reading.is_lemma() {
            false
        } else if reading.kind == Some(Kind::Participial) {
            self.counts.get(&reading.lemma(word).to_string()) < COMMON_VERB
                && self.counts.get(word) < 4 * COMMON_VERB
        } else {
            reading.verb == Some(VerbForm::Finite) && self.counts.get(word) < COMMON_VERB
        }
    }

    /// Writes the listed lemma that an unlisted word is a regular form of, if there is one.
    fn guess(&self, word: &str, has_capital: bool, lemma: &mut String) {
        for inflection in &self.inflections {
            let Some(stem) = strip_ending(word, &inflection.ending) else { continue };
            if has_capital && inflection.class == Class::Verb {
                continue;
            }
            lemma.extend([stem, &inflection.lemma_ending]);
            let fits = |it: Reading<'_>| it.class == inflection.class && it.is_lemma();
            if lemma.len() >= SHORTEST_GUESS && self.lexicon.readings(lemma).any(fits) {
                return;
            }
            lemma.clear();
        }
    }
}

/// Of a form's readings, the one with the lowest number gives the lemma. Compounds are mostly
/// nouns, so a noun's forms stay together even where one of them spells another word.
fn precedence(reading: &Reading<'_>) -> u8 {
    match (reading.class, reading.is_lemma()) {
        _ if reading.converted => 5,
        (Class::Noun, true) => 0,
        (Class::Noun, false) => 1,
        (_, true) => 2,
        (Class::Adjective, false) => 3,
        (_, false) => 4,
    }
}
