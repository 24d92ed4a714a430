//! A source sentence: plain, with tags as factors, or parsed, in brackets or in Moses's XML.

use bstr::ByteSlice;

use crate::crf::atom;
use crate::error::{Error, Result};
use crate::text::tokens::{factors, surface, tokens};

/// The Penn tags that compound patterns are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum PennClass {
    Noun,
    Adjective,
    Gerund,
    Preposition,
    Possessive,
    Determiner,
    Other,
}

impl PennClass {
    fn of(tag: &[u8]) -> PennClass {
        match tag {
            // TreeTagger calls names NP and gerunds VVG.
            [b'N', b'N' | b'P', ..] => PennClass::Noun,
            [b'J', b'J', ..] | b"ADJ" => PennClass::Adjective,
            [b'V', _, b'G'] => PennClass::Gerund,
            b"IN" => PennClass::Preposition,
            b"POS" => PennClass::Possessive,
            b"DT" | b"PRP$" | b"PP$" => PennClass::Determiner,
            _ => PennClass::Other,
        }
    }
}

/// The constructions that become German compounds (Cap, table 11.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pattern {
    /// `traffic accident`
    NounPhrase,
    /// `developing nations`
    Gerund,
    /// `museum of arts`, `children 's punch`
    Genitive,
    /// `protective measures`
    AdjectiveNoun,
}

#[derive(Clone, Debug)]
pub(super) struct EnglishWord {
    pub(super) has_dash: bool,
    /// An atom.
    pub(super) tag: Option<u32>,
    class: PennClass,
    /// The constituent above its tag.
    parent: Option<usize>,
}

#[derive(Clone, Debug)]
struct ParseNode {
    label: Vec<u8>,
    parent: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct EnglishSentence {
    pub(super) words: Vec<EnglishWord>,
    /// A parent comes before its children.
    constituents: Vec<ParseNode>,
    open: Option<usize>,
}

/// Words further apart make no pattern.
const LONGEST_PATTERN: usize = 5;
/// Constituents that are searched for the one that two words share.
const DEEPEST_PATTERN: usize = 8;

impl EnglishSentence {
    pub(super) fn parse(line: &[u8]) -> Result<EnglishSentence> {
        let mut english = EnglishSentence::default();
        if is_bracketed(line) {
            english.read_brackets(line)?;
            return Ok(english);
        }
        // Aligners and decoders count this as a word, though it looks like a tag.
        let line = &line.replace("<unk>", "_unk_").replace("<UNK>", "_UNK_");
        for token in tokens(line) {
            let text = &line[token.span];
            if !token.is_tag {
                english.push(surface(text), factors(text));
            } else if text.starts_with(b"</tree") {
                english.close();
            } else if text.starts_with(b"<tree") && !text.ends_with(b"/>") {
                let label = text.split_once_str("label=").map_or(&[][..], |(_, rest)| rest);
                english.open(label.split(|byte| b"\"'".contains(byte)).nth(1).unwrap_or_default());
            }
        }
        Ok(english)
    }

    fn read_brackets(&mut self, line: &[u8]) -> Result<()> {
        let unbalanced = || Error::input("the brackets of the source's parse do not match");
        let (mut rest, mut after_bracket) = (line.trim_ascii(), false);
        while let Some(&first) = rest.first() {
            let length = rest.find_byteset(b"() \t").unwrap_or(rest.len()).max(1);
            match (first, self.open) {
                (b'(', _) => self.open(b""),
                (_, None) => return Err(unbalanced()),
                (b')', _) => self.close(),
                (_, Some(open)) if after_bracket => {
                    self.constituents[open].label = rest[..length].to_ascii_uppercase();
                }
                _ => self.push(&rest[..length], std::iter::empty()),
            }
            (rest, after_bracket) = (rest[length..].trim_ascii_start(), first == b'(');
        }
        self.open.map_or(Ok(()), |_| Err(unbalanced()))
    }

    fn open(&mut self, label: &[u8]) {
        self.constituents.push(ParseNode { label: label.to_ascii_uppercase(), parent: self.open });
        self.open = Some(self.constituents.len() - 1);
    }

    fn close(&mut self) {
        self.open = self.open.and_then(|open| self.constituents[open].parent);
    }

    /// Of several factors, the tag is the first in capitals that differs from the word.
    fn push<'a>(&mut self, word: &[u8], factors: impl Iterator<Item = &'a [u8]>) {
        let rank = |it: &&[u8]| (*it == word, it.iter().any(u8::is_ascii_lowercase), it.len() > 4);
        let above = self.open.map(|open| &self.constituents[open]);
        let tag = factors.min_by_key(rank).or(above.map(|it| &it.label[..]));
        let tag = tag.map(<[u8]>::to_ascii_uppercase);
        self.words.push(EnglishWord {
            has_dash: word.len() > 1 && word.contains(&b'-'),
            tag: tag.as_ref().map(atom),
            class: tag.map_or(PennClass::Other, |tag| PennClass::of(&tag)),
            parent: above.and_then(|it| it.parent),
        });
    }

    /// The pattern of the words that a German modifier and its head are aligned to. Tags show it
    /// by what stands between the two; a parse must have both in one noun phrase.
    pub(super) fn pattern(&self, modifier: usize, head: usize) -> Option<Pattern> {
        use PennClass::{Adjective, Determiner, Gerund, Noun, Possessive, Preposition};
        let (first, last) = (modifier.min(head), modifier.max(head));
        if first == last || last - first > LONGEST_PATTERN || self.words[head].class != Noun {
            return None;
        }
        let between: Vec<_> = self.words[first + 1..last].iter().map(|word| word.class).collect();
        let is_parsed = self.words[head].parent.is_some();
        let only = |words: &[PennClass], allowed: &[PennClass]| {
            is_parsed || words.iter().all(|class| allowed.contains(class))
        };
        let pattern = match (self.words[modifier].class, modifier < head, &between[..]) {
            (Noun, false, [Preposition, rest @ ..])
                if only(rest, &[Determiner, Adjective, Noun]) =>
            {
                Pattern::Genitive
            }
            (Noun, true, [Possessive, ..]) => Pattern::Genitive,
            (Noun, true, rest) if only(rest, &[Noun]) => Pattern::NounPhrase,
            (Adjective, true, rest) if only(rest, &[Adjective, Noun]) => Pattern::AdjectiveNoun,
            (Gerund, true, rest) if only(rest, &[]) => Pattern::Gerund,
            _ => return None,
        };
        (!is_parsed || self.share_noun_phrase(first, last)).then_some(pattern)
    }

    fn share_noun_phrase(&self, first: usize, last: usize) -> bool {
        let (mut left, mut right) = (self.words[first].parent, self.words[last].parent);
        for _ in 0..DEEPEST_PATTERN {
            let Some(lower) = left.max(right).map(|at| &self.constituents[at]) else { break };
            if left == right {
                return lower.label.starts_with(b"N");
            } else if matches!(lower.label[..], [b'S' | b'V', ..]) {
                break;
            }
            *(if left > right { &mut left } else { &mut right }) = lower.parent;
        }
        false
    }
}

/// `(TOP (S`, `( (S` or `(NP(DT`, unlike a sentence that begins with a bracket.
fn is_bracketed(line: &[u8]) -> bool {
    let is_label = |byte: &u8| byte.is_ascii_uppercase() || byte.is_ascii_digit();
    let Some(rest) = line.trim_ascii().strip_prefix(b"(") else { return false };
    let rest = &rest[rest.iter().take_while(|byte| is_label(byte)).count()..];
    matches!(rest.trim_ascii_start(), [b'(', next, ..] if is_label(next))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pattern(line: &str, modifier: usize, head: usize) -> Option<Pattern> {
        EnglishSentence::parse(line.as_bytes()).unwrap().pattern(modifier, head)
    }

    #[test]
    fn tags_show_the_four_patterns() {
        assert_eq!(pattern("road|NN toll|NN", 0, 1), Some(Pattern::NounPhrase));
        assert_eq!(pattern("rules|NNS of|IN the|DT game|NN", 3, 0), Some(Pattern::Genitive));
        assert_eq!(pattern("solar|solar|JJ cells|cell|NNS", 0, 1), Some(Pattern::AdjectiveNoun));
        assert_eq!(pattern("washing|vbg machine|nn", 0, 1), Some(Pattern::Gerund));
        assert_eq!(pattern("dogs|NNS eat|VBP meat|NN", 0, 2), None);
        assert_eq!(pattern("road toll", 0, 1), None);
    }

    #[test]
    fn a_parse_tells_one_noun_phrase_from_two() {
        let two = "(TOP (VP (VB give) (NP (NNS dogs)) (NP (NN food))))";
        let one = "( (VP(VB buy)(NP(NP(NN food))(PP(IN for)(NP(NNS dogs))))))";
        assert_eq!(pattern("give|VB dogs|NNS food|NN", 1, 2), Some(Pattern::NounPhrase));
        assert_eq!(pattern(two, 1, 2), None);
        assert_eq!(pattern(one, 3, 1), Some(Pattern::Genitive));
    }

    #[test]
    fn trees_may_be_moses_xml() {
        let tree = |top: &str| {
            let word = |word| format!("<tree label=\"NN\"> {word} </tree>");
            format!("<tree label=\"{top}\"> {} {} </tree>", word("dog"), word("food"))
        };
        assert_eq!(pattern(&tree("NP"), 0, 1), Some(Pattern::NounPhrase));
        assert_eq!(pattern(&tree("VP"), 0, 1), None);
    }

    #[test]
    fn brackets_in_text_are_words_and_a_broken_parse_is_refused() {
        assert_eq!(EnglishSentence::parse(b"( Applause )").unwrap().words.len(), 3);
        assert!(EnglishSentence::parse(b"(TOP (NP (NN dog))").is_err());
        assert!(EnglishSentence::parse(b"(TOP (NN dog)))").is_err());
    }
}
