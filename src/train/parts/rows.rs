//! The rows that the lexicon gives the inventory, each with its origin as a head and as a modifier.

use super::glosses::Gloss;
use super::inventory::{HEAD, MODIFIER, Map, PartFacts, is_plain};
use super::origin::{Origin, UNPREDICTED, likely_readings};
use super::rivals::{self, Rivals};
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Degree, Lexicon, Reading};
use crate::morphology::ModifierForms;

/// A row for each form and each possible modifier of the lexicon, the content words' lemmas, and
/// the modifiers that several of them give.
pub(super) fn of_lexicon(
    model: &Model,
    glosses: &[Gloss],
) -> Result<(Map<String, PartFacts>, Vec<String>, Rivals)> {
    let (lexicon, modifiers) = (Lexicon::of(model)?, ModifierForms::new(model)?);
    let totals = lemma_counts(&lexicon, &Counts::of(model)?);
    let (mut rows, mut lemmas) = (Map::<String, PartFacts>::default(), Vec::new());
    let mut rivals = Rivals::default();
    lexicon.for_each(|form, readings| {
        for reading in readings.filter(|_| is_plain(form)) {
            let key = (reading.lemma(form).folded(), reading.class);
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

    rivals::settle(&rivals, &lemmas, glosses, model, &mut rows)?;
    Ok((rows, lemmas, rivals))
}

/// A form that several lemmas have counts for each in equal shares.
fn lemma_counts(lexicon: &Lexicon, counts: &Counts) -> Map<(String, Class), u64> {
    let mut totals = Map::default();
    lexicon.for_each(|form, readings| {
        let count = counts.get(form);
        let lemma = |reading: Reading<'_>| (reading.lemma(form).folded(), reading.class);
        let counted = likely_readings(readings).filter(|it| count > 0 && !it.converted);
        let mut lemmas: Vec<_> = counted.map(lemma).collect();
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
