//! The model's counted words, split: the text that a word's use in compounds is counted in.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use crate::error::Result;
use crate::markup::parts::Parts;
use crate::model::counts::Counts;
use crate::model::level::Level;
use crate::model::roles::{Habits, RoleTable, Roles};
use crate::model::{Model, ModelBuilder};
use crate::split::{SplitOptions, TokenSplitter};
use crate::train::progress;

pub(super) struct SplitVocabulary {
    counts: Counts,
    /// The parts as `plain` writes them, with their numbers.
    parts: BTreeMap<String, u32>,
    /// A word, or a stretch of one between hyphens, with the count and the parts that it has.
    compounds: Vec<(String, u64, Vec<u32>)>,
}

/// How often each folded word occurs in the sentences that are left out.
pub(super) type LeftOut = HashMap<String, u64>;

impl SplitVocabulary {
    pub(super) fn split(model: &Model, options: &SplitOptions) -> Result<SplitVocabulary> {
        let (counts, mut splitter) = (Counts::of(model)?, TokenSplitter::new(model, options)?);
        let (mut parts, mut compounds, mut packed) = (BTreeMap::new(), Vec::new(), Vec::new());
        let bar = progress::steps("splitting the vocabulary", counts.table().len() as u64);
        counts.table().for_each(|word, count| {
            bar.inc(1);
            packed.clear();
            splitter.parts(word.as_bytes(), &mut packed);
            let mut run = Vec::new();
            for part in Parts(&packed) {
                let written = word.get(part.span).unwrap_or_default();
                run.push(if part.lemma.is_empty() {
                    written.trim_end_matches('-')
                } else {
                    part.lemma
                });
                if part.continues && !written.ends_with('-') {
                    continue;
                }
                if run.len() > 1 {
                    let number = |&part: &&str| {
                        let next = parts.len() as u32;
                        parts
                            .get(part)
                            .copied()
                            .unwrap_or_else(|| *parts.entry(part.to_owned()).or_insert(next))
                    };
                    compounds.push((word.to_owned(), count, run.iter().map(number).collect()));
                }
                run.clear();
            }
        });
        Ok(SplitVocabulary { counts, parts, compounds })
    }

    /// Writes the counts as if the words `left_out` had never been read.
    pub(super) fn write_counts(&self, left_out: &LeftOut, model: &mut ModelBuilder) {
        let mut words = Vec::new();
        self.counts
            .table()
            .for_each(|word, count| words.push((word.to_owned(), rest(word, count, left_out))));
        let words = words.iter().filter(|(_, count)| *count > 0);
        Counts::write(words.map(|(word, count)| (word.as_str(), *count)), model);
    }

    /// The same for the roles of each part. `habits` has words with theirs, and whether a word is
    /// wanted even if it is no part.
    pub(super) fn write_roles<'a>(
        &'a self,
        left_out: &LeftOut,
        habits: impl Iterator<Item = (&'a str, Habits, bool)>,
        model: &mut ModelBuilder,
    ) {
        // Tokens as a modifier and as a head, and types after and before it.
        let (mut sums, mut pairs) = (vec![[0u64; 4]; self.parts.len()], HashSet::default());
        for (word, count, parts) in &self.compounds {
            let count = rest(word, *count, left_out);
            for pair in parts.windows(2).filter(|_| count > 0) {
                let is_new = pairs.insert((pair[0], pair[1]));
                for (side, &part) in pair.iter().enumerate() {
                    let sums = &mut sums[part as usize];
                    sums[side] = sums[side].saturating_add(count);
                    sums[2 + side] += u64::from(is_new);
                }
            }
        }
        let used = self.parts.iter().filter(|&(_, &number)| sums[number as usize] != [0; 4]);
        let roles = |word: &str, sums: [u64; 4]| {
            let [modifier, head, heads, modifiers] = sums.map(Level::of);
            let simplex = Level::of(rest(word, self.counts.get(word), left_out));
            Roles { modifier, head, simplex, heads, modifiers, habits: Habits::default() }
        };
        let mut words: HashMap<_, _> = used
            .map(|(part, &number)| (part.as_str(), roles(part, sums[number as usize])))
            .collect();
        for (word, habits, is_wanted) in habits {
            if is_wanted || words.contains_key(word) {
                words.entry(word).or_insert_with(|| roles(word, [0; 4])).habits = habits;
            }
        }
        let mut words = Vec::from_iter(words);
        words.sort_unstable_by_key(|&(word, _)| word);
        RoleTable::write(words.into_iter(), model);
    }
}

fn rest(word: &str, count: u64, left_out: &LeftOut) -> u64 {
    count.saturating_sub(left_out.get(word).copied().unwrap_or(0))
}
