//! The switches that work on an individual at its birth. With all of them off, nothing happens.

mod effort;
mod search_space;

use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::{Recorder, Stage};
use crate::lagrangian::{Core, Dive, Pricing};
use crate::problem::{Instance, Random};
use crate::search::Chvatal;
use crate::search::{Grafter, RowWeighting, repair};
use crate::settings::Settings;
use crate::solver::{Budget, Draft, Incumbent, Solver};
use effort::EffortShare;
use search_space::SearchSpace;

/// What the loop lends the improver for one individual.
pub(super) struct Context<'run> {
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
    pricing: Option<Pricing>,
    draft: Draft,
    search: RowWeighting,
    /// The pricing's `renewals` when the search last looked at the core.
    searched_renewals: Option<u32>,
    dive: Dive,
    repricing: Repricing,
    turns: EffortShare,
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
            pricing: needs_guide.then(|| Pricing::new(instance.matrix(), keeps_cores)),
            draft: Draft::default(),
            search: RowWeighting::default(),
            searched_renewals: None,
            dive: Dive::default(),
            repricing: Repricing::Idle,
            turns: EffortShare::new(),
            grafter: Grafter::default(),
        }
    }

    pub fn bound(&self) -> Option<f64> {
        self.pricing.as_ref().map(|pricing| pricing.relaxation.bound())
    }

    /// The columns of the Lagrangian core, if that switch is on.
    pub fn core_columns(&self) -> Option<&[u32]> {
        core_of(&self.pricing, &self.settings).map(|core| &core.part.columns[..])
    }

    pub fn begin_generation(&mut self, is_restart: bool) {
        if let Some(pricing) = &mut self.pricing {
            pricing.begin_generation(self.instance.matrix(), is_restart);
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
        let in_use = || parents.iter().flat_map(|parent| parent.genes.ones());
        self.pricing.as_mut().is_none_or(|pricing| {
            pricing.catch_up(matrix, incumbent.cutoff(), in_use, random, budget)
        })
    }

    /// Makes the genes of a member of the first population.
    pub fn create(&mut self, genes: &mut Genes, random: &mut Random, budget: &mut Budget) {
        if let Some(greedy) = &self.greedy {
            genes.assign(greedy.taken().iter().copied());
        } else if self.settings.sparse_start {
            let space = SearchSpace::new(&self.instance, core_of(&self.pricing, &self.settings));
            self.draft.reset(space.matrix, []);
            repair::scatter(space.matrix, &mut self.draft, random, budget);
            space.store(&self.draft, genes);
        } else {
            let density = self.settings.density;
            operators::randomise(density, random, genes);
            budget.spend(if density == 0.5 { genes.words().len() } else { 2 * genes.len() });
        }
    }

    /// Takes the individual through the stages that are on. Tells whether it is finished; if not,
    /// the budget is spent, and the next call goes on.
    pub fn improve(&mut self, genes: &mut Genes, context: &mut Context) -> bool {
        // The greedy cover comes before there is a core, and stays as it is.
        if self.greedy.take().is_some() {
            return true;
        }
        let Settings { core, repair, drop_redundant, local_search, reprice, graft, .. } =
            self.settings;
        if core || repair || drop_redundant || local_search || reprice {
            let (before, bound) = (context.budget.used(), self.bound().unwrap_or(0.0));
            let is_proven = context.incumbent.is_proven_by(bound);
            let is_due = reprice && !is_proven && (self.turns.favours_repricing() || !local_search);
            if self.repricing != Repricing::Idle || is_due {
                self.reprice(genes, context);
                self.turns.count_repricing(context.budget.used() - before);
            } else {
                self.repair_and_search(genes, local_search && !is_proven, context);
                let work = context.budget.used() - before;
                self.turns.count_search(work, bound, context.incumbent.cost());
            }
        }
        if graft && self.repricing == Repricing::Idle {
            self.graft(genes, context);
        }
        self.repricing == Repricing::Idle
    }

    fn repair_and_search(&mut self, genes: &mut Genes, searches: bool, context: &mut Context) {
        let Context { recorder, random, budget, .. } = context;
        let space = SearchSpace::new(&self.instance, core_of(&self.pricing, &self.settings));
        let (matrix, draft) = (space.matrix, &mut self.draft);
        space.load(genes, draft);
        let work_per_column = 30 + 3 * matrix.ones() / matrix.columns();
        budget.spend(matrix.rows() + draft.columns().len().saturating_mul(work_per_column));
        let mut note = |stage, draft: &Draft| {
            space.store(draft, genes);
            recorder.note(stage, genes);
        };
        if self.settings.repair {
            repair::repair(matrix, draft, random, budget);
            note(Stage::Repair, draft);
        }
        if searches {
            let renewals = self.pricing.as_ref().map_or(0, |pricing| pricing.renewals);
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
        space.store(draft, genes);
    }

    fn reprice(&mut self, genes: &mut Genes, context: &mut Context) {
        let Some(pricing) = &mut self.pricing else { return };
        let Context { parents, incumbent, recorder, random, budget, .. } = context;
        let is_diving = self.repricing == Repricing::Diving;
        if !is_diving && !self.dive.catch_up(self.instance.matrix(), pricing, budget) {
            self.repricing = Repricing::AwaitingPrices;
            return;
        }
        let (space, draft) =
            (SearchSpace::new(&self.instance, Some(&pricing.pool)), &mut self.draft);
        if !is_diving {
            if parents.is_empty() {
                draft.reset(space.matrix, []);
            } else {
                space.load(genes, draft);
            }
            self.dive.begin(&pricing.pool.part, draft, random, budget);
            self.repricing = Repricing::Diving;
        }
        if self.dive.dive(space.matrix, draft, to_beat(parents, incumbent), random, budget) {
            repair::repair(space.matrix, draft, random, budget);
            draft.drop_redundant(space.matrix);
            space.store(draft, genes);
            recorder.note(Stage::Reprice, genes);
            self.repricing = Repricing::Idle;
        }
    }

    fn graft(&mut self, genes: &mut Genes, context: &mut Context) {
        let donors = context.donors.into_iter().flatten().map(|rank| &context.parents[rank]);
        for donor in donors.filter(|donor| donor.score.is_cover) {
            let matrix = self.instance.matrix();
            self.grafter.compare(
                genes.ones(),
                |column| donor.genes.get(column),
                genes.differences(&donor.genes).map(|column| (column, genes.get(column))),
            );
            self.grafter.graft(matrix, context.budget);
            self.grafter.swapped().for_each(|column| genes.flip(column));
        }
        context.recorder.note(Stage::Graft, genes);
    }
}

fn core_of<'run>(pricing: &'run Option<Pricing>, settings: &Settings) -> Option<&'run Core> {
    pricing.as_ref().filter(|_| settings.core).map(|pricing| &pricing.core)
}

/// An offspring dearer than the worst parent cannot survive; a first individual may be a little worse than the best.
fn to_beat(parents: &[Individual], incumbent: &Incumbent) -> f64 {
    parents.last().map_or(incumbent.cost() * 1.02, |worst| worst.score.penalised * (1.0 + 1e-6))
}
