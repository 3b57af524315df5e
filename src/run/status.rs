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
    /// Whether the best cover is proven optimal.
    pub optimal: bool,
    /// Where the costs are too fine for a float to add them exactly: the bound and the proof hold
    /// only to within this much.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// Whether the run has ended.
    pub done: bool,
    /// Why it has.
    pub stop_reason: Option<StopReason>,
}

impl Status {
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

    /// How far the best cover is above the bound, as a share of the bound.
    pub fn gap(&self) -> Option<f64> {
        let (cost, bound) = self.best_cost.zip(self.lower_bound)?;
        if self.optimal { Some(0.0) } else { (bound > 0.0).then(|| (cost - bound) / bound) }
    }

    pub(crate) fn raised_to(self, bound: f64, grid: CostGrid) -> Self {
        let bound = self.lower_bound.unwrap_or(0.0).max(grid.round_up(bound));
        match self.best_cost {
            Some(cost) if grid.proves(bound, cost) => {
                Self { lower_bound: Some(cost), optimal: true, ..self }
            }
            _ => Self { lower_bound: Some(bound), ..self },
        }
    }
}
