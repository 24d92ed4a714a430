//! A word of underspecified text, and the role that it plays in a noun phrase.

use std::ops::Range;

use bstr::ByteSlice;

use crate::markup::underspecified::{self, Tag};
use crate::model::lexicon::{Cells, Class, Kind, Lexicon};
use crate::text::case::Case as Letters;
use crate::text::chars::Encoding;
use crate::text::fold::fold;
use crate::text::tokens::LONGEST_TOKEN;
use crate::text::words::words;

#[derive(Clone, Debug)]
pub(crate) struct Word {
    /// The token's surface without a tag.
    pub(crate) text: Vec<u8>,
    /// The letters that inflect: the last word of `text`, after its last hyphen.
    pub(crate) letters: Range<usize>,
    /// Those letters folded, or all of `text` if it has none.
    pub(super) folded: String,
    /// How many bytes of `folded` are known to be a compound's head, or 0.
    pub(super) head: usize,
    pub(crate) tag: Option<Tag>,
    pub(super) role: Role,
    pub(super) encoding: Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Preposition,
    Article,
    Determiner,
    Adjective,
    /// An adjective that stands before a noun and keeps its form.
    Attribute,
    Noun,
    /// A name or an unknown word.
    Name,
    /// A pronoun in its full form, with the cells that it fills.
    Pronoun(Cells),
    /// The same for one that may follow an article: `die anderen`.
    Indefinite(Cells),
    Numeral,
    /// `Wasser-` in `Wasser- und Bodenqualität`
    Truncated,
    FiniteVerb,
    OtherVerb,
    Conjunction,
    Comma,
    /// Punctuation that ends a clause.
    Stop,
    Quote,
    /// Moses's `@-@`
    Hyphen,
    /// Adverbs, particles and the like, which may stand inside a phrase.
    Other,
}

impl Role {
    pub(super) fn name(self) -> &'static str {
        match self {
            Role::Preposition => "preposition",
            Role::Article => "article",
            Role::Determiner => "determiner",
            Role::Adjective => "adjective",
            Role::Attribute => "attribute",
            Role::Noun => "noun",
            Role::Name => "name",
            Role::Pronoun(_) | Role::Indefinite(_) => "pronoun",
            Role::Numeral => "numeral",
            Role::Truncated => "truncated",
            Role::FiniteVerb => "finite verb",
            Role::OtherVerb => "other verb",
            Role::Conjunction => "conjunction",
            Role::Comma => "comma",
            Role::Stop => "stop",
            Role::Quote => "quote",
            Role::Hyphen => "hyphen",
            Role::Other => "other",
        }
    }
}

impl Word {
    /// A token's surface as a word with no tag and no role yet.
    pub(crate) fn new(text: Vec<u8>) -> Word {
        let encoding = Encoding::of(&text);
        let last = words(&text, encoding).last();
        let letters = last.map_or(text.len()..text.len(), |word| {
            let hyphen = text[word.clone()].rfind_byte(b'-');
            hyphen.map_or(word.start, |at| word.start + at + 1)..word.end
        });
        let key =
            if letters.is_empty() { 0..text.len().min(LONGEST_TOKEN) } else { letters.clone() };
        Word {
            folded: fold(&text[key]),
            text,
            letters,
            head: 0,
            tag: None,
            role: Role::Other,
            encoding,
        }
    }

    /// Reads a token's surface. A tag that stands alone leaves no text.
    pub(crate) fn read(surface: &[u8]) -> Word {
        let Some((tag, span)) = underspecified::read(surface) else {
            return Word::new(surface.to_vec());
        };
        let mut word = Word::new([&surface[..span.start], &surface[span.end..]].concat());
        word.tag = (tag != Tag::Literal).then_some(tag);
        word
    }

    /// Notes that the word's head begins at this offset of its text.
    pub(crate) fn with_head(mut self, start: usize) -> Word {
        if self.letters.start < start && start < self.letters.end {
            self.head = fold(&self.text[start..self.letters.end]).len();
        }
        self
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        underspecified::write(&self.text, self.letters.end, self.tag, out);
    }

    /// The compound `text`, which inflects like this word, its head.
    pub(crate) fn as_head_of(&self, text: Vec<u8>) -> Word {
        Word { head: self.folded.len(), tag: self.tag, ..Word::new(text) }
    }

    pub(super) fn case(&self) -> Letters {
        Letters::of(&self.text[self.letters.clone()])
    }

    /// Whether punctuation that ends a phrase clings to it, as in text that is not tokenised.
    pub(super) fn is_closed(&self) -> bool {
        self.text[self.letters.end..].last().is_some_and(|last| b",.:!?".contains(last))
            && self.role != Role::Name
    }

    pub(super) fn is_truncated(&self) -> bool {
        !self.letters.is_empty() && &self.text[self.letters.end..] == b"-"
    }
}

/// Gives each word of a sentence its role: by its tag, or else by the lexicon.
pub(super) fn assign_roles(sentence: &mut [Word], lexicon: &Lexicon) {
    let mut opens = true;
    for word in sentence {
        word.role = match word.tag {
            Some(Tag::Noun(..)) => Role::Noun,
            Some(Tag::Name(..)) => Role::Name,
            Some(Tag::Adjective(_)) => Role::Adjective,
            Some(Tag::Attribute) => Role::Attribute,
            Some(Tag::Article { .. }) => Role::Article,
            Some(Tag::Determiner) => Role::Determiner,
            Some(Tag::Preposition(_)) => Role::Preposition,
            Some(Tag::Verb(stts)) if stts.ends_with("fin") => Role::FiniteVerb,
            Some(Tag::Verb(_)) => Role::OtherVerb,
            _ if word.letters.is_empty() => symbol_role(&word.folded),
            _ if word.is_truncated() => Role::Truncated,
            _ => listed_role(word, opens, lexicon),
        };
        opens = matches!(word.role, Role::Stop | Role::Quote) || word.is_closed();
    }
}

fn symbol_role(symbol: &str) -> Role {
    match symbol {
        "," => Role::Comma,
        "@-@" | "@/@" | "/" => Role::Hyphen,
        "&quot;" | "&apos;" => Role::Quote,
        _ if symbol.chars().all(|c| "\"'„“”‚‘’«»‹›".contains(c)) => Role::Quote,
        _ if symbol.chars().all(|c| ".;:!?…-–—()".contains(c)) => Role::Stop,
        _ if symbol.starts_with(|c: char| c.is_ascii_digit()) || symbol == "@num@" => Role::Numeral,
        // `%`, `€` and addresses head a phrase.
        _ => Role::Name,
    }
}

fn listed_role(word: &Word, opens_sentence: bool, lexicon: &Lexicon) -> Role {
    let (mut cells, mut indefinite, mut role) = (Cells::NONE, true, None);
    for reading in lexicon.readings(&word.folded) {
        match (reading.class, reading.kind) {
            (Class::Pronoun, Some(Kind::Possessive)) => {}
            (Class::Pronoun, kind) if !reading.cells.is_empty() => {
                cells = cells | reading.cells;
                indefinite &= kind == Some(Kind::Indefinite);
            }
            (Class::Noun | Class::Name, _) => {}
            (Class::Numeral, _) => role = Some(Role::Numeral),
            (Class::Conjunction, Some(Kind::Coordinating)) => {
                role = role.or(Some(Role::Conjunction))
            }
            (Class::Adverb, _) => role = Some(Role::Other),
            _ => role = role.or(Some(Role::Other)),
        }
    }
    match role {
        _ if !cells.is_empty() && indefinite => Role::Indefinite(cells),
        _ if !cells.is_empty() => Role::Pronoun(cells),
        Some(role) if opens_sentence || word.case() != Letters::Title => role,
        _ => Role::Name,
    }
}
