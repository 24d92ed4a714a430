//! Sentences in which the parts of a common compound must stay apart.
//!
//! Real text has too few of them to teach that grammar outweighs counts. So two nouns that do stand
//! apart are replaced by the parts of a compound that decline alike: `dass der Hund Knochen frisst`
//! becomes `dass der Staat Schulden frisst`. So are a verb and its object: `wir hören Geräte`.

use foldhash::{HashMap, HashSet};

use super::labelled::{Bond, LabelledWord};
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::lexicon::{Cells, Class, Lexicon, Number, Reading};
use crate::spelling::Spelling;
use crate::text::case::Case;
use crate::text::fold::fold;

pub(super) struct Lookalikes {
    lexicon: Lexicon,
    spelling: Spelling,
    measures: HashSet<String>,
    /// The last compound that was read, for the cells of each modifier and head. A verb has none.
    compounds: HashMap<[Cells; 2], [Vec<u8>; 2]>,
}

impl Lookalikes {
    pub(super) fn new(model: &Model) -> Result<Lookalikes> {
        Ok(Lookalikes {
            lexicon: Lexicon::of(model)?,
            spelling: Spelling::of(model.rules()),
            measures: model.rules().list("merge.measures").map(fold).collect(),
            compounds: HashMap::default(),
        })
    }

    /// Notes the compounds of a sentence, and returns it with nouns replaced if it has any to
    /// replace.
    pub(super) fn make<'a>(&mut self, words: &[LabelledWord<'a>]) -> Option<Vec<LabelledWord<'a>>> {
        let mut made = None;
        for (at, pair) in words.windows(2).enumerate() {
            if at == 0 || words[at - 1].bond != Bond::Apart {
                continue;
            }
            let Some(head) = self.cells(&pair[1]) else { continue };
            let verb = || self.is_infinitive(&pair[0]).then_some(Cells::NONE);
            let Some(first) = self.cells(&pair[0]).or_else(verb) else { continue };
            let cells = [first, head];
            if pair[0].bond == Bond::Joined {
                self.compounds.insert(cells, [0, 1].map(|side| pair[side].surface.to_vec()));
            } else if let Some(parts) =
                self.compounds.get(&cells).filter(|_| pair[1].bond == Bond::Apart)
            {
                let made = made.get_or_insert_with(|| words.to_vec());
                (0..2).for_each(|side| made[at + side].surface = parts[side].clone().into());
            }
        }
        made
    }

    fn is_infinitive(&self, word: &LabelledWord<'_>) -> bool {
        let is_verb = |it: Reading<'_>| it.class == Class::Verb && it.is_lemma();
        self.spelling.nouns_have_capitals()
            && Case::of(&word.surface) == Case::Lower
            && (self.lexicon.readings(&fold(&word.surface)))
                .try_fold(false, |found, it| {
                    (it.class <= Class::Verb).then(|| found || is_verb(it))
                })
                .unwrap_or(false)
    }

    /// The cells of a common noun. Names and measures stay apart for their meaning, which a
    /// replacement would lack.
    fn cells(&self, word: &LabelledWord<'_>) -> Option<Cells> {
        if !self.spelling.may_be_noun(Case::of(&word.surface)) {
            return None;
        }
        let (folded, mut cells) = (fold(&word.surface), Cells::NONE);
        for reading in self.lexicon.readings(&folded).filter(|it| !it.converted) {
            match reading.class {
                Class::Noun => cells = cells | reading.cells,
                Class::Verb if self.spelling.nouns_have_capitals() => {}
                _ => return None,
            }
        }
        match word.tag {
            _ if cells.is_empty() || self.measures.contains(&folded) => None,
            Some(LemmaTag::Noun(Some(gender), Number::Singular)) => Some(Cells::singular(gender)),
            Some(LemmaTag::Noun(_, number)) => Some(Cells::number(number)),
            Some(_) => None,
            None => Some(cells),
        }
    }
}
