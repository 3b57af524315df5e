//! When to stop, by either of the paper's rules, and when to restart.

use super::population::Individual;
use crate::settings::{Settings, StoppingRule};
use crate::solver::StopReason;

const IDLE_GENERATIONS_BEFORE_RESTART: u64 = 30;

#[derive(Debug, Clone)]
pub(super) struct Stagnation {
    /// The pseudocode's Iter, kept across generations.
    iter: u64,
    /// The run's lowest penalised cost.
    lowest: f64,
    /// The same since the last restart, and the generations since that fell.
    lowest_lately: f64,
    idle_lately: u64,
}

impl Stagnation {
    pub fn new() -> Self {
        Self { iter: 0, lowest: f64::INFINITY, lowest_lately: f64::INFINITY, idle_lately: 0 }
    }

    /// Notes a first population, which does not count as a generation.
    pub fn start_from(&mut self, ranked: &[Individual]) {
        let best = ranked[0].score.penalised;
        if best < self.lowest {
            (self.iter, self.lowest) = (0, best);
        }
        (self.idle_lately, self.lowest_lately) = (0, best);
    }

    pub fn count(&mut self, rule: StoppingRule, ranked: &[Individual]) {
        let best = ranked[0].score.penalised;
        let counts = match rule {
            StoppingRule::Converged => ranked.iter().all(|other| other.score.penalised == best),
            StoppingRule::Stalled => best >= self.lowest,
        };
        self.iter = if counts { self.iter + 1 } else { 0 };
        self.idle_lately = if best < self.lowest_lately { 0 } else { self.idle_lately + 1 };
        (self.lowest, self.lowest_lately) = (self.lowest.min(best), self.lowest_lately.min(best));
    }

    pub fn iter(&self) -> u64 {
        self.iter
    }

    pub fn stop(&self, settings: &Settings) -> Option<StopReason> {
        (settings.patience > 0 && self.iter >= settings.patience).then_some(
            match settings.stopping {
                StoppingRule::Converged => StopReason::Converged,
                StoppingRule::Stalled => StopReason::Stalled,
            },
        )
    }

    pub fn calls_for_restart(&self) -> bool {
        self.idle_lately >= IDLE_GENERATIONS_BEFORE_RESTART
    }
}
