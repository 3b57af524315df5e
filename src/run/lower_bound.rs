//! A bound for runs that work out none of their own.

use crate::lagrangian::Relaxation;
use crate::problem::{CostGrid, Instance};
use crate::solver::Budget;

/// The Lagrangian bound of an instance, worked out step by step apart from any run.
#[derive(Debug, Clone)]
pub struct LowerBound {
    instance: Instance,
    relaxation: Relaxation,
}

impl LowerBound {
    /// Starts with a weak bound.
    pub fn new(instance: &Instance) -> Self {
        Self { instance: instance.clone(), relaxation: Relaxation::new(instance.matrix()) }
    }

    /// Raises the bound by a bounded piece of work, and tells whether it has stopped rising.
    pub fn step(&mut self) -> bool {
        let mut budget = Budget::one_step();
        while !self.is_done() && !budget.is_spent() {
            self.relaxation.step(self.instance.matrix(), f64::INFINITY, &mut budget);
        }
        self.is_done()
    }

    /// Whether the bound has stopped rising.
    pub fn is_done(&self) -> bool {
        self.relaxation.has_settled()
    }

    /// No cover costs less. It is rounded up to a cost that a cover can have.
    pub fn value(&self) -> f64 {
        self.grid().round_up(self.relaxation.bound())
    }

    pub(super) fn grid(&self) -> CostGrid {
        self.instance.grid()
    }
}
