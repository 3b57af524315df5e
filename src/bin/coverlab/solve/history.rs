//! The costs by generation, for `--history`.

use coverlab::formats::HistoryRow;
use coverlab::{Run, Status};

use crate::stop::Clock;

const MOST_HISTORY_ROWS: usize = 200_000;

/// One row per generation, or for a very long run per so many.
#[derive(Default)]
pub struct History {
    pub rows: Vec<HistoryRow>,
    thinnings: u32,
}

impl History {
    pub fn note(&mut self, run: &Run, status: &Status, clock: Clock) {
        // The newest row always stands, until a newer one takes its place.
        self.rows.pop_if(|last| {
            last.generation >> self.thinnings == status.generation >> self.thinnings
        });
        let costs = || run.cover_costs();
        self.rows.push(HistoryRow {
            generation: status.generation,
            seconds: Some(clock.elapsed().as_micros() as f64 / 1e6),
            best: status.best_cost,
            mean: costs().reduce(|sum, cost| sum + cost).map(|sum| sum / costs().count() as f64),
            worst: costs().reduce(f64::max),
            lower_bound: status.lower_bound,
        });
        if self.rows.len() > MOST_HISTORY_ROWS {
            self.thinnings += 1;
            self.rows.dedup_by_key(|row| row.generation >> self.thinnings);
        }
    }
}
