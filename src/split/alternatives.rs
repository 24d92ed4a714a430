//! Several ways to split a token, for lattices and for training.

use super::search::Path;
use super::stretch::Stretch;
use super::token::TokenSplitter;
use crate::markup::parts::Parts;

/// How probable an inner compound is in a lattice, beside the chosen split that cuts it.
const INNER_ODDS: f64 = 0.25;

impl TokenSplitter {
    /// The [`options`](Self::options) within `--depth`, and the chosen one at each lesser depth too,
    /// which offers its inner compounds.
    pub(super) fn lattice_options(&mut self, token: &[u8], limit: usize) -> Vec<(f64, Vec<u8>)> {
        let mut options = self.options(token, limit);
        let at_depth = |parts: &[u8], depth: usize| {
            let mut regrouped = Vec::new();
            self.structure.regroup(token, Parts(parts), depth, &mut regrouped);
            regrouped
        };
        let leaves = options[0].1.clone();
        if let Some(depth) = self.depth {
            options.iter_mut().for_each(|(_, parts)| *parts = at_depth(parts, depth));
        }
        let cuts = Parts(&options[0].1).cuts().count();
        let coarser = (1..cuts.min(limit)).map(|depth| at_depth(&leaves, depth));
        let coarser: Vec<_> = coarser.take_while(|it| Parts(it).cuts().count() < cuts).collect();
        let probability = options[0].0 * INNER_ODDS / coarser.len().max(1) as f64;
        for parts in coarser.into_iter().rev() {
            let same = options.iter().position(|it| Parts(&it.1).cuts().eq(Parts(&parts).cuts()));
            let own = same.map_or(0.0, |at| options.remove(at).0);
            options.insert(1, (own.max(probability), parts));
        }
        options
    }

    /// Up to `limit` ways to split `token`, as probabilities and packed parts, the chosen first.
    pub(crate) fn options(&mut self, token: &[u8], limit: usize) -> Vec<(f64, Vec<u8>)> {
        let mut options = vec![(1.0, Vec::new())];
        self.for_each_stretch(token, |splitter, stretch| {
            let paths = splitter.paths(stretch, limit);
            let probabilities = splitter.words.search.probabilities(&paths);
            let mut longer = Vec::new();
            for (mut path, probability) in paths.into_iter().zip(probabilities) {
                let mut own = Vec::new();
                splitter.finish(token, stretch, &mut path.edges, true, &mut own);
                let extended = |(before, parts): &(f64, Vec<u8>)| {
                    (before * probability, [&parts[..], &own].concat())
                };
                longer.extend(options.iter().map(extended));
            }
            longer[1..].sort_by(|a, b| b.0.total_cmp(&a.0));
            longer.truncate(limit);
            options = longer;
        });
        options
    }

    /// At least one and up to `limit` of the method's covers of a stretch, the chosen first.
    pub(super) fn paths(&mut self, stretch: &Stretch, limit: usize) -> Vec<Path> {
        let (query, gaps) = (self.word.query(stretch), &self.word.gaps[stretch.span.start..]);
        let paths = match stretch.exemption {
            None => self.words.options(query, gaps, limit),
            Some(_) => {
                self.words.lattice.clear();
                Vec::new()
            }
        };
        if paths.is_empty() { vec![Path::default()] } else { paths }
    }
}
