//! Makes words that were added to the lexicon parts of `combined`, without learning it again.
//!
//! A part's own score comes from the whole vocabulary, by weights that a model does not keep. So
//! an added word gets the median score of the parts that are there.

use std::collections::BTreeMap;

use crate::error::Result;
use crate::markup::parts::Parts;
use crate::model::ModelBuilder;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::parts::{PartEntry, PartFlag, PartRole, PartTable};
use crate::split::{SplitOptions, TokenSplitter};

/// Shorter words turn up inside others by chance.
const SHORTEST: usize = 4;
/// An entry with one of these was denied its roles on purpose.
const SETTLED: [PartFlag; 4] =
    [PartFlag::Prefix, PartFlag::Doubtful, PartFlag::Compound, PartFlag::Lexicalised];

/// `forms` are folded, and in the model's lexicon. A compound among them does not become a part.
pub(crate) fn train(forms: &[String], builder: &mut ModelBuilder) -> Result<()> {
    let model = builder.model()?;
    if !PartTable::is_in(&model) {
        return Ok(());
    }
    let mut table = PartTable::entries(&model)?;
    let medians = PartRole::BOTH.map(|role| median(&table, role));
    let (lexicon, counts) = (Lexicon::of(&model)?, Counts::of(&model)?);
    let mut splitter = TokenSplitter::new(&model, &SplitOptions::default())?;
    for form in forms.iter().filter(|form| form.chars().count() >= SHORTEST) {
        let mut parts = Vec::new();
        splitter.parts(form.as_bytes(), &mut parts);
        let old = table.get(form).copied().unwrap_or(PartEntry::with_count(counts.get(form)));
        if Parts(&parts).cuts().next().is_some() || SETTLED.iter().any(|&flag| old.is(flag)) {
            continue;
        }
        let mut entry = old;
        for (role, median) in PartRole::BOTH.into_iter().zip(medians) {
            let fits = lexicon.readings(form).any(|it| match it.class {
                Class::Noun => true,
                Class::Adjective => role == PartRole::Head || it.is_lemma(),
                Class::Name => role == PartRole::Modifier && it.is_lemma(),
                _ => false,
            });
            if let Some(score) = median.filter(|_| fits && old.score(role).is_none()) {
                entry = entry.with_score(role, score);
            }
        }
        if entry != old {
            table.insert(form.clone(), entry);
        }
    }
    PartTable::write(table.iter().map(|(text, &entry)| (text.as_str(), entry)), builder);
    Ok(())
}

fn median(table: &BTreeMap<String, PartEntry>, role: PartRole) -> Option<f32> {
    let mut scores: Vec<f32> = table.values().filter_map(|entry| entry.score(role)).collect();
    scores.sort_unstable_by(f32::total_cmp);
    scores.get(scores.len() / 2).copied()
}
