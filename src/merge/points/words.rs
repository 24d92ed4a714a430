//! The words of a sentence and their pairs, looked up once and then kept in a bounded cache.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::profile::{Governs, Profile, Profiler, Side};
use crate::crf::atom;
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::stems::Stems;
use crate::model::usage::{Bigrams, Level};
use crate::text::cache::Cache;
use crate::text::case::Case;
use crate::text::tokens::LONGEST_TOKEN;

const MOST_WORDS: usize = 150_000;
const MOST_PAIRS: usize = 400_000;
const MOST_QUOTES: usize = 4;
const KEY_BYTES: usize = 8 << 20;

/// What the counts say about two neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pair {
    /// Their compound, in any inflection.
    pub(super) merged: Level,
    /// Whether a counted word begins with them.
    pub(super) begins_word: bool,
    pub(super) bigram_bin: u32,
}

#[derive(Clone)]
struct Entry {
    profile: Profile,
    /// Its forms as a modifier and as a head, each after a space. Few words need them.
    stems: OnceLock<Box<str>>,
    inflections: OnceLock<Box<str>>,
}

impl Entry {
    fn new(profile: Profile) -> Entry {
        Entry { profile, stems: OnceLock::new(), inflections: OnceLock::new() }
    }
}

#[derive(Clone)]
pub(super) struct Words {
    profiler: Profiler,
    stems: Stems,
    linking: Vec<String>,
    bigrams: Bigrams,
    /// From a surface to its place in `entries`, of which the first is the edge of a sentence.
    places: Cache,
    entries: Vec<Entry>,
    pairs: HashMap<(u32, u32), Pair>,
    sentence: Vec<u32>,
}

impl Words {
    pub(super) fn new(model: &Model, bigrams: &str) -> Result<Words> {
        Ok(Words {
            profiler: Profiler::new(model)?,
            stems: Stems::of(model)?,
            linking: model.rules().list("frequency.linking").map(str::to_owned).collect(),
            bigrams: Bigrams::of(model, bigrams)?,
            places: Cache::new(KEY_BYTES),
            entries: vec![Entry::new(Profile::edge())],
            pairs: HashMap::default(),
            sentence: Vec::new(),
        })
    }

    pub(super) fn read<'a>(&mut self, surfaces: impl Iterator<Item = &'a [u8]>) {
        let Words { profiler, places, entries, pairs, sentence, .. } = self;
        if entries.len() > MOST_WORDS {
            *places = Cache::new(KEY_BYTES);
            entries.truncate(1);
            pairs.clear();
        } else if pairs.len() > MOST_PAIRS {
            pairs.clear();
        }
        sentence.clear();
        sentence.extend(surfaces.map(|surface| {
            let place = places.get(&surface[..surface.len().min(LONGEST_TOKEN + 1)], |place| {
                place.extend((entries.len() as u32).to_le_bytes());
                entries.push(Entry::new(profiler.profile(surface)));
            });
            place.first_chunk().map_or(0, |place| u32::from_le_bytes(*place))
        }));
    }

    /// Whether only quotes and the like stand between the word and the end of a sentence.
    pub(super) fn opens_sentence(&self, at: usize) -> bool {
        let mut before = (at.saturating_sub(MOST_QUOTES)..at).rev().map(|at| self.get(at));
        before.find(|it| !it.is_quote).is_none_or(|it| it.ends_sentence)
    }

    /// A word of the sentence, or its edge for any other position.
    #[inline]
    pub(super) fn get(&self, at: usize) -> &Profile {
        &self.entries[self.sentence.get(at).map_or(0, |&place| place as usize)].profile
    }

    /// Whether the word at `at` and the next are worth a decision.
    #[inline]
    pub(super) fn may_join(&self, at: usize) -> bool {
        self.get(at).can_modify && self.get(at + 1).can_head
    }

    /// The hash of the word at `at` and the next, as [`Bigrams`] knows them.
    pub(super) fn bigram(&self, at: usize) -> u32 {
        let (first, second) = (self.get(at).last.word, self.get(at + 1).first().word);
        atom((u64::from(first) << 32 | u64::from(second)).to_le_bytes())
    }

    /// The word at `at` and the next, which must exist.
    #[inline]
    pub(super) fn pair(&mut self, at: usize) -> Pair {
        let key = (self.sentence[at], self.sentence[at + 1]);
        self.pairs.get(&key).copied().unwrap_or_else(|| {
            let pair = self.count_pair(at);
            self.pairs.insert(key, pair);
            pair
        })
    }

    fn count_pair(&self, at: usize) -> Pair {
        let [modifier, head] = [at, at + 1].map(|at| &self.entries[self.sentence[at] as usize]);
        let stems = modifier.stems.get_or_init(|| self.stems_of(&modifier.profile.last));
        let (counts, head_side) = (self.profiler.counts.table().walk(), head.profile.first());
        let (mut merged, mut begins_word) = (0, false);
        for walk in stems.split(' ').filter_map(|stem| counts.follow(stem.as_bytes())) {
            // Most pairs end here, before the head's other forms are needed.
            let beginning = head_side.folded.as_bytes().first().and_then(|&byte| walk.step(byte));
            if beginning.is_none() {
                continue;
            }
            let forms =
                head.inflections.get_or_init(|| inflections(head_side, &self.profiler.lexicon));
            for (index, form) in forms.split(' ').enumerate() {
                let Some(end) = walk.follow(form.as_bytes()) else { continue };
                begins_word |= index == 0;
                merged = end.value().unwrap_or(0).saturating_add(merged);
            }
        }
        let bigram_bin = self.bigrams.bin(self.bigram(at));
        Pair { merged: Level::of(merged), begins_word, bigram_bin }
    }

    /// Cheaper than the morphology's, which only chosen joints need.
    fn stems_of(&self, side: &Side) -> Box<str> {
        let mut stems = vec![side.folded.to_string()];
        if side.lemmas != 0 || !side.usage.modifier.is_zero() {
            stems.extend(self.stems.stems(&side.folded).into_iter().map(|stem| stem.word));
        }
        if stems.len() == 1 {
            stems.extend(self.linking.iter().map(|linking| [&*side.folded, linking].concat()));
        }
        distinct(stems)
    }

    /// Whether a particle at `at` and the verb after it are one word in the lexicon.
    pub(super) fn is_particle_verb(&self, at: usize, is_cased: bool) -> bool {
        let (particle, verb) = (self.get(at), self.get(at + 1));
        if !(particle.is_particle && verb.is_only_verb && verb.last.case == Case::Lower) {
            return false;
        }
        // Without capitals, `auf fragen` may well be a preposition and a noun.
        let others = 1 << Class::Noun as u32 | 1 << Class::Name as u32;
        let is_sure = (is_cased || verb.last.broad & others == 0)
            && !(matches!(verb.governs, Governs::Attribute(_)) && self.get(at + 2).can_head);
        let word = [&*particle.last.folded, &verb.last.folded].concat();
        is_sure && self.profiler.lexicon.readings(&word).any(|it| it.class == Class::Verb)
    }
}

/// The word itself first, then the other forms of the nouns and adjectives that it may be.
fn inflections(side: &Side, lexicon: &Lexicon) -> Box<str> {
    let (mut forms, mut last) = (vec![side.folded.to_string()], None);
    for reading in lexicon.readings(&side.folded) {
        let lemma = Some((reading.lemma(&side.folded).to_string(), reading.class));
        if matches!(reading.class, Class::Noun | Class::Adjective)
            && !reading.converted
            && lemma != last
        {
            last = lemma;
            let same = last.iter().flat_map(|(lemma, _)| lexicon.forms(lemma));
            let same =
                same.filter(|(_, it)| it.class == reading.class && it.degree == reading.degree);
            forms.extend(same.map(|(form, _)| form.to_string()));
        }
    }
    distinct(forms)
}

fn distinct(mut words: Vec<String>) -> Box<str> {
    let first = words.remove(0);
    words.sort_unstable();
    words.dedup();
    words.retain(|word| *word != first);
    words.insert(0, first);
    words.join(" ").into()
}
