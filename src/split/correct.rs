//! Applies the user's entries to what a method has chosen for a word.
//!
//! An entry holds where it is a part of the word or a run of parts, not where its letters merely
//! occur. So each [`Occurrence`] needs a [`Border`] on both sides. A [`Revision`] then takes the
//! entry's cuts in place of the method's, and becomes a new path through the lattice.

use std::ops::Range;
use std::sync::Arc;

use super::lattice::{Lattice, Query};
use super::stretch::{FoldedWord, Stretch};
use super::word::{Gap, WordSplitter};
use crate::corrections::{EntryIndex, IndexedEntry, Occurrence};

/// No word holds this many letters of an entry by chance.
const TELLING_LETTERS: usize = 7;
/// The same for the letters between a hyphen and an entry's end.
const TELLING_BESIDE_HYPHEN: usize = 4;
/// A string of so few letters is often a word by chance.
const WORD_BY_CHANCE: usize = 3;

/// What shows that a part begins or ends where an occurrence does; from the weakest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Border {
    /// Nothing speaks against it. What lies beyond stays joined to the entry's part.
    Joined,
    /// A word lies beyond, with this frequency. It is cut off, and split at these offsets.
    NewCut(u64, Vec<usize>),
    /// The method has cut there.
    Cut,
    /// The word ends there, or has a hyphen.
    End,
}

#[derive(Clone)]
pub(super) struct Corrector {
    index: Arc<EntryIndex>,
    /// In the last word.
    found: Vec<Occurrence>,
    /// Splits what lies beside an entry, and leaves the word's own lattice alone.
    neighbours: WordSplitter,
}

/// The cuts of one stretch of the word, as entries change them. Offsets are those of the stretch.
struct Revision<'a> {
    query: Query<'a>,
    gaps: &'a [Gap],
    /// Whether the method may cut this word at all.
    is_open: bool,
    is_cut: Vec<bool>,
    /// Where a longer entry has decided.
    is_settled: Vec<bool>,
}

/// An occurrence as seen from a stretch, beyond which it may reach.
#[derive(Clone)]
struct Placed {
    entry: usize,
    span: Range<usize>,
    /// How much of the entry lies before the stretch.
    skipped: usize,
    /// Whether it ends inside the stretch.
    ends: bool,
}

impl Placed {
    fn in_entry(&self, offset: usize) -> usize {
        offset - self.span.start + self.skipped
    }
}

impl Corrector {
    pub(super) fn new(index: Arc<EntryIndex>, splitter: &WordSplitter) -> Corrector {
        Corrector { index, found: Vec::new(), neighbours: splitter.clone() }
    }

    pub(super) fn name(&self, entry: usize) -> &str {
        &self.index.entries[entry].name
    }

    /// Finds the entries in a folded word, and decides on the hyphens inside them.
    pub(super) fn read(&mut self, word: &str, gaps: &mut [Gap]) {
        self.found.clear();
        self.index.find(word, &mut self.found);
        self.found.retain(|Occurrence { span, .. }| {
            let (text, is_gap) = (&word[span.clone()], |at: usize| gaps[at] != Gap::Closed);
            // `E-Mail` is not in `Service-Mail`.
            let fits = |beyond: Option<char>, own: Option<&str>| {
                beyond.is_none_or(|it| it == '-')
                    || !text.contains('-')
                    || own.is_some_and(|it| it.len() >= TELLING_BESIDE_HYPHEN)
            };
            is_gap(span.start)
                && is_gap(span.end)
                && fits(word[..span.start].chars().next_back(), text.split('-').next())
                && fits(word[span.end..].chars().next(), text.rsplit('-').next())
        });
        self.found.sort_by_key(|it| std::cmp::Reverse(it.span.len()));
        for Occurrence { span, entry } in self.found.iter().rev() {
            for (at, _) in word[span.clone()].match_indices('-') {
                match self.index.entries[*entry].boundary(at + 1) {
                    Some(true) => gaps[span.start + at + 1] = Gap::Forced,
                    None => gaps[span.start + at + 1] = Gap::Forbidden,
                    Some(false) => {}
                }
            }
        }
    }

    /// The longest entry with a hyphen that ends at `offset` of the last word.
    pub(super) fn entry_across(&self, offset: usize) -> Option<usize> {
        self.found
            .iter()
            .find(|it| it.span.start < offset && offset < it.span.end)
            .map(|it| it.entry)
    }

    /// Revises the `path` of a stretch of the last word, and returns the numbers of the entries
    /// that hold in it.
    pub(super) fn correct(
        &mut self,
        word: &FoldedWord,
        stretch: &Stretch,
        lattice: &mut Lattice,
        path: &mut Vec<usize>,
    ) -> Vec<usize> {
        let (query, start) = (word.query(stretch), stretch.span.start);
        let (gaps, is_open) = (&word.gaps[start..], stretch.exemption.is_none());
        let (length, end) = (query.text.len(), start + query.text.len());
        let inside = self.found.iter().filter(|it| it.span.start < end && start < it.span.end);
        let place = |it: &Occurrence| Placed {
            entry: it.entry,
            span: it.span.start.saturating_sub(start)..it.span.end.min(end) - start,
            skipped: start.saturating_sub(it.span.start),
            ends: it.span.end <= end,
        };
        let mut pending: Vec<_> = inside.map(place).collect();
        if pending.is_empty() {
            return Vec::new();
        }
        let unset = vec![false; length + 1];
        let mut revision =
            Revision { query, gaps, is_open, is_cut: unset.clone(), is_settled: unset };
        (revision.is_cut[0], revision.is_cut[length]) = (true, true);
        path.iter().for_each(|&edge| revision.is_cut[lattice.edges[edge].end] = true);

        let mut applied = Vec::new();
        while let Some(Placed { entry, span, .. }) = pending.first().cloned() {
            // Of an entry's forms at one place, `Tor` and `Tors`, the one with the best border holds.
            let forms =
                pending.extract_if(.., |it| (it.entry, it.span.start) == (entry, span.start));
            let judged = forms.filter_map(|it| Some((self.border(&revision, &it, false)?, it)));
            let best = judged.max_by_key(|(right, it)| (right.clone(), it.span.end));
            if let Some((right, placed)) = best
                && let Some(left) = self.border(&revision, &placed, true)
                && revision.apply(&self.index.entries[entry], &placed, [left, right])
            {
                applied.push(placed);
            }
        }
        if !applied.is_empty() {
            *path = self.path(&revision, &applied, lattice, path);
        }
        applied.iter().map(|it| it.entry).collect()
    }

    /// The border at the start or the end of an occurrence; `None` if a part plainly goes on there.
    fn border(
        &mut self,
        revision: &Revision<'_>,
        placed: &Placed,
        is_start: bool,
    ) -> Option<Border> {
        let (text, span) = (revision.query.text, &placed.span);
        let at = if is_start { span.start } else { span.end };
        if at == 0 || at == text.len() || text[..at].ends_with('-') || text[at..].starts_with('-') {
            return Some(Border::End);
        }
        if revision.is_cut[at] {
            return Some(Border::Cut);
        }
        let (entry, guesser) = (&self.index.entries[placed.entry], &self.index.guesser);
        let is_word =
            |span: &Range<usize>| guesser.frequency(&text[span.clone()], span.end < text.len()) > 0;
        let letters = |span: &Range<usize>| text[span.clone()].chars().count();

        // The method's part that lies across the border. It is partly the entry's own.
        let across = revision.cut_before(at)..revision.cut_after(at);
        let own = across.start.max(span.start)..across.end.min(span.end);
        let inner = if is_start { own.end } else { own.start };
        let is_whole_parts = inner == span.start
            || inner == span.end
            || entry.boundary(placed.in_entry(inner)).is_some();
        let is_long = letters(span) >= TELLING_LETTERS;
        let is_known = is_word(&across) && !(is_long && letters(&across) <= WORD_BY_CHANCE);
        if is_known && !is_whole_parts && !is_word(&own) {
            // `Main` is not in `Mai|nacht`, though `acht` is a word.
            return None;
        }
        let is_telling = is_long && (is_start || entry.folded.ends_with(&text[span.clone()]));
        let found = self.word_beyond(revision, placed, is_start, across, is_known);
        found.or((is_telling && !is_known).then_some(Border::Joined))
    }

    /// The border that a word beside an occurrence makes, if the method's part `across` that border
    /// holds or begins one. Against a part that `is_known`, only a listed word counts.
    fn word_beyond(
        &mut self,
        revision: &Revision<'_>,
        placed: &Placed,
        is_start: bool,
        across: Range<usize>,
        is_known: bool,
    ) -> Option<Border> {
        let (text, span, index) = (revision.query.text, &placed.span, Arc::clone(&self.index));
        let (entry, guesser) = (&index.entries[placed.entry], &index.guesser);
        let at = if is_start { span.start } else { span.end };
        let frequency = |span: &Range<usize>| {
            let (word, is_modifier) = (&text[span.clone()], span.end < text.len());
            let is_doubtful = is_known && !guesser.is_solid(word, is_modifier);
            if is_doubtful { 0 } else { guesser.frequency(word, is_modifier) }
        };
        // Where the entry's own part beside the border ends, if the entry is cut there.
        let cuts = entry.parts.iter().filter(|it| it.is_cut_off);
        let mut cuts = cuts.filter_map(|it| (span.start + it.start).checked_sub(placed.skipped));
        let inner = if is_start { cuts.next() } else { cuts.next_back() };
        let inner = inner.filter(|&it| span.start < it && it < span.end);

        let stretch = text[..at].rfind('-').map_or(0, |it| it + 1)
            ..text[at..].find('-').map_or(text.len(), |it| at + it);
        let beyond = match is_start {
            true => [across.start.max(stretch.start)..at, stretch.start..at],
            false => [at..across.end.min(stretch.end), at..stretch.end],
        };
        for beyond in beyond.into_iter().filter(|_| !revision.is_settled[at]) {
            let mut cuts = self.cuts(revision, beyond.clone());
            let next = match is_start {
                true => cuts.last().copied().unwrap_or(beyond.start)..at,
                false => at..cuts.first().copied().unwrap_or(beyond.end),
            };
            // With `Rad|weg` and `Schau|spiel`, `Konrad` and `Spielerin` stay one part each.
            let joined = inner.map(|it| if is_start { next.start..it } else { it..next.end });
            if let Some(joined) = joined.and_then(|it| Some((text.get(it.clone())?, it)))
                && guesser.is_listed(joined.0)
                && self.cuts(revision, joined.1).is_empty()
            {
                return Some(Border::Joined);
            }
            // A method that cuts a word to pieces should not hide that it is one.
            if let Some(frequency) = [&next, &beyond].map(frequency).into_iter().find(|&it| it > 0)
            {
                cuts.extend([beyond.start, beyond.end]);
                cuts.sort_unstable();
                return Some(Border::NewCut(frequency, cuts));
            }
        }
        None
    }

    /// Where the method cuts `span` of the stretch as a word of its own.
    fn cuts(&mut self, revision: &Revision<'_>, span: Range<usize>) -> Vec<usize> {
        let mut path = Vec::new();
        if revision.is_open {
            let query = Query {
                text: &revision.query.text[span.clone()],
                category: None,
                ..revision.query
            };
            self.neighbours.best(query, &revision.gaps[span.start..], &mut path);
        }
        path.iter()
            .skip(1)
            .map(|&edge| span.start + self.neighbours.lattice.edges[edge].start)
            .collect()
    }

    /// The edges between the revised cuts. One of the `old` path keeps its lemma, unless an entry
    /// gives another.
    fn path(
        &self,
        revision: &Revision<'_>,
        applied: &[Placed],
        lattice: &mut Lattice,
        old: &[usize],
    ) -> Vec<usize> {
        let (text, mut path, mut start) = (revision.query.text, Vec::new(), 0);
        for end in (1..=text.len()).filter(|&at| revision.is_cut[at]) {
            let spans = |&&edge: &&usize| {
                (lattice.edges[edge].start, lattice.edges[edge].end) == (start, end)
            };
            let old = old.iter().find(spans).copied();
            // The parts of entries that end here, each with the offset at which it starts.
            let ending = applied.iter().filter(|it| it.span.start < end && end <= it.span.end);
            let ending = ending.filter_map(|placed| {
                let entry = &self.index.entries[placed.entry];
                let next = entry.parts.iter().position(|it| it.start == placed.in_entry(end));
                let part = match next {
                    _ if end == placed.span.end && placed.ends => entry.head(),
                    next => &entry.parts[next?.checked_sub(1)?],
                };
                let at = (placed.span.start + part.start).checked_sub(placed.skipped)?;
                (start <= at && at < end).then_some((at, part))
            });
            match (ending.min_by_key(|(_, part)| !part.is_given), old) {
                (Some((at, part)), _) if part.is_given || old.is_none() => {
                    let own = if end == text.len() { &text[at..] } else { &part.lemmas[0] };
                    lattice.push(start..end, 0.0, part.class, &[&text[start..at], own]);
                }
                (_, Some(old)) => lattice.edges.push(lattice.edges[old].clone()),
                _ if end == text.len() => lattice.push(start..end, 0.0, None, &[]),
                _ => {
                    let (lemma, class) =
                        self.index.guesser.lemmas(&text[start..end]).swap_remove(0);
                    lattice.push(start..end, 0.0, class, &[&lemma]);
                }
            }
            path.push(lattice.edges.len() - 1);
            start = end;
        }
        path
    }
}

impl Revision<'_> {
    fn cut_before(&self, offset: usize) -> usize {
        self.is_cut[..offset].iter().rposition(|&it| it).unwrap_or(0)
    }

    fn cut_after(&self, offset: usize) -> usize {
        (offset + 1..self.is_cut.len()).find(|&at| self.is_cut[at]).unwrap_or(offset)
    }

    /// Takes the entry's cuts. Its borders are cut only if that changes what the method chose.
    /// Returns false, and does nothing, if a longer entry has decided otherwise.
    fn apply(&mut self, entry: &IndexedEntry, placed: &Placed, borders: [Border; 2]) -> bool {
        let inside = placed.span.start + 1..placed.span.end;
        let wanted = |at: usize| match entry.boundary(placed.in_entry(at)) {
            Some(false) => None,
            boundary => Some(boundary.is_some() && self.gaps[at] != Gap::Closed),
        };
        let decided: Vec<_> = inside.filter_map(|at| Some((at, wanted(at)?))).collect();
        if decided.iter().any(|&(at, cut)| self.is_settled[at] && self.is_cut[at] != cut) {
            return false;
        }
        let changes = decided.iter().any(|&(at, cut)| self.is_cut[at] != cut);
        for (at, cut) in decided {
            (self.is_cut[at], self.is_settled[at]) = (cut, true);
        }
        for (border, edge) in borders.into_iter().zip([placed.span.start, placed.span.end]) {
            if let (Border::NewCut(_, cuts), true) = (border, changes) {
                let beyond = (cuts[0] + 1..cuts[cuts.len() - 1]).chain([edge]);
                for at in beyond.filter(|&at| !self.is_settled[at]) {
                    self.is_cut[at] = cuts.contains(&at);
                }
            }
        }
        true
    }
}
