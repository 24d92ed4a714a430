//! Joins the words between chosen joints, and remembers the compounds that it made.

use std::ops::Range;
use std::sync::Arc;

use super::joints::{JointFinder, Joints, SplitWord};
use super::options::{MergeMethod, MergeOptions};
use crate::cache::SharedCache;
use crate::corrections::EntrySpeller;
use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Lexicon;
use crate::morphology::Joiner;
use crate::spelling::{ends_in_hyphen, strip_hyphen};
use crate::text::chars::{Encoding, chars};
use crate::text::fold::fold;
use crate::text::words::words;

/// Some 350,000 compounds.
const CACHE_BYTES: usize = 16 << 20;
/// A longer run without a hyphen is a decoder's stutter, and becomes several words.
const MOST_PARTS: usize = 6;

#[derive(Clone)]
pub(crate) struct Compounder {
    joiner: Joiner,
    entries: Option<Arc<EntrySpeller>>,
    /// What a compound must be found in, for the method `list`.
    known: Option<(Counts, Lexicon)>,
    /// From parts to their compound, which is empty if they make none.
    cache: SharedCache,
    key: Vec<u8>,
    word: Vec<u8>,
}

impl Compounder {
    pub(crate) fn new(
        model: &Model,
        options: &MergeOptions,
        entries: Option<Arc<EntrySpeller>>,
    ) -> Result<Compounder> {
        let known = match options.method {
            Some(MergeMethod::List) => Some((Counts::of(model)?, Lexicon::of(model)?)),
            _ => None,
        };
        let joiner = Joiner::new(model, options.analyser.as_deref())?;
        let cache = SharedCache::new(CACHE_BYTES);
        Ok(Compounder { joiner, entries, known, cache, key: Vec::new(), word: Vec::new() })
    }

    /// Hands over each new word of the sentence that `finder` has decided on, with the words it
    /// replaces. Returns the number of joints that stayed open since nothing could be generated.
    pub(crate) fn join(
        &mut self,
        words: &[SplitWord<'_>],
        finder: &JointFinder,
        mut emit: impl FnMut(Range<usize>, &[u8]),
    ) -> usize {
        let Joints { joined, suspended, stray } = finder.joints();
        let (mut suspended, mut stray) =
            (suspended.iter().rev().peekable(), stray.iter().rev().peekable());
        let (mut end, mut failures) = (0, 0);
        while end < words.len() {
            let start = end;
            end = if joined[start] { self.make(words, finder, start) } else { start + 1 };
            failures += usize::from(joined[end - 1] && self.known.is_none());
            if let Some(waiting) = suspended.next_if(|it| it.at < end) {
                let modifier =
                    if end - start > 1 { self.word.clone() } else { words[start].surface.to_vec() };
                let keeps_capital = finder.keeps_capital(start, waiting.head);
                let is_made = self.suspend(&modifier, words[waiting.head], keeps_capital);
                self.match_encoding(&words[start..end], words);
                if is_made || end - start > 1 {
                    emit(start..end, if is_made { &self.word } else { &modifier });
                }
            } else if end - start > 1 {
                emit(start..end, &self.word);
            } else if stray.next_if(|&&at| at < end).is_some() {
                emit(
                    start..end,
                    strip_hyphen(words[start].surface).unwrap_or(words[start].surface),
                );
            }
        }
        failures
    }

    /// Makes the longest word that begins at `start`, and returns where it ends.
    fn make(&mut self, words: &[SplitWord<'_>], finder: &JointFinder, start: usize) -> usize {
        let joined = &finder.joints().joined;
        let is_closed = |at: usize| joined[at] && !ends_in_hyphen(words[at].surface);
        let mut at = start;
        self.word.clear();
        // One round for each stretch between hyphens.
        loop {
            let parts = 1 + (at..).take(MOST_PARTS - 1).take_while(|&it| is_closed(it)).count();
            let keeps_capital = at > start || finder.keeps_capital(at, at + parts - 1);
            at += self.append_longest(&words[at..at + parts], keeps_capital);
            // `Plan/Zeit` ends one compound and begins another.
            while is_closed(at - 1)
                && has_two_words(words[at - 1].surface)
                && at - start < MOST_PARTS
            {
                let front = std::mem::take(&mut self.word);
                let mut parts = vec![SplitWord { surface: &front, ..SplitWord::default() }];
                let later = (at..).take(MOST_PARTS).take_while(|&it| is_closed(it - 1));
                parts.extend(later.map(|it| words[it]));
                match self.append_longest(&parts, true) {
                    1 => break,
                    used => at += used - 1,
                }
            }
            if is_closed(at - 1) || !joined[at - 1] {
                self.match_encoding(&words[start..at], words);
                return at;
            }
        }
    }

    /// `Buch` does not show its encoding, and `Bücherregal` has to have that of the sentence.
    fn match_encoding(&mut self, parts: &[SplitWord<'_>], sentence: &[SplitWord<'_>]) {
        if self.word.is_ascii() || !parts.iter().all(|part| part.surface.is_ascii()) {
            return;
        }
        let encoding = Encoding::of_all(sentence.iter().map(|word| word.surface));
        if encoding != Encoding::Utf8 {
            chars(&std::mem::take(&mut self.word)).for_each(|it| encoding.push(it, &mut self.word));
        }
    }

    /// Makes the word `Kinder-` of `Kind` and the head that it shares, if they make a compound.
    fn suspend(&mut self, modifier: &[u8], head: SplitWord<'_>, keeps_capital: bool) -> bool {
        self.word.clear();
        let modifier = SplitWord { surface: modifier, ..SplitWord::default() };
        if self.append_longest(&[modifier, head], keeps_capital) < 2 {
            return false;
        }
        let mut letters =
            Encoding::of(&self.word).chars(&self.word).map(|(at, _)| at).collect::<Vec<_>>();
        letters.truncate(letters.len().saturating_sub(chars(head.surface).count()) + 1);
        self.word.truncate(letters.pop().unwrap_or(0));
        if !ends_in_hyphen(&self.word) {
            self.word.push(b'-');
        }
        self.word.len() > 1
    }

    /// Appends the longest compound that `parts` begin with, or else the first part as it is, and
    /// returns the number of parts used.
    fn append_longest(&mut self, parts: &[SplitWord<'_>], keeps_capital: bool) -> usize {
        let Compounder { joiner, entries, known, cache, key, word } = self;
        // An entry may begin before a hyphen.
        let front = if entries.is_some() { word.clone() } else { Vec::new() };
        for parts in (2..=parts.len()).rev().map(|count| &parts[..count]) {
            key.clear();
            key.push(keeps_capital.into());
            for part in parts {
                key.extend_from_slice(part.surface);
                key.push(b' ');
            }
            key.extend_from_slice(&front);
            let make = |value: &mut Vec<u8>| {
                let surfaces: Vec<_> = parts.iter().map(|part| part.surface).collect();
                let spelt = entries.as_ref().map(|it| it.join(&front, &surfaces, keeps_capital));
                let compound = match spelt.as_deref() {
                    Some([entry]) => return value.extend_from_slice(entry),
                    Some(parts) => {
                        joiner.join(&Vec::from_iter(parts.iter().map(Vec::as_slice)), keeps_capital)
                    }
                    None => joiner.join(&surfaces, keeps_capital),
                };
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

fn has_two_words(surface: &[u8]) -> bool {
    words(surface, Encoding::of(surface)).nth(1).is_some() || surface.contains(&b'-')
}

fn is_known(compound: &[u8], (counts, lexicon): &(Counts, Lexicon)) -> bool {
    let mut folded = words(compound, Encoding::of(compound)).map(|word| fold(&compound[word]));
    folded.all(|word| counts.get(&word) > 0 || lexicon.contains(&word))
}
