//! The case of each phrase, from its function in its clause.
//!
//! A sentence becomes `predicates`, each with the `constituents` that it may govern. A constituent
//! fills one of its predicate's slots, stands free, or repeats the case of an earlier one. The
//! `features` score these choices, and the `lattice` weighs all of their combinations, so that a
//! clause gets one subject and the objects that its verb takes. Text shows cases and never
//! functions, which are therefore learnt as hidden variables.

mod constituents;
mod features;
mod lattice;
mod memos;
mod predicates;

use self::constituents::SentenceView;
pub(crate) use self::lattice::{CaseLattice, CaseProblem, FACTOR_LABELS, FactorScores};
use self::lattice::{CaseLink, CaseSource, CaseStep, PhraseFunction};
pub(super) use self::memos::CaseMemos;
use super::agreement::AgreementFeature;
use super::context::Context;
use super::phrases::Phrase;
use super::roles::PhraseRole;
use crate::crf::{Labeller, Sequence, UNIT};
use crate::error::Result;
use crate::model::Model;
use crate::model::lexicon::{Case, Cells, Gender};

pub(crate) const FUNCTIONS: &str = "inflect.functions";

#[derive(Clone)]
pub(super) struct CasePredictor {
    weights: Labeller,
    factors: Sequence,
    scores: Vec<FactorScores>,
    lattice: CaseLattice,
}

impl CasePredictor {
    pub(super) fn new(model: &Model) -> Result<CasePredictor> {
        let (factors, scores, lattice) = Default::default();
        Ok(CasePredictor { weights: Labeller::of(model, FUNCTIONS)?, factors, scores, lattice })
    }

    /// Hands over the case of each phrase whose `given` cells leave it open. Its number and gender
    /// are those of `columns`.
    pub(super) fn predict(
        &mut self,
        context: &Context<'_>,
        given: &[Cells],
        columns: &[Cells],
        found: impl FnMut(usize, Case),
    ) {
        let problem = problem(context, given, given, &mut self.factors);
        self.scores.clear();
        self.weights.score_positions(&self.factors, |scores| {
            self.scores.push(std::array::from_fn(|label| scores[label] as f32 / UNIT as f32));
        });
        let alike = |index: usize| alike_cases(context, &context.phrases[index], columns[index]);
        self.lattice.decode(&problem, &self.scores, alike, found);
    }
}

/// The cases in which a phrase has the same forms, as bitsets. Weak nouns may differ within one.
fn alike_cases(context: &Context<'_>, phrase: &Phrase, column: Cells) -> &'static [u8] {
    const NOM: u8 = 1 << Case::Nominative as u8;
    const ACC: u8 = 1 << Case::Accusative as u8;
    const DAT: u8 = 1 << Case::Dative as u8;
    const GEN: u8 = 1 << Case::Genitive as u8;
    let gender = Gender::ALL.iter().find(|&&gender| column.meets(Cells::singular(gender)));
    let has_noun = phrase.head.is_some_and(|at| context.words[at].role == PhraseRole::Noun);
    match (gender, phrase.members.is_empty()) {
        (_, true) if !has_noun => &[NOM | ACC | DAT | GEN],
        (Some(Gender::Feminine), true) => &[NOM | ACC | DAT | GEN],
        (Some(_), true) => &[NOM | ACC | DAT, GEN],
        (None, true) => &[NOM | ACC | GEN, DAT],
        (Some(Gender::Masculine), false) => &[NOM, ACC, DAT, GEN],
        (Some(Gender::Feminine), false) => &[NOM | ACC, DAT | GEN],
        (Some(Gender::Neuter) | None, false) => &[NOM | ACC, DAT, GEN],
    }
}

/// The choices that a sentence leaves. `given` has the cells that the markup allows each phrase,
/// and `shown` those that its forms allow, which only training knows. `features` is replaced by a
/// position for each factor.
pub(super) fn problem(
    context: &Context<'_>,
    given: &[Cells],
    shown: &[Cells],
    features: &mut Sequence,
) -> CaseProblem {
    let view = SentenceView::new(context, given);
    let cases = |cells: Cells| AgreementFeature::Case.possible(cells) as u8;
    let (mut problem, mut factors) = (CaseProblem::default(), 0);
    problem.steps.reserve_exact(view.constituents.iter().filter(|it| !it.is_governed).count());
    features.clear();
    let mut factor = |describe: &dyn Fn(&mut Sequence)| {
        describe(features);
        features.end_position(0);
        factors += 1;
        factors - 1
    };
    let mut predicate_factors = vec![None; view.predicates.len()];
    // For each constituent, its step, unless a preposition gives it its case.
    let mut steps = Vec::with_capacity(view.constituents.len());
    for (index, own) in view.constituents.iter().enumerate() {
        steps.push((!own.is_governed).then_some(problem.steps.len()));
        if own.is_governed {
            continue;
        }
        let (allowed, first_link) = (cases(given[own.phrase]), problem.links.len() as u32);
        for (rank, antecedent) in view.antecedents(index).enumerate() {
            let its_cases = cases(given[view.constituents[antecedent].phrase]);
            if its_cases & allowed == 0 {
                continue;
            }
            let source = match steps[antecedent] {
                Some(step) => CaseSource::Step(step as u32),
                None => CaseSource::Given(its_cases.trailing_zeros() as u8),
            };
            let factor = factor(&|out| view.link_features(index, antecedent, rank, out));
            problem.links.push(CaseLink { factor, source });
        }
        let links = first_link..problem.links.len() as u32;
        let functions = PhraseFunction::ALL
            .into_iter()
            .filter(|&it| it.case().is_some_and(|case| allowed >> case as u8 & 1 == 1))
            .filter(|&it| view.may_have(index, it))
            .fold(0u16, |set, it| set | 1 << it as u16);
        let has_choice = !functions.is_power_of_two() || !links.is_empty();
        let truth = cases(shown[own.phrase]) & allowed;
        problem.steps.push(CaseStep {
            phrase: own.phrase as u32,
            predicate: own.predicate as u32,
            predicate_factor: *predicate_factors[own.predicate]
                .get_or_insert_with(|| factor(&|out| view.predicate_features(own.predicate, out))),
            factor: factor(&|out| {
                if has_choice {
                    view.phrase_features(index, out);
                }
            }),
            links,
            functions,
            allowed,
            truth: if truth == 0 { allowed } else { truth },
            ..CaseStep::default()
        });
    }
    problem.plan_states(view.predicates.len());
    problem
}
