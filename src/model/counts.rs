//! How often each folded word occurs.

use bytes::Bytes;

use super::{Model, ModelBuilder};
use crate::error::Result;

const SECTION: &str = "counts";

#[derive(Clone)]
pub(crate) struct Counts(fst::Map<Bytes>);

impl Counts {
    pub(crate) fn of(model: &Model) -> Result<Counts> {
        model.map(SECTION).map(Counts)
    }

    /// `counts` are folded words, sorted and distinct.
    pub(crate) fn write<'a>(
        counts: impl IntoIterator<Item = (&'a str, u64)>,
        model: &mut ModelBuilder,
    ) {
        model.set_map(SECTION, counts);
    }

    /// 0 for an unknown word.
    pub(crate) fn get(&self, folded: &str) -> u64 {
        self.0.get(folded).unwrap_or(0)
    }

    pub(crate) fn table(&self) -> &fst::Map<Bytes> {
        &self.0
    }
}
