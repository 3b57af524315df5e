//! One way to run any of the algorithms.

mod lower_bound;
mod status;

pub use lower_bound::LowerBound;
pub use status::Status;

use crate::exact::Exact;
use crate::genetic::Evolution;
use crate::lagrangian::Lagrangian;
use crate::problem::limits::{self, MAX_GENES};
use crate::problem::{Cover, Instance};
use crate::search::Chvatal;
use crate::settings::{Algorithm, Settings, SettingsError};
use crate::solver::{Budget, Solver};

/// One algorithm at work on one instance. The same settings and seed give the same run everywhere,
/// and a clone goes on exactly as the original does.
#[derive(Debug, Clone)]
pub struct Run {
    instance: Instance,
    settings: Settings,
    engine: Engine,
}

/// The solver behind a run, for views that show its insides.
#[derive(Debug, Clone)]
pub(crate) enum Engine {
    Genetic(Box<Evolution>),
    Greedy(Box<Chvatal>),
    Lagrangian(Box<Lagrangian>),
    Exact(Box<Exact>),
}

impl Run {
    /// Sets a run up. It fails only when the population would be too large for this instance.
    pub fn new(instance: &Instance, settings: &Settings) -> Result<Self, SettingsError> {
        let engine = match settings.algorithm {
            Algorithm::Greedy => Engine::Greedy(Chvatal::new(instance).into()),
            Algorithm::Lagrangian => Engine::Lagrangian(Lagrangian::new(instance).into()),
            Algorithm::Exact => Engine::Exact(Exact::new(instance).into()),
            Algorithm::Paper | Algorithm::Repair | Algorithm::Memetic => {
                let genes = settings.population as u64 * instance.columns() as u64;
                limits::check("genes (population × columns)", genes, MAX_GENES)?;
                Engine::Genetic(Evolution::new(instance, settings).into())
            }
        };
        Ok(Self { instance: instance.clone(), settings: settings.clone(), engine })
    }

    /// Does one generation. Where that would take more than a few hundredths of a second, it does
    /// a part and leaves the generation count as it is. On a finished run it does nothing.
    pub fn step(&mut self) -> Status {
        if self.solver().progress().stop.is_none() {
            self.solver_mut().step(&mut Budget::one_step());
        }
        self.status()
    }

    /// Where the run stands.
    pub fn status(&self) -> Status {
        let progress = self.solver().progress();
        let status = Status {
            generation: progress.generation,
            best_cost: Some(progress.incumbent.cost()).filter(|cost| cost.is_finite()),
            lower_bound: None,
            optimal: false,
            done: progress.stop.is_some(),
            stop_reason: progress.stop,
        };
        progress.bound.map_or(status, |bound| status.raised_to(bound, self.instance.grid()))
    }

    /// The best cover so far, if there is one.
    pub fn best(&self) -> Option<Cover> {
        self.solver().progress().incumbent.cover()
    }

    /// The costs of those in the population that are covers. The other algorithms have none.
    pub fn cover_costs(&self) -> impl Iterator<Item = f64> + Clone {
        let individuals = match &self.engine {
            Engine::Genetic(evolution) => evolution.individuals(),
            _ => &[],
        };
        individuals.iter().filter(|one| one.score.is_cover).map(|one| one.score.cost)
    }

    /// Lets a cover from another island take the place of the next offspring. The algorithms
    /// without a population ignore it, and all ignore anything that does not cover this instance.
    pub fn receive(&mut self, cover: &Cover) {
        let exists = |&column: &u32| (1..=self.instance.columns()).contains(&(column as usize));
        if let Engine::Genetic(evolution) = &mut self.engine
            && cover.columns.iter().all(exists)
            && !self.instance.matrix().coverage(cover.indices()).contains(&0)
        {
            evolution.receive(cover.clone());
        }
    }

    /// The settings that the run was given.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.instance
    }

    pub(crate) fn engine(&self) -> &Engine {
        &self.engine
    }

    /// Starts or stops recording each generation's events, which `Evolution::record` then gives.
    pub(crate) fn record(&mut self, recording: bool) {
        if let Engine::Genetic(evolution) = &mut self.engine {
            evolution.set_recording(recording);
        }
    }

    fn solver(&self) -> &dyn Solver {
        match &self.engine {
            Engine::Genetic(solver) => solver.as_ref(),
            Engine::Greedy(solver) => solver.as_ref(),
            Engine::Lagrangian(solver) => solver.as_ref(),
            Engine::Exact(solver) => solver.as_ref(),
        }
    }

    fn solver_mut(&mut self) -> &mut dyn Solver {
        match &mut self.engine {
            Engine::Genetic(solver) => solver.as_mut(),
            Engine::Greedy(solver) => solver.as_mut(),
            Engine::Lagrangian(solver) => solver.as_mut(),
            Engine::Exact(solver) => solver.as_mut(),
        }
    }
}
