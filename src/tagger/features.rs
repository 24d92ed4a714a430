//! From the tokens of a sentence to the sequence that is tagged.

use super::classes::Classes;
use super::shape::{Shape, is_cased};
use crate::crf::{Labeller, Labels, Sequence, UNIT, atom, members};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::table::Table;
use crate::text::cache::Cache;
use crate::text::case::Case;
use crate::text::tokens::LONGEST_TOKEN;

/// From a word, or from the [`group`] of rarer ones, to the set of its tags.
pub(crate) const DICTIONARY: &str = "tagger.dictionary";
/// Some 80,000 words.
const CACHE_BYTES: usize = 8 << 20;
const BEAM: i32 = 5 * UNIT;
/// In the place of a case that says nothing.
const NO_CASE: u32 = 4;

/// The key in the dictionary for words that look alike and have the same classes.
pub(crate) fn group(word: &str, classes: Classes) -> String {
    format!(" {:x} {:x}", Shape::outline(word), classes.atom())
}

/// The group of plain words that the lexicon knows nothing of.
pub(crate) fn unknown_words() -> String {
    group("a", Classes::default())
}

/// A word, or a mark that was attached to one.
#[derive(Clone, Copy, Default)]
struct Unit {
    allowed: Labels,
    /// Those that are worth a search, with its case and where that says nothing.
    likely: [Labels; 2],
    word: u32,
    classes: u32,
    broad: u32,
    /// The longest ending that the lexicon has.
    head: u32,
    /// The last one to four letters.
    endings: [u32; 4],
    beginning: u32,
    outline: u32,
    /// Whether a sentence may start after it.
    opens: bool,
    case: u32,
}

impl Unit {
    fn pack(&self, out: &mut Vec<u8>) {
        let [one, two, three, four] = self.endings;
        let small = self.outline << 8 | self.case << 1 | u32::from(self.opens);
        let Unit { word, classes, broad, head, beginning, .. } = *self;
        let cells = [word, classes, broad, head, one, two, three, four, beginning, small];
        out.extend(
            [self.likely[0], self.likely[1], self.allowed].map(u64::to_le_bytes).as_flattened(),
        );
        out.extend(cells.iter().flat_map(|cell| cell.to_le_bytes()));
    }

    #[inline]
    fn unpack(bytes: &[u8]) -> Option<Unit> {
        let (sets, cells) = bytes.split_at_checked(3 * size_of::<Labels>())?;
        let [cased, caseless, allowed] = sets.as_chunks().0.first_chunk()?.map(u64::from_le_bytes);
        let [word, classes, broad, head, one, two, three, four, beginning, small] =
            cells.as_chunks().0.first_chunk()?.map(u32::from_le_bytes);
        let (likely, endings) = ([cased, caseless], [one, two, three, four]);
        let (outline, case, opens) = (small >> 8, small >> 1 & 7, small & 1 == 1);
        Some(Unit {
            allowed,
            likely,
            word,
            classes,
            broad,
            head,
            endings,
            beginning,
            outline,
            opens,
            case,
        })
    }
}

/// Describes sentences, for training and for tagging alike.
#[derive(Clone)]
pub(crate) struct Describer {
    lexicon: Lexicon,
    dictionary: Table,
    /// Absent in training, which must see every allowed tag.
    labeller: Option<Labeller>,
    /// For each surface the marks before and after it, or 0, and its packed [`Unit`].
    cache: Cache,
    units: Vec<Unit>,
    cases: Vec<Case>,
    /// The position of each token in the sequence.
    pub(crate) places: Vec<usize>,
    pub(crate) sequence: Sequence,
}

impl Describer {
    pub(crate) fn new(model: &Model, labeller: Option<Labeller>) -> Result<Describer> {
        let (lexicon, dictionary) = (Lexicon::of(model)?, model.map(DICTIONARY)?);
        let (units, cases, places, sequence) = Default::default();
        let cache = Cache::new(CACHE_BYTES);
        Ok(Describer { lexicon, dictionary, labeller, cache, units, cases, places, sequence })
    }

    /// Each token is a surface and the tags that it must have one of, if that is known.
    pub(crate) fn describe<'a>(
        &mut self,
        tokens: impl Iterator<Item = (&'a [u8], Option<Labels>)>,
    ) {
        self.units.clear();
        self.cases.clear();
        self.places.clear();
        for (surface, given) in tokens {
            let (before, mut unit, after) = self.look_up(surface);
            self.push_mark(before);
            self.places.push(self.units.len());
            self.cases
                .push([Case::Lower, Case::Title, Case::Upper, Case::Mixed][unit.case as usize]);
            unit.likely = given.map_or(unit.likely, |tags| [tags; 2]);
            self.units.push(unit);
            self.push_mark(after);
        }
        self.blank_cases();
        self.sequence.clear();
        for (at, unit) in self.units.iter().enumerate() {
            let likely = unit.likely[usize::from(unit.case == NO_CASE)];
            if !likely.is_power_of_two() {
                add_own(unit, &mut self.sequence);
                add_context(&self.units, at, &mut self.sequence);
            }
            self.sequence.end_position(likely);
        }
    }

    /// Forgets the case of words that would have it anyway, so truecased text looks like cased.
    fn blank_cases(&mut self) {
        let (cased, mut opens) = (is_cased(self.cases.iter().copied()), true);
        for unit in &mut self.units {
            if !cased || (opens && unit.case <= Case::Title as u32) {
                unit.case = NO_CASE;
            }
            opens = unit.opens || (opens && unit.outline == 0);
        }
    }

    fn push_mark(&mut self, mark: u8) {
        if mark != 0 {
            let unit = self.look_up(&[mark]).1;
            self.units.push(unit);
        }
    }

    #[inline]
    fn look_up(&mut self, surface: &[u8]) -> (u8, Unit, u8) {
        let Describer { lexicon, dictionary, labeller, cache, .. } = self;
        let surface = &surface[..surface.len().min(LONGEST_TOKEN)];
        let value = cache.get(surface, |value| {
            let shape = Shape::of(surface, |word| dictionary.contains_key(word));
            value.extend([shape.before.unwrap_or(0), shape.after.unwrap_or(0)]);
            let mut unit = unit(&shape, lexicon, dictionary);
            let prune = |case| {
                labeller.as_ref().map_or(unit.allowed, |it| likely(Unit { case, ..unit }, it))
            };
            unit.likely = [unit.case, NO_CASE].map(prune);
            unit.pack(value);
        });
        (value[0], Unit::unpack(&value[2..]).unwrap_or_default(), value[1])
    }
}

fn unit(shape: &Shape, lexicon: &Lexicon, dictionary: &Table) -> Unit {
    let word = shape.word.as_str();
    let (classes, head) = Classes::of(word, lexicon);
    let allowed = (dictionary.get(word))
        .or_else(|| dictionary.get(group(word, classes)))
        .or_else(|| dictionary.get(unknown_words()));
    let ending = |letters: usize| word.char_indices().rev().nth(letters - 1).map_or(0, |it| it.0);
    Unit {
        allowed: allowed.unwrap_or(Labels::MAX),
        likely: [0; 2],
        word: atom(word),
        classes: classes.atom(),
        broad: classes.broad(),
        head: atom(head),
        endings: [1, 2, 3, 4].map(|letters| atom(&word[ending(letters)..])),
        beginning: atom(&word[..word.char_indices().nth(2).map_or(word.len(), |it| it.0)]),
        outline: Shape::outline(word),
        opens: matches!(word, "." | "!" | "?" | ":"),
        case: shape.case as u32,
    }
}

/// The allowed tags that a word's own features do not put too far behind for context to save.
fn likely(unit: Unit, labeller: &Labeller) -> Labels {
    let mut own = Sequence::default();
    add_own(&unit, &mut own);
    let scores = labeller.scores(&own);
    let least = members(unit.allowed).map(|it| scores[it]).max().unwrap_or(0).saturating_sub(BEAM);
    members(unit.allowed).filter(|&it| scores[it] >= least).fold(0, |set, it| set | 1 << it)
}

fn add_own(this: &Unit, sequence: &mut Sequence) {
    sequence.add_atoms("word", [this.word]);
    sequence.add_atoms("word, case", [this.word, this.case]);
    sequence.add_atoms("classes, case", [this.classes, this.case]);
    sequence.add_atoms("outline, case", [this.outline, this.case]);
    // A word with few tags is frequent enough to speak for itself.
    if this.allowed.count_ones() > 3 {
        sequence.add_atoms("head", [this.head]);
        sequence.add_atoms("beginning", [this.beginning, this.endings[0]]);
        sequence.add_atoms("ending", [this.endings[1], this.case]);
        sequence.add_atoms("ending", [this.endings[2]]);
        sequence.add_atoms("ending", [this.endings[3]]);
        for class in members(this.broad.into()) {
            sequence.add_atoms("class", [class as u32, this.case]);
        }
    }
}

fn add_context(units: &[Unit], at: usize, sequence: &mut Sequence) {
    let edge = Unit::default();
    let near = |offset: isize| units.get(at.wrapping_add_signed(offset)).unwrap_or(&edge);
    let (this, last, next) = (near(0), near(-1), near(1));
    sequence.add_atoms("last word", [last.word]);
    sequence.add_atoms("next word", [next.word]);
    sequence.add_atoms("last classes", [last.classes, last.case]);
    sequence.add_atoms("next classes", [next.classes, next.case]);
    sequence.add_atoms("second last", [near(-2).broad, last.broad]);
    sequence.add_atoms("second next", [next.broad, near(2).broad, near(2).case]);
    sequence.add_atoms("word, next", [this.word, next.broad, next.case]);
    sequence.add_atoms("word, last", [this.word, last.broad]);
    sequence.add_atoms("classes, next word", [this.broad, next.word]);
    sequence.add_atoms("classes, last word", [this.broad, last.word]);
    // Whether a verb is finite depends on how its clause began, however far back.
    if this.broad & 1 << Class::Verb as u32 != 0 {
        let (opener, verb) = clause(&units[at.saturating_sub(LONGEST_CLAUSE)..at]);
        sequence.add_atoms("clause", [opener, verb, u32::from(next.outline == 0)]);
        sequence.add_atoms("clause, classes", [this.broad, verb, next.broad]);
    }
}

/// Units that are searched for the start of a clause.
const LONGEST_CLAUSE: usize = 24;

/// The classes of the first word after the last punctuation, and those of the first word since
/// then that can only be a verb.
fn clause(before: &[Unit]) -> (u32, u32) {
    let start = before.iter().rposition(|unit| unit.outline == 0).map_or(0, |at| at + 1);
    let classes = (1 << Class::ALL.len()) - 1;
    let verb = before[start..].iter().find(|it| it.broad & classes == 1 << Class::Verb as u32);
    (before.get(start).map_or(0, |unit| unit.classes), verb.map_or(0, |unit| unit.classes))
}
