//! Why a run ends.

use serde::Serialize;

/// Why a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum StopReason {
    /// The best cover is proven optimal.
    Optimal,
    /// The best and the worst individual cost the same for `patience` generations.
    Converged,
    /// The best did not improve for `patience` generations, or more.
    Stalled,
    /// The greedy algorithm has covered every row.
    Covered,
    /// The Lagrangian bound has stopped rising.
    Settled,
    /// The caller's own operator failed.
    Failed,
    /// The best cover is within `gap` of the bound.
    Gap,
    /// `memetic` has done all the work that its `patience` allows.
    Spent,
}
