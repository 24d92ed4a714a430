//! How the words of a parallel corpus were split, how often, and on which English words.
//!
//! An index leads from a folded word to its record: the number of decisions, and for each its
//! votes (32 bits), its number of parts, two offsets for each part, and its English words behind
//! their length (16 bits).

use std::ops::Range;

use bytes::Bytes;

use super::{Model, ModelBuilder};
use crate::error::{Error, Result};
use crate::model::table::Table;

/// The offsets in a longer word would not fit a byte.
pub(crate) const LONGEST_WORD: usize = u8::MAX as usize;

/// Whose decisions a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecisionTable {
    /// Koehn and Knight's, section 5.
    Parallel,
    /// The same with content words as the only parts, section 6.
    ParallelContentWords,
    /// Brown's.
    Cognate,
}

impl DecisionTable {
    /// The sections of its index and its records.
    fn sections(self) -> (&'static str, &'static str) {
        match self {
            DecisionTable::Parallel => ("parallel", "parallel.votes"),
            DecisionTable::ParallelContentWords => ("parallel.content", "parallel.content.votes"),
            DecisionTable::Cognate => ("cognate", "cognate.votes"),
        }
    }
}

/// Where a part ends in its folded word, without and with its linking letters.
pub(crate) type PartEnds = [u8; 2];

/// One way in which a word was split, or kept whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Outcome<'a> {
    /// How many occurrences of the word were decided so.
    pub(crate) votes: u32,
    pub(crate) ends: &'a [PartEnds],
    /// The English words that most often supported it; empty if none did.
    pub(crate) english: &'a [u8],
}

impl Outcome<'_> {
    pub(crate) fn is_split(&self) -> bool {
        self.ends.len() > 1
    }

    /// Each part with its linking letters, and where it ends without them.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        self.ends.iter().scan(0, |start, &[stem, end]| {
            let start = std::mem::replace(start, usize::from(end));
            Some((start..usize::from(end), usize::from(stem)))
        })
    }

    fn covers(&self, word: &str) -> bool {
        self.ends.last().is_some_and(|&[_, end]| usize::from(end) == word.len())
            && self
                .parts()
                .all(|(span, stem)| span.start < stem && word.get(stem..span.end).is_some())
    }
}

#[derive(Clone)]
pub(crate) struct Decisions {
    index: Table,
    records: Bytes,
}

impl Decisions {
    pub(crate) fn of(model: &Model, table: DecisionTable) -> Result<Decisions> {
        Decisions::if_present(model, table)?.ok_or_else(|| {
            Error::model(
                "this method needs a model that has learnt from a parallel corpus: make one with \
                 `fuge train --corpus GERMAN --parallel ENGLISH -o MODEL` and name it with --model",
            )
        })
    }

    pub(crate) fn if_present(model: &Model, table: DecisionTable) -> Result<Option<Decisions>> {
        let (index, records) = table.sections();
        let read = || Ok(Decisions { index: model.map(index)?, records: model.section(records)? });
        model.has(index).then(read).transpose()
    }

    /// `words` are folded, sorted and distinct, each with its decisions, the winner first.
    pub(crate) fn write<'a>(
        table: DecisionTable,
        words: impl IntoIterator<Item = (&'a str, Vec<Outcome<'a>>)>,
        model: &mut ModelBuilder,
    ) {
        let (mut index, mut records) = (Vec::new(), Vec::new());
        for (word, mut decisions) in words {
            decisions.truncate(usize::from(u8::MAX));
            index.push((word, records.len() as u64));
            records.push(decisions.len() as u8);
            for Outcome { votes, ends, english } in decisions {
                let length = u16::try_from(english.len()).unwrap_or(0);
                records.extend(votes.to_le_bytes());
                records.push(ends.len() as u8);
                records.extend(ends.as_flattened());
                records.extend(length.to_le_bytes());
                records.extend(&english[..usize::from(length)]);
            }
        }
        model.set_map(table.sections().0, index);
        model.set(table.sections().1, records);
    }

    /// The decisions on a folded word, the winner first. A record that makes no sense ends them.
    pub(crate) fn get<'a>(&'a self, word: &'a str) -> impl Iterator<Item = Outcome<'a>> {
        let record = self.index.get(word).and_then(|at| self.records.get(at.try_into().ok()?..));
        let (&count, mut rest) = record.and_then(<[u8]>::split_first).unwrap_or((&0, &[]));
        (0..count).map_while(move |_| read(&mut rest).filter(|decision| decision.covers(word)))
    }
}

fn read<'a>(record: &mut &'a [u8]) -> Option<Outcome<'a>> {
    let (&votes, rest) = record.split_first_chunk()?;
    let (&parts, rest) = rest.split_first()?;
    let (ends, rest) = rest.split_at_checked(2 * usize::from(parts))?;
    let (&length, rest) = rest.split_first_chunk()?;
    let (english, rest) = rest.split_at_checked(usize::from(u16::from_le_bytes(length)))?;
    *record = rest;
    Some(Outcome { votes: u32::from_le_bytes(votes), ends: ends.as_chunks().0, english })
}

#[cfg(test)]
mod tests {
    use super::*;

    const WORD: &str = "königshaus";
    const DECISIONS: [Outcome<'static>; 2] = [
        Outcome { votes: 7, ends: &[[6, 7], [11, 11]], english: b"royal house" },
        Outcome { votes: 2, ends: &[[11, 11]], english: b"" },
    ];

    fn table() -> Decisions {
        let mut model = ModelBuilder::default();
        Decisions::write(DecisionTable::Parallel, [(WORD, DECISIONS.to_vec())], &mut model);
        Decisions::of(&model.model().unwrap(), DecisionTable::Parallel).unwrap()
    }

    #[test]
    fn decisions_come_back_in_order() {
        assert_eq!(table().get(WORD).collect::<Vec<_>>(), DECISIONS);
        assert_eq!(DECISIONS[0].parts().collect::<Vec<_>>(), [(0..7, 6), (7..11, 11)]);
        assert_eq!(table().get("haus").count(), 0);
    }

    #[test]
    fn a_damaged_record_gives_no_part_outside_the_word() {
        let Decisions { index, records } = table();
        for (at, byte) in (0..records.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut damaged = records.to_vec();
            damaged[at] = byte;
            for decision in (Decisions { index: index.clone(), records: damaged.into() }).get(WORD)
            {
                let parts: String = decision.parts().map(|(span, _)| &WORD[span]).collect();
                assert_eq!(parts, WORD);
            }
        }
    }
}
