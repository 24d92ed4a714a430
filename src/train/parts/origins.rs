//! Which lemma a string stands for. Where several lemmas could give the same modifier, as `Wolle`
//! and `wollen` give `woll`, a dictionary's glosses of its compounds decide: that of `Wolldecke`
//! speaks of wool.

use std::path::Path;

use super::inventory::{HEAD, MODIFIER, Map, PartFacts, is_plain};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Degree, Kind, Lexicon, Reading};
use crate::morphology::ModifierForms;
use crate::morphology::heads::readings_agree;
use crate::spelling::Spelling;
use crate::stream::Lines;
use crate::text::fold::fold;

pub(super) const UNPREDICTED: u8 = ModifierForms::UNPREDICTED;
/// What the logarithm of a lemma's mentions weighs against that of its count.
const MENTION_WEIGHT: f32 = 3.5;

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

impl Origin {
    /// Frequent lemmas, nouns, and stems that rules predict are likelier. Beyond some count, a
    /// word is a function word or an auxiliary, and no likelier as a part.
    fn likelihood(&self, text: &str) -> f32 {
        let class = match self.class {
            _ if self.derived || self.is_abbreviation => -4.0,
            Class::Noun => 0.0,
            Class::Adjective if self.kind == Some(Kind::Participial) => -2.0,
            Class::Adjective => -0.5,
            Class::Verb if matches!(self.kind, Some(Kind::Modal | Kind::Auxiliary)) => -6.0,
            Class::Verb => -2.0,
            _ => -3.5,
        };
        let rank = if self.rank == UNPREDICTED { -6.0 } else { -0.5 * f32::from(self.rank) };
        let unchanged = if self.lemma == text { 1.5 } else { 0.0 };
        (self.count as f32).ln_1p() + class + rank + unchanged
    }
}

/// A folded headword of a dictionary, and its explanation.
pub(crate) struct Gloss {
    word: String,
    text: String,
}

pub(crate) fn read_glosses(path: &Path, glosses: &mut Vec<Gloss>) -> Result<()> {
    let mut lines = Lines::open(path)?;
    while let Some(line) = lines.next_text()? {
        if let Some((word, text)) = line.split_once('\t') {
            glosses.push(Gloss { word: fold(word), text: text.to_owned() });
        } else if !line.trim().is_empty() && !line.starts_with('#') {
            return Err(lines.error("expected a word, a tab, and its explanation"));
        }
    }
    Ok(())
}

/// A row for each form and each possible modifier of the lexicon, and the content words' lemmas.
pub(super) fn of_lexicon(
    model: &Model,
    glosses: &[Gloss],
) -> Result<(Map<String, PartFacts>, Vec<String>)> {
    let (lexicon, modifiers) = (Lexicon::of(model)?, ModifierForms::new(model)?);
    let totals = lemma_counts(&lexicon, &Counts::of(model)?);
    let (mut rows, mut lemmas) = (Map::<String, PartFacts>::default(), Vec::new());
    // For each modifier that several lemmas give, all of them.
    let mut rivals = Map::<String, Vec<Origin>>::default();
    lexicon.for_each(|form, readings| {
        for reading in readings.filter(|_| is_plain(form)) {
            let key = (reading.lemma(form).to_string(), reading.class);
            let origin = Origin {
                count: totals.get(&key).copied().unwrap_or(0),
                lemma: key.0,
                class: reading.class,
                kind: reading.kind,
                derived: reading.converted
                    || reading.degree.is_some_and(|it| it != Degree::Positive),
                is_abbreviation: reading.is_abbreviation(),
                rank: 0,
            };
            let row = rows.entry_ref(form).or_default();
            row.classes |= u32::from(!reading.converted) << reading.class as u32;
            let is_likelier = |kept: &Origin| origin.likelihood(form) > kept.likelihood(form);
            if matches!(reading.class, Class::Noun | Class::Adjective | Class::Name)
                && row.origins[HEAD].as_ref().is_none_or(is_likelier)
            {
                row.origins[HEAD] = Some(origin.clone());
            }
            if !reading.is_lemma() || reading.class >= Class::Article {
                continue;
            }
            lemmas.push(form.to_owned());
            let stems = modifiers.possible(form, &reading).into_iter();
            for (stem, rank) in stems.filter(|(stem, _)| is_plain(stem)) {
                let origin = Origin { rank, ..origin.clone() };
                match &mut rows.entry_ref(stem.as_str()).or_default().origins[MODIFIER] {
                    // The rules' own stems come first, and then again among all links.
                    Some(first) if rank == UNPREDICTED && first.lemma == form => {}
                    Some(first) => {
                        rivals.entry(stem).or_insert_with(|| vec![first.clone()]).push(origin);
                    }
                    empty => *empty = Some(origin),
                }
            }
        }
    });

    let has_capitals = Spelling::of(model.rules()).nouns_have_capitals();
    let mentions = Mentions::count(glosses, &rivals, &lexicon, has_capitals);
    for (stem, origins) in &rivals {
        let score = |origin: &Origin| {
            origin.likelihood(stem) + MENTION_WEIGHT * mentions.beyond_chance(stem, origin).ln_1p()
        };
        let best = origins.iter().reduce(|a, b| if score(b) > score(a) { b } else { a });
        rows.entry_ref(stem.as_str()).or_default().origins[MODIFIER] = best.cloned();
    }
    Ok((rows, lemmas))
}

/// Numbers of glosses.
#[derive(Default)]
struct Mentions {
    all: u32,
    /// Those that use a lemma.
    by_lemma: Map<String, u32>,
    /// Those of the compounds that begin with a modifier, and of these, those that use a lemma.
    by_stem: Map<String, (u32, Map<String, u32>)>,
}

impl Mentions {
    fn count(
        glosses: &[Gloss],
        rivals: &Map<String, Vec<Origin>>,
        lexicon: &Lexicon,
        has_capitals: bool,
    ) -> Mentions {
        let mut mentions = Mentions { all: glosses.len() as u32, ..Mentions::default() };
        for Gloss { word, text } in glosses {
            let lemmas = lemmas_in(text, lexicon, has_capitals);
            for lemma in &lemmas {
                *mentions.by_lemma.entry_ref(lemma.as_str()).or_default() += 1;
            }
            for (cut, _) in word.char_indices().skip(2) {
                let (stem, head) = word.split_at(cut);
                let Some(origins) = rivals.get(stem).filter(|_| head.len() >= 3) else { continue };
                if readings_agree(word, lexicon.readings(word), head, lexicon.readings(head)) {
                    let (compounds, uses) = mentions.by_stem.entry_ref(stem).or_default();
                    *compounds += 1;
                    for lemma in lemmas.iter().filter(|&it| origins.iter().any(|o| o.lemma == *it))
                    {
                        *uses.entry_ref(lemma.as_str()).or_default() += 1;
                    }
                }
            }
        }
        mentions
    }

    /// How many more of a modifier's compounds mention a lemma than any words would.
    fn beyond_chance(&self, stem: &str, origin: &Origin) -> f32 {
        let Some((compounds, uses)) = self.by_stem.get(stem) else { return 0.0 };
        let count = |of: &Map<String, u32>| of.get(&origin.lemma).copied().unwrap_or(0) as f32;
        let expected = *compounds as f32 * count(&self.by_lemma) / self.all as f32;
        (count(uses) - 2.0 * expected).max(0.0)
    }
}

/// The distinct lemmas that the words of a text may have.
fn lemmas_in(text: &str, lexicon: &Lexicon, has_capitals: bool) -> Vec<String> {
    let mut lemmas = Vec::new();
    for word in text.split(|letter: char| !letter.is_alphabetic()).filter(|it| it.len() > 1) {
        let (folded, is_noun) = (fold(word), word.starts_with(char::is_uppercase));
        let fits = |it: &Reading<'_>| {
            !has_capitals || is_noun == matches!(it.class, Class::Noun | Class::Name)
        };
        let readings = lexicon.readings(&folded).filter(fits);
        lemmas.extend(readings.map(|it| it.lemma(&folded).to_string()));
    }
    lemmas.sort_unstable();
    lemmas.dedup();
    lemmas
}

/// A form that several lemmas have counts for each in equal shares.
fn lemma_counts(lexicon: &Lexicon, counts: &Counts) -> Map<(String, Class), u64> {
    let mut totals = Map::default();
    lexicon.for_each(|form, readings| {
        let count = counts.get(form);
        let lemma = |reading: Reading<'_>| (reading.lemma(form).to_string(), reading.class);
        // The count of `sondern` is that of the conjunction.
        let is_closed = readings.clone().any(|it| it.class >= Class::Article);
        let counts = |it: &Reading<'_>| !(it.converted || (is_closed && it.class == Class::Verb));
        let mut lemmas: Vec<_> = readings.filter(|it| count > 0 && counts(it)).map(lemma).collect();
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
