//! A shallow parse around a joint: the noun phrase that it lies in, and the rest of its clause.
//!
//! It reads only the lexicon or a markup's tags, since a tagger would take longer than all the
//! rest. What is ambiguous stays so, and the network learns how far to trust each finding.

use crate::model::level::Level;
use crate::model::lexicon::{Case, Cells, Number};

/// Words before a joint that are searched for the start of its phrase.
const LONGEST_PHRASE: usize = 8;
/// Words to either side that are searched for the end of the clause.
const LONGEST_CLAUSE: usize = 16;

/// What a word does in its sentence. Models hold these numbers, so add new ones at the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Function {
    /// Punctuation other than a comma or a quotation mark, or the edge of the sentence.
    #[default]
    Stop,
    Comma,
    Subordinator,
    Coordinator,
    Quote,
    /// Moses's `@-@`.
    Link,
    /// A part that ends in a hyphen.
    Truncated,
    Preposition,
    Contraction,
    Determiner,
    Pronoun,
    /// A declined adjective.
    Attribute,
    /// `belegte`
    AttributeOrVerb,
    Number,
    Noun,
    /// A name or an unknown word.
    Name,
    /// `fragen`, where capitals do not tell.
    NounOrVerb,
    Finite,
    /// `hören`, `erreicht`
    MaybeFinite,
    NonFinite,
    /// An adjective without an ending.
    Predicate,
    Other,
}

impl Function {
    pub(super) fn is_nominal(self) -> bool {
        matches!(self, Function::Noun | Function::Name | Function::NounOrVerb)
    }

    pub(super) fn ends_clause(self) -> bool {
        matches!(self, Function::Stop | Function::Comma | Function::Subordinator)
    }
}

/// A word's function, with the cells that it fills or governs in it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SyntaxSlot {
    pub(super) function: Function,
    pub(super) cells: Cells,
    /// Whether punctuation is attached after it, as in text that is not tokenised.
    pub(super) is_closed: bool,
    /// How often the word occurs.
    pub(super) count: Level,
}

/// A bit for each case that `cells` allow, then one for each number.
pub(super) fn signature(cells: Cells) -> u32 {
    let cases = Case::ALL.iter().map(|&case| Cells::case(case));
    let numbers = Number::ALL.iter().map(|&number| Cells::number(number));
    (cases.chain(numbers).zip(0..))
        .fold(0, |bits, (it, bit)| bits | u32::from(cells.meets(it)) << bit)
}

/// A bit for each number in which `cells` can be a subject.
pub(super) fn subject_numbers(cells: Cells) -> u32 {
    signature(cells & Cells::case(Case::Nominative)) >> Case::ALL.len()
}

/// What stands before a word in its noun phrase.
#[derive(Clone, Copy, Debug)]
pub(super) struct PhraseOpening {
    pub(super) start: usize,
    /// The cells that the opening leaves for its noun.
    pub(super) cells: Cells,
    pub(super) preposition: Option<usize>,
    pub(super) determiner: Option<usize>,
    /// The nouns and names between the opening and the word.
    pub(super) nouns: u32,
    pub(super) has_attribute: bool,
    pub(super) has_number: bool,
    /// Whether a hyphen ties the word to the one before.
    pub(super) is_tied: bool,
}

impl PhraseOpening {
    pub(super) fn before(slots: &[SyntaxSlot], at: usize) -> PhraseOpening {
        let mut phrase = PhraseOpening {
            start: at,
            cells: Cells::ALL,
            preposition: None,
            determiner: None,
            nouns: 0,
            has_attribute: false,
            has_number: false,
            is_tied: false,
        };
        for place in (at.saturating_sub(LONGEST_PHRASE)..at).rev() {
            if slots[place].is_closed || !phrase.extend(slots, place, at) {
                break;
            }
        }
        phrase
    }

    /// Takes in the word at `place`, and returns whether the phrase may begin earlier still.
    fn extend(&mut self, slots: &[SyntaxSlot], place: usize, at: usize) -> bool {
        use Function::*;
        let SyntaxSlot { function, cells, .. } = slots[place];
        let earlier = place.checked_sub(1).map_or(Stop, |it| slots[it].function);
        let (is_open, agrees) = (self.determiner.is_none(), self.cells.meets(cells));
        let is_bare = is_open && !self.has_attribute && !self.has_number;
        match function {
            Quote => return true,
            Preposition => {
                self.cells = if agrees { self.cells & cells } else { self.cells };
                (self.start, self.preposition) = (place, Some(place));
                return false;
            }
            _ if !is_open => return false,
            Contraction | Determiner => {
                self.cells = if agrees { self.cells & cells } else { cells };
                self.determiner = Some(place);
                self.preposition = (function == Contraction).then_some(place);
            }
            Link | Truncated => self.is_tied |= place + 1 == at,
            _ if slots[place + 1].function == Link => {}
            Noun | Name | NounOrVerb if is_bare => self.nouns += 1,
            Number => self.has_number = true,
            AttributeOrVerb if matches!(earlier, Pronoun | Noun | Name) => return false,
            Attribute | AttributeOrVerb if agrees => {
                (self.cells, self.has_attribute) = (self.cells & cells, true);
            }
            // `die sehr große`, `die Luft- und`, `die kleine , alte`
            Other | Predicate | NonFinite if !is_bare => return true,
            Coordinator | Comma
                if earlier == Truncated || (earlier == Attribute && self.has_attribute) => {}
            _ => return false,
        }
        self.start = place;
        self.preposition.is_none()
    }

    /// Which kinds of word it has, as a value for a feature.
    pub(super) fn kind(&self) -> u32 {
        let signs = [
            self.preposition.is_some(),
            self.determiner.is_some(),
            self.has_attribute,
            self.has_number,
        ];
        signs.iter().fold(0, |bits, &sign| bits << 1 | u32::from(sign))
    }

    /// The [`signature`] that a word would give the phrase as its noun, which is 0 if it does not
    /// agree. A word without cells has a value of its own.
    pub(super) fn agreement(&self, cells: Cells) -> u32 {
        if cells.is_empty() { u32::MAX } else { signature(cells & self.cells) }
    }
}

/// What a clause has besides one stretch of words.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct ClauseRest {
    /// The word before the clause.
    pub(super) opener: Option<usize>,
    /// The likeliest finite verb, and the rarest verb, which is no auxiliary if there are several.
    pub(super) finite: Option<usize>,
    pub(super) main_verb: Option<usize>,
    /// 2 for a sure finite verb and 1 for a possible one, before the stretch and after it.
    pub(super) verbs: [u32; 2],
    /// The [`subject_numbers`] of the phrases that no preposition or noun governs.
    pub(super) subjects: u32,
    /// Whether one of those can be nothing but a subject, or nothing but an object.
    pub(super) has_sure_subject: bool,
    pub(super) has_sure_object: bool,
    /// Whether one can be a dative and is neither subject nor accusative.
    pub(super) has_dative: bool,
    /// How many such phrases there are, before the stretch and after it.
    pub(super) phrases: [u32; 2],
}

impl ClauseRest {
    pub(super) fn around(slots: &[SyntaxSlot], first: usize, last: usize) -> ClauseRest {
        let ends = |at: &usize| slots[*at].function.ends_clause() || slots[*at].is_closed;
        let earliest = first.saturating_sub(LONGEST_CLAUSE);
        let opener = (earliest..first).rfind(ends);
        let latest = slots.len().min(last + 1 + LONGEST_CLAUSE);
        let end = (last..latest).find(|at| slots[*at].is_closed || (*at > last && ends(at)));
        let mut clause = ClauseRest { opener, ..ClauseRest::default() };
        clause.read(slots, opener.map_or(earliest, |at| at + 1)..first, 0);
        clause.read(slots, last + 1..end.map_or(latest, |at| at + 1), 1);
        clause
    }

    /// All of the clause at `places`.
    pub(super) fn whole(slots: &[SyntaxSlot], places: std::ops::Range<usize>) -> ClauseRest {
        let mut clause = ClauseRest::default();
        clause.read(slots, places, 0);
        clause
    }

    fn read(&mut self, slots: &[SyntaxSlot], places: std::ops::Range<usize>, side: usize) {
        use Function::*;
        // The open phrase's cells, whether something governs it, and whether a noun has just ended.
        let (mut open, mut is_governed, mut after_noun) = (None, false, side == 1);
        for at in places {
            let SyntaxSlot { function, cells, .. } = slots[at];
            let narrowed = match open {
                Some(open) if cells.meets(open) => cells & open,
                Some(open) if cells.is_empty() => open,
                _ if cells.is_empty() => Cells::ALL,
                _ => cells,
            };
            match function {
                Preposition | Contraction => (open, is_governed) = (Some(cells), true),
                Determiner | Attribute => {
                    is_governed |= after_noun && cells.meets(Cells::case(Case::Genitive));
                    open = Some(narrowed);
                }
                AttributeOrVerb if open.is_some() => open = Some(narrowed),
                NounOrVerb if open.is_none() => self.add_verb(slots, at, side, 1),
                Noun | Name | NounOrVerb | Pronoun => {
                    if !is_governed && (open.is_some() || !after_noun || function == Pronoun) {
                        self.add_phrase(narrowed, side);
                    }
                    (open, is_governed) = (None, false);
                }
                Finite | MaybeFinite | AttributeOrVerb | NonFinite => {
                    // A determiner without a noun is a pronoun: `das ist`.
                    if let Some(cells) = open.take().filter(|_| !is_governed) {
                        self.add_phrase(cells, side);
                    }
                    is_governed = false;
                    let certainty =
                        u32::from(function != NonFinite) + u32::from(function == Finite);
                    self.add_verb(slots, at, side, certainty);
                }
                Quote | Link => continue,
                _ => {}
            }
            after_noun = function.is_nominal();
        }
    }

    fn add_verb(&mut self, slots: &[SyntaxSlot], at: usize, side: usize, certainty: u32) {
        if certainty > self.verbs[0].max(self.verbs[1]) {
            self.finite = Some(at);
        }
        self.verbs[side] = self.verbs[side].max(certainty);
        if self.main_verb.is_none_or(|verb| slots[at].count <= slots[verb].count) {
            self.main_verb = Some(at);
        }
    }

    fn add_phrase(&mut self, cells: Cells, side: usize) {
        let numbers = subject_numbers(cells);
        self.subjects |= numbers;
        self.has_sure_subject |= numbers != 0 && !cells.meets(Cells::case(Case::Accusative));
        self.has_sure_object |= numbers == 0;
        self.has_dative |= numbers == 0
            && cells.meets(Cells::case(Case::Dative))
            && !cells.meets(Cells::case(Case::Accusative));
        self.phrases[side] += 1;
    }
}
