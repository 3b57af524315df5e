//! One run of an experiment, and the record that it leaves.

use serde::{Deserialize, Serialize};

use crate::problem::Instance;
use crate::run::{Run, Status};
use crate::settings::{Algorithm, Settings};

/// Past this many, every second moment is dropped.
const MOST_MOMENTS: usize = 256;
/// Branch and bound has no generations to limit, and might not end for years.
pub(super) const MOST_NODES: u64 = 10_000;

/// Where a run with a population ends, unless its own rule ends it sooner.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    /// After this many generations.
    Generations(u64),
    /// After the last generation that keeps within this many evaluations.
    Evaluations(u64),
}

/// A run at the end of a generation.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Moment {
    pub generation: u64,
    pub evaluations: Option<u64>,
    /// The best cover's so far.
    pub cost: Option<f64>,
    pub diversity: Option<f64>,
}

impl Moment {
    fn of(run: &Run) -> Self {
        let status @ Status { generation, .. } = run.status();
        let cost = status.value();
        Self { generation, evaluations: run.evaluations(), cost, diversity: run.diversity() }
    }
}

/// What a finished run leaves, in bounded memory.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    /// Those whose generation is a multiple of some power of two, and then the last.
    pub(super) moments: Vec<Moment>,
    /// The run's own reason, or `limit`.
    pub(super) stop: String,
    /// The evaluations up to the end of the generation that found its best cover.
    #[serde(default)]
    pub(super) found_after: Option<u64>,
}

impl Trace {
    pub(super) fn last(&self) -> Moment {
        self.moments.last().copied().unwrap_or_default()
    }
}

/// A run under way.
#[derive(Debug)]
pub struct Trial {
    run: Run,
    limit: Limit,
    moments: Vec<Moment>,
    stride: u64,
    latest: Option<Moment>,
    /// The first moment with the latest cost, once that has changed.
    found: Option<Moment>,
    stop: Option<String>,
}

impl Trial {
    pub(super) fn new(instance: &Instance, settings: &Settings, limit: Limit) -> Self {
        let run = Run::new(instance, settings).expect("the experiment checked each arm");
        let limit = match settings.algorithm {
            Algorithm::Exact => Limit::Generations(MOST_NODES),
            algorithm if algorithm.is_genetic() => limit,
            _ => Limit::Generations(u64::MAX),
        };
        // On a small instance, the first population is there at once.
        let latest = Some(Moment::of(&run))
            .filter(|first| first.evaluations.is_none() || first.diversity.is_some());
        Self { run, limit, moments: Vec::new(), stride: 1, latest, found: None, stop: None }
    }

    /// Does one step of the run, and tells whether it has ended.
    pub fn step(&mut self) -> bool {
        if self.stop.is_some() {
            return true;
        }
        if self.latest.is_some() {
            self.run.step();
        } else {
            self.latest = self.run.step_seeding(Moment::of);
        }
        let status = self.run.status();
        if status.done || self.latest.is_some_and(|latest| latest.generation < status.generation) {
            self.note(status);
        }
        self.stop.is_some()
    }

    /// Why the caller's own operator stopped the run, if it did. Its record then counts for nothing.
    pub fn failure(&self) -> Option<&str> {
        self.run.failure()
    }

    /// The record, once [`Trial::step`] has said that the run has ended.
    pub fn finish(mut self) -> Trace {
        self.moments.extend(self.latest);
        let found = self.found.or(self.moments.first().copied()).filter(|at| at.cost.is_some());
        let found_after = found.and_then(|found| found.evaluations);
        Trace { moments: self.moments, stop: self.stop.unwrap_or_default(), found_after }
    }

    fn note(&mut self, status: Status) {
        let now = Moment::of(&self.run);
        let (spent, most) = match self.limit {
            Limit::Generations(most) => (now.generation, most),
            Limit::Evaluations(most) => (now.evaluations.unwrap_or(0), most),
        };
        // A generation that overdraws the evaluations does not count, so that no arm gets more.
        if spent > most && now.evaluations.is_some() {
            return self.stop = Some("limit".into());
        }
        if self.latest.is_some_and(|latest| latest.cost != now.cost) {
            self.found = Some(now);
        }
        let before = self.latest.replace(now).filter(|before| before.generation < now.generation);
        self.moments.extend(before.filter(|before| before.generation.is_multiple_of(self.stride)));
        if self.moments.len() > MOST_MOMENTS {
            self.stride *= 2;
            self.moments.retain(|moment| moment.generation.is_multiple_of(self.stride));
        }
        let own = status.stop_reason.map(|reason| format!("{reason:?}").to_lowercase());
        self.stop = own.or_else(|| (spent >= most).then(|| "limit".into()));
    }
}
