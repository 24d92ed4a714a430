//! All ways to give the phrases of a sentence their functions, as a graph with shared states.
//!
//! A state holds the slots that each unfinished predicate has filled, and the case of each phrase
//! that a later one may repeat. The forward-backward algorithm runs over the likely states.

use std::ops::Range;
use std::sync::LazyLock;

use crate::model::lexicon::Case;
use crate::text::bits::set_bits;

/// A factor scores the functions of a phrase, the slots of a predicate, or one link.
pub(crate) const FACTOR_LABELS: usize = 12;
pub(crate) type FactorScores = [f32; FACTOR_LABELS];

/// A state with less than this share of the best one's probability is dropped.
const BEAM: f64 = 1e-3;
const MOST_STATES: usize = 48;
/// Places in the table that finds a state of the newest column by its bits.
const RECENT_STATES: usize = 512;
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
    fn slot_labels(self, filled: u64) -> [Option<u8>; 2] {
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
        [Some(self as u8), order]
    }
}

/// The slot labels of each function for each set of filled slots. Working them out at every edge
/// takes branches that cannot be predicted.
static SLOT_LABELS: LazyLock<[[[Option<u8>; 2]; 16]; 9]> = LazyLock::new(|| {
    PhraseFunction::ALL.map(|it| std::array::from_fn(|filled| it.slot_labels(filled as u64)))
});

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

    fn links_of(&self, step: &CaseStep) -> &[CaseLink] {
        &self.links[step.links.start as usize..step.links.end as usize]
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
    /// The number after the last score stands for none.
    terms: [u32; 3],
}

/// An edge without its states.
#[derive(Clone, Copy)]
struct CaseChoice {
    source: CaseSource,
    /// The bit of the state for the slot that it fills, if any.
    slot: u64,
    weight: f64,
    terms: [u32; 3],
}

/// Reusing one saves allocation.
#[derive(Clone, Default)]
pub(crate) struct CaseLattice {
    states: Vec<LatticeState>,
    edges: Vec<LatticeEdge>,
    /// For each step its edges, and what the masses after it were divided by.
    columns: Vec<(Range<usize>, Masses)>,
    /// The exponential of each score, or 0 until it is needed; then 1 for no score.
    weights: Vec<f64>,
    /// Those of the present step for each set of filled slots, once they are needed.
    choices: [Vec<CaseChoice>; 16],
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
        self.run::<1>(problem, scores);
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
        self.run::<2>(problem, scores);
        gradients.clear();
        gradients.resize(scores.len(), FactorScores::default());
        for (step, (column, sums)) in problem.steps.iter().zip(&self.columns) {
            for edge in &self.edges[column.clone()] {
                let [from, to] = [edge.from, edge.to].map(|at| &self.states[at as usize]);
                let share = |it: usize| from.forward[it] * edge.weight * to.backward[it] / sums[it];
                let gradient = share(0) - share(1) * f64::from(step.truth >> edge.case & 1);
                for term in edge.terms {
                    if let Some(own) = gradients.as_flattened_mut().get_mut(term as usize) {
                        *own += gradient as f32;
                    }
                }
            }
        }
    }

    /// Works out the first `N` of the [`Masses`].
    fn run<const N: usize>(&mut self, problem: &CaseProblem, scores: &[FactorScores]) {
        self.states.clear();
        self.edges.clear();
        self.columns.clear();
        self.weights.clear();
        self.weights.resize(scores.len() * FACTOR_LABELS, 0.0);
        self.weights.push(1.0);
        self.states.push(LatticeState { bits: 0, forward: [1.0; 2], backward: [0.0; 2] });
        let (mut last, mut recent) = (0..1, [0; RECENT_STATES]);
        for at in 0..problem.steps.len() {
            self.weigh(problem, at, scores);
            self.choices.iter_mut().for_each(Vec::clear);
            let (first_state, first_edge) = (self.states.len(), self.edges.len());
            let floors: [f64; N] = std::array::from_fn(|it| self.floor(last.clone(), it));
            for from in last {
                if (0..N).any(|it| self.states[from].forward[it] >= floors[it]) {
                    self.leave::<N>(from, problem, at, first_state, &mut recent);
                }
            }
            last = first_state..self.states.len();
            let column = &mut self.states[last.clone()];
            let sum = |it: usize| column.iter().map(|state| state.forward[it]).sum::<f64>();
            let sums = [0, 1].map(|it| if it < N { sum(it).max(f64::MIN_POSITIVE) } else { 1.0 });
            for state in column {
                (0..N).for_each(|it| state.forward[it] /= sums[it]);
            }
            self.columns.push((first_edge..self.edges.len(), sums));
        }
        self.states[last].iter_mut().for_each(|state| state.backward = [1.0; 2]);
        for (step, (column, sums)) in problem.steps.iter().zip(&mut self.columns).rev() {
            // Most edges lead to a state that was not pursued, and need never be read again.
            let (edges, mut kept) = (&mut self.edges[column.clone()], 0);
            for at in 0..edges.len() {
                edges[kept] = edges[at];
                let onward = self.states[edges[at].to as usize].backward;
                kept += usize::from(onward[..N].iter().any(|&mass| mass != 0.0));
            }
            column.end = column.start + kept;
            for edge in &edges[..kept] {
                let onward = self.states[edge.to as usize].backward;
                let backward = &mut self.states[edge.from as usize].backward;
                backward[0] += edge.weight * onward[0] / sums[0];
                if N > 1 && step.truth >> edge.case & 1 == 1 {
                    backward[1] += edge.weight * onward[1] / sums[1];
                }
            }
        }
    }

    /// The least of one of the masses with which a state of this column is pursued.
    fn floor(&self, column: Range<usize>, mass: usize) -> f64 {
        let masses = self.states[column].iter().map(|state| state.forward[mass]);
        let floor = masses.clone().fold(0.0, f64::max) * BEAM;
        let likely = masses.filter(|&it| it >= floor);
        if likely.clone().count() <= MOST_STATES {
            return floor;
        }
        *Vec::from_iter(likely).select_nth_unstable_by(MOST_STATES, |a, b| b.total_cmp(a)).1
    }

    /// Works out the weights that step `at` may need.
    fn weigh(&mut self, problem: &CaseProblem, at: usize, scores: &[FactorScores]) {
        let step = &problem.steps[at];
        let mut weigh = |factor: u32, labels: u16| {
            let weights = &mut self.weights.as_chunks_mut::<FACTOR_LABELS>().0[factor as usize];
            for label in set_bits(labels.into()) {
                if weights[label] == 0.0 {
                    let score = scores[factor as usize][label];
                    weights[label] = score.clamp(-LARGEST_SCORE, LARGEST_SCORE).exp().into();
                }
            }
        };
        weigh(step.predicate_factor, (1 << FACTOR_LABELS) - 1);
        weigh(step.factor, step.functions | 1 << PhraseFunction::Linked as u16);
        problem.links_of(step).iter().for_each(|link| weigh(link.factor, 1));
    }

    /// Adds the edges of step `at` that leave one state. The states after the step begin at `first`,
    /// and `recent` has, for each hash of their bits, the latest one.
    #[inline]
    fn leave<const N: usize>(
        &mut self,
        from: usize,
        problem: &CaseProblem,
        at: usize,
        first: usize,
        recent: &mut [u32; RECENT_STATES],
    ) {
        let CaseLattice { states, edges, weights, choices, .. } = self;
        let (step, LatticeState { bits, forward, .. }) = (&problem.steps[at], states[from]);
        let filled = bits >> frame_shift(step.predicate) & 0b1111;
        // States with the same slots filled have the same choices, but for the cases of the links.
        let choices = &mut choices[filled as usize];
        if choices.is_empty() {
            step.add_choices(filled, problem.links_of(step), weights, choices);
        }
        let (memory, kept) = (case_shift(at as u32), bits & !(0b11 << case_shift(at as u32)));
        for &CaseChoice { source, slot, weight, terms } in choices.iter() {
            let case = match source {
                CaseSource::Given(case) => case,
                CaseSource::Step(source) => (bits >> case_shift(source) & 0b11) as u8,
            };
            if step.allowed >> case & 1 == 0 {
                continue;
            }
            let bits = kept | u64::from(case) << memory | slot;
            let to = find_or_add(states, bits & step.needed, first, recent);
            states[to].forward[0] += forward[0] * weight;
            if N > 1 {
                states[to].forward[1] += forward[1] * weight * f64::from(step.truth >> case & 1);
            }
            edges.push(LatticeEdge { from: from as u32, to: to as u32, case, weight, terms });
        }
    }
}

impl CaseStep {
    /// Adds a choice for each function and each link, given the bitset of `filled` slots.
    #[inline(never)]
    fn add_choices(
        &self,
        filled: u64,
        links: &[CaseLink],
        weights: &[f64],
        out: &mut Vec<CaseChoice>,
    ) {
        let term = |factor: u32, label: u8| factor * FACTOR_LABELS as u32 + u32::from(label);
        let none = weights.len() as u32 - 1;
        let choice = |source, slot: u64, terms: [u32; 3]| {
            let weight = terms.iter().map(|&term| weights[term as usize]).product();
            CaseChoice { source, slot: slot << frame_shift(self.predicate), weight, terms }
        };
        for label in set_bits(self.functions.into()) {
            let labels = SLOT_LABELS[label][filled as usize];
            let [slot, order] =
                labels.map(|it| it.map_or(none, |it| term(self.predicate_factor, it)));
            let case = PhraseFunction::ALL[label].case().map_or(0, |case| case as u8);
            let terms = [term(self.factor, label as u8), slot, order];
            out.push(choice(CaseSource::Given(case), (1 << label) & 0b1111, terms));
        }
        let linked = term(self.factor, PhraseFunction::Linked as u8);
        out.extend(links.iter().map(|it| choice(it.source, 0, [linked, term(it.factor, 0), none])));
    }
}

/// The number of the state with these bits, among those from `first` on.
#[inline]
fn find_or_add(
    states: &mut Vec<LatticeState>,
    bits: u64,
    first: usize,
    recent: &mut [u32; RECENT_STATES],
) -> usize {
    let hash = bits.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - RECENT_STATES.ilog2());
    let latest = &mut recent[hash as usize];
    if let Some(at) = (first..*latest as usize + 1).rfind(|&at| states[at].bits == bits) {
        return at;
    }
    *latest = states.len() as u32;
    states.push(LatticeState { bits, forward: [0.0; 2], backward: [0.0; 2] });
    states.len() - 1
}
