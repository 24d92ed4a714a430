//! How far the known parts of a word cover it.

use super::describe::Match;
use crate::model::parts::{PartEntry, PartFlag, PartRole};
use crate::model::table::finder::Found;

/// The fewest bytes in a part that the table lacks.
pub(super) const SHORTEST_UNKNOWN: usize = 4;

/// How well a stretch of the word is covered by known parts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Coverage {
    #[default]
    None,
    Weak,
    Solid,
}

/// What is known of an offset in the word.
#[derive(Clone, Copy, Default)]
pub(super) struct Offset {
    /// The cover from the word's start to here, and from here to its end.
    pub(super) before: Coverage,
    pub(super) after: Coverage,
    /// Whether one known part is all that comes before, and all that comes after.
    pub(super) ends_first: bool,
    pub(super) starts_last: bool,
    /// Whether the table has all that comes after, if only as a suffix.
    pub(super) rest_is_known: bool,
}

impl Offset {
    /// Whether what comes before offset `at` is sure enough for an unknown head to follow.
    pub(super) fn leads(self, at: usize) -> bool {
        (self.before == Coverage::Solid) | (self.ends_first & (at > SHORTEST_UNKNOWN))
    }
}

/// A dozen known parts or more occur in a word, most of them by chance, so a branch on each would
/// often be mispredicted. The passes over them are therefore written without branches.
#[derive(Clone, Default)]
pub(super) struct Covering {
    /// Ordered by start.
    pub(super) matches: Vec<Match>,
    pub(super) offsets: Vec<Offset>,
    pub(super) whole: Option<PartEntry>,
    /// The prefix, if the word is a prefix and a known head.
    pub(super) prefix: Option<PartEntry>,
    /// Where the longest suffix that ends the word starts.
    pub(super) suffix_start: usize,
}

impl Covering {
    /// Takes the parts that can have the role which their place gives them, with and without a
    /// prefix.
    pub(super) fn take(&mut self, found: &[Found], word: &str) {
        self.matches.clear();
        self.offsets.clear();
        self.offsets.resize(word.len() + 1, Offset::default());
        (self.whole, self.prefix, self.suffix_start) = (None, None, word.len());
        for (at, part) in found.iter().enumerate() {
            let (start, end, entry) = (part.start(), part.end(), PartEntry(part.value));
            self.offsets[start].rest_is_known |= end == word.len();
            if end - start == word.len() {
                self.whole = Some(entry);
                continue;
            }
            if entry.is(PartFlag::Doubtful) && end == word.len() {
                self.suffix_start = self.suffix_start.min(start);
            }
            self.add(Match::new(start..end, word, entry, false));
            if entry.is(PartFlag::Prefix) {
                for rest in
                    found[at..].iter().filter(|it| (it.start() == end) & (it.end() > end + 3))
                {
                    let part = Match::new(start..rest.end(), word, PartEntry(rest.value), true);
                    if rest.end() - start == word.len() {
                        self.prefix = self.prefix.or(part.fits().then_some(entry));
                    } else if !part.entry.is(PartFlag::Compound) {
                        self.add(part);
                    }
                }
            }
        }
    }

    #[inline]
    fn add(&mut self, part: Match) {
        let count = self.matches.len() + usize::from(part.fits());
        self.matches.push(part);
        self.matches.truncate(count);
    }

    /// Works out where a chain of parts from the word's start leads.
    pub(super) fn reach_forwards(&mut self) {
        self.offsets[0].before = Coverage::Solid;
        for part in &self.matches {
            let before = self.offsets[part.start].before.min(cover(part));
            let end = &mut self.offsets[part.end];
            end.before = end.before.max(before);
            end.ends_first |= part.start == 0;
        }
    }

    /// Drops the parts that no such chain leads to, unless an unknown one may come before them,
    /// and works out which of the rest lead to the word's end.
    pub(super) fn reach_backwards(&mut self, guess: bool) {
        let (length, mut kept) = (self.offsets.len() - 1, 0);
        for at in 0..self.matches.len() {
            let part = self.matches[at];
            let may_follow = guess & (part.start >= SHORTEST_UNKNOWN) & (part.start < length - 2);
            self.matches[kept] = part;
            kept += usize::from(may_follow | (self.offsets[part.start].before != Coverage::None));
        }
        self.matches.truncate(kept);
        self.offsets[length].after = Coverage::Solid;
        for part in self.matches.iter().rev() {
            let after = self.offsets[part.end].after.min(cover(part));
            let start = &mut self.offsets[part.start];
            start.after = start.after.max(after);
            start.starts_last |= part.role == PartRole::Head;
        }
    }

    /// By how much a modifier that is one byte longer scores better than this one.
    pub(super) fn outscored(&self, index: usize) -> f32 {
        let part = &self.matches[index];
        let score = |part: &Match| part.entry.score(PartRole::Modifier).unwrap_or(0.0);
        match self.matches.get(index + 1) {
            Some(next) if (next.start, next.end) == (part.start, part.end + 1) => {
                (score(next) - score(part)).max(0.0)
            }
            _ => 0.0,
        }
    }

    /// Whether a part and one after it together are a known part too.
    pub(super) fn divides(&self, index: usize) -> bool {
        let part = &self.matches[index];
        let mut others = self.matches[index + 1..].iter().take_while(|it| it.start == part.start);
        others.any(|longer| {
            let is_rest = |next: &Match| (next.start, next.end) == (part.end, longer.end);
            !longer.is_prefixed && longer.end > part.end && self.matches.iter().any(is_rest)
        })
    }
}

fn cover(part: &Match) -> Coverage {
    let flag =
        if part.role == PartRole::Head { PartFlag::SolidHead } else { PartFlag::SolidModifier };
    if part.entry.is(flag) { Coverage::Solid } else { Coverage::Weak }
}
