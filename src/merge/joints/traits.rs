//! What the model knows of one token, as a modifier, as a head and as their neighbour. All of it
//! depends on the token alone, and is worked out once for each type.

use std::ops::Range;

use foldhash::HashSet;

use super::readings::{Governs, ReadingSummary, tagged_slot};
use super::syntax::{Function, SyntaxSlot};
use super::word::SplitWord;
use crate::crf::atom;
use crate::error::Result;
use crate::markup::underspecified::LemmaTag;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::frames::{FrameTable, VerbFrame};
use crate::model::level::Level;
use crate::model::lexicon::{Cells, Class, Lexicon, VerbForm};
use crate::model::roles::{RoleTable, Roles};
use crate::model::stems::Stems;
use crate::spelling::{Spelling, ends_in_hyphen};
use crate::tagger::classes::Classes;
use crate::tagger::shape::Shape;
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars, ending, is_figure};
use crate::text::fold::{Folded, fold};
use crate::text::tokens::LONGEST_TOKEN;

/// A shorter string is some word by chance.
const SHORTEST_NAME: usize = 4;

/// The letters at one end of a token. Both ends are the same unless it has a hyphen or a mark
/// inside. Texts are held as atoms.
#[derive(Clone, Debug, Default)]
pub(super) struct WordEnd {
    pub(super) word: u32,
    /// The last three letters, the last two and the last.
    pub(super) endings: [u32; 3],
    pub(super) classes: u32,
    pub(super) broad: u32,
    /// A bit for each class in which the word is its own lemma.
    pub(super) lemmas: u32,
    pub(super) length: u32,
    pub(super) roles: Roles,
    /// The roles of the word that it is a form of, or that it ends in; else its own.
    pub(super) base: Roles,
    /// If it is no lemma: the heads that it was seen with as a linked stem.
    pub(super) stem_heads: Level,
    /// If it is no common noun: what is left without its last letter, and without two. That tells
    /// a genitive or a place's adjective from a modifier: `Garlands`, `Hanauer`.
    pub(super) trimmed: [u8; 2],
    pub(super) case: Case,
    /// The cells of its readings as a noun.
    pub(super) cells: Cells,
    pub(super) folded: Box<str>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct WordTraits {
    pub(super) can_modify: bool,
    /// Whether it is a modifier as only a decoder or a person writes one: `Preise`, `G20`.
    pub(super) can_modify_loosely: bool,
    pub(super) can_head: bool,
    /// Whether it begins with a word of letters, with no mark before it.
    pub(super) is_open_word: bool,
    pub(super) is_particle: bool,
    /// Whether it can stand before a verb without being its particle, as an adverb can.
    pub(super) is_free: bool,
    pub(super) is_verb: bool,
    pub(super) is_participle: bool,
    /// If it is a verb: the atom of its lemma, and what its clauses hold.
    pub(super) verb: u32,
    pub(super) frame: VerbFrame,
    /// A declined adjective that may stand for a noun: `die Mitarbeitenden`.
    pub(super) may_be_nominalised: bool,
    /// A noun that counts or measures the next: `ein Glas Wasser`.
    pub(super) is_measure: bool,
    pub(super) is_number: bool,
    /// A number in digits, with no letter and nothing attached after it.
    pub(super) is_figure: bool,
    /// How many digits it has, up to four.
    pub(super) digits: u8,
    pub(super) is_conjunction: bool,
    pub(super) ends_sentence: bool,
    /// A quotation mark, a bracket or a dash.
    pub(super) is_quote: bool,
    pub(super) outline: u32,
    /// Whether punctuation is attached after it.
    pub(super) is_closed: bool,
    pub(super) governs: Governs,
    /// Its function where capitals tell nothing, and where they do.
    pub(super) slots: [SyntaxSlot; 2],
    /// The atom of its tag in `underspecified`.
    pub(super) tag: u32,
    /// The count of an adjective in `underspecified`, with all of its endings.
    pub(super) declined: Level,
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
        WordTraits { ends_sentence: true, ..WordTraits::default() }
    }
}

#[derive(Clone)]
pub(super) struct TraitReader {
    pub(super) lexicon: Lexicon,
    counts: Counts,
    roles: RoleTable,
    frames: FrameTable,
    stems: Stems,
    spelling: Spelling,
    measures: HashSet<String>,
}

impl TraitReader {
    pub(super) fn new(model: &Model) -> Result<TraitReader> {
        Ok(TraitReader {
            lexicon: Lexicon::of(model)?,
            counts: Counts::of(model)?,
            roles: RoleTable::of(model)?,
            frames: FrameTable::of(model)?,
            stems: Stems::of(model)?,
            spelling: Spelling::of(model.rules()),
            measures: model.rules().list("merge.measures").map(fold).collect(),
        })
    }

    pub(super) fn traits(&self, word: &SplitWord<'_>) -> WordTraits {
        let surface = word.surface;
        if surface.len() > LONGEST_TOKEN {
            return WordTraits::edge();
        }
        let shape = Shape::of(surface, |_| false);
        let bare = shape.word.trim_end_matches('-');
        let (front, back) = self.outer_stretches(surface, &shape).unzip();
        let (last, reading) = match &back {
            Some(back) => self.spelt_end(&surface[back.clone()]),
            None => self.end(bare.rsplit('-').next().unwrap_or(bare), shape.case),
        };
        let first = front.clone().filter(|it| Some(it) != back.as_ref());
        let first = first.map(|front| self.spelt_end(&surface[front]));
        let (first_end, first_reading) =
            first.as_ref().map_or((&last, &reading), |it| (&it.0, &it.1));
        let is_word = |end: &WordEnd| end.length > 1 && end.folded.chars().all(char::is_alphabetic);
        let is_plain = chars(surface).all(char::is_alphabetic);
        let is_open_before = is_plain || front.is_some_and(|front| front.start == 0);
        let is_open_after = is_plain || back.is_some_and(|back| back.end == surface.len());
        let can_modify = is_open_after && is_word(&last) && reading.can_modify(last.roles);
        let slots = [None, Some(last.case)].map(|case| SyntaxSlot {
            count: last.roles.simplex,
            ..slot(word, &shape, &reading, case)
        });
        let verb = reading.is_verb().then(|| verb_lemma(&last.folded, &self.lexicon)).flatten();
        WordTraits {
            can_modify,
            can_modify_loosely: is_open_after
                && !can_modify
                && last.length > 1
                && slots[1].function.is_nominal()
                && last.folded.contains(char::is_alphabetic),
            can_head: is_open_before
                && is_word(first_end)
                && first_reading.can_head(first_end.roles),
            is_open_word: is_open_before && is_word(first_end),
            is_particle: is_open_after
                && first.is_none()
                && !matches!(word.tag, Some(LemmaTag::Article { .. }))
                && reading.is_particle(),
            is_free: reading.is_free(),
            is_verb: first.is_none() && shape.before.is_none() && reading.is_verb(),
            is_participle: reading.has_form(VerbForm::Participle),
            verb: verb.as_ref().map_or(0, atom),
            frame: verb.map(|verb| self.frames.get(&verb)).unwrap_or_default(),
            may_be_nominalised: !word.is_lemma
                && self.spelling.nouns_have_capitals()
                && slots[1].function == Function::Attribute
                && !reading.is_graded,
            is_measure: self.measures.contains(&*last.folded),
            is_number: reading.is(Class::Numeral) || bare.ends_with('0'),
            is_figure: is_figure(surface),
            digits: surface.iter().filter(|byte| byte.is_ascii_digit()).take(4).count() as u8,
            is_conjunction: self.spelling.is_conjunction(surface),
            ends_sentence: matches!(shape.word.as_str(), "." | "!" | "?" | ":")
                || shape.after.is_some_and(|mark| b".!?:".contains(&mark)),
            is_quote: matches!(shape.word.as_str(), "\"" | "(" | "-"),
            outline: Shape::outline(&shape.word),
            is_closed: shape.after.is_some(),
            governs: match shape.after {
                Some(_) => Governs::Nothing,
                None if shape.word.ends_with('-') && !bare.is_empty() => Governs::Through,
                None => reading.governs(last.case),
            },
            slots,
            tag: word.detail(),
            declined: match word.tag {
                Some(LemmaTag::Adjective(_)) => self.declined(&last.folded),
                _ => Level::default(),
            },
            last,
            first: first.map(|(end, _)| Box::new(end)),
        }
    }

    /// The first and the last stretch between hyphens of the words that splitting finds in a
    /// token. `None` if it is letters alone, or has none.
    fn outer_stretches(
        &self,
        surface: &[u8],
        shape: &Shape,
    ) -> Option<(Range<usize>, Range<usize>)> {
        if shape.case != Case::Mixed && chars(surface).all(char::is_alphabetic) {
            return None;
        }
        let words = self.spelling.words(surface, Encoding::of(surface));
        let mut stretches = words.flat_map(|word| self.spelling.between_hyphens(surface, word));
        let first = stretches.next()?;
        Some((first.clone(), stretches.last().unwrap_or(first)))
    }

    /// The end that these letters of a token make, with every run of digits as one `0`.
    fn spelt_end(&self, letters: &[u8]) -> (WordEnd, ReadingSummary) {
        let mut folded = Folded::default();
        let folded = self.spelling.fold_into(letters, Encoding::of(letters), &mut folded);
        let mut text: Vec<_> =
            folded.chars().map(|it| if it.is_ascii_digit() { '0' } else { it }).collect();
        text.dedup_by(|a, b| (*a, *b) == ('0', '0'));
        self.end(&String::from_iter(text), self.spelling.case_of(letters))
    }

    fn end(&self, folded: &str, case: Case) -> (WordEnd, ReadingSummary) {
        self.counts.table().prefetch_stems(folded.as_bytes(), 2);
        self.lexicon.prefetch_lemmas(folded);
        let roles = self.roles.get(folded);
        let (classes, known) = Classes::of(folded, &self.lexicon);
        let mut summary = ReadingSummary::default();
        summary.is_listed = !known.is_empty() && !classes.is_guess;
        self.lexicon.readings(known).for_each(|reading| summary.add(&reading));
        let alone = || Roles { simplex: Level::of(self.counts.get(folded)), ..Roles::default() };
        let roles = roles.unwrap_or_else(alone);
        let is_lemma = summary.is_listed && summary.lemmas != 0;
        let may_be_stem = !summary.is_listed || (!is_lemma && summary.is(Class::Noun));
        let stem = may_be_stem.then(|| self.stems.lemma(folded)).flatten();
        let stem_heads = Level::of(stem.as_ref().map_or(0, |it| it.compounds));
        let lemma = match stem {
            _ if is_lemma => None,
            Some(stem) => Some(stem.word),
            None => lemma_of(known, &self.lexicon),
        };
        let end = WordEnd {
            word: atom(folded),
            endings: [3, 2, 1].map(|letters| atom(ending(folded, letters))),
            classes: classes.atom(),
            broad: classes.broad(),
            lemmas: summary.lemmas,
            length: folded.chars().count() as u32,
            roles,
            base: lemma.and_then(|lemma| self.roles.get(&lemma)).unwrap_or(roles),
            stem_heads,
            trimmed: [1, 2].map(|letters| match summary.is_listed && summary.is(Class::Noun) {
                true => 0,
                false => self.trimmed(folded, letters, roles.simplex),
            }),
            case,
            cells: summary.noun,
            folded: folded.into(),
        };
        (end, summary)
    }

    /// What kind of word is left of `folded` without so many `letters`, and whether it is more
    /// frequent than `own`.
    fn trimmed(&self, folded: &str, letters: usize, own: Level) -> u8 {
        let rest = &folded[..folded.len() - ending(folded, letters).len()];
        let count = Level::of(self.counts.get(rest));
        let kind = match self.lexicon.readings(rest).map(|it| it.class).min() {
            _ if rest.len() < SHORTEST_NAME => return 0,
            None if count.is_zero() => return 1,
            None => 1,
            Some(Class::Name) => 2,
            Some(Class::Noun) => 3,
            Some(_) => 4,
        };
        2 * kind + u8::from(count > own)
    }

    fn declined(&self, adjective: &str) -> Level {
        let forms = self.lexicon.forms(adjective).filter(|(_, it)| it.class == Class::Adjective);
        let counts = forms.map(|(form, _)| self.counts.get(&form.folded()));
        Level::of(counts.fold(0, u64::saturating_add))
    }
}

/// The lemma of a folded noun, name or adjective.
pub(super) fn lemma_of(folded: &str, lexicon: &Lexicon) -> Option<String> {
    let readings =
        lexicon.readings(folded).filter(|it| !it.converted && it.class <= Class::Adjective);
    readings.min_by_key(|it| it.class).map(|it| it.lemma(folded).folded())
}

pub(super) fn verb_lemma(folded: &str, lexicon: &Lexicon) -> Option<String> {
    let verb = lexicon.readings(folded).find(|it| it.class == Class::Verb)?;
    Some(verb.lemma(folded).folded())
}

fn slot(
    word: &SplitWord<'_>,
    shape: &Shape,
    reading: &ReadingSummary,
    case: Option<Case>,
) -> SyntaxSlot {
    let symbol = |function| SyntaxSlot { function, ..SyntaxSlot::default() };
    let mut slot = match (word.tag, shape.word.as_str()) {
        (Some(tag), _) => tagged_slot(tag),
        _ if word.surface == b"@-@" => symbol(Function::Link),
        (_, ",") => symbol(Function::Comma),
        (_, "\"") => symbol(Function::Quote),
        (_, "/" | "&" | "@/@") => symbol(Function::Coordinator),
        (_, "%" | "€" | "$" | "£") => symbol(Function::Name),
        (_, text) if !text.contains(char::is_alphanumeric) => symbol(Function::Stop),
        _ if ends_in_hyphen(word.surface) => symbol(Function::Truncated),
        (_, text) if !text.contains(char::is_alphabetic) => symbol(Function::Number),
        _ => reading.slot(case),
    };
    // Every determiner of `underspecified` has a tag.
    if word.is_lemma && word.tag.is_none() && slot.function == Function::Determiner {
        slot.function = Function::Pronoun;
    }
    SyntaxSlot { is_closed: shape.after.is_some_and(|mark| mark != b'"'), ..slot }
}
