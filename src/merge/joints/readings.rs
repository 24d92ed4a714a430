//! A word's readings in the lexicon, taken together, and what they allow it to be.

use super::syntax::{Function, SyntaxSlot};
use crate::markup::underspecified::LemmaTag;
use crate::model::lexicon::{Cells, Class, Degree, Kind, Number, Reading, VerbForm};
use crate::model::roles::Roles;
use crate::text::case::Case;

/// A function word must be a part once in ten to this power of its uses to be considered as one.
const RAREST_PART: u8 = 2;

/// What a word says about the noun that follows it, as the feature set `full` has it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Governs {
    #[default]
    Nothing,
    /// A determiner or preposition, which opens a phrase.
    Phrase(Cells),
    /// A declined adjective.
    Attribute(Cells),
    /// A noun, or a part with a hyphen: what was said before it still holds.
    Through,
}

#[derive(Default)]
pub(super) struct ReadingSummary {
    /// If not, the readings are those of the word's ending, or there are none.
    pub(super) is_listed: bool,
    /// A bit for each class.
    classes: u32,
    /// The same for the classes in which the word is its own lemma.
    pub(super) lemmas: u32,
    /// A bit for each kind, and for each verb form.
    kinds: u32,
    verb_forms: u32,
    /// Whether the dictionary writes one of its nouns or names in lower case.
    is_small_noun: bool,
    /// Whether it may be a comparative or a superlative.
    pub(super) is_graded: bool,
    pub(super) noun: Cells,
    determiner: Cells,
    preposition: Cells,
    pronoun: Cells,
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
    pub(super) fn add(&mut self, reading: &Reading<'_>) {
        let class = if reading.converted { 0 } else { set(&[reading.class]) };
        self.classes |= class;
        self.lemmas |= if reading.is_lemma() { class } else { 0 };
        self.kinds |= reading.kind.map_or(0, |kind| 1 << kind as u32);
        self.verb_forms |= reading.verb.map_or(0, |form| 1 << form as u32);
        self.is_small_noun |= class == set(&[Class::Noun]) && reading.letters == Case::Lower;
        self.is_graded |= reading.degree.is_some_and(|it| it != Degree::Positive);
        let cells = match (reading.class, reading.kind) {
            (Class::Pronoun, Some(Kind::Personal | Kind::Reflexive | Kind::Relative)) => {
                &mut self.pronoun
            }
            (Class::Noun, _) => &mut self.noun,
            (Class::Adjective, _) => &mut self.attribute,
            (Class::Preposition, _) => &mut self.preposition,
            (Class::Article | Class::Pronoun | Class::Contraction, _) => &mut self.determiner,
            _ => return,
        };
        *cells = *cells | reading.cells;
    }

    pub(super) fn is(&self, class: Class) -> bool {
        self.classes & set(&[class]) != 0
    }

    fn has_kind(&self, kind: Kind) -> bool {
        self.kinds >> kind as u32 & 1 == 1
    }

    pub(super) fn has_form(&self, form: VerbForm) -> bool {
        self.verb_forms >> form as u32 & 1 == 1
    }

    pub(super) fn can_modify(&self, roles: Roles) -> bool {
        let is_often_one = !roles.modifier.is_dwarfed(roles.simplex, RAREST_PART);
        if self.is_listed && self.classes & FUNCTION != 0 && !self.is(Class::Noun) {
            return is_often_one;
        }
        !self.is_listed || self.lemmas != 0 || is_often_one
    }

    pub(super) fn can_head(&self, roles: Roles) -> bool {
        let is_open = self.classes & FUNCTION == 0
            && (!self.noun.is_empty()
                || self.has_form(VerbForm::Participle)
                || self.is(Class::Name)
                || self.is(Class::Adjective));
        !self.is_listed || is_open || !roles.head.is_dwarfed(roles.simplex, RAREST_PART + 1)
    }

    /// `zu` before a verb is nearly always the infinitive's.
    pub(super) fn is_particle(&self) -> bool {
        self.is_listed && self.has_kind(Kind::Separable) && !self.has_kind(Kind::Infinitival)
    }

    /// A preposition cannot govern a verb, so before one it is a particle.
    pub(super) fn is_free(&self) -> bool {
        self.classes & !set(&[Class::Preposition, Class::Particle, Class::Article]) != 0
    }

    pub(super) fn is_verb(&self) -> bool {
        self.is_listed && self.is(Class::Verb) && self.classes & FUNCTION == 0
    }

    pub(super) fn governs(&self, case: Case) -> Governs {
        let opening = self.determiner | self.preposition;
        if !opening.is_empty() {
            Governs::Phrase(opening)
        } else if !self.attribute.is_empty() && (case == Case::Lower || !self.is(Class::Noun)) {
            Governs::Attribute(self.attribute)
        } else if !self.is_listed || self.lemmas & CONTENT != 0 {
            Governs::Through
        } else {
            Governs::Nothing
        }
    }

    /// The word's function. `case` is `None` where capitals tell nothing.
    pub(super) fn slot(&self, case: Option<Case>) -> SyntaxSlot {
        let (has_capital, is_noun) =
            (case.is_some_and(|it| it != Case::Lower), self.is(Class::Noun));
        let may_be_noun = is_noun && (case.is_none() || self.is_small_noun);
        let is_finite = self.has_form(VerbForm::Finite);
        let is_non_finite = [VerbForm::Infinitive, VerbForm::ZuInfinitive, VerbForm::Participle]
            .iter()
            .any(|&form| self.has_form(form));
        let (function, cells) = match () {
            _ if has_capital && is_noun => (Function::Noun, self.noun),
            _ if has_capital && self.is(Class::Name) => (Function::Name, Cells::NONE),
            // `die Kanzlei Mitarbeitenden`
            _ if has_capital && self.has_kind(Kind::Participial) && !self.attribute.is_empty() => {
                (Function::Noun, self.attribute)
            }
            _ if has_capital && self.classes & FUNCTION == 0 => (Function::Name, self.noun),
            _ if self.is(Class::Contraction) => (Function::Contraction, self.determiner),
            _ if self.has_kind(Kind::Personal) && !self.has_kind(Kind::Possessive) => {
                (Function::Pronoun, self.pronoun)
            }
            _ if !self.determiner.is_empty() => (Function::Determiner, self.determiner),
            _ if !self.pronoun.is_empty() => (Function::Pronoun, self.pronoun),
            _ if !self.preposition.is_empty() => (Function::Preposition, self.preposition),
            _ if self.has_kind(Kind::Comparing) => (Function::Preposition, Cells::ALL),
            _ if self.is(Class::Adverb) && !may_be_noun => (Function::Other, Cells::NONE),
            _ if self.has_kind(Kind::Subordinating) => (Function::Subordinator, Cells::NONE),
            _ if self.has_kind(Kind::Coordinating) => (Function::Coordinator, Cells::NONE),
            _ if self.is(Class::Numeral) => (Function::Number, Cells::NONE),
            _ if !self.attribute.is_empty() && is_finite => {
                (Function::AttributeOrVerb, self.attribute)
            }
            _ if !self.attribute.is_empty() => (Function::Attribute, self.attribute),
            _ if may_be_noun && is_finite => (Function::NounOrVerb, self.noun),
            _ if may_be_noun => (Function::Noun, self.noun),
            _ if is_finite && !is_non_finite && !self.is(Class::Adjective) => {
                (Function::Finite, Cells::NONE)
            }
            _ if is_finite => (Function::MaybeFinite, Cells::NONE),
            _ if is_non_finite => (Function::NonFinite, Cells::NONE),
            _ if self.is(Class::Adjective) => (Function::Predicate, Cells::NONE),
            _ if is_noun => (Function::Noun, self.noun),
            _ if self.classes & FUNCTION == 0 => (Function::Name, Cells::NONE),
            _ => (Function::Other, Cells::NONE),
        };
        SyntaxSlot { function, cells, ..SyntaxSlot::default() }
    }
}

/// The function that a tag of `underspecified` gives a lemma. Articles and adjectives have lost
/// their endings there, and so fit every cell.
pub(super) fn tagged_slot(tag: LemmaTag) -> SyntaxSlot {
    let cells_of = |gender: Option<_>, number| match gender {
        Some(gender) if number == Number::Singular => Cells::singular(gender),
        _ => Cells::number(number),
    };
    let (function, cells) = match tag {
        LemmaTag::Noun(gender, number) => (Function::Noun, cells_of(gender, number)),
        LemmaTag::Name(gender, number) => (Function::Name, cells_of(gender, number)),
        LemmaTag::Adjective(_) | LemmaTag::Attribute => (Function::Attribute, Cells::ALL),
        LemmaTag::Article { .. } | LemmaTag::Determiner => (Function::Determiner, Cells::ALL),
        LemmaTag::Preposition(case) => (Function::Preposition, Cells::case(case)),
        LemmaTag::Verb(verb) if verb.is_finite() => (Function::Finite, Cells::NONE),
        LemmaTag::Verb(_) => (Function::NonFinite, Cells::NONE),
        LemmaTag::Literal => (Function::Other, Cells::NONE),
    };
    SyntaxSlot { function, cells, ..SyntaxSlot::default() }
}
