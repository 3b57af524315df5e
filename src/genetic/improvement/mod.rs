//! The switches that work on an individual at its birth. With all of them off, nothing happens.

mod effort;
mod search_space;

use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::{Recorder, Stage};
use crate::lagrangian::{Core, Dive, Pricing};
use crate::problem::{Instance, Random};
use crate::search::{Chvatal, Grafter, Repair, RowWeighting};
use crate::settings::Settings;
use crate::solver::{Bookmark, Budget, Draft, Incumbent, Resumable, Solver, phases};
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
}

/// What the individual in hand gets before grafting.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Method {
    Nothing,
    Repair,
    RepairAndSearch,
    Dive,
}

#[derive(Debug, Clone)]
pub(super) struct Improver {
    instance: Instance,
    settings: Settings,
    /// At work on the very first individual.
    greedy: Option<Chvatal>,
    pricing: Option<Pricing>,
    draft: Draft,
    repair: Repair,
    search: RowWeighting,
    /// `Pricing::renewals` when the search last looked at the core.
    searched_renewals: Option<u32>,
    dive: Dive,
    grafter: Grafter,
    effort: EffortShare,
    method: Method,
    /// The work that the method has had on this individual.
    work: u64,
    bookmark: Bookmark,
    within_method: Bookmark,
}

impl Improver {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let mut pricing =
            settings.keeps_bound().then(|| Pricing::new(settings.core || settings.reprice));
        // Only with presolve, as it would change the runs of `paper` and `repair`.
        if let Some(pricing) = &mut pricing
            && settings.presolve
        {
            pricing.hurry_if_narrow(instance.matrix());
        }
        Self {
            instance: instance.clone(),
            settings: settings.clone(),
            greedy: settings.greedy_start.then(|| Chvatal::new(instance)),
            pricing,
            draft: Draft::default(),
            repair: Repair::default(),
            search: RowWeighting::default(),
            searched_renewals: None,
            dive: Dive::default(),
            grafter: Grafter::default(),
            effort: EffortShare::new(),
            method: Method::Nothing,
            work: 0,
            bookmark: Bookmark::default(),
            within_method: Bookmark::default(),
        }
    }

    pub fn bound(&self) -> Option<f64> {
        self.pricing.as_ref().map(|pricing| pricing.relaxation.bound())
    }

    /// Empty while there are none.
    pub fn multipliers(&self) -> &[f64] {
        self.pricing.as_ref().map_or(&[], |pricing| pricing.relaxation.multipliers())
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

    /// Does the work that must come before the next individual: the greedy cover, or the prices.
    pub fn prepare(
        &mut self,
        parents: &[Individual],
        incumbent: &Incumbent,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        if let Some(greedy) = &mut self.greedy {
            while greedy.progress().stop.is_none() {
                budget.pause_if_spent()?;
                greedy.step(budget)?;
            }
        } else if let Some(pricing) = &mut self.pricing {
            let matrix = self.instance.matrix();
            let in_use = || {
                let mut union = Genes::zeros(matrix.columns());
                parents.iter().for_each(|parent| union.include(&parent.genes));
                union.ones().collect()
            };
            pricing.update(matrix, incumbent.cutoff(), in_use, random, budget)?;
        }
        Ok(())
    }

    /// Makes the genes of a member of the first population.
    pub fn create(
        &mut self,
        genes: &mut Genes,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        if let Some(greedy) = &self.greedy {
            genes.assign(greedy.taken().iter().copied());
        } else if self.settings.sparse_start {
            let space = SearchSpace::new(&self.instance, core_of(&self.pricing, &self.settings));
            phases!(self.bookmark, budget, { self.draft.clear(space.matrix) }, {
                self.repair.cover_randomly(space.matrix, &mut self.draft, random, budget)?;
                space.store(&self.draft, genes);
            });
        } else {
            let density = self.settings.density;
            operators::randomise(density, random, genes);
            budget.spend(if density == 0.5 { genes.words().len() } else { 2 * genes.len() });
        }
        Ok(())
    }

    /// Takes the individual through the stages that are on.
    pub fn improve(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        // The greedy cover comes before there is a core, and stays as it is.
        if self.greedy.take().is_some() || !(self.has_method() || self.settings.graft) {
            return Ok(());
        }
        phases!(
            self.bookmark,
            budget,
            { (self.method, self.work) = (self.next_method(context.incumbent), 0) },
            {
                self.apply_method(genes, context, budget)?;
                let (bound, best_cost) = (self.bound().unwrap_or(0.0), context.incumbent.cost());
                match self.method {
                    Method::Dive => self.effort.count_diving(self.work),
                    _ => self.effort.count_search(self.work, bound, best_cost),
                }
            },
            { self.graft_from(0, genes, context, budget)? },
            { self.graft_from(1, genes, context, budget)? },
        );
        if self.settings.graft {
            context.recorder.note(Stage::Graft, genes);
        }
        Ok(())
    }

    fn has_method(&self) -> bool {
        let Settings { core, repair, drop_redundant, local_search, reprice, .. } = self.settings;
        core || repair || drop_redundant || local_search || reprice
    }

    fn next_method(&self, incumbent: &Incumbent) -> Method {
        let Settings { local_search, reprice, .. } = self.settings;
        let may_improve = !incumbent.is_proven_by(self.bound().unwrap_or(0.0));
        if may_improve && reprice && (self.effort.favours_diving() || !local_search) {
            Method::Dive
        } else if may_improve && local_search {
            Method::RepairAndSearch
        } else if self.has_method() {
            Method::Repair
        } else {
            Method::Nothing
        }
    }

    fn apply_method(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        let before = budget.used();
        let applied = match self.method {
            Method::Nothing => Ok(()),
            Method::Repair | Method::RepairAndSearch => {
                self.repair_and_search(genes, context, budget)
            }
            Method::Dive => self.dive(genes, context, budget),
        };
        self.work += (budget.used() - before) as u64;
        applied
    }

    fn repair_and_search(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        let Context { recorder, random, .. } = context;
        let space = SearchSpace::new(&self.instance, core_of(&self.pricing, &self.settings));
        let (matrix, draft) = (space.matrix, &mut self.draft);
        let mut note = |stage, draft: &Draft, genes: &mut Genes| {
            space.store(draft, genes);
            recorder.note(stage, genes);
        };
        phases!(
            self.within_method,
            budget,
            {
                space.load(genes, draft, budget)?;
                let work_per_column = 30 + 3 * matrix.ones() / matrix.columns();
                budget.spend(matrix.rows() + draft.columns().len().saturating_mul(work_per_column));
            },
            {
                if self.settings.repair {
                    self.repair.cover_greedily(matrix, draft, random, budget)?;
                    note(Stage::Repair, draft, genes);
                }
            },
            {
                if self.method == Method::RepairAndSearch {
                    let renewals = self.pricing.as_ref().map_or(0, |pricing| pricing.renewals);
                    if self.searched_renewals.replace(renewals) != Some(renewals) {
                        self.search.adopt(matrix);
                    }
                    let (grid, steps) = (self.instance.grid(), self.settings.search_steps);
                    self.search.improve(matrix, grid, draft, steps, random, budget)?;
                    note(Stage::LocalSearch, draft, genes);
                }
            },
            {
                if self.settings.drop_redundant {
                    draft.drop_redundant(matrix, budget)?;
                    note(Stage::DropRedundant, draft, genes);
                }
            }
        );
        space.store(draft, genes);
        Ok(())
    }

    fn dive(&mut self, genes: &mut Genes, context: &mut Context, budget: &mut Budget) -> Resumable {
        let Some(pricing) = &mut self.pricing else { return Ok(()) };
        let Context { parents, incumbent, recorder, random, .. } = context;
        self.dive.prepare(self.instance.matrix(), pricing, budget)?;
        let space = SearchSpace::new(&self.instance, Some(&pricing.pool));
        let (matrix, draft) = (space.matrix, &mut self.draft);
        phases!(
            self.within_method,
            budget,
            {
                if parents.is_empty() {
                    draft.clear(matrix)
                } else {
                    space.load(genes, draft, budget)?
                }
            },
            { self.dive.begin(&pricing.pool.part, draft, random, budget)? },
            { self.dive.descend(matrix, draft, to_beat(parents, incumbent), random, budget)? },
            { self.repair.cover_greedily(matrix, draft, random, budget)? },
            { draft.drop_redundant(matrix, budget)? },
        );
        space.store(draft, genes);
        recorder.note(Stage::Reprice, genes);
        Ok(())
    }

    /// Grafts from the first or the second parent, if there is one and it is a cover.
    fn graft_from(
        &mut self,
        which: usize,
        genes: &mut Genes,
        context: &Context,
        budget: &mut Budget,
    ) -> Resumable {
        let donor = context.donors[which].map(|rank| &context.parents[rank]);
        if let Some(donor) = donor.filter(|donor| self.settings.graft && donor.score.is_cover) {
            let (matrix, donor_has) = (self.instance.matrix(), |column| donor.genes.get(column));
            let differing = genes.differences(&donor.genes);
            let swapped = self.grafter.graft(matrix, genes.ones(), differing, donor_has, budget)?;
            swapped.iter().for_each(|&column| genes.flip(column));
            debug_assert!(
                swapped.is_empty()
                    || self.instance.cost_of(genes.ones()) <= donor.score.cost * (1.0 + 1e-9)
            );
        }
        Ok(())
    }
}

fn core_of<'run>(pricing: &'run Option<Pricing>, settings: &Settings) -> Option<&'run Core> {
    pricing.as_ref().filter(|_| settings.core).map(|pricing| &pricing.core)
}

/// An offspring dearer than the worst parent cannot survive; a first individual may be a little worse than the best.
fn to_beat(parents: &[Individual], incumbent: &Incumbent) -> f64 {
    parents.last().map_or(incumbent.cost() * 1.02, |worst| worst.score.penalised * (1.0 + 1e-6))
}
