//! The words of a sentence and their pairs, looked up once and then kept in a bounded cache.

use std::sync::OnceLock;

use foldhash::HashMap;
use prefetch_index::prefetch_index;

use super::features::Casing;
use super::profile::{Governs, Profile, Profiler, Side};
use crate::cache::Cache;
use crate::crf::atom;
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Class, Lexicon};
use crate::model::stems::Stems;
use crate::model::table::Place;
use crate::model::usage::{Bigrams, Level};
use crate::text::case::Case;
use crate::text::tokens::LONGEST_TOKEN;

const MOST_WORDS: usize = 150_000;
const MOST_PAIRS: usize = 400_000;
const MOST_QUOTES: usize = 4;
/// Bytes at the end of a head that its other forms may lack.
const LONGEST_ENDING: usize = 2;
const KEY_BYTES: usize = 8 << 20;

/// What the counts say about two neighbours.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Pair {
    /// Their compound, in any inflection.
    pub(super) merged: Level,
    /// Whether a counted word begins with them.
    pub(super) begins_word: bool,
    pub(super) bigram_bin: u32,
    score: i32,
    scored_with: Option<Casing>,
}

/// A word's place among the entries, and what is asked of every word. Most words need no more,
/// which saves a trip to memory.
#[derive(Clone, Copy, Default)]
struct Handle {
    place: u32,
    flags: u8,
}

const CAN_MODIFY: u8 = 1;
const CAN_HEAD: u8 = 1 << 1;
const IS_PARTICLE: u8 = 1 << 2;
const IS_VERB: u8 = 1 << 3;
const ENDS_SENTENCE: u8 = 1 << 4;
const IS_QUOTE: u8 = 1 << 5;
const CASE_SHIFT: u8 = 6;

fn flags(profile: &Profile) -> u8 {
    let flags = [
        (profile.can_modify, CAN_MODIFY),
        (profile.can_head, CAN_HEAD),
        (profile.is_particle, IS_PARTICLE),
        (profile.is_verb && profile.last.case == Case::Lower, IS_VERB),
        (profile.ends_sentence, ENDS_SENTENCE),
        (profile.is_quote, IS_QUOTE),
    ];
    let case = (profile.last.case as u8) << CASE_SHIFT;
    flags.iter().fold(case, |all, &(is_set, flag)| if is_set { all | flag } else { all })
}

#[derive(Clone)]
struct Entry {
    profile: Profile,
    /// Few words need this, or the next.
    stems: OnceLock<StemPlaces>,
    /// Its forms as a head, with spaces between.
    inflections: OnceLock<Box<str>>,
}

/// Where a word's forms as a modifier lead in the counts.
#[derive(Clone)]
struct StemPlaces {
    places: Box<[Place]>,
    /// The [`letter_bit`] of each byte that follows there.
    next: u32,
}

fn letter_bit(byte: u8) -> u32 {
    1 << (byte % 32)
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
    /// From a surface to its [`Handle`]. The first entry is the edge of a sentence.
    places: Cache,
    entries: Vec<Entry>,
    pairs: HashMap<(u32, u32), Pair>,
    sentence: Vec<Handle>,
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

    pub(super) fn read<'a>(&mut self, surfaces: impl Iterator<Item = &'a [u8]> + Clone) {
        let Words { profiler, places, entries, pairs, sentence, .. } = self;
        if entries.len() > MOST_WORDS {
            *places = Cache::new(KEY_BYTES);
            entries.truncate(1);
            pairs.clear();
        } else if pairs.len() > MOST_PAIRS {
            pairs.clear();
        }
        surfaces.clone().for_each(|surface| places.prefetch(surface));
        sentence.clear();
        sentence.extend(surfaces.map(|surface| {
            let place = places.get(&surface[..surface.len().min(LONGEST_TOKEN + 1)], |place| {
                let profile = profiler.profile(surface);
                place.extend((entries.len() as u32).to_le_bytes());
                place.push(flags(&profile));
                entries.push(Entry::new(profile));
            });
            match *place {
                [a, b, c, d, flags] => Handle { place: u32::from_le_bytes([a, b, c, d]), flags },
                _ => Handle::default(),
            }
        }));
        // Both words of a possible joint are about to be looked at.
        for pair in sentence.windows(2) {
            if pair[0].flags & CAN_MODIFY != 0 && pair[1].flags & CAN_HEAD != 0 {
                pair.iter().for_each(|word| prefetch_index(&*entries, word.place as usize));
            }
        }
    }

    /// Whether only quotes and the like stand between the word and the end of a sentence.
    pub(super) fn opens_sentence(&self, at: usize) -> bool {
        let mut before = (at.saturating_sub(MOST_QUOTES)..at).rev();
        before.find(|&at| !self.has(at, IS_QUOTE)).is_none_or(|at| self.has(at, ENDS_SENTENCE))
    }

    #[inline]
    fn has(&self, at: usize, flag: u8) -> bool {
        self.sentence.get(at).is_some_and(|word| word.flags & flag != 0)
    }

    #[inline]
    pub(super) fn case(&self, at: usize) -> Case {
        Case::ALL[usize::from(self.sentence[at].flags >> CASE_SHIFT)]
    }

    /// A word of the sentence, or its edge for any other position.
    #[inline]
    pub(super) fn get(&self, at: usize) -> &Profile {
        &self.entries[self.sentence.get(at).map_or(0, |word| word.place as usize)].profile
    }

    /// Whether the word at `at` and the next are worth a decision.
    #[inline]
    pub(super) fn may_join(&self, at: usize) -> bool {
        self.has(at, CAN_MODIFY) && self.has(at + 1, CAN_HEAD)
    }

    /// Whether they are a particle and a verb.
    #[inline]
    pub(super) fn may_rejoin(&self, at: usize) -> bool {
        self.has(at, IS_PARTICLE) && self.has(at + 1, IS_VERB)
    }

    /// The hash of the word at `at` and the next, as [`Bigrams`] knows them.
    pub(super) fn bigram(&self, at: usize) -> u32 {
        let (first, second) = (self.get(at).last.word, self.get(at + 1).first().word);
        atom((u64::from(first) << 32 | u64::from(second)).to_le_bytes())
    }

    /// The word at `at` and the next, which must exist.
    #[inline]
    pub(super) fn pair(&mut self, at: usize) -> Pair {
        let key = (self.sentence[at].place, self.sentence[at + 1].place);
        self.pairs.get(&key).copied().unwrap_or_else(|| {
            let pair = self.count_pair(at);
            self.pairs.insert(key, pair);
            pair
        })
    }

    /// What `score` makes of that pair. It is asked again only if the casing differs.
    #[inline]
    pub(super) fn score(
        &mut self,
        at: usize,
        casing: Casing,
        score: impl FnOnce(&Words, Pair) -> i32,
    ) -> i32 {
        let mut pair = self.pair(at);
        if pair.scored_with != Some(casing) {
            (pair.score, pair.scored_with) = (score(self, pair), Some(casing));
            self.pairs.insert((self.sentence[at].place, self.sentence[at + 1].place), pair);
        }
        pair.score
    }

    fn count_pair(&self, at: usize) -> Pair {
        let [modifier, head] =
            [at, at + 1].map(|at| &self.entries[self.sentence[at].place as usize]);
        let stems = modifier.stems.get_or_init(|| self.stems_of(&modifier.profile.last));
        let (counts, head_side) = (self.profiler.counts.table(), head.profile.first());
        let (mut merged, mut begins_word) = (0, false);
        let head_letters = head_side.folded.as_bytes();
        let unchanging = &head_letters[..head_letters.len().saturating_sub(LONGEST_ENDING)];
        // Most pairs end at one of two tests, before the head's other forms are needed.
        let may_follow = unchanging.first().is_none_or(|&byte| stems.next & letter_bit(byte) != 0);
        for walk in stems.places.iter().filter(|_| may_follow).map(|&place| counts.resume(place)) {
            if walk.follow(unchanging).is_none() {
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
        Pair { merged: Level::of(merged), begins_word, bigram_bin, ..Pair::default() }
    }

    /// Cheaper than the morphology's, which only chosen joints need.
    fn stems_of(&self, side: &Side) -> StemPlaces {
        let mut stems = vec![side.folded.to_string()];
        if side.lemmas != 0 || !side.usage.modifier.is_zero() {
            stems.extend(self.stems.stems(&side.folded).into_iter().map(|stem| stem.word));
        }
        if stems.len() == 1 {
            stems.extend(self.linking.iter().map(|linking| [&*side.folded, linking].concat()));
        }
        stems.sort_unstable();
        stems.dedup();
        let counts = self.profiler.counts.table().walk();
        let walks: Vec<_> =
            stems.iter().filter_map(|stem| counts.follow(stem.as_bytes())).collect();
        let next = walks.iter().flat_map(|walk| walk.next_bytes());
        StemPlaces {
            places: walks.iter().map(|walk| walk.place).collect(),
            next: next.fold(0, |bits, byte| bits | letter_bit(byte)),
        }
    }

    /// Whether a particle at `at` and the verb after it are one word (Cap, section 12.2).
    #[inline]
    pub(super) fn is_particle_verb(&mut self, at: usize, is_cased: bool) -> bool {
        if !self.may_rejoin(at) {
            return false;
        }
        let pair = self.pair(at);
        let (particle, verb, next) = (self.get(at), self.get(at + 1), self.get(at + 2));
        let ends_clause = verb.is_closed || next.outline == 0 || next.is_verb;
        let is_common = !pair.merged.is_dwarfed(verb.last.usage.simplex, 1);
        // Without capitals, `auf fragen` may well be a preposition and a noun.
        let nouns = 1 << Class::Noun as u32 | 1 << Class::Name as u32;
        let may_be_noun = !is_cased && verb.last.broad & nouns != 0;
        let may_be_attribute = matches!(verb.governs, Governs::Attribute(_)) && !ends_clause;
        let is_sure = match particle.is_free {
            true => {
                ends_clause
                    && !may_be_noun
                    && pair.bigram_bin == 0
                    && !pair.merged.is_dwarfed(verb.last.usage.simplex, 2)
            }
            false => !may_be_attribute && (!may_be_noun || (ends_clause && is_common)),
        };
        let word = || [&*particle.last.folded, &verb.last.folded].concat();
        is_sure && self.profiler.lexicon.readings(&word()).any(|it| it.class == Class::Verb)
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
    forms.sort_unstable_by(|a, b| (**a != *side.folded, a).cmp(&(**b != *side.folded, b)));
    forms.dedup();
    forms.join(" ").into()
}
