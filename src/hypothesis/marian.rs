//! The fields that Marian adds with `--alignment` and `--word-scores`.
//!
//! They follow the words directly, before an n-best line's features, and count the end of the
//! sentence as one more word. With SentencePiece they count pieces, which the line does not show.

use std::io::Write;

use bstr::ByteSlice;

use super::fields::{FieldKind, pair};
use crate::text::tokens::pieces;

pub(super) const SCORES_LABEL: &[u8] = b"WordScores=";

/// What a field after the words holds, if it is one of Marian's.
pub(super) fn kind(field: &[u8]) -> Option<FieldKind> {
    let first = &field[pieces(field).next()?];
    if first == SCORES_LABEL {
        Some(FieldKind::WordScores)
    } else if pair(first).is_some() {
        Some(FieldKind::Alignment)
    } else {
        row(first).filter(|row| row.len() > 1).map(|_| FieldKind::SoftAlignment)
    }
}

/// The items of a field that has one for each word: rows of attention weights, or scores.
pub(super) fn items(field: &[u8]) -> impl Iterator<Item = &[u8]> {
    pieces(field).map(|piece| &field[piece]).filter(|&item| item != SCORES_LABEL)
}

/// Writes a field with one item for each new word. `positions` gives each old item's new word.
/// A compound gets the sum of its parts' log probabilities, and the mean of their attention.
pub(super) fn write_merged(kind: FieldKind, field: &[u8], positions: &[usize], out: &mut Vec<u8>) {
    let items: Vec<_> = positions.iter().zip(items(field)).collect();
    let is_scores = kind == FieldKind::WordScores;
    if is_scores {
        out.extend_from_slice(SCORES_LABEL);
    }
    for (index, parts) in items.chunk_by(|a, b| a.0 == b.0).enumerate() {
        if is_scores || index > 0 {
            out.push(b' ');
        }
        if let [(_, item)] = parts {
            out.extend_from_slice(item);
            continue;
        }
        let rows = parts.iter().filter_map(|(_, item)| row(item));
        let sums = rows.reduce(|a, b| a.iter().zip(b).map(|(a, b)| a + b).collect());
        for (index, sum) in sums.into_iter().flatten().enumerate() {
            let comma = if index > 0 { "," } else { "" };
            let _ = match is_scores {
                true => write!(out, "{comma}{sum:.5}"),
                false => write!(out, "{comma}{}", (sum / parts.len() as f64) as f32),
            };
        }
    }
}

/// The numbers of `0.9,0.05,0.05`.
pub(super) fn row(item: &[u8]) -> Option<Vec<f64>> {
    item.split_str(",").map(|number| number.to_str().ok()?.parse().ok()).collect()
}
