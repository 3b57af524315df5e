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
    alive: Option<f64>,
    mean: Option<f64>,
    worst: Option<f64>,
    bound: Option<f64>,
    diversity: Option<f64>,
}

impl From<HistoryRow> for Sample {
    fn from(row: HistoryRow) -> Self {
        let HistoryRow { generation, best, mean, worst, lower_bound: bound, diversity, .. } = row;
        Self {
            generation,
            seconds: row.seconds.unwrap_or(0.0),
            best,
            alive: row.best_alive,
            mean,
            worst,
            bound,
            diversity,
        }
    }
}
