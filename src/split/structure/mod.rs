//! A compound's tree: `[Straßen bahn] linie`, but `Kinder [bade wanne]`.
//!
//! A method finds the smallest parts, and a [`Structure`] groups them afterwards, so it serves
//! every method. From the top down, the [`CutRanker`] chooses the cut that parts each group.

pub(crate) mod ranker;

use std::ops::Range;
use std::sync::Arc;

use self::ranker::{CutRanker, Leaf};
use crate::corrections::EntryIndex;
use crate::error::Result;
use crate::markup::parts::{Part, Parts};
use crate::model::Model;
use crate::model::lexicon::Class;
use crate::spelling::{Spelling, strip_hyphen};
use crate::text::case::Case;
use crate::text::chars::Encoding;
use crate::text::fold::Folded;

#[derive(Clone)]
pub(crate) struct Structure {
    pub(crate) ranker: CutRanker,
    spelling: Spelling,
}

/// The parts of one word, as they are written and as the ranker sees them.
struct Compound<'a> {
    token: &'a [u8],
    parts: &'a [Part<'a>],
    leaves: Vec<Leaf>,
}

impl Structure {
    pub(crate) fn new(model: &Model, entries: Option<Arc<EntryIndex>>) -> Result<Structure> {
        Ok(Structure {
            ranker: CutRanker::new(model, entries)?,
            spelling: Spelling::of(model.rules()),
        })
    }

    /// Appends the `parts` of `token` with only the top `depth` levels of each word cut, and then
    /// the inner compounds that lie between those parts and their words.
    pub(super) fn regroup(&self, token: &[u8], parts: Parts<'_>, depth: usize, out: &mut Vec<u8>) {
        if parts.cuts().nth(1).is_none() {
            return out.extend_from_slice(parts.0);
        }
        let (parts, mut inner): (Vec<_>, _) = (parts.collect(), Vec::new());
        for parts in parts.split_inclusive(|part| !part.continues) {
            let word = Compound { token, parts, leaves: self.leaves(token, parts) };
            let mut groups = vec![(0..parts.len(), 0)];
            while let Some((group, level)) = groups.pop() {
                if group.len() == 1 || level == depth {
                    self.pack(&word, group, out);
                    continue;
                }
                if level > 0 {
                    self.pack(&word, group.clone(), &mut inner);
                }
                let cut = group.start + self.ranker.top_cut(&word.leaves[group.clone()]);
                groups.extend([(cut..group.end, level + 1), (group.start..cut, level + 1)]);
            }
        }
        Parts(&inner).pack_as_inner(out);
    }

    pub(crate) fn leaves(&self, token: &[u8], parts: &[Part<'_>]) -> Vec<Leaf> {
        let leaf = |part: &Part<'_>| {
            let written = &token[part.span.clone()];
            let letters = strip_hyphen(written);
            let stem = self.fold(letters.unwrap_or(written), token);
            let lemma = if part.lemma.is_empty() { &stem } else { part.lemma }.to_owned();
            Leaf { stem, lemma, class: part.class, before_hyphen: letters.is_some() }
        };
        parts.iter().map(leaf).collect()
    }

    fn fold(&self, text: &[u8], token: &[u8]) -> String {
        self.spelling.fold_into(text, Encoding::of(token), &mut Folded::default()).to_owned()
    }

    /// Appends a group of parts as one part.
    fn pack(&self, word: &Compound<'_>, group: Range<usize>, out: &mut Vec<u8>) {
        let (first, last) = (&word.parts[group.start], &word.parts[group.end - 1]);
        if group.len() == 1 {
            return first.pack(out);
        }
        let (span, leaf) = (first.span.start..last.span.end, &word.leaves[group.end - 1]);
        let front = self.fold(&word.token[span.start..last.span.start], word.token);
        let stands =
            last.lemma.is_empty() || self.spelling.is_gender_form(&word.token[span.clone()]);
        let (lemma, class) = match (stands, leaf.before_hyphen) {
            (true, _) => (String::new(), last.class),
            (false, true) => (front + last.lemma, last.class),
            (false, false) => self.ranker.lemma(&front, leaf),
        };
        let case = self.case(word, group, class);
        Part { span, continues: last.continues, lemma: &lemma, class, case }.pack(out);
    }

    /// The case of a group as a word of its own. One that reaches from hyphen to hyphen, or
    /// beyond one, stays as it is written.
    fn case(&self, word: &Compound<'_>, group: Range<usize>, class: Option<Class>) -> Case {
        let ends_stretch =
            |at: &usize| word.leaves[*at].before_hyphen || !word.parts[*at].continues;
        let start = (0..group.start).rfind(ends_stretch).map_or(0, |at| at + 1);
        let head = (group.start..word.parts.len()).find(ends_stretch).unwrap_or(group.start);
        if head + 1 < group.end || group == (start..head + 1) {
            return Case::Mixed;
        }
        let written = |first: usize, last: usize| {
            &word.token[word.parts[first].span.start..word.parts[last].span.end]
        };
        let last = &word.parts[group.end - 1];
        let is_noun = match class {
            Some(class) if class != last.class.unwrap_or(class) => {
                matches!(class, Class::Noun | Class::Name)
            }
            _ => last.case != Case::Lower,
        };
        self.spelling.case_of_part(
            self.spelling.case_of(written(start, head)),
            written(group.start, group.end - 1),
            Some(is_noun),
            group.start == start && word.parts[head].case == Case::Lower,
        )
    }
}
