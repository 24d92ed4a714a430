//! What the morphology takes for a word: the lexicon's entries, and what productive prefixes and
//! suffixes make of them.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Gender, Kind, Lexicon, Reading, VerbForm};
use crate::morphology::Category;
use crate::text::chars::base_letter;

/// The fewest letters in a part, unless the rules list it.
const LEAST_LETTERS: usize = 3;
/// The most affixes on one base, as in `un-ver-kauf-bar-keit`.
const MOST_AFFIXES: usize = 4;
/// The fewest bytes in a base. Shorter ones match by chance.
const LEAST_BASE: usize = 3;

/// A reading, without its inflection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Lexeme {
    pub(super) lemma: String,
    pub(super) class: Class,
    pub(super) kind: Option<Kind>,
    pub(super) gender: Option<Gender>,
    pub(super) verb: Option<VerbForm>,
    /// Bytes of separable particle at its start.
    pub(super) particle: usize,
    /// Whether a dictionary vouches for it.
    pub(super) listed: bool,
    pub(super) is_abbreviation: bool,
}

impl Lexeme {
    pub(super) fn of(form: &str, reading: &Reading) -> Lexeme {
        Lexeme {
            lemma: reading.lemma(form).folded(),
            class: reading.class,
            kind: reading.kind,
            gender: reading.gender,
            verb: reading.verb,
            particle: usize::from(reading.particle),
            listed: !reading.converted,
            is_abbreviation: reading.is_abbreviation(),
        }
    }

    pub(super) fn unlisted(lemma: &str, class: Class, gender: Option<Gender>) -> Lexeme {
        Lexeme {
            lemma: lemma.to_owned(),
            class,
            kind: None,
            gender,
            verb: None,
            particle: 0,
            listed: false,
            is_abbreviation: false,
        }
    }

    pub(super) fn category(&self) -> Category {
        Category::of(self.class, self.verb)
    }
}

struct Suffix {
    letters: String,
    /// The suffix with each of its inflections.
    forms: Vec<String>,
    base: Class,
    makes: Class,
    gender: Option<Gender>,
}

pub(super) struct Lexemes {
    pub(super) lexicon: Lexicon,
    suffixes: Vec<Suffix>,
    prefixes: Vec<(String, Class)>,
    /// The end of a verb's stem, and of its infinitive.
    infinitives: Vec<(String, String)>,
    /// Affixes that are spelt like words.
    bound_nouns: BTreeSet<String>,
    bound_adjectives: BTreeSet<String>,
    bound_modifiers: BTreeSet<String>,
    /// Parts of fewer than [`LEAST_LETTERS`].
    short: BTreeSet<String>,
}

impl Lexemes {
    pub(super) fn new(model: &Model) -> Result<Lexemes> {
        let rules = model.rules();
        let nouns = Gender::ALL.iter().map(|&gender| {
            (format!("derivation.noun.{}", gender.name()), Class::Noun, Some(gender))
        });
        let mut suffixes = Vec::new();
        for (list, makes, gender) in
            nouns.chain([("derivation.adjective".to_owned(), Class::Adjective, None)])
        {
            let shared = format!("derivation.{}-endings", makes.name());
            for item in rules.list(&list) {
                let (base, rest) = (item.split_once('>'))
                    .and_then(|(base, rest)| Some((Class::named(base)?, rest)))
                    .ok_or_else(|| model.malformed(&list))?;
                let mut pieces = rest.split('/');
                let letters = pieces.next().unwrap_or_default().to_owned();
                let endings = [""].into_iter().chain(pieces).chain(rules.list(&shared));
                let forms = endings.map(|ending| [&letters, ending].concat()).collect();
                suffixes.push(Suffix { letters, forms, base, makes, gender });
            }
        }
        let prefixes = [Class::Noun, Class::Adjective, Class::Verb].into_iter().flat_map(|class| {
            let list = rules.list(&format!("prefixes.{}", class.name()));
            list.map(move |prefix| (prefix.to_owned(), class))
        });
        let infinitives = rules.list("derivation.infinitives").filter_map(|i| i.split_once(':'));
        let set = |name| rules.list(name).map(str::to_owned).collect();
        Ok(Lexemes {
            bound_nouns: set("bound.noun"),
            bound_adjectives: set("bound.adjective"),
            bound_modifiers: set("bound.modifier"),
            short: set("morphology.short"),
            lexicon: Lexicon::of(model)?,
            suffixes,
            prefixes: prefixes.collect(),
            infinitives: infinitives.map(|(a, b)| (a.to_owned(), b.to_owned())).collect(),
        })
    }

    /// The distinct entries of a form. Only one that the lexicon lacks is derived.
    pub(super) fn entries(&self, form: &str) -> Vec<Lexeme> {
        self.find(form, MOST_AFFIXES)
    }

    pub(super) fn listed(&self, form: &str) -> Vec<Lexeme> {
        self.find(form, 0)
    }

    pub(super) fn is_particle(&self, word: &str) -> bool {
        self.lexicon.readings(word).any(|reading| reading.kind == Some(Kind::Separable))
    }

    /// Whether `word` is the infinitive of a listed verb, or of one with a prefix or particle.
    pub(super) fn is_infinitive(&self, word: &str) -> bool {
        self.infinitives.iter().any(|(end, infinitive)| {
            let stem = word.strip_suffix(infinitive.as_str()).map(|root| [root, end].concat());
            stem.is_some_and(|stem| self.is_base(&stem, Class::Verb, MOST_AFFIXES))
        })
    }

    /// The longest fitting noun that `word` ends with, and what precedes it.
    pub(super) fn last_noun<'a>(
        &self,
        word: &'a str,
        fits: impl Fn(&Lexeme) -> bool,
    ) -> Option<(&'a str, Lexeme)> {
        word.char_indices().skip(2).find_map(|(at, _)| {
            let (front, tail) = word.split_at(at);
            let mut entries = self.entries(tail).into_iter();
            let noun =
                entries.find(|it| it.class == Class::Noun && self.is_head(tail, it) && fits(it));
            Some((front, noun?))
        })
    }

    pub(super) fn is_long_enough(&self, part: &str) -> bool {
        part.chars().nth(LEAST_LETTERS - 1).is_some() || self.short.contains(part)
    }

    pub(super) fn is_bound_modifier(&self, stem: &str) -> bool {
        !self.is_long_enough(stem) || self.is_prefix(stem) || self.bound_modifiers.contains(stem)
    }

    /// Whether a compound can end in this reading of `form`.
    pub(super) fn is_head(&self, form: &str, entry: &Lexeme) -> bool {
        let (class, bound) = match entry.category() {
            Category::Noun => (Class::Noun, &self.bound_nouns),
            Category::Adjective | Category::Participle => {
                (Class::Adjective, &self.bound_adjectives)
            }
            _ => return false,
        };
        self.is_long_enough(&entry.lemma)
            && !bound.contains(&entry.lemma)
            && !self.is_suffix(form, class)
    }

    fn is_prefix(&self, word: &str) -> bool {
        self.prefixes.iter().any(|(prefix, _)| prefix == word)
    }

    fn is_suffix(&self, form: &str, class: Class) -> bool {
        let mut suffixes = self.suffixes.iter().filter(|suffix| suffix.makes == class);
        suffixes.any(|suffix| suffix.forms.iter().any(|known| known == form))
    }

    fn find(&self, form: &str, affixes: usize) -> Vec<Lexeme> {
        let mut entries = Vec::new();
        let mut add = |entry: Lexeme| {
            if !entries.contains(&entry) {
                entries.push(entry);
            }
        };
        let mut vouched = false;
        for reading in self.lexicon.readings(form) {
            vouched |= !reading.converted && !matches!(reading.class, Class::Verb | Class::Name);
            add(Lexeme::of(form, &reading));
        }
        if !vouched && affixes > 0 {
            self.with_prefix(form, affixes - 1, &mut add);
            self.with_suffix(form, affixes - 1, &mut add);
        }
        entries
    }

    fn with_prefix(&self, form: &str, affixes: usize, add: &mut impl FnMut(Lexeme)) {
        for (prefix, class) in &self.prefixes {
            let Some(base) = form.strip_prefix(prefix).filter(|base| base.len() > LEAST_BASE)
            else {
                continue;
            };
            for entry in self.find(base, affixes) {
                let as_adjective =
                    *class == Class::Adjective && entry.category() == Category::Participle;
                if as_adjective {
                    add(Lexeme::unlisted(form, Class::Adjective, None));
                } else if entry.class == *class && entry.particle == 0 && !entry.is_abbreviation {
                    add(Lexeme { lemma: [prefix, &*entry.lemma].concat(), listed: false, ..entry });
                }
            }
        }
    }

    fn with_suffix(&self, form: &str, affixes: usize, add: &mut impl FnMut(Lexeme)) {
        for suffix in &self.suffixes {
            let mut bases = suffix.forms.iter().filter_map(|end| form.strip_suffix(end.as_str()));
            if let Some(base) = bases.find(|base| self.is_base(base, suffix.base, affixes)) {
                let lemma = [base, &suffix.letters].concat();
                add(Lexeme::unlisted(&lemma, suffix.makes, suffix.gender));
            }
        }
    }

    /// Whether `stem` is what a word of this class looks like before a suffix.
    fn is_base(&self, stem: &str, class: Class, affixes: usize) -> bool {
        if stem.len() < LEAST_BASE {
            return false;
        }
        if class == Class::Verb {
            return self.is_verb_stem(stem, affixes);
        }
        let is_lemma = |word: &str| {
            self.find(word, affixes).iter().any(|entry| {
                (entry.class == class && entry.lemma == word && !entry.is_abbreviation)
                    || (class == Class::Adjective && entry.category() == Category::Participle)
            })
        };
        // A suffix may bring an umlaut: `Häus-chen`.
        is_lemma(stem)
            || (!stem.is_ascii() && is_lemma(&stem.chars().map(base_letter).collect::<String>()))
    }

    fn is_verb_stem(&self, stem: &str, affixes: usize) -> bool {
        let listed = self.infinitives.iter().any(|(end, infinitive)| {
            stem.strip_suffix(end.as_str()).is_some_and(|root| {
                let mut readings = self.lexicon.readings(&[root, infinitive].concat());
                readings.any(|reading| reading.verb == Some(VerbForm::Infinitive))
            })
        });
        listed
            || affixes > 0
                && (2..=stem.len() - LEAST_BASE).any(|at| {
                    let Some((front, base)) = stem.split_at_checked(at) else { return false };
                    let is_base = |&class: &Class| self.is_base(base, class, affixes - 1);
                    if self.prefixes.iter().any(|(p, class)| p == front && *class == Class::Verb) {
                        [Class::Verb, Class::Adjective, Class::Noun].iter().any(is_base)
                    } else {
                        self.is_particle(front) && is_base(&Class::Verb)
                    }
                })
    }
}
