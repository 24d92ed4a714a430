//! What a user can choose about merging.

use std::path::PathBuf;

use bstr::ByteSlice;

use crate::error::{Error, Result};
use crate::markup::{Markup, factored, marked};
use crate::text::fields::{Extra, Format};
use crate::text::hypothesis::Layout;

/// How to decide where words without a marker are merged.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum MergeMethod {
    /// A sequence model, which also makes compounds that it has never seen
    #[default]
    Crf,
    /// Only compounds that the model knows, if their parts of speech fit
    List,
}

/// The settings of a [`Merger`](crate::Merger). The default is that of `fuge merge`.
#[derive(Clone, Debug, Default)]
pub struct MergeOptions {
    pub(crate) markup: Markup,
    pub(crate) marker: Option<String>,
    pub(crate) cautious: bool,
    pub(crate) keep_factors: bool,
    pub(crate) layout: Layout,
    pub(crate) method: Option<MergeMethod>,
    pub(crate) analyser: Option<PathBuf>,
    pub(crate) keep_lemmas: bool,
}

impl MergeOptions {
    /// Names the markup that the text was split with.
    pub fn markup(mut self, markup: Markup) -> MergeOptions {
        self.markup = markup;
        self
    }

    /// Chooses how joints are found, in a markup that does not show them.
    pub fn method(mut self, method: MergeMethod) -> MergeOptions {
        self.method = Some(method);
        self
    }

    /// Replaces the marker that ends a modifier.
    pub fn marker(mut self, marker: &str) -> MergeOptions {
        self.marker = Some(marker.to_owned());
        self
    }

    /// Says what a line holds besides its words.
    pub fn format(mut self, format: Format) -> MergeOptions {
        self.layout.format = format;
        self
    }

    pub(super) fn check(&self) -> Result<()> {
        let delimiter = self.layout.delimiter();
        let extras = self.layout.extras.as_deref().unwrap_or_default();
        let marker = self.marker.as_deref().or(match self.markup {
            Markup::Marked => Some(marked::DEFAULT_MARKER),
            Markup::Factored => Some(factored::DEFAULT_MARKER),
            _ => None,
        });
        let reason = if delimiter.is_empty() || delimiter.iter().any(u8::is_ascii_whitespace) {
            "--factor-delimiter must not be empty or hold white space"
        } else if marker.is_some_and(|marker| marker.as_bytes().contains_str(delimiter)) {
            "--marker must not hold the factor delimiter, which would cut it in two"
        } else if self.keep_factors && self.markup != Markup::Factored {
            "--keep-factors needs --markup factored; the other markups keep them anyway"
        } else if self.cautious && self.markup != Markup::Marked {
            "--cautious needs --markup marked; the other markups judge each joint anyway"
        } else if !extras.is_empty() && self.layout.format == Format::Text {
            "--extras describes decoder output; add --format 1best or nbest"
        } else if extras.len() > 1 && extras.contains(&Extra::None) {
            "--extras none cannot go with other extras"
        } else if self.markup.shows_joints() && (self.method.is_some() || self.analyser.is_some()) {
            "--method and --analyser do not apply: this markup shows where and how parts join"
        } else if !self.markup.shows_joints() && self.marker.is_some() {
            "--marker does not apply: this markup has no marker"
        } else if self.keep_lemmas && self.markup != Markup::Underspecified {
            "--no-inflection does not apply: only --markup underspecified is inflected"
        } else {
            return Ok(());
        };
        Err(Error::usage(reason))
    }
}
