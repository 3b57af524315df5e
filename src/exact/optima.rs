//! A tree's best cover and, if they are wanted, the covers that tie with it.

use super::assignment::Assignment;
use crate::problem::Instance;
use crate::solver::Incumbent;

#[derive(Debug, Clone)]
pub(super) struct Optima {
    instance: Instance,
    pub incumbent: Incumbent,
    /// How many ties to look for. It may fall, but not rise once the search has begun.
    pub wanted: usize,
    /// The leaves that cost as much as the incumbent and have no redundant column. No two are alike.
    ties: Vec<(f64, Vec<u32>)>,
}

impl Optima {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            incumbent: Incumbent::new(instance),
            wanted: 0,
            ties: Vec::new(),
        }
    }

    pub fn ties(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.ties.iter().map(|(_, columns)| &columns[..])
    }

    fn wants_ties(&self) -> bool {
        self.ties.len() < self.wanted
    }

    fn tie_cutoff(&self) -> f64 {
        self.instance.grid().tie_cutoff(self.incumbent.cost())
    }

    /// The most that a cover can cost and be of interest.
    pub fn cutoff(&self) -> f64 {
        if self.wants_ties() { self.tie_cutoff() } else { self.incumbent.cutoff() }
    }

    /// Whether a node with this bound holds nothing of interest.
    pub fn rules_out(&self, bound: f64) -> bool {
        if self.wants_ties() {
            bound > self.tie_cutoff()
        } else {
            self.incumbent.is_proven_by(bound)
        }
    }

    /// A cover from a heuristic is never listed, since the search will also reach it as a leaf.
    pub fn offer(&mut self, columns: impl IntoIterator<Item = u32>) {
        if self.incumbent.offer(columns) {
            let most = self.tie_cutoff();
            self.ties.retain(|&(cost, _)| cost <= most);
        }
    }

    /// The search has reached a leaf whose columns cover every row.
    pub fn reach(&mut self, leaf: &Assignment) {
        let columns = leaf.taken();
        self.offer(columns.iter().copied());
        let cost = self.instance.cost_of(columns.iter().copied());
        if self.wants_ties()
            && cost <= self.tie_cutoff()
            && !leaf.has_redundant(self.instance.matrix())
        {
            self.ties.push((cost, columns.to_vec()));
        }
    }
}
