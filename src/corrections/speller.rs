//! Entries in merging: parts that stand for one are written as it is spelt.

use std::ops::Range;
use std::sync::Arc;

use super::index::{EntryIndex, IndexedEntry};
use super::runs::{EntryRun, Fit, RunFinder, RunPart};
use crate::cache::SharedCache;
use crate::model::Model;
use crate::spelling::{Spelling, ends_in_hyphen, strip_hyphen};
use crate::text::case::Case;
use crate::text::chars::{Encoding, chars};
use crate::text::fold::Folded;
use crate::text::tokens::LONGEST_TOKEN;

const CACHE_BYTES: usize = 4 << 20;
/// A longer run of parts is a decoder's stutter.
const MOST_PARTS: usize = 12;

pub(crate) struct EntrySpeller {
    finder: RunFinder,
    spelling: Spelling,
    /// From marked parts to their mended word, which is empty if they need no mending.
    mended: SharedCache,
}

/// The parts from some token on, as far as they could be one word.
struct Tokens<'a> {
    /// Each with the span of its letters.
    written: Vec<(&'a [u8], Range<usize>)>,
    parts: Vec<RunPart>,
}

impl EntrySpeller {
    pub(crate) fn new(model: &Model, index: Arc<EntryIndex>) -> Arc<EntrySpeller> {
        Arc::new(EntrySpeller {
            finder: RunFinder::new(index),
            spelling: Spelling::of(model.rules()),
            mended: SharedCache::new(CACHE_BYTES),
        })
    }

    /// The entry whose own parts `tokens` begin with, as dictionary forms, and their number.
    /// `folded` is scratch space, since this is asked at every word.
    pub(crate) fn entry_at<'a>(
        &self,
        tokens: impl Iterator<Item = &'a [u8]> + Clone,
        folded: &mut Folded,
    ) -> Option<(&IndexedEntry, usize)> {
        let first = tokens.clone().next().filter(|it| it.len() <= LONGEST_TOKEN)?;
        let encoding = Encoding::of(first);
        let word = self.spelling.words(first, encoding).last()?;
        if !self.finder.is_modifier(self.spelling.fold_into(&first[word], encoding, folded)) {
            return None;
        }
        let run = self.finder.find(&self.read(tokens).parts, &[Fit::Lemma, Fit::Guess])?;
        let is_marked = run.modifiers.iter().all(|&(end, _)| run.entry.boundary(end).is_some());
        is_marked.then_some((run.entry, run.modifiers.len() + 1))
    }

    /// The dictionary forms of a compound, with each run that stands for an entry made one part.
    /// `before` is what precedes them in their word, up to a hyphen.
    pub(crate) fn join(&self, before: &[u8], parts: &[&[u8]], keeps_capital: bool) -> Vec<Vec<u8>> {
        let allowed = [Fit::Lemma, Fit::Guess, Fit::Stem, Fit::Variant];
        let has_front = ends_in_hyphen(before);
        let all = [if has_front { std::slice::from_ref(&before) } else { &[] }, parts].concat();
        let (mut joined, mut at) = (Vec::new(), 0);
        while at < all.len() {
            let tokens = self.read(all[at..].iter().copied());
            let spelt = self.finder.find(&tokens.parts, &allowed).and_then(|run| {
                let count = run.modifiers.len() + 1;
                let [first, head] = [0, count - 1].map(|at| tokens.has_capital(at));
                let is_noun = run.entry.written.starts_with(char::is_uppercase);
                let capital = head || (first && (is_noun || keeps_capital || at > 0));
                Some((self.write(&run, &tokens, capital)?, count))
            });
            let (word, count) = spelt.unwrap_or_else(|| (all[at].to_vec(), 1));
            joined.push(word);
            at += count;
        }
        if has_front {
            joined[0].drain(..before.len());
            joined.retain(|part| !part.is_empty());
        }
        joined
    }

    /// Gives the word at `start` of `out`, whose marked parts met at `cuts`, the linking letters of
    /// the entries in it.
    pub(crate) fn mend(&self, start: usize, cuts: &[usize], out: &mut Vec<u8>) {
        let (parts, mut mended) = (cut(&out[start..], cuts), Vec::new());
        if out.len() - start <= 2 * LONGEST_TOKEN {
            let make = |word: &mut Vec<u8>| word.extend(self.mended(&parts).unwrap_or_default());
            self.mended.get(&parts.join(&b' '), make, &mut mended);
        }
        if !mended.is_empty() {
            out.splice(start.., mended);
        }
    }

    /// The first of `cuts` at which [`mend`](Self::mend) would change `word`, and the entry's name.
    pub(crate) fn first_mended(&self, word: &[u8], cuts: &[usize]) -> Option<(usize, &str)> {
        let parts = cut(word, cuts);
        let (at, run, _) = self.next_misspelt(&parts, 0)?;
        Some((at + run.first_change?, run.entry.name.as_str()))
    }

    fn mended(&self, parts: &[&[u8]]) -> Option<Vec<u8>> {
        let (mut word, mut copied) = (Vec::<u8>::new(), 0);
        while let Some((at, run, spelt)) = self.next_misspelt(parts, copied) {
            word.extend(parts[copied..at].concat().into_iter().chain(spelt));
            copied = at + run.modifiers.len() + 1;
        }
        (copied > 0).then(|| [word, parts[copied..].concat()].concat())
    }

    /// The first run from part number `at` on that an entry spells otherwise: where it starts, and
    /// its right spelling. Markers show what was meant, so a word of the lexicon is left alone.
    fn next_misspelt(
        &self,
        parts: &[&[u8]],
        mut at: usize,
    ) -> Option<(usize, EntryRun<'_>, Vec<u8>)> {
        while at + 1 < parts.len() {
            let tokens = self.read(parts[at..].iter().copied());
            let run = self.finder.find(&tokens.parts, &[Fit::Lemma, Fit::Stem, Fit::Variant]);
            let count = run.as_ref().map_or(1, |run| run.modifiers.len() + 1);
            if let Some(run) = run
                && run.first_change.is_some()
                && !self.finder.is_listed(&tokens.parts[..count])
                && let Some(spelt) = self.write(&run, &tokens, tokens.has_capital(0))
            {
                return Some((at, run, spelt));
            }
            at += count;
        }
        None
    }

    /// Punctuation may stand before the first token's letters, and ends the word after any.
    fn read<'a>(&self, tokens: impl Iterator<Item = &'a [u8]>) -> Tokens<'a> {
        let (mut written, mut parts) = (Vec::new(), Vec::new());
        for token in tokens.take(MOST_PARTS).take_while(|it| it.len() <= LONGEST_TOKEN) {
            let encoding = Encoding::of(token);
            let mut words = self.spelling.words(token, encoding);
            let word = if parts.is_empty() { words.last() } else { words.next() };
            let Some(word) = word.filter(|it| parts.is_empty() || it.start == 0) else { break };
            let after = &token[word.end..];
            let has_hyphen = strip_hyphen(after).is_some_and(<[u8]>::is_empty);
            let mut folded = Folded::default();
            let letters = self.spelling.fold_into(&token[word.clone()], encoding, &mut folded);
            parts.push(RunPart { letters: letters.to_owned(), has_hyphen });
            written.push((token, word));
            if !after.is_empty() && !has_hyphen {
                break;
            }
        }
        Tokens { written, parts }
    }

    /// The modifiers as the entry spells them, and the head as the text has it. Text that is all in
    /// one case stays so.
    fn write(&self, run: &EntryRun<'_>, tokens: &Tokens<'_>, capital: bool) -> Option<Vec<u8>> {
        let all = &tokens.written[..=run.modifiers.len()];
        let kept = tokens.parts[..all.len() - 1].iter().take_while(|it| it.has_hyphen).count();
        let mut out: Vec<u8> = all[..kept].iter().flat_map(|it| it.0).copied().collect();
        let ((first, first_word), (head, _)) = (&all[kept], &all[all.len() - 1]);
        let start = kept.checked_sub(1).map_or(0, |last| run.modifiers[last].0);
        let (entry, mut folded) = (&run.entry.written, Folded::default());
        self.spelling.fold_into(entry.as_bytes(), Encoding::Utf8, &mut folded);
        let (start, end) = (folded.origin(start)?, folded.origin(run.modifiers.last()?.0)?);
        let (front, rest) = (entry.get(start..end)?, entry.get(end..)?);

        let is_all =
            |case: Case| all[kept..].iter().all(|(it, word)| Case::of(&it[word.clone()]) == case);
        let is_legacy = all.iter().any(|it| Encoding::of(it.0) != Encoding::Utf8);
        let encoding = if is_legacy { Encoding::Windows1252 } else { Encoding::Utf8 };
        let initial = if capital || (kept > 0 && tokens.has_capital(kept)) {
            Case::Title
        } else {
            Case::Lower
        };
        out.extend_from_slice(&first[..first_word.start]);
        let mut head_case = Case::Mixed;
        if is_all(Case::Upper) {
            Case::Upper.write(front.chars(), encoding, &mut out);
        } else if is_all(Case::Lower) || Case::of(entry.as_bytes()) == Case::Upper {
            initial.write(front.chars(), encoding, &mut out);
            head_case = Case::Lower;
        } else {
            // `iPhone` and `EU` keep their first letter.
            let is_fixed = front.chars().nth(1).is_some_and(char::is_uppercase);
            let initial = if is_fixed { Case::Mixed } else { initial };
            initial.write_keeping_capitals(front.chars(), encoding, &mut out);
            head_case =
                if rest.starts_with(char::is_uppercase) { Case::Title } else { Case::Lower };
        }
        if head_case == Case::Lower && ends_in_hyphen(&out) {
            head_case = Case::Mixed;
        }
        if head_case == Case::Lower && Case::of(head) == Case::Upper {
            head_case.write(chars(head), encoding, &mut out);
        } else {
            head_case.write_keeping_capitals(chars(head), encoding, &mut out);
        }
        Some(out)
    }
}

impl Tokens<'_> {
    fn has_capital(&self, at: usize) -> bool {
        let (token, word) = &self.written[at];
        chars(&token[word.clone()]).next().is_some_and(char::is_uppercase)
    }
}

impl std::fmt::Debug for EntrySpeller {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("EntrySpeller").finish_non_exhaustive()
    }
}

/// The pieces of `word` between ascending `cuts`.
fn cut<'a>(word: &'a [u8], cuts: &[usize]) -> Vec<&'a [u8]> {
    let ends = cuts.iter().map(|&cut| cut.min(word.len())).chain([word.len()]);
    ends.scan(0, |start, end| Some(&word[std::mem::replace(start, end)..end])).collect()
}
