//! Candidates from a morphology: its parts and their recombinations, weighed by counts
//! (Fritzinger and Fraser 3.3; Cap 7).

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::error::Result;
use crate::model::Model;
use crate::model::counts::Counts;
use crate::model::lexicon::Class;
use crate::morphology::{self, Analysis, Category, Morphology};
use crate::split::content::needed_lexicon;
use crate::split::lattice::{Lattice, Query};
use crate::split::method::SplitMethod;
use crate::split::options::SplitOptions;
use crate::split::preset::Preset;

/// The most bytes that precede the last part in a recombination. Hardly a word has more, and
/// without a limit the recombinations of a long word are quadratic in number.
const LONGEST_FRONT: usize = 48;
const HYPHEN_COUNT: u64 = 5;

#[derive(Clone)]
pub(in crate::split) struct Hybrid {
    morphology: Arc<dyn Morphology>,
    counts: Counts,
    flattest_only: bool,
    keep_particles: bool,
    hyphen_count: u64,
}

impl Hybrid {
    pub(super) fn new(options: &SplitOptions, model: &Model) -> Result<Hybrid> {
        if options.analyser.is_none() {
            needed_lexicon(model)?;
        }
        let flags = &options.parameters;
        Ok(Hybrid {
            morphology: morphology::open(model, options.analyser.as_deref())?,
            counts: Counts::of(model)?,
            flattest_only: options.method == SplitMethod::HybridMinimal,
            keep_particles: flags.keep_particles,
            hyphen_count: flags.hyphen_count.unwrap_or(HYPHEN_COUNT),
        })
    }

    pub(super) fn candidates(&self, word: Query<'_>, preset: &Preset, lattice: &mut Lattice) {
        let text = word.text;
        // A part that the corpus lacks counts once.
        let weight = |count: u64| preset.score.weight(count.max(1) as f64);
        lattice.push(0..text.len(), weight(self.counts.get(text)), None, &[]);
        // SMOR leaves what precedes a hyphen unanalysed.
        if word.before_hyphen {
            return;
        }
        let mut seen = BTreeSet::new();
        for Analysis { parts, .. } in self.analyses(word) {
            for (index, last) in parts.iter().enumerate() {
                // A modifier is its lemma, and the head stays inflected.
                let (end, ending) = match parts.get(index + 1) {
                    Some(next) => (next.start, last.lemma.as_str()),
                    None => (text.len(), &text[last.start..]),
                };
                let far = parts.partition_point(|it| it.start + LONGEST_FRONT < last.start);
                for first in parts[far..=index].iter().filter(|it| end - it.start < text.len()) {
                    let lemma = [&text[first.start..last.start], ending].concat();
                    let count = self.counts.get(&lemma);
                    if count >= preset.min_count && seen.insert((first.start, end, lemma.clone())) {
                        lattice.push(first.start..end, weight(count), last.class, &[&lemma]);
                    }
                }
            }
        }
    }

    /// The hyphen fallback: a word whose head has no analysis is cut at its hyphens only if it is
    /// rare, since the frequent ones are names.
    pub(super) fn keeps_whole(&self, hyphenated: &str) -> bool {
        let head = hyphenated.rsplit('-').next().unwrap_or_default();
        self.counts.get(hyphenated) >= self.hyphen_count
            && self.morphology.analyse(head).iter().all(|it| it.category == Category::Name)
    }

    fn analyses(&self, word: Query<'_>) -> Vec<Analysis> {
        let mut analyses = self.morphology.analyse(word.text);
        // Truecasing by the tag: a word has the analyses of its true case, however it is written.
        if let Some(tagged) = word.category {
            analyses.retain(|it| it.category.has_capital() == tagged.has_capital());
        }
        // A name that is spelt like a compound is not its flattest analysis: the tag denies it.
        if word.category != Some(Category::Name) {
            analyses.retain(|it| it.category != Category::Name);
        }
        // `aufbewahrt` is a finite form too, which only the tag rules out.
        if self.keep_particles || word.category == Some(Category::Participle) {
            analyses.retain(|it| it.parts.iter().all(|part| part.class != Some(Class::Particle)));
        }
        if self.flattest_only {
            let fewest = analyses.iter().map(|it| it.parts.len()).min();
            analyses.retain(|it| Some(it.parts.len()) == fewest);
        }
        analyses
    }
}
