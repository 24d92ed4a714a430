//! The one search that serves every method: the best path through a lattice.

use super::lattice::Lattice;

/// How the weights of a path's edges make its score.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Score {
    /// The mean of logarithms of counts.
    Geometric,
    /// The mean of counts.
    Arithmetic,
    /// The most parts, and among those the geometric mean.
    MostParts,
    /// The sum of a log-linear model's weights.
    Sum,
}

/// Scores closer than this are equal: they differ only by the order of addition.
const TIE: f64 = 1e-9;

impl Score {
    /// The weight of a part that was seen `count` times. An unseen one loses to any other.
    pub(crate) fn weight(self, count: f64) -> f64 {
        if self == Score::Arithmetic { count } else { count.max(1e-6).ln() }
    }

    /// The count that gives `weight`, or the mean count that gives a path's mean weight.
    pub(crate) fn count(self, weight: f64) -> f64 {
        if self == Score::Arithmetic { weight } else { weight.exp() }
    }

    fn of(self, sum: f64, parts: usize) -> f64 {
        match self {
            Score::Geometric | Score::Arithmetic => sum / parts as f64,
            // No logarithm of a count comes near 1000.
            Score::MostParts => 1000.0 * parts as f64 + sum / parts as f64,
            Score::Sum => sum,
        }
    }
}

/// A way to cover the word, as indices of edges.
#[derive(Clone, Debug, Default)]
pub(crate) struct Path {
    pub(crate) edges: Vec<usize>,
    pub(crate) sum: f64,
    pub(crate) score: f64,
}

/// The best way to reach an offset: its sum of weights, and its last edge.
#[derive(Clone, Copy)]
struct BestPrefix {
    sum: f64,
    edge: usize,
}

const UNREACHED: BestPrefix = BestPrefix { sum: f64::NEG_INFINITY, edge: 0 };

#[derive(Clone)]
pub(crate) struct Search {
    pub(crate) score: Score,
    pub(super) max_parts: Option<usize>,
    cells: Vec<BestPrefix>,
}

impl Search {
    pub(crate) fn new(score: Score, max_parts: Option<usize>) -> Search {
        Search { score, max_parts, cells: Vec::new() }
    }

    /// Puts the edges of the best cover of `length` bytes into `path`, or none if there is no
    /// cover. On a tie between means, fewer parts win.
    ///
    /// A mean is no sum of its edges, so the table holds the best sum for each offset and
    /// number of parts. An unlimited sum needs no such count, and has one column.
    pub(crate) fn best(&mut self, lattice: &Lattice, length: usize, path: &mut Vec<usize>) {
        let counted = usize::from(self.score != Score::Sum || self.max_parts.is_some());
        let most = self.max_parts.unwrap_or(length).min(length).min(lattice.edges.len());
        let width = most * counted + 1;
        self.cells.clear();
        self.cells.resize((length + 1) * width, UNREACHED);
        self.cells[0].sum = 0.0;
        for (index, edge) in lattice.edges.iter().enumerate() {
            for parts in 0..width - counted {
                let sum = self.cells[edge.start * width + parts].sum + edge.weight;
                let next = &mut self.cells[edge.end * width + parts + counted];
                if sum > next.sum + TIE {
                    *next = BestPrefix { sum, edge: index };
                }
            }
        }

        let (mut best, mut parts) = (f64::NEG_INFINITY, 0);
        for (count, cell) in self.cells[length * width..].iter().enumerate().skip(counted) {
            let score = self.score.of(cell.sum, count);
            if score > best + TIE {
                (best, parts) = (score, count);
            }
        }
        path.clear();
        let mut at = if best > f64::NEG_INFINITY { length } else { 0 };
        while at > 0 {
            let edge = self.cells[at * width + parts].edge;
            path.push(edge);
            (at, parts) = (lattice.edges[edge].start, parts - counted);
        }
        path.reverse();
    }

    /// Up to `limit` covers, the one that [`Search::best`] finds first and the rest by score.
    /// If there are more, each offset keeps the best `limit` paths that reach it.
    pub(crate) fn options(&mut self, lattice: &Lattice, length: usize, limit: usize) -> Vec<Path> {
        let extend = |path: &Path, edge: usize, score: Score| {
            let edges = [&path.edges[..], &[edge]].concat();
            let sum = path.sum + lattice.edges[edge].weight;
            Path { score: score.of(sum, edges.len()), edges, sum }
        };
        let rank = |paths: &mut Vec<Path>| {
            paths.sort_by(|a, b| b.score.total_cmp(&a.score));
            paths.truncate(limit);
        };
        let mut reaching = vec![Vec::new(); length + 1];
        reaching[0].push(Path::default());
        for (index, edge) in lattice.edges.iter().enumerate() {
            rank(&mut reaching[edge.start]);
            let (before, after) = reaching.split_at_mut(edge.end);
            let open = |path: &&Path| self.max_parts.is_none_or(|most| path.edges.len() < most);
            let paths = before[edge.start].iter().filter(open);
            after[0].extend(paths.map(|path| extend(path, index, self.score)));
        }

        let mut best = Vec::new();
        self.best(lattice, length, &mut best);
        let mut paths = reaching.swap_remove(length);
        paths.retain(|path| path.edges != best);
        rank(&mut paths);
        if !best.is_empty() {
            let follow = |path, &edge| extend(&path, edge, self.score);
            paths.insert(0, best.iter().fold(Path::default(), follow));
        }
        paths.truncate(limit);
        paths
    }

    /// The share of each of `paths` in their total, by mean count or by the model's odds.
    pub(crate) fn probabilities(&self, paths: &[Path]) -> Vec<f64> {
        let log = |path: &Path| match self.score {
            Score::Arithmetic => path.score.max(1e-6).ln(),
            _ => path.score,
        };
        let top = paths.iter().map(log).fold(f64::NEG_INFINITY, f64::max);
        let total: f64 = paths.iter().map(|path| (log(path) - top).exp()).sum();
        paths.iter().map(|path| (log(path) - top).exp() / total).collect()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded())]

        #[test]
        fn no_cover_beats_the_best(
            mut edges in prop::collection::vec((0..6usize, 1..4usize, -5.0..5.0), 0..14),
            score in prop::sample::select(vec![Score::Geometric, Score::MostParts, Score::Sum]),
            max_parts in prop::option::of(1..5usize),
        ) {
            let mut lattice = Lattice::default();
            edges.sort_by_key(|edge| edge.0);
            for (start, length, weight) in edges {
                lattice.push(start..(start + length).min(6), weight, None, &[]);
            }
            let options = Search::new(score, max_parts).options(&lattice, 6, 10_000);
            prop_assert!(options.iter().all(|path| path.score <= options[0].score + 1e-6));
            prop_assert!(options.iter().all(|path| path.edges.len() <= max_parts.unwrap_or(6)));
        }
    }
}
