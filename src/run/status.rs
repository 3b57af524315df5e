//! Where a run stands.

use serde::Serialize;

use super::{Bound, LowerBound};
use crate::problem::CostGrid;
use crate::solver::StopReason;

/// Where a run stands after a step.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Status {
    /// Generations completed. For `greedy` it counts columns, for `lagrangian` subgradient steps
    /// and for `exact` nodes.
    pub generation: u64,
    /// The cost of the best cover so far; never a penalised cost.
    pub best_cost: Option<f64>,
    /// No cover costs less.
    pub lower_bound: Option<f64>,
    /// Under a goal, the weight that the best cover covers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub covered: Option<f64>,
    /// Under a budget, no choice covers more weight. There is then no `lower_bound`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upper_bound: Option<f64>,
    #[serde(skip)]
    pub(super) uncovered: Option<Uncovered>,
    /// Whether the best cover is proven optimal.
    pub optimal: bool,
    /// Where the figures have too many digits for a float: the bound, the proof and a share or a
    /// budget hold only to within this much.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// Whether the run has ended.
    pub done: bool,
    /// Why it has.
    pub stop_reason: Option<StopReason>,
}

/// Under a budget, what the solvers minimise: the best choice's uncovered weight, and a bound on that.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Uncovered {
    pub total: f64,
    pub best: Option<f64>,
    pub bound: Option<f64>,
}

impl Status {
    /// What is minimised: the best cost, or under a budget the weight that stays uncovered.
    pub fn value(&self) -> Option<f64> {
        self.uncovered.map_or(self.best_cost, |uncovered| uncovered.best)
    }

    /// No cover has a lower [`value`](Self::value).
    pub fn bound(&self) -> Option<f64> {
        self.uncovered.map_or(self.lower_bound, |uncovered| uncovered.bound)
    }

    /// The status of a cover from elsewhere, of which nothing is proven yet.
    #[cfg(feature = "page")]
    pub(crate) fn of_cover(self, cover: &crate::Cover) -> Self {
        let uncovered =
            self.uncovered.map(|old| Uncovered { best: Some(cover.value), bound: None, ..old });
        let (best_cost, covered) = (Some(cover.cost), cover.covered);
        Self {
            best_cost,
            covered,
            uncovered,
            lower_bound: None,
            upper_bound: None,
            optimal: false,
            ..self
        }
    }

    /// This status with a bound worked out beside the run, on the same instance.
    #[must_use]
    pub fn with_bound(self, bound: &LowerBound) -> Self {
        self.at_least(bound.so_far())
    }

    /// The same for a bound that another thread has sent.
    #[must_use]
    pub fn at_least(self, bound: Bound) -> Self {
        self.raised_to(bound.value, bound.grid)
    }

    /// How far the best cover is above the bound, as a share of the bound. Under a budget, how far the
    /// bound is above the weight covered, as a share of that weight.
    pub fn gap(&self) -> Option<f64> {
        let (high, low) =
            self.upper_bound.zip(self.covered).or(self.best_cost.zip(self.lower_bound))?;
        if self.optimal { Some(0.0) } else { (low > 0.0).then(|| (high - low) / low) }
    }

    pub(crate) fn raised_to(self, bound: f64, grid: CostGrid) -> Self {
        let bound = self.bound().unwrap_or(0.0).max(grid.round_up(bound));
        let proven = self.value().filter(|&value| grid.proves(bound, value));
        let (bound, optimal) = (proven.unwrap_or(bound), self.optimal || proven.is_some());
        match self.uncovered {
            None => Self { lower_bound: Some(bound), optimal, ..self },
            Some(uncovered) => Self {
                upper_bound: self
                    .covered
                    .filter(|_| optimal)
                    .or(Some(grid.most_left(uncovered.total, bound))),
                uncovered: Some(Uncovered { bound: Some(bound), ..uncovered }),
                optimal,
                ..self
            },
        }
    }
}
