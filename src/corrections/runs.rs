//! Finds the entry that some neighbouring parts of split text stand for: `kind`, `vater`.

use std::sync::Arc;

use foldhash::HashMap;

use super::index::{EntryIndex, IndexedEntry};
use crate::text::fold::fold;

/// How a modifier of the text relates to what an entry has in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    /// It is the dictionary form: `kind` for `Kinds|vater`.
    Lemma,
    /// It may be the dictionary form, where the entry gives none.
    Guess,
    /// It has the entry's linking letters already: `kinds`.
    Stem,
    /// It has other linking letters: `kindes`.
    Variant,
}

/// A folded part of split text.
pub(super) struct RunPart {
    pub(super) letters: String,
    /// A hyphen in the text stays, so the entry must have one too.
    pub(super) has_hyphen: bool,
}

/// Some parts that make a form of an entry.
pub(super) struct EntryRun<'a> {
    pub(super) entry: &'a IndexedEntry,
    /// For each part but the last, where it ends in the folded entry, and how it fits.
    pub(super) modifiers: Vec<(usize, Fit)>,
    /// The first modifier that the entry spells otherwise.
    pub(super) first_change: Option<usize>,
}

pub(super) struct RunFinder {
    pub(super) index: Arc<EntryIndex>,
    /// From a dictionary form to the stems that entries give it, without hyphens.
    stems: HashMap<String, Vec<String>>,
}

impl RunFinder {
    pub(super) fn new(index: Arc<EntryIndex>) -> RunFinder {
        let mut stems: HashMap<String, Vec<String>> = HashMap::default();
        for entry in &index.entries {
            // With `--depth`, several parts are one modifier.
            for (last, pair) in entry.parts.windows(2).enumerate() {
                for first in &entry.parts[..=last] {
                    let stem = entry.folded[first.start..pair[1].start].trim_end_matches('-');
                    let front = &entry.folded[first.start..pair[0].start];
                    for lemma in &pair[0].lemmas {
                        stems.entry([front, &fold(lemma)].concat()).or_default().push(stem.into());
                    }
                }
            }
        }
        for own in stems.values_mut() {
            own.sort_unstable();
            own.dedup();
        }
        RunFinder { index, stems }
    }

    /// Whether a folded word is the dictionary form of a modifier that some entry marks.
    pub(super) fn is_modifier(&self, word: &str) -> bool {
        self.stems.contains_key(word)
    }

    /// The longest run at the start of `parts` whose modifiers all fit in an `allowed` way. Of two,
    /// one that needs no change is taken.
    pub(super) fn find(&self, parts: &[RunPart], allowed: &[Fit]) -> Option<EntryRun<'_>> {
        // The spellings of the modifiers so far that begin some form, each with its joints.
        let mut fronts: Vec<(String, Vec<usize>)> = vec![Default::default()];
        let mut best = None;
        for (count, pair) in (2..).zip(parts.windows(2)) {
            let stems = self.stems_of(&pair[0]);
            for (front, ends) in std::mem::take(&mut fronts) {
                let longer = stems.iter().map(|stem| format!("{front}{stem}"));
                for front in longer.filter(|it| self.index.begins_form(it)) {
                    let ends = ends.iter().copied().chain([front.len()]).collect();
                    fronts.push((front, ends));
                }
            }
            if fronts.is_empty() {
                break;
            }
            let runs =
                fronts.iter().filter_map(|(front, ends)| self.run(front, ends, &parts[..count]));
            let runs = runs.filter(|run| run.modifiers.iter().all(|it| allowed.contains(&it.1)));
            best = runs.min_by_key(|run| run.first_change.is_some()).or(best);
        }
        best
    }

    /// All that a modifier might be spelt as.
    fn stems_of(&self, part: &RunPart) -> Vec<String> {
        if part.has_hyphen {
            return vec![format!("{}-", part.letters)];
        }
        let guesser = &self.index.guesser;
        let mut stems = Vec::new();
        for lemma in [&part.letters, &guesser.lemma(&part.letters)] {
            stems.extend(guesser.stems(lemma));
            stems.extend(self.stems.get(lemma).into_iter().flatten().cloned());
        }
        stems.sort_unstable();
        stems.dedup();
        stems.iter().flat_map(|stem| [stem.clone(), format!("{stem}-")]).collect()
    }

    /// The run in which the modifiers of `parts` are spelt as `front`, with joints at `ends`.
    fn run(&self, front: &str, ends: &[usize], parts: &[RunPart]) -> Option<EntryRun<'_>> {
        let number = self.index.get(&[front, &parts.last()?.letters].concat())?;
        let entry = &self.index.entries[number];
        if !entry.folded.starts_with(front) || entry.folded.len() == front.len() {
            return None;
        }
        let (mut run, mut start) =
            (EntryRun { entry, modifiers: Vec::new(), first_change: None }, 0);
        for (at, (&end, pair)) in ends.iter().zip(parts.windows(2)).enumerate() {
            run.modifiers.push((end, self.fit(entry, start, end, pair)?));
            if !pair[0].has_hyphen && front[start..end] != pair[0].letters {
                run.first_change.get_or_insert(at);
            }
            start = end;
        }
        // `Gäste Haus` is a word of its own, and no misspelt `Gasthaus`.
        let is_variant = run.modifiers.iter().any(|it| it.1 == Fit::Variant);
        (!(is_variant && self.is_listed(parts))).then_some(run)
    }

    /// Whether the lexicon has these parts as they stand.
    pub(super) fn is_listed(&self, parts: &[RunPart]) -> bool {
        self.index.guesser.is_listed(&String::from_iter(parts.iter().map(|it| it.letters.as_str())))
    }

    /// How the first of a `pair` of parts fits the entry's letters from `start` to `end`.
    fn fit(&self, entry: &IndexedEntry, start: usize, end: usize, pair: &[RunPart]) -> Option<Fit> {
        let (guesser, word) = (&self.index.guesser, &pair[0].letters);
        let stem = entry.folded[start..end].trim_end_matches('-');
        let own = entry.parts.windows(2).find(|it| start <= it[0].start && it[1].start == end);
        let lemmas: Vec<String> = match own {
            Some([part, _]) => {
                let front = &entry.folded[start..part.start];
                part.lemmas.iter().map(|lemma| [front, &fold(lemma)].concat()).collect()
            }
            _ => vec![guesser.lemma(stem)],
        };
        // `Reise Preis` is not `Reis|preis`, though `Reise` might lose its ending.
        let has_rival = || {
            let mut others = guesser.stems(word).into_iter().filter(|it| it != stem);
            others.any(|it| guesser.is_known(&(it + &pair[1].letters)))
        };
        if lemmas[0] == *word {
            Some(Fit::Lemma)
        } else if stem == word {
            Some(if lemmas.contains(word) { Fit::Lemma } else { Fit::Stem })
        } else if lemmas.contains(word) && !has_rival() {
            Some(Fit::Guess)
        } else {
            (lemmas[0] == guesser.lemma(word)).then_some(Fit::Variant)
        }
    }
}
