//! Beasley's Lagrangian heuristic: a cover from every set of multipliers on the way to the bound.

use super::relaxation::Relaxation;
use crate::search::GreedyQueue;
use crate::solver::{Budget, Draft, Incumbent, Progress, Solver, StopReason};

use crate::problem::Instance;

/// Each generation is one subgradient step.
#[derive(Debug, Clone)]
pub(crate) struct Lagrangian {
    instance: Instance,
    relaxation: Relaxation,
    queue: GreedyQueue,
    draft: Draft,
    incumbent: Incumbent,
}

impl Lagrangian {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            relaxation: Relaxation::new(instance.matrix()),
            queue: GreedyQueue::default(),
            draft: Draft::default(),
            incumbent: Incumbent::new(instance),
        }
    }

    /// The best multipliers so far, one per row.
    pub fn multipliers(&self) -> &[f64] {
        &self.relaxation.dual.multipliers
    }

    /// How many columns their reduced costs have not yet removed.
    pub fn columns_left(&self) -> usize {
        self.relaxation.alive().len()
    }

    /// The relaxed solution, completed greedily by reduced cost, less its redundant columns.
    fn build_cover(&mut self, budget: &mut Budget) {
        let Relaxation { core, dual, .. } = &self.relaxation;
        let matrix = &core.matrix;
        self.draft.reset(matrix, dual.solution.iter().copied());
        self.queue.complete(matrix, &mut self.draft, |row| dual.trial()[row as usize], budget);
        self.draft.drop_redundant(matrix);
        self.incumbent.offer(self.draft.columns().iter().map(|&column| core.origin(column)));
    }
}

impl Solver for Lagrangian {
    fn step(&mut self, budget: &mut Budget) {
        self.build_cover(budget);
        self.relaxation.step(self.instance.matrix(), self.incumbent.cutoff(), budget);
    }

    fn progress(&self) -> Progress<'_> {
        let bound = self.relaxation.bound();
        let stop = if self.incumbent.is_proven_by(bound) {
            Some(StopReason::Optimal)
        } else {
            self.relaxation.has_settled().then_some(StopReason::Settled)
        };
        Progress {
            generation: self.relaxation.dual.steps().into(),
            incumbent: &self.incumbent,
            bound: Some(bound),
            stop,
        }
    }
}
