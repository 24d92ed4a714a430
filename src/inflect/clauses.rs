//! Clauses, as far as punctuation and finite verbs show them. A phrase's case depends on its
//! clause's verb and on what else could be the subject.

use std::ops::Range;

use super::phrases::Phrase;
use super::roles::PhraseRole;
use super::tables::InflectionTables;
use super::word::LemmaWord;

pub(super) struct Clause {
    pub(super) words: Range<usize>,
    pub(super) finite: Option<usize>,
    pub(super) is_plural: bool,
    /// The last word that has letters.
    pub(super) last: Option<usize>,
    /// The first verb that is not finite, and its tag, which tells the passive.
    pub(super) governed: Option<usize>,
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
    let (mut clauses, mut start, mut has_verb) = (Vec::with_capacity(words.len() / 4), 0, false);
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
        let (finite, governed) = (first(PhraseRole::FiniteVerb), first(PhraseRole::OtherVerb));
        Clause {
            is_plural: finite.is_some_and(|at| words[at].listing(tables).is_plural_verb),
            last: range.clone().rfind(|&at| !words[at].letters.is_empty()),
            construction: governed.and_then(|at| words[at].tag).map_or("", |tag| tag.names()[0]),
            governed,
            finite,
            words: range,
        }
    }
}
