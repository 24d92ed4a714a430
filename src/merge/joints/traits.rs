//! What the model knows of one token, as a modifier, as a head and as their neighbour.

use foldhash::HashSet;

use crate::crf::atom;
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::level::Level;
use crate::model::lexicon::{Cells, Class, Kind, Lexicon, Reading, VerbForm};
use crate::model::roles::{RoleTable, Roles};
use crate::tagger::classes::Classes;
use crate::tagger::shape::Shape;
use crate::text::case::Case;
use crate::text::chars::{chars, ending};
use crate::text::fold::fold;
use crate::text::tokens::LONGEST_TOKEN;

/// A function word must be a part once in ten to this power of its uses to be considered as one.
const RAREST_PART: u8 = 2;

/// The letters at one end of a token. Both ends are the same unless it has a hyphen inside.
#[derive(Clone, Debug, Default)]
pub(super) struct WordEnd {
    pub(super) word: u32,
    pub(super) ending: u32,
    pub(super) classes: u32,
    pub(super) broad: u32,
    /// A bit for each class in which the word is its own lemma.
    pub(super) lemmas: u32,
    pub(super) length: u32,
    pub(super) roles: Roles,
    pub(super) case: Case,
    /// Those of its readings as a noun.
    pub(super) cells: Cells,
    pub(super) folded: Box<str>,
}

/// What a word says about the noun that follows it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Governs {
    Nothing,
    /// A determiner or preposition, which opens a phrase.
    Phrase(Cells),
    /// A declined adjective.
    Attribute(Cells),
    /// A noun, or a part with a hyphen: what was said before it still holds.
    Through,
}

#[derive(Clone, Debug)]
pub(super) struct WordTraits {
    pub(super) can_modify: bool,
    pub(super) can_head: bool,
    pub(super) is_particle: bool,
    /// Whether it can stand before a verb without being its particle, as an adverb can.
    pub(super) is_free: bool,
    pub(super) is_verb: bool,
    /// A noun that counts or measures the next: `ein Glas Wasser`.
    pub(super) is_measure: bool,
    pub(super) is_number: bool,
    pub(super) ends_sentence: bool,
    /// A quotation mark, a bracket or a dash.
    pub(super) is_quote: bool,
    pub(super) outline: u32,
    /// Whether punctuation is attached after it.
    pub(super) is_closed: bool,
    pub(super) governs: Governs,
    /// The end that faces the next word.
    pub(super) last: WordEnd,
    /// The other end, if it differs.
    first: Option<Box<WordEnd>>,
}

impl WordTraits {
    /// The end that faces the word before.
    pub(super) fn first(&self) -> &WordEnd {
        self.first.as_deref().unwrap_or(&self.last)
    }

    /// In the place of a word beyond the sentence.
    pub(super) fn edge() -> WordTraits {
        WordTraits {
            can_modify: false,
            can_head: false,
            is_particle: false,
            is_free: false,
            is_verb: false,
            is_measure: false,
            is_number: false,
            ends_sentence: true,
            is_quote: false,
            outline: 0,
            is_closed: false,
            governs: Governs::Nothing,
            last: WordEnd::default(),
            first: None,
        }
    }
}

#[derive(Clone)]
pub(super) struct TraitReader {
    pub(super) lexicon: Lexicon,
    counts: Counts,
    roles: RoleTable,
    measures: HashSet<String>,
}

impl TraitReader {
    pub(super) fn new(model: &Model) -> Result<TraitReader> {
        let roles = RoleTable::of(model)?;
        let measures = model.rules().list("merge.measures").map(fold).collect();
        Ok(TraitReader {
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            roles,
            measures,
        })
    }

    pub(super) fn traits(&self, surface: &[u8]) -> WordTraits {
        if surface.len() > LONGEST_TOKEN {
            return WordTraits::edge();
        }
        let shape = Shape::of(surface, |_| false);
        let outline = Shape::outline(&shape.word);
        let word = shape.word.trim_end_matches('-');
        let (front, back) = (word.split('-').next(), word.rsplit('-').next());
        let (last, reading) = self.side(back.unwrap_or(word), shape.case);
        let first = front.filter(|front| front.len() < word.len()).map(|front| {
            let case = Case::of(surface.split(|&byte| byte == b'-').next().unwrap_or(surface));
            self.side(front, case)
        });
        let (first_side, first_reading) =
            first.as_ref().map_or((&last, &reading), |it| (&it.0, &it.1));
        let is_letter = |letter: Option<char>| letter.is_some_and(char::is_alphabetic);
        let is_word =
            |side: &WordEnd| side.length > 1 && side.folded.chars().all(char::is_alphabetic);
        // A decomposed umlaut ends in a mark, which folding joins to its letter.
        let ends_in_letter = is_letter(chars(surface).last())
            || (!surface.is_ascii() && is_letter(fold(surface).chars().next_back()));
        WordTraits {
            can_modify: ends_in_letter && is_word(&last) && reading.can_modify(last.roles),
            can_head: is_letter(chars(surface).next())
                && is_word(first_side)
                && first_reading.can_head(first_side.roles),
            is_particle: ends_in_letter && first.is_none() && reading.is_particle(),
            is_free: reading.is_free(),
            is_verb: first.is_none() && shape.before.is_none() && reading.is_verb(),
            is_measure: self.measures.contains(&*last.folded),
            is_number: reading.classes & set(&[Class::Numeral]) != 0 || word.ends_with('0'),
            ends_sentence: matches!(shape.word.as_str(), "." | "!" | "?" | ":")
                || shape.after.is_some_and(|mark| b".!?:".contains(&mark)),
            is_quote: matches!(shape.word.as_str(), "\"" | "(" | "-"),
            outline,
            is_closed: shape.after.is_some(),
            governs: match shape.after {
                Some(_) => Governs::Nothing,
                None if shape.word.ends_with('-') && !word.is_empty() => Governs::Through,
                None => reading.governs(last.case),
            },
            last,
            first: first.map(|(side, _)| Box::new(side)),
        }
    }

    fn side(&self, folded: &str, case: Case) -> (WordEnd, ReadingSummary) {
        self.counts.table().prefetch(folded);
        self.lexicon.prefetch(folded);
        let roles = self.roles.get(folded);
        let (classes, known) = Classes::of(folded, &self.lexicon);
        let mut summary = ReadingSummary {
            is_listed: !known.is_empty() && !classes.is_guess,
            ..ReadingSummary::default()
        };
        self.lexicon.readings(known).for_each(|reading| summary.add(&reading));
        let alone = || Roles { simplex: Level::of(self.counts.get(folded)), ..Roles::default() };
        let side = WordEnd {
            word: atom(folded),
            ending: atom(ending(folded, 3)),
            classes: classes.atom(),
            broad: classes.broad(),
            lemmas: summary.lemmas,
            length: folded.chars().count() as u32,
            roles: roles.unwrap_or_else(alone),
            case,
            cells: summary.noun,
            folded: folded.into(),
        };
        (side, summary)
    }
}

/// The readings of a word, taken together.
#[derive(Default)]
struct ReadingSummary {
    is_listed: bool,
    /// A bit for each class.
    classes: u32,
    lemmas: u32,
    is_separable: bool,
    is_infinitival: bool,
    is_participle: bool,
    noun: Cells,
    determiner: Cells,
    attribute: Cells,
}

const fn set(classes: &[Class]) -> u32 {
    match classes {
        [] => 0,
        [class, rest @ ..] => 1 << *class as u32 | set(rest),
    }
}

const CONTENT: u32 = set(&[Class::Noun, Class::Name, Class::Adjective, Class::Verb]);
const FUNCTION: u32 = !(CONTENT | set(&[Class::Numeral, Class::Interjection]));

impl ReadingSummary {
    fn add(&mut self, reading: &Reading<'_>) {
        let class = if reading.converted { 0 } else { set(&[reading.class]) };
        self.classes |= class;
        self.lemmas |= if reading.is_lemma() { class } else { 0 };
        self.is_separable |= reading.kind == Some(Kind::Separable);
        self.is_infinitival |= reading.kind == Some(Kind::Infinitival);
        self.is_participle |= reading.verb == Some(VerbForm::Participle);
        let cells = match (reading.class, reading.kind) {
            (Class::Pronoun, Some(Kind::Personal | Kind::Reflexive | Kind::Relative)) => return,
            (Class::Noun, _) => &mut self.noun,
            (Class::Adjective, _) => &mut self.attribute,
            (Class::Article | Class::Pronoun | Class::Preposition | Class::Contraction, _) => {
                &mut self.determiner
            }
            _ => return,
        };
        *cells = *cells | reading.cells;
    }

    fn can_modify(&self, roles: Roles) -> bool {
        if self.is_listed && self.classes & FUNCTION != 0 && self.classes & set(&[Class::Noun]) == 0
        {
            return !roles.modifier.is_dwarfed(roles.simplex, RAREST_PART);
        }
        !self.is_listed
            || self.lemmas != 0
            || !roles.modifier.is_dwarfed(roles.simplex, RAREST_PART)
    }

    fn can_head(&self, roles: Roles) -> bool {
        let is_open = self.classes & FUNCTION == 0
            && (!self.noun.is_empty()
                || self.is_participle
                || self.classes & set(&[Class::Name, Class::Adjective]) != 0);
        !self.is_listed || is_open || !roles.head.is_dwarfed(roles.simplex, RAREST_PART + 1)
    }

    /// `zu` before a verb is nearly always the infinitive's.
    fn is_particle(&self) -> bool {
        self.is_listed && self.is_separable && !self.is_infinitival
    }

    /// A preposition cannot govern a verb, so before one it is a particle.
    fn is_free(&self) -> bool {
        self.classes & !set(&[Class::Preposition, Class::Particle, Class::Article]) != 0
    }

    fn is_verb(&self) -> bool {
        self.is_listed && self.classes & set(&[Class::Verb]) != 0 && self.classes & FUNCTION == 0
    }

    fn governs(&self, case: Case) -> Governs {
        if !self.determiner.is_empty() {
            Governs::Phrase(self.determiner)
        } else if !self.attribute.is_empty()
            && (case == Case::Lower || self.classes & set(&[Class::Noun]) == 0)
        {
            Governs::Attribute(self.attribute)
        } else if !self.is_listed || self.lemmas & CONTENT != 0 {
            Governs::Through
        } else {
            Governs::Nothing
        }
    }
}
