//! Modifiers without a head. A decoder translates an English noun by a modifier as readily as by
//! the free word, and then writes `Fernseh@@ wurde`.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::markup::conjunctions::Conjunctions;
use crate::markup::marked::Piece;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Case as NounCase, Cells, Class, Lexicon, Reading, VerbForm};
use crate::model::rules::Rules;
use crate::model::stems::Stems;
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars};
use crate::text::fold::{fold, respell};

/// The function words that end no compound.
#[derive(Clone)]
pub(super) struct NeverHeads(BTreeSet<Vec<u8>>);

impl NeverHeads {
    pub(super) fn of(rules: &Rules) -> NeverHeads {
        NeverHeads(rules.list("merge.never-heads").map(Vec::from).collect())
    }

    pub(super) fn contains(&self, surface: &[u8]) -> bool {
        self.0.contains(surface)
    }
}

/// Finds the stranded modifiers of `marked` text, for `--cautious`.
#[derive(Clone)]
pub(super) struct Stranded {
    never_heads: NeverHeads,
    conjunctions: Conjunctions,
    lexicon: Lexicon,
    counts: Counts,
    stems: Stems,
}

impl Stranded {
    pub(super) fn new(model: &Model) -> Result<Stranded> {
        Ok(Stranded {
            never_heads: NeverHeads::of(model.rules()),
            conjunctions: Conjunctions::of(model.rules()),
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            stems: Stems::of(model)?,
        })
    }

    /// The free word to write for `modifier`, if it has no head among the pieces that follow.
    pub(super) fn free_word<'a>(
        &self,
        modifier: &[u8],
        mut following: impl Iterator<Item = Piece<'a>>,
    ) -> Option<Vec<u8>> {
        let has_head = following.next().is_some_and(|next| match next {
            Piece { is_modifier: true, .. } => true,
            _ if self.conjunctions.contains(next.text) => {
                following.next().is_some_and(|after| self.may_be_compound(after))
            }
            _ => self.is_head(modifier, next.text),
        });
        (!has_head).then(|| self.unlinked(modifier))
    }

    /// Whether it may hold the head that a modifier before a conjunction shares.
    fn may_be_compound(&self, piece: Piece<'_>) -> bool {
        let word = fold(piece.text);
        let is_noun = |word: &str| self.lexicon.readings(word).any(|it| is_noun(&it));
        let has_two_parts =
            |(cut, _)| self.stems.lemma(&word[..cut]).is_some() && is_noun(&word[cut..]);
        piece.is_modifier
            || self.lexicon.is_empty()
            || word.contains('-')
            || word.char_indices().skip(3).any(has_two_parts)
    }

    fn is_head(&self, modifier: &[u8], next: &[u8]) -> bool {
        let has_hyphen = modifier.ends_with(b"-");
        let first = chars(next).next().unwrap_or(' ');
        if self.never_heads.contains(next)
            || !(first.is_alphabetic() || has_hyphen && first.is_numeric())
        {
            return false;
        }
        let head = fold(next);
        let head = head.split(|letter: char| !letter.is_alphanumeric()).next().unwrap_or_default();
        let whole = fold(modifier) + head;
        let mut readings = self.lexicon.readings(head);
        // A hyphen also joins names and foreign words, and a modifier in capitals gets one.
        let takes_any =
            has_hyphen || Case::of(modifier) == Case::Upper || Case::of(next) == Case::Upper;
        self.lexicon.is_empty()
            || self.counts.get(&whole) > 0
            || self.lexicon.contains(&whole)
            || (takes_any && (first.is_uppercase() || !self.lexicon.contains(head)))
            || readings.clone().any(|it| is_noun(&it))
            || (readings.clone().any(|it| it.class == Class::Adjective)
                && (has_hyphen || readings.all(|it| it.verb != Some(VerbForm::Participle))))
    }

    /// `modifier` without its hyphen or linking element, unless that makes a word of it: `Frauen`.
    fn unlinked(&self, modifier: &[u8]) -> Vec<u8> {
        if let Some(word) = modifier.strip_suffix(b"-").filter(|word| !word.is_empty()) {
            return word.to_vec();
        }
        let (stem, case) = (fold(modifier), Case::of(modifier));
        let stands_alone = |it: Reading<'_>| match it.class {
            Class::Noun => is_noun(&it) && it.cells.meets(Cells::case(NounCase::Nominative)),
            Class::Verb => false,
            _ => it.is_lemma(),
        };
        let is_word = case == Case::Mixed || self.lexicon.readings(&stem).any(stands_alone);
        let Some(lemma) = self.stems.lemma(&stem).filter(|_| !is_word) else {
            return modifier.to_vec();
        };
        let mut word = Vec::new();
        case.write(respell(&lemma.word, modifier), Encoding::of(modifier), &mut word);
        word
    }
}

fn is_noun(reading: &Reading<'_>) -> bool {
    reading.class == Class::Noun && !reading.converted
}
