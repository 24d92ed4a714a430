//! What a user can choose about merging.

use std::path::PathBuf;

use bstr::ByteSlice;

use crate::corrections::Corrections;
use crate::error::{Error, Result};
use crate::hypothesis::Layout;
use crate::hypothesis::fields::{Extra, Format};
use crate::markup::{Markup, factored, marked};
use crate::names::named_enum;
use crate::text::columns::check_column;

named_enum! {
    /// How to decide where words without a marker are merged.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum MergeMethod: "merging method" {
        /// A learnt model, which also makes compounds that it has never seen
        #[default]
        Crf = "crf",
        /// Only compounds that the model knows, if their parts of speech fit
        List = "list",
    }
}

/// The settings of a [`Merger`](crate::Merger). The default is that of `fuge merge`, and each
/// setter is the flag of its name.
#[derive(Clone, Debug, Default)]
pub struct MergeOptions {
    pub(crate) markup: Markup,
    pub(crate) marker: Option<String>,
    pub(crate) column: Option<usize>,
    pub(crate) cautious: bool,
    pub(crate) agree: bool,
    pub(crate) keep_factors: bool,
    pub(crate) layout: Layout,
    pub(crate) method: Option<MergeMethod>,
    pub(crate) analyser: Option<PathBuf>,
    pub(crate) words: Corrections,
    pub(crate) keep_lemmas: bool,
    pub(crate) keep_parts: bool,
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

    /// Adds entries, whose parts are merged as they spell them. Later ones replace earlier ones.
    pub fn words(mut self, words: Corrections) -> MergeOptions {
        self.words.extend(words);
        self
    }

    /// Replaces the marker that ends a modifier.
    pub fn marker(mut self, marker: &str) -> MergeOptions {
        self.marker = Some(marker.to_owned());
        self
    }

    /// Merges only this field of each line, counted from 1 with tabs between, and copies the others.
    pub fn column(mut self, number: usize) -> MergeOptions {
        self.column = Some(number);
        self
    }

    /// Says what a line holds besides its words.
    pub fn format(mut self, format: Format) -> MergeOptions {
        self.layout.format = format;
        self
    }

    /// Says what else the decoder printed, if that cannot be guessed from each line's alignment.
    pub fn extras(mut self, extras: impl IntoIterator<Item = Extra>) -> MergeOptions {
        self.layout.extras = Some(extras.into_iter().collect());
        self
    }

    /// Replaces the `|` that precedes each factor of a word.
    pub fn factor_delimiter(mut self, delimiter: &str) -> MergeOptions {
        self.layout.factor_delimiter = Some(delimiter.to_owned());
        self
    }

    /// Names a SMOR, Zmorge or DWDSmor transducer (SFST) that generates the compounds.
    pub fn analyser(mut self, path: impl Into<PathBuf>) -> MergeOptions {
        self.analyser = Some(path.into());
        self
    }

    /// With [`Markup::Underspecified`], merges compounds but keeps lemmas and tags.
    pub fn no_inflection(mut self, yes: bool) -> MergeOptions {
        self.keep_lemmas = yes;
        self
    }

    /// With [`Markup::Underspecified`], inflects but merges nothing.
    pub fn no_merging(mut self, yes: bool) -> MergeOptions {
        self.keep_parts = yes;
        self
    }

    /// With [`Markup::Factored`], leaves each word the factors of its head.
    pub fn keep_factors(mut self, yes: bool) -> MergeOptions {
        self.keep_factors = yes;
        self
    }

    /// With [`Markup::Marked`], writes a modifier that has no head as a free word.
    pub fn cautious(mut self, yes: bool) -> MergeOptions {
        self.cautious = yes;
        self
    }

    /// With [`Markup::Plain`], makes articles and adjectives agree with each new compound.
    pub fn agree(mut self, yes: bool) -> MergeOptions {
        self.agree = yes;
        self
    }

    pub(super) fn check(&self) -> Result<()> {
        check_column(self.column)?;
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
        } else if self.agree && self.markup != Markup::Plain {
            "--agree needs --markup plain"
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
        } else if self.keep_parts && self.markup != Markup::Underspecified {
            "--no-merging would leave nothing to do; add --markup underspecified"
        } else if self.keep_parts && (self.method.is_some() || self.analyser.is_some()) {
            "--method and --analyser do not apply: with --no-merging no compound is made"
        } else {
            return Ok(());
        };
        Err(Error::usage(reason))
    }
}
