//! Writing a model.

use bytes::Bytes;

use super::file::{self, Sections};
use super::rules::{self, Rules};
use super::table::Table;
use super::{Model, indexes};
use crate::error::Result;

/// A model in the making: training replaces its sections one stage at a time.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct ModelBuilder(Sections);

impl ModelBuilder {
    pub(crate) fn copy_of(model: &Model) -> ModelBuilder {
        let mut sections = model.0.sections.clone();
        indexes::update(&mut sections);
        ModelBuilder(sections)
    }

    pub(crate) fn set(&mut self, section: &str, bytes: impl Into<Bytes>) {
        self.0.insert(section.to_owned(), bytes.into());
    }

    /// `entries` must be sorted by key, and distinct.
    pub(crate) fn set_map<K: AsRef<[u8]>>(
        &mut self,
        section: &str,
        entries: impl IntoIterator<Item = (K, u64)>,
    ) {
        self.set(section, Table::build(entries));
        indexes::update(&mut self.0);
    }

    pub(crate) fn remove(&mut self, section: &str) {
        self.0.remove(section);
    }

    pub(crate) fn remove_indexes(&mut self) {
        indexes::remove(&mut self.0);
    }

    /// Has the sections of `other` whose names begin with `prefix`, in place of its own.
    pub(crate) fn take_sections(&mut self, prefix: &str, other: &ModelBuilder) {
        self.0.retain(|name, _| !name.starts_with(prefix));
        self.0.extend(other.0.clone().into_iter().filter(|(name, _)| name.starts_with(prefix)));
    }

    pub(crate) fn set_rules(&mut self, rules: &Rules) {
        self.set(rules::SECTION, rules.to_string());
    }

    /// The model as it stands, for the next stage to use.
    pub(crate) fn model(&self) -> Result<Model> {
        Model::new("the new model", self.0.clone())
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        file::write(&self.0)
    }
}
