//! How often each folded word occurs, and whether mostly with a capital.

use super::{Model, ModelBuilder};
use crate::error::Result;
use crate::model::table::Table;

const SECTION: &str = "counts";
/// Empty or absent if the counts came from lower-cased text.
const CAPITALISED: &str = "counts.capitalised";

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
