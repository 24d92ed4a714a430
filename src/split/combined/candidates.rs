//! The candidates of `combined`: the whole word, known parts, and where those do not cover it
//! well, an unknown first or last part.

use super::covering::{Coverage, Covering, Offset, SHORTEST_UNKNOWN};
use super::describe::{CountsAt, Subject, Tables, Whole};
use super::features::EdgeSink;
use crate::error::Result;
use crate::model::Model;
use crate::model::parts::{PartEntry, PartTable};
use crate::model::table::finder::Finder;

pub(crate) const SHORTEST_WORD: usize = 5;
/// A listed word as long as this may well have a part that the table lacks.
const LONG_WORD: usize = 14;

#[derive(Clone)]
pub(crate) struct Candidates {
    tables: Tables,
    parts: Finder,
    counted: Finder,
    cover: Covering,
    counts: Vec<CountsAt>,
}

impl Candidates {
    pub(crate) fn new(model: &Model) -> Result<Candidates> {
        let (tables, parts) = (Tables::of(model)?, PartTable::finder(model)?);
        let counted = Finder::new(tables.counts.table().clone());
        Ok(Candidates { tables, parts, counted, cover: Covering::default(), counts: Vec::new() })
    }

    /// The table's entry for the last word that was proposed.
    pub(super) fn whole(&self) -> Option<PartEntry> {
        self.cover.whole
    }

    /// Whether known modifiers lead from the start of that word to `offset`.
    pub(super) fn reaches(&self, offset: usize) -> bool {
        self.cover.offsets.get(offset).is_some_and(|it| it.before != Coverage::None)
    }

    /// Gives `sink` the edges of a word, the whole word first.
    pub(crate) fn propose(&mut self, subject: Subject<'_>, sink: &mut impl EdgeSink) {
        let Candidates { tables, parts, counted, cover, counts } = self;
        let (word, is_listed) = (subject.text, subject.is_listed);
        let length = word.len();
        if length < SHORTEST_WORD {
            cover.take(&[], word);
            return sink.edge(0..length, None);
        }
        // The look-ups are interleaved, so that each one's prefetch overlaps another's work.
        let cuts = SHORTEST_UNKNOWN..length - 2;
        tables.counts.table().prefetch(word);
        parts.start_anywhere(word.as_bytes(), cuts.start);
        let may_guess = (!is_listed || length >= LONG_WORD)
            && !word.bytes().fold(false, |any, byte| any | byte.is_ascii_digit());
        if may_guess {
            let endings = SHORTEST_UNKNOWN..length + 1 - cuts.start;
            counted.start_at_ends(word.as_bytes(), 0..cuts.end, endings);
        }
        parts.narrow();
        if may_guess {
            counted.narrow();
        }
        cover.take(parts.finish(word.as_bytes()), word);
        cover.reach_forwards();
        let reached = cover.offsets[length].before;
        let guess = may_guess
            && if is_listed { reached == Coverage::None } else { reached != Coverage::Solid };
        if reached == Coverage::None && !guess {
            return sink.edge(0..length, None);
        }

        counts.clear();
        counts.resize(length + 1, CountsAt::default());
        if guess {
            for end in counted.finish(word.as_bytes()) {
                match end.start() {
                    0 => counts[end.end()].before = end.value,
                    start => counts[start].after = end.value,
                }
            }
        }
        if cover.whole.is_none() {
            counts[length].before = tables.counts.get(word);
        }
        let whole = Whole::new(subject, cover.whole, counts);
        whole.describe(cover.prefix, sink);
        cover.reach_backwards(guess);
        for (index, part) in cover.matches.iter().enumerate() {
            let end = cover.offsets[part.end];
            if (end.after != Coverage::None) | (guess & end.leads(part.end)) {
                tables.describe(&whole, cover, index, sink);
            }
        }
        if guess {
            propose_unknown(cover, tables, &whole, sink);
        }
    }
}

/// Proposes an unknown part beside known ones, or two that are both words of the counts.
fn propose_unknown(cover: &Covering, tables: &Tables, whole: &Whole<'_>, sink: &mut impl EdgeSink) {
    let length = whole.text.len();
    for cut in SHORTEST_UNKNOWN..length - 2 {
        let Offset { before, after, ends_first, starts_last, rest_is_known } = cover.offsets[cut];
        let counts = whole.counts[cut];
        let (long_first, long_last) = (cut > SHORTEST_UNKNOWN, length - cut > SHORTEST_UNKNOWN);
        let may_be_head = !starts_last & !rest_is_known & (length - cut >= SHORTEST_UNKNOWN);
        let are_words = long_first & long_last & (counts.before > 0) & (counts.after > 0);
        let pair = may_be_head & !ends_first & are_words;
        let follows = (after == Coverage::Solid) | (starts_last & long_last);
        let is_modifier = pair | (follows & !ends_first & (before != Coverage::Solid));
        let is_head =
            pair | (may_be_head & cover.offsets[cut].leads(cut) & (after != Coverage::Solid));
        if (is_modifier | is_head) && whole.text.is_char_boundary(cut) {
            if is_modifier {
                tables.describe_unknown_modifier(whole, cut, sink);
            }
            if is_head {
                tables.describe_unknown_head(whole, cut, counts.after, sink);
            }
        }
    }
}
