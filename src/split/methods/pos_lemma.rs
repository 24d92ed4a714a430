//! Candidates for `pos-lemma`: the lemmas of nouns, adjectives and verbs, each weighed by the
//! counts of all its forms (Weller and Heid, as in Cap 6.3).

use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::split::content::needed_lexicon;
use crate::split::lattice::Lattice;
use crate::split::options::Parameters;
use crate::split::preset::{Preset, word_list};

const VERB_DIVISOR: usize = 10;
/// The most bytes in a modifier.
const LONGEST_PART: usize = 48;

#[derive(Clone)]
pub(in crate::split) struct PosLemma {
    lexicon: Lexicon,
    counts: Counts,
    verb_deletions: Vec<String>,
    verb_divisor: f64,
}

impl PosLemma {
    pub(super) fn new(flags: &Parameters, model: &Model) -> Result<PosLemma> {
        Ok(PosLemma {
            lexicon: needed_lexicon(model)?,
            counts: Counts::of(model)?,
            verb_deletions: word_list(&flags.verb_deletions, "pos-lemma.verb-deletions", model),
            verb_divisor: flags.verb_divisor.unwrap_or(VERB_DIVISOR) as f64,
        })
    }

    pub(super) fn candidates(&self, word: &str, preset: &Preset, lattice: &mut Lattice) {
        let whole = self.heads(word).map(|(count, _)| count);
        let whole = whole.fold(self.counts.get(word) as f64, f64::max);
        lattice.push(0..word.len(), preset.score.weight(whole), None, &[]);

        let mut reached = vec![false; word.len() + 1];
        reached[0] = true;
        for (start, _) in word.char_indices() {
            if !reached[start] {
                continue;
            }
            let mut add = |end: usize, count: f64, class: Class, lemma: &str| {
                if count > 0.0 && count >= preset.min_count as f64 {
                    lattice.push(start..end, preset.score.weight(count), Some(class), &[lemma]);
                    reached[end] = true;
                }
            };
            let rest = &word[start..];
            for (length, _) in rest.char_indices().skip(1).take_while(|&(at, _)| at <= LONGEST_PART)
            {
                for (lemma, class) in self.modifiers(&rest[..length], preset) {
                    add(start + length, self.count(&lemma, class), class, &lemma);
                }
            }
            for (count, class) in self.heads(rest).filter(|_| start > 0) {
                add(word.len(), count, class, rest);
            }
        }
    }

    /// The count and class of each lemma that has this form.
    fn heads(&self, form: &str) -> impl Iterator<Item = (f64, Class)> {
        let readings = self.lexicon.readings(form).filter(is_part);
        readings.map(move |it| (self.count(&it.lemma(form).folded(), it.class), it.class))
    }

    /// Only nouns take linking letters, and verbs lose other letters than nouns do.
    fn modifiers(&self, stem: &str, preset: &Preset) -> Vec<(String, Class)> {
        let mut lemmas = vec![(stem.to_owned(), Class::Noun), (stem.to_owned(), Class::Adjective)];
        let unlinked = preset.linking.iter().filter_map(|link| stem.strip_suffix(link.as_str()));
        lemmas.extend(unlinked.map(|lemma| (lemma.to_owned(), Class::Noun)));
        for (lost, class) in [(&preset.deletions, Class::Noun), (&self.verb_deletions, Class::Verb)]
        {
            lemmas.extend(lost.iter().map(|lost| ([stem, lost].concat(), class)));
        }
        lemmas.retain(|(lemma, class)| {
            self.lexicon
                .readings(lemma)
                .any(|it| it.class == *class && it.is_lemma() && is_part(&it))
        });
        lemmas
    }

    /// Verbs seldom are true parts and often false ones, so they count for less.
    fn count(&self, lemma: &str, class: Class) -> f64 {
        let forms = self.lexicon.forms(lemma).filter(|(_, it)| it.class == class && !it.converted);
        let mut forms: Vec<_> = forms.map(|(form, _)| form.folded()).collect();
        forms.sort_unstable();
        forms.dedup();
        let count: f64 = forms.iter().map(|form| self.counts.get(form) as f64).sum();
        if class == Class::Verb { count / self.verb_divisor } else { count }
    }
}

/// The paper checks short words against a dictionary, which here rules out abbreviations.
fn is_part(reading: &Reading<'_>) -> bool {
    matches!(reading.class, Class::Noun | Class::Adjective | Class::Verb)
        && !reading.is_abbreviation()
        && !reading.converted
}
