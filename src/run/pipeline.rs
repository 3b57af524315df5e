//! What every algorithm runs in: restrict, presolve, solve, prove, lift.

use std::sync::Arc;

use super::engine::Engine;
use super::prover::Prover;
use crate::presolve::{Level, Presolve, Reduction};
use crate::problem::Instance;
use crate::settings::Settings;
use crate::solver::{Budget, Incumbent, Progress, Resumable, Solver, StopReason};

/// The covers and bounds that pass in and out are the user's instance's.
#[derive(Debug, Clone)]
pub(super) struct Pipeline {
    settings: Settings,
    stage: Stage,
    /// Whether a genetic loop is to record its generations.
    pub is_recording: bool,
}

#[derive(Debug, Clone)]
enum Stage {
    Presolving(Box<Presolve>),
    Solving(Box<Solving>),
}

/// A solver at work on what presolve left.
#[derive(Debug, Clone)]
pub(crate) struct Solving {
    pub reduction: Arc<Reduction>,
    pub engine: Engine,
    prover: Option<Prover>,
    /// The cost, in the reduction, of the last cover that was lifted.
    lifted_cost: f64,
}

impl Pipeline {
    pub fn new(instance: &Instance, settings: Settings) -> Self {
        let level = match settings {
            Settings { presolve: false, .. } => Level::Restrict,
            Settings { covers: 0, .. } => Level::KeepOneOptimum,
            _ => Level::KeepAllOptima,
        };
        Self {
            settings,
            stage: Stage::Presolving(Presolve::new(instance, level).into()),
            is_recording: false,
        }
    }

    /// None until presolve has ended.
    pub fn solving(&self) -> Option<&Solving> {
        if let Stage::Solving(solving) = &self.stage { Some(solving) } else { None }
    }

    /// Presolves, and hands what is left to the solver, unless that is done.
    pub fn presolve(&mut self, best: &mut Incumbent, budget: &mut Budget) -> Resumable {
        if let Stage::Presolving(presolve) = &mut self.stage {
            let reduction = Arc::new(presolve.step(budget)?);
            let engine = Engine::new(&reduction, &self.settings);
            budget.visit(reduction.instance.columns());
            let proves = self.settings.prove && self.settings.algorithm.is_genetic();
            let prover = proves.then(Prover::default);
            let mut solving = Solving { reduction, engine, prover, lifted_cost: f64::INFINITY };
            if best.cost().is_finite() {
                let offered = best.columns().to_vec();
                solving.offer(&offered, best);
            }
            if solving.reduction.is_solved() {
                best.offer(solving.reduction.lift([]));
            }
            self.stage = Stage::Solving(solving.into());
        }
        Ok(())
    }

    /// Makes the very first population of a genetic run, unless that is done.
    pub fn seed(&mut self, best: &mut Incumbent, budget: &mut Budget) -> Resumable {
        let Stage::Solving(solving) = &mut self.stage else { return Ok(()) };
        let Engine::Genetic(evolution) = &mut solving.engine else { return Ok(()) };
        if !evolution.individuals().is_empty() {
            return Ok(());
        }
        let seeded = evolution.seed(budget);
        solving.lift_best(best);
        seeded
    }

    /// Works until a generation ends, or pauses.
    pub fn step(&mut self, best: &mut Incumbent, budget: &mut Budget) -> Resumable {
        self.presolve(best, budget)?;
        self.seed(best, budget)?;
        let Stage::Solving(solving) = &mut self.stage else { return Ok(()) };
        if let Engine::Genetic(evolution) = &mut solving.engine {
            evolution.set_recording(self.is_recording);
        }
        let stepped = solving.step(budget);
        solving.lift_best(best);
        stepped
    }

    /// A cover offered during presolve reaches the solver through `best`, when presolve ends.
    pub fn offer(&mut self, best: &mut Incumbent, cover: &[u32]) {
        best.offer(cover.iter().copied());
        if let Stage::Solving(solving) = &mut self.stage {
            solving.offer(cover, best);
        }
    }

    pub fn generation(&self) -> u64 {
        self.solving().map_or(0, |solving| solving.engine.solver().progress().generation)
    }

    /// No cover is cheaper than both this and the best one that it has lifted.
    pub fn bound(&self) -> Option<f64> {
        let Some(solving) = self.solving() else {
            return self.settings.keeps_bound().then_some(0.0);
        };
        if solving.reduction.is_solved() {
            return Some(f64::INFINITY);
        }
        // A solver's bound holds only beside its own best cover, so that must have been lifted.
        let lifted = |progress: Progress| match progress.bound {
            _ if progress.incumbent.cost() < solving.lifted_cost => None,
            _ if progress.is_proven() => Some(f64::INFINITY),
            bound => bound.map(|bound| solving.reduction.lift_bound(bound)),
        };
        solving.solvers().filter_map(lifted).reduce(f64::max)
    }

    /// Why it has ended, if it has. `is_optimal` is whether the run's best cover is proven.
    pub fn stop(&self, is_optimal: bool) -> Option<StopReason> {
        let solving = self.solving()?;
        let ends_on_proof = solving.prover.is_some() || solving.reduction.is_solved();
        match is_optimal && ends_on_proof && self.generation() > 0 {
            true => Some(StopReason::Optimal),
            false => solving.engine.solver().progress().stop,
        }
    }
}

impl Solving {
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        let (Engine::Genetic(evolution), Some(prover)) = (&mut self.engine, &mut self.prover)
        else {
            return self.engine.solver_mut().step(budget);
        };
        if !prover.is_owed_a_step() {
            let before = budget.used();
            let stepped = evolution.step(budget);
            prover.earn(budget.used() - before, evolution);
            stepped?;
        }
        if !evolution.progress().is_proven() {
            budget.spend(prover.work(evolution, &self.reduction));
        }
        Ok(())
    }

    /// The projection may be cheaper than the cover, and a solver may prove it optimal at once.
    fn offer(&mut self, cover: &[u32], best: &mut Incumbent) {
        self.engine.solver_mut().offer(&self.reduction.project(cover));
        self.lift_best(best);
    }

    fn solvers(&self) -> impl Iterator<Item = Progress<'_>> {
        let prover = self.prover.as_ref().and_then(|prover| prover.exact.as_ref());
        [self.engine.solver().progress()].into_iter().chain(prover.map(|exact| exact.progress()))
    }

    fn lift_best(&mut self, best: &mut Incumbent) {
        let mut lowest = self.lifted_cost;
        for Progress { incumbent, .. } in self.solvers() {
            if incumbent.cost() < lowest {
                lowest = incumbent.cost();
                best.offer(self.reduction.lift(incumbent.columns().iter().copied()));
            }
        }
        self.lifted_cost = lowest;
    }
}
