//! A bound for runs that work out none of their own.

use crate::goals;
use crate::lagrangian::Relaxation;
use crate::presolve::{Level, Presolve, Reduction};
use crate::problem::{CostGrid, Instance};
use crate::solver::{Budget, Resumable};

/// The Lagrangian bound of an instance, worked out step by step apart from any run.
#[derive(Debug, Clone)]
pub struct LowerBound {
    instance: Instance,
    /// Applies the restrictions, and is then replaced by what they leave.
    restricting: Option<Presolve>,
    reduction: Option<Reduction>,
    relaxation: Relaxation,
    /// Takes its place under a goal.
    for_goal: Option<goals::Relaxation>,
}

/// What a [`LowerBound`] had reached at one moment, to send to another thread.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bound {
    pub(super) value: f64,
    pub(super) grid: CostGrid,
}

impl LowerBound {
    /// Starts with a weak bound.
    pub fn new(instance: &Instance) -> Self {
        let mut bound = Self {
            instance: instance.clone(),
            restricting: Some(Presolve::new(instance, Level::Restrict)),
            reduction: None,
            relaxation: Relaxation::default(),
            for_goal: None,
        };
        // On a large instance it pauses, and the steps go on with it.
        let _ = bound.start(&mut Budget::one_step(instance));
        bound
    }

    /// Raises the bound by a bounded piece of work, and tells whether it has stopped rising.
    pub fn step(&mut self) -> bool {
        self.raise(&mut Budget::one_step(&self.instance)).is_ok()
    }

    fn start(&mut self, budget: &mut Budget) -> Resumable<Instance> {
        if let Some(presolve) = &mut self.restricting {
            self.reduction = Some(presolve.step(budget)?);
            self.restricting = None;
        }
        let instance = &self.reduction.as_ref().expect("the restrictions are applied").instance;
        match instance.is_plain() {
            true => self.relaxation.start(instance.matrix(), f64::INFINITY, budget)?,
            false => {
                _ = self
                    .for_goal
                    .get_or_insert_with(|| goals::Relaxation::new(instance, Vec::new()))
            }
        }
        Ok(instance.clone())
    }

    fn raise(&mut self, budget: &mut Budget) -> Resumable {
        let instance = self.start(budget)?;
        while !self.is_done() {
            budget.pause_if_spent()?;
            match &mut self.for_goal {
                Some(relaxation) => relaxation.step(&instance, f64::INFINITY, budget),
                None => self.relaxation.step(instance.matrix(), f64::INFINITY, budget)?,
            }
        }
        Ok(())
    }

    /// Whether the bound has stopped rising.
    pub fn is_done(&self) -> bool {
        self.for_goal.as_ref().map_or(self.relaxation.has_settled(), goals::Relaxation::has_settled)
    }

    /// No cover costs less. It is rounded up to a cost that a cover can have. Under a budget, no
    /// choice leaves less weight uncovered.
    pub fn value(&self) -> f64 {
        let own = self.for_goal.as_ref().map_or(self.relaxation.bound(), goals::Relaxation::bound);
        let lifted = |reduction: &Reduction| reduction.lift_bound(own);
        self.instance.grid().round_up(self.reduction.as_ref().map_or(0.0, lifted))
    }

    /// The bound as it stands.
    pub fn so_far(&self) -> Bound {
        Bound { value: self.value(), grid: self.instance.grid() }
    }
}
