//! What a run does before and after its own algorithm. Each errand is a pipeline of its own, for its covers alone.

use super::pipeline::Pipeline;
use crate::problem::Instance;
use crate::settings::{Algorithm, Settings};
use crate::solver::{Budget, Incumbent, params};

params! {
    /// Up to this many ones, any algorithm has its first cover at once.
    quick: usize = 100_000,
    /// A tie-break gets this many steps' worth of work, about a second. A small instance needs far less for a proof.
    tie_break: f64 = 150.0,
}

#[derive(Debug, Clone)]
pub(super) struct Errand {
    pipeline: Pipeline,
    /// The best by the errand's own question.
    best: Incumbent,
    /// The value of the last one that the run was given.
    told: f64,
    steps_left: f64,
}

impl Errand {
    /// Greedy's cover, so that there is an answer before a long presolve or a long first bound.
    pub fn first_cover(
        instance: &Instance,
        settings: &Settings,
        is_presolving: bool,
    ) -> Option<Self> {
        let is_wanted = match settings.algorithm {
            Algorithm::Greedy => false,
            Algorithm::Lagrangian | Algorithm::Exact => true,
            _ => settings.greedy_start && settings.presolve && is_presolving,
        };
        let greedy =
            || Settings { algorithm: Algorithm::Greedy, presolve: false, ..settings.clone() };
        (is_wanted && instance.ones() > PARAMS.quick)
            .then(|| Self::new(instance, greedy(), f64::INFINITY))
    }

    /// Looks for a plan that is as good by the goal, and better on the other count.
    pub fn tie_break(instance: &Instance, settings: &Settings, best: &Incumbent) -> Option<Self> {
        let is_wanted = matches!(settings.algorithm, Algorithm::Memetic | Algorithm::Exact);
        if !is_wanted || best.cost().is_infinite() {
            return None;
        }
        let settings = Settings { operators: Default::default(), ..settings.clone() };
        let mut errand =
            Self::new(&instance.tie_break(best.columns())?, settings, PARAMS.tie_break);
        errand.pipeline.offer(&mut errand.best, best.columns());
        Some(errand)
    }

    fn new(instance: &Instance, settings: Settings, steps_left: f64) -> Self {
        let pipeline = Pipeline::new(instance, Settings { covers: 0, ..settings });
        Self { pipeline, best: Incumbent::new(instance), told: f64::INFINITY, steps_left }
    }

    /// Works for a step, gives the run what it has found, and tells whether it has ended.
    pub fn step(&mut self, best: &mut Incumbent, budget: &mut Budget) -> bool {
        while !self.has_ended() && !budget.is_spent() {
            let _ = self.pipeline.step(&mut self.best, budget);
        }
        self.steps_left -= budget.steps_spent();
        if self.best.cost() < self.told {
            self.told = self.best.cost();
            best.offer(self.best.columns().iter().copied());
        }
        self.has_ended()
    }

    fn has_ended(&self) -> bool {
        self.steps_left <= 0.0
            || self.pipeline.stop(false).is_some()
            || self.pipeline.bound().is_some_and(|bound| self.best.is_proven_by(bound))
    }
}
