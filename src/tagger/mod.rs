//! STTS tags for cased or lower-cased text, tokenised or not.
//!
//! A `UnitReader` takes each token apart into a `Shape`, and looks up its `Classes` in the lexicon
//! and its allowed tags in the `dictionary`. That gives a `Unit` for the word and for each mark on
//! it. A [`TagDescriber`] shows all their `features` to training. The [`Tagger`] scores a word's
//! own features once, caches the result as a `record`, and adds those of the context for the CRF.

pub(crate) mod classes;
mod describer;
pub(crate) mod dictionary;
mod features;
mod record;
pub(crate) mod shape;
mod tag;
mod unit;

pub(crate) use self::describer::TagDescriber;
use self::features::add_context;
use self::record::{TagRecord, write_records};
pub(crate) use self::tag::Tag;
use self::unit::{NO_CASE, Neighbour, UnitReader, blank_cases};
use crate::cache::{Asked, TokenCache};
use crate::crf::{Labeller, Sequence};
use crate::error::Result;
use crate::model::Model;
use crate::text::bits::set_bits;
use crate::text::tokens::{BATCH, LONGEST_TOKEN};

pub(crate) const WEIGHTS: &str = "tagger.weights";

/// It keeps a cache of words, so use one for many sentences, and a clone for each thread.
#[derive(Clone)]
pub(crate) struct Tagger {
    reader: UnitReader,
    labeller: Labeller,
    /// The records of each surface.
    cache: TokenCache,
    /// Those of the sentence, end to end, and the tags that came with its tokens.
    records: Vec<u8>,
    given: Vec<Option<Tag>>,
    neighbours: Vec<Neighbour>,
    /// The position of each token in the sequence.
    places: Vec<usize>,
    sequence: Sequence,
    tags: Vec<Tag>,
}

impl Tagger {
    pub(crate) fn new(model: &Model) -> Result<Tagger> {
        let (labeller, reader) = (Labeller::of(model, WEIGHTS)?, UnitReader::new(model)?);
        let (records, given, neighbours, places, sequence, tags) = Default::default();
        let cache = TokenCache::new();
        Ok(Tagger { reader, labeller, cache, records, given, neighbours, places, sequence, tags })
    }

    /// `None` for a model that was trained without tags.
    pub(crate) fn if_present(model: &Model) -> Result<Option<Tagger>> {
        model.has(WEIGHTS).then(|| Tagger::new(model)).transpose()
    }

    /// A tag for each token of a sentence. A token is its surface, and its tag if it has one
    /// already. With punctuation attached, it gets the tag of its word.
    pub(crate) fn tag<'a>(
        &mut self,
        tokens: impl Iterator<Item = (&'a [u8], Option<Tag>)>,
    ) -> &[Tag] {
        self.look_up(tokens);
        self.describe();
        let labels = self.labeller.label(&self.sequence);
        self.tags.clear();
        self.tags.extend(self.places.iter().map(|&at| Tag::from_label(labels[at])));
        &self.tags
    }

    fn look_up<'a>(&mut self, mut tokens: impl Iterator<Item = (&'a [u8], Option<Tag>)>) {
        let Tagger { reader, labeller, cache, records, given, sequence, .. } = self;
        records.clear();
        given.clear();
        let (mut batch, mut count) = ([&[][..]; BATCH], BATCH);
        while count == batch.len() {
            count = 0;
            for (slot, (surface, tag)) in batch.iter_mut().zip(&mut tokens) {
                *slot = &surface[..surface.len().min(LONGEST_TOKEN)];
                given.push(tag);
                count += 1;
            }
            let asked = |at: usize| Asked::at(batch[at], 0..batch[at].len(), 0);
            let new = cache.sift(count, asked).new;
            set_bits(new).for_each(|at| reader.expect(batch[at]));
            for (at, surface) in batch[..count].iter().enumerate() {
                records.extend_from_slice(cache.get_sifted(at, asked(at), |value| {
                    write_records(reader.units(surface), labeller, sequence, value);
                }));
            }
        }
    }

    fn describe(&mut self) {
        let Tagger { records, given, neighbours, places, sequence, .. } = self;
        neighbours.clear();
        neighbours.extend(TagRecord::all(records).map(|record| record.neighbour));
        blank_cases(neighbours);
        places.clear();
        sequence.clear();
        for (at, record) in TagRecord::all(records).enumerate() {
            if record.is_word {
                places.push(at);
                if let Some(tag) = given[places.len() - 1] {
                    sequence.end_position(tag.only());
                    continue;
                }
            }
            let likely = record.add_scores(neighbours[at].case == NO_CASE, sequence);
            if !likely.is_power_of_two() {
                add_context(neighbours, at, sequence);
            }
            sequence.end_position(likely);
        }
    }
}

#[cfg(test)]
mod tests;
