//! The counted words, and how each string behaves at their starts and ends.
//!
//! Each side vouches for the other. A modifier's partners are the free words that follow it, and a
//! head's partners are the productive modifiers before it.

use super::tally::{FREE, HEAD, MODIFIER, RoleTally, StringTally, initial_bit};
use crate::model::counts::Counts;
use crate::model::induced::{InducedEntry, frequency_of_rank};
use crate::split::induced::candidates::unseen_frequency;
use crate::split::induced::changes::{SHORTEST_PART, StemChange, likeliest};

/// Rarer words are mostly misspelt, and would only cost time and space.
const MOST_WORDS: usize = 1_000_000;
const LONGEST_WORD: usize = 48;
/// A partner of three letters is too often there by chance.
const SHORTEST_PARTNER: usize = 4;
/// The variety of heads that rules out chance, and the number of modifiers that shows a language's
/// common links.
const SURE_VARIETY: u32 = 3;
const ENOUGH_TEACHERS: usize = 100;
/// Cuts that lie so close are readings of one boundary.
const RIVAL_BYTES: usize = 2;
/// A string that is so many times rarer than itself with an ending is a stem, and no word.
const OVERSHADOWING: f32 = 30.0;

pub(super) type StringMap<'a, V> = hashbrown::HashMap<&'a str, V, foldhash::fast::RandomState>;

/// The words of letters in `counts`, the most frequent first.
pub(super) fn ranked(counts: &Counts) -> Vec<(String, u64)> {
    let mut words = Vec::new();
    counts.table().for_each(|word, count| {
        if (1..=LONGEST_WORD).contains(&word.chars().count())
            && word.chars().all(char::is_alphabetic)
        {
            words.push((word.to_owned(), count));
        }
    });
    words.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    if let Some(&(_, least)) = words.get(MOST_WORDS) {
        // Words of equal count stay or go together, or the first letters would be favoured.
        let more_frequent = words.partition_point(|&(_, count)| count > least);
        if more_frequent >= MOST_WORDS / 4 {
            words.truncate(more_frequent);
        } else {
            words.retain(|&(_, count)| count >= least);
        }
    }
    words
}

/// Each way to cut `word` in two with at least `before` and `after` letters on the sides.
fn halves(word: &str, before: usize, after: usize) -> impl Iterator<Item = (&str, &str)> {
    let cuts = (word.chars().count() + 1).saturating_sub(after);
    word.char_indices().take(cuts).skip(before).map(|(at, _)| word.split_at(at))
}

/// A way to cut a word in two, and its rank among those near it.
#[derive(Clone, Copy)]
struct RankedCut<'a> {
    modifier: &'a str,
    head: &'a str,
    rank: (bool, u32),
}

/// The cuts of a word that none nearby outranks. A word with `bil|olycka` says nothing for `bilo`.
fn unrivalled<'a>(cuts: &[RankedCut<'a>]) -> impl Iterator<Item = RankedCut<'a>> {
    cuts.iter().copied().filter(move |cut| {
        let is_near = |other: &RankedCut| other.head.len().abs_diff(cut.head.len()) <= RIVAL_BYTES;
        !cuts.iter().any(|other| is_near(other) && other.rank > cut.rank)
    })
}

pub(super) struct WordList<'a> {
    /// With their counts, the most frequent first.
    pub(super) words: Vec<(&'a str, f32)>,
    pub(super) strings: StringMap<'a, StringTally>,
}

impl<'a> WordList<'a> {
    /// Ranks the words, and finds the heads of each modifier.
    pub(super) fn new(ranked: &'a [(String, u64)]) -> WordList<'a> {
        let words = ranked.iter().map(|(word, count)| (word.as_str(), *count as f32)).collect();
        let mut list = WordList { words, strings: StringMap::default() };
        for equals in list.words.chunk_by(|a, b| a.1 == b.1) {
            let rank = list.strings.len() as f32 + (equals.len() + 1) as f32 / 2.0;
            let frequency = frequency_of_rank(rank);
            let tally = |count| StringTally { count, frequency, ..StringTally::default() };
            list.strings.extend(equals.iter().map(|&(word, count)| (word, tally(count))));
        }
        for role in [MODIFIER, HEAD] {
            list.count_in(role, SHORTEST_PART, |tally, count| tally.tokens += count);
        }
        list.count_modifiers();
        list
    }

    /// Finds the heads of each modifier. Of rival cuts, the modifier with more varied heads wins.
    fn count_modifiers(&mut self) {
        let mut offered = Vec::new();
        let mut initials = StringMap::<u64>::default();
        for &(word, count) in &self.words {
            for (modifier, head) in halves(word, SHORTEST_PART, SHORTEST_PARTNER) {
                if self.has_free_head(head, count) {
                    *initials.entry(modifier).or_default() |= initial_bit(head);
                    offered.push((word, modifier, head));
                }
            }
        }
        let mut cuts = Vec::new();
        for of_word in offered.chunk_by(|a, b| a.0 == b.0) {
            cuts.clear();
            cuts.extend(of_word.iter().map(|&(_, modifier, head)| RankedCut {
                modifier,
                head,
                rank: (true, initials[modifier].count_ones()),
            }));
            for cut in unrivalled(&cuts) {
                let tally = self.strings.entry(cut.modifier).or_default();
                tally.roles[MODIFIER].partners += 1;
                tally.initials |= initial_bit(cut.head);
            }
        }
        self.count_in(MODIFIER, SHORTEST_PARTNER, |tally, _| tally.occurrences += 1);
    }

    /// Calls `add` with the count of each word that has a known string in `role` and at least
    /// `rest` letters besides.
    fn count_in(&mut self, role: usize, rest: usize, add: impl Fn(&mut RoleTally, f32)) {
        let mut least = [rest; 2];
        least[role] = SHORTEST_PART;
        for &(word, count) in &self.words {
            for sides in halves(word, least[MODIFIER], least[HEAD]).map(<[&str; 2]>::from) {
                if let Some(tally) = self.strings.get_mut(sides[role]) {
                    add(&mut tally.roles[role], count);
                }
            }
        }
    }

    /// Whether `head` is a likely part of a word with this count. A compound is seldom more
    /// frequent than its parts.
    fn has_free_head(&self, head: &str, count: f32) -> bool {
        self.strings.get(head).is_some_and(|head| head.count >= count && head.is_free())
    }

    pub(super) fn word(&self, text: &str) -> Option<&StringTally> {
        self.strings.get(text).filter(|tally| tally.count > 0.0)
    }

    /// The change that made `modifier`, and the word that it was made from.
    pub(super) fn origin<'c>(
        &self,
        changes: &'c [StemChange],
        modifier: &str,
    ) -> Option<(&'c StemChange, String)> {
        let find = |stem: &str, lost: &str| {
            self.word(&[stem, lost].concat()).and_then(StringTally::entry).unwrap_or_default()
        };
        let unseen = unseen_frequency(self.words.len() as f32);
        let (change, _) = likeliest(changes, modifier, unseen, find)?;
        Some((change, [change.stem(modifier)?, &change.lost].concat()))
    }

    /// Finds the modifiers of each head. Of rival cuts, one whose head is a word wins.
    pub(super) fn count_heads(&mut self, changes: &[StemChange]) {
        // For each modifier that vouches for its heads, the count of its word.
        let mut vouching = StringMap::default();
        for (&modifier, tally) in self.strings.iter().filter(|(_, tally)| tally.is_productive()) {
            if let Some(word) =
                self.origin(changes, modifier).and_then(|(_, word)| self.word(&word))
                && word.count >= FREE * tally.roles[MODIFIER].tokens
            {
                vouching.insert(modifier, (word.count, tally.heads(), tally.variety()));
            }
        }
        let mut cuts = Vec::new();
        for &(word, count) in &self.words {
            cuts.clear();
            for (modifier, head) in halves(word, SHORTEST_PARTNER, SHORTEST_PART) {
                let Some(&(word_count, heads, variety)) = vouching.get(modifier) else { continue };
                // A modifier that is known from this word alone says nothing about its head.
                let is_free = self.has_free_head(head, count);
                if word_count >= count && (heads > 1 || !is_free) {
                    cuts.push(RankedCut { modifier, head, rank: (is_free, variety) });
                }
            }
            for cut in unrivalled(&cuts) {
                self.strings.entry(cut.head).or_default().roles[HEAD].partners += 1;
            }
        }
        self.count_in(HEAD, SHORTEST_PARTNER, |tally, _| tally.occurrences += 1);
    }

    /// The modifiers that show how words change: those with varied heads, or where such are few,
    /// all that are productive.
    pub(super) fn teachers(&self) -> Vec<&'a str> {
        let mut teachers = Vec::new();
        for least in (1..=SURE_VARIETY).rev() {
            let sure =
                self.strings.iter().filter(|(_, it)| it.is_productive() && it.variety() >= least);
            let texts = sure.map(|(&text, _)| text);
            teachers = texts.filter(|it| it.chars().count() >= SHORTEST_PARTNER).collect();
            if teachers.len() >= ENOUGH_TEACHERS {
                break;
            }
        }
        teachers
    }

    /// The modifier and the head of a word with this count, if both sides speak for a cut.
    pub(super) fn sure_cut<'w>(&self, word: &'w str, count: f32) -> Option<(&'w str, &'w str)> {
        halves(word, SHORTEST_PARTNER, SHORTEST_PARTNER).find(|&(modifier, head)| {
            self.has_free_head(head, count)
                && self.strings[head].roles[HEAD].is_productive()
                && self.strings.get(modifier).is_some_and(StringTally::is_productive)
        })
    }

    /// Finds with how many of `endings` each word is seen, at a count that fits its own. A string
    /// that is far rarer than one of its forms is a stem, such as `skol`, and has none.
    pub(super) fn count_inflections(&mut self, endings: &[String]) {
        let mut stems = Vec::new();
        for &(word, count) in &self.words {
            for text in endings.iter().filter_map(|ending| word.strip_suffix(ending.as_str())) {
                let Some(stem) = self.strings.get_mut(text) else { continue };
                if (stem.count / 100.0..=stem.count * 10.0).contains(&count) {
                    stem.inflections += 1;
                } else if count > OVERSHADOWING * stem.count {
                    stems.push(text);
                }
            }
        }
        for text in stems {
            self.strings.entry(text).or_default().inflections = 0;
        }
    }

    /// The words, and the other strings that have several partners, sorted.
    pub(super) fn entries(&self) -> Vec<(&'a str, InducedEntry)> {
        let entry = |(&text, tally): (&&'a str, &StringTally)| Some((text, tally.entry()?));
        let mut entries: Vec<_> = self.strings.iter().filter_map(entry).collect();
        entries.sort_unstable_by_key(|&(text, _)| text);
        entries
    }
}
