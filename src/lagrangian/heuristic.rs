//! Beasley's Lagrangian heuristic: a cover from every set of multipliers on the way to the bound.

use super::relaxation::Relaxation;
use crate::problem::Instance;
use crate::search::GreedyQueue;
use crate::solver::{
    Bookmark, Budget, Incumbent, Insides, PartialCover, Progress, Resumable, Solver, StopReason,
    phases,
};

/// Each generation is one subgradient step.
#[derive(Debug, Clone)]
pub(crate) struct Lagrangian {
    instance: Instance,
    relaxation: Relaxation,
    queue: GreedyQueue,
    partial: PartialCover,
    incumbent: Incumbent,
    bookmark: Bookmark,
}

impl Lagrangian {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            relaxation: Relaxation::default(),
            queue: GreedyQueue::default(),
            partial: PartialCover::default(),
            incumbent: Incumbent::new(instance),
            bookmark: Bookmark::default(),
        }
    }
}

impl Solver for Lagrangian {
    fn insides(&self) -> Option<Insides<'_>> {
        let (prices, alive) = (self.relaxation.multipliers(), self.relaxation.alive());
        Some(Insides::Prices { prices, columns_left: alive.len() })
    }

    /// Completes the relaxed solution greedily by reduced cost, drops what is redundant, and moves the multipliers.
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        let whole = self.instance.matrix();
        self.relaxation.start(whole, f64::INFINITY, budget)?;
        let Relaxation { core, dual, .. } = &self.relaxation;
        let price = |row: u32| dual.trial()[row as usize];
        phases!(
            self.bookmark,
            budget,
            { self.partial.reset(&core.matrix, dual.solution.iter().copied(), budget)? },
            { self.queue.complete(&core.matrix, &mut self.partial, price, budget)? },
            {
                self.partial.drop_redundant(&core.matrix, budget)?;
                self.incumbent
                    .offer(self.partial.columns().iter().map(|&column| core.origin(column)));
            },
            { self.relaxation.step(whole, self.incumbent.cutoff(), budget)? },
        );
        Ok(())
    }

    fn offer(&mut self, columns: &[u32]) {
        self.incumbent.offer(columns.iter().copied());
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
