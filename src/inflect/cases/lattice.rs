//! All ways to give the phrases of a sentence their functions, as a graph with shared states.
//!
//! A state holds the slots that each unfinished predicate has filled, and the case of each phrase
//! that a later one may repeat. The forward-backward algorithm runs over the likely states.

use std::ops::Range;

use crate::model::lexicon::Case;
use crate::text::bits::set_bits;

/// A factor scores the functions of a phrase, the slots of a predicate, or one link.
pub(crate) const FACTOR_LABELS: usize = 12;
pub(crate) type FactorScores = [f32; FACTOR_LABELS];

/// A state with less than this share of the best one's probability is dropped.
const BEAM: f64 = 1e-3;
const MOST_STATES: usize = 48;
/// Scores are clamped to this, so that no product of them overflows or vanishes.
const LARGEST_SCORE: f32 = 25.0;
/// A state has four bits for each of the last eight predicates, then two for each of 16 steps.
const FRAMES: u32 = 8;
pub(super) const REMEMBERED_STEPS: u32 = 16;

/// Models store these by their number. The first four fill a slot of the predicate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PhraseFunction {
    Subject,
    /// `er ist [ein Lehrer]`
    Complement,
    Object,
    DativeObject,
    Genitive,
    /// A heading, a title or an address.
    FreeNominative,
    /// `[diese Woche]`, `[einen Meter] lang`
    FreeAccusative,
    /// `[dem Bericht] zufolge`
    FreeDative,
    /// A conjunct or an apposition, which has the case of an earlier phrase.
    Linked,
}

impl PhraseFunction {
    pub(super) const ALL: [PhraseFunction; 9] = [
        Self::Subject,
        Self::Complement,
        Self::Object,
        Self::DativeObject,
        Self::Genitive,
        Self::FreeNominative,
        Self::FreeAccusative,
        Self::FreeDative,
        Self::Linked,
    ];

    pub(super) fn case(self) -> Option<Case> {
        match self {
            Self::Subject | Self::Complement | Self::FreeNominative => Some(Case::Nominative),
            Self::Object | Self::FreeAccusative => Some(Case::Accusative),
            Self::DativeObject | Self::FreeDative => Some(Case::Dative),
            Self::Genitive => Some(Case::Genitive),
            Self::Linked => None,
        }
    }

    /// The labels of the predicate's factor that taking this function scores, given the bitset of
    /// `filled` slots: the slot's own, and one for its order or its rivalry with another.
    fn slot_labels(self, filled: u64) -> [Option<usize>; 2] {
        let has = |slot: PhraseFunction| filled >> slot as u64 & 1 == 1;
        let order = match self {
            _ if self as usize > Self::DativeObject as usize => return [None; 2],
            Self::Object if has(self) => return [Some(11), None],
            _ if has(self) => return [Some(4), None],
            Self::Subject if has(Self::Object) => Some(5),
            Self::Subject if has(Self::DativeObject) => Some(6),
            Self::DativeObject if has(Self::Object) => Some(7),
            Self::Object if has(Self::DativeObject) => Some(8),
            Self::Subject if has(Self::Complement) => Some(9),
            Self::Object if has(Self::Complement) => Some(10),
            Self::Complement if has(Self::Object) => Some(10),
            _ => None,
        };
        [Some(self as usize), order]
    }
}

/// Where a linked phrase gets its case.
#[derive(Clone, Copy)]
pub(super) enum CaseSource {
    Given(u8),
    Step(u32),
}

pub(super) struct CaseLink {
    pub(super) factor: u32,
    pub(super) source: CaseSource,
}

/// The choices of one phrase. Sets of cases and of functions are bitsets.
#[derive(Default)]
pub(super) struct CaseStep {
    pub(super) phrase: u32,
    pub(super) predicate: u32,
    pub(super) factor: u32,
    pub(super) predicate_factor: u32,
    pub(super) links: Range<u32>,
    pub(super) functions: u16,
    pub(super) allowed: u8,
    pub(super) truth: u8,
    /// The bits of the state that a later step still needs.
    pub(super) needed: u64,
}

#[derive(Default)]
pub(crate) struct CaseProblem {
    pub(super) steps: Vec<CaseStep>,
    pub(super) links: Vec<CaseLink>,
}

fn frame_shift(predicate: u32) -> u32 {
    predicate % FRAMES * 4
}

fn case_shift(step: u32) -> u32 {
    FRAMES * 4 + step % REMEMBERED_STEPS * 2
}

impl CaseProblem {
    /// Whether the forms rule out any case, without which there is nothing to learn.
    pub(crate) fn teaches(&self) -> bool {
        self.steps.iter().any(|step| step.truth != step.allowed)
    }

    /// Works out what each step may forget, so that more paths share a state.
    pub(super) fn plan_states(&mut self, predicates: usize) {
        let mut first_steps = vec![usize::MAX; predicates];
        for (at, step) in self.steps.iter().enumerate().rev() {
            first_steps[step.predicate as usize] = at;
        }
        let mut needed = 0u64;
        for (at, step) in self.steps.iter_mut().enumerate().rev() {
            step.needed = needed;
            needed &= !(0b11 << case_shift(at as u32));
            needed |= 0b1111 << frame_shift(step.predicate);
            if first_steps[step.predicate as usize] == at {
                needed &= !(0b1111 << frame_shift(step.predicate));
            }
            for link in &self.links[step.links.start as usize..step.links.end as usize] {
                if let CaseSource::Step(source) = link.source {
                    needed |= 0b11 << case_shift(source);
                }
            }
        }
    }
}

/// Probabilities over all paths, and over those that the forms allow.
type Masses = [f64; 2];

#[derive(Clone, Copy)]
struct LatticeState {
    bits: u64,
    forward: Masses,
    backward: Masses,
}

#[derive(Clone, Copy)]
struct LatticeEdge {
    from: u32,
    to: u32,
    case: u8,
    weight: f64,
    /// The scores that it takes, each as a factor's number times [`FACTOR_LABELS`] and a label.
    terms: [Option<u32>; 3],
}

/// Reusing one saves allocation.
#[derive(Clone, Default)]
pub(crate) struct CaseLattice {
    states: Vec<LatticeState>,
    edges: Vec<LatticeEdge>,
    /// For each step its edges, and what the masses after it were divided by.
    columns: Vec<(Range<usize>, Masses)>,
    /// The exponential of each score, or 0 until it is needed.
    weights: Vec<f64>,
}

impl CaseLattice {
    /// Gives each phrase in turn its likeliest form, given those before it. `alike` has for a
    /// phrase the bitsets of the cases that look the same, which therefore add up.
    pub(super) fn decode(
        &mut self,
        problem: &CaseProblem,
        scores: &[FactorScores],
        alike: impl Fn(usize) -> &'static [u8],
        mut found: impl FnMut(usize, Case),
    ) {
        self.run(problem, scores);
        let CaseLattice { states, edges, columns, .. } = self;
        states[1..].iter_mut().for_each(|state| state.forward[0] = 0.0);
        for (step, (column, _)) in problem.steps.iter().zip(columns.iter()) {
            let (edges, mut cases) = (&edges[column.clone()], [0.0; 4]);
            for edge in edges {
                cases[usize::from(edge.case)] += states[edge.from as usize].forward[0]
                    * edge.weight
                    * states[edge.to as usize].backward[0];
            }
            let mass = |set: u8| set_bits(set.into()).map(|case| cases[case]).sum::<f64>();
            let sets = alike(step.phrase as usize).iter().rev().map(|set| set & step.allowed);
            let set = sets.max_by(|&a, &b| mass(a).total_cmp(&mass(b))).unwrap_or(step.allowed);
            let best = set_bits(set.into()).max_by(|&a, &b| cases[a].total_cmp(&cases[b]));
            let (best, total) = (best.unwrap_or(0), mass(set).max(f64::MIN_POSITIVE));
            for edge in edges.iter().filter(|edge| set >> edge.case & 1 == 1) {
                let share = states[edge.from as usize].forward[0] * edge.weight / total;
                states[edge.to as usize].forward[0] += share;
            }
            found(step.phrase as usize, Case::ALL[best]);
        }
    }

    /// The gradient of the forms' negative log-likelihood for each of `scores`.
    pub(crate) fn differentiate(
        &mut self,
        problem: &CaseProblem,
        scores: &[FactorScores],
        gradients: &mut Vec<FactorScores>,
    ) {
        self.run(problem, scores);
        gradients.clear();
        gradients.resize(scores.len(), FactorScores::default());
        for (step, (column, sums)) in problem.steps.iter().zip(&self.columns) {
            for edge in &self.edges[column.clone()] {
                let [from, to] = [edge.from, edge.to].map(|at| &self.states[at as usize]);
                let share = |it: usize| from.forward[it] * edge.weight * to.backward[it] / sums[it];
                let gradient = share(0) - share(1) * f64::from(step.truth >> edge.case & 1);
                for &term in edge.terms.iter().flatten() {
                    gradients.as_flattened_mut()[term as usize] += gradient as f32;
                }
            }
        }
    }

    fn run(&mut self, problem: &CaseProblem, scores: &[FactorScores]) {
        self.states.clear();
        self.edges.clear();
        self.columns.clear();
        self.weights.clear();
        self.weights.resize(scores.len() * FACTOR_LABELS, 0.0);
        self.states.push(LatticeState { bits: 0, forward: [1.0; 2], backward: [0.0; 2] });
        let mut last = 0..1;
        for at in 0..problem.steps.len() {
            let (first_state, first_edge) = (self.states.len(), self.edges.len());
            let floors = self.floors(last.clone());
            for from in last {
                let [all, allowed] = self.states[from].forward;
                if all >= floors[0] || allowed >= floors[1] {
                    self.leave(from, problem, at, scores.as_flattened(), first_state);
                }
            }
            last = first_state..self.states.len();
            let column = &mut self.states[last.clone()];
            let sum = |it: usize| column.iter().map(|state| state.forward[it]).sum::<f64>();
            let sums = [0, 1].map(|it| sum(it).max(f64::MIN_POSITIVE));
            for state in column {
                state.forward = [0, 1].map(|it| state.forward[it] / sums[it]);
            }
            self.columns.push((first_edge..self.edges.len(), sums));
        }
        self.states[last].iter_mut().for_each(|state| state.backward = [1.0; 2]);
        for (step, (column, sums)) in problem.steps.iter().zip(&self.columns).rev() {
            for edge in &self.edges[column.clone()] {
                let onward = self.states[edge.to as usize].backward;
                let backward = &mut self.states[edge.from as usize].backward;
                backward[0] += edge.weight * onward[0] / sums[0];
                if step.truth >> edge.case & 1 == 1 {
                    backward[1] += edge.weight * onward[1] / sums[1];
                }
            }
        }
    }

    /// The least masses with which a state of this column is pursued.
    fn floors(&self, column: Range<usize>) -> Masses {
        [0, 1].map(|it| {
            let masses = self.states[column.clone()].iter().map(|state| state.forward[it]);
            let floor = masses.clone().fold(0.0, f64::max) * BEAM;
            if column.len() <= MOST_STATES {
                return floor;
            }
            let mut masses: Vec<f64> = masses.collect();
            masses.select_nth_unstable_by(MOST_STATES, |a, b| b.total_cmp(a)).1.max(floor)
        })
    }

    /// Adds the edges of step `at` that leave one state.
    fn leave(
        &mut self,
        from: usize,
        problem: &CaseProblem,
        at: usize,
        scores: &[f32],
        first: usize,
    ) {
        let (step, LatticeState { bits, forward, .. }) = (&problem.steps[at], self.states[from]);
        let (frame, memory) = (frame_shift(step.predicate), case_shift(at as u32));
        let term = |factor: u32, label: usize| factor * FACTOR_LABELS as u32 + label as u32;
        let mut add = |case: u8, slot: u64, terms: [Option<u32>; 3]| {
            let bits = bits & !(0b11 << memory) | u64::from(case) << memory | slot << frame;
            let bits = bits & step.needed;
            let known = self.states[first..].iter().position(|state| state.bits == bits);
            let to = known.map_or(self.states.len(), |at| first + at);
            if known.is_none() {
                self.states.push(LatticeState { bits, forward: [0.0; 2], backward: [0.0; 2] });
            }
            let mut weight = 1.0;
            for term in terms.iter().flatten().map(|&term| term as usize) {
                if self.weights[term] == 0.0 {
                    let score = scores[term].clamp(-LARGEST_SCORE, LARGEST_SCORE);
                    self.weights[term] = score.exp().into();
                }
                weight *= self.weights[term];
            }
            self.states[to].forward[0] += forward[0] * weight;
            self.states[to].forward[1] += forward[1] * weight * f64::from(step.truth >> case & 1);
            self.edges.push(LatticeEdge { from: from as u32, to: to as u32, case, weight, terms });
        };
        for label in set_bits(step.functions.into()) {
            let function = PhraseFunction::ALL[label];
            let labels = function.slot_labels(bits >> frame & 0b1111);
            let [slot, order] = labels.map(|it| it.map(|label| term(step.predicate_factor, label)));
            let terms = [Some(term(step.factor, label)), slot, order];
            add(function.case().map_or(0, |case| case as u8), (1 << label) & 0b1111, terms);
        }
        for link in &problem.links[step.links.start as usize..step.links.end as usize] {
            let case = match link.source {
                CaseSource::Given(case) => case,
                CaseSource::Step(source) => (bits >> case_shift(source) & 0b11) as u8,
            };
            if step.allowed >> case & 1 == 1 {
                let linked = term(step.factor, PhraseFunction::Linked as usize);
                add(case, 0, [Some(linked), Some(term(link.factor, 0)), None]);
            }
        }
    }
}
