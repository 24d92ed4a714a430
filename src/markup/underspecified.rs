//! `underspecified`: `zu~appr.dat der~art.def Aktion~nn.fem.sg Plan~nn.masc.sg` (Cap 11.1).
//!
//! A word is its lemma, a tilde, and the features that do not depend on its context. Tags are in
//! lower case and are read in any case, so that lower-casing and truecasing leave them working.

use std::ops::Range;

use crate::model::lexicon::{Case, Degree, Gender, Number};

const MARK: u8 = b'~';
const DEGREES: [&str; 3] = ["pos", "comp", "sup"];
const VERBS: [&str; 12] = [
    "vvfin", "vafin", "vmfin", "vvinf", "vainf", "vminf", "vvizu", "vvpp", "vapp", "vmpp", "vvimp",
    "vaimp",
];
/// So many of them, at the start, are finite.
const FINITE_VERBS: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LemmaTag {
    /// A noun that has no singular has no gender.
    Noun(Option<Gender>, Number),
    /// A name, or a noun that the lexicon lacks. It keeps its form.
    Name(Option<Gender>, Number),
    Adjective(Degree),
    /// An adjective before a noun that keeps its form, such as `Berliner`.
    Attribute,
    Article {
        definite: bool,
    },
    /// A pronoun before a noun: `mein`, `dieser`, `kein`.
    Determiner,
    Preposition(Case),
    /// A verb in its full form.
    Verb(VerbTag),
    /// Marks text that would otherwise be read as having a tag.
    Literal,
}

/// The STTS tag of a verb, as its place in [`VERBS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VerbTag(u8);

impl VerbTag {
    pub(crate) fn is_finite(self) -> bool {
        self.0 < FINITE_VERBS
    }
}

impl LemmaTag {
    /// The tag of a verb with this STTS tag.
    pub(crate) fn verb(stts: &str) -> Option<LemmaTag> {
        let place = VERBS.iter().position(|verb| verb.eq_ignore_ascii_case(stts))?;
        Some(LemmaTag::Verb(VerbTag(place as u8)))
    }

    /// A number that no other tag has.
    pub(crate) fn number(self) -> u8 {
        let noun =
            |gender: Option<Gender>, number| gender.map_or(3, |it| it as u8) * 2 + number as u8;
        let (class, features) = match self {
            LemmaTag::Noun(gender, number) => (0, noun(gender, number)),
            LemmaTag::Name(gender, number) => (1, noun(gender, number)),
            LemmaTag::Adjective(degree) => (2, degree as u8),
            LemmaTag::Attribute => (3, 0),
            LemmaTag::Article { definite } => (4, definite.into()),
            LemmaTag::Determiner => (5, 0),
            LemmaTag::Preposition(case) => (6, case as u8),
            LemmaTag::Verb(VerbTag(place)) => (7, place),
            LemmaTag::Literal => (8, 0),
        };
        class << 4 | features
    }

    /// The part of speech, then the features. Those that the tag lacks are empty.
    pub(crate) fn names(self) -> [&'static str; 3] {
        let gender = |gender: Option<Gender>| gender.map_or("", Gender::name);
        match self {
            LemmaTag::Noun(own, number) => ["nn", gender(own), number.name()],
            LemmaTag::Name(own, number) => ["ne", gender(own), number.name()],
            LemmaTag::Adjective(degree) => ["adj", DEGREES[degree as usize], ""],
            LemmaTag::Attribute => ["adja", "", ""],
            LemmaTag::Article { definite } => ["art", if definite { "def" } else { "indef" }, ""],
            LemmaTag::Determiner => ["pro", "attr", ""],
            LemmaTag::Preposition(case) => ["appr", case.name(), ""],
            LemmaTag::Verb(VerbTag(place)) => [VERBS[usize::from(place)], "", ""],
            LemmaTag::Literal => ["lit", "", ""],
        }
    }

    /// The tag that `text` begins with, and its length. Text may go on with punctuation.
    fn parse(text: &[u8]) -> Option<(LemmaTag, usize)> {
        let mut lower = [0; "nn.masc.sg".len() + 1];
        let lower = &mut lower[..text.len().min("nn.masc.sg".len() + 1)];
        lower.copy_from_slice(&text[..lower.len()]);
        lower.make_ascii_lowercase();
        let lower = lower.utf8_chunks().next()?.valid();
        let end = lower.find(|c: char| !c.is_ascii_alphanumeric() && c != '.');
        let mut names = lower[..end.unwrap_or(lower.len())].split('.');
        let (class, first, second) = (names.next()?, names.next().unwrap_or(""), names.next());
        let noun = || match Gender::named(first) {
            Some(gender) => Some((Some(gender), Number::named(second?)?)),
            None => Some((None, Number::named(first)?)),
        };
        let tag = match (class, first) {
            ("nn", _) => noun().map(|(gender, number)| LemmaTag::Noun(gender, number))?,
            ("ne", _) => noun().map(|(gender, number)| LemmaTag::Name(gender, number))?,
            ("adj", _) => {
                LemmaTag::Adjective(Degree::ALL[DEGREES.iter().position(|&d| d == first)?])
            }
            ("adja", _) => LemmaTag::Attribute,
            ("art", "def" | "indef") => LemmaTag::Article { definite: first == "def" },
            ("pro", "attr") => LemmaTag::Determiner,
            ("appr", _) => LemmaTag::Preposition(Case::named(first)?),
            ("lit", _) => LemmaTag::Literal,
            _ => LemmaTag::verb(class)?,
        };
        let names = tag.names().into_iter().filter(|name| !name.is_empty());
        Some((tag, names.map(|name| name.len() + 1).sum::<usize>() - 1))
    }
}

/// Writes `text` with its tag at offset `at`, the end of its last word.
pub(crate) fn write(text: &[u8], at: usize, tag: Option<LemmaTag>, out: &mut Vec<u8>) {
    let (at, tag) = match tag {
        Some(_) if read(&text[at..]).is_none() => (at, tag),
        _ => (text.len(), read(text).map(|_| LemmaTag::Literal)),
    };
    out.extend_from_slice(&text[..at]);
    if let Some(tag) = tag {
        for (mark, name) in [MARK, b'.', b'.'].into_iter().zip(tag.names()) {
            if !name.is_empty() {
                out.push(mark);
                out.extend_from_slice(name.as_bytes());
            }
        }
    }
    out.extend_from_slice(&text[at..]);
}

/// The last tag in a token's surface, and the bytes that it takes up.
pub(crate) fn read(surface: &[u8]) -> Option<(LemmaTag, Range<usize>)> {
    (0..surface.len()).rev().filter(|&at| surface[at] == MARK).find_map(|mark| {
        let (tag, length) = LemmaTag::parse(&surface[mark + 1..])?;
        Some((tag, mark..mark + 1 + length))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(text: &str, at: usize, tag: Option<LemmaTag>) -> String {
        let mut out = Vec::new();
        write(text.as_bytes(), at, tag, &mut out);
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn every_tag_is_read_back_in_any_case_and_before_punctuation() {
        let mut tags = vec![LemmaTag::Attribute, LemmaTag::Determiner];
        for gender in Gender::ALL.iter().copied().map(Some).chain([None]) {
            tags.extend(
                Number::ALL
                    .iter()
                    .flat_map(|&n| [LemmaTag::Noun(gender, n), LemmaTag::Name(gender, n)]),
            );
        }
        tags.extend(Degree::ALL.iter().copied().map(LemmaTag::Adjective));
        tags.extend(Case::ALL.iter().copied().map(LemmaTag::Preposition));
        tags.extend([true, false].map(|definite| LemmaTag::Article { definite }));
        tags.extend(VERBS.map(LemmaTag::verb).map(Option::unwrap));
        let numbers = std::collections::BTreeSet::from_iter(tags.iter().map(|tag| tag.number()));
        assert_eq!(numbers.len(), tags.len());
        for tag in tags {
            for after in ["", ".", "...", "“,"] {
                let token = written(&format!("Wort{after}"), 4, Some(tag));
                assert!(!token.contains(['|', '<', '>', '[', ']', '&', '@', '"', '\'', ' ']));
                for token in [token.to_uppercase(), token] {
                    assert_eq!(read(token.as_bytes()), Some((tag, 4..token.len() - after.len())));
                }
            }
        }
    }

    #[test]
    fn other_tildes_are_text() {
        for token in ["~", "~5", "host/~art", "a~nn", "a~nn.masc", "a~vvfinal", "a~adj.pos2"] {
            assert_eq!(read(token.as_bytes()), None, "{token}");
        }
    }

    #[test]
    fn text_that_looks_like_a_tag_is_marked_as_literal() {
        assert_eq!(written("Haus~nn.neut.sg", 4, None), "Haus~nn.neut.sg~lit");
        assert_eq!(read(b"Haus~nn.neut.sg~lit"), Some((LemmaTag::Literal, 15..19)));
    }
}
