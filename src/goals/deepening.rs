//! Iterative deepening, for a tree that cannot be finished. Depth first, its bound would stay the root's. So it is
//! searched in rounds, each only for values below an aim, and that aim is the bound once the round ends.

use crate::problem::CostGrid;
use crate::solver::params;

params! {
    /// The first aim lies this share of the gap above the bound.
    first_rise: f64 = 0.005,
    /// A round should take about twice the work of the last. Below this factor, the next rises twice as far.
    least_growth: f64 = 1.5,
}

/// One round.
#[derive(Debug, Clone, Copy)]
pub(super) struct Deepening {
    pub aim: f64,
    /// The bound that it starts from.
    pub reached: f64,
    /// The tree's fixings up to here hold under any aim.
    pub mark: usize,
    /// The last round's work, and the tree's before this one.
    last_work: f64,
    work_before: f64,
}

impl Deepening {
    pub fn first((bound, best): (f64, f64), mark: usize, work: f64, grid: CostGrid) -> Self {
        let reached = grid.round_up(bound).max(bound);
        let aim = above(reached, PARAMS.first_rise * (best - reached), grid);
        Self { aim, reached, mark, last_work: 0.0, work_before: work }
    }

    /// `work` is all that the tree has done.
    pub fn next(self, work: f64, grid: CostGrid) -> Self {
        let last_work = work - self.work_before;
        let factor = if last_work < PARAMS.least_growth * self.last_work { 2.0 } else { 1.0 };
        let aim = above(self.aim, factor * (self.aim - self.reached), grid);
        Self { aim, reached: self.aim, last_work, work_before: work, ..self }
    }

    /// A guess at the work of the rounds up to this value.
    pub fn work_up_to(self, best: f64) -> f64 {
        let rounds = ((best - self.reached) / (self.aim - self.reached)) as u32;
        self.last_work * (2_u64 << rounds.min(62)) as f64
    }
}

/// Where rounding leaves no room for a round, the rest is one search for a proof.
fn above(bound: f64, rise: f64, grid: CostGrid) -> f64 {
    Some(grid.round_up(bound + rise)).filter(|&aim| aim > bound).unwrap_or(f64::INFINITY)
}
