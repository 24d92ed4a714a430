//! Trains `combined` from the lexicon, the counts and a gold file.
//!
//! The gold file sets some hundred weights and nothing else. All that is known of single parts
//! comes from the vocabulary. The `inventory` lists every string that could be a part, with its
//! `origin`. Then, in rounds: `fit` the weights on the gold `examples`, split every word with
//! them, count each part's `productivity`, and revise what the table `offers`. A dictionary's
//! `glosses` choose among the `rivals` for a modifier's lemma, and show its `exceptions`.

mod examples;
mod exceptions;
pub(super) mod fit;
mod glosses;
mod inventory;
mod lexicalised;
mod offers;
mod origin;
mod part_features;
mod productivity;
mod rivals;
mod rows;
pub(super) mod shapes;

use std::collections::BTreeMap;
use std::path::PathBuf;

use self::fit::TrainingEdge;
use self::inventory::{HEAD, Inventory, MODIFIER, Map};
use self::offers::{Build, Offers};
use super::gold::GoldWord;
use super::progress;
use crate::error::{Error, Result};
use crate::model::lexicon::{Class, Lexicon};
use crate::model::parts::{
    self, CutPolicy, CutSide, ListedCuts, PartEntry, PartRole, PartTable, Shapes,
};
use crate::model::stems::{Stem, Stems};
use crate::model::{Model, ModelBuilder};
use crate::split::combined::Combined;
use crate::split::combined::features::EdgeFeature;

const ROUNDS: u64 = 3;
const EDGE_WEIGHTS: usize = EdgeFeature::NAMES.len();
const WEIGHTS: usize = EDGE_WEIGHTS + 2 * part_features::COUNT;

/// Without files of `lexicalised` words, the model keeps those that it has.
pub(crate) fn train(
    gold: &[GoldWord],
    lexicalised: &[PathBuf],
    gloss_files: &[PathBuf],
    model: &mut ModelBuilder,
) -> Result<()> {
    let lexicon = Lexicon::of(&model.model()?)?;
    if lexicon.is_empty() {
        return Err(Error::usage(
            "--splits needs a lexicon; give --lexicon or leave out `--language none`",
        ));
    }
    if !lexicalised.is_empty() {
        lexicalised::train(lexicalised, model)?;
    } else if !ListedCuts::is_in(&model.model()?) {
        ListedCuts::write(&BTreeMap::new(), model);
    }
    let mut glosses = Vec::new();
    for path in gloss_files {
        glosses::read(path, &model.model()?, &mut glosses)?;
    }

    let bar = progress::steps("learning parts", ROUNDS + 1);
    let inventory = Inventory::new(&model.model()?, &glosses)?;
    let offers = Offers::new(&inventory, productivity::gather(&inventory, &lexicon));
    let mut trainer = PartTrainer { offers, gold, weights: vec![0.0; WEIGHTS] };
    let mut examples = trainer.fit(model)?;
    for _ in 0..ROUNDS {
        bar.inc(1);
        trainer.observe(&model.model()?)?;
        examples = trainer.fit(model)?;
    }
    if examples == 0 {
        log::warn!(
            "no gold word can be split into parts that the lexicon and the counts offer, so \
             `combined` has learnt nothing; give a few thousand words of their language"
        );
    }
    trainer.fit_eager(model)?;
    trainer.note_builds(&model.model()?, true)?;
    trainer.write_table(model)?;
    trainer.write_stems(model);
    if !glosses.is_empty() {
        exceptions::train(&glosses, &inventory, model)?;
    }
    Ok(())
}

struct PartTrainer<'a> {
    offers: Offers<'a>,
    gold: &'a [GoldWord],
    /// Those of the edges' features, then those of a modifier's own, then a head's.
    weights: Vec<f32>,
}

impl PartTrainer<'_> {
    /// The features of a row in a role, by the numbers of their weights.
    fn features(
        &self,
        number: usize,
        role: PartRole,
        shapes: &Shapes,
    ) -> impl Iterator<Item = (usize, f32)> {
        let values = part_features::of(&self.offers, number, role, shapes);
        (EDGE_WEIGHTS + role as usize * part_features::COUNT..).zip(values)
    }

    fn score(&self, number: usize, role: PartRole, shapes: &Shapes) -> f32 {
        self.features(number, role, shapes).map(|(id, value)| self.weights[id] * value).sum()
    }

    /// Fits the weights, and writes them with the tables that they score. Returns the number of
    /// gold words that taught something.
    fn fit(&mut self, model: &mut ModelBuilder) -> Result<usize> {
        self.write_shapes(model);
        let (rows, shapes) = (&self.offers.inventory.rows, Shapes::of(&model.model()?)?);
        // Features that depend on a part's score see that of the round before.
        let entries = self.offers.entries(false, |number, role| self.score(number, role, &shapes));
        let numbered = entries.map(|(number, entry)| {
            (rows[number].text.as_str(), PartEntry(entry.0 | (number as u64) << PartEntry::BITS))
        });
        PartTable::write(numbered, model);
        let describe = |entry: PartEntry, role, edge: &mut TrainingEdge| {
            let number = (entry.0 >> PartEntry::BITS) as usize;
            edge.features.extend(self.features(number, role, &shapes));
        };
        let examples = examples::of(self.gold, &model.model()?, CutPolicy::Transparent, &describe)?;
        self.weights = fit::weights(&examples, WEIGHTS);
        write_weights(&self.weights, CutPolicy::Transparent, model);
        self.write_table(model)?;
        self.write_stems(model);
        Ok(examples.len())
    }

    /// Fits the weights of `--split-lexicalised`, under which the parts keep their scores.
    fn fit_eager(&self, model: &mut ModelBuilder) -> Result<()> {
        let describe = |entry: PartEntry, role, edge: &mut TrainingEdge| {
            edge.fixed = entry.score(role).unwrap_or(0.0);
        };
        let examples = examples::of(self.gold, &model.model()?, CutPolicy::Eager, &describe)?;
        write_weights(&fit::weights(&examples, EDGE_WEIGHTS), CutPolicy::Eager, model);
        Ok(())
    }

    /// Splits the vocabulary with `model`, and learns from the result.
    fn observe(&mut self, model: &Model) -> Result<()> {
        let (inventory, mut splitter) = (self.offers.inventory, Combined::new(model, false)?);
        let mut splits = Vec::new();
        for word in &inventory.vocabulary {
            let cuts = splitter.cuts(word, false);
            if !cuts.is_empty() {
                splits.push((word.as_str(), cuts.to_vec()));
            }
        }
        productivity::update(&mut self.offers.by_form, inventory, &splits);
        self.offers.by_lemma = productivity::pool_heads(&self.offers.by_form, inventory);
        self.note_builds(model, false)
    }

    /// Notes how the lemma of each possible part is cut. Only the `last` time are there weights
    /// for `--split-lexicalised`, which tell what has a boundary although it stays whole.
    fn note_builds(&mut self, model: &Model, is_last: bool) -> Result<()> {
        let (mut usual, mut eager) = (Combined::new(model, false)?, Combined::new(model, true)?);
        let inventory = self.offers.inventory;
        let ends_in_suffix = |lemma: &str| {
            let rests =
                lemma.char_indices().skip(3).filter_map(|(at, _)| inventory.number(&lemma[at..]));
            rests.map(|rest| &inventory.rows[rest]).any(|it| it.is_doubtful && it.text.len() > 2)
        };
        let mut known = Map::<&str, Build>::default();
        for (number, row) in inventory.rows.iter().enumerate() {
            for role in PartRole::BOTH {
                let place = role as usize;
                if row.boundaries[place].is_some() {
                    continue;
                }
                self.offers.builds[number][place] = Build::Simple;
                if !self.offers.offers(number, role) {
                    continue;
                }
                let (lemma, origin) = (row.lemma(place), row.origins[place].as_ref());
                let is_common = origin.is_some_and(|it| it.class != Class::Name);
                self.offers.builds[number][place] = *known.entry(lemma).or_insert_with(|| {
                    if !usual.cuts(lemma, false).is_empty() {
                        Build::Compound
                    } else if is_last
                        && is_common
                        && (ends_in_suffix(lemma) || !eager.cuts(lemma, false).is_empty())
                    {
                        Build::Lexicalised
                    } else {
                        Build::Simple
                    }
                });
            }
        }
        Ok(())
    }

    fn write_table(&self, model: &mut ModelBuilder) -> Result<()> {
        let (rows, shapes) = (&self.offers.inventory.rows, Shapes::of(&model.model()?)?);
        let entries = self.offers.entries(true, |number, role| self.score(number, role, &shapes));
        PartTable::write(entries.map(|(number, entry)| (rows[number].text.as_str(), entry)), model);
        Ok(())
    }

    fn write_shapes(&self, model: &mut ModelBuilder) {
        let Offers { inventory, by_form, builds, .. } = &self.offers;
        let rows = || inventory.rows.iter().enumerate();
        let parts = rows().flat_map(|(number, row)| {
            let sides = PartRole::BOTH.into_iter().zip([CutSide::Ending, CutSide::Beginning]);
            let seen = move |role: PartRole| {
                by_form[number][role as usize].partners > 0
                    && builds[number][role as usize] != Build::Compound
                    && self.offers.offers(number, role)
            };
            sides.filter(move |&(role, _)| seen(role)).map(|(_, side)| (row.text.as_str(), side))
        });
        let simple = rows()
            .filter(|&(number, row)| row.count >= 50 && builds[number][HEAD] != Build::Compound);
        shapes::write(parts, simple.map(|(_, row)| row.text.as_str()), model);
    }

    fn write_stems(&self, model: &mut ModelBuilder) {
        let rows = self.offers.inventory.rows.iter().enumerate();
        let modifiers = rows.filter(|&(number, _)| self.offers.offers(number, PartRole::Modifier));
        let stems = modifiers.filter_map(|(number, row)| {
            let origin = row.origins[MODIFIER].as_ref()?;
            let compounds = u64::from(self.offers.by_form[number][MODIFIER].partners);
            Some((
                row.text.as_str(),
                Stem { word: origin.lemma.clone(), class: origin.class, compounds },
            ))
        });
        Stems::write(&stems.collect::<Vec<_>>(), model);
    }
}

fn write_weights(weights: &[f32], policy: CutPolicy, model: &mut ModelBuilder) {
    let named = EdgeFeature::NAMES.iter().copied().zip(weights.iter().copied());
    parts::write_weights(named, policy, model);
}
