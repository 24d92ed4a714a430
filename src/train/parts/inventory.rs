//! Every string that could be a part, with what the lexicon and the counts say of it.

use std::collections::{BTreeMap, HashSet};

use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Degree, Kind, Lexicon, Reading};
use crate::model::parts::PartRole;
use crate::morphology::ModifierForms;
use crate::text::fold::fold;

type Map<K, V> = hashbrown::HashMap<K, V, foldhash::fast::RandomState>;

/// The places of the roles in arrays that hold something for each.
pub(super) const MODIFIER: usize = PartRole::Modifier as usize;
pub(super) const HEAD: usize = PartRole::Head as usize;
/// What inflection may add to a suffix that the lexicon has no forms of.
const SUFFIX_ENDINGS: [&str; 8] = ["", "e", "em", "en", "er", "es", "n", "s"];
/// An unlisted word that is rarer than this is left to the features of unknown parts.
const LEAST_COUNT: u64 = 12;
pub(super) const UNPREDICTED: u8 = ModifierForms::UNPREDICTED;

/// The lemma that a string stands for in one role.
#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub(super) lemma: String,
    pub(super) class: Class,
    pub(super) kind: Option<Kind>,
    /// A noun made by rule, a comparative or a superlative.
    pub(super) derived: bool,
    pub(super) is_abbreviation: bool,
    /// Of all of the lemma's forms.
    pub(super) count: u64,
    /// Among the stems that the rules give the lemma, from 0.
    pub(super) rank: u8,
}

#[derive(Debug, Default)]
pub(super) struct PartFacts {
    pub(super) text: String,
    pub(super) count: u64,
    /// A bit for each class that the lexicon gives the string.
    classes: u32,
    /// As a modifier and as a head.
    pub(super) origins: [Option<Origin>; 2],
    pub(super) is_prefix: bool,
    pub(super) is_suffix: bool,
    pub(super) is_doubtful: bool,
    pub(super) is_name_ending: bool,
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
    /// The counted words and the lemmas, which the evidence is gathered from.
    pub(super) vocabulary: Vec<String>,
}

impl Inventory {
    pub(super) fn new(model: &Model) -> Result<Inventory> {
        let (lexicon, counts) = (Lexicon::of(model)?, Counts::of(model)?);
        let mut rows = Map::<String, PartFacts>::default();
        let mut vocabulary = Vec::new();
        counts.table().for_each(|word, count| {
            if is_plain(word) {
                vocabulary.push(word.to_owned());
                if count >= LEAST_COUNT {
                    rows.entry_ref(word).or_default();
                }
            }
        });
        add_lexicon(
            model,
            &ModifierForms::new(model)?,
            &lexicon,
            &counts,
            &mut rows,
            &mut vocabulary,
        );
        vocabulary.sort_unstable();
        vocabulary.dedup();

        let list = |name: &str| model.rules().list(name).map(fold).collect::<HashSet<_>>();
        let (prefixes, suffixes) = (list("combined.prefixes"), list("combined.suffixes"));
        let (doubtful, name_endings) = (list("combined.doubtful"), list("combined.name-endings"));
        let mut bound = HashSet::new();
        for suffix in &suffixes {
            bound.extend(SUFFIX_ENDINGS.map(|ending| suffix.clone() + ending));
        }
        for affix in prefixes.iter().chain(&bound) {
            rows.entry_ref(affix.as_str()).or_default();
        }
        let mut rows: Vec<PartFacts> =
            rows.into_iter().map(|(text, row)| PartFacts { text, ..row }).collect();
        rows.sort_unstable_by(|a, b| a.text.cmp(&b.text));
        for row in &mut rows {
            let lemma = row.lemma(HEAD).to_owned();
            row.count = counts.get(&row.text);
            row.is_prefix = prefixes.contains(&row.text);
            row.is_suffix = suffixes.contains(&lemma)
                || suffixes.contains(&row.text)
                || (row.origins[HEAD].is_none() && bound.contains(&row.text));
            row.is_doubtful = doubtful.contains(&lemma);
            row.is_name_ending = name_endings.contains(&lemma) || name_endings.contains(&row.text);
        }
        let numbers =
            rows.iter().enumerate().map(|(number, row)| (row.text.clone(), number)).collect();
        Ok(Inventory { rows, numbers, vocabulary })
    }

    pub(super) fn number(&self, text: &str) -> Option<usize> {
        self.numbers.get(text).copied()
    }
}

fn is_plain(word: &str) -> bool {
    word.chars().nth(1).is_some() && word.chars().all(char::is_alphabetic)
}

fn add_lexicon(
    model: &Model,
    modifiers: &ModifierForms,
    lexicon: &Lexicon,
    counts: &Counts,
    rows: &mut Map<String, PartFacts>,
    vocabulary: &mut Vec<String>,
) {
    let totals = lemma_counts(lexicon, counts);
    let fixed: Map<&str, &str> =
        model.rules().list("combined.stems").filter_map(|it| it.split_once('=')).collect();
    lexicon.for_each(|form, readings| {
        for reading in readings.filter(|_| is_plain(form)) {
            let lemma = reading.lemma(form).to_string();
            let origin = Origin {
                count: totals.get(&(lemma.clone(), reading.class)).copied().unwrap_or(0),
                lemma,
                class: reading.class,
                kind: reading.kind,
                derived: reading.converted
                    || reading.degree.is_some_and(|it| it != Degree::Positive),
                is_abbreviation: reading.is_abbreviation(),
                rank: 0,
            };
            let row = rows.entry_ref(form).or_default();
            row.classes |= u32::from(!reading.converted) << reading.class as u32;
            if matches!(reading.class, Class::Noun | Class::Adjective | Class::Name) {
                keep_likelier(&mut row.origins[HEAD], &origin, form);
            }
            if reading.is_lemma() && (reading.class as u32) < Class::Article as u32 {
                vocabulary.push(form.to_owned());
                for (stem, rank) in modifiers.possible(form, &reading) {
                    if !is_plain(&stem)
                        || fixed.get(stem.as_str()).is_some_and(|&lemma| lemma != form)
                    {
                        continue;
                    }
                    let row = rows.entry_ref(stem.as_str()).or_default();
                    keep_likelier(
                        &mut row.origins[MODIFIER],
                        &Origin { rank, ..origin.clone() },
                        &stem,
                    );
                }
            }
        }
    });
}

/// A form that several lemmas have counts for each in equal shares.
fn lemma_counts(lexicon: &Lexicon, counts: &Counts) -> BTreeMap<(String, Class), u64> {
    let mut totals = BTreeMap::new();
    lexicon.for_each(|form, readings| {
        let count = counts.get(form);
        let lemma = |reading: Reading<'_>| (reading.lemma(form).to_string(), reading.class);
        let mut lemmas: Vec<_> =
            readings.filter(|it| count > 0 && !it.converted).map(lemma).collect();
        lemmas.sort();
        lemmas.dedup();
        let share = count.div_ceil(lemmas.len().max(1) as u64);
        for lemma in lemmas {
            let total: &mut u64 = totals.entry(lemma).or_default();
            *total = total.saturating_add(share);
        }
    });
    totals
}

/// Frequent lemmas, nouns, and stems that rules predict are likelier.
fn keep_likelier(kept: &mut Option<Origin>, other: &Origin, text: &str) {
    let likelihood = |origin: &Origin| {
        let class = match origin.class {
            _ if origin.derived || origin.is_abbreviation => -4.0,
            Class::Noun => 0.0,
            Class::Adjective if origin.kind == Some(Kind::Participial) => -2.0,
            Class::Adjective => -0.5,
            Class::Verb => -2.0,
            _ => -3.5,
        };
        let rank = if origin.rank == UNPREDICTED { -6.0 } else { -0.5 * f32::from(origin.rank) };
        let unchanged = if origin.lemma == text { 1.5 } else { 0.0 };
        (origin.count as f32).ln_1p() + class + rank + unchanged
    };
    if kept.as_ref().is_none_or(|kept| likelihood(other) > likelihood(kept)) {
        *kept = Some(other.clone());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::morphology::fixtures::model;

    #[test]
    fn the_counts_of_a_lemmas_forms_add_up_without_overflow() {
        let model = model(&format!("ort {} orte 9 zeit 4 zeiten 3", u64::MAX));
        let totals = lemma_counts(&Lexicon::of(&model).unwrap(), &Counts::of(&model).unwrap());
        let total = |lemma: &str| totals[&(lemma.to_owned(), Class::Noun)];
        assert_eq!((total("ort"), total("zeit")), (u64::MAX, 7));
    }
}
