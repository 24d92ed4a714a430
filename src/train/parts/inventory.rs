//! Every string that could be a part, with what the lexicon, the counts and the rules say of it.

use std::collections::HashSet;

use super::glosses::Gloss;
use super::origin::Origin;
use super::rivals::Rivals;
use super::rows;
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::parts::{Boundaries, ListedCuts, PartRole};
use crate::split::combined::respelling::Respellings;
use crate::text::fold::fold;

pub(super) type Map<K, V> = hashbrown::HashMap<K, V, foldhash::fast::RandomState>;

/// The places of the roles in arrays that hold something for each.
pub(super) const MODIFIER: usize = PartRole::Modifier as usize;
pub(super) const HEAD: usize = PartRole::Head as usize;
/// An unlisted word that is rarer than this is left to the features of unknown parts.
const LEAST_COUNT: u64 = 12;

/// A row of the inventory.
#[derive(Debug, Default)]
pub(super) struct PartFacts {
    pub(super) text: String,
    pub(super) count: u64,
    /// A bitset of the classes that the lexicon gives the string.
    pub(super) classes: u32,
    /// As a modifier and as a head.
    pub(super) origins: [Option<Origin>; 2],
    /// In each role, what the list of lexicalised words says of its lemma.
    pub(super) boundaries: [Option<Boundaries>; 2],
    /// Whether the list has the string itself.
    pub(super) has_listed_cuts: bool,
    pub(super) is_prefix: bool,
    pub(super) is_doubtful_prefix: bool,
    pub(super) is_suffix: bool,
    pub(super) is_doubtful: bool,
    pub(super) is_name_ending: bool,
    pub(super) is_colour: bool,
}

impl PartFacts {
    pub(super) fn is_listed(&self) -> bool {
        self.classes != 0
    }

    pub(super) fn is(&self, class: Class) -> bool {
        self.classes >> class as u32 & 1 == 1
    }

    pub(super) fn is_function_word(&self) -> bool {
        [Class::Article, Class::Pronoun, Class::Preposition, Class::Contraction]
            .map(|it| self.is(it))
            .contains(&true)
    }

    pub(super) fn lemma(&self, role: usize) -> &str {
        self.origins[role].as_ref().map_or(&self.text, |origin| &origin.lemma)
    }

    /// The count of its likeliest lemma, or its own if that is higher.
    pub(super) fn frequency(&self) -> u64 {
        let origin = self.origins[HEAD].as_ref().or(self.origins[MODIFIER].as_ref());
        origin.map_or(0, |origin| origin.count).max(self.count)
    }
}

pub(super) struct Inventory {
    /// Sorted by their text.
    pub(super) rows: Vec<PartFacts>,
    numbers: Map<String, usize>,
    /// The counted words and the lemmas, in which productivity is counted.
    pub(super) vocabulary: Vec<String>,
    pub(super) rivals: Rivals,
}

impl Inventory {
    pub(super) fn new(model: &Model, glosses: &[Gloss]) -> Result<Inventory> {
        let (lexicon, counts) = (Lexicon::of(model)?, Counts::of(model)?);
        let (mut rows, mut vocabulary, rivals) = rows::of_lexicon(model, glosses)?;
        // A word typed with digraphs is searched in its usual spelling, and needs no row.
        let respellings = Respellings::new(model.rules());
        counts.table().for_each(|word, count| {
            let is_usual = |other: &String| rows.contains_key(other) || counts.get(other) > count;
            let is_typed = || respellings.with_letters(word).iter().any(is_usual);
            if is_plain(word) && (lexicon.contains(word) || !is_typed()) {
                vocabulary.push(word.to_owned());
                if count >= LEAST_COUNT {
                    rows.entry_ref(word).or_default();
                }
            }
        });
        vocabulary.sort_unstable();
        vocabulary.dedup();

        let list = |name: &str| model.rules().list(name).map(fold).collect::<HashSet<_>>();
        let (prefixes, suffixes) = (list("combined.prefixes"), list("combined.suffixes"));
        let (doubtful, name_endings) = (list("combined.doubtful"), list("combined.name-endings"));
        let (endings, doubtful_prefixes) =
            (list("combined.endings"), list("combined.doubtful-prefixes"));
        let colours = list("combined.colours");
        let mut bound = suffixes.clone();
        for suffix in &suffixes {
            bound.extend(endings.iter().map(|ending| suffix.clone() + ending));
        }
        for affix in prefixes.iter().chain(&bound) {
            rows.entry_ref(affix.as_str()).or_default();
        }
        let listed = ListedCuts::of(model)?;
        listed.for_each(|lemma, _| rows.entry_ref(lemma).or_default().has_listed_cuts = true);

        let mut rows: Vec<PartFacts> =
            rows.into_iter().map(|(text, row)| PartFacts { text, ..row }).collect();
        rows.sort_unstable_by(|a, b| a.text.cmp(&b.text));
        for row in &mut rows {
            let lemma = row.lemma(HEAD).to_owned();
            row.count = counts.get(&row.text);
            row.boundaries = [MODIFIER, HEAD].map(|role| listed.get(row.lemma(role)));
            row.is_prefix = prefixes.contains(&row.text);
            row.is_doubtful_prefix = doubtful_prefixes.contains(&row.text);
            row.is_suffix = suffixes.contains(&lemma)
                || suffixes.contains(&row.text)
                || (row.origins[HEAD].is_none() && bound.contains(&row.text));
            row.is_doubtful = doubtful.contains(&lemma) && row.text.starts_with(&lemma);
            row.is_colour = colours.contains(&lemma);
            row.is_name_ending = name_endings.contains(&lemma) || name_endings.contains(&row.text);
        }
        let numbers =
            rows.iter().enumerate().map(|(number, row)| (row.text.clone(), number)).collect();
        Ok(Inventory { rows, numbers, vocabulary, rivals })
    }

    pub(super) fn number(&self, text: &str) -> Option<usize> {
        self.numbers.get(text).copied()
    }
}

pub(super) fn is_plain(word: &str) -> bool {
    word.chars().nth(1).is_some() && word.chars().all(char::is_alphabetic)
}
