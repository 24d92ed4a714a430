//! Which decoder a call runs. They take the same switches, but obey different ones.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use bstr::ByteSlice;

use super::arguments::DecoderCall;
use crate::error::{Error, Result};
use crate::hypothesis::fields::{Extra, Format};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecoderKind {
    /// Phrase-based moses, which prints all that it is asked for.
    Phrases,
    /// The same with -mbr or consensus decoding. A translation is words and traces alone, and the
    /// alignment file counts from each phrase's start.
    Mbr,
    /// The same with -lmbr. Its alignment file belongs to another translation, and its lists have
    /// no alignments.
    LatticeMbr,
    /// Search algorithm 3, with alignments only in lists and in the alignment file.
    Chart,
    /// Search algorithm 5, a chart decoder without alignments.
    Incremental,
    /// Search algorithms 6 to 9, with alignments only in lists.
    Syntax,
    /// It has no alignments, and fails on the switches that ask for them.
    Moses2,
}

impl DecoderKind {
    pub(super) fn of(decoder: &Path, call: &DecoderCall) -> DecoderKind {
        if is_moses2(decoder) {
            return DecoderKind::Moses2;
        }
        match call.first("search-algorithm").and_then(|value| value.to_str()) {
            Some("3") => DecoderKind::Chart,
            Some("5") => DecoderKind::Incremental,
            Some("6" | "7" | "8" | "9") => DecoderKind::Syntax,
            _ if call.is_on("lminimum-bayes-risk") => DecoderKind::LatticeMbr,
            _ if call.is_on("minimum-bayes-risk") || call.is_on("consensus-decoding") => {
                DecoderKind::Mbr
            }
            _ => DecoderKind::Phrases,
        }
    }

    /// Whether it chooses a translation by another rule than the score.
    pub(super) fn is_mbr(self) -> bool {
        matches!(self, DecoderKind::Mbr | DecoderKind::LatticeMbr)
    }

    pub(super) fn is_phrase_based(self) -> bool {
        self == DecoderKind::Phrases || self.is_mbr()
    }

    /// Whether -alignment-output-file gets a line for each sentence.
    pub(super) fn writes_alignment_file(self) -> bool {
        self.is_phrase_based() || self == DecoderKind::Chart
    }

    /// Refuses a model with source features if the decoder cannot give it word alignments.
    pub(crate) fn check_aligns(self, has_only_lists: bool) -> Result<()> {
        let name = match self {
            DecoderKind::Moses2 => "moses2",
            DecoderKind::LatticeMbr => "lattice MBR",
            DecoderKind::Incremental => "search algorithm 5",
            DecoderKind::Syntax if !has_only_lists => "a search algorithm from 6 to 9",
            _ => return Ok(()),
        };
        Err(Error::usage(format!(
            "this model merges by the source's words, but {name} does not align its translations \
             to them; decode with moses's phrase-based search or its search algorithm 3, or train \
             the model without --alignment"
        )))
    }

    /// What the decoder prints, of all that `call` asks for.
    pub(super) fn extras(self, call: &DecoderCall, format: Format) -> Vec<Extra> {
        use DecoderKind::{Chart, Mbr, Phrases, Syntax};
        // Moses ignores the switch for plain text.
        let path = call.is_on("recover-input-path") && call.input_type().is_some();
        let is_best = format == Format::OneBest;
        let printed = [
            (Extra::Score, is_best && !self.is_mbr() && call.is_on("output-hypo-score")),
            (Extra::Path, path && (self == Phrases || self == if is_best { Chart } else { Mbr })),
            (Extra::Id, is_best && self == Phrases && call.is_on("print-id")),
            (Extra::Passthrough, is_best && self == Phrases && call.is_on("print-passthrough")),
            (Extra::Chart, matches!(self, Chart | Syntax)),
        ];
        printed.into_iter().filter(|extra| extra.1).map(|extra| extra.0).collect()
    }
}

/// A binary is known by the name of its main C++ class, which stripping leaves in; a script only by
/// its own name. The namespace would not do, since moses has a few functions from it.
pub(crate) fn is_moses2(decoder: &Path) -> bool {
    // Type names come before the debugging tables, which can be huge.
    const SEARCHED: u64 = 128 << 20;
    let mut bytes = Vec::new();
    // If it cannot be read, starting it will say so.
    let _ = File::open(decoder).and_then(|file| file.take(SEARCHED).read_to_end(&mut bytes));
    match bytes.starts_with(b"#!") || bytes.is_empty() {
        true => decoder.file_stem().is_some_and(|name| name == "moses2"),
        false => bytes.contains_str("N6Moses26SystemE"),
    }
}
