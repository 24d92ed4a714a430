//! The candidates of `combined`: the whole word, known parts, and where those do not cover it
//! well, an unknown first or last part.

use super::evidence::{Match, Tables, Whole};
use super::features::Sink;
use crate::error::Result;
use crate::model::Model;
use crate::model::parts::{Entry, Flag, Role};

pub(crate) const SHORTEST_WORD: usize = 5;
const SHORTEST_UNKNOWN: usize = 4;
/// A listed word as long as this may well have a part that the table lacks.
const LONG_WORD: usize = 14;

/// How well a stretch of the word is covered by known parts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Cover {
    #[default]
    None,
    Weak,
    Solid,
}

/// What is known of an offset in the word.
#[derive(Clone, Copy, Default)]
struct Offset {
    /// The cover from the word's start to here, and from here to its end.
    before: Cover,
    after: Cover,
    /// Whether one known part is all that comes before, and all that comes after.
    ends_first: bool,
    starts_last: bool,
    /// Whether the table has all that comes after, if only as a suffix.
    rest_is_known: bool,
}

impl Offset {
    /// Whether what comes before offset `at` is sure enough for an unknown head to follow.
    fn leads(self, at: usize) -> bool {
        self.before == Cover::Solid || (self.ends_first && at > SHORTEST_UNKNOWN)
    }
}

#[derive(Clone)]
pub(crate) struct Candidates {
    tables: Tables,
    cover: Covering,
    /// The count of each beginning of the word, by its length.
    counts: Vec<u64>,
}

#[derive(Clone, Default)]
struct Covering {
    matches: Vec<Match>,
    offsets: Vec<Offset>,
    /// The entry of the whole word, and whether that is a prefix and a known head.
    whole: Option<Entry>,
    is_prefixed: bool,
}

impl Candidates {
    pub(crate) fn new(model: &Model) -> Result<Candidates> {
        Ok(Candidates {
            tables: Tables::of(model)?,
            cover: Covering::default(),
            counts: Vec::new(),
        })
    }

    /// Gives `sink` the edges of a folded word, the whole word first.
    pub(crate) fn propose(&mut self, word: &str, sink: &mut impl Sink) {
        let Candidates { tables, cover, counts } = self;
        let length = word.len();
        if length < SHORTEST_WORD {
            return sink.edge(0..length, None);
        }
        cover.reach_forwards(tables, word);
        let readings = tables.readings(word);
        let reached = cover.offsets[length].before;
        let may_guess = match Whole::is_listed(&readings) {
            true => reached == Cover::None && length >= LONG_WORD,
            false => reached != Cover::Solid,
        };
        let guess = may_guess && !word.bytes().any(|byte| byte.is_ascii_digit());
        if reached == Cover::None && !guess {
            return sink.edge(0..length, None);
        }

        counts.clear();
        counts.resize(length + 1, 0);
        if guess || cover.whole.is_none() {
            tables.counts.prefixes(word.as_bytes(), |end, count| counts[end] = count);
        }
        let whole = Whole::new(word, cover.whole, readings, counts);
        whole.describe(cover.is_prefixed, sink);
        cover.reach_backwards(tables, word, guess);
        for (index, part) in cover.matches.iter().enumerate() {
            let end = cover.offsets[part.end];
            if end.after != Cover::None || (guess && end.leads(part.end)) {
                tables.describe(&whole, part, cover.divides(index), sink);
            }
        }
        if guess {
            cover.guess(tables, &whole, sink);
        }
    }
}

impl Covering {
    /// Finds the parts that a chain of parts from the word's start leads to.
    fn reach_forwards(&mut self, tables: &Tables, word: &str) {
        self.matches.clear();
        self.offsets.clear();
        self.offsets.resize(word.len() + 1, Offset::default());
        (self.whole, self.is_prefixed) = (None, false);
        self.offsets[0].before = Cover::Solid;
        for start in 0..word.len() - 1 {
            let (before, found) = (self.offsets[start].before, self.matches.len());
            if before != Cover::None {
                self.find(tables, word, start);
                for part in &self.matches[found..] {
                    let end = &mut self.offsets[part.end];
                    end.before = end.before.max(before.min(cover(part)));
                    end.ends_first |= start == 0;
                }
            }
        }
    }

    /// Works out which parts lead to the word's end, after finding those at all other offsets if
    /// `anywhere`.
    fn reach_backwards(&mut self, tables: &Tables, word: &str, anywhere: bool) {
        if anywhere {
            for start in SHORTEST_UNKNOWN..word.len() - 2 {
                if self.offsets[start].before == Cover::None {
                    self.find(tables, word, start);
                }
            }
            self.matches.sort_by_key(|part| part.start);
        }
        self.offsets[word.len()].after = Cover::Solid;
        for part in self.matches.iter().rev() {
            let after = self.offsets[part.end].after.min(cover(part));
            let start = &mut self.offsets[part.start];
            start.after = start.after.max(after);
            start.starts_last |= part.role == Role::Head;
        }
    }

    /// Adds the parts that begin at `start`, with and without a prefix.
    fn find(&mut self, tables: &Tables, word: &str, start: usize) {
        tables.parts.prefixes(&word.as_bytes()[start..], |length, entry| {
            let end = start + length;
            self.offsets[start].rest_is_known |= end == word.len();
            if length == word.len() {
                self.whole = Some(entry);
                return;
            }
            self.add(Match::new(start..end, word, entry, false));
            if entry.is(Flag::Prefix) {
                tables.parts.prefixes(&word.as_bytes()[end..], |more, entry| {
                    self.add(Match::new(start..end + more, word, entry, true).filter(|_| more > 3));
                });
            }
        });
    }

    #[inline]
    fn add(&mut self, part: Option<Match>) {
        match part {
            Some(Match { start: 0, role: Role::Head, .. }) => self.is_prefixed = true,
            Some(part) => self.matches.push(part),
            None => {}
        }
    }

    /// Whether a part and one after it together are a known part too.
    fn divides(&self, index: usize) -> bool {
        let part = &self.matches[index];
        let mut others = self.matches[index + 1..].iter().take_while(|it| it.start == part.start);
        others.any(|longer| {
            let is_rest = |next: &Match| (next.start, next.end) == (part.end, longer.end);
            !longer.is_prefixed && longer.end > part.end && self.matches.iter().any(is_rest)
        })
    }

    /// Proposes an unknown part beside known ones, or two that are both words of the counts.
    fn guess(&self, tables: &Tables, whole: &Whole<'_>, sink: &mut impl Sink) {
        let length = whole.text.len();
        for cut in (SHORTEST_UNKNOWN..length - 2).filter(|&cut| whole.text.is_char_boundary(cut)) {
            let Offset { before, after, ends_first, starts_last, rest_is_known } =
                self.offsets[cut];
            let (long_first, long_last) = (cut > SHORTEST_UNKNOWN, length - cut > SHORTEST_UNKNOWN);
            let may_be_head = !starts_last && !rest_is_known && length - cut >= SHORTEST_UNKNOWN;
            let may_pair =
                may_be_head && !ends_first && long_first && long_last && whole.counts[cut] > 0;
            let follows = after == Cover::Solid || (starts_last && long_last);

            let is_head = may_be_head && self.offsets[cut].leads(cut) && after != Cover::Solid;
            let count = if is_head || may_pair {
                tables.counts.get(&whole.text.as_bytes()[cut..]).unwrap_or(0)
            } else {
                0
            };
            let pair = may_pair && count > 0;
            if pair || (follows && !ends_first && before != Cover::Solid) {
                tables.describe_unknown_modifier(whole, cut, sink);
            }
            if pair || is_head {
                tables.describe_unknown_head(whole, cut, count, sink);
            }
        }
    }
}

fn cover(part: &Match) -> Cover {
    let flag = if part.role == Role::Head { Flag::SolidHead } else { Flag::SolidModifier };
    if part.entry.is(flag) { Cover::Solid } else { Cover::Weak }
}
