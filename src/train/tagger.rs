//! Learns the tagger: which tags each word can have, then the weights that choose among them.

use std::collections::BTreeMap;

use super::progress;
use super::tagged::TrainingWord;
use crate::crf::{Labels, Schedule, Trainer};
use crate::error::Result;
use crate::model::ModelBuilder;
use crate::model::lexicon::Lexicon;
use crate::tagger::classes::Classes;
use crate::tagger::dictionary::{DICTIONARY, group, unknown_words};
use crate::tagger::shape::Shape;
use crate::tagger::{Tag, TagDescriber, WEIGHTS};

const SCHEDULE: Schedule = Schedule { passes: 4, rate: 0.25, l1: 1.2 };
/// A word that was seen this often has shown all its tags.
const FREQUENT: u64 = 40;
/// A group with this many words has shown all its tags.
const LARGE_GROUP: u64 = 10;
/// A tag of fewer than one in so many tokens is taken for a slip.
const SLIP: u64 = 1000;

/// How often a word, or a group of words that are alike, had each tag.
#[derive(Clone)]
struct Seen {
    tags: [u64; Tag::COUNT],
    words: u64,
}

impl Default for Seen {
    fn default() -> Seen {
        Seen { tags: [0; Tag::COUNT], words: 0 }
    }
}

impl Seen {
    fn total(&self) -> u64 {
        self.tags.iter().sum()
    }

    fn labels(&self) -> Labels {
        let least = self.total() / SLIP;
        self.tags.iter().rev().fold(0, |set, &count| set << 1 | Labels::from(count > least))
    }
}

pub(crate) fn train(sentences: &[Vec<TrainingWord>], model: &mut ModelBuilder) -> Result<()> {
    model.set_map(DICTIONARY, dictionary(sentences, &Lexicon::of(&model.model()?)?));
    let mut describer = TagDescriber::new(&model.model()?)?;
    let mut trainer = Trainer::new(Tag::COUNT);
    let mut add = |words: &[TrainingWord]| {
        describer.describe(words.iter().map(|(surface, _)| surface.as_bytes()));
        // Nothing is known of the marks that were attached to a word.
        let mut truth = vec![0; describer.places.last().map_or(0, |last| last + 2)];
        describer.places.iter().zip(words).for_each(|(&at, word)| truth[at] = word.1);
        trainer.add(&describer.sequence, &truth);
    };
    for (index, words) in sentences.iter().enumerate() {
        add(words);
        // One set of weights serves lower-cased text too.
        if index % 2 == 0 {
            add(&words.iter().map(|(word, tags)| (word.to_lowercase(), *tags)).collect::<Vec<_>>());
        }
    }
    let bar = progress::steps("training the tagger", SCHEDULE.passes as u64);
    model.set(WEIGHTS, trainer.train(SCHEDULE, || bar.inc(1)));
    Ok(())
}

/// A rare word may also have the tags of the words that are like it.
fn dictionary(sentences: &[Vec<TrainingWord>], lexicon: &Lexicon) -> BTreeMap<String, Labels> {
    let mut words = BTreeMap::<String, Seen>::new();
    for (surface, tags) in sentences.iter().flatten().filter(|word| word.1.is_power_of_two()) {
        let word = Shape::of(surface.as_bytes(), |_| true).word;
        words.entry(word).or_default().tags[tags.trailing_zeros() as usize] += 1;
    }
    let group_of = |word: &str| group(word, Classes::of(word, lexicon).0);
    let mut groups = BTreeMap::<String, Seen>::new();
    for (word, seen) in &words {
        // Words count alike, or one frequent word would speak for its group.
        let group = groups.entry(group_of(word)).or_default();
        group.tags.iter_mut().zip(seen.tags).for_each(|(sum, count)| *sum += count.min(1));
        group.words += 1;
    }
    let unknown = groups.get(&unknown_words());
    let open = unknown.filter(|it| it.words >= LARGE_GROUP).map_or(Labels::MAX, Seen::labels);
    let mut dictionary: BTreeMap<_, _> = (groups.into_iter())
        .map(|(key, it)| (key, it.labels() | if it.words < LARGE_GROUP { open } else { 0 }))
        .collect();
    for (word, seen) in words {
        let shared = dictionary[&group_of(&word)];
        let own = seen.labels() | if seen.total() < FREQUENT { shared } else { 0 };
        // An abbreviation is listed to keep its full stop.
        if own != shared || word.ends_with('.') {
            dictionary.insert(word, own);
        }
    }
    dictionary
}
