//! Shares the offspring between local search and diving, by the work that each has had.

/// Local search goes first, since it solves easy instances before a dive has started.
const HEAD_START: f64 = 3e6;
/// The gap to the bound at which both get the same work.
const EVEN_GAP: f64 = 0.05;
/// The least and the most work for diving, for each unit of local search's.
const RATIOS: (f64, f64) = (0.02, 10.0);

#[derive(Debug, Clone)]
pub(super) struct EffortShare {
    /// The work that diving may do before local search goes again.
    credit: f64,
}

impl EffortShare {
    pub fn new() -> Self {
        Self { credit: -HEAD_START }
    }

    pub fn favours_diving(&self) -> bool {
        self.credit > 0.0
    }

    pub fn count_diving(&mut self, work: u64) {
        self.credit -= work as f64;
    }

    /// Prices say much when the bound is close to the best cost, and little when it is not.
    pub fn count_search(&mut self, work: u64, bound: f64, best_cost: f64) {
        let tightness = EVEN_GAP * bound / (best_cost - bound).max(f64::MIN_POSITIVE);
        self.credit += work as f64 * (tightness * tightness * tightness).clamp(RATIOS.0, RATIOS.1);
    }
}
