//! Content words, the only parts that Koehn and Knight (section 6) allow.

use std::collections::BTreeSet;

use crate::error::{Error, Result};
use crate::model::Model;
use crate::model::lexicon::{Class, Kind, Lexicon, Reading};

#[derive(Clone)]
pub(crate) struct ContentWords {
    lexicon: Lexicon,
    /// Words that can be function words, but mostly are not.
    mostly: BTreeSet<String>,
}

impl ContentWords {
    pub(crate) fn new(model: &Model) -> Result<ContentWords> {
        let mostly = model.rules().list("content-words.mostly").map(str::to_owned).collect();
        Ok(ContentWords { lexicon: needed_lexicon(model)?, mostly })
    }

    /// Whether a folded word is most often a noun, name, adjective, adverb, verb or the negation.
    /// The closed classes are listed in full, so an unlisted word is one.
    pub(crate) fn contains(&self, word: &str) -> bool {
        let readings = self.lexicon.readings(word);
        // `Preis` is a particle in `preisgeben`, and seldom.
        let mut others = readings.clone().filter(|it| it.kind != Some(Kind::Separable)).peekable();
        let only_particle = others.peek().is_none() && readings.count() > 0;
        (!only_particle && others.all(is_content)) || self.mostly.contains(word)
    }
}

fn is_content(reading: Reading<'_>) -> bool {
    use Class::{Adjective, Adverb, Name, Noun, Verb};
    match reading.kind {
        Some(Kind::Negation) => true,
        Some(Kind::Pronominal | Kind::Interrogative) => false,
        _ => matches!(reading.class, Noun | Name | Adjective | Adverb | Verb),
    }
}

/// The model's lexicon, for options that would do nothing without one.
pub(super) fn needed_lexicon(model: &Model) -> Result<Lexicon> {
    Some(Lexicon::of(model)?).filter(|lexicon| !lexicon.is_empty()).ok_or_else(|| {
        Error::model(
            "these options need word classes, and the model has no lexicon; \
             use --method frequency, or train with --lexicon",
        )
    })
}
