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
    /// A verb in its full form, with its STTS tag in lower case.
    Verb(&'static str),
    /// Marks text that would otherwise be read as having a tag.
    Literal,
}

impl LemmaTag {
    /// The tag of a verb with this STTS tag.
    pub(crate) fn verb(stts: &str) -> Option<LemmaTag> {
        VERBS.into_iter().find(|verb| verb.eq_ignore_ascii_case(stts)).map(LemmaTag::Verb)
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
            LemmaTag::Verb(stts) => [stts, "", ""],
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
    let names = tag.into_iter().flat_map(LemmaTag::names).filter(|name| !name.is_empty());
    for (index, name) in names.enumerate() {
        out.push(if index == 0 { MARK } else { b'.' });
        out.extend_from_slice(name.as_bytes());
    }
    out.extend_from_slice(&text[at..]);
}

/// The last tag in a token's surface, and the bytes that it takes up.
pub(crate) fn read(surface: &[u8]) -> Option<(LemmaTag, Range<usize>)> {
    memchr::memrchr_iter(MARK, surface).find_map(|mark| {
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
        tags.extend(VERBS.map(LemmaTag::Verb));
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
