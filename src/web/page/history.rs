//! A run's costs over time, in bounded memory.

use serde::Serialize;
use tsify::Tsify;

use crate::Run;
use crate::formats::{HistoryRow, write_history};

const MOST_SAMPLES: usize = 4096;
const MOST_IMPROVEMENTS: usize = 512;

/// `mean` and `worst` are those of the population's covers, so they hold no penalty.
#[derive(Clone, Copy, Serialize, Tsify)]
pub(super) struct Sample {
    generation: u64,
    /// The solver's own time, without pauses and drawing.
    seconds: f64,
    pub best: Option<f64>,
    mean: Option<f64>,
    worst: Option<f64>,
    bound: Option<f64>,
}

impl Sample {
    fn of(run: &Run, seconds: f64) -> Self {
        let status = run.status();
        let covers = run.cover_costs();
        let count = covers.clone().count();
        Self {
            generation: status.generation,
            seconds,
            best: status.best_cost,
            mean: (count > 0).then(|| covers.clone().sum::<f64>() / count as f64),
            worst: covers.reduce(f64::max),
            bound: status.lower_bound,
        }
    }
}

pub(super) struct History {
    /// One for every `stride` generations.
    samples: Vec<Sample>,
    stride: u64,
    /// The moments at which the best cost fell.
    improvements: Vec<Sample>,
    latest: Sample,
}

impl History {
    pub fn new(run: &Run, milliseconds: f64) -> Self {
        let latest = Sample::of(run, milliseconds / 1000.0);
        let improvements = latest.best.map(|_| latest).into_iter().collect();
        Self { samples: Vec::new(), stride: 1, improvements, latest }
    }

    /// Notes a step that took this long.
    pub fn note(&mut self, run: &Run, milliseconds: f64) {
        let now = Sample::of(run, self.latest.seconds + milliseconds / 1000.0);
        let before = std::mem::replace(&mut self.latest, now);
        if now.generation > before.generation && before.generation.is_multiple_of(self.stride) {
            self.samples.push(before);
        }
        if self.samples.len() > MOST_SAMPLES {
            self.stride *= 2;
            self.samples.retain(|sample| sample.generation.is_multiple_of(self.stride));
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

    pub fn latest(&self) -> Sample {
        self.latest
    }

    /// Evenly spaced, about `most` at most, and ending with the latest.
    pub fn samples(&self, most: usize) -> Vec<Sample> {
        let every = self.samples.len().div_ceil(most).next_power_of_two();
        self.samples.iter().copied().step_by(every).chain([self.latest]).collect()
    }

    /// Each new best cost, and then the latest moment.
    pub fn curve(&self) -> Vec<Sample> {
        self.improvements.iter().copied().chain([self.latest]).collect()
    }

    pub fn csv(&self) -> String {
        write_history(self.samples.iter().chain([&self.latest]).map(|sample| HistoryRow {
            generation: sample.generation,
            seconds: Some((sample.seconds * 1e4).round() / 1e4),
            best: sample.best,
            mean: sample.mean,
            worst: sample.worst,
            lower_bound: sample.bound,
        }))
    }
}
