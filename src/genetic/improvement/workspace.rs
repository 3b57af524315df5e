//! What the methods share: the prices, the cover in hand, and the steps that several of them take.

use super::local_search::LocalSearch;
use super::offspring::{GRAFTING, Offspring, PRUNING, REPAIR, SEARCH};
use super::pursuit::Pursuit;
use crate::genetic::genes::Genes;
use crate::genetic::population::Individual;
use crate::genetic::record::Stage;
use crate::lagrangian::{Core, Pricing};
use crate::problem::{Instance, Matrix, Random};
use crate::search::{Grafter, Repair};
use crate::settings::Settings;
use crate::solver::{Bookmark, Budget, Incumbent, PartialCover, Resumable, phases};

/// The columns that a step may use: a core's, or else all of the instance's.
#[derive(Clone, Copy)]
pub(super) struct SearchSpace<'run> {
    pub matrix: &'run Matrix,
    core: Option<&'run Core>,
}

impl<'run> SearchSpace<'run> {
    pub fn new(instance: &'run Instance, core: Option<&'run Core>) -> Self {
        Self { matrix: core.map_or(instance.matrix(), |core| &core.part.matrix), core }
    }

    /// Genes outside the space are lost.
    pub fn load(self, genes: &Genes, partial: &mut PartialCover, budget: &mut Budget) -> Resumable {
        match self.core {
            Some(core) => partial.reset(self.matrix, core.places_of(genes.ones()), budget),
            None => partial.reset(self.matrix, genes.ones(), budget),
        }
    }

    pub fn store(self, partial: &PartialCover, genes: &mut Genes) {
        let origin = |&column| self.core.map_or(column, |core| core.part.origin(column));
        genes.assign(partial.columns().iter().map(origin));
    }
}

#[derive(Debug, Clone)]
pub(in crate::genetic) struct Workspace {
    pub(super) instance: Instance,
    pub(super) settings: Settings,
    pub(super) pricing: Option<Pricing>,
    pub(super) uses_core: bool,
    pub(super) search: Option<LocalSearch>,
    pub(super) partial: PartialCover,
    pub(super) repair: Repair,
    grafter: Grafter,
    /// Under a goal other than a plain cover, it takes the place of all the above.
    pub(super) pursuit: Option<Box<Pursuit>>,
    /// Within one step, and among the steps.
    bookmark: Bookmark,
    steps: Bookmark,
}

/// Borrows only the fields that it needs.
macro_rules! space {
    ($of:expr) => {
        SearchSpace::new(
            &$of.instance,
            $of.pricing.as_ref().filter(|_| $of.uses_core).map(|at| &at.core),
        )
    };
}

impl Workspace {
    pub(super) fn new(
        instance: &Instance,
        settings: &Settings,
        pricing: Option<Pricing>,
        uses_core: bool,
        search: Option<LocalSearch>,
    ) -> Self {
        let pursuit = (!instance.is_plain()).then(|| Pursuit::new(instance, settings).into());
        let settings =
            Settings { graft: settings.graft && instance.is_plain(), ..settings.clone() };
        let instance = instance.clone();
        let (partial, repair, grafter, bookmark, steps) = Default::default();
        Self {
            instance,
            settings,
            pricing,
            uses_core,
            search,
            partial,
            repair,
            grafter,
            pursuit,
            bookmark,
            steps,
        }
    }

    pub fn bound(&self) -> Option<f64> {
        self.pricing.as_ref().map(Pricing::bound).or_else(|| Some(self.for_goal()?.bound()))
    }

    fn for_goal(&self) -> Option<&crate::goals::Relaxation> {
        self.pursuit.as_ref()?.relaxation.as_ref()
    }

    pub(super) fn starts_with_covers(&self) -> bool {
        self.settings.sparse_start
            || self.pursuit.as_ref().is_some_and(|pursuit| pursuit.is_greedy_next)
    }

    /// Empty while there are none.
    pub fn multipliers(&self) -> &[f64] {
        let for_goal = self.for_goal().map_or(&[][..], |relaxation| &relaxation.prices);
        self.pricing.as_ref().map_or(for_goal, |pricing| pricing.relaxation.multipliers())
    }

    /// The Lagrangian core, if the search keeps to one.
    pub fn core(&self) -> Option<&Core> {
        space!(self).core
    }

    /// The methods' stages, among those that the switches add.
    pub(super) fn stages_around(&self, methods: impl Iterator<Item = Stage>) -> Vec<Stage> {
        let mut stages: Vec<Stage> = methods.collect();
        let searching = stages.iter().position(|&stage| stage == SEARCH).unwrap_or(stages.len());
        stages.splice(searching..searching, self.settings.repair.then_some(REPAIR));
        stages.extend(self.settings.drop_redundant.then_some(PRUNING));
        stages.extend(self.settings.graft.then_some(GRAFTING));
        stages
    }

    /// Whether this individual, of a first population, starts as the one before it.
    pub(super) fn is_chained(&self, child: &Offspring) -> bool {
        child.parents.is_empty() && self.search.as_ref().is_some_and(LocalSearch::is_long)
    }

    pub(super) fn begin_generation(&mut self, is_restart: bool) {
        if let Some(pricing) = &mut self.pricing {
            pricing.begin_generation(self.instance.matrix(), is_restart);
        }
        self.search.iter_mut().filter(|_| is_restart).for_each(LocalSearch::restart);
    }

    pub(super) fn update_prices(
        &mut self,
        parents: &[Individual],
        incumbent: &Incumbent,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        if let Some(pursuit) = &mut self.pursuit {
            return pursuit.price(incumbent.cost(), budget);
        }
        let Some(pricing) = &mut self.pricing else { return Ok(()) };
        let matrix = self.instance.matrix();
        let in_use = || {
            let mut union = Genes::zeros(matrix.columns());
            parents.iter().for_each(|parent| union.include(&parent.genes));
            union.ones().collect()
        };
        pricing.update(matrix, incumbent.cutoff(), in_use, random, budget)
    }

    /// Shows the search the columns that it is to work on, and how far the run has come.
    pub(super) fn adapt_search(&mut self, child: &Offspring) {
        let bound = self.bound();
        let Some(search) = &mut self.search else { return };
        search.choose_weighting(bound, child.incumbent.cost());
        // The swap search would lose its position, so it hears only of a real change.
        let has_changed = self.uses_core || search.swaps().is_none();
        let pricing = self.pricing.as_ref().filter(|_| has_changed);
        search.adopt(space!(self).matrix, pricing.map_or(0, |pricing| pricing.renewals));
    }

    pub(super) fn cover_randomly(
        &mut self,
        genes: &mut Genes,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        if let Some(pursuit) = &mut self.pursuit {
            return pursuit.create(genes, random, budget);
        }
        let space = space!(self);
        phases!(self.bookmark, budget, { self.partial.clear(space.matrix) }, {
            self.repair.cover_randomly(space.matrix, &mut self.partial, random, budget)?
        });
        space.store(&self.partial, genes);
        Ok(())
    }

    /// Whether an offspring that no method takes can change before grafting.
    pub(super) fn mends(&self) -> bool {
        self.uses_core || self.settings.repair || self.settings.drop_redundant
    }

    pub(super) fn mend(&mut self, child: &mut Offspring, budget: &mut Budget) -> Resumable {
        match (self.mends(), &mut self.pursuit) {
            (false, _) => Ok(()),
            (_, Some(pursuit)) => pursuit.improve(child, false, budget),
            (_, None) => self.mend_around(child, budget, |_, _, _| Ok(())),
        }
    }

    /// Loads the offspring and repairs it, lets `search` work on the partial cover, and prunes the result.
    pub(super) fn mend_around(
        &mut self,
        child: &mut Offspring,
        budget: &mut Budget,
        search: impl FnOnce(&mut Self, &mut Offspring, &mut Budget) -> Resumable,
    ) -> Resumable {
        phases!(
            self.steps,
            budget,
            {
                let space @ SearchSpace { matrix, .. } = space!(self);
                space.load(child.genes, &mut self.partial, budget)?;
                let work_per_column = 30 + 3 * matrix.ones() / matrix.columns();
                budget.spend(
                    matrix.rows() + self.partial.columns().len().saturating_mul(work_per_column),
                );
            },
            {
                if self.settings.repair {
                    self.repair.cover_greedily(
                        space!(self).matrix,
                        &mut self.partial,
                        child.random,
                        budget,
                    )?;
                    self.store(child, REPAIR);
                }
            },
            { search(self, child, budget)? },
            {
                if self.settings.drop_redundant {
                    self.partial.drop_redundant(space!(self).matrix, budget)?;
                    self.store(child, PRUNING);
                }
            }
        );
        space!(self).store(&self.partial, child.genes);
        Ok(())
    }

    /// Local search from the partial cover, if that is on.
    pub(super) fn search(&mut self, child: &mut Offspring, budget: &mut Budget) -> Resumable {
        let Some(search) = &mut self.search else { return Ok(()) };
        let (matrix, grid) = (space!(self).matrix, self.instance.grid());
        phases!(self.bookmark, budget, { search.move_to(matrix, &self.partial, budget)? }, {
            search.improve(matrix, grid, &mut self.partial, child.random, budget)?
        });
        self.store(child, SEARCH);
        Ok(())
    }

    /// The matrix that the partial cover belongs to, with the partial cover and the search.
    pub(super) fn parts(&mut self) -> (&Matrix, &mut PartialCover, Option<&mut LocalSearch>) {
        (space!(self).matrix, &mut self.partial, self.search.as_mut())
    }

    /// Makes the partial cover the offspring's genes, as this stage has left them.
    pub(super) fn store(&self, child: &mut Offspring, stage: Stage) {
        space!(self).store(&self.partial, child.genes);
        child.note(stage);
    }

    /// Grafts from each parent that is a cover, if that is on.
    pub(super) fn graft(&mut self, child: &mut Offspring, budget: &mut Budget) -> Resumable {
        if !self.settings.graft {
            return Ok(());
        }
        let mut graft_from = |donor: Option<&Individual>, budget: &mut Budget| {
            let Some(donor) = donor.filter(|donor| donor.score.is_cover) else { return Ok(()) };
            let (matrix, genes) = (self.instance.matrix(), &mut *child.genes);
            let swapped = self.grafter.graft(matrix, genes.words(), donor.genes.words(), budget)?;
            swapped.iter().for_each(|&column| genes.flip(column));
            debug_assert!(
                swapped.is_empty()
                    || self.instance.cost_of(genes.ones()) <= donor.score.cost * (1.0 + 1e-9)
            );
            Ok(())
        };
        phases!(self.bookmark, budget, { graft_from(child.donors[0], budget)? }, {
            graft_from(child.donors[1], budget)?
        });
        child.note(GRAFTING);
        Ok(())
    }
}
