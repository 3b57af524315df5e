//! Graphs, and the two covering problems that they pose.

use std::collections::HashSet;

use crate::formats::parts::{Ones, Parts};
use crate::formats::warning::Warning;
use crate::formats::{Choice, Fault, Format, GraphProblem, ReadOptions, Reading};
use crate::problem::Lists;
use crate::problem::limits::{TooLarge, check_shape};

impl GraphProblem {
    /// Without a problem, only what is too large for both is refused.
    pub(in crate::formats) fn check_shape(
        problem: Option<Self>,
        vertices: u64,
        edges: u64,
    ) -> Result<(), TooLarge> {
        let ends = edges.saturating_mul(2);
        match problem {
            Some(Self::VertexCover) => check_shape(edges, vertices, ends),
            Some(Self::DominatingSet) => {
                check_shape(vertices, vertices, ends.saturating_add(vertices))
            }
            None => check_shape(0, vertices, ends),
        }
    }

    /// The question of what a graph is for.
    pub(in crate::formats) fn choices(options: &ReadOptions) -> Vec<Choice> {
        let choice = |(problem, label): (Self, &str)| {
            let mut choice = Choice::new(label, *options);
            choice.stated.graph = Some(problem);
            choice
        };
        [
            (Self::VertexCover, "for a vertex cover, in which every edge has a chosen end"),
            (
                Self::DominatingSet,
                "for a dominating set, in which every vertex is chosen or has a chosen neighbour",
            ),
        ]
        .map(choice)
        .into()
    }
}

/// What a graph's lists are. The diagonal of a matrix is no edge.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Listed {
    Edges,
    Neighbours,
    Matrix,
}

#[derive(Default)]
pub(super) struct Graph {
    /// Each edge's ends, which are one for a loop.
    pub edges: Lists,
    pub vertices: usize,
    pub names: Option<Vec<String>>,
    pub costs: Option<Vec<f64>>,
    /// How many edges came again, and how many join a vertex to itself.
    pub repeats: usize,
    pub loops: usize,
}

impl Graph {
    pub fn new(lists: &Lists, vertices: usize, listed: Listed) -> Self {
        let mut graph = Self { vertices, ..Self::default() };
        let mut seen = HashSet::new();
        let mut add = |a: u32, b: u32| match (a.min(b), a.max(b)) {
            ends if !seen.insert(ends) => graph.repeats += 1,
            (a, b) if a < b => graph.edges.push([a, b]),
            _ if listed == Listed::Matrix => {}
            _ => {
                graph.edges.push([a]);
                graph.loops += 1;
            }
        };
        for (vertex, list) in (0..).zip(lists.iter()) {
            match listed {
                Listed::Edges => add(list[0], list[list.len() - 1]),
                _ => list.iter().for_each(|&other| add(vertex, other)),
            }
        }
        graph
    }

    pub fn reading(
        self,
        format: Format,
        problem: Option<GraphProblem>,
        options: &ReadOptions,
    ) -> Result<Reading, Fault> {
        GraphProblem::check_shape(problem, self.vertices as u64, self.edges.len() as u64)?;
        let Self { edges, vertices, names, costs, loops, .. } = self;
        let (lists, row_names, loops) = match problem {
            None => return Err(Fault::ambiguous(GraphProblem::choices(options))),
            Some(GraphProblem::VertexCover) => (edges, None, loops),
            Some(GraphProblem::DominatingSet) => {
                (closed_neighbourhoods(&edges, vertices), names.clone(), 0)
            }
        };
        let warnings = Vec::from_iter((loops > 0).then_some(Warning::Loops(loops)));
        let parts = Parts::new(format, Ones::ByRow { lists, columns: vertices });
        Parts { costs, row_names, column_names: names, warnings, ..parts }.finish(options, |_| None)
    }
}

/// Each vertex with its neighbours.
fn closed_neighbourhoods(edges: &Lists, vertices: usize) -> Lists {
    let (mut lists, mut near) = (Lists::default(), Vec::new());
    for (vertex, incident) in (0..).zip(edges.transposed(vertices).iter()) {
        near.push(vertex);
        near.extend(incident.iter().flat_map(|&edge| edges.get(edge as usize)));
        near.sort_unstable();
        near.dedup();
        lists.push(near.drain(..));
    }
    lists
}
