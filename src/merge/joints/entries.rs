//! The joints that the user's entries decide, whatever the method would.

use std::sync::Arc;

use super::word::{Joints, SplitWord};
use crate::corrections::{EntrySpeller, IndexedEntry};
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon};
use crate::spelling::Spelling;
use crate::text::case::Case;
use crate::text::fold::{Folded, fold};

#[derive(Clone)]
pub(super) struct EntryJoints {
    speller: Arc<EntrySpeller>,
    lexicon: Lexicon,
    nouns_have_capitals: bool,
    folded: Folded,
    /// The joints of the last sentence, each with the name of its entry.
    forced: Vec<(usize, String)>,
}

impl EntryJoints {
    pub(super) fn new(model: &Model, speller: Arc<EntrySpeller>) -> Result<EntryJoints> {
        Ok(EntryJoints {
            speller,
            lexicon: Lexicon::of(model)?,
            nouns_have_capitals: Spelling::of(model.rules()).nouns_have_capitals(),
            folded: Folded::default(),
            forced: Vec::new(),
        })
    }

    /// Joins the words that are an entry's parts.
    pub(super) fn force(&mut self, words: &[SplitWord<'_>], joints: &mut Joints) {
        self.forced.clear();
        for at in 0..words.len().saturating_sub(1) {
            let rest = words[at + 1..].iter().take_while(|it| !it.after_tag);
            let surfaces = std::iter::once(&words[at]).chain(rest).map(|it| it.surface);
            if let Some((entry, count)) = self.speller.entry_at(surfaces, &mut self.folded)
                && !self.may_be_phrase(entry, &words[at..at + count])
            {
                joints.joined[at..at + count - 1].fill(true);
                self.forced.extend((at..at + count - 1).map(|at| (at, entry.name.clone())));
                joints.suspended.retain(|it| !(at..at + count).contains(&it.at));
            }
        }
    }

    /// The name of the entry that has joined the word at `at` to the next.
    pub(super) fn reason(&self, at: usize) -> Option<&str> {
        self.forced.iter().find(|it| it.0 == at).map(|it| it.1.as_str())
    }

    /// Whether the same words are as likely to be meant apart: `vor Ort`, `im Haus arbeiten`, and
    /// the lemmas of `große Stadt`. The method then decides.
    fn may_be_phrase(&self, entry: &IndexedEntry, words: &[SplitWord<'_>]) -> bool {
        let [first, .., head] = words else { return true };
        let is_lower = |word: &SplitWord<'_>| Case::of(word.surface) == Case::Lower;
        let is_noun = self.nouns_have_capitals && entry.written.starts_with(char::is_uppercase);
        let is_function_word = || {
            use Class::{Adverb, Article, Conjunction, Numeral, Particle, Preposition, Pronoun};
            let classes =
                self.lexicon.readings(&fold(first.surface)).map(|it| it.class).collect::<Vec<_>>();
            let is_closed = |it: &Class| {
                matches!(
                    it,
                    Adverb | Article | Conjunction | Numeral | Particle | Preposition | Pronoun
                )
            };
            classes.iter().any(is_closed) && (is_lower(first) || !classes.contains(&Class::Noun))
        };
        let is_free = match first.tag {
            Some(LemmaTag::Adjective(_) | LemmaTag::Attribute) => is_noun,
            Some(LemmaTag::Verb(verb)) => verb.is_finite(),
            _ => is_function_word(),
        };
        is_free || (is_noun && is_lower(head) && !is_lower(first))
    }
}
