//! What the tagger knows of a word by itself. Its numbers are feature values: hashes, or bitsets.

use super::classes::Classes;
use super::dictionary::{DICTIONARY, allowed_tags};
use super::shape::{Shape, is_cased};
use crate::crf::{Labels, atom};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::Lexicon;
use crate::model::table::Table;
use crate::text::case::Case;
use crate::text::chars::ending;
use crate::text::fold::fold;

/// In the place of a case that says nothing.
pub(super) const NO_CASE: u32 = Case::ALL.len() as u32;

/// A word, or a mark that was attached to one.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub(super) neighbour: Neighbour,
    /// The tags that the dictionary allows.
    pub(super) allowed: Labels,
    /// The longest ending that the lexicon has.
    pub(super) head: u32,
    /// The last one to four letters.
    pub(super) endings: [u32; 4],
    pub(super) beginning: u32,
    pub(super) outline: u32,
}

/// What the features of the context see of a unit.
#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub(super) word: u32,
    pub(super) classes: u32,
    pub(super) broad: u32,
    pub(super) case: u32,
    /// Whether it has no outline, as a comma or a quotation mark.
    pub(super) is_mark: bool,
    /// Whether a sentence may start after it.
    pub(super) opens: bool,
}

impl Neighbour {
    /// What lies before and after a sentence.
    pub(super) const EDGE: Neighbour =
        Neighbour { word: 0, classes: 0, broad: 0, case: 0, is_mark: true, opens: false };
}

/// Forgets the case of words that would have it anyway, so truecased text looks like cased.
pub(super) fn blank_cases(sentence: &mut [Neighbour]) {
    let cased = is_cased(sentence.iter().map(|unit| Case::ALL[unit.case as usize]));
    let mut opens = true;
    for unit in sentence {
        if !cased || (opens && unit.case <= Case::Title as u32) {
            unit.case = NO_CASE;
        }
        opens = unit.opens || (opens && unit.is_mark);
    }
}

#[derive(Clone)]
pub(super) struct UnitReader {
    lexicon: Lexicon,
    dictionary: Table,
}

impl UnitReader {
    pub(super) fn new(model: &Model) -> Result<UnitReader> {
        Ok(UnitReader { lexicon: Lexicon::of(model)?, dictionary: model.map(DICTIONARY)? })
    }

    /// Prefetches what [`UnitReader::units`] will read first for a plain word.
    pub(super) fn expect(&self, surface: &[u8]) {
        self.lexicon.prefetch(&fold(surface));
    }

    /// The units of a token's surface, each with whether it is the word and not a mark on it.
    pub(super) fn units(&self, surface: &[u8]) -> impl Iterator<Item = (Unit, bool)> + use<> {
        let shape_of = |text: &[u8]| Shape::of(text, |word| self.dictionary.contains_key(word));
        let mark = |mark: Option<u8>| Some((self.unit(&shape_of(&[mark?])), false));
        let shape = shape_of(surface);
        [mark(shape.before), Some((self.unit(&shape), true)), mark(shape.after)]
            .into_iter()
            .flatten()
    }

    fn unit(&self, shape: &Shape) -> Unit {
        let word = shape.word.as_str();
        let ((classes, head), outline) = (Classes::of(word, &self.lexicon), Shape::outline(word));
        Unit {
            neighbour: Neighbour {
                word: atom(word),
                classes: classes.atom(),
                broad: classes.broad(),
                case: shape.case as u32,
                is_mark: outline == 0,
                opens: matches!(word, "." | "!" | "?" | ":"),
            },
            allowed: allowed_tags(&self.dictionary, word, classes),
            head: atom(head),
            endings: [1, 2, 3, 4].map(|letters| atom(ending(word, letters))),
            beginning: atom(&word[..word.char_indices().nth(2).map_or(word.len(), |it| it.0)]),
            outline,
        }
    }
}
