//! From the tokens of a sentence to the sequence that is tagged.

use super::dictionary::DICTIONARY;
use super::features::{add_context, add_own};
use super::shape::{Shape, is_cased};
use super::unit::Unit;
use crate::cache::Cache;
use crate::crf::{Labeller, Labels, Sequence, UNIT};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::Lexicon;
use crate::model::table::Table;
use crate::text::bits::set_bits;
use crate::text::case::Case;
use crate::text::tokens::LONGEST_TOKEN;

/// Some 80,000 words.
const CACHE_BYTES: usize = 8 << 20;
/// How far a tag may lie behind a word's best one, and still be searched.
const BEAM: i32 = 5 * UNIT;
/// In the place of a case that says nothing.
const NO_CASE: u32 = Case::ALL.len() as u32;

/// Describes sentences, for training and for tagging alike.
#[derive(Clone)]
pub(crate) struct TagDescriber {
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

impl TagDescriber {
    pub(crate) fn new(model: &Model, labeller: Option<Labeller>) -> Result<TagDescriber> {
        let (lexicon, dictionary) = (Lexicon::of(model)?, model.map(DICTIONARY)?);
        let (units, cases, places, sequence) = Default::default();
        let cache = Cache::new(CACHE_BYTES);
        Ok(TagDescriber { lexicon, dictionary, labeller, cache, units, cases, places, sequence })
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
            self.cases.push(Case::ALL[unit.case as usize]);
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
        let TagDescriber { lexicon, dictionary, labeller, cache, .. } = self;
        let surface = &surface[..surface.len().min(LONGEST_TOKEN)];
        let value = cache.get(surface, |value| {
            let shape = Shape::of(surface, |word| dictionary.contains_key(word));
            value.extend([shape.before.unwrap_or(0), shape.after.unwrap_or(0)]);
            let mut unit = Unit::of(&shape, lexicon, dictionary);
            let prune = |case| {
                labeller.as_ref().map_or(unit.allowed, |it| likely(Unit { case, ..unit }, it))
            };
            unit.likely = [unit.case, NO_CASE].map(prune);
            unit.pack(value);
        });
        (value[0], Unit::unpack(&value[2..]).unwrap_or_default(), value[1])
    }
}

/// The allowed tags that a word's own features do not put too far behind for context to save.
fn likely(unit: Unit, labeller: &Labeller) -> Labels {
    let mut own = Sequence::default();
    add_own(&unit, &mut own);
    let scores = labeller.scores(&own);
    let least = set_bits(unit.allowed).map(|it| scores[it]).max().unwrap_or(0).saturating_sub(BEAM);
    set_bits(unit.allowed).filter(|&it| scores[it] >= least).fold(0, |set, it| set | 1 << it)
}
