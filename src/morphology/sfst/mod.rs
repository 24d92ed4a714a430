//! SMOR-family transducers as a back end.

mod convention;
mod paths;
mod transducer;

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use self::convention::Convention;
use self::paths::LetterPattern;
use self::transducer::Transducer;
use super::builtin::Builtin;
use super::{Analysis, Morphology};
use crate::error::{Error, Result};

/// The most letters that a modifier loses from its lemma's end, and the most that it gains.
const MOST_LOST: usize = 2;
const MOST_GAINED: usize = 3;

pub(crate) struct Sfst {
    transducer: Transducer,
    convention: Convention,
    /// Supplies what a transducer leaves unsaid: which of a modifier's forms is the most
    /// frequent, and the lemma of a modifier that it writes as a bare stem.
    builtin: Arc<Builtin>,
}

impl Sfst {
    pub(super) fn open(path: &Path, builtin: Arc<Builtin>) -> Result<Sfst> {
        let bytes = std::fs::read(path).map_err(|error| Error::io(path.display(), error))?;
        Sfst::new(&bytes, builtin).map_err(|error| error.in_file(path.display()))
    }

    pub(crate) fn new(bytes: &[u8], builtin: Arc<Builtin>) -> Result<Sfst> {
        let transducer = Transducer::read(bytes)?;
        Ok(Sfst { convention: Convention::of(&transducer)?, transducer, builtin })
    }

    /// The words that fit `pattern`, with their analyses as the transducer writes them.
    fn find(&self, pattern: &[LetterPattern]) -> BTreeSet<(String, Analysis)> {
        let mut found = BTreeSet::new();
        paths::for_each(&self.transducer, pattern, |path| {
            let is_particle = |word: &str| self.builtin.is_particle(word);
            found.insert(self.convention.read(&self.transducer, path, is_particle));
        });
        found
    }

    fn writes_stems(&self) -> bool {
        self.convention.linking_mark().is_some()
    }

    /// The ways that an analysis may spell `lemma` as a modifier. SMOR takes a derived word
    /// apart, so that `Wahl` may be `wählen`.
    fn spellings(&self, lemma: &str) -> Vec<String> {
        let alone = self.find(&exactly(lemma).collect::<Vec<_>>());
        let mut spellings = vec![lemma.to_owned()];
        for (_, Analysis { parts, .. }) in alone {
            spellings.extend(parts.last().map(|head| [&lemma[..head.start], &head.lemma].concat()));
        }
        if self.writes_stems() {
            spellings.extend(self.builtin.modifiers.ranked(lemma));
        }
        spellings
    }
}

impl Morphology for Sfst {
    fn analyse(&self, word: &str) -> Vec<Analysis> {
        let found = self.find(&exactly(word).collect::<Vec<_>>());
        let mut analyses: Vec<_> = found.into_iter().map(|(_, analysis)| analysis).collect();
        analyses.retain(|analysis| !analysis.parts.is_empty());
        if self.writes_stems() {
            for Analysis { parts, .. } in &mut analyses {
                for index in 1..parts.len() {
                    let end = parts[index].start;
                    let part = &mut parts[index - 1];
                    if part.class.is_none() && part.lemma == word[part.start..end] {
                        part.lemma = self.builtin.modifiers.lemma(&part.lemma);
                    }
                }
            }
            analyses.sort();
            analyses.dedup();
        }
        analyses
    }

    /// The head is given as a surface and the modifier as a lemma, so neither side of the
    /// transducer is known in full. The search runs on the surface, with the modifier's end left
    /// open, and keeps the paths whose analysis has the modifier.
    fn generate(&self, modifier: &str, head: &str) -> Vec<String> {
        let letters = modifier.chars().count();
        let kept = letters.saturating_sub(MOST_LOST).max(1);
        let spellings = self.spellings(modifier);
        let mut stems = BTreeSet::new();
        for open in 0..=MOST_LOST + MOST_GAINED {
            let pattern: Vec<_> = (modifier.chars().take(kept).map(LetterPattern::Like))
                .chain(std::iter::repeat_n(LetterPattern::Any, open))
                .chain(exactly(head))
                .collect();
            for (word, Analysis { parts, .. }) in self.find(&pattern) {
                let stem = &word[..word.len() - head.len()];
                if let Some([last, _]) = parts.windows(2).find(|pair| pair[1].start == stem.len())
                    && spellings.contains(&[&stem[..last.start], &last.lemma].concat())
                {
                    stems.insert(stem.to_owned());
                }
            }
        }
        let usual = self.builtin.modifiers.ranked(modifier);
        let mut stems = Vec::from_iter(stems);
        stems.sort_by_key(|stem| {
            let rank = usual.iter().position(|usual| usual == stem);
            (rank.unwrap_or(usize::MAX), stem.len())
        });
        stems
    }
}

fn exactly(word: &str) -> impl Iterator<Item = LetterPattern> {
    word.chars().map(LetterPattern::Exactly)
}

#[cfg(test)]
mod tests;
