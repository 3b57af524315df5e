//! One way to run any of the algorithms.

mod covers;
mod engine;
mod errand;
mod history;
mod islands;
mod lower_bound;
mod own_operator;
mod pipeline;
mod population;
mod prover;
mod status;
mod tradeoff;

pub use covers::Covers;
pub(crate) use engine::Engine;
pub use history::{History, HistoryRow};
pub use islands::{Islands, Outcome};
pub use lower_bound::{Bound, LowerBound};
pub(crate) use pipeline::Solving;
pub use population::Member;
pub use status::Status;
use status::Uncovered;
pub use tradeoff::{Point, Tradeoff};

use crate::genetic::Decision;
use crate::problem::limits::{self, MAX_GENES};
use crate::problem::{Column, ColumnsError, Cover, GoalError, Instance};
use crate::settings::{Algorithm, Settings, SettingsError};
use crate::solver::{Budget, Incumbent, StopReason};
use errand::Errand;
use pipeline::Pipeline;

/// For each unit of `patience`, `memetic` may do this many steps' worth of work, and more in proportion past so many ones.
/// A generation of it can take seconds, so generations alone would not end it. A step's worth takes from 3 to 20 ms.
const STEPS_PER_PATIENCE: (f64, f64) = (4.0, 1e6);

/// One algorithm at work on one instance. The same settings and seed give the same run everywhere,
/// and a clone goes on exactly as the original does.
#[derive(Debug, Clone)]
pub struct Run {
    instance: Instance,
    settings: Settings,
    best: Incumbent,
    pipeline: Pipeline,
    /// The search for all optimal covers, once the algorithm has ended.
    listing: Option<Pipeline>,
    /// While there is one, the steps go to it.
    errand: Option<Errand>,
    /// Why the algorithm has ended. The run ends once its errand has too.
    stop: Option<StopReason>,
    /// The work so far, and the most, in full steps.
    steps: f64,
    most_steps: f64,
    is_timed: bool,
    /// Under a budget, the weight of all rows.
    total: Option<f64>,
}

impl Run {
    /// Sets a run up. It fails only when the population would be too large for this instance, or when
    /// [`Instance::with_unit_costs`] has left the required columns over the budget.
    pub fn new(instance: &Instance, settings: &Settings) -> Result<Self, SettingsError> {
        Self::check(instance, settings)?;
        let mut best = Incumbent::new(instance);
        let mut pipeline = Pipeline::new(instance, Settings { covers: 0, ..settings.clone() });
        // On a large instance these pause, and the steps go on with them.
        let _ = pipeline.presolve(&mut best, &mut Budget::one_step(instance));
        let _ = pipeline.seed(&mut best, &mut Budget::one_step(instance));
        let (instance, settings) = (instance.clone(), settings.clone());
        let total = instance.aim().is_budget().then(|| instance.total_weight());
        let errand = Errand::first_cover(&instance, &settings, pipeline.solving().is_none());
        let most_steps = match settings.algorithm {
            Algorithm::Memetic if settings.patience > 0 => {
                let size = (instance.ones() as f64 / STEPS_PER_PATIENCE.1).max(1.0);
                STEPS_PER_PATIENCE.0 * settings.patience as f64 * size
            }
            _ => f64::INFINITY,
        };
        let (listing, stop, steps) = (None, None, 0.0);
        Ok(Self {
            instance,
            settings,
            best,
            pipeline,
            listing,
            errand,
            stop,
            steps,
            most_steps,
            is_timed: false,
            total,
        })
    }

    /// For a caller whose clock will end it: only the work since the last gain then counts towards its limit.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn timed(self) -> Self {
        Self { is_timed: true, ..self }
    }

    /// Whether it has no cover yet, but is sure to have one after about the time that greedy takes.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn owes_a_cover(&self) -> bool {
        let is_sure = self.settings.greedy_start || !self.settings.algorithm.is_genetic();
        is_sure && self.best.cost().is_infinite()
    }

    /// Whether [`Run::new`] would succeed.
    pub(crate) fn check(instance: &Instance, settings: &Settings) -> Result<(), SettingsError> {
        limits::check("genes (population × columns)", settings.genes(instance), MAX_GENES)?;
        let obstacle = instance.aim().is_budget().then(|| instance.obstacle()).flatten();
        obstacle.map_or(Ok(()), |cause| Err(GoalError::Unreachable(cause).into()))
    }

    /// Does one generation. Where that would take more than a few hundredths of a second, it does
    /// a part and leaves the generation count as it is, and so does a step that goes to presolve,
    /// to a proof or to listing covers. On a finished run it does nothing.
    pub fn step(&mut self) -> Status {
        self.step_within(&mut Budget::one_step(&self.instance))
    }

    /// The same step, for a run whose first population is not complete. If the step completes it,
    /// `look` sees it before any offspring is made.
    pub(crate) fn step_seeding<Seen>(&mut self, look: impl FnOnce(&Self) -> Seen) -> Option<Seen> {
        let budget = &mut Budget::one_step(&self.instance);
        if self.errand.is_some() {
            self.step_within(budget);
            return None;
        }
        self.pipeline.presolve(&mut self.best, budget).ok()?;
        self.pipeline.seed(&mut self.best, budget).ok()?;
        let seen = look(self);
        self.step_within(budget);
        Some(seen)
    }

    fn step_within(&mut self, budget: &mut Budget) -> Status {
        if let Some(errand) = &mut self.errand {
            if errand.step(&mut self.best, budget) {
                self.errand = None;
            }
        } else if self.stop.is_none() {
            self.search(budget);
        }
        self.status()
    }

    /// A step of the algorithm, or of the list of optimal covers. When one ends, it begins what follows.
    fn search(&mut self, budget: &mut Budget) {
        let stop = if let Some(listing) = &mut self.listing {
            while listing.stop(false).is_none() && !budget.is_spent() {
                let _ = listing.step(&mut self.best, budget);
            }
            listing.stop(false)
        } else {
            let before = self.best.cost();
            let _ = self.pipeline.step(&mut self.best, budget);
            let starts_afresh = self.is_timed && self.best.cost() < before;
            self.steps = if starts_afresh { 0.0 } else { self.steps + budget.steps_spent() };
            self.reason_to_stop()
        };
        let Self { instance, settings, best, .. } = self;
        match stop {
            None => {}
            Some(StopReason::Failed) => self.stop = stop,
            Some(_) if self.listing.is_none() && settings.covers > 0 => {
                self.listing = Some(covers::search(instance, settings, best));
            }
            Some(StopReason::Gap) => self.stop = stop,
            Some(_) => {
                (self.stop, self.errand) = (stop, Errand::tie_break(instance, settings, best))
            }
        }
    }

    fn reason_to_stop(&self) -> Option<StopReason> {
        let (status, gap) = (self.status(), self.settings.gap);
        let is_near = gap > 0.0 && status.gap().is_some_and(|own| own <= gap);
        let is_spent = self.steps >= self.most_steps && status.value().is_some();
        (self.failure().map(|_| StopReason::Failed))
            .or_else(|| self.pipeline.stop(status.optimal))
            .or(is_near.then_some(if status.optimal {
                StopReason::Optimal
            } else {
                StopReason::Gap
            }))
            .or(is_spent.then_some(StopReason::Spent))
    }

    /// Where the run stands.
    pub fn status(&self) -> Status {
        let (instance, value) =
            (&self.instance, Some(self.best.cost()).filter(|cost| cost.is_finite()));
        let (grid, stop_reason) = (instance.grid(), self.stop.filter(|_| self.errand.is_none()));
        let status = Status {
            generation: self.pipeline.generation(),
            best_cost: self.best.purchase.map(|(cost, _)| cost).or(value),
            covered: self.best.purchase.map(|(_, covered)| covered),
            uncovered: self.total.map(|total| Uncovered { total, best: value, bound: None }),
            tolerance: value.and_then(|value| instance.tolerance(value)),
            lower_bound: None,
            upper_bound: None,
            optimal: false,
            done: stop_reason.is_some(),
            stop_reason,
        };
        let bounds = [&self.pipeline].into_iter().chain(&self.listing).filter_map(Pipeline::bound);
        bounds.fold(status, |status, bound| status.raised_to(bound, grid))
    }

    /// Why the caller's own operator stopped the run, if it did. The best cover stays.
    pub fn failure(&self) -> Option<&str> {
        self.evolution()?.0.failure.as_deref()
    }

    /// The best cover so far, if there is one.
    pub fn best(&self) -> Option<Cover> {
        self.best.cover()
    }

    /// The optimal covers found so far, up to the setting `covers`. There are none until the
    /// optimum is proven; without that setting, there is then the best cover alone.
    pub fn covers(&self) -> Covers {
        match self.status().optimal {
            true => Covers::found(&self.instance, self.listing.as_ref(), &self.best),
            false => Covers::default(),
        }
    }

    /// Gives the run a cover to start from, or at any later time. Its result will be no dearer.
    /// A population takes it in as its next offspring, and a search for a proof prunes by it.
    ///
    /// It fails, and changes nothing, unless the columns are a cover that keeps to the restrictions.
    pub fn offer(&mut self, columns: &[Column]) -> Result<(), ColumnsError> {
        let cover: Vec<u32> = self.instance.cover(columns)?.indices().collect();
        self.listing.as_mut().unwrap_or(&mut self.pipeline).offer(&mut self.best, &cover);
        Ok(())
    }

    /// Lets a cover from another island take the place of the next offspring. The algorithms
    /// without a population ignore it, and all ignore anything that [`Run::offer`] would refuse.
    pub fn receive(&mut self, cover: &Cover) {
        if self.settings.algorithm.is_genetic() {
            let _ =
                self.offer(&cover.columns.iter().map(|&column| column.into()).collect::<Vec<_>>());
        }
    }

    /// What the restrictions and presolve did, in words, once they are done. On an instance of more
    /// than 2,000 rows and columns together, it only says what is left.
    pub fn reasons(&self) -> Vec<String> {
        self.solving().map(|solving| solving.reduction.reasons()).unwrap_or_default()
    }

    /// Which of a genetic run's methods work on what presolve left, and why. It is empty until
    /// presolve has ended, and where that leaves nothing to solve.
    pub fn plan(&self) -> Vec<Decision> {
        let searching = self.evolution().filter(|(_, reduction)| !reduction.is_solved());
        searching.map(|(evolution, _)| evolution.decisions()).unwrap_or_default()
    }

    /// The settings that the run was given.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The solver and what it works on; none until presolve has ended.
    pub(crate) fn solving(&self) -> Option<&Solving> {
        self.pipeline.solving()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Recipe;

    #[test]
    fn pausing_anywhere_changes_no_result() {
        let town = Recipe::Town { districts: 80, stations: 70, reach: 0.13, seed: 2 };
        let instance = town.generate().unwrap().with_unit_costs();
        for algorithm in ["greedy", "lagrangian", "exact"] {
            let pairs = [("algorithm", algorithm), ("presolve", "on"), ("covers", "20")];
            let settings = Settings::from_pairs(pairs).unwrap();
            let [whole, paused] = [usize::MAX, 3].map(|visits| {
                let mut run = Run::new(&instance, &settings).unwrap();
                while !run.status().done {
                    run.step_within(&mut Budget::with_visits(visits));
                }
                (run.status().best_cost, run.covers())
            });
            assert_eq!(whole, paused);
            assert_eq!(whole.1.covers.len(), 20);
        }
    }

    #[test]
    fn a_cover_offered_in_any_pause_makes_nothing_false() {
        for (seed, algorithm) in (0..).zip(["lagrangian", "exact", "memetic"].repeat(8)) {
            let town = Recipe::Town { districts: 30, stations: 25, reach: 0.25, seed };
            let instance = town.generate().unwrap();
            let pairs =
                [("algorithm", algorithm), ("presolve", "on"), ("seed", "1"), ("covers", "3")];
            let mut run = Run::new(&instance, &Settings::from_pairs(pairs).unwrap()).unwrap();
            let mut whole = run.clone();
            while !whole.step().done {}
            let (optimal, mut random) = (whole.best().unwrap(), crate::problem::Random::new(seed));
            while !run.step_within(&mut Budget::with_visits(40)).done {
                let offered =
                    (1..=25).filter(|at| optimal.columns.contains(at) || random.chance(0.3));
                run.offer(&offered.map(Column::from).collect::<Vec<_>>()).unwrap();
                let Status { lower_bound, best_cost, .. } = run.status();
                assert!(lower_bound <= Some(optimal.cost) && best_cost >= Some(optimal.cost));
            }
            assert_eq!(run.best().unwrap().cost, optimal.cost);
        }
    }
}
