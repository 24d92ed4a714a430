//! The languages that have a built-in model, and the language of a model.

use std::sync::OnceLock;

use bytes::Bytes;

use super::rules::DEFINITE_ARTICLE;
use super::{Model, file};
use crate::error::{Error, Result};
use crate::names::named_enum;

named_enum! {
    /// A language with a built-in model. Its name is its ISO 639-1 code.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Language: "built-in language" {
        /// German
        #[default]
        German = "de",
        /// Dutch
        Dutch = "nl",
        /// Finnish
        Finnish = "fi",
    }
}

/// The files of `models` with the indexes that build.rs adds, in the order of [`Language`].
/// Each is empty if its feature is off or the package lacks it.
static FILES: [&[u8]; 3] = [
    include_bytes!(concat!(env!("OUT_DIR"), "/de.fuge")),
    include_bytes!(concat!(env!("OUT_DIR"), "/nl.fuge")),
    include_bytes!(concat!(env!("OUT_DIR"), "/fi.fuge")),
];

impl Language {
    /// The error for a build without this language's model.
    fn missing(self) -> Error {
        let (name, feature, is_on) = match self {
            Language::German => ("German", "german", cfg!(feature = "german")),
            Language::Dutch => ("Dutch", "dutch", cfg!(feature = "dutch")),
            Language::Finnish => ("Finnish", "finnish", cfg!(feature = "finnish")),
        };
        let remedy = if is_on {
            "the packed crate has room for German alone; install from a clone of the repository \
             or with `cargo install --git`"
                .to_owned()
        } else {
            format!("build it with the feature `{feature}`")
        };
        Error::usage(format!(
            "this fuge has no {name} model: {remedy}, or give the repository's \
             models/{self}.fuge to --model"
        ))
    }
}

impl Model {
    /// The German model that is built into the crate.
    #[cfg(feature = "german")]
    pub fn embedded() -> Model {
        Model::built_in(Language::German).expect("every package holds the German model")
    }

    /// The built-in model of a language. Fails if its Cargo feature is off, or the crate came
    /// packed, which leaves room for German alone.
    pub fn built_in(language: Language) -> Result<Model> {
        static MODELS: [OnceLock<Model>; FILES.len()] = [const { OnceLock::new() }; FILES.len()];
        let bytes = FILES[language as usize];
        if bytes.is_empty() {
            return Err(language.missing());
        }
        // build.rs has checked the checksum, which saves every run from reading all of the pages.
        let read = || {
            file::read_unchecked(&Bytes::from_static(bytes))
                .and_then(|sections| Model::new("the embedded model", sections))
                .expect("a built-in model is well-formed")
        };
        Ok(MODELS[language as usize].get_or_init(read).clone())
    }

    /// The language of this model, if that is one with a built-in model.
    pub fn language(&self) -> Option<Language> {
        self.language_code()?.parse().ok()
    }

    /// What the rule `language` says, such as `sv`. The first release wrote no such rule, so a
    /// model with its German rules counts as `de`.
    pub fn language_code(&self) -> Option<&str> {
        let is_german = || self.rules().list(DEFINITE_ARTICLE).eq(["der"]);
        self.rules().list("language").next().or_else(|| is_german().then_some("de"))
    }

    /// Refuses `what` for a model that names another language than German.
    pub(crate) fn require_german(&self, what: &str) -> Result<()> {
        match self.language_code() {
            None | Some("de") => Ok(()),
            Some(code) => Err(Error::usage(format!(
                "{what}, which fuge has for German alone, and the model's language is `{code}`; \
                 the markups marked and plain and the method combined work in every language"
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::names::Named;

    #[test]
    fn each_built_in_model_passes_its_checksum_and_knows_its_language() {
        for (&(language, ..), bytes) in Language::NAMES.iter().zip(FILES) {
            match Model::built_in(language) {
                Ok(model) => {
                    assert!(file::read(&Bytes::from_static(bytes)).is_ok());
                    assert_eq!(model.language(), Some(language));
                }
                Err(error) => assert!(error.to_string().contains(&format!("{language}.fuge"))),
            }
        }
    }
}
