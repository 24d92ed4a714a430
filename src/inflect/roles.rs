//! The role that a word plays in a noun phrase.

use super::tables::InflectionTables;
use super::word::LemmaWord;
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Cells, Class, Kind, Readings};
use crate::text::case::Case as Letters;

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

    /// Whether features show it in place of its word, which is one of too many.
    pub(super) fn is_open_class(self) -> bool {
        use PhraseRole::{Adjective, Attribute, FiniteVerb, Name, Noun, Numeral, OtherVerb};
        matches!(self, Noun | Name | Adjective | Attribute | Numeral | FiniteVerb | OtherVerb)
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
            Some(LemmaTag::Verb(verb)) if verb.is_finite() => PhraseRole::FiniteVerb,
            Some(LemmaTag::Verb(_)) => PhraseRole::OtherVerb,
            _ if word.letters.is_empty() => match word.listing(tables).role {
                PhraseRole::Name if !tables.is_first_edition() => rare_symbol_role(&word.folded),
                role => role,
            },
            _ if word.is_truncated() => PhraseRole::Truncated,
            _ => match word.listing(tables).role {
                role @ (PhraseRole::Pronoun(_) | PhraseRole::Indefinite(_)) => role,
                role if opens || word.case() != Letters::Title => role,
                _ => PhraseRole::Name,
            },
        };
        opens = matches!(word.role, PhraseRole::Stop | PhraseRole::Quote) || word.is_closed();
    }
}

pub(super) fn symbol_role(symbol: &str) -> PhraseRole {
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

/// The role of a word with these readings, where its capital says nothing.
pub(super) fn listed_role(readings: Readings<'_>) -> PhraseRole {
    let (mut cells, mut indefinite, mut role) = (Cells::NONE, true, None);
    for reading in readings {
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
        Some(role) => role,
        None => PhraseRole::Name,
    }
}
