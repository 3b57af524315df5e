//! The switches that work on an individual at its birth. With all of them off, nothing happens.

mod arena;
mod core;
mod graft;
mod guide;
mod local_search;
mod repair;
mod reprice;
mod turns;

use self::core::Core;
use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::{Recorder, Stage};
use super::settings::Settings;
use crate::baselines::{Chvatal, Incumbent, Solver};
use crate::problem::{Budget, Draft, Instance, Random};
use arena::Arena;
use graft::Grafter;
use guide::Guide;
use local_search::LocalSearch;
use reprice::Repricer;
use turns::Turns;

/// What the loop lends the improver for one individual.
pub(super) struct Surroundings<'run> {
    /// Best first; empty for a first population.
    pub parents: &'run [Individual],
    /// The ranks of this individual's own parents.
    pub donors: [Option<usize>; 2],
    pub incumbent: &'run Incumbent,
    pub recorder: &'run mut Recorder,
    pub random: &'run mut Random,
    pub budget: &'run mut Budget,
}

/// How far the individual in hand has come with re-pricing, which can outlast a step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Repricing {
    Idle,
    AwaitingPrices,
    Diving,
}

#[derive(Debug, Clone)]
pub(super) struct Improver {
    instance: Instance,
    settings: Settings,
    /// At work on the very first individual.
    greedy: Option<Chvatal>,
    guide: Option<Guide>,
    draft: Draft,
    search: LocalSearch,
    /// The guide's `renewals` when the search last looked at the core.
    searched_renewals: Option<u32>,
    repricer: Repricer,
    repricing: Repricing,
    turns: Turns,
    grafter: Grafter,
}

impl Improver {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let keeps_cores = settings.core || settings.reprice;
        // Without patience only a proof ends the run, so it needs a bound.
        let needs_guide = keeps_cores || settings.patience == 0;
        Self {
            instance: instance.clone(),
            settings: settings.clone(),
            greedy: settings.greedy_start.then(|| Chvatal::new(instance)),
            guide: needs_guide.then(|| Guide::new(instance.matrix(), keeps_cores)),
            draft: Draft::default(),
            search: LocalSearch::default(),
            searched_renewals: None,
            repricer: Repricer::default(),
            repricing: Repricing::Idle,
            turns: Turns::new(),
            grafter: Grafter::default(),
        }
    }

    pub fn bound(&self) -> Option<f64> {
        self.guide.as_ref().map(|guide| guide.relaxation.bound())
    }

    /// The columns of the Lagrangian core, if that switch is on.
    pub fn core_columns(&self) -> Option<&[u32]> {
        core_of(&self.guide, &self.settings).map(|core| &core.part.columns[..])
    }

    pub fn begin_generation(&mut self, is_restart: bool) {
        if let Some(guide) = &mut self.guide {
            guide.begin_generation(self.instance.matrix(), is_restart);
        }
        if is_restart {
            self.search.forget_weights();
        }
    }

    /// Does the work that must come before the next individual, and tells whether that is done.
    pub fn catch_up(
        &mut self,
        parents: &[Individual],
        incumbent: &Incumbent,
        random: &mut Random,
        budget: &mut Budget,
    ) -> bool {
        if let Some(greedy) = &mut self.greedy {
            greedy.step(budget);
            return greedy.progress().stop.is_some();
        }
        let matrix = self.instance.matrix();
        self.guide
            .as_mut()
            .is_none_or(|guide| guide.catch_up(matrix, incumbent.cutoff(), parents, random, budget))
    }

    /// Makes the genes of a member of the first population.
    pub fn create(&mut self, genes: &mut Genes, random: &mut Random, budget: &mut Budget) {
        if let Some(greedy) = &self.greedy {
            genes.assign(greedy.taken().iter().copied());
        } else if self.settings.sparse_start {
            let arena = Arena::new(&self.instance, core_of(&self.guide, &self.settings));
            self.draft.reset(arena.matrix, []);
            repair::scatter(arena.matrix, &mut self.draft, random, budget);
            arena.store(&self.draft, genes);
        } else {
            let density = self.settings.density;
            operators::randomise(density, random, genes);
            budget.spend(if density == 0.5 { genes.words().len() } else { 2 * genes.len() });
        }
    }

    /// Takes the individual through the stages that are on. Tells whether it is finished; if not,
    /// the budget is spent, and the next call goes on.
    pub fn improve(&mut self, genes: &mut Genes, around: &mut Surroundings) -> bool {
        // The greedy cover comes before there is a core, and stays as it is.
        if self.greedy.take().is_some() {
            return true;
        }
        let Settings { core, repair, drop_redundant, local_search, reprice, graft, .. } =
            self.settings;
        if core || repair || drop_redundant || local_search || reprice {
            let (before, bound) = (around.budget.used(), self.bound().unwrap_or(0.0));
            let is_proven = around.incumbent.is_proven_by(bound);
            let is_due = reprice && !is_proven && (self.turns.favours_repricing() || !local_search);
            if self.repricing != Repricing::Idle || is_due {
                self.reprice(genes, around);
                self.turns.count_repricing(around.budget.used() - before);
            } else {
                self.repair_and_search(genes, local_search && !is_proven, around);
                let work = around.budget.used() - before;
                self.turns.count_search(work, bound, around.incumbent.cost());
            }
        }
        if graft && self.repricing == Repricing::Idle {
            self.graft(genes, around);
        }
        self.repricing == Repricing::Idle
    }

    fn repair_and_search(&mut self, genes: &mut Genes, searches: bool, around: &mut Surroundings) {
        let Surroundings { recorder, random, budget, .. } = around;
        let arena = Arena::new(&self.instance, core_of(&self.guide, &self.settings));
        let (matrix, draft) = (arena.matrix, &mut self.draft);
        arena.load(genes, draft);
        let work_per_column = 30 + 3 * matrix.ones() / matrix.columns();
        budget.spend(matrix.rows() + draft.columns().len().saturating_mul(work_per_column));
        let mut note = |stage, draft: &Draft| {
            arena.store(draft, genes);
            recorder.note(stage, genes);
        };
        if self.settings.repair {
            repair::repair(matrix, draft, random, budget);
            note(Stage::Repair, draft);
        }
        if searches {
            let renewals = self.guide.as_ref().map_or(0, |guide| guide.renewals);
            if self.searched_renewals.replace(renewals) != Some(renewals) {
                self.search.adopt(matrix);
            }
            let (grid, steps) = (self.instance.grid(), self.settings.search_steps);
            self.search.improve(matrix, grid, draft, steps, random, budget);
            note(Stage::LocalSearch, draft);
        }
        if self.settings.drop_redundant {
            draft.drop_redundant(matrix);
            note(Stage::DropRedundant, draft);
        }
        arena.store(draft, genes);
    }

    fn reprice(&mut self, genes: &mut Genes, around: &mut Surroundings) {
        let Some(guide) = &mut self.guide else { return };
        let Surroundings { parents, incumbent, recorder, random, budget, .. } = around;
        let is_diving = self.repricing == Repricing::Diving;
        if !is_diving && !self.repricer.catch_up(self.instance.matrix(), guide, budget) {
            self.repricing = Repricing::AwaitingPrices;
            return;
        }
        let (arena, draft) = (Arena::new(&self.instance, Some(&guide.pool)), &mut self.draft);
        if !is_diving {
            if parents.is_empty() {
                draft.reset(arena.matrix, []);
            } else {
                arena.load(genes, draft);
            }
            self.repricer.begin(&guide.pool.part, draft, random, budget);
            self.repricing = Repricing::Diving;
        }
        if self.repricer.dive(arena.matrix, draft, to_beat(parents, incumbent), random, budget) {
            repair::repair(arena.matrix, draft, random, budget);
            draft.drop_redundant(arena.matrix);
            arena.store(draft, genes);
            recorder.note(Stage::Reprice, genes);
            self.repricing = Repricing::Idle;
        }
    }

    fn graft(&mut self, genes: &mut Genes, around: &mut Surroundings) {
        let donors = around.donors.into_iter().flatten().map(|rank| &around.parents[rank]);
        for donor in donors.filter(|donor| donor.score.is_cover) {
            self.grafter.graft(self.instance.matrix(), genes, &donor.genes, around.budget);
        }
        around.recorder.note(Stage::Graft, genes);
    }
}

fn core_of<'run>(guide: &'run Option<Guide>, settings: &Settings) -> Option<&'run Core> {
    guide.as_ref().filter(|_| settings.core).map(|guide| &guide.core)
}

/// An offspring dearer than the worst parent cannot survive; a first individual may be a little worse than the best.
fn to_beat(parents: &[Individual], incumbent: &Incumbent) -> f64 {
    parents.last().map_or(incumbent.cost() * 1.02, |worst| worst.score.penalised * (1.0 + 1e-6))
}
