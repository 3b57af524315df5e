//! Runs one algorithm on one line's instances, and adds up how it did.

use std::iter::Sum;
use std::time::Duration;

use coverlab::{Run, Settings};
use indicatif::ProgressBar;

use super::problems::Problem;
use crate::failure::Failure;
use crate::output;
use crate::stop::Clock;

/// Totals over some runs.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub runs: u32,
    pub covers: u32,
    pub optimal: u32,
    /// Runs that the time limit ended.
    pub cut_off: u32,
    cost: f64,
    ratio_to_optimum: f64,
    seconds: f64,
    generations: f64,
}

impl Tally {
    /// The mean over the runs that found a cover.
    pub fn cost(self) -> Option<f64> {
        (self.covers > 0).then(|| self.cost / f64::from(self.covers))
    }

    /// How far the covers are above the optimum, as a mean percentage.
    pub fn excess(self) -> Option<f64> {
        (self.ratio_to_optimum > 0.0)
            .then(|| 100.0 * (self.ratio_to_optimum / f64::from(self.covers) - 1.0))
    }

    pub fn seconds(self) -> f64 {
        self.seconds / f64::from(self.runs.max(1))
    }

    pub fn generations(self) -> f64 {
        self.generations / f64::from(self.runs.max(1))
    }
}

impl Sum for Tally {
    fn sum<All: Iterator<Item = Self>>(all: All) -> Self {
        all.fold(Self::default(), |a, b| Self {
            runs: a.runs + b.runs,
            covers: a.covers + b.covers,
            optimal: a.optimal + b.optimal,
            cut_off: a.cut_off + b.cut_off,
            cost: a.cost + b.cost,
            ratio_to_optimum: a.ratio_to_optimum + b.ratio_to_optimum,
            seconds: a.seconds + b.seconds,
            generations: a.generations + b.generations,
        })
    }
}

pub struct Bench {
    time_limit: Duration,
    bar: ProgressBar,
}

impl Bench {
    pub fn new(runs: usize, time_limit: Duration) -> Self {
        Self {
            time_limit,
            bar: output::progress_bar(Some(runs as u64), "{bar:30} {pos}/{len} {elapsed} {msg}"),
        }
    }

    /// The solver gets the instance alone; the optimum is only compared with afterwards.
    pub fn measure(&self, problem: &Problem, settings: &Settings) -> Result<Tally, Failure> {
        self.bar.set_message(format!("{} on {}", settings.algorithm(), problem.published.problem));
        let tallies = (settings.seed()..).zip(&problem.cases).map(|(seed, case)| {
            let clock = Clock::start(Some(self.time_limit));
            let mut run = Run::new(&case.instance, &settings.clone().with_seed(seed))
                .map_err(Failure::bad_input)?;
            while !run.step().done && !clock.says_stop() {}
            self.bar.inc(1);
            let status = run.status();
            let ratio = status.best_cost.zip(case.optimum).map(|(cost, optimum)| cost / optimum);
            Ok(Tally {
                runs: 1,
                covers: status.best_cost.is_some().into(),
                optimal: (ratio == Some(1.0)).into(),
                cut_off: (!status.done).into(),
                cost: status.best_cost.unwrap_or(0.0),
                ratio_to_optimum: ratio.unwrap_or(0.0),
                seconds: clock.elapsed().as_secs_f64(),
                generations: status.generation as f64,
            })
        });
        tallies.sum()
    }
}
