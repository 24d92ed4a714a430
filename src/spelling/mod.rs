//! How a language writes the parts of a word: capitals and hyphens at a joint, and word edges.
//!
//! A [`Spelling`] is read from the model's rules, where a missing rule means German. Splitting asks
//! it for the words of a token and the case of a part. Merging asks it for the [`Joint`] after a
//! marked modifier, or for the hyphens and capitals of a compound that it generates.
//! docs/languages.md lists the rules.

mod capitals;
mod hyphens;
mod joints;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

pub(crate) use self::capitals::has_capital;
pub(crate) use self::hyphens::{cuts_after_hyphen, ends_in_hyphen, strip_hyphen};
pub(crate) use self::joints::Joint;
use crate::model::rules::Rules;
use crate::text::chars::Encoding;
use crate::text::edges::WordEdges;
use crate::text::fold::{Folded, fold};
use crate::text::words::words_with;

/// Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Spelling(Arc<Conventions>);

#[derive(Debug)]
struct Conventions {
    nouns_have_capitals: bool,
    /// Pairs of letters that take a capital together: Dutch `IJ`. In capitals.
    digraphs: Vec<String>,
    /// The last letter of a part and the first of the next, if a hyphen must part them.
    collisions: Vec<(char, char)>,
    /// The consonants of which only two are written where three would meet.
    dropped: Vec<u8>,
    /// Those in ASCII are kept apart, since they can be compared without folding.
    ascii_conjunctions: Vec<String>,
    other_conjunctions: Vec<String>,
    edges: WordEdges,
}

impl Spelling {
    pub(crate) fn of(rules: &Rules) -> Spelling {
        let list = |name: &str| rules.list(name).map(str::to_owned).collect::<Vec<_>>();
        let pairs = |name: &str| rules.list(name).filter_map(first_and_last).collect();
        let (ascii_conjunctions, others): (Vec<_>, Vec<_>) =
            list("merge.conjunctions").into_iter().partition(|word| word.is_ascii());
        let capitals = list("spelling.capitals");
        Spelling(Arc::new(Conventions {
            nouns_have_capitals: capitals.is_empty() || capitals.iter().any(|it| it == "nouns"),
            digraphs: rules.list("spelling.digraphs").map(str::to_uppercase).collect(),
            collisions: pairs("spelling.collisions"),
            dropped: rules
                .list("spelling.dropped")
                .flat_map(str::bytes)
                .filter(u8::is_ascii)
                .collect(),
            ascii_conjunctions,
            other_conjunctions: others.iter().map(fold).collect(),
            edges: WordEdges {
                twins: pairs("spelling.twins"),
                gender_marks: list("spelling.gender-marks"),
                gender_endings: list("spelling.gender-endings"),
                gender_linking: list("spelling.gender-linking"),
                ending_marks: list("spelling.ending-marks"),
            },
        }))
    }

    /// Whether a modifier stays apart before this word: `Wasser- und Bodenqualität`.
    #[inline]
    pub(crate) fn is_conjunction(&self, surface: &[u8]) -> bool {
        let Conventions { ascii_conjunctions, other_conjunctions, .. } = &*self.0;
        ascii_conjunctions.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(surface))
            || (!other_conjunctions.is_empty()
                && !surface.is_ascii()
                && other_conjunctions.contains(&fold(surface)))
    }

    /// The words of a token's surface. `Lehrer*innen`, `CO₂-Ausstoß` and `auto's` are one each.
    pub(crate) fn words<'a>(
        &'a self,
        surface: &'a [u8],
        encoding: Encoding,
    ) -> impl Iterator<Item = Range<usize>> + 'a {
        words_with(surface, encoding, &self.0.edges)
    }

    /// Folds a word to the spelling that tables know: `lehrerinnen`, `co2-ausstoss`, `auto`.
    pub(crate) fn fold_into<'a>(
        &self,
        word: &[u8],
        encoding: Encoding,
        folded: &'a mut Folded,
    ) -> &'a str {
        folded.fold_with(word, encoding, &self.0.edges)
    }

    /// Whether a word or part is a gender form such as `Lehrer*innen` or `LehrerIn`. It has no
    /// dictionary form, and is written with its own bytes.
    pub(crate) fn is_gender_form(&self, word: &[u8]) -> bool {
        (1..word.len()).any(|at| self.0.edges.gender_ending(word, at).is_some())
    }
}

/// The two letters of an item such as `a-e` or `₂=2`.
fn first_and_last(item: &str) -> Option<(char, char)> {
    let mut letters = item.chars();
    letters.next().zip(letters.next_back())
}
