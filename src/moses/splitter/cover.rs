//! The cover of a word that the script would choose, without trying every one.
//!
//! The script takes the first cover with the highest geometric mean, as it computes that mean:
//! 125 to the power of a third is less than 5. So dynamic programming only finds the highest mean,
//! and the few covers that come close are then scored with the script's arithmetic, in its order.

use std::collections::HashSet;

use bstr::ByteSlice;

use super::model::{KnownWord, ScriptModel};

/// Log means this close count as tied. It is far above the rounding error of their sums.
const CLOSE: f64 = 1e-9;
/// Ends the search among covers that tie, on words that the script would never finish.
const MOST_STATES: usize = 1 << 20;

/// A part with the filler before it.
struct CoverSegment<'a> {
    start: usize,
    end: usize,
    entry: &'a KnownWord,
    log_count: f64,
}

impl CoverSegment<'_> {
    /// Where the rest of the cover ends. The script stops reading a cover at offset 1 as at 0,
    /// which shows only with `-min-size 0`.
    fn rest(&self) -> usize {
        if self.start > 1 { self.start } else { 0 }
    }
}

/// The parts of `word`, which is in lower case, from last to first. Empty if nothing covers it.
pub(super) fn best<'a>(
    word: &[u8],
    fillers: &[Vec<u8>],
    model: &'a ScriptModel,
) -> Vec<&'a KnownWord> {
    let mut segments = segments(word, fillers, model);
    if !segments.iter().any(|segment| segment.end == word.len() && segment.start > 1) {
        return Vec::new();
    }
    segments.sort_by_key(|segment| segment.end);
    let (log_mean, slack) = highest_mean(&segments, word.len());
    first_best(&segments, log_mean, &slack)
}

/// The segments that a cover can reach from the word's start, ordered by start and then by filler.
fn segments<'a>(word: &[u8], fillers: &[Vec<u8>], model: &'a ScriptModel) -> Vec<CoverSegment<'a>> {
    let settings = &model.settings;
    let mut segments = Vec::new();
    // Allocated with the first segment, which most words never get.
    let mut is_reached = Vec::new();
    for start in 0..word.len() {
        if start > 0 && is_reached.get(start) != Some(&true) {
            continue;
        }
        for filler in fillers {
            if !filler.is_empty() && (start == 0 || !word[start..].starts_with(filler)) {
                continue;
            }
            let from = start + filler.len();
            let shortest = settings.min_size.saturating_add(start + 1);
            for end in shortest..=from + model.reach(&word[from..]) {
                // A filler longer than its segment gives Perl's `substr` a negative length, which
                // counts from the end of the word.
                let to = if end < from { from.max(word.len() - (from - end)) } else { end };
                let entry = model.get(&word[from..to]);
                let Some(entry) = entry.filter(|entry| entry.count >= settings.min_count) else {
                    continue;
                };
                if settings.verbose {
                    let (filler, part) = (filler.as_bstr(), word[from..to].as_bstr());
                    let (last, count) = (end - 1, entry.count);
                    log::info!("\tmatching word {start} .. {last} ({filler}){part} {count}");
                }
                is_reached.resize(word.len() + 1, false);
                is_reached[end] = true;
                segments.push(CoverSegment {
                    start,
                    end,
                    entry,
                    log_count: entry.count.max(0.0).ln(),
                });
            }
        }
    }
    segments
}

/// Returns the logarithm of the highest mean, and each offset's slack: the highest sum of
/// `log_count - log_mean` over the covers that end there. This is Dinkelbach's iteration.
fn highest_mean(segments: &[CoverSegment<'_>], length: usize) -> (f64, Vec<f64>) {
    let mut log_mean = 0.0;
    loop {
        let mut slack = vec![f64::NEG_INFINITY; length + 1];
        let mut parts = vec![0.0; length + 1];
        slack[0] = 0.0;
        for segment in segments {
            let sum = slack[segment.rest()] + segment.log_count - log_mean;
            if sum > slack[segment.end] {
                (slack[segment.end], parts[segment.end]) = (sum, parts[segment.rest()] + 1.0);
            }
        }
        let step = slack[length] / parts[length];
        if !step.is_finite() || step.abs() < CLOSE / 1000.0 {
            return (log_mean, slack);
        }
        log_mean += step;
    }
}

/// A step of the depth-first search from the word's end. The parts from `end` on are chosen, with
/// this product and slack, and `next` indexes the segment to try before them.
#[derive(Clone, Copy)]
struct CoverFrame {
    end: usize,
    next: usize,
    product: PerlProduct,
    slack: f64,
}

fn first_best<'a>(
    segments: &[CoverSegment<'a>],
    log_mean: f64,
    slack: &[f64],
) -> Vec<&'a KnownWord> {
    let frame = |end, product, slack| CoverFrame {
        end,
        next: segments.partition_point(|segment| segment.end < end),
        product,
        slack,
    };
    let length = slack.len() - 1;
    let least_slack = slack[length] - CLOSE * length as f64;
    let mut stack = vec![frame(length, PerlProduct::Whole(1), 0.0)];
    let mut seen = HashSet::new();
    let (mut best, mut best_score) = (Vec::new(), 0.0);
    while let Some(top) = stack.last_mut() {
        let Some(segment) = segments.get(top.next).filter(|segment| segment.end == top.end) else {
            stack.pop();
            continue;
        };
        top.next += 1;
        let (rest, sum) = (segment.rest(), top.slack + segment.log_count - log_mean);
        if sum + slack[rest] < least_slack {
            continue;
        }
        let product = top.product.times(segment.entry.count);
        if rest == 0 {
            let score = product.value().powf(1.0 / stack.len() as f64);
            if score > best_score {
                best_score = score;
                best = stack.iter().map(|frame| segments[frame.next - 1].entry).collect();
            }
        } else if seen.len() > MOST_STATES + length {
            break;
        } else if seen.insert((rest, stack.len(), product)) {
            // From a state seen before, every cover would only equal an earlier one.
            stack.push(frame(rest, product, sum));
        }
    }
    best
}

/// Perl multiplies whole numbers exactly, for as long as the result fits 64 bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum PerlProduct {
    Whole(u64),
    FloatBits(u64),
}

impl PerlProduct {
    fn times(self, count: f64) -> PerlProduct {
        let whole = match self {
            PerlProduct::Whole(product) if count as u64 as f64 == count => {
                product.checked_mul(count as u64)
            }
            _ => None,
        };
        whole.map_or_else(
            || PerlProduct::FloatBits((self.value() * count).to_bits()),
            PerlProduct::Whole,
        )
    }

    fn value(self) -> f64 {
        match self {
            PerlProduct::Whole(product) => product as f64,
            PerlProduct::FloatBits(bits) => f64::from_bits(bits),
        }
    }
}
