//! Parts to text and back. Each markup has its writing and reading side by side.

pub(crate) mod factored;
pub(crate) mod json;
pub(crate) mod marked;
pub(crate) mod parts;
pub(crate) mod plain;
pub(crate) mod plf;
pub(crate) mod recognise;
pub(crate) mod underspecified;
pub(crate) mod word_parts;

use crate::names::named_enum;

named_enum! {
    /// How parts are written.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Markup: "markup" {
        /// `zum Aktions@@ plan`; merging restores the text byte for byte
        #[default]
        Marked = "marked",
        /// `zum Aktion Plan`: modifiers as dictionary forms, and no marker
        Plain = "plain",
        /// Lemmas with their inherent features; merging inflects them again
        Underspecified = "underspecified",
        /// `zum|APPRART Aktions#|NN-PART plan|NN`; merging joins parts whose tags match
        Factored = "factored",
        /// A weighted Moses lattice of the good splits
        Plf = "plf",
        /// One object a line: parts with byte offsets, lemmas and linking elements
        Json = "json",
    }
}

impl Markup {
    /// Whether its text says where words are merged, so that no model need decide.
    pub(crate) fn shows_joints(self) -> bool {
        !matches!(self, Markup::Plain | Markup::Underspecified)
    }
}
