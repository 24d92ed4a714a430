//! How often each folded word occurs, and whether mostly with a capital.

use super::{Model, ModelBuilder};
use crate::error::Result;
use crate::model::table::Table;

const SECTION: &str = "counts";
/// Empty or absent if the counts came from lower-cased text.
const CAPITALISED: &str = "counts.capitalised";
/// Before these names, it marks the counts that merging was learnt with, where others have since
/// replaced them. A model need not have them.
const OF_MERGING: &str = "merge.";

#[derive(Clone)]
pub(crate) struct Counts {
    counts: Table,
    capitalised: Option<Table>,
}

impl Counts {
    pub(crate) fn of(model: &Model) -> Result<Counts> {
        let capitalised = model.has(CAPITALISED).then(|| model.map(CAPITALISED)).transpose()?;
        let capitalised = capitalised.filter(|words| !words.is_empty());
        Ok(Counts { counts: model.map(SECTION)?, capitalised })
    }

    /// `counts` are folded words, sorted and distinct.
    pub(crate) fn write<'a>(
        counts: impl IntoIterator<Item = (&'a str, u64)>,
        model: &mut ModelBuilder,
    ) {
        model.set_map(SECTION, counts);
        Counts::write_capitalised([], model);
    }

    /// `words` are those of the counts that mostly had a capital, sorted.
    pub(crate) fn write_capitalised<'a>(
        words: impl IntoIterator<Item = &'a str>,
        model: &mut ModelBuilder,
    ) {
        model.set_map(CAPITALISED, words.into_iter().map(|word| (word, 0)));
    }

    /// Has merging go on reading the counts that it reads in `base`.
    pub(crate) fn keep_for_merging(base: &Model, model: &mut ModelBuilder) -> Result<()> {
        let seen = Counts::seen_by_merging(base)?;
        Counts::share_with_merging(model);
        for (name, bytes) in seen.0.sections.iter().filter(|(name, _)| name.starts_with(SECTION)) {
            model.set(&format!("{OF_MERGING}{name}"), bytes.clone());
        }
        Ok(())
    }

    /// Has merging read the model's own counts.
    pub(crate) fn share_with_merging(model: &mut ModelBuilder) {
        model.take_sections(&format!("{OF_MERGING}{SECTION}"), &ModelBuilder::default());
    }

    /// The model with the counts that are kept for merging, if there are any, in place of its own.
    pub(crate) fn seen_by_merging(model: &Model) -> Result<Model> {
        let kept = format!("{OF_MERGING}{SECTION}");
        if !model.has(&kept) {
            return Ok(model.clone());
        }
        let mut sections = model.0.sections.clone();
        sections.retain(|name, _| !name.starts_with(SECTION));
        for (name, bytes) in model.0.sections.iter().filter(|(name, _)| name.starts_with(&kept)) {
            sections.insert(name[OF_MERGING.len()..].to_owned(), bytes.clone());
        }
        Model::new(&model.0.name, sections)
    }

    /// 0 for an unknown word.
    pub(crate) fn get(&self, folded: &str) -> u64 {
        self.counts.get(folded).unwrap_or(0)
    }

    /// `None` if the counts do not tell.
    pub(crate) fn is_capitalised(&self, folded: &str) -> Option<bool> {
        let capitalised = self.capitalised.as_ref().filter(|_| self.get(folded) > 0)?;
        Some(capitalised.contains_key(folded))
    }

    pub(crate) fn table(&self) -> &Table {
        &self.counts
    }
}
