//! Sentences in which the parts of a common compound must stay apart.
//!
//! Real text has too few of them to teach that grammar outweighs counts. So two nouns that do stand
//! apart are replaced by the parts of a compound that decline alike: `dass der Hund Knochen frisst`
//! becomes `dass der Staat Schulden frisst`. So are a verb and its object: `wir hören Geräte`.

use foldhash::{HashMap, HashSet};

use super::dice::Dice;
use super::labelled::{Bond, LabelledWord};
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::lexicon::{Cells, Class, Lexicon, Number};
use crate::model::roles::{Habit, Habits, RoleTable};
use crate::spelling::Spelling;
use crate::text::case::Case;
use crate::text::fold::fold;

/// How many in a hundred of the nouns and the verbs that can be replaced are. More would teach
/// grammar better, at the price of true compounds.
const NOUNS: usize = 100;
const VERBS: usize = 25;
/// Bins of a habit: in less than 7% of a word's uses, and in less than 60%. A noun that precedes
/// others more than seldom does so for its meaning: `das Thema Bildung`.
const SELDOM: u32 = 2;
const OFTEN: u32 = 5;

/// Nouns of one kind can stand in for each other.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NounKind {
    cells: Cells,
    /// Whether it can do without a determiner.
    may_be_bare: bool,
}

pub(super) struct Lookalikes {
    roles: RoleTable,
    lexicon: Lexicon,
    spelling: Spelling,
    measures: HashSet<String>,
    /// The last compound that was read, for each kind of modifier and head. A verb has none.
    compounds: HashMap<(Option<NounKind>, NounKind), [Vec<u8>; 2]>,
}

impl Lookalikes {
    pub(super) fn new(model: &Model) -> Result<Lookalikes> {
        Ok(Lookalikes {
            roles: RoleTable::of(model)?,
            lexicon: Lexicon::of(model)?,
            spelling: Spelling::of(model.rules()),
            measures: model.rules().list("merge.measures").map(fold).collect(),
            compounds: HashMap::default(),
        })
    }

    /// Notes the compounds of a sentence, and returns it with words replaced if it has any to
    /// replace.
    pub(super) fn make<'a>(
        &mut self,
        words: &[LabelledWord<'a>],
        dice: &mut Dice,
    ) -> Option<Vec<LabelledWord<'a>>> {
        let mut made = None;
        for (at, pair) in words.windows(2).enumerate() {
            if at == 0 || words[at - 1].bond != Bond::Apart {
                continue;
            }
            // The second noun has no determiner of its own, which only some nouns can bear.
            let Some(head) = self.noun(&pair[1]).filter(|it| it.may_be_bare) else { continue };
            let first = self.noun(&pair[0]);
            if first.is_none() && !self.is_infinitive(&pair[0]) {
                continue;
            }
            if pair[0].bond == Bond::Joined {
                self.compounds
                    .insert((first, head), [0, 1].map(|side| pair[side].surface.to_vec()));
            } else if let Some(parts) = self.compounds.get(&(first, head))
                && pair[1].bond == Bond::Apart
                && self.habits(&pair[0]).of(Habit::BeforeNoun)
                    <= if first.is_some() { SELDOM } else { u32::MAX }
                && dice.percent(if first.is_some() { NOUNS } else { VERBS })
            {
                let made = made.get_or_insert_with(|| words.to_vec());
                (0..2).for_each(|side| made[at + side].surface = parts[side].clone().into());
            }
        }
        made
    }

    fn is_infinitive(&self, word: &LabelledWord<'_>) -> bool {
        let mut readings = self.lexicon.readings(&fold(&word.surface));
        !self.spelling.may_be_noun(Case::of(&word.surface))
            && readings.clone().all(|it| matches!(it.class, Class::Noun | Class::Verb))
            && readings.any(|it| it.class == Class::Verb && it.is_lemma())
    }

    fn habits(&self, word: &LabelledWord<'_>) -> Habits {
        self.roles.get(&fold(&word.surface)).unwrap_or_default().habits
    }

    fn noun(&self, word: &LabelledWord<'_>) -> Option<NounKind> {
        let (cells, habits) = (self.cells(word)?, self.habits(word));
        let is_mass = habits.of(Habit::Seen) > 0 && habits.of(Habit::Determined) <= OFTEN;
        let is_plural = !cells.meets(Cells::number(Number::Singular));
        Some(NounKind { cells, may_be_bare: is_mass || is_plural })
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
