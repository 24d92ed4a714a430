//! The paths through a transducer whose surface side is a given word.
//!
//! The pairs of a state and a place in the word form a finite graph, whatever cycles the
//! transducer has. It is built first, so that the walk enters no branch that leads nowhere.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use foldhash::HashMap;

use super::transducer::{SfstTransition, Transducer};

/// An ambiguous transducer has exponentially many paths; these bound the work for one word.
const MOST_PATHS: usize = 5_000;
const MOST_STEPS: usize = 200_000;

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SearchEnd {
    Exhausted,
    /// Its caller had seen enough.
    Stopped,
    AtLimit,
}

struct SearchNode {
    state: u32,
    place: usize,
    /// Each arc that fits, with the node that it leads to.
    edges: Vec<(SfstTransition, usize)>,
    /// The fewest arcs to a final state at the word's end.
    distance: Option<usize>,
    on_path: bool,
}

/// Calls `visit` with each path of a folded word, the shorter branches first. A cycle that reads no letter is
/// never taken.
pub(super) fn for_each(
    transducer: &Transducer,
    word: &str,
    mut visit: impl FnMut(&[SfstTransition]) -> ControlFlow<()>,
) -> SearchEnd {
    let mut nodes = graph(transducer, word);
    prune(&mut nodes);
    let mut path = Vec::new();
    let mut stack = vec![(0, 0)];
    let (mut paths, mut steps) = (0, 0);
    nodes[0].on_path = true;
    while let Some((node, edge)) = stack.last_mut() {
        if paths == MOST_PATHS || steps == MOST_STEPS {
            return SearchEnd::AtLimit;
        }
        steps += 1;
        let Some(&(arc, next)) = nodes[*node].edges.get(*edge) else {
            nodes[*node].on_path = false;
            stack.pop();
            path.pop();
            continue;
        };
        *edge += 1;
        if !std::mem::replace(&mut nodes[next].on_path, true) {
            stack.push((next, 0));
            path.push(arc);
            if nodes[next].distance == Some(0) {
                paths += 1;
                if visit(&path).is_break() {
                    return SearchEnd::Stopped;
                }
            }
        }
    }
    SearchEnd::Exhausted
}

fn graph(transducer: &Transducer, word: &str) -> Vec<SearchNode> {
    let node = |state, place| {
        let distance = (place == word.len() && transducer.is_final(state)).then_some(0);
        SearchNode { state, place, edges: Vec::new(), distance, on_path: false }
    };
    let mut nodes = vec![node(0, 0)];
    let mut numbers = HashMap::from_iter([((0, 0), 0)]);
    let mut current = 0;
    while let Some(&SearchNode { state, place, .. }) = nodes.get(current) {
        let rest = &word[place..];
        for &arc in transducer.arcs_before(state, rest) {
            let letters = &transducer.symbol(arc.surface).letters;
            if rest.starts_with(letters) {
                let after = place + letters.len();
                let next = *numbers.entry((arc.target, after)).or_insert_with(|| {
                    nodes.push(node(arc.target, after));
                    nodes.len() - 1
                });
                nodes[current].edges.push((arc, next));
            }
        }
        current += 1;
    }
    nodes
}

/// Drops the edges that lead nowhere, and sorts the others by their distance from the end.
fn prune(nodes: &mut [SearchNode]) {
    let mut distances: Vec<_> = nodes.iter().map(|node| node.distance).collect();
    let mut queue: VecDeque<_> = (0..nodes.len()).filter(|&at| distances[at].is_some()).collect();
    let mut backward: Vec<_> = (nodes.iter().enumerate())
        .flat_map(|(from, node)| node.edges.iter().map(move |&(_, to)| (to, from)))
        .collect();
    backward.sort_unstable();
    while let Some(node) = queue.pop_front() {
        let first = backward.partition_point(|&(to, _)| to < node);
        for &(_, from) in backward[first..].iter().take_while(|&&(to, _)| to == node) {
            if distances[from].is_none() {
                distances[from] = distances[node].map(|distance| distance + 1);
                queue.push_back(from);
            }
        }
    }
    for node in nodes {
        node.edges.retain(|&(_, next)| distances[next].is_some());
        node.edges.sort_by_key(|&(_, next)| distances[next]);
    }
}
