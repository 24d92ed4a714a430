//! The letter case of a part as a word of its own, and of a word as a part of a compound.

use super::Spelling;
use crate::model::counts::Counts;
use crate::model::lexicon::{Class, Lexicon, Reading};
use crate::text::case::Case;

/// Whether a part is a noun or name, which German writes with a capital; `None` if the model does
/// not tell. A head counts as a noun if it can be one at all, since its word began with a capital.
pub(crate) fn has_capital(
    part: &str,
    class: Option<Class>,
    is_head: bool,
    lexicon: &Lexicon,
    counts: &Counts,
) -> Option<bool> {
    let nominal = |class: Class| matches!(class, Class::Noun | Class::Name);
    class.map(nominal).or_else(|| counts.is_capitalised(part)).or_else(|| {
        let noun = |it: Reading<'_>| it.class == Class::Noun && (is_head || !it.converted);
        let readings = lexicon.readings(part);
        (!lexicon.is_empty())
            .then(|| readings.clone().any(noun) || readings.clone().all(|it| nominal(it.class)))
    })
}

impl Spelling {
    pub(crate) fn nouns_have_capitals(&self) -> bool {
        self.0.nouns_have_capitals
    }

    /// The case of a word, without the capitals that its spelling asks for: `IJsbaan` and
    /// `LehrerInnen` are in title case, and `EU:n` is in capitals.
    pub(crate) fn case_of(&self, word: &[u8]) -> Case {
        let case = Case::of(word);
        if case != Case::Mixed {
            return case;
        }
        let (edges, mut plain) = (&self.0.edges, word.to_vec());
        let mut digraphs = self.0.digraphs.iter().map(String::as_bytes);
        if let Some(digraph) = digraphs.find(|digraph| word.starts_with(digraph)) {
            plain[1..digraph.len()].make_ascii_lowercase();
        }
        for ending in (1..word.len()).filter_map(|at| edges.gender_ending(word, at)) {
            plain.get_mut(ending).map(<[u8]>::make_ascii_lowercase);
        }
        let ending = (1..word.len()).find(|&at| edges.marked_ending(word, at) == Some(word.len()));
        Case::of(&plain[..ending.unwrap_or(word.len())])
    }

    /// The case of a part that is `written` inside a word of case `word`. Where nouns have capitals,
    /// only a noun keeps one; but if the head is none, the word's capital marks a sentence's start, and
    /// its first part keeps it.
    pub(crate) fn case_of_part(
        &self,
        word: Case,
        written: &[u8],
        capital: Option<bool>,
        starts_sentence: bool,
    ) -> Case {
        let written = self.case_of(written);
        match (word, written, capital) {
            (Case::Lower | Case::Upper, ..) => word,
            (Case::Mixed, Case::Mixed | Case::Upper, _) => Case::Mixed,
            _ if !self.nouns_have_capitals() => written,
            (_, _, Some(true)) => Case::Title,
            (_, _, Some(false)) if !starts_sentence => Case::Lower,
            _ => written,
        }
    }

    /// Whether a word in this case can be a noun.
    pub(crate) fn may_be_noun(&self, case: Case) -> bool {
        case != Case::Lower || !self.nouns_have_capitals()
    }

    /// The case that a word takes inside a compound. `opens_noun` says that it stands at the start
    /// or after a hyphen of a compound that has a capital. Where nouns have none, a capital shows
    /// a name or a sentence's start, and stays where it is.
    pub(crate) fn case_in_compound(&self, own: Case, opens_noun: bool) -> Case {
        match own {
            Case::Upper | Case::Mixed => own,
            _ if !self.nouns_have_capitals() => own,
            _ if opens_noun => Case::Title,
            _ => Case::Lower,
        }
    }
}
