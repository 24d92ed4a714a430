//! Learns the weights of phrases' functions from the cases that their forms show, by FTRL-Proximal
//! as `crf` does. A feature has a dense row of weights, since it scores all labels of its factor.

use foldhash::HashMap;

use crate::crf::{Schedule, Sequence, Weights};
use crate::inflect::{CaseLattice, CaseProblem, FACTOR_LABELS, FactorScores};

/// A feature gets weights from its third occurrence on. Most never do, which bounds the memory.
const LEAST_OCCURRENCES: u8 = 3;
const COUNTER_BITS: u32 = 25;
/// Most factors are soon scored rightly. Passing over their tiny gradients saves most updates.
const NEGLIGIBLE: f32 = 0.005;

#[derive(Clone, Copy, Default)]
struct WeightRow {
    gradients: FactorScores,
    /// The root of the sum of squared gradients.
    norms: FactorScores,
}

/// Collects sentences. The same ones in the same order give the same bytes.
pub(super) struct FunctionTrainer {
    /// How often the features without a row have occurred, by the top bits of their hashes.
    counters: Vec<u8>,
    numbers: HashMap<u64, u32>,
    hashes: Vec<u64>,
    /// The rows of all factors' features, and where each factor's rows start.
    rows: Vec<u32>,
    starts: Vec<usize>,
    /// Each with the numbers of its factors.
    problems: Vec<(CaseProblem, std::ops::Range<usize>)>,
}

impl FunctionTrainer {
    pub(super) fn new() -> FunctionTrainer {
        let (numbers, hashes, rows, problems) = Default::default();
        let counters = vec![0; 1 << COUNTER_BITS];
        FunctionTrainer { counters, numbers, hashes, rows, starts: vec![0], problems }
    }

    fn add_factor(&mut self, features: &[u64]) {
        for &hash in features {
            let counter = &mut self.counters[(hash >> (u64::BITS - COUNTER_BITS)) as usize];
            *counter = counter.saturating_add(1);
            if *counter >= LEAST_OCCURRENCES {
                self.rows.push(*self.numbers.entry(hash).or_insert_with(|| {
                    self.hashes.push(hash);
                    self.hashes.len() as u32 - 1
                }));
            }
        }
        self.starts.push(self.rows.len());
    }

    /// `factors` has a position for each of the problem's.
    pub(super) fn add(&mut self, problem: CaseProblem, factors: &Sequence) {
        factors.positions().for_each(|(features, _)| self.add_factor(features));
        let first = self.problems.last().map_or(0, |(_, factors)| factors.end);
        if problem.teaches() {
            self.problems.push((problem, first..self.starts.len() - 1));
        } else {
            self.rows.truncate(self.starts[first]);
            self.starts.truncate(first + 1);
        }
    }

    /// The section for a `CasePredictor`. `after_pass` can show progress.
    pub(super) fn train(self, schedule: Schedule, mut after_pass: impl FnMut()) -> Vec<u8> {
        let FunctionTrainer { hashes, rows, starts, mut problems, counters, numbers } = self;
        drop((counters, numbers));
        let mut weights = vec![WeightRow::default(); hashes.len()];
        let (mut lattice, mut scores, mut gradients) =
            (CaseLattice::default(), Vec::new(), Vec::new());
        let rows_of =
            |factor: usize| rows[starts[factor]..starts[factor + 1]].iter().map(|&it| it as usize);
        for pass in 0..schedule.passes {
            // A corpus keeps to one topic for long, which would pull the weights its way.
            problems.sort_by_cached_key(|(_, it)| {
                crate::crf::atom((it.start * 64 + pass).to_le_bytes())
            });
            for (problem, factors) in &problems {
                for &row in &rows[starts[factors.start]..starts[factors.end]] {
                    prefetch_index::prefetch_index(&weights, row as usize);
                }
                scores.clear();
                scores.extend(factors.clone().map(|factor| {
                    rows_of(factor).fold(FactorScores::default(), |sums, row| {
                        let values = weights[row].values(schedule);
                        std::array::from_fn(|label| sums[label] + values[label])
                    })
                }));
                lattice.differentiate(problem, &scores, &mut gradients);
                for (factor, gradient) in factors.clone().zip(&gradients) {
                    if gradient.iter().any(|it| it.abs() > NEGLIGIBLE) {
                        rows_of(factor).for_each(|row| weights[row].update(gradient, schedule));
                    }
                }
            }
            after_pass();
        }
        let entries = hashes.iter().zip(&weights).flat_map(|(&hash, row)| {
            row.values(schedule)
                .into_iter()
                .enumerate()
                .map(move |(label, value)| (hash, label, value))
        });
        let no_transitions = std::iter::repeat_n(0.0, (FACTOR_LABELS + 1).pow(2));
        Weights::write(FACTOR_LABELS, no_transitions, entries)
    }
}

impl WeightRow {
    #[inline(always)]
    fn values(&self, schedule: Schedule) -> FactorScores {
        let mut values = FactorScores::default();
        for ((value, gradients), norm) in values.iter_mut().zip(self.gradients).zip(self.norms) {
            let excess = gradients - gradients.clamp(-schedule.l1, schedule.l1);
            *value = -excess * schedule.rate / (1.0 + norm);
        }
        values
    }

    #[inline(always)]
    fn update(&mut self, gradient: &FactorScores, schedule: Schedule) {
        let values = self.values(schedule);
        for label in 0..FACTOR_LABELS {
            let (old, gradient) = (self.norms[label], gradient[label]);
            let norm = (old * old + gradient * gradient).sqrt();
            self.gradients[label] += gradient - (norm - old) / schedule.rate * values[label];
            self.norms[label] = norm;
        }
    }
}
