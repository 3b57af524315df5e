//! When to stop, by either of the paper's rules, and when to restart.

use super::population::Individual;
use crate::settings::{Settings, StoppingRule};
use crate::solver::StopReason;

const IDLE_GENERATIONS_BEFORE_RESTART: u64 = 30;
/// Restarts and the ban on copies work against convergence, so it gets only this long to set in.
const WAIT_WITH_DIVERSITY: u64 = 100;
/// Otherwise it may take one particular flip, which comes about once in n generations.
const WAIT_PER_GENE: u64 = 100;
const LEAST_WAIT: u64 = 1000;

#[derive(Debug, Clone)]
pub(super) struct Stagnation {
    rule: StoppingRule,
    patience: u64,
    /// A population may never converge. So that rule also ends a run that is not converged, and has
    /// had no new best for this many generations.
    longest_wait: u64,
    /// Generations in a row in which all individuals cost the same.
    converged_for: u64,
    in_run: Stall,
    since_restart: Stall,
}

/// The lowest penalised cost, and the generations since it fell.
#[derive(Debug, Clone, Copy)]
struct Stall {
    lowest: f64,
    generations: u64,
}

impl Stall {
    fn at(lowest: f64) -> Self {
        Self { lowest, generations: 0 }
    }

    fn count(&mut self, best: f64) {
        self.generations += 1;
        if best < self.lowest {
            *self = Self::at(best);
        }
    }
}

impl Stagnation {
    pub fn new(settings: &Settings, genes: usize) -> Self {
        let wait = match settings.restarts || settings.no_duplicates {
            true => WAIT_WITH_DIVERSITY,
            false => LEAST_WAIT.max(WAIT_PER_GENE * genes as u64),
        };
        Self {
            rule: settings.stopping,
            patience: settings.patience,
            longest_wait: wait.max(settings.patience),
            converged_for: 0,
            in_run: Stall::at(f64::INFINITY),
            since_restart: Stall::at(f64::INFINITY),
        }
    }

    /// Notes a first population, which does not count as a generation.
    pub fn start_from(&mut self, ranked: &[Individual]) {
        self.since_restart = Stall::at(ranked[0].score.penalised);
        if self.since_restart.lowest < self.in_run.lowest {
            (self.converged_for, self.in_run) = (0, self.since_restart);
        }
    }

    pub fn count(&mut self, ranked: &[Individual]) {
        let best = ranked[0].score.penalised;
        let is_converged = ranked.iter().all(|other| other.score.penalised == best);
        self.converged_for = if is_converged { self.converged_for + 1 } else { 0 };
        self.in_run.count(best);
        self.since_restart.count(best);
    }

    /// The pseudocode's Iter, kept across generations.
    pub fn iter(&self) -> u64 {
        match self.rule {
            StoppingRule::Converged => self.converged_for,
            StoppingRule::Stalled => self.in_run.generations,
        }
    }

    pub fn stop(&self) -> Option<StopReason> {
        let has_waited_in_vain =
            self.converged_for == 0 && self.in_run.generations >= self.longest_wait;
        match self.rule {
            _ if self.patience == 0 => None,
            StoppingRule::Converged if self.iter() >= self.patience => Some(StopReason::Converged),
            StoppingRule::Converged => has_waited_in_vain.then_some(StopReason::Stalled),
            StoppingRule::Stalled => (self.iter() >= self.patience).then_some(StopReason::Stalled),
        }
    }

    pub fn calls_for_restart(&self) -> bool {
        self.since_restart.generations >= IDLE_GENERATIONS_BEFORE_RESTART
    }
}
