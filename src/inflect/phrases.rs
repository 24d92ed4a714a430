//! Noun phrases: the words that agree with each other.
//!
//! Cap takes them from a parser. A decoder's output cannot be parsed, so they are found from the
//! roles alone, in the same way for training text and for hypotheses. Any order of words will do.

use smallvec::SmallVec;

use super::roles::PhraseRole;
use super::tables::{DIMENSIONS, InflectionTables, QUANTIFIERS};
use super::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Case, Cells};

/// Positions in a sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Phrase {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) preposition: Option<usize>,
    /// The articles, determiners and adjectives.
    pub(super) members: SmallVec<[usize; 2]>,
    pub(super) head: Option<usize>,
    pub(super) has_numeral: bool,
}

impl Phrase {
    /// The first member, if it is an article or determiner. It decides how the others decline.
    pub(super) fn determiner(&self, words: &[LemmaWord]) -> Option<usize> {
        let first = self.members.first().copied();
        first.filter(|&first| {
            matches!(words[first].role, PhraseRole::Article | PhraseRole::Determiner)
        })
    }
}

#[derive(Default)]
struct Chunker {
    done: Vec<Phrase>,
    open: Option<Phrase>,
    /// Phrases that another interrupted: `die [von uns] geplante Reform`.
    suspended: Vec<Phrase>,
}

/// The phrases of a sentence, by their start. `declined` says which adjectives have an ending.
pub(super) fn phrases(
    words: &[LemmaWord],
    declined: &[bool],
    tables: &InflectionTables,
) -> Vec<Phrase> {
    let mut chunker = Chunker { done: Vec::with_capacity(words.len() / 2), ..Chunker::default() };
    let role = |at: usize| words.get(at).map_or(PhraseRole::Stop, |word| word.role);
    for (at, word) in words.iter().enumerate() {
        let has_members = chunker.open.as_ref().is_some_and(|open| !open.members.is_empty());
        match word.role {
            _ if !tables.is_first_edition() && is_aside(words, at, declined, tables) => {}
            PhraseRole::Noun | PhraseRole::Name if role(at + 1) == PhraseRole::Hyphen => {}
            PhraseRole::Preposition => {
                chunker.suspend();
                chunker.extend(at).preposition = Some(at);
            }
            PhraseRole::Article => {
                if has_members {
                    chunker.suspend();
                }
                chunker.extend(at).members.push(at);
            }
            PhraseRole::Determiner => chunker.extend(at).members.push(at),
            PhraseRole::Adjective if !declined[at] => {}
            PhraseRole::Adjective | PhraseRole::Attribute => {
                if chunker.open.is_none() {
                    chunker.open = chunker.suspended.pop();
                }
                chunker.extend(at).members.push(at);
            }
            PhraseRole::Noun
            | PhraseRole::Name
            | PhraseRole::Pronoun(_)
            | PhraseRole::Indefinite(_) => {
                if has_members && matches!(word.role, PhraseRole::Pronoun(_)) {
                    chunker.suspend();
                }
                chunker.extend(at).head = Some(at);
                chunker.close();
            }
            // `die [bis 2020] geplante Reform`, `das [seit gestern] geltende Recht`
            PhraseRole::Numeral | PhraseRole::Other
                if !has_members
                    && !chunker.suspended.is_empty()
                    && role(at + 1) == PhraseRole::Adjective
                    && (word.role == PhraseRole::Other || is_year(word)) =>
            {
                chunker.close();
            }
            PhraseRole::Numeral if is_year(word) && !has_members => chunker.close(),
            PhraseRole::Numeral if !word.text.ends_with(b".") && !is_year(word) => {
                chunker.extend(at).has_numeral = true;
            }
            PhraseRole::Comma | PhraseRole::Conjunction if continues(words, at) => {}
            PhraseRole::Conjunction => chunker.close(),
            PhraseRole::Comma
            | PhraseRole::Stop
            | PhraseRole::FiniteVerb
            | PhraseRole::OtherVerb => chunker.close_all(),
            _ => {}
        }
        if word.is_closed() && !(word.role == PhraseRole::Adjective && declined[at]) {
            chunker.close_all();
        }
    }
    chunker.close_all();
    chunker.done.sort_by_key(|phrase| phrase.start);
    chunker.done
}

/// Whether a word stands before a noun without agreeing with it or ending its phrase:
/// `zu [dessen] Kunden`, `ein [72 Jahre] alter Fahrer`, `mit [ein] bisschen Glück`.
fn is_aside(words: &[LemmaWord], at: usize, declined: &[bool], tables: &InflectionTables) -> bool {
    use PhraseRole::{Adjective, Attribute, Name, Noun, Numeral, Pronoun};
    let role = |at: usize| words.get(at).map(|word| word.role);
    let is_measure = |number: usize| {
        role(number) == Some(Numeral)
            && matches!(role(number + 1), Some(Noun | Name))
            && role(number + 2) == Some(Adjective)
            && declined[number + 2]
            && tables
                .lexicon
                .readings(&words[number + 2].folded)
                .any(|it| tables.lists(DIMENSIONS, &it.lemma(&words[number + 2].folded).folded()))
    };
    match words[at].role {
        Pronoun(cells) => {
            cells == cells & Cells::case(Case::Genitive)
                && matches!(role(at + 1), Some(Noun | Name | Adjective | Attribute | Numeral))
        }
        PhraseRole::Article => {
            words[at].tag == Some(LemmaTag::Article { definite: false })
                && words.get(at + 1).is_some_and(|next| {
                    next.tag.is_none_or(|tag| tag == LemmaTag::Attribute)
                        && tables.lists(QUANTIFIERS, &next.folded)
                })
        }
        Numeral => is_measure(at),
        Noun | Name => at.checked_sub(1).is_some_and(is_measure),
        _ => false,
    }
}

fn is_year(word: &LemmaWord) -> bool {
    matches!(word.text[..], [b'1' | b'2', b'0' | b'8' | b'9', b'0'..=b'9', b'0'..=b'9'])
        && *word.text != *b"1000"
}

/// Whether the comma or conjunction at `at` stands between words before one noun.
fn continues(words: &[LemmaWord], at: usize) -> bool {
    let mut rest = words[at + 1..].iter().map(|word| word.role).take(4);
    let next = rest.find(|role| {
        !matches!(role, PhraseRole::Other | PhraseRole::Quote | PhraseRole::Conjunction)
    });
    match at.checked_sub(1).map(|before| words[before].role) {
        Some(PhraseRole::Truncated) => true,
        Some(PhraseRole::Numeral) => next == Some(PhraseRole::Numeral),
        Some(PhraseRole::Adjective | PhraseRole::Attribute) => {
            matches!(
                next,
                Some(PhraseRole::Adjective | PhraseRole::Attribute | PhraseRole::Truncated)
            )
        }
        _ => false,
    }
}

impl Chunker {
    fn extend(&mut self, at: usize) -> &mut Phrase {
        let open = self.open.get_or_insert_with(|| Phrase { start: at, ..Phrase::default() });
        open.end = at + 1;
        open
    }

    /// Only a determiner waits for its noun. A preposition or number alone is complete: `bis zu`.
    fn suspend(&mut self) {
        match self.open.take() {
            Some(open) if !open.members.is_empty() => self.suspended.push(open),
            open => self.done.extend(open),
        }
    }

    fn close(&mut self) {
        self.done.extend(self.open.take());
    }

    fn close_all(&mut self) {
        self.close();
        self.done.append(&mut self.suspended);
    }
}
