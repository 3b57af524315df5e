//! The paper's loop: r offspring by roulette, then the best r of the 2r. Every preset runs on it.

use super::evaluation::Evaluator;
use super::improvement::{Context, Improver};
use super::mating::{Mating, Parents};
use super::population::{Individual, Origin, Population};
use super::record::{GenerationRecord, Recorder, Stage, Tally};
use super::roulette::Roulette;
use super::stopping::Stagnation;
use crate::problem::{Cover, Instance, Random};
use crate::settings::Settings;
use crate::solver::{Budget, Incumbent, Progress, Solver, StopReason};

#[derive(Debug, Clone)]
pub(crate) struct Evolution {
    instance: Instance,
    settings: Settings,
    random: Random,
    population: Population,
    roulette: Roulette,
    evaluator: Evaluator,
    improver: Improver,
    stagnation: Stagnation,
    incumbent: Incumbent,
    generation: u64,
    /// The pseudocode's ncs: how many of this round's r individuals exist.
    born: usize,
    /// Whether this round makes a first population rather than offspring.
    seeding: bool,
    /// The individual being improved, if any, with its mating, if it has one.
    in_hand: Option<Option<Mating>>,
    stop: Option<StopReason>,
    immigrant: Option<Cover>,
    tally: Tally,
    recorder: Recorder,
}

impl Solver for Evolution {
    fn step(&mut self, budget: &mut Budget) {
        while !budget.is_spent() {
            if self.work_on_individual(budget) && self.born == self.population.size() {
                if !self.seeding {
                    return self.select();
                }
                self.finish_seeding();
            }
        }
    }

    fn progress(&self) -> Progress<'_> {
        Progress {
            generation: self.generation,
            incumbent: &self.incumbent,
            bound: self.improver.bound(),
            stop: self.stop,
        }
    }
}

impl Evolution {
    /// Makes the first population at once, where one step's work is enough for that.
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let mut evolution = Self {
            instance: instance.clone(),
            settings: settings.clone(),
            random: Random::new(settings.seed),
            population: Population::new(settings.population, instance.columns()),
            roulette: Roulette::with_capacity(settings.population),
            evaluator: Evaluator::new(instance, settings.penalty),
            improver: Improver::new(instance, settings),
            stagnation: Stagnation::new(),
            incumbent: Incumbent::new(instance),
            generation: 0,
            born: 0,
            seeding: true,
            in_hand: None,
            stop: None,
            immigrant: None,
            tally: Tally::default(),
            recorder: Recorder::default(),
        };
        let mut budget = Budget::one_step();
        while evolution.seeding && !budget.is_spent() {
            if evolution.work_on_individual(&mut budget) && evolution.born == settings.population {
                evolution.finish_seeding();
            }
        }
        evolution
    }

    /// Begins the next individual or goes on with it, and tells whether it is finished.
    fn work_on_individual(&mut self, budget: &mut Budget) -> bool {
        if self.in_hand.is_none() {
            let parents = if self.seeding { &[] } else { self.population.parents() };
            if !self.improver.catch_up(parents, &self.incumbent, &mut self.random, budget) {
                return false;
            }
            self.in_hand = Some(self.create_individual(budget));
        }
        let mating = self.in_hand.flatten();
        let (parents, child) = self.population.parents_and_child(self.born);
        let mut context = Context {
            parents: if self.seeding { &[] } else { parents },
            donors: [mating.map(|mating| mating.x), mating.and_then(|mating| mating.y)]
                .map(|spin| spin.map(|spin| spin.parent)),
            incumbent: &self.incumbent,
            recorder: &mut self.recorder,
            random: &mut self.random,
            budget,
        };
        if child.origin != Origin::Immigrant
            && !self.improver.improve(&mut child.genes, &mut context)
        {
            return false;
        }
        let x = mating.map(|mating| &parents[mating.x.parent]);
        child.score = self.evaluator.score(&self.instance, &child.genes, x, budget);
        self.admit(mating);
        true
    }

    /// Gives the next individual its genes: by the operators, unless it is of a first population or an immigrant.
    fn create_individual(&mut self, budget: &mut Budget) -> Option<Mating> {
        if self.born == 0 && !self.seeding {
            self.recorder.begin(self.generation + 1, self.population.parents(), &self.roulette);
        }
        self.population.assign_id(self.born);
        let (individuals, child) = self.population.parents_and_child(self.born);
        if self.seeding {
            child.origin = Origin::FirstPopulation;
            self.improver.create(&mut child.genes, &mut self.random, budget);
            return None;
        }
        if let Some(immigrant) = self.immigrant.take() {
            child.origin = Origin::Immigrant;
            child.genes.assign(immigrant.indices());
            return None;
        }
        let parents =
            Parents { individuals, roulette: &self.roulette, core: self.improver.core_columns() };
        let mating = parents.mate(&self.settings, &mut self.random, &mut child.genes);
        child.origin = Origin::Bred(mating.operator);
        self.tally.count_birth(mating.operator);
        self.recorder.note(Stage::Operator, &child.genes);
        Some(mating)
    }

    /// Counts the newest individual in, and keeps it as the result if it is the best cover yet.
    fn admit(&mut self, mating: Option<Mating>) {
        if self.settings.no_duplicates {
            self.population.mark_duplicate(self.born, !self.seeding);
        }
        let child = self.population.offspring(self.born);
        if child.score.is_cover && child.score.cost < self.incumbent.cost() {
            self.incumbent.offer(child.genes.ones());
        }
        if let Some(mating) = mating {
            self.recorder.note_birth(mating, child);
        }
        self.in_hand = None;
        self.born += 1;
    }

    fn finish_seeding(&mut self) {
        self.population.replace_parents();
        self.stagnation.start_from(self.population.parents());
        self.seeding = false;
        self.begin_round();
    }

    /// Ends a generation.
    fn select(&mut self) {
        let last_parent_id = self.population.offspring(0).id - 1;
        // A tie with a different individual is a step across a plateau; with a copy, it is nothing.
        self.population.keep_best_half(self.settings.no_duplicates);
        self.generation += 1;

        let survivors = self.population.parents();
        self.tally.count_survivors(survivors, last_parent_id);
        self.recorder.end(self.population.pool());
        self.stagnation.count(self.settings.stopping, survivors);
        self.stop = if self.progress().is_proven() {
            Some(StopReason::Optimal)
        } else {
            self.stagnation.stop(&self.settings)
        };
        self.seeding = self.settings.restarts && self.stagnation.calls_for_restart();
        self.begin_round();
    }

    fn begin_round(&mut self) {
        self.born = 0;
        self.improver.begin_generation(self.seeding);
        self.roulette
            .lay_out(self.population.parents().iter().map(|parent| parent.score.penalised));
    }

    /// The cover takes the place of the next offspring.
    pub fn receive(&mut self, cover: Cover) {
        self.immigrant = Some(cover);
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

    /// One slice for each of `individuals`.
    pub fn roulette(&self) -> &Roulette {
        &self.roulette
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
