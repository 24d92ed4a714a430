//! Gold words as examples to fit on: the edges of their lemmas, each with all of its features.

use std::ops::Range;

use super::fit::{Example, TrainingEdge};
use crate::error::Result;
use crate::model::Model;
use crate::model::parts::{CutPolicy, ListedCuts, PartEntry, PartFlag, PartRole};
use crate::spelling::Spelling;
use crate::split::combined::base_forms::BaseForms;
use crate::split::combined::candidates::Candidates;
use crate::split::combined::features::{EdgeFeature, EdgeSink};
use crate::text::fold::fold;
use crate::train::gold::GoldWord;

/// All of the list's compounds would drown out its words that only look like compounds.
const ONE_OPAQUE_IN: usize = 3;

/// Adds to an edge what the part brings by itself.
pub(super) type DescribePart<'a> = &'a dyn Fn(PartEntry, PartRole, &mut TrainingEdge);

/// What a cut at an optional boundary adds to a cover's score in the target. A word that may stay
/// whole is mostly lexicalised, and translates better as one.
fn optional_cut(policy: CutPolicy) -> f32 {
    if policy == CutPolicy::Eager { 2.0 } else { -0.4 }
}

/// The gold words that can teach something. The weights never decide a lemma of the model's list
/// of lexicalised words, so it teaches only `--split-lexicalised` what a real boundary looks like.
pub(super) fn of(
    gold: &[GoldWord],
    model: &Model,
    policy: CutPolicy,
    describe_part: DescribePart<'_>,
) -> Result<Vec<Example>> {
    let (mut candidates, base_forms) = (Candidates::new(model)?, BaseForms::new(model)?);
    let listed = ListedCuts::of(model)?;
    let has_capitals = Spelling::of(model.rules()).nouns_have_capitals();
    let (mut examples, mut buffer) = (Vec::new(), String::new());
    let mut add = |word: &str, has_capital: bool, boundaries: &[(usize, bool)], is_gold: bool| {
        let subject = base_forms.subject(word, has_capital, &mut buffer);
        let lemma = subject.text;
        let shared = lemma.bytes().zip(word.bytes()).take_while(|(a, b)| a == b).count();
        let is_lost = |&(at, _): &(usize, bool)| at > shared || at >= lemma.len();
        if boundaries.iter().any(is_lost) || (is_gold && listed.get(lemma).is_some()) {
            return;
        }
        let mut recorder = Recorder { describe_part, features: Vec::new(), edges: Vec::new() };
        candidates.propose(subject, &mut recorder);
        examples.extend(Example::new(
            recorder.edges,
            lemma.len(),
            boundaries,
            optional_cut(policy),
        ));
    };
    for gold in gold {
        let folded = |&(at, required): &(usize, bool)| (fold(&gold.word[..at]).len(), required);
        let boundaries: Vec<_> = gold.boundaries.iter().map(folded).collect();
        let has_capital = has_capitals && gold.word.starts_with(char::is_uppercase);
        add(&fold(&gold.word), has_capital, &boundaries, true);
    }
    if policy == CutPolicy::Eager {
        let mut opaque = 0;
        listed.for_each(|lemma, boundaries| {
            opaque += usize::from(boundaries.offsets != 0);
            if boundaries.offsets == 0 || opaque % ONE_OPAQUE_IN == 0 {
                let boundaries: Vec<_> = boundaries.cuts().map(|at| (at, true)).collect();
                add(lemma, false, &boundaries, false);
            }
        });
    }
    Ok(examples)
}

struct Recorder<'a> {
    describe_part: DescribePart<'a>,
    features: Vec<(usize, f32)>,
    edges: Vec<TrainingEdge>,
}

impl EdgeSink for Recorder<'_> {
    fn add(&mut self, feature: EdgeFeature, value: f32) {
        self.features.push((feature as usize, value));
    }

    fn edge(&mut self, span: Range<usize>, part: Option<(PartEntry, PartRole)>) {
        let features = std::mem::take(&mut self.features);
        let mut edge = TrainingEdge { span, features, fixed: 0.0, is_word: false };
        if let Some((entry, role)) = part {
            edge.is_word = entry.is(PartFlag::Compound) || entry.is(PartFlag::Lexicalised);
            (self.describe_part)(entry, role, &mut edge);
        }
        edge.features.retain(|&(_, value)| value != 0.0);
        self.edges.push(edge);
    }
}
