//! What a user can choose about splitting.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::method::{Parameters, SplitMethod};
use crate::markup::Markup;
use crate::text::fold::fold;

/// The settings of a [`Splitter`](crate::Splitter). The default is that of `fuge split`.
#[derive(Clone, Debug, Default)]
pub struct SplitOptions {
    pub(crate) method: SplitMethod,
    pub(crate) parameters: Parameters,
    pub(crate) analyser: Option<PathBuf>,
    pub(crate) markup: Markup,
    pub(crate) marker: Option<String>,
    pub(crate) unsplit: bool,
    pub(crate) split_contractions: bool,
    pub(crate) drop_hyphens: bool,
    pub(super) protected: BTreeSet<String>,
}

impl SplitOptions {
    /// Chooses how cuts are decided.
    pub fn method(mut self, method: SplitMethod) -> SplitOptions {
        self.method = method;
        self
    }

    /// Chooses how parts are written.
    pub fn markup(mut self, markup: Markup) -> SplitOptions {
        self.markup = markup;
        self
    }

    /// Replaces the marker that ends a modifier.
    pub fn marker(mut self, marker: &str) -> SplitOptions {
        self.marker = Some(marker.to_owned());
        self
    }

    /// Splits only the words that are tagged as nouns.
    pub fn nouns_only(mut self, yes: bool) -> SplitOptions {
        self.parameters.grammar.nouns_only = yes;
        self
    }

    /// Whether the method or the markup looks at parts of speech.
    pub(super) fn need_tags(&self) -> bool {
        self.parameters.grammar.need_tags(self.method)
            || matches!(self.markup, Markup::Underspecified | Markup::Factored)
    }

    /// Keeps `word` whole in any letter case, inside longer words too.
    pub fn protect(mut self, word: impl AsRef<[u8]>) -> SplitOptions {
        self.protected.extend(Some(fold(word)).filter(|word| !word.is_empty()));
        self
    }
}
