//! What tags and forms say about the features of each phrase, before anything is predicted.

use super::agreement::{column, of_determiner};
use super::analyse::LemmaSentence;
use super::phrases::{Phrase, phrases};
use super::roles::{PhraseRole, assign_roles};
use super::tables::InflectionTables;
use super::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::Cells;

/// An analysed sentence, grouped as its underspecified text would be.
pub(super) struct PhrasedSentence {
    pub(super) words: Vec<LemmaWord>,
    /// For each word, whether it had an ending.
    pub(super) declined: Vec<bool>,
    pub(super) phrases: Vec<Phrase>,
    /// For each phrase, the cells that the markup leaves it, and those that its forms leave.
    pub(super) given: Vec<Cells>,
    pub(super) shown: Vec<Cells>,
}

impl PhrasedSentence {
    pub(super) fn new(sentence: LemmaSentence, tables: &InflectionTables) -> PhrasedSentence {
        let LemmaSentence { mut words, cells: forms, .. } = sentence;
        assign_roles(&mut words, tables);
        let declined: Vec<bool> = forms.iter().map(|cells| !cells.is_empty()).collect();
        let phrases = phrases(&words, &declined, tables);
        let given: Vec<Cells> = phrases.iter().map(|phrase| given(&words, phrase)).collect();
        let shown = phrases.iter().zip(&given).map(|(phrase, &given)| {
            let determiner = phrase.determiner(&words);
            let own =
                |at| if Some(at) == determiner { of_determiner(forms[at]) } else { forms[at] };
            let inflected = phrase.members.iter().chain(&phrase.head).filter(|&&at| declined[at]);
            inflected.fold(given, |shown, &at| narrowed(shown, own(at)))
        });
        PhrasedSentence { shown: shown.collect(), words, declined, phrases, given }
    }
}

/// The cells that a word's tag or full form leaves possible.
pub(super) fn known(word: &LemmaWord) -> Cells {
    match (word.tag, word.role) {
        (Some(LemmaTag::Noun(gender, number) | LemmaTag::Name(gender, number)), _) => {
            column(gender, number)
        }
        (Some(LemmaTag::Preposition(case)), _) => Cells::case(case),
        (_, PhraseRole::Pronoun(cells) | PhraseRole::Indefinite(cells)) => {
            cells.in_either_declension()
        }
        _ => Cells::ALL,
    }
}

/// What the markup says about a phrase. The preposition yields to a pronoun that contradicts it.
pub(super) fn given(words: &[LemmaWord], phrase: &Phrase) -> Cells {
    let sources = phrase.head.iter().chain(&phrase.preposition);
    sources.fold(Cells::ALL, |cells, &at| narrowed(cells, known(&words[at])))
}

pub(super) fn narrowed(cells: Cells, by: Cells) -> Cells {
    if cells.meets(by) { cells & by } else { cells }
}
