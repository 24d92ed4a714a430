//! Joins the words between chosen joints, and remembers the compounds that it made.

use std::ops::Range;

use super::joints::{JointFinder, SplitWord};
use super::options::{MergeMethod, MergeOptions};
use crate::cache::SharedCache;
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Lexicon;
use crate::morphology::Joiner;
use crate::text::chars::Encoding;
use crate::text::fold::fold;
use crate::text::words::words;

/// Some 150,000 compounds.
const CACHE_BYTES: usize = 8 << 20;
/// A longer run without a hyphen is a decoder's stutter, and becomes several words.
const MOST_PARTS: usize = 6;

#[derive(Clone)]
pub(crate) struct Compounder {
    joiner: Joiner,
    /// What a compound must be found in, for the method `list`.
    known: Option<(Counts, Lexicon)>,
    /// From parts to their compound, which is empty if they make none.
    cache: SharedCache,
    key: Vec<u8>,
    word: Vec<u8>,
}

impl Compounder {
    pub(crate) fn new(model: &Model, options: &MergeOptions) -> Result<Compounder> {
        let known = match options.method {
            Some(MergeMethod::List) => Some((Counts::of(model)?, Lexicon::of(model)?)),
            _ => None,
        };
        let joiner = Joiner::new(model, options.analyser.as_deref())?;
        let cache = SharedCache::new(CACHE_BYTES);
        Ok(Compounder { joiner, known, cache, key: Vec::new(), word: Vec::new() })
    }

    /// Hands over each compound of the sentence that `finder` has decided on, with the words it
    /// replaces. Returns the number of joints that stayed open since nothing could be generated.
    pub(crate) fn join(
        &mut self,
        words: &[SplitWord<'_>],
        finder: &JointFinder,
        mut emit: impl FnMut(Range<usize>, &[u8]),
    ) -> usize {
        let joints = finder.joints();
        let is_closed = |at: usize| joints[at] && !words[at].surface.ends_with(b"-");
        let (mut at, mut failures) = (0, 0);
        while let Some(start) = joints[at..].iter().position(|&joint| joint).map(|it| at + it) {
            self.word.clear();
            at = start;
            // One round for each stretch between hyphens.
            loop {
                let parts = 1 + (at..).take(MOST_PARTS - 1).take_while(|&it| is_closed(it)).count();
                let keeps_capital = at > start || finder.opens_sentence(at);
                at += self.append_longest(&words[at..at + parts], keeps_capital);
                if is_closed(at - 1) || !joints[at - 1] {
                    break;
                }
            }
            failures += usize::from(joints[at - 1] && self.known.is_none());
            if at - start > 1 {
                emit(start..at, &self.word);
            }
        }
        failures
    }

    /// Appends the longest compound that `parts` begin with, or else the first part as it is, and
    /// returns the number of parts used.
    fn append_longest(&mut self, parts: &[SplitWord<'_>], keeps_capital: bool) -> usize {
        let Compounder { joiner, known, cache, key, word } = self;
        for parts in (2..=parts.len()).rev().map(|count| &parts[..count]) {
            key.clear();
            key.push(keeps_capital.into());
            for part in parts {
                key.extend_from_slice(part.surface);
                key.push(b' ');
            }
            let make = |value: &mut Vec<u8>| {
                let surfaces: Vec<_> = parts.iter().map(|part| part.surface).collect();
                let compound = joiner.join(&surfaces, keeps_capital);
                let is_wanted =
                    |it: &Vec<u8>| known.as_ref().is_none_or(|known| is_known(it, known));
                value.extend(compound.filter(is_wanted).unwrap_or_default());
            };
            let before = word.len();
            cache.get(key, make, word);
            if word.len() > before {
                return parts.len();
            }
        }
        word.extend_from_slice(parts[0].surface);
        1
    }
}

fn is_known(compound: &[u8], (counts, lexicon): &(Counts, Lexicon)) -> bool {
    let mut folded = words(compound, Encoding::of(compound)).map(|word| fold(&compound[word]));
    folded.all(|word| counts.get(&word) > 0 || lexicon.contains(&word))
}
