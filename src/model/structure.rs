//! The weights that rank the cuts of a compound, by the names of their features.

use super::{Model, ModelBuilder};
use crate::error::Result;
use crate::model::table::Table;

const SECTION: &str = "structure";
/// A weight is stored as a whole number of these steps, counted from `-LIMIT`.
const STEP: f32 = 1.0 / 32.0;
const LIMIT: f32 = 64.0;

#[derive(Clone)]
pub(crate) struct StructureWeights(Table);

impl StructureWeights {
    pub(crate) fn if_present(model: &Model) -> Result<Option<StructureWeights>> {
        model.has(SECTION).then(|| model.map(SECTION).map(StructureWeights)).transpose()
    }

    /// `weights` are sorted by name. Those that round to 0 are left out.
    pub(crate) fn write<'a>(
        weights: impl IntoIterator<Item = (&'a str, f32)>,
        model: &mut ModelBuilder,
    ) {
        let code = |weight: f32| ((weight.clamp(-LIMIT, LIMIT) + LIMIT) / STEP).round() as u64;
        let codes = weights.into_iter().map(|(name, weight)| (name, code(weight)));
        model.set_map(SECTION, codes.filter(|&(_, it)| it != code(0.0)));
    }

    /// The weight of the feature whose name is the pieces of `name`, joined; 0 if it has none.
    pub(crate) fn get(&self, name: &[&str]) -> f32 {
        let walk = name.iter().try_fold(self.0.walk(), |walk, it| walk.follow(it.as_bytes()));
        walk.and_then(|walk| walk.value()).map_or(0.0, |code| code as f32 * STEP - LIMIT)
    }
}
