//! Clauses, as far as punctuation and finite verbs show them. A phrase's case depends on its
//! clause's verb and on what else could be the subject.

use std::ops::Range;

use super::phrases::Phrase;
use super::tables::InflectionTables;
use super::word::{LemmaWord, PhraseRole};
use crate::model::lexicon::Class;

pub(super) struct Clause {
    pub(super) words: Range<usize>,
    pub(super) finite: Option<usize>,
    pub(super) is_plural: bool,
    /// The lemma of the finite verb.
    pub(super) auxiliary: String,
    /// The lemma of the verb that takes the objects, with its particle if that stands apart.
    pub(super) verb: String,
    pub(super) valency: &'static str,
    /// The tag of the first verb that is not finite, which tells the passive.
    pub(super) construction: &'static str,
}

/// The clauses of a sentence. Together they hold all of its words.
pub(super) fn clauses(
    words: &[LemmaWord],
    phrases: &[Phrase],
    tables: &InflectionTables,
) -> Vec<Clause> {
    let mut inside = vec![false; words.len()];
    for phrase in phrases {
        let own = phrase.members.windows(2).filter(|pair| pair[1] - pair[0] <= 3);
        own.for_each(|pair| inside[pair[0]..pair[1]].fill(true));
    }
    let is_break = |at: usize| {
        !inside[at]
            && (matches!(words[at].role, PhraseRole::Comma | PhraseRole::Stop)
                || words[at].is_closed())
    };
    // Whether a finite verb comes before the next break.
    let mut verb_ahead = vec![false; words.len() + 1];
    for at in (0..words.len()).rev() {
        verb_ahead[at] =
            words[at].role == PhraseRole::FiniteVerb || (!is_break(at) && verb_ahead[at + 1]);
    }
    let (mut clauses, mut start, mut has_verb) = (Vec::new(), 0, false);
    let mut conjunction = None;
    for (at, word) in words.iter().enumerate() {
        match word.role {
            PhraseRole::Conjunction if has_verb && !inside[at] && verb_ahead[at] => {
                conjunction = Some(at)
            }
            PhraseRole::FiniteVerb => {
                if let Some(end) = conjunction.take() {
                    clauses.push(Clause::new(words, start..end, tables));
                    start = end;
                }
                has_verb = true;
            }
            _ => {}
        }
        if is_break(at) || at + 1 == words.len() {
            clauses.push(Clause::new(words, start..at + 1, tables));
            (start, has_verb, conjunction) = (at + 1, false, None);
        }
    }
    clauses
}

impl Clause {
    fn new(words: &[LemmaWord], range: Range<usize>, tables: &InflectionTables) -> Clause {
        let first = |role| range.clone().find(|&at| words[at].role == role);
        let lemma = |at: Option<usize>| {
            let form = at.map_or("", |at| &words[at].folded);
            let reading = tables.lexicon.readings(form).find(|it| it.class == Class::Verb);
            reading.map_or_else(|| form.to_owned(), |reading| reading.lemma(form).folded())
        };
        let (finite, other) = (first(PhraseRole::FiniteVerb), first(PhraseRole::OtherVerb));
        let auxiliary = lemma(finite);
        let last = words[range.clone()].iter().rfind(|word| !word.letters.is_empty());
        let particle =
            last.filter(|last| last.role == PhraseRole::Other).map_or("", |last| &last.folded);
        let joined = [particle, &auxiliary].concat();
        let verb = match other {
            Some(_) => lemma(other),
            None if tables.lexicon.contains(&joined) => joined,
            None => auxiliary.clone(),
        };
        Clause {
            is_plural: finite.is_some_and(|at| tables.is_plural_verb(&words[at].folded)),
            valency: tables.valency(&verb),
            verb,
            construction: other.and_then(|at| words[at].tag).map_or("", |tag| tag.names()[0]),
            auxiliary,
            finite,
            words: range,
        }
    }
}
