//! Beasley's Lagrangian heuristic: a cover from every set of multipliers on the way to the bound.

use super::relaxation::Relaxation;
use super::solver::{Incumbent, Progress, Solver, StopReason};
use super::subgradient::reduced_cost;
use crate::problem::{Budget, Draft, Instance};

/// Each generation is one subgradient step.
#[derive(Debug, Clone)]
pub(crate) struct Lagrangian {
    instance: Instance,
    relaxation: Relaxation,
    draft: Draft,
    incumbent: Incumbent,
}

impl Lagrangian {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            relaxation: Relaxation::new(instance.matrix()),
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

    /// The relaxed solution, plus each uncovered row's column of least reduced cost, less redundant ones.
    fn build_cover(&mut self) {
        let Relaxation { core, dual, .. } = &self.relaxation;
        let matrix = &core.matrix;
        self.draft.reset(matrix, dual.solution.iter().copied());
        for row in 0..matrix.rows() as u32 {
            if !self.draft.covers(row) {
                let priced = matrix.columns_of(row).iter().map(|&column| {
                    (
                        reduced_cost(matrix.cost(column), matrix.rows_of(column), dual.trial()),
                        column,
                    )
                });
                let cheapest = priced.min_by(|a, b| a.0.total_cmp(&b.0));
                self.draft
                    .add(matrix, cheapest.expect("the core covers every row until the run ends").1);
            }
        }
        self.draft.drop_redundant(matrix);
        self.incumbent.offer(self.draft.columns().iter().map(|&column| core.origin(column)));
    }
}

impl Solver for Lagrangian {
    fn step(&mut self, budget: &mut Budget) {
        self.build_cover();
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
