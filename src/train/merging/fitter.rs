//! Fits a [`Network`] to labelled joints, one at a time.
//!
//! Vectors learn by AdaGrad, with one rate for each. Single weights learn as a CRF's do, so that
//! most stay at zero and are not stored.

use foldhash::HashMap;

use super::dice::Dice;
use crate::crf::{Schedule, Sequence, SparseWeight};
use crate::merge::joints::network::{GROUPS, Network, UNITS, Vector, active_weights, dot};

/// Most joints are soon judged rightly. Passing over their tiny gradients saves most updates.
const NEGLIGIBLE: f32 = 0.003;
/// A feature needs so many occurrences for a vector.
const FEWEST_FOR_VECTOR: u32 = 20;
/// A small corpus gets more passes, up to a limit, until so many examples have been seen.
const FEWEST_STEPS: usize = 100_000;
const MOST_PASSES: usize = 20;
/// Added to the squared gradients of a vector, so that its first steps are small.
const CAUTION: f32 = 4.0;
/// How fast a vector shrinks, against the size of its steps.
const DECAY: f32 = 0.15;
/// What a stored byte can hold.
const LARGEST_UNIT: f32 = 2.6;

#[derive(Clone, Copy, Debug)]
pub(super) struct FitPlan {
    /// How many of the most frequent features get a vector. With none, the model is linear.
    pub(super) vectors: usize,
    pub(super) vector_rate: f32,
    /// How many vectors in 256 each step leaves out, so that none is relied on alone.
    pub(super) dropout: u8,
    pub(super) singles: Schedule,
}

/// Collects examples. The same ones in the same order give the same bytes.
#[derive(Default)]
pub(super) struct Fitter {
    numbers: HashMap<u64, u32>,
    features: Vec<CountedFeature>,
    /// The numbers of the features of all examples.
    occurrences: Vec<u32>,
    examples: Vec<JointExample>,
}

struct CountedFeature {
    hash: u64,
    count: u32,
    group: u8,
}

struct JointExample {
    features: std::ops::Range<usize>,
    prior: f32,
    joins: bool,
}

struct NetworkWeights {
    /// Each with the sum of its squared gradients.
    vectors: Vec<(Vector, f32)>,
    output: (Vector, Vector),
    /// For the features after those that have vectors.
    singles: Vec<SparseWeight>,
    /// The vectors that the current step uses.
    kept: Vec<u32>,
}

impl Fitter {
    pub(super) fn add(&mut self, features: &Sequence, prior: f32, joins: bool) {
        let start = self.occurrences.len();
        for ((hashes, _), group) in features.positions().zip(0..) {
            for &hash in hashes {
                let number = *self.numbers.entry(hash).or_insert_with(|| {
                    self.features.push(CountedFeature { hash, count: 0, group });
                    self.features.len() as u32 - 1
                });
                self.features[number as usize].count += 1;
                self.occurrences.push(number);
            }
        }
        self.examples.push(JointExample { features: start..self.occurrences.len(), prior, joins });
    }

    /// The section for a [`Network`].
    pub(super) fn fit(mut self, plan: FitPlan) -> Vec<u8> {
        self.renumber();
        let frequent = self.features.partition_point(|it| it.count >= FEWEST_FOR_VECTOR);
        let (vectors, mut dice) = (plan.vectors.min(frequent), Dice(0));
        let mut parameters = NetworkWeights::new(vectors, self.features.len() - vectors, &mut dice);
        let passes =
            (FEWEST_STEPS / self.examples.len().max(1)).clamp(plan.singles.passes, MOST_PASSES);
        let steps = (passes * self.examples.len()) as f32;
        for pass in 0..passes {
            // A corpus keeps to one topic for long, which would pull the weights its way.
            (1..self.examples.len())
                .rev()
                .for_each(|at| self.examples.swap(at, dice.below(at + 1)));
            for (example, step) in self.examples.iter().zip(pass * self.examples.len()..) {
                let features = &self.occurrences[example.features.clone()];
                let vector_rate = plan.vector_rate * (1.0 - step as f32 / steps);
                parameters.learn(features, example, FitPlan { vector_rate, ..plan }, &mut dice);
            }
        }
        self.section(&parameters)
    }

    /// Orders the features by falling count.
    fn renumber(&mut self) {
        let mut features: Vec<_> = self.features.drain(..).zip(0..).collect();
        features.sort_unstable_by_key(|(it, _)| (std::cmp::Reverse(it.count), it.hash));
        let mut numbers = vec![0; features.len()];
        features.iter().zip(0..).for_each(|(&(_, old), new)| numbers[old] = new);
        self.occurrences.iter_mut().for_each(|number| *number = numbers[*number as usize]);
        self.features = features.into_iter().map(|(feature, _)| feature).collect();
        self.numbers = HashMap::default();
    }

    fn section(&self, parameters: &NetworkWeights) -> Vec<u8> {
        let (frequent, rare) = self.features.split_at(parameters.vectors.len());
        let mut means = [[0.0; UNITS]; GROUPS.len()];
        for (feature, (vector, _)) in frequent.iter().zip(&parameters.vectors) {
            let share = feature.count as f32 / self.examples.len() as f32;
            let mean = &mut means[usize::from(feature.group)];
            (0..UNITS).for_each(|unit| mean[unit] += share * vector[unit]);
        }
        let vectors =
            frequent.iter().zip(&parameters.vectors).map(|(it, vector)| (it.hash, vector.0));
        let singles =
            rare.iter().zip(&parameters.singles).map(|(it, weight)| (it.hash, weight.value));
        Network::write(&parameters.output.0, &means, &vectors.collect::<Vec<_>>(), singles)
    }
}

impl NetworkWeights {
    fn new(vectors: usize, singles: usize, dice: &mut Dice) -> NetworkWeights {
        // Rare features start at zero, since they are not seen often enough to unlearn noise.
        let mut start = |rank: usize| {
            let size = if rank < 8 * UNITS { 0.001 } else { 0.0 };
            (std::array::from_fn(|_| (dice.below(201) as f32 - 100.0) * size), 0.0)
        };
        let output = std::array::from_fn(|unit| if unit % 2 == 0 { 0.5 } else { -0.5 });
        NetworkWeights {
            vectors: (0..vectors).map(&mut start).collect(),
            output: (output, [0.0; UNITS]),
            singles: vec![SparseWeight::default(); singles],
            kept: Vec::new(),
        }
    }

    /// The sums of the vectors that `dropout` leaves, and of the single weights.
    #[inline]
    fn sum(&mut self, features: &[u32], dropout: u8, dice: &mut Dice) -> (Vector, f32) {
        let (mut sum, mut singles) = ([0.0; UNITS], 0.0);
        self.kept.clear();
        for &feature in features {
            match self.vectors.get(feature as usize) {
                Some(_) if (dice.roll() as u8) < dropout => {}
                Some((vector, _)) => {
                    (0..UNITS).for_each(|unit| sum[unit] += vector[unit]);
                    self.kept.push(feature);
                }
                None => singles += self.singles[feature as usize - self.vectors.len()].value,
            }
        }
        let scale = 256.0 / (256.0 - f32::from(dropout));
        (sum.map(|unit| unit * scale), singles)
    }

    fn learn(&mut self, features: &[u32], example: &JointExample, plan: FitPlan, dice: &mut Dice) {
        let (sum, singles) = self.sum(features, plan.dropout, dice);
        let active = active_weights(&sum, &self.output.0);
        let score = example.prior + singles + dot(&sum, &active);
        let gradient = 1.0 / (1.0 + (-score).exp()) - f32::from(u8::from(example.joins));
        if gradient.abs() < NEGLIGIBLE {
            return;
        }
        for &feature in &self.kept {
            let (vector, squares) = &mut self.vectors[feature as usize];
            *squares += gradient * gradient;
            let step = plan.vector_rate * gradient / (*squares + CAUTION).sqrt();
            let kept = 1.0 - DECAY * step.abs();
            for unit in 0..UNITS {
                vector[unit] =
                    (vector[unit] * kept - step * active[unit]).clamp(-LARGEST_UNIT, LARGEST_UNIT);
            }
        }
        for rare in features.iter().filter_map(|&it| (it as usize).checked_sub(self.vectors.len()))
        {
            self.singles[rare].update(gradient, plan.singles);
        }
        let (output, squares) = &mut self.output;
        for unit in (1..UNITS).filter(|&unit| sum[unit] > 0.0) {
            let gradient = gradient * sum[unit];
            squares[unit] += gradient * gradient;
            output[unit] -= plan.vector_rate * gradient / (squares[unit] + 1.0).sqrt();
        }
    }
}
