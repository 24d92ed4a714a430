//! Modifiers without a head. A decoder translates an English noun by a modifier as readily as by
//! the free word, and then writes `Fernseh@@ wurde`.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::markup::marked::Piece;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::{Case as NounCase, Cells, Class, Lexicon, Reading, VerbForm};
use crate::model::roles::RoleTable;
use crate::model::rules::Rules;
use crate::model::stems::Stems;
use crate::spelling::{Spelling, ends_in_hyphen, strip_hyphen};
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars};
use crate::text::fold::{fold, respell};

/// A rare kind of head must be one once in ten to this power of its uses.
const RAREST_HEAD: u8 = 2;

/// The function words that end no compound.
#[derive(Clone)]
pub(super) struct NeverHeads(BTreeSet<String>);

impl NeverHeads {
    pub(super) fn of(rules: &Rules) -> NeverHeads {
        NeverHeads(rules.list("merge.never-heads").map(fold).collect())
    }

    /// With a capital, it is a noun or a name: `Über-Ich`.
    pub(super) fn contains(&self, surface: &[u8]) -> bool {
        Case::of(surface) != Case::Title && self.0.contains(&first_word(surface))
    }
}

/// The folded letters and digits that `surface` begins with.
fn first_word(surface: &[u8]) -> String {
    let mut word = fold(surface);
    word.truncate(word.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(word.len()));
    word
}

/// Finds the stranded modifiers of `marked` text, for `--cautious`.
#[derive(Clone)]
pub(super) struct Stranded {
    never_heads: NeverHeads,
    spelling: Spelling,
    lexicon: Lexicon,
    counts: Counts,
    stems: Stems,
    roles: Option<RoleTable>,
}

impl Stranded {
    pub(super) fn new(model: &Model) -> Result<Stranded> {
        Ok(Stranded {
            never_heads: NeverHeads::of(model.rules()),
            spelling: Spelling::of(model.rules()),
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            stems: Stems::of(model)?,
            roles: RoleTable::if_present(model)?,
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
            _ if self.spelling.is_conjunction(next.text) => {
                let after = following
                    .take(2)
                    .find(|it| it.is_modifier || !self.never_heads.contains(it.text));
                after.is_some_and(|after| self.may_be_compound(after))
            }
            // `Wasser-@@ , Boden@@ und Luft@@ qualität`
            Piece { text: b",", .. } if ends_in_hyphen(modifier) => {
                following.next().is_some_and(|after| after.is_modifier)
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
        let has_hyphen = ends_in_hyphen(modifier);
        let first = chars(next).next().unwrap_or(' ');
        if !(first.is_alphabetic() || (has_hyphen && first.is_numeric())) {
            return false;
        }
        let head = first_word(next);
        let readings = self.lexicon.readings(&head);
        let is_noun = readings.clone().any(|it| is_noun(&it));
        let whole = fold(strip_hyphen(modifier).unwrap_or(modifier)) + &head;
        let is_known = self.counts.get(&whole) > 0 || self.lexicon.contains(&whole);
        if self.never_heads.contains(next) {
            // `Geh@@ wegen` and `Check-@@ in`, but not `Lehrer@@ in`.
            return is_known && (is_noun || has_hyphen);
        }
        let is_adjective = readings.clone().any(|it| it.class == Class::Adjective)
            && (has_hyphen || readings.clone().all(|it| it.verb != Some(VerbForm::Participle)));
        // A hyphen also joins names and foreign words, and a part in capitals gets one.
        let is_set_off =
            has_hyphen || [modifier, next].iter().any(|it| Case::of(it) == Case::Upper);
        let is_name = first.is_uppercase() || !self.lexicon.contains(&head);
        is_known
            || is_noun
            || is_adjective
            || (is_set_off && is_name)
            || self.lexicon.is_empty()
            || self.often_ends_compounds(&head)
    }

    fn often_ends_compounds(&self, word: &str) -> bool {
        let roles = self.roles.as_ref().and_then(|roles| roles.get(word));
        roles.is_some_and(|it| !it.head.is_zero() && !it.head.is_dwarfed(it.simplex, RAREST_HEAD))
    }

    /// `modifier` without its hyphen and linking element, unless that makes a word of it: `Frauen`.
    fn unlinked(&self, modifier: &[u8]) -> Vec<u8> {
        let modifier = strip_hyphen(modifier).filter(|it| !it.is_empty()).unwrap_or(modifier);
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
