//! Makes fluent German look like a decoder's output, and keeps the forms that it should get.
//!
//! Weights from fluent text alone trust the clause too much. In a translation a verb is often
//! missing, out of place or taken for a noun, and then every object would become a genitive.

use crate::inflect::{LemmaSentence, LemmaWord};
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Cells, Number};
use crate::train::merging::dice::Dice;

// How many times in a hundred each change is made where it can be.
/// `weil er hat gekauft das Haus`
const EARLY_VERBS: usize = 70;
const LOST_VERB: usize = 15;
/// `die Schlepper Wunsch ein Akt`
const VERB_AS_NOUN: usize = 10;
/// A word that the decoder could not translate has no tag.
const UNKNOWN_VERB: usize = 10;
const UNKNOWN_NOUN: usize = 12;
const LOST_WORD: usize = 3;

/// A word with the cells that its form could fill.
type FormedWord = (LemmaWord, Cells);

pub(super) fn garble(sentence: &mut LemmaSentence, dice: &mut Dice) {
    let mut words: Vec<FormedWord> =
        sentence.words.drain(..).zip(sentence.cells.drain(..)).collect();
    for piece in
        words.split_inclusive_mut(|(word, _)| matches!(word.text[..], [b',' | b':' | b';']))
    {
        if dice.percent(EARLY_VERBS) {
            advance_verbs(piece);
        }
    }
    let noun = words.iter().rfind(|(word, _)| matches!(word.tag, Some(LemmaTag::Noun(..))));
    let noun = noun.map(|(noun, _)| noun.clone());
    for (word, cells) in words {
        let (word, cells) = match (word.tag, &noun) {
            (Some(LemmaTag::Verb(_)), _) if dice.percent(LOST_VERB) => continue,
            (Some(LemmaTag::Verb(_)), Some(noun)) if dice.percent(VERB_AS_NOUN) => {
                (noun.clone(), Cells::NONE)
            }
            (Some(LemmaTag::Verb(_)), _) if dice.percent(UNKNOWN_VERB) => {
                (unknown("ed", dice), Cells::NONE)
            }
            (Some(LemmaTag::Noun(_, number)), _) if dice.percent(UNKNOWN_NOUN) => {
                (unknown(if number == Number::Plural { "s" } else { "" }, dice), cells)
            }
            _ if dice.percent(LOST_WORD) => continue,
            _ => (word, cells),
        };
        sentence.words.push(word);
        sentence.cells.push(cells);
    }
}

/// Moves the verbs at the end of a clause to where English has them: after its finite verb, or
/// else after its first noun.
fn advance_verbs(piece: &mut [FormedWord]) {
    let is_verb = |(word, _): &FormedWord| matches!(word.tag, Some(LemmaTag::Verb(_)));
    let Some(last) = piece.iter().rposition(is_verb) else { return };
    let first = piece[..last].iter().rposition(|it| !is_verb(it)).map_or(0, |at| at + 1);
    let is_noun =
        |(word, _): &FormedWord| matches!(word.tag, Some(LemmaTag::Noun(..) | LemmaTag::Name(..)));
    let front = &piece[..first];
    // A second word without a tag is mostly a pronoun, and the subject: `weil er`.
    let pronoun = front.get(1).filter(|(word, _)| word.tag.is_none()).map(|_| 1);
    let anchor = front.iter().rposition(is_verb).or(pronoun).or(front.iter().position(is_noun));
    if let Some(anchor) = anchor {
        piece[first..=last].reverse();
        piece[anchor + 1..=last].rotate_right(last + 1 - first);
    }
}

/// Letters that make no German word, so that only their `ending` can be learnt.
fn unknown(ending: &str, dice: &mut Dice) -> LemmaWord {
    let letters = (0..6).map(|_| b"abcdefghijklmnopqrtuvwxyz"[dice.below(25)]);
    LemmaWord::new(&Vec::from_iter(letters.chain(ending.bytes())))
}
