//! A run's costs over time, in bounded memory.

use serde::Deserialize;

use super::{Run, Status};

const MOST_IMPROVEMENTS: usize = 512;

/// One generation of a run. What a run does not have, such as a cover, is `None`.
///
/// Later releases may add fields, so end a literal with `..Default::default()`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct HistoryRow {
    /// The generation, or for the other algorithms their step.
    pub generation: u64,
    /// The solver's time so far.
    pub seconds: Option<f64>,
    /// The best cover's cost.
    pub best: Option<f64>,
    /// The cheapest cover that is still in the population. The CSV leaves it out.
    pub best_alive: Option<f64>,
    /// The population's mean cost.
    pub mean: Option<f64>,
    /// The population's highest cost.
    pub worst: Option<f64>,
    /// No cover costs less than this.
    pub lower_bound: Option<f64>,
    /// The share of the columns on which two individuals differ, as a mean over all pairs.
    pub diversity: Option<f64>,
    /// How many individuals have been made and scored.
    pub evaluations: Option<u64>,
}

/// A run's costs and diversity by generation. The mean and the worst are those of the population's covers, so
/// they hold no penalty.
#[derive(Debug, Clone)]
pub struct History {
    /// One for every `stride` generations.
    rows: Vec<HistoryRow>,
    most_rows: usize,
    stride: u64,
    /// The moments at which the best cost fell.
    improvements: Vec<HistoryRow>,
    latest: HistoryRow,
}

impl History {
    /// Keeps every generation; past `most_rows`, every second, then every fourth, and so on.
    pub fn new(most_rows: usize) -> Self {
        let (rows, improvements) = (Vec::new(), Vec::new());
        Self {
            rows,
            most_rows: most_rows.max(1),
            stride: 1,
            improvements,
            latest: HistoryRow::default(),
        }
    }

    /// Notes where a run stands, at its start and after each step. `status` is the run's own, or
    /// that with a bound from beside it, and `seconds` its time so far.
    pub fn note(&mut self, run: &Run, status: &Status, seconds: f64) {
        let covers = run.cover_costs();
        let count = covers.clone().count();
        // A generation may take many steps, and one pass over the genes is enough for it.
        let known = self.latest.diversity.filter(|_| self.latest.generation == status.generation);
        let now = HistoryRow {
            generation: status.generation,
            seconds: Some((seconds * 1e6).round() / 1e6),
            best: status.value(),
            best_alive: covers.clone().reduce(f64::min),
            mean: (count > 0).then(|| covers.clone().sum::<f64>() / count as f64),
            worst: covers.reduce(f64::max),
            lower_bound: status.bound(),
            diversity: known.or_else(|| run.diversity()),
            evaluations: run.evaluations(),
        };
        let before = std::mem::replace(&mut self.latest, now);
        if now.generation > before.generation && before.generation.is_multiple_of(self.stride) {
            self.rows.push(before);
        }
        if self.rows.len() > self.most_rows {
            self.stride *= 2;
            self.rows.retain(|row| row.generation.is_multiple_of(self.stride));
        }
        if now.best != before.best {
            if self.improvements.len() == MOST_IMPROVEMENTS {
                self.forget_an_improvement();
            }
            self.improvements.push(now);
        }
    }

    /// Forgets the one that makes the least difference to a chart with logarithmic axes.
    fn forget_an_improvement(&mut self) {
        let area = |index: &usize| {
            let [before, this, after] =
                [index - 1, *index, index + 1].map(|at| self.improvements[at]);
            let drop = before.best.zip(this.best).map_or(0.0, |(from, to)| from / to - 1.0);
            drop * (after.generation - this.generation + 1) as f64 / (this.generation + 1) as f64
        };
        let least = (1..self.improvements.len() - 1).min_by(|a, b| area(a).total_cmp(&area(b)));
        self.improvements.remove(least.unwrap_or(0));
    }

    /// Every row that is kept, ending with the latest moment.
    pub fn rows(&self) -> impl Iterator<Item = HistoryRow> {
        self.sampled(usize::MAX)
    }

    /// Evenly spaced, about `most` at most, and ending with the latest moment.
    pub(crate) fn sampled(&self, most: usize) -> impl Iterator<Item = HistoryRow> {
        let every = self.rows.len().div_ceil(most).next_power_of_two();
        self.rows.iter().copied().step_by(every).chain([self.latest])
    }

    /// Each new best cost, and then the latest moment.
    pub(crate) fn curve(&self) -> impl Iterator<Item = HistoryRow> {
        self.improvements.iter().copied().chain([self.latest])
    }

    pub(crate) fn latest(&self) -> HistoryRow {
        self.latest
    }
}
