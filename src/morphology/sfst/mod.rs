//! SMOR-family transducers as a back end.
//!
//! A `transducer` has `paths` for a word, which its `convention` reads as parts. To generate, its
//! `stems` and the built-in morphology propose forms, and each is looked up with the head.

mod convention;
mod paths;
mod stems;
mod transducer;

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Arc, Once};

use self::convention::Convention;
use self::paths::SearchEnd;
use self::transducer::Transducer;
use super::builtin::Builtin;
use super::{Analysis, Morphology};
use crate::error::{Error, Result};

pub(crate) struct Sfst {
    transducer: Transducer,
    convention: Convention,
    /// Supplies what a transducer leaves unsaid: which of a modifier's forms is the most
    /// frequent, the lemma of a modifier that it writes as a bare stem, and the words that it lacks.
    builtin: Arc<Builtin>,
    limit_warning: Once,
}

impl Sfst {
    pub(super) fn open(path: &Path, builtin: Arc<Builtin>) -> Result<Sfst> {
        let bytes = std::fs::read(path).map_err(|error| Error::io(path.display(), error))?;
        Sfst::new(&bytes, builtin).map_err(|error| error.in_file(path.display()))
    }

    pub(crate) fn new(bytes: &[u8], builtin: Arc<Builtin>) -> Result<Sfst> {
        let transducer = Transducer::read(bytes)?;
        let convention = Convention::of(&transducer)?;
        Ok(Sfst { transducer, convention, builtin, limit_warning: Once::new() })
    }

    /// Visits the analyses of a folded word as the transducer writes them.
    fn search(&self, word: &str, mut visit: impl FnMut(Analysis) -> ControlFlow<()>) -> SearchEnd {
        let end = paths::for_each(&self.transducer, word, |path| {
            let is_particle = |word: &str| self.builtin.is_particle(word);
            visit(self.convention.read(&self.transducer, path, is_particle))
        });
        if end == SearchEnd::AtLimit {
            self.limit_warning.call_once(|| {
                log::warn!(
                    "the transducer has too many analyses of `{word}`, so only the shorter ones \
                     were read; other such words are not reported"
                );
            });
        }
        end
    }

    fn find(&self, word: &str) -> BTreeSet<Analysis> {
        let mut found = BTreeSet::new();
        self.search(word, |analysis| {
            found.insert(analysis);
            ControlFlow::Continue(())
        });
        found
    }

    /// Whether `stem` and `head` have an analysis with a joint between them, before which the
    /// lemma `is_meant`.
    fn joins(&self, stem: &str, head: &str, is_meant: impl Fn(&str) -> bool) -> bool {
        let end = self.search(&[stem, head].concat(), |Analysis { parts, .. }| {
            match parts.windows(2).find(|pair| pair[1].start == stem.len()) {
                Some([last, _]) if is_meant(&[&stem[..last.start], &last.lemma].concat()) => {
                    ControlFlow::Break(())
                }
                _ => ControlFlow::Continue(()),
            }
        });
        end == SearchEnd::Stopped
    }

    fn writes_stems(&self) -> bool {
        self.convention.linking_mark().is_some()
    }

    /// The ways that an analysis may spell `lemma` as a modifier. SMOR takes a derived word
    /// apart, so that `Wahl` may be `wählen`.
    fn spellings(&self, lemma: &str) -> Vec<String> {
        let mut spellings = vec![lemma.to_owned()];
        for Analysis { parts, .. } in self.find(lemma) {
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
        let mut analyses = Vec::from_iter(self.find(word));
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

    /// No transducer has every word or every form. So a compound that the model knows needs no
    /// analysis, and the built-in morphology stands in where the transducer has none.
    fn generate(&self, modifier: &str, head: &str) -> Vec<String> {
        let (mark, usual) =
            (self.convention.linking_mark(), self.builtin.modifiers.ranked(modifier));
        let mut own = Vec::from_iter(stems::proposals(&self.transducer, modifier, head, mark));
        own.retain(|stem| {
            !usual.contains(stem)
                && (stem == modifier || !self.builtin.is_other_word(stem, modifier))
        });
        own.sort_by_key(String::len);
        let spellings = LazyCell::new(|| self.spellings(modifier));
        let is_meant = |lemma: &str| lemma == modifier || spellings.iter().any(|it| it == lemma);
        let builtin = self.builtin.generate(modifier, head);
        let mut stems = [usual, own].concat();
        stems.retain(|stem| {
            (builtin.contains(stem) && self.builtin.knows(&[stem, head].concat()))
                || self.joins(stem, head, is_meant)
        });
        if stems.is_empty() { builtin } else { stems }
    }
}

#[cfg(test)]
mod tests;
