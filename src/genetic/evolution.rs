//! The one genetic loop: select, vary, improve, replace. Every preset runs on it.

use super::evaluation::Evaluator;
use super::improvement::{Decision, Improver, Offspring};
use super::mating::{Draws, Mating};
use super::parts::Parts;
use super::population::{Individual, Origin, Population};
use super::record::{GenerationRecord, Recorder, Stage, Tally};
use super::replacement::replace_worst;
use super::roulette::Roulette;
use super::stopping::Stagnation;
use super::variation::Breeding;
use crate::problem::{Instance, Random};
use crate::settings::Settings;
use crate::solver::{
    Bookmark, Budget, Incumbent, Paused, Progress, Resumable, Solver, StopReason, phases,
};

const WORK_PER_SLICE: usize = 8;

#[derive(Debug, Clone)]
pub(crate) struct Evolution {
    instance: Instance,
    settings: Settings,
    parts: Parts,
    random: Random,
    population: Population,
    roulette: Roulette,
    evaluator: Evaluator,
    improver: Improver,
    stagnation: Stagnation,
    incumbent: Incumbent,
    generation: u64,
    evaluations: u64,
    /// The pseudocode's ncs: how many of this round's individuals exist.
    born: usize,
    /// Whether this round makes a first population rather than offspring.
    seeding: bool,
    /// How the individual in hand was bred. One of a first population, or an immigrant, was not.
    mating: Option<Mating>,
    /// The latest mating among the present parents, whose pair may have a second child.
    previous: Option<Mating>,
    draws: Draws,
    bookmark: Bookmark,
    stop: Option<StopReason>,
    /// Why the caller's operator gave no child. The run ends with that.
    pub failure: Option<String>,
    immigrant: Option<Vec<u32>>,
    tally: Tally,
    recorder: Recorder,
}

impl Solver for Evolution {
    /// One generation: the offspring, and then who survives.
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        self.seed(budget)?;
        self.make_individuals(budget)?;
        self.replace();
        Ok(())
    }

    /// The cover takes the place of the next offspring, unless a cheaper one is waiting for it.
    fn offer(&mut self, columns: &[u32]) {
        let cost = |columns: &[u32]| self.instance.value_of(columns);
        if self.immigrant.as_ref().is_none_or(|waiting| cost(columns) < cost(waiting)) {
            self.immigrant = Some(columns.to_vec());
        }
    }

    fn progress(&self) -> Progress<'_> {
        Progress {
            generation: self.generation,
            incumbent: &self.incumbent,
            bound: self.improver.workspace.bound(),
            stop: self.stop,
        }
    }
}

impl Evolution {
    pub fn new(instance: &Instance, settings: &Settings, parts: Parts) -> Self {
        Self {
            instance: instance.clone(),
            settings: settings.clone(),
            parts,
            random: Random::new(settings.seed),
            population: Population::new(settings.population, instance.columns()),
            roulette: Roulette::with_capacity(settings.population),
            evaluator: Evaluator::new(instance, settings),
            improver: Improver::new(instance, settings),
            stagnation: Stagnation::new(settings, instance.columns()),
            incumbent: Incumbent::new(instance),
            generation: 0,
            evaluations: 0,
            born: 0,
            seeding: true,
            mating: None,
            previous: None,
            draws: Draws::default(),
            bookmark: Bookmark::default(),
            stop: None,
            failure: None,
            immigrant: None,
            tally: Tally::default(),
            recorder: Recorder::default(),
        }
    }

    /// Makes a first population, if one is due.
    pub fn seed(&mut self, budget: &mut Budget) -> Resumable {
        if self.seeding {
            self.make_individuals(budget)?;
            self.population.replace_parents();
            self.stagnation.start_from(self.population.parents());
            self.seeding = false;
            self.begin_round();
        }
        Ok(())
    }

    fn make_individuals(&mut self, budget: &mut Budget) -> Resumable {
        let (r, replacement) = (self.population.size(), &self.parts.replacement);
        let count = if self.seeding { r } else { replacement.offspring(r) };
        let is_steady = !self.seeding && replacement.is_steady();
        while self.born < count {
            budget.pause_if_spent()?;
            phases!(
                self.bookmark,
                budget,
                {
                    let parents = if self.seeding { &[] } else { self.population.parents() };
                    self.improver.prepare(parents, &self.incumbent, &mut self.random, budget)?;
                    self.population.assign_id(self.born);
                },
                { self.mating = self.give_genes(budget)? },
                {
                    self.improve(budget)?;
                    self.evaluate(budget);
                    self.admit(is_steady);
                    if is_steady {
                        self.replace_at_once(budget);
                    }
                    self.born += 1;
                },
            );
        }
        Ok(())
    }

    /// By selection and variation, unless the individual is of a first population or an immigrant.
    fn give_genes(&mut self, budget: &mut Budget) -> Resumable<Option<Mating>> {
        let (individuals, child) = self.population.parents_and_child(self.born);
        if self.seeding {
            child.origin = Origin::FirstPopulation;
            self.improver.create(&mut child.genes, &mut self.random, budget)?;
            return Ok(None);
        }
        if self.born == 0 {
            let is_steady = self.parts.replacement.is_steady();
            self.recorder.begin(self.generation + 1, individuals, is_steady);
        }
        if let Some(immigrant) = self.immigrant.take() {
            child.origin = Origin::Immigrant;
            child.genes.assign(immigrant);
            return Ok(None);
        }
        let mut breeding = Breeding {
            individuals,
            selection: &*self.parts.selection,
            roulette: &self.roulette,
            core: self.improver.workspace.core().map(|core| &core.part.columns[..]),
            previous: &self.previous,
            draws: &mut self.draws,
            recorder: &mut self.recorder,
            random: &mut self.random,
            work: 0,
            failure: None,
        };
        let mating = self.parts.variation.breed(&mut breeding, &mut child.genes);
        budget.spend(breeding.work);
        if breeding.failure.is_some() {
            (self.failure, self.stop) = (breeding.failure, Some(StopReason::Failed));
            return Err(Paused);
        }
        self.previous = Some(mating);
        child.origin = Origin::Bred(mating.operator);
        self.tally.count_birth(mating.operator);
        Ok(Some(mating))
    }

    fn improve(&mut self, budget: &mut Budget) -> Resumable {
        let (parents, child) = self.population.parents_and_child(self.born);
        if child.origin == Origin::Immigrant {
            return Ok(());
        }
        let spins = self.mating.map_or([None; 2], |mating| [Some(mating.x), mating.mate()]);
        let mut child = Offspring {
            genes: &mut child.genes,
            parents: if self.seeding { &[] } else { parents },
            donors: spins.map(|spin| spin.map(|spin| &parents[spin.parent])),
            incumbent: &self.incumbent,
            recorder: &mut self.recorder,
            random: &mut self.random,
        };
        self.improver.improve(&mut child, budget)
    }

    fn evaluate(&mut self, budget: &mut Budget) {
        let (parents, child) = self.population.parents_and_child(self.born);
        let x = self.mating.map(|mating| &parents[mating.x.parent]);
        child.score = self.evaluator.score(&self.instance, &child.genes, x, budget);
        self.evaluations += 1;
    }

    /// Counts the newest individual in, and keeps it as the result if it is the best cover yet.
    fn admit(&mut self, is_steady: bool) {
        if self.settings.no_duplicates {
            let lasting = self.parts.replacement.lasting_parents(self.population.size());
            let parents = if self.seeding { 0 } else { lasting };
            self.population.mark_duplicate(self.born, parents, !is_steady);
        }
        let child = self.population.offspring(self.born);
        if child.score.is_cover && child.score.cost < self.incumbent.cost() {
            self.incumbent.offer(child.genes.ones());
        }
        if self.recorder.is_under_way() {
            self.recorder.note_newcomer(child, self.mating, &self.draws, self.population.parents());
        }
    }

    /// In a steady state, the newest individual joins the parents before the next is bred.
    fn replace_at_once(&mut self, budget: &mut Budget) {
        let r = self.population.size();
        let (parents, offspring) = self.population.pool_mut().split_at_mut(r);
        replace_worst(parents, &mut offspring[self.born]);
        self.begin_selection();
        budget.spend(WORK_PER_SLICE * r);
    }

    /// Ends a generation.
    fn replace(&mut self) {
        let last_parent_id = self.population.births() - self.born as u64;
        self.parts.replacement.replace(self.population.pool_mut());
        self.generation += 1;

        let survivors = self.population.parents();
        self.tally.count_survivors(survivors, last_parent_id);
        self.recorder.end(survivors);
        self.stagnation.count(survivors);
        let is_proven = self.progress().is_proven();
        self.stop = if is_proven { Some(StopReason::Optimal) } else { self.stagnation.stop() };
        self.seeding = self.settings.restarts && self.stagnation.calls_for_restart();
        self.begin_round();
    }

    fn begin_round(&mut self) {
        self.born = 0;
        self.improver.begin_generation(self.seeding);
        self.begin_selection();
    }

    fn begin_selection(&mut self) {
        self.previous = None;
        self.parts.selection.lay_out(self.population.parents(), &mut self.roulette);
    }

    /// How many individuals have been scored. The latest of them has this id.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// The row prices behind its bound; empty while there are none.
    pub fn multipliers(&self) -> &[f64] {
        self.improver.workspace.multipliers()
    }

    pub fn decisions(&self) -> Vec<Decision> {
        self.improver.decisions()
    }

    pub fn stages(&self) -> Vec<Stage> {
        self.improver.stages()
    }

    /// Takes effect from the start of the next generation.
    pub fn set_recording(&mut self, recording: bool) {
        self.recorder.is_on = recording;
    }

    /// The last generation's events, if it was recorded and has ended.
    pub fn record(&self) -> Option<&GenerationRecord> {
        self.recorder.finished()
    }

    /// Best first; empty until the first population is complete.
    pub fn individuals(&self) -> &[Individual] {
        self.population.parents()
    }

    /// The chance that this run's selection gives each of some individuals, which are best first.
    pub fn chances(&self, ranked: &[Individual]) -> Roulette {
        let mut wheel = Roulette::with_capacity(ranked.len());
        self.parts.selection.lay_out(ranked, &mut wheel);
        wheel
    }

    pub fn tally(&self) -> Tally {
        self.tally
    }

    /// The paper's M.
    pub fn penalty(&self) -> f64 {
        self.evaluator.penalty
    }

    /// The pseudocode's Iter.
    pub fn idle_generations(&self) -> u64 {
        self.stagnation.iter()
    }
}
