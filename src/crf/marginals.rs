//! The gradient of one sequence's likelihood, by the forward-backward algorithm.

use std::ops::Range;

/// Scores further below the best are raised to this, so that no path's probability is zero.
const FLOOR: f32 = -30.0;

/// A label at a position.
#[derive(Clone, Copy, Default)]
pub(super) struct TrellisNode {
    pub(super) label: usize,
    pub(super) is_true: bool,
    pub(super) score: f32,
    /// Its probability among all paths, less that among the true ones.
    pub(super) gradient: f32,
    potential: f64,
    forward: f64,
    backward: f64,
}

/// A step between the nodes of neighbouring positions.
pub(super) struct TrellisEdge {
    from: usize,
    to: usize,
    /// The number of its weight.
    pub(super) transition: usize,
    pub(super) gradient: f32,
    potential: f64,
}

/// The allowed paths through a sequence. Its first and last columns must have one node each.
#[derive(Default)]
pub(super) struct Trellis {
    pub(super) nodes: Vec<TrellisNode>,
    pub(super) edges: Vec<TrellisEdge>,
    /// The nodes of each position, and the edges that lead to them.
    pub(super) columns: Vec<(Range<usize>, Range<usize>)>,
    sums: Vec<f64>,
}

impl TrellisNode {
    pub(super) fn new(label: usize, is_true: bool, score: f32) -> TrellisNode {
        TrellisNode { label, is_true, score, ..TrellisNode::default() }
    }
}

impl Trellis {
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        self.columns.clear();
    }

    /// `transition` gives the number and the weight of the step between two labels.
    pub(super) fn push_column(
        &mut self,
        nodes: impl Iterator<Item = TrellisNode>,
        transition: impl Fn(usize, usize) -> (usize, f32),
    ) {
        let (first_node, first_edge) = (self.nodes.len(), self.edges.len());
        self.nodes.extend(nodes);
        let best = self.nodes[first_node..].iter().map(|node| node.score).fold(f32::MIN, f32::max);
        let before = self.columns.last().map_or(0..0, |(nodes, _)| nodes.clone());
        for to in first_node..self.nodes.len() {
            self.nodes[to].potential = (self.nodes[to].score - best).max(FLOOR).exp().into();
            for from in before.clone() {
                let (transition, weight) = transition(self.nodes[from].label, self.nodes[to].label);
                let potential = weight.exp().into();
                self.edges.push(TrellisEdge { from, to, transition, gradient: 0.0, potential });
            }
        }
        self.columns.push((first_node..self.nodes.len(), first_edge..self.edges.len()));
    }

    /// Sets the gradient of every node and edge. Several labels of a position may be true: the
    /// likelihood is that of all paths through true labels together.
    pub(super) fn differentiate(&mut self) {
        self.add_marginals(1.0);
        self.nodes.iter_mut().filter(|node| !node.is_true).for_each(|node| node.potential = 0.0);
        self.add_marginals(-1.0);
    }

    fn add_marginals(&mut self, sign: f64) {
        let Trellis { nodes, edges, columns, sums } = self;
        nodes.iter_mut().for_each(|node| (node.forward, node.backward) = (0.0, 0.0));
        let last = nodes.len() - 1;
        (nodes[0].forward, nodes[last].backward) = (1.0, 1.0);
        sums.clear();
        for (column, steps) in columns.iter() {
            for edge in &edges[steps.clone()] {
                nodes[edge.to].forward += nodes[edge.from].forward * edge.potential;
            }
            // Each column is scaled to sum to one, or long sequences would underflow.
            let column = &mut nodes[column.clone()];
            let sum: f64 = column.iter().map(|node| node.forward * node.potential).sum();
            column.iter_mut().for_each(|node| node.forward *= node.potential / sum);
            sums.push(sum);
        }
        for ((column, steps), sum) in columns.iter().zip(sums.iter()).rev() {
            for node in &mut nodes[column.clone()] {
                node.gradient += (sign * node.forward * node.backward) as f32;
                node.backward *= node.potential / sum;
            }
            for edge in &mut edges[steps.clone()] {
                let onward = edge.potential * nodes[edge.to].backward;
                nodes[edge.from].backward += onward;
                edge.gradient += (sign * nodes[edge.from].forward * onward) as f32;
            }
        }
    }
}
