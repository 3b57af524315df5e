//! The pseudocode's Iter, kept across generations, under either stopping rule.

use super::population::Individual;
use super::settings::{Settings, StoppingRule};

#[derive(Debug, Clone)]
pub(super) struct Patience {
    iter: u64,
    lowest: f64,
}

impl Patience {
    pub fn new() -> Self {
        Self { iter: 0, lowest: f64::INFINITY }
    }

    /// Notes a first population, which does not count as a generation.
    pub fn start_from(&mut self, ranked: &[Individual]) {
        if ranked[0].score.penalised < self.lowest {
            *self = Self { iter: 0, lowest: ranked[0].score.penalised };
        }
    }

    pub fn count(&mut self, rule: StoppingRule, ranked: &[Individual]) {
        let best = ranked[0].score.penalised;
        let counts = match rule {
            StoppingRule::Converged => ranked.iter().all(|other| other.score.penalised == best),
            StoppingRule::Stalled => best >= self.lowest,
        };
        self.iter = if counts { self.iter + 1 } else { 0 };
        self.lowest = self.lowest.min(best);
    }

    pub fn iter(&self) -> u64 {
        self.iter
    }

    pub fn has_run_out(&self, settings: &Settings) -> bool {
        settings.patience > 0 && self.iter >= settings.patience
    }
}
