//! What every solver has in common: it steps, and it keeps its best cover.

use serde::Serialize;

use crate::problem::{Budget, Cover, Instance};

/// Why a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum StopReason {
    /// The best cover is proven optimal.
    Optimal,
    /// The best and the worst individual cost the same for `patience` generations.
    Converged,
    /// The best did not improve for `patience` generations.
    Stalled,
    /// The greedy algorithm has covered every row.
    Covered,
    /// The Lagrangian bound has stopped rising.
    Settled,
}

pub(crate) trait Solver {
    /// Works until a generation ends or the budget is spent. Not called once it has stopped.
    fn step(&mut self, budget: &mut Budget);

    fn progress(&self) -> Progress<'_>;
}

pub(crate) struct Progress<'solver> {
    pub generation: u64,
    pub incumbent: &'solver Incumbent,
    /// No cover is cheaper than both this and the incumbent.
    pub bound: Option<f64>,
    pub stop: Option<StopReason>,
}

impl Progress<'_> {
    pub fn is_proven(&self) -> bool {
        self.bound.is_some_and(|bound| self.incumbent.is_proven_by(bound))
    }
}

/// The best cover so far.
#[derive(Debug, Clone)]
pub(crate) struct Incumbent {
    instance: Instance,
    columns: Vec<u32>,
    offered: Vec<u32>,
    cost: f64,
}

impl Incumbent {
    pub fn new(instance: &Instance) -> Self {
        // Room for every column, so that a new best allocates nothing.
        let room = || Vec::with_capacity(instance.columns());
        Self { instance: instance.clone(), columns: room(), offered: room(), cost: f64::INFINITY }
    }

    /// Infinite while there is no cover.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// A bound above this leaves no room for a better cover.
    pub fn cutoff(&self) -> f64 {
        self.instance.grid().cutoff(self.cost)
    }

    pub fn is_proven_by(&self, bound: f64) -> bool {
        self.cost.is_finite() && self.instance.grid().proves(bound, self.cost)
    }

    /// Keeps these columns, which must be a cover, if they are cheaper.
    pub fn offer(&mut self, columns: impl IntoIterator<Item = u32>) {
        self.offered.clear();
        self.offered.extend(columns);
        self.offered.sort_unstable();
        let cost = self.instance.cost_of(self.offered.iter().copied());
        if cost < self.cost {
            std::mem::swap(&mut self.columns, &mut self.offered);
            self.cost = cost;
        }
    }

    pub fn cover(&self) -> Option<Cover> {
        self.cost
            .is_finite()
            .then(|| Cover::from_indices(&self.instance, self.columns.iter().copied()))
    }
}
