//! The paper's loop: r offspring by roulette, then the best r of the 2r. Every preset runs on it.

use super::evaluation::Evaluator;
use super::improve::Improver;
use super::mating::Parents;
use super::population::{Individual, Origin, Population};
use super::record::{Birth, GenerationRecord, Stage, Tally};
use super::roulette::Roulette;
use super::settings::{Settings, StoppingRule};
use super::stopping::Patience;
use crate::baselines::{Incumbent, Progress, Solver, StopReason};
use crate::problem::{Budget, Cover, Instance, Random};

#[derive(Debug, Clone)]
pub(crate) struct Evolution {
    instance: Instance,
    settings: Settings,
    random: Random,
    population: Population,
    roulette: Roulette,
    evaluator: Evaluator,
    improver: Improver,
    patience: Patience,
    incumbent: Incumbent,
    generation: u64,
    /// The pseudocode's ncs: how many of this round's r individuals exist.
    born: usize,
    /// Whether this round makes a first population rather than offspring.
    seeding: bool,
    stop: Option<StopReason>,
    immigrant: Option<Cover>,
    tally: Tally,
    recording: bool,
    record: Option<GenerationRecord>,
}

impl Solver for Evolution {
    fn step(&mut self, budget: &mut Budget) {
        self.seed(budget);
        while !self.seeding && !budget.is_spent() {
            self.breed(budget);
            if self.born == self.population.size() {
                return self.select(budget);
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
            patience: Patience::new(),
            incumbent: Incumbent::new(instance),
            generation: 0,
            born: 0,
            seeding: true,
            stop: None,
            immigrant: None,
            tally: Tally::default(),
            recording: false,
            record: None,
        };
        evolution.seed(&mut Budget::one_step());
        evolution
    }

    /// Step 1 of the pseudocode.
    fn seed(&mut self, budget: &mut Budget) {
        while self.seeding
            && self.improver.prepare(self.incumbent.cost(), budget)
            && !budget.is_spent()
        {
            let (_, newcomer) = self.population.birth(self.born);
            newcomer.origin = Origin::FirstPopulation;
            self.improver.create(
                &mut newcomer.genes,
                self.incumbent.cost(),
                &mut self.random,
                budget,
            );
            newcomer.score = self.evaluator.score(&self.instance, &newcomer.genes, None, budget);
            self.admit();
            if self.born == self.population.size() {
                self.population.replace_parents();
                self.patience.start_from(self.population.parents());
                self.seeding = false;
                self.begin_round();
            }
        }
    }

    /// Makes one offspring.
    fn breed(&mut self, budget: &mut Budget) {
        if self.born == 0 {
            self.record = self.recording.then(|| GenerationRecord {
                generation: self.generation + 1,
                parents: self.population.parents().to_vec(),
                roulette: self.roulette.clone(),
                births: Vec::new(),
                ranking: Vec::new(),
            });
        }
        let (individuals, child) = self.population.birth(self.born);
        if let Some(immigrant) = self.immigrant.take() {
            child.origin = Origin::Immigrant;
            child.genes.assign(immigrant.indices());
            child.score = self.evaluator.score(&self.instance, &child.genes, None, budget);
            return self.admit();
        }

        let parents = Parents { individuals, roulette: &self.roulette, core: self.improver.core() };
        let mating = parents.mate(&self.settings, &mut self.random, &mut child.genes);
        child.origin = Origin::Bred(mating.operator);
        self.tally.count_birth(mating.operator);

        let mut stages = self.record.as_ref().map(|_| vec![(Stage::Operator, child.genes.clone())]);
        self.improver.improve(
            &mut child.genes,
            self.incumbent.cost(),
            stages.as_mut(),
            &mut self.random,
            budget,
        );
        let x = &individuals[mating.x.parent];
        child.score = self.evaluator.score(&self.instance, &child.genes, Some(x), budget);
        self.admit();

        if let Some((record, stages)) = self.record.as_mut().zip(stages) {
            record.births.push(Birth {
                mating,
                stages,
                child: self.population.offspring(self.born - 1).clone(),
            });
        }
    }

    /// Counts the newest individual in, and keeps it as the result if it is the best cover yet.
    fn admit(&mut self) {
        if self.settings.no_duplicates {
            self.population.mark_duplicate(self.born, !self.seeding);
        }
        let Individual { score, genes, .. } = self.population.offspring(self.born);
        if score.is_cover && score.cost < self.incumbent.cost() {
            self.incumbent.offer(genes.ones());
        }
        self.born += 1;
    }

    /// Ends a generation.
    fn select(&mut self, budget: &mut Budget) {
        let last_parent_id = self.population.offspring(0).id - 1;
        // A tie with a different individual is a step across a plateau; with a copy, it is nothing.
        self.population.keep_best_half(self.settings.no_duplicates);
        self.generation += 1;
        self.begin_round();

        let survivors = self.population.parents();
        self.tally.count_survivors(survivors, last_parent_id);
        if let Some(record) = &mut self.record {
            record.ranking = self.population.pool().iter().map(|ranked| ranked.id).collect();
        }
        self.patience.count(self.settings.stopping, survivors);
        self.seeding = self.improver.review(survivors, self.incumbent.cost(), budget);

        if self.progress().is_proven() {
            self.stop = Some(StopReason::Optimal);
        } else if self.patience.has_run_out(&self.settings) {
            self.stop = Some(match self.settings.stopping {
                StoppingRule::Converged => StopReason::Converged,
                StoppingRule::Stalled => StopReason::Stalled,
            });
        }
    }

    fn begin_round(&mut self) {
        self.born = 0;
        self.roulette
            .lay_out(self.population.parents().iter().map(|parent| parent.score.penalised));
    }

    /// The cover takes the place of the next offspring.
    pub fn receive(&mut self, cover: Cover) {
        self.immigrant = Some(cover);
    }

    /// Takes effect from the start of the next generation.
    pub fn set_recording(&mut self, recording: bool) {
        self.recording = recording;
    }

    /// The last generation's events, if it was recorded and has ended.
    pub fn record(&self) -> Option<&GenerationRecord> {
        self.record.as_ref().filter(|record| !record.ranking.is_empty())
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
        self.patience.iter()
    }
}
