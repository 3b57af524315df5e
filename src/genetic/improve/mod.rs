//! The switches that work on an individual after its birth. With all of them off, nothing happens.

mod core;
mod graft;
mod guide;
mod local_search;
mod repair;
mod reprice;

use self::core::Core;
use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::{Recorder, Stage};
use super::settings::Settings;
use crate::baselines::{Incumbent, tune};
use crate::problem::{Budget, Draft, Instance, Matrix, Random};
use graft::Grafter;
use guide::Guide;
use local_search::LocalSearch;
use reprice::Repricer;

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

/// How far the individual in hand has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Progress {
    New,
    AwaitingPrices,
    Diving,
}

#[derive(Debug, Clone)]
pub(super) struct Improver {
    instance: Instance,
    settings: Settings,
    guide: Option<Guide>,
    progress: Progress,
    draft: Draft,
    search: LocalSearch,
    /// The guide's `renewals` when the search last looked at the core.
    searched_renewals: Option<u32>,
    repricer: Repricer,
    /// The work that re-pricing may do before local search gets another turn.
    reprice_credit: f64,
    grafter: Grafter,
}

/// The columns that a stage may use: a core's, or else all of the instance's.
#[derive(Clone, Copy)]
struct Arena<'run> {
    matrix: &'run Matrix,
    core: Option<&'run Core>,
}

impl<'run> Arena<'run> {
    fn new(instance: &'run Instance, core: Option<&'run Core>) -> Self {
        Self { matrix: core.map_or(instance.matrix(), |core| &core.part.matrix), core }
    }

    fn load(self, genes: &Genes, draft: &mut Draft) {
        match self.core {
            Some(core) => draft.reset(self.matrix, core.places_of(genes.ones())),
            None => draft.reset(self.matrix, genes.ones()),
        }
    }

    fn store(self, draft: &Draft, genes: &mut Genes) {
        let columns = draft.columns().iter();
        genes.assign(
            columns.map(|&column| self.core.map_or(column, |core| core.part.origin(column))),
        );
    }
}

impl Improver {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let keeps_cores = settings.core || settings.reprice;
        // Without patience only a proof ends the run, so it needs a bound.
        let needs_guide = keeps_cores || settings.patience == 0;
        Self {
            instance: instance.clone(),
            settings: settings.clone(),
            guide: needs_guide.then(|| Guide::new(instance.matrix(), keeps_cores)),
            progress: Progress::New,
            draft: Draft::default(),
            search: LocalSearch::default(),
            searched_renewals: None,
            repricer: Repricer::default(),
            reprice_credit: -tune("DEBT", 3e6),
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
        if is_restart && tune("FORGET", 1.0) > 0.0 {
            self.search.forget_weights();
        }
    }

    /// Does the bound's and the core's work, and tells whether the next individual can be born.
    pub fn catch_up(
        &mut self,
        parents: &[Individual],
        incumbent: &Incumbent,
        random: &mut Random,
        budget: &mut Budget,
    ) -> bool {
        let matrix = self.instance.matrix();
        self.guide
            .as_mut()
            .is_none_or(|guide| guide.catch_up(matrix, incumbent.cutoff(), parents, random, budget))
    }

    /// Makes the genes of a member of the first population.
    pub fn create(&mut self, genes: &mut Genes, random: &mut Random, budget: &mut Budget) {
        if self.settings.sparse_start {
            let arena = Arena::new(&self.instance, core_of(&self.guide, &self.settings));
            self.draft.reset(arena.matrix, []);
            repair::scatter(arena.matrix, &mut self.draft, random, budget);
            arena.store(&self.draft, genes);
        } else {
            operators::randomise(self.settings.density, random, genes);
            budget.spend(if self.settings.density == 0.5 {
                genes.words().len()
            } else {
                2 * genes.len()
            });
        }
    }

    /// Takes the individual through the stages that are on. Tells whether it is finished; if not,
    /// the budget is spent, and the next call goes on.
    pub fn improve(&mut self, genes: &mut Genes, around: &mut Surroundings) -> bool {
        let Settings { core, repair, drop_redundant, local_search, reprice, graft, .. } =
            self.settings;
        if core || repair || drop_redundant || local_search || reprice {
            let before = around.budget.used();
            let is_proven = self.bound().is_some_and(|bound| around.incumbent.is_proven_by(bound));
            let is_due = reprice && !is_proven && (self.reprice_credit > 0.0 || !local_search);
            if self.progress != Progress::New || is_due {
                self.reprice(genes, around);
                self.reprice_credit -= (around.budget.used() - before) as f64;
            } else {
                self.repair_and_search(genes, local_search && !is_proven, around);
                self.reprice_credit +=
                    (around.budget.used() - before) as f64 * self.reprice_ratio(around.incumbent);
            }
        }
        if graft && self.progress == Progress::New {
            self.graft(genes, around);
        }
        self.progress == Progress::New
    }

    /// Re-pricing's work for each unit of local search's. Prices say much when the bound is tight
    /// and little when it is not.
    fn reprice_ratio(&self, incumbent: &Incumbent) -> f64 {
        let bound = self.bound().unwrap_or(0.0);
        let tightness =
            tune("TIGHT", 0.05) * bound / (incumbent.cost() - bound).max(f64::MIN_POSITIVE);
        (tightness * tightness * tightness).clamp(tune("LEASTRATIO", 0.02), tune("MOSTRATIO", 4.0))
    }

    fn repair_and_search(&mut self, genes: &mut Genes, searches: bool, around: &mut Surroundings) {
        let arena = Arena::new(&self.instance, core_of(&self.guide, &self.settings));
        let (matrix, draft) = (arena.matrix, &mut self.draft);
        arena.load(genes, draft);
        around.budget.spend(
            matrix.rows() + draft.columns().len() * (30 + 3 * matrix.ones() / matrix.columns()),
        );
        let mut note = |stage, draft: &Draft, recorder: &mut Recorder| {
            arena.store(draft, genes);
            recorder.note(stage, genes);
        };
        if self.settings.repair {
            repair::repair(matrix, draft, around.random, around.budget);
            note(Stage::Repair, draft, around.recorder);
        }
        if searches {
            let renewals = self.guide.as_ref().map_or(0, |guide| guide.renewals);
            if self.searched_renewals.replace(renewals) != Some(renewals) {
                self.search.adopt(matrix);
            }
            let steps = self.settings.search_steps;
            self.search.improve(
                matrix,
                self.instance.grid(),
                draft,
                steps,
                around.random,
                around.budget,
            );
            note(Stage::LocalSearch, draft, around.recorder);
        }
        if self.settings.drop_redundant {
            draft.drop_redundant(matrix);
            note(Stage::DropRedundant, draft, around.recorder);
        }
        arena.store(draft, genes);
    }

    fn reprice(&mut self, genes: &mut Genes, around: &mut Surroundings) {
        let Some(guide) = &mut self.guide else { return };
        let Surroundings { parents, incumbent, recorder, random, budget, .. } = around;
        if self.progress != Progress::Diving
            && !self.repricer.catch_up(self.instance.matrix(), guide, budget)
        {
            self.progress = Progress::AwaitingPrices;
            return;
        }
        let (arena, draft) = (Arena::new(&self.instance, Some(&guide.pool)), &mut self.draft);
        if self.progress != Progress::Diving {
            if parents.is_empty() {
                draft.reset(arena.matrix, [])
            } else {
                arena.load(genes, draft)
            }
            self.repricer.begin(&guide.pool.part, draft, random, budget);
            self.progress = Progress::Diving;
        }
        // An offspring dearer than the worst parent cannot survive.
        let to_beat = if tune("CUTBEST", 0.0) > 0.0 { parents.first() } else { parents.last() }
            .map_or(incumbent.cost() * 1.02, |worst| worst.score.penalised * (1.0 + 1e-6));
        if self.repricer.dive(arena.matrix, draft, to_beat, random, budget) {
            repair::repair(arena.matrix, draft, random, budget);
            draft.drop_redundant(arena.matrix);
            arena.store(draft, genes);
            recorder.note(Stage::Reprice, genes);
            self.progress = Progress::New;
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
