//! Islands: runs of the same settings on other seeds, which pass their best cover round.
//! The caller brings the threads or workers, and the clock.

use super::{Covers, Run, Status};
use crate::problem::Cover;
use crate::settings::Settings;
use crate::solver::StopReason;

/// Seeds stay below this, where JavaScript holds them exactly.
const SEEDS: u64 = 1 << 53;

/// The best cover that the islands have sent round.
#[derive(Debug, Clone, Default)]
pub struct Islands {
    best: Option<Cover>,
}

/// What some islands have found together.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The best of their covers.
    pub cover: Option<Cover>,
    /// That of the island that has it, with the best bound of them all.
    pub status: Status,
    /// That island's optimal covers.
    pub covers: Covers,
    /// Why the caller's own operator stopped one of them, if it did.
    pub failure: Option<String>,
}

impl Islands {
    /// How long an island works between exchanges. Any shorter, and all would search the same place.
    pub const EXCHANGE_SECONDS: f64 = 0.25;

    /// The settings of an island, counted from 0. The first has these very settings.
    pub fn settings(settings: &Settings, island: u16) -> Settings {
        let seed = if island == 0 {
            settings.seed
        } else {
            (settings.seed % SEEDS + u64::from(island)) % SEEDS
        };
        settings.clone().with_seed(seed)
    }

    /// Takes the run's best cover if it is the best so far, and otherwise gives the run that one.
    pub fn exchange(&mut self, run: &mut Run) {
        if let Some(cover) = run.best() {
            self.send(cover);
        }
        if let Some(migrant) = self.migrant_for(run.status().value()) {
            run.receive(migrant);
        }
    }

    pub(crate) fn send(&mut self, cover: Cover) {
        if self.best.as_ref().is_none_or(|best| cover.value < best.value) {
            self.best = Some(cover);
        }
    }

    /// The best cover, if it beats this cost.
    pub(crate) fn migrant_for(&self, best_cost: Option<f64>) -> Option<&Cover> {
        self.best.as_ref().filter(|best| best_cost.is_none_or(|cost| best.value < cost))
    }

    /// The result of these runs, which are all on one instance. None if there are no runs.
    pub fn outcome(runs: &[Run]) -> Option<Outcome> {
        // Among equals, the one whose state says why all have stopped: a proof, or else the clock.
        let merit = |run: &Run| {
            let status @ Status { optimal, done, .. } = run.status();
            (status.value().unwrap_or(f64::INFINITY), !(optimal && done), !optimal, done)
        };
        let winner =
            runs.iter().reduce(|best, run| if merit(run) < merit(best) { run } else { best })?;
        let bounds = runs.iter().filter_map(|run| run.status().bound());
        let grid = winner.instance().grid();
        let status = bounds.fold(winner.status(), |status, bound| status.raised_to(bound, grid));
        let failure = runs.iter().find_map(Run::failure).map(String::from);
        let status = match failure {
            Some(_) => Status { done: true, stop_reason: Some(StopReason::Failed), ..status },
            None => status,
        };
        Some(Outcome { cover: winner.best(), status, covers: winner.covers(), failure })
    }
}
