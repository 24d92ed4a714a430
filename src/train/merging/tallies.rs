//! What a labelled text shows of its words and pairs, counted in folds so that one can be left out.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::labelled::{Bond, LabelledText};
use crate::merge::joints::{FeatureSet, SentenceObserver};
use crate::model::ModelBuilder;
use crate::model::frames::{FrameCounts, FrameTable};
use crate::model::level::Level;
use crate::model::roles::{Habit, Habits};

pub(super) const FOLDS: usize = 10;
/// Sentences in a row that share a fold, so that an article is left out nearly whole.
const LONGEST_BLOCK: usize = 400;
/// The bins of a bigram: up to here they count a pair that stands apart. The two above are for a
/// compound that the counts lack, seen once or more often.
const MOST_APART: u32 = 5;
/// A verb needs so many clauses for its frame to be kept.
const FEWEST_CLAUSES: u32 = 10;

pub(super) fn fold_of(sentence: usize, text: &LabelledText) -> usize {
    sentence / text.sentences().div_ceil(FOLDS).clamp(1, LONGEST_BLOCK) % FOLDS
}

/// The sum of the counts of all folds but one.
fn without<const N: usize>(folds: &[[u32; N]; FOLDS], left_out: Option<usize>) -> [u32; N] {
    let kept = || (0..FOLDS).filter(|&fold| Some(fold) != left_out);
    std::array::from_fn(|at| kept().map(|fold| folds[fold][at]).sum())
}

/// How often each folded word shows each habit.
pub(super) struct HabitTally(HashMap<String, [[u32; Habit::COUNT]; FOLDS]>);

impl HabitTally {
    pub(super) fn count(text: &LabelledText, observer: &mut SentenceObserver) -> HabitTally {
        let mut tally = HabitTally(HashMap::default());
        for index in 0..text.sentences() {
            let (words, fold) = (text.sentence(index), fold_of(index, text));
            observer.read(&text.unlabelled(&words));
            let joins = |at: usize| words[at].bond == Bond::Joined;
            observer.habits(joins, |word, habits| {
                let add = |counts: &mut [[u32; Habit::COUNT]; FOLDS]| {
                    habits.iter().for_each(|&habit| counts[fold][habit as usize] += 1);
                };
                match tally.0.get_mut(word) {
                    Some(counts) => add(counts),
                    None => add(tally.0.entry(word.to_owned()).or_default()),
                }
            });
        }
        tally
    }

    /// Each word with its habits, and whether it stands beside nouns often enough to be kept for
    /// that alone.
    pub(super) fn habits(
        &self,
        left_out: Option<usize>,
    ) -> impl Iterator<Item = (&str, Habits, bool)> {
        self.0.iter().map(move |(word, folds)| {
            let counts = without(folds, left_out);
            let [before, after, capital] =
                [Habit::BeforeNoun, Habit::AfterNoun, Habit::Capital].map(|it| counts[it as usize]);
            (word.as_str(), Habits::new(counts), (before + after).min(capital) >= 3)
        })
    }
}

/// Counts what the clauses of each verb hold. One sentence tells too little of a common verb to
/// need folds.
pub(super) fn write_frames(
    text: &LabelledText,
    observer: &mut SentenceObserver,
    model: &mut ModelBuilder,
) {
    let mut verbs = BTreeMap::<String, FrameCounts>::new();
    for index in 0..text.sentences() {
        observer.read(&text.unlabelled(&text.sentence(index)));
        observer.frames(|verb, clause| {
            let counts = verbs.entry(verb).or_default();
            counts.clauses += clause.clauses;
            counts.two_phrases += clause.two_phrases;
            counts.three_phrases += clause.three_phrases;
            counts.datives += clause.datives;
        });
    }
    let common = verbs.iter().filter(|(_, it)| it.clauses >= FEWEST_CLAUSES);
    FrameTable::write(common.map(|(verb, &counts)| (verb.as_str(), counts)), model);
}

/// How often each pair that might be merged stands apart, and how often it is a compound that the
/// counts lack.
pub(super) struct BigramTally(HashMap<u32, [[u16; 2]; FOLDS]>);

impl BigramTally {
    pub(super) fn count(text: &LabelledText, observer: &mut SentenceObserver) -> BigramTally {
        let mut tally = BigramTally(HashMap::default());
        for index in 0..text.sentences() {
            let (words, fold) = (text.sentence(index), fold_of(index, text));
            observer.read(&text.unlabelled(&words));
            for (at, word) in words.iter().enumerate() {
                let joins = word.bond == Bond::Joined;
                if let Some(hash) =
                    observer.bigram(at).filter(|_| !joins || !observer.is_counted(at))
                {
                    let count = &mut tally.0.entry(hash).or_default()[fold][usize::from(joins)];
                    *count = count.saturating_add(1);
                }
            }
        }
        tally
    }

    pub(super) fn retain(&mut self, hashes: &HashSet<u32>) {
        self.0.retain(|hash, _| hashes.contains(hash));
    }

    /// Each pair's hash with its bin for a feature set, unless that is 0.
    pub(super) fn bins(
        &self,
        set: FeatureSet,
        left_out: Option<usize>,
    ) -> impl Iterator<Item = (u32, u32)> {
        let bin = move |[apart, joined]: [u32; 2]| match Level::of(apart.into()) {
            level if set != FeatureSet::Grammar => level.bin(),
            _ if joined > apart => MOST_APART + joined.min(2),
            level => level.fine_bin().min(MOST_APART),
        };
        (self.0.iter())
            .map(move |(&hash, folds)| {
                (hash, bin(without(&folds.map(|it| it.map(u32::from)), left_out)))
            })
            .filter(|&(_, bin)| bin > 0)
    }
}
