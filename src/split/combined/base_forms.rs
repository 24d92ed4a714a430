//! The lemma by which a form is decided, so that all forms of a word are cut alike.

use super::describe::{Subject, is_vouched_for, strip_ending};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Kind, Lexicon, Reading, Readings, VerbForm};
use crate::model::parts::ListedCuts;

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
    listed: ListedCuts,
    inflections: Vec<Inflection>,
    /// Suffixes that change nothing about a word's cuts, each with the class that it follows.
    derivations: Vec<(Class, String)>,
    suffixes: Vec<String>,
}

impl BaseForms {
    pub(crate) fn new(model: &Model) -> Result<BaseForms> {
        let rules = model.rules();
        let lists = [
            (Class::Noun, rules.list("combined.forms.noun")),
            (Class::Adjective, rules.list("combined.forms.adjective")),
            (Class::Verb, rules.list("combined.forms.verb")),
        ];
        let mut inflections = Vec::new();
        for (class, items) in lists {
            inflections.extend(items.map(|item| {
                let (ending, lemma_ending) = item.split_once('=').unwrap_or((item, ""));
                Inflection { class, ending: ending.into(), lemma_ending: lemma_ending.into() }
            }));
        }
        let of_nouns = rules.list("combined.derived.noun").map(|it| (Class::Noun, it.into()));
        let of_names = rules.list("combined.derived.name").map(|it| (Class::Name, it.into()));
        Ok(BaseForms {
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            listed: ListedCuts::of(model)?,
            inflections,
            derivations: of_nouns.chain(of_names).collect(),
            suffixes: rules.list("combined.suffixes").map(Into::into).collect(),
        })
    }

    /// Starts the look-ups of [`BaseForms::subject`], so that they overlap.
    pub(super) fn prefetch(&self, word: &[u8]) {
        self.lexicon.prefetch_lemmas(word);
        self.counts.table().prefetch(word);
    }

    /// The folded word as it stands.
    pub(super) fn itself<'a>(&'a self, word: &'a str) -> Subject<'a> {
        Subject::new(word, self.lexicon.readings(word), false)
    }

    /// What is searched in place of a folded word: its lemma or the word that it is derived from,
    /// written into `buffer`, or else the word itself.
    pub(crate) fn subject<'a>(
        &'a self,
        word: &'a str,
        has_capital: bool,
        buffer: &'a mut String,
    ) -> Subject<'a> {
        let readings = self.lexicon.readings(word);
        buffer.clear();
        let best = readings.clone().filter(is_vouched_for).min_by_key(precedence);
        match &best {
            Some(it) if has_capital && self.is_rare_verb_form(word, it) => {
                return Subject::new(word, self.lexicon.no_readings(), has_capital);
            }
            Some(it) if !it.is_lemma() => self.commonest_lemma(word, it, readings.clone(), buffer),
            Some(_) => {}
            None => self.guess(word, has_capital, buffer),
        }
        if best.is_none_or(|it| it.class == Class::Noun) {
            self.take_off_suffix(word, buffer);
        }
        if buffer.is_empty() {
            return Subject::new(word, readings, has_capital);
        }
        Subject::new(buffer, self.lexicon.readings(buffer), has_capital)
    }

    /// Writes the lemma of `best`, or a more frequent one of the same kind: `Ruhestätten` belongs
    /// to `Ruhestätte` before `Ruhestatt`.
    fn commonest_lemma(
        &self,
        word: &str,
        best: &Reading<'_>,
        readings: Readings<'_>,
        lemma: &mut String,
    ) {
        best.lemma(word).push_to(lemma);
        for other in readings.filter(|it| it.class == Class::Noun) {
            if precedence(&other) == precedence(best) && other.lemma(word).len() != lemma.len() {
                let other = other.lemma(word).folded();
                if self.counts.get(&other) > self.counts.get(lemma) {
                    *lemma = other;
                }
            }
        }
    }

    /// Whether a noun that the lexicon lacks is likelier: `Bremstest`, `Schichtende`.
    fn is_rare_verb_form(&self, word: &str, reading: &Reading<'_>) -> bool {
        let is_participle = reading.kind == Some(Kind::Participial);
        if reading.is_lemma() || !(is_participle || reading.verb == Some(VerbForm::Finite)) {
            return false;
        }
        let own = self.counts.get(word);
        let of_lemma = || self.counts.get(&reading.lemma(word).folded());
        if is_participle {
            own < 4 * COMMON_VERB && of_lemma() < COMMON_VERB
        } else {
            own < COMMON_VERB || (own < 4 * COMMON_VERB && of_lemma() < 4 * own)
        }
    }

    /// Writes the lemma that an unlisted word is a regular form of, if there is one.
    fn guess(&self, word: &str, has_capital: bool, lemma: &mut String) {
        for inflection in &self.inflections {
            let Some(stem) = strip_ending(word, &inflection.ending) else { continue };
            if has_capital && inflection.class == Class::Verb {
                continue;
            }
            lemma.extend([stem, &inflection.lemma_ending]);
            let is_found = match inflection.class {
                _ if lemma.len() < SHORTEST_GUESS => false,
                Class::Noun => self.is_lemma(lemma, &[Class::Noun, Class::Name]),
                Class::Adjective if !has_capital && self.is_counted_derivation(lemma, word) => true,
                class => self.is_lemma(lemma, &[class]),
            };
            if is_found {
                return;
            }
            lemma.clear();
        }
    }

    /// Whether the counts show `word` to be a form of a derived word: `sittsam`, but no `blumensam`.
    fn is_counted_derivation(&self, lemma: &str, word: &str) -> bool {
        self.suffixes.iter().any(|suffix| suffix.len() > 2 && strip_ending(lemma, suffix).is_some())
            && self.counts.get(lemma) > self.counts.get(word)
    }

    /// Puts `Kontrolleur` for `Kontrolleurin`, and `Rostock` for `Rostocker`. An empty `lemma`
    /// stands for `word`.
    fn take_off_suffix(&self, word: &str, lemma: &mut String) {
        let derived = if lemma.is_empty() { word } else { lemma.as_str() };
        let base = self.derivations.iter().find_map(|(class, suffix)| {
            strip_ending(derived, suffix)
                .filter(|base| base.len() >= SHORTEST_GUESS && self.is_lemma(base, &[*class]))
        });
        if let Some(length) = base.map(str::len)
            && self.listed.get(derived).is_none()
        {
            if lemma.is_empty() {
                lemma.push_str(word);
            }
            lemma.truncate(length);
        }
    }

    fn is_lemma(&self, word: &str, classes: &[Class]) -> bool {
        let mut readings = self.lexicon.readings(word);
        readings.any(|it| classes.contains(&it.class) && it.is_lemma() && is_vouched_for(&it))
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
