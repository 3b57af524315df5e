//! A moment of a run's history, as the charts take it.

use serde::Serialize;
use tsify::Tsify;

use crate::formats::HistoryRow;

#[derive(Clone, Copy, Serialize, Tsify)]
pub(super) struct Sample {
    generation: u64,
    /// The solver's own time, without pauses and drawing.
    seconds: f64,
    best: Option<f64>,
    mean: Option<f64>,
    worst: Option<f64>,
    bound: Option<f64>,
}

impl From<HistoryRow> for Sample {
    fn from(
        HistoryRow { generation, seconds, best, mean, worst, lower_bound }: HistoryRow,
    ) -> Self {
        Self { generation, seconds: seconds.unwrap_or(0.0), best, mean, worst, bound: lower_bound }
    }
}
