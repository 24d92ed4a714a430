//! A word of underspecified text, and the role that it plays in a noun phrase.

use std::ops::Range;

use bstr::ByteSlice;

use super::tables::InflectionTables;
use crate::markup::underspecified::{self, LemmaTag};
use crate::model::lexicon::{Cells, Class, Kind, Lexicon};
use crate::text::case::Case as Letters;
use crate::text::chars::Encoding;
use crate::text::fold::fold;
use crate::text::tokens::LONGEST_TOKEN;
use crate::text::words::words;

#[derive(Clone, Debug)]
pub(crate) struct LemmaWord {
    /// The token's surface without a tag.
    pub(crate) text: Vec<u8>,
    /// The letters that inflect: the last word of `text`, after its last hyphen.
    pub(crate) letters: Range<usize>,
    /// Those letters folded, or all of `text` if it has none.
    pub(super) folded: String,
    /// How many bytes of `folded` are known to be a compound's head, or 0.
    pub(super) head: usize,
    pub(crate) tag: Option<LemmaTag>,
    pub(super) role: PhraseRole,
    pub(super) encoding: Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum PhraseRole {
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

impl PhraseRole {
    pub(super) fn name(self) -> &'static str {
        match self {
            PhraseRole::Preposition => "preposition",
            PhraseRole::Article => "article",
            PhraseRole::Determiner => "determiner",
            PhraseRole::Adjective => "adjective",
            PhraseRole::Attribute => "attribute",
            PhraseRole::Noun => "noun",
            PhraseRole::Name => "name",
            PhraseRole::Pronoun(_) | PhraseRole::Indefinite(_) => "pronoun",
            PhraseRole::Numeral => "numeral",
            PhraseRole::Truncated => "truncated",
            PhraseRole::FiniteVerb => "finite verb",
            PhraseRole::OtherVerb => "other verb",
            PhraseRole::Conjunction => "conjunction",
            PhraseRole::Comma => "comma",
            PhraseRole::Stop => "stop",
            PhraseRole::Quote => "quote",
            PhraseRole::Hyphen => "hyphen",
            PhraseRole::Other => "other",
        }
    }
}

impl LemmaWord {
    /// A token's surface as a word with no tag and no role yet.
    pub(crate) fn new(text: Vec<u8>) -> LemmaWord {
        let encoding = Encoding::of(&text);
        let letters = if text.len() <= LONGEST_TOKEN && text.iter().all(u8::is_ascii_alphabetic) {
            0..text.len()
        } else {
            words(&text, encoding).last().map_or(text.len()..text.len(), |word| {
                let hyphen = text[word.clone()].rfind_byte(b'-');
                hyphen.map_or(word.start, |at| word.start + at + 1)..word.end
            })
        };
        let key =
            if letters.is_empty() { 0..text.len().min(LONGEST_TOKEN) } else { letters.clone() };
        LemmaWord {
            folded: fold(&text[key]),
            text,
            letters,
            head: 0,
            tag: None,
            role: PhraseRole::Other,
            encoding,
        }
    }

    /// Reads a token's surface. A tag that stands alone leaves no text.
    pub(crate) fn read(surface: &[u8]) -> LemmaWord {
        let Some((tag, span)) = underspecified::read(surface) else {
            return LemmaWord::new(surface.to_vec());
        };
        // The tag's room is kept for an ending.
        let mut text = Vec::with_capacity(surface.len());
        text.extend_from_slice(&surface[..span.start]);
        text.extend_from_slice(&surface[span.end..]);
        let mut word = LemmaWord::new(text);
        word.tag = (tag != LemmaTag::Literal).then_some(tag);
        word
    }

    /// Notes that the word's head begins at this offset of its text.
    pub(crate) fn with_head(mut self, start: usize) -> LemmaWord {
        if self.letters.start < start && start < self.letters.end {
            self.head = fold(&self.text[start..self.letters.end]).len();
        }
        self
    }

    pub(crate) fn write(&self, out: &mut Vec<u8>) {
        underspecified::write(&self.text, self.letters.end, self.tag, out);
    }

    /// The compound `text`, which inflects like this word, its head.
    pub(crate) fn as_head_of(&self, text: Vec<u8>) -> LemmaWord {
        LemmaWord { head: self.folded.len(), tag: self.tag, ..LemmaWord::new(text) }
    }

    /// The folded head of a compound, or all of another word.
    pub(super) fn head_lemma(&self) -> &str {
        let head = self.folded.get(self.folded.len().saturating_sub(self.head)..);
        head.filter(|head| !head.is_empty()).unwrap_or(&self.folded)
    }

    /// Whether it is the `@-@` that Moses's tokeniser makes of a hyphen inside a word.
    pub(super) fn is_split_hyphen(&self) -> bool {
        self.text == b"@-@"
    }

    pub(super) fn case(&self) -> Letters {
        Letters::of(&self.text[self.letters.clone()])
    }

    /// Whether punctuation that ends a phrase clings to it, as in text that is not tokenised.
    pub(super) fn is_closed(&self) -> bool {
        self.text[self.letters.end..].last().is_some_and(|last| b",.:!?".contains(last))
            && self.role != PhraseRole::Name
    }

    pub(super) fn is_truncated(&self) -> bool {
        !self.letters.is_empty() && &self.text[self.letters.end..] == b"-"
    }
}

/// Gives each word of a sentence its role: by its tag, or else by the lexicon.
pub(super) fn assign_roles(sentence: &mut [LemmaWord], tables: &InflectionTables) {
    let mut opens = true;
    for word in sentence {
        word.role = match word.tag {
            Some(LemmaTag::Noun(..)) => PhraseRole::Noun,
            Some(LemmaTag::Name(..)) => PhraseRole::Name,
            Some(LemmaTag::Adjective(_)) => PhraseRole::Adjective,
            Some(LemmaTag::Attribute) => PhraseRole::Attribute,
            Some(LemmaTag::Article { .. }) => PhraseRole::Article,
            Some(LemmaTag::Determiner) => PhraseRole::Determiner,
            Some(LemmaTag::Preposition(_)) => PhraseRole::Preposition,
            Some(LemmaTag::Verb(stts)) if stts.ends_with("fin") => PhraseRole::FiniteVerb,
            Some(LemmaTag::Verb(_)) => PhraseRole::OtherVerb,
            _ if word.letters.is_empty() => match symbol_role(&word.folded) {
                PhraseRole::Name if !tables.is_first_edition() => rare_symbol_role(&word.folded),
                role => role,
            },
            _ if word.is_truncated() => PhraseRole::Truncated,
            _ => listed_role(word, opens, &tables.lexicon),
        };
        opens = matches!(word.role, PhraseRole::Stop | PhraseRole::Quote) || word.is_closed();
    }
}

fn symbol_role(symbol: &str) -> PhraseRole {
    match symbol {
        "," => PhraseRole::Comma,
        "@-@" | "@/@" | "/" => PhraseRole::Hyphen,
        "&quot;" | "&apos;" => PhraseRole::Quote,
        _ if symbol.chars().all(|c| "\"'„“”‚‘’«»‹›".contains(c)) => {
            PhraseRole::Quote
        }
        _ if symbol.chars().all(|c| ".;:!?…-–—()".contains(c)) => PhraseRole::Stop,
        _ if symbol.starts_with(|c: char| c.is_ascii_digit()) || symbol == "@num@" => {
            PhraseRole::Numeral
        }
        // `%`, `€` and addresses head a phrase.
        _ => PhraseRole::Name,
    }
}

/// Brackets, and the control characters that mis-decoded quotation marks become.
fn rare_symbol_role(symbol: &str) -> PhraseRole {
    match symbol {
        "[" | "]" | "&#91;" | "&#93;" => PhraseRole::Stop,
        _ if symbol.chars().all(|c| c.is_control() || "*_`".contains(c)) => PhraseRole::Quote,
        _ => PhraseRole::Name,
    }
}

fn listed_role(word: &LemmaWord, opens_sentence: bool, lexicon: &Lexicon) -> PhraseRole {
    let (mut cells, mut indefinite, mut role) = (Cells::NONE, true, None);
    for reading in lexicon.readings(&word.folded) {
        match (reading.class, reading.kind) {
            (Class::Pronoun, Some(Kind::Possessive)) => {}
            (Class::Pronoun, kind) if !reading.cells.is_empty() => {
                cells = cells | reading.cells;
                indefinite &= kind == Some(Kind::Indefinite);
            }
            (Class::Noun | Class::Name, _) => {}
            (Class::Numeral, _) => role = Some(PhraseRole::Numeral),
            (Class::Conjunction, Some(Kind::Coordinating)) => {
                role = role.or(Some(PhraseRole::Conjunction))
            }
            (Class::Adverb, _) => role = Some(PhraseRole::Other),
            _ => role = role.or(Some(PhraseRole::Other)),
        }
    }
    match role {
        _ if !cells.is_empty() && indefinite => PhraseRole::Indefinite(cells),
        _ if !cells.is_empty() => PhraseRole::Pronoun(cells),
        Some(role) if opens_sentence || word.case() != Letters::Title => role,
        _ => PhraseRole::Name,
    }
}
