//! Analysis and generation of compounds, by the model's lexicon or by an SFST transducer.
//!
//! Both back ends work on folded words, so letter case, ß and the encoding are dealt with once,
//! by their callers. [`Joiner`] does that for generation, and chooses among the forms.
//!
//! The rest of the crate shares three smaller tools from here: [`ModifierForms`] for what a lemma
//! looks like before a head, [`heads`] for what a compound has from its head, and [`Contractions`].

mod builtin;
mod contractions;
#[cfg(test)]
pub(crate) mod fixtures;
pub(crate) mod heads;
mod join;
mod lexemes;
mod modifiers;
mod nouns;
mod sfst;

use std::path::Path;
use std::sync::Arc;

pub(crate) use self::builtin::Builtin;
pub(crate) use self::contractions::Contractions;
pub(crate) use self::join::Joiner;
pub(crate) use self::modifiers::ModifierForms;
pub(crate) use self::nouns::{NounParadigm, NounSetting};
pub(crate) use self::sfst::Sfst;
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, VerbForm};
use crate::names::named_enum;
use crate::tagger::Tag;

named_enum! {
    /// What a whole word is, which its head decides.
    #[derive(PartialOrd, Ord)]
    #[non_exhaustive]
    pub enum Category: "word class" {
        /// A common noun
        Noun = "noun",
        /// A proper name
        Name = "name",
        /// An adjective, inflected or not
        Adjective = "adjective",
        /// A verb's past participle
        Participle = "participle",
        /// Any other form of a verb
        Verb = "verb",
        /// All other words
        Other = "other",
    }
}

impl Category {
    pub(crate) fn of(class: Class, verb: Option<VerbForm>) -> Category {
        match class {
            Class::Noun => Category::Noun,
            Class::Name => Category::Name,
            Class::Adjective => Category::Adjective,
            Class::Verb if verb == Some(VerbForm::Participle) => Category::Participle,
            Class::Verb => Category::Verb,
            _ => Category::Other,
        }
    }

    pub(crate) fn of_tag(tag: Tag) -> Category {
        match tag.name().as_bytes() {
            b"NN" => Category::Noun,
            b"NE" => Category::Name,
            b"ADJA" | b"ADJD" => Category::Adjective,
            [b'V', _, b'P', b'P'] => Category::Participle,
            [b'V', ..] => Category::Verb,
            _ => Category::Other,
        }
    }

    pub(crate) fn has_capital(self) -> bool {
        matches!(self, Category::Noun | Category::Name)
    }

    fn class(self) -> Option<Class> {
        match self {
            Category::Noun => Some(Class::Noun),
            Category::Name => Some(Class::Name),
            Category::Adjective => Some(Class::Adjective),
            Category::Participle | Category::Verb => Some(Class::Verb),
            Category::Other => None,
        }
    }
}

/// A free morpheme with its affixes and linking element. It ends where the next one starts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct AnalysedPart {
    /// An offset in the folded word.
    pub(crate) start: usize,
    /// Folded.
    pub(crate) lemma: String,
    /// `None` if the back end does not say. A particle is a part only in forms that a sentence
    /// can take it from: never in a participle, an infinitive with `zu` inside, or a derived word.
    pub(crate) class: Option<Class>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Analysis {
    /// One at least; the last is the head.
    pub(crate) parts: Vec<AnalysedPart>,
    pub(crate) category: Category,
}

pub(crate) trait Morphology: Send + Sync {
    /// The analyses of a folded word in any letter case, apart from those that differ only in
    /// inflection.
    fn analyse(&self, word: &str) -> Vec<Analysis>;

    /// The forms that a dictionary form can take before an inflected head, the most frequent
    /// first; none if the two make no compound. All are folded.
    fn generate(&self, modifier: &str, head: &str) -> Vec<String>;
}

/// The transducer in the file `analyser`, or else the model's own morphology.
pub(crate) fn open(model: &Model, analyser: Option<&Path>) -> Result<Arc<dyn Morphology>> {
    let builtin = Arc::new(Builtin::new(model)?);
    Ok(match analyser {
        Some(path) => Arc::new(Sfst::open(path, builtin)?),
        None => builtin,
    })
}
