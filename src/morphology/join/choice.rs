//! Which form each modifier of a compound takes. All words are folded.
//!
//! A [`StemChooser`] gives each modifier its [`ModifierOptions`], and then weighs them together.

use std::cell::LazyCell;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Case, Cells, Class, Lexicon, Number};
use crate::model::stems::Stems;
use crate::morphology::Morphology;
use crate::morphology::heads::{Degrees, inflections};

/// The most spellings of one compound that are looked up as a whole.
const MOST_SPELLINGS: usize = 256;
/// The most longer words that are read as evidence for a pair of parts.
const MOST_LONGER_WORDS: usize = 32;
/// A part of fewer bytes begins too many other words to be looked for in longer ones.
const LEAST_TELLING: usize = 4;
/// A form that begins at least one in so many of its lemma's compounds is taken as it is written.
const COMPOUNDS_PER_USUAL_FORM: u64 = 8;

#[derive(Clone)]
pub(super) struct StemChooser {
    morphology: Arc<dyn Morphology>,
    counts: Counts,
    lexicon: Lexicon,
    seen: Stems,
}

pub(super) struct ModifierOptions {
    /// The modifier as it came.
    written: String,
    /// The likeliest first.
    usual: Vec<String>,
    /// Forms that need a known compound to vouch for them, where none does for a usual one.
    doubtful: Vec<String>,
}

impl ModifierOptions {
    pub(super) fn unchanged(word: &str) -> ModifierOptions {
        ModifierOptions { written: word.to_owned(), usual: vec![word.to_owned()], doubtful: vec![] }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.usual.is_empty()
    }
}

impl StemChooser {
    pub(super) fn new(model: &Model, morphology: Arc<dyn Morphology>) -> Result<StemChooser> {
        let (counts, lexicon, seen) = (Counts::of(model)?, Lexicon::of(model)?, Stems::of(model)?);
        Ok(StemChooser { morphology, counts, lexicon, seen })
    }

    /// The forms that `word` may have before `head`. Decoders and people do not always write a
    /// dictionary form: `Preise Erhöhung` loses its plural, `Lebens Versicherung` keeps its -s.
    pub(super) fn options(&self, word: &str, head: &str) -> ModifierOptions {
        [word, head].iter().for_each(|it| self.lexicon.prefetch(it));
        let own = || self.morphology.generate(word, head);
        let is_lemma = |class: Option<Class>| {
            self.lexicon.readings(word).any(|it| {
                it.is_lemma()
                    && !it.converted
                    && class.map_or(it.class != Class::Name, |own| own == it.class)
            })
        };
        let is_modifier = !self.seen.stems(word).is_empty();
        let lemma =
            if is_modifier && is_lemma(Some(Class::Noun)) { None } else { self.lemma(word) };
        let (usual, mut doubtful) = match lemma {
            None => {
                let plural = Cells::number(Number::Plural) & Cells::case(Case::Nominative);
                let plural = self.lexicon.form_in(word, Class::Noun, plural);
                (own(), Vec::from_iter(plural.map(|(form, _)| form.folded())))
            }
            Some(lemma) => match self.morphology.generate(&lemma, head) {
                forms if forms.is_empty() => (own(), forms),
                forms if is_modifier && is_lemma(None) => (own(), forms),
                forms if self.is_usual_form(word, &lemma) => (vec![word.to_owned()], forms),
                mut forms if is_lemma(None) => {
                    forms.insert(0, word.to_owned());
                    (own(), forms)
                }
                mut forms => {
                    forms.extend((!forms.iter().any(|it| it == word)).then(|| word.to_owned()));
                    (forms, Vec::new())
                }
            },
        };
        doubtful.retain(|form| !usual.contains(form));
        ModifierOptions { written: word.to_owned(), usual, doubtful }
    }

    /// The noun of which `word` is a plural or a genitive, or the lemma that compounds mean by it.
    fn lemma(&self, word: &str) -> Option<String> {
        let seen = self.seen.lemma(word).filter(|it| it.compounds > 0 && it.word != word);
        seen.map(|lemma| lemma.word).or_else(|| {
            let marked = Cells::number(Number::Plural) | Cells::case(Case::Genitive);
            let nouns = self.lexicon.readings(word).filter(|it| {
                it.class == Class::Noun && !it.is_lemma() && !it.converted && it.cells.meets(marked)
            });
            let lemmas = nouns.map(|noun| noun.lemma(word).folded());
            lemmas.max_by_key(|lemma| self.counts.get(lemma))
        })
    }

    /// Doubts the forms that belong to the other `class` of a word that is a noun and a verb:
    /// `am Leben Ende` is no `Lebende`, and `wetten Haus` no `Wettenhaus`.
    pub(super) fn narrow(&self, options: &mut ModifierOptions, class: Class) {
        let word = options.written.as_str();
        // The lexicon lacks many verbs with a particle: `gegenfahren Bahn`.
        let is_verb =
            self.lexicon.readings(word).any(|it| it.class == Class::Verb && it.is_lemma())
                || (class == Class::Verb && !self.lexicon.contains(word));
        if !is_verb {
            return;
        }
        let seen = self.seen.stems(word);
        let compounds =
            |class| total(seen.iter().filter(|it| it.class == class).map(|it| it.compounds));
        // A capital says little about a word that compounds know as a verb: `Rennen Auto`.
        if class == Class::Noun && compounds(Class::Noun) <= compounds(Class::Verb) {
            return;
        }
        let fits = |form: &String| form.starts_with(word) != (class == Class::Verb);
        if options.usual.iter().any(fits) {
            options.doubtful.extend(options.usual.extract_if(.., |form| !fits(form)));
        }
    }

    fn is_usual_form(&self, form: &str, lemma: &str) -> bool {
        let seen = self.seen.stems(lemma);
        let all = total(seen.iter().map(|stem| stem.compounds));
        seen.iter().any(|stem| {
            stem.word == form && stem.compounds.saturating_mul(COMPOUNDS_PER_USUAL_FORM) >= all
        })
    }

    /// The form of each modifier: that of the most frequent compound, else of the most frequent
    /// pair with its neighbour, else the modifier's own most frequent.
    pub(super) fn choose(&self, modifiers: &[ModifierOptions], head: &str) -> Vec<String> {
        if let [only] = modifiers
            && only.usual.len() + only.doubtful.len() == 1
        {
            return only.usual.clone();
        }
        self.of_known_compound(modifiers, head).unwrap_or_else(|| self.by_pairs(modifiers, head))
    }

    fn of_known_compound(&self, modifiers: &[ModifierOptions], head: &str) -> Option<Vec<String>> {
        let (own, all) =
            ([head.to_owned()], LazyCell::new(|| inflections(head, &self.lexicon, Degrees::All)));
        let best = |spellings: &[Vec<&str>], heads: &[String]| {
            spellings.iter().for_each(|stems| self.prefetch(stems, heads));
            let stems = most_frequent(spellings, |stems| self.total_count(stems, heads))?;
            Some(stems.iter().map(|&stem| stem.to_owned()).collect())
        };
        let among = |with_doubtful: bool| {
            let spellings = spellings(modifiers, with_doubtful);
            best(&spellings, &own).or_else(|| best(&spellings, &all[1..]))
        };
        let has_doubtful = modifiers.iter().any(|it| !it.doubtful.is_empty());
        among(false).or_else(|| has_doubtful.then(|| among(true))?)
    }

    fn by_pairs(&self, modifiers: &[ModifierOptions], head: &str) -> Vec<String> {
        let mut chosen: Vec<String> = Vec::new();
        for (index, ModifierOptions { written, usual, doubtful }) in modifiers.iter().enumerate() {
            let next = modifiers.get(index + 1);
            let paired = LazyCell::new(|| {
                let mut forms =
                    inflections(next.map_or(head, |it| &it.written), &self.lexicon, Degrees::All);
                forms.extend(next.into_iter().flat_map(|it| &it.usual).cloned());
                // A lone modifier makes no known word with its head, or it would not be here.
                let wholes = if modifiers.len() > 1 { &forms[..] } else { &[] };
                usual.iter().for_each(|stem| self.prefetch(&[stem], wholes));
                most_frequent(usual, |stem| {
                    self.total_count(&[stem], wholes).saturating_add(self.longer(stem, &forms))
                })
            });
            // What rules give a compound that has never been a modifier is only a guess.
            let is_telling = |front: &str| {
                let seen = self.seen.stems(&[front, written].concat());
                seen.iter().any(|stem| stem.compounds > 0) || paired.is_none()
            };
            let after = |front: &String| {
                let stem = self.stem_after(front, written, head)?;
                (!doubtful.contains(&stem) && is_telling(front)).then_some(stem)
            };
            let stem = chosen.last().and_then(after).unwrap_or_else(|| match &usual[..] {
                [only] => only.clone(),
                _ => paired.unwrap_or(&usual[0]).clone(),
            });
            chosen.push(stem);
        }
        chosen
    }

    /// The form of a modifier that makes a listed word with the one before it. That word has its
    /// own linking element: `Nacht-`, but `Weihnachts-`.
    fn stem_after(&self, front: &str, modifier: &str, head: &str) -> Option<String> {
        let word = Some([front, modifier].concat()).filter(|word| self.lexicon.contains(word))?;
        let stems = self.morphology.generate(&word, head);
        stems.iter().find_map(|stem| stem.strip_prefix(front)).map(str::to_owned)
    }

    /// Prefetches what [`StemChooser::total_count`] will read first.
    fn prefetch(&self, stems: &[&str], heads: &[String]) {
        for_each_word(stems, heads, |word| {
            self.lexicon.prefetch(word);
            self.counts.table().prefetch(word);
        });
    }

    /// The counts of the words that `stems` make with each of `heads`.
    fn total_count(&self, stems: &[&str], heads: &[String]) -> u64 {
        let mut sum = 0;
        for_each_word(stems, heads, |word| sum = self.count(word).saturating_add(sum));
        sum
    }

    /// A word that only the lexicon has counts once. So does a name, which keeps old forms: the
    /// town `Bergedorf` is no mountain village.
    fn count(&self, word: &str) -> u64 {
        match self.lexicon.readings(word).map(|it| it.class == Class::Name).min() {
            None => self.counts.get(word),
            Some(true) => 1,
            Some(false) => self.counts.get(word).max(1),
        }
    }

    /// The counts of the words that go on after `stem` and one of `forms`.
    fn longer(&self, stem: &str, forms: &[String]) -> u64 {
        let mut count = 0u64;
        let front = self.counts.table().walk().follow(stem.as_bytes());
        let telling = forms.iter().filter(|form| form.len() >= LEAST_TELLING);
        for walk in telling.filter_map(|form| front?.follow(form.as_bytes())) {
            let mut seen = 0;
            let _ = walk.for_each(|rest, more| {
                if !rest.is_empty() {
                    (count, seen) = (count.saturating_add(more), seen + 1);
                }
                if seen < MOST_LONGER_WORDS {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            });
        }
        count
    }
}

fn for_each_word(stems: &[&str], heads: &[String], mut visit: impl FnMut(&str)) {
    let mut word = String::with_capacity(64);
    word.extend(stems.iter().copied());
    let front = word.len();
    for head in heads {
        word.truncate(front);
        word.push_str(head);
        visit(&word);
    }
}

/// Ways to take one stem for each modifier, the likeliest first.
fn spellings(modifiers: &[ModifierOptions], with_doubtful: bool) -> Vec<Vec<&str>> {
    modifiers.iter().fold(vec![Vec::new()], |fronts, options| {
        let doubtful = if with_doubtful { &options.doubtful[..] } else { &[] };
        let longer = fronts.iter().flat_map(|front: &Vec<&str>| {
            options
                .usual
                .iter()
                .chain(doubtful)
                .map(move |stem| [&front[..], &[stem.as_str()]].concat())
        });
        longer.take(MOST_SPELLINGS).collect()
    })
}

/// A count file may hold any number.
fn total(counts: impl Iterator<Item = u64>) -> u64 {
    counts.fold(0, u64::saturating_add)
}

/// The first of the most frequent, if any occurs at all.
fn most_frequent<T>(options: &[T], count: impl Fn(&T) -> u64) -> Option<&T> {
    let counted = options.iter().rev().map(|option| (option, count(option)));
    counted.filter(|&(_, count)| count > 0).max_by_key(|&(_, count)| count).map(|(best, _)| best)
}
