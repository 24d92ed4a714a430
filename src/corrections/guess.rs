//! What the model can tell of a part that an entry makes: its dictionary form, and its other forms.

use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::model::stems::Stems;
use crate::morphology::ModifierForms;

/// The endings that a word may take if the lexicon lacks it, where the rules name none.
const GERMAN_ENDINGS: [&str; 12] =
    ["e", "em", "en", "ens", "er", "ern", "ers", "es", "n", "nen", "ns", "s"];
/// A shorter string is in the counts by chance.
const SHORTEST_COUNTED: usize = 5;
/// A shorter inflected form is more often an ending: `ers`.
const SHORTEST_INFLECTED: usize = 4;

pub(crate) struct PartGuesser {
    pub(super) lexicon: Lexicon,
    counts: Counts,
    stems: Stems,
    modifiers: ModifierForms,
    endings: Vec<String>,
    /// Longest first.
    linking: Vec<String>,
    deletions: Vec<String>,
    suffixes: Vec<String>,
}

impl PartGuesser {
    pub(super) fn new(model: &Model) -> Result<PartGuesser> {
        let list = |name| model.rules().list(name).map(str::to_owned).collect::<Vec<_>>();
        let (mut endings, mut linking) = (list("words.endings"), list("extended.linking"));
        if endings.is_empty() {
            endings.extend(GERMAN_ENDINGS.map(str::to_owned));
        }
        linking.sort_by_key(|link| std::cmp::Reverse(link.len()));
        Ok(PartGuesser {
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            stems: Stems::of(model)?,
            modifiers: ModifierForms::new(model)?,
            endings,
            linking,
            deletions: list("extended.deletions"),
            suffixes: list("combined.suffixes"),
        })
    }

    /// The dictionary forms that a folded modifier may have, the likeliest first; never none.
    pub(crate) fn lemmas(&self, stem: &str) -> Vec<(String, Option<Class>)> {
        let mut lemmas = Vec::from_iter(self.stems.lemma(stem).map(|it| (it.word, Some(it.class))));
        let mut others: Vec<_> = self.bases(stem).collect();
        // Without a lexicon, the most frequent word is taken, as the methods that count take it.
        if self.lexicon.is_empty() {
            others.sort_by_key(|word| std::cmp::Reverse(self.counts.get(word)));
            others.retain(|word| self.counts.get(word) > 0);
            lemmas.extend(others.into_iter().map(|word| (word, None)));
        } else {
            let class = |word: &str| Some(self.lemma_readings(word).next()?.class);
            let listed = others.into_iter().filter_map(|word| Some((class(&word)?, word)));
            lemmas.extend(listed.map(|(class, word)| (word, Some(class))));
        }
        if lemmas.is_empty() {
            // A compound that the lexicon lacks is linked as its head is.
            let mut starts = stem.char_indices().skip(3).map(|(at, _)| at);
            let head = starts.find_map(|at| {
                let lemma = self.stems.lemma(&stem[at..]).filter(|_| stem.len() - at >= 4)?;
                (lemma.class == Class::Noun).then(|| [&stem[..at], &lemma.word].concat())
            });
            lemmas.push((head.unwrap_or_else(|| stem.to_owned()), None));
        }
        lemmas
    }

    /// The likeliest of them.
    pub(super) fn lemma(&self, stem: &str) -> String {
        self.lemmas(stem).swap_remove(0).0
    }

    /// A folded word, and the forms that it usually has as a modifier.
    pub(super) fn stems(&self, word: &str) -> Vec<String> {
        self.modifiers.likely(word, true)
    }

    /// A modifier as it stands, without each linking element, and with each lost ending.
    fn bases<'a>(&'a self, stem: &'a str) -> impl Iterator<Item = String> {
        let unlinked = self.linking.iter().filter_map(|link| stem.strip_suffix(link.as_str()));
        let unlinked = unlinked.filter(|word| word.len() > 2).map(str::to_owned);
        let completed = self.deletions.iter().map(move |lost| [stem, lost].concat());
        std::iter::once(stem.to_owned()).chain(unlinked).chain(completed)
    }

    pub(super) fn lemma_readings(&self, word: &str) -> impl Iterator<Item = Reading<'_>> {
        self.lexicon.readings(word).filter(|it| it.is_lemma() && !it.converted)
    }

    /// How often a folded string is a word that can be a part, from 1; 0 if it is none.
    pub(crate) fn frequency(&self, text: &str, is_modifier: bool) -> u64 {
        let (letters, count) = (text.chars().count(), self.counts.get(text));
        let productivity = self.stems.lemma(text).map(|it| it.compounds);
        let is_word = if self.lexicon.is_empty() {
            let mut bases = self.bases(text).take(if is_modifier { usize::MAX } else { 1 });
            letters >= 3 && bases.any(|word| self.counts.get(&word) > 0)
        } else if letters < 3 {
            // `Ei` and `Öl`
            productivity.is_some_and(|it| it >= 10) && self.lemma_readings(text).any(is_nominal)
        } else {
            let fits = |it: Reading<'_>| !it.is_abbreviation() && (is_modifier || is_open(it));
            self.lexicon.readings(text).any(fits)
                || (is_modifier && productivity.is_some())
                || (letters >= SHORTEST_COUNTED && count > 0)
        };
        if is_word { count.max(1) } else { 0 }
    }

    /// Whether a folded string is more than a fragment that the counts hold, or a name or rare word
    /// that is spelt like an ending: `igkeit`, `erin`.
    pub(crate) fn is_solid(&self, text: &str, is_modifier: bool) -> bool {
        let is_usual = |it: Reading<'_>| {
            let is_common = it.class != Class::Name && is_open(it) && !it.converted;
            is_common && (it.is_lemma() || text.chars().count() >= SHORTEST_INFLECTED)
        };
        self.lexicon.is_empty()
            || self.lexicon.readings(text).any(is_usual)
            || (is_modifier && self.stems.lemma(text).is_some_and(|it| it.compounds > 0))
    }

    /// Whether the lexicon has a folded string, and it is more than a suffix such as `losigkeit`.
    pub(crate) fn is_listed(&self, word: &str) -> bool {
        self.lexicon.contains(word) && !self.suffixes.iter().any(|it| it == word)
    }

    pub(super) fn is_known(&self, word: &str) -> bool {
        self.is_listed(word) || self.counts.get(word) > 0
    }

    /// The lemmas that a folded word is a form of: itself, if it is one. With `is_noun`, those of
    /// nouns and names, if it has any.
    pub(super) fn paradigms(&self, word: &str, is_noun: bool) -> Vec<(String, Class)> {
        let mut readings: Vec<_> = self.lexicon.readings(word).filter(|&it| is_open(it)).collect();
        let tests: [&dyn Fn(&Reading<'_>) -> bool; 3] =
            [&|it| is_noun && is_nominal(*it), &|it| !it.converted, &|it| it.is_lemma()];
        for test in tests {
            if readings.iter().any(test) {
                readings.retain(test);
            }
        }
        let mut lemmas: Vec<_> =
            readings.iter().map(|it| (it.lemma(word).folded(), it.class)).collect();
        lemmas.dedup();
        lemmas
    }

    /// The forms that a folded word takes as a head or as a modifier. One that the lexicon lacks
    /// has those of the longest listed word that it ends in, and any usual ending.
    pub(super) fn forms(&self, word: &str, is_noun: bool) -> Vec<String> {
        let mut forms = vec![word.to_owned()];
        let starts = word.char_indices().map(|(at, _)| at);
        let heads = starts.filter(|&at| at == 0 || word.len() - at >= 3);
        let heads = heads.map(|at| (at, self.paradigms(&word[at..], is_noun)));
        let mut heads = heads.filter(|(_, it)| !it.is_empty());
        let (at, paradigms) = heads.next().unwrap_or_default();
        // A lexicon may list a compound with fewer forms than its head.
        let is_head = |(start, own): &(usize, Vec<(String, Class)>)| {
            own.iter().any(|own| paradigms.iter().any(|whole| whole.1 == own.1))
                && self.frequency(&word[..*start], true) > 0
        };
        let (start, shorter) = heads.find(is_head).unwrap_or_default();
        let all = paradigms.iter().map(|it| (at, it)).chain(shorter.iter().map(|it| (start, it)));
        for (at, (lemma, class)) in all {
            let inflected = self.lexicon.forms(lemma).filter(|(_, it)| it.class == *class);
            let linked = self.modifiers.likely(lemma, true).into_iter();
            let all = inflected.map(|(form, _)| form.folded()).chain(linked);
            forms.extend(all.map(|form| [&word[..at], &form].concat()));
        }
        if at > 0 || paradigms.iter().all(|&(_, class)| class == Class::Name) {
            let endings = self.endings.iter().chain(&self.linking);
            forms.extend(endings.map(|ending| [word, ending].concat()));
        }
        forms
    }
}

pub(super) fn is_nominal(reading: Reading<'_>) -> bool {
    matches!(reading.class, Class::Noun | Class::Name)
}

fn is_open(reading: Reading<'_>) -> bool {
    is_nominal(reading) || matches!(reading.class, Class::Adjective | Class::Verb)
}
