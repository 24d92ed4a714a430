//! Trains `combined` from the lexicon, the counts and a gold file.
//!
//! The gold file sets about a hundred weights and nothing else. All that is known of single parts
//! comes from the vocabulary, in rounds: fit the weights, split every word with them, count how
//! productive each part was, and drop the parts that turned out to be compounds themselves.

mod fit;
mod inventory;
mod part_features;
mod productivity;
mod shapes;

use std::collections::HashMap;
use std::ops::Range;

use self::fit::{Example, TrainingEdge};
use self::inventory::{HEAD, Inventory, MODIFIER, UNPREDICTED};
use self::productivity::Productivity;
use super::gold::GoldWord;
use super::progress;
use crate::error::{Error, Result};
use crate::markup::parts::Parts;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::parts::{self, CutSide, PartEntry, PartFlag, PartRole, PartTable, Shapes};
use crate::model::stems::{Stem, Stems};
use crate::model::{Model, ModelBuilder};
use crate::split::combined::candidates::Candidates;
use crate::split::combined::describe::FREQUENT;
use crate::split::combined::features::{EdgeFeature, EdgeSink};
use crate::split::{SplitOptions, TokenSplitter};
use crate::text::fold::fold;

const ROUNDS: u64 = 3;
/// A word whose chance of staying whole is at least this is no sure compound.
const UNSURE: f64 = 0.15;
/// A part that scores no better all but never wins, and would only slow the search.
const HOPELESS: f32 = -4.5;
const WEIGHTS: usize = EdgeFeature::NAMES.len() + 2 * part_features::COUNT;

pub(crate) fn train(gold: &[GoldWord], model: &mut ModelBuilder) -> Result<()> {
    let base = model.model()?;
    let lexicon = Lexicon::of(&base)?;
    if lexicon.is_empty() {
        return Err(Error::usage(
            "--splits needs a lexicon; give --lexicon or leave out `--language none`",
        ));
    }
    let bar = progress::steps("learning parts", ROUNDS + 1);
    let inventory = Inventory::new(&base)?;
    let productivity = productivity::gather(&inventory, &lexicon);
    let mut trainer = PartTrainer {
        compounds: vec![[false; 2]; productivity.len()],
        inventory: &inventory,
        productivity,
    };
    let mut weights = vec![0.0; WEIGHTS];
    let mut examples = trainer.fit(gold, &mut weights, model)?;
    for _ in 0..ROUNDS {
        bar.inc(1);
        trainer.observe(&model.model()?)?;
        examples = trainer.fit(gold, &mut weights, model)?;
    }
    if examples == 0 {
        log::warn!(
            "no gold word can be split into parts that the lexicon and the counts offer, so \
             `combined` has learnt nothing; give a few thousand words of their language"
        );
    }
    trainer.write_stems(model);
    Ok(())
}

struct PartTrainer<'a> {
    inventory: &'a Inventory,
    productivity: Productivity,
    /// For each row and role, whether the lemma is split, so that it cannot be one part.
    compounds: Vec<[bool; 2]>,
}

impl PartTrainer<'_> {
    /// Whether the table offers a row in a role.
    fn offers(&self, number: usize, role: PartRole) -> bool {
        self.is_attested(number, role) && !self.compounds[number][role as usize]
    }

    fn is_attested(&self, number: usize, role: PartRole) -> bool {
        let (row, tally) = (&self.inventory.rows[number], self.productivity[number][role as usize]);
        let attested = match &row.origins[role as usize] {
            _ if row.text.chars().count() <= 2 => {
                row.is(Class::Noun) && tally.agrees >= 10 + tally.disagrees / 4
            }
            Some(origin) if origin.rank == UNPREDICTED => tally.partners.max(tally.plausible) >= 2,
            Some(origin) if origin.rank > 0 || origin.derived => {
                tally.partners > 0 || row.count >= FREQUENT
            }
            Some(origin) => {
                tally.partners > 0
                    || row.count > 0
                    || (origin.count >= 20
                        && (role == PartRole::Modifier || origin.class == Class::Noun))
            }
            None if role == PartRole::Head && row.is_listed() => false,
            None => {
                tally.partners >= 2
                    || (row.count >= FREQUENT && !row.is_listed() && row.text.len() > 3)
            }
        };
        let is_suffix =
            row.is_suffix && (role == PartRole::Head || row.origins[MODIFIER].is_none());
        let is_function_word =
            row.is_function_word() && (row.text.len() <= 3 || row.origins[role as usize].is_none());
        attested && !is_function_word && !row.is_prefix && !is_suffix
    }

    /// The table's rows, with the scores that `score` gives them, if it gives any.
    fn entries(
        &self,
        score: impl Fn(usize, PartRole) -> Option<f32>,
    ) -> impl Iterator<Item = (usize, PartEntry)> {
        self.inventory.rows.iter().enumerate().filter_map(move |(number, row)| {
            let solid = |role: PartRole| {
                let tally = self.productivity[number][role as usize];
                row.text.len() > 3 && tally.partners >= 3 && tally.chosen * 3 >= tally.occurs
            };
            let mut entry = PartEntry::with_count(row.frequency())
                .with(PartFlag::SolidModifier, solid(PartRole::Modifier))
                .with(PartFlag::SolidHead, solid(PartRole::Head))
                .with(PartFlag::Prefix, row.is_prefix)
                .with(PartFlag::NameEnding, row.is_name_ending)
                .with(PartFlag::Doubtful, row.is_doubtful || row.is_suffix);
            let mut kept =
                row.is_prefix || row.is_suffix || (row.count > 0 && row.frequency() >= FREQUENT);
            for role in PartRole::BOTH.into_iter().filter(|&role| self.offers(number, role)) {
                if let Some(score) = score(number, role) {
                    (entry, kept) = (entry.with_score(role, score), true);
                }
            }
            kept.then_some((number, entry))
        })
    }

    /// Writes the shapes, fits the weights, and writes the table that they score. Returns the
    /// number of gold words that taught something.
    fn fit(
        &self,
        gold: &[GoldWord],
        weights: &mut Vec<f32>,
        model: &mut ModelBuilder,
    ) -> Result<usize> {
        let rows = &self.inventory.rows;
        self.write_shapes(model);
        let shapes = Shapes::of(&model.model()?)?;
        let mut by_lemma = HashMap::<(&str, usize), u32>::new();
        for (row, tallies) in rows.iter().zip(&self.productivity) {
            for role in [MODIFIER, HEAD].into_iter().filter(|&role| tallies[role].partners > 0) {
                let most = by_lemma.entry((row.lemma(role), role)).or_default();
                *most = tallies[role].partners.max(*most);
            }
        }
        let lexical = |number: usize, role: PartRole| {
            let row = &rows[number];
            let partners = by_lemma.get(&(row.lemma(role as usize), role as usize)).copied();
            let values = part_features::features(
                row,
                role,
                &self.productivity[number],
                partners.unwrap_or(0),
                &shapes,
            );
            (EdgeFeature::NAMES.len() + role as usize * part_features::COUNT..).zip(values)
        };

        let score = |number: usize, role: PartRole, weights: &[f32]| -> f32 {
            lexical(number, role).map(|(id, value)| weights[id] * value).sum()
        };

        // Features that depend on a part's score see that of the round before.
        let numbered = self.entries(|number, role| Some(score(number, role, weights))).map(
            |(number, entry)| {
                (
                    rows[number].text.as_str(),
                    PartEntry(entry.0 | (number as u64) << PartEntry::BITS),
                )
            },
        );
        PartTable::write(numbered, model);
        let mut candidates = Candidates::new(&model.model()?)?;
        let example = |gold: &GoldWord| {
            let mut recorder =
                Recorder { lexical: &lexical, features: Vec::new(), edges: Vec::new() };
            let word = fold(&gold.word);
            candidates.propose(&word, &mut recorder);
            let folded = |&(at, required): &(usize, bool)| (fold(&gold.word[..at]).len(), required);
            Example::new(
                recorder.edges,
                word.len(),
                &gold.boundaries.iter().map(folded).collect::<Vec<_>>(),
            )
        };
        let examples: Vec<_> = gold.iter().filter_map(example).collect();
        *weights = fit::weights(&examples, WEIGHTS);

        PartTable::write(
            self.entries(|number, role| {
                Some(score(number, role, weights)).filter(|&score| score > HOPELESS)
            })
            .map(|(number, entry)| (rows[number].text.as_str(), entry)),
            model,
        );
        parts::write_weights(
            EdgeFeature::NAMES.iter().copied().zip(weights.iter().copied()),
            model,
        );
        Ok(examples.len())
    }

    fn write_shapes(&self, model: &mut ModelBuilder) {
        let rows = || self.inventory.rows.iter().enumerate();
        let parts = rows().flat_map(|(number, row)| {
            let sides = PartRole::BOTH.into_iter().zip([CutSide::Ending, CutSide::Beginning]);
            let seen = move |role: PartRole| {
                self.productivity[number][role as usize].partners > 0 && self.offers(number, role)
            };
            sides.filter(move |&(role, _)| seen(role)).map(|(_, side)| (row.text.as_str(), side))
        });
        let simple =
            rows().filter(|&(number, row)| row.count >= 50 && !self.compounds[number][HEAD]);
        shapes::write(parts, simple.map(|(_, row)| row.text.as_str()), model);
    }

    /// Splits the vocabulary with `model`, and learns from the result.
    fn observe(&mut self, model: &Model) -> Result<()> {
        let mut splitter = TokenSplitter::new(model, &SplitOptions::default())?;
        let (mut splits, mut parts) = (Vec::new(), Vec::new());
        for word in &self.inventory.vocabulary {
            parts.clear();
            splitter.cuts(word.as_bytes(), &mut parts);
            let cuts: Vec<usize> = Parts(&parts).cuts().collect();
            if !cuts.is_empty() {
                splits.push((word.as_str(), cuts));
            }
        }
        productivity::update(&mut self.productivity, self.inventory, &splits);

        // A compound stays a part where the model was not sure of it, where its own parts could not
        // take its place, and where its modifier is seen mostly in it (`Weihnachts-`).
        let (inventory, cuts): (_, HashMap<_, _>) = (self.inventory, splits.into_iter().collect());
        let mut sure = HashMap::new();
        let mut is_compound = |number: usize, role: PartRole| {
            let row = &inventory.rows[number];
            let lemma = row.lemma(role as usize);
            let Some(&last_cut) = cuts.get(lemma).and_then(|cuts| cuts.last()) else {
                return false;
            };
            let last = row.text.get(last_cut..).and_then(|last| inventory.number(last));
            let partners = |number: usize| self.productivity[number][MODIFIER].partners;
            let first = row.text.get(..last_cut).and_then(|first| inventory.number(first));
            last.is_some_and(|last| self.is_attested(last, role))
                && (role == PartRole::Head
                    || partners(number) < 10
                    || first.is_none_or(|first| 2 * partners(number) < partners(first)))
                && self.is_attested(number, role)
                && *sure.entry(lemma).or_insert_with(|| {
                    let whole = |(_, parts): &&(f64, Vec<u8>)| Parts(parts).cuts().next().is_none();
                    splitter
                        .options(lemma.as_bytes(), 4)
                        .iter()
                        .find(whole)
                        .is_none_or(|whole| whole.0 < UNSURE)
                })
        };
        self.compounds = (0..inventory.rows.len())
            .map(|number| PartRole::BOTH.map(|role| is_compound(number, role)))
            .collect();
        Ok(())
    }

    fn write_stems(&self, model: &mut ModelBuilder) {
        let modifiers = self
            .inventory
            .rows
            .iter()
            .enumerate()
            .filter(|&(number, _)| self.offers(number, PartRole::Modifier));
        let stems = modifiers.filter_map(|(number, row)| {
            let origin = row.origins[MODIFIER].as_ref()?;
            let compounds = u64::from(self.productivity[number][MODIFIER].partners);
            Some((
                row.text.as_str(),
                Stem { word: origin.lemma.clone(), class: origin.class, compounds },
            ))
        });
        Stems::write(&stems.collect::<Vec<_>>(), model);
    }
}

/// Keeps the edges of a word with all of their features.
struct Recorder<'a, L> {
    lexical: &'a L,
    features: Vec<(usize, f32)>,
    edges: Vec<TrainingEdge>,
}

impl<L: Fn(usize, PartRole) -> I, I: Iterator<Item = (usize, f32)>> EdgeSink for Recorder<'_, L> {
    fn add(&mut self, feature: EdgeFeature, value: f32) {
        self.features.push((feature as usize, value));
    }

    fn edge(&mut self, span: Range<usize>, part: Option<(PartEntry, PartRole)>) {
        let mut features = std::mem::take(&mut self.features);
        if let Some((entry, role)) = part {
            features.extend((self.lexical)((entry.0 >> PartEntry::BITS) as usize, role));
        }
        features.retain(|&(_, value)| value != 0.0);
        self.edges.push(TrainingEdge { span, features });
    }
}
