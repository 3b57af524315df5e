//! What each method does to an individual.

use super::schedule::Method;
use super::search_space::SearchSpace;
use super::{Context, Improver, core_of};
use crate::genetic::genes::Genes;
use crate::genetic::population::Individual;
use crate::genetic::record::Stage;
use crate::solver::{Budget, Draft, Incumbent, Resumable, phases};

/// The search among orbits gets this many times `searchSteps`.
const ORBIT_STEPS: usize = 3;
/// Local search follows it if the cover costs no more than this many times the best.
const PROMISING: f64 = 1.02;

impl Improver {
    pub(super) fn apply_method(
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
            Method::Resume => self.resume(genes, context, budget),
            Method::Orbits => self.search_orbits(genes, context, budget),
            Method::Beam => self.search_beam(genes, context, budget),
            Method::Span => self.search_span(genes, context, budget),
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
        let searches = self.method != Method::Repair && self.settings.local_search;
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
                if let [sweeps, later @ ..] = self.sweeps_due {
                    self.annealing.anneal(matrix, draft, *sweeps, random, budget)?;
                    self.sweeps_due = later;
                } else if searches {
                    self.search.move_to(matrix, draft, budget)?;
                }
            },
            {
                if searches {
                    self.search.improve(matrix, self.instance.grid(), draft, random, budget)?;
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

    fn resume(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        let space = SearchSpace::new(&self.instance, core_of(&self.pricing, &self.settings));
        let (matrix, draft) = (space.matrix, &mut self.draft);
        phases!(
            self.within_method,
            budget,
            { self.search.improve(matrix, self.instance.grid(), draft, context.random, budget)? },
            { draft.drop_redundant(matrix, budget)? },
        );
        space.store(draft, genes);
        context.recorder.note(Stage::Resume, genes);
        Ok(())
    }

    fn search_orbits(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.within_orbits,
            budget,
            {
                if let Some(orbits) = &mut self.orbits {
                    let (matrix, grid) = (self.instance.matrix(), self.instance.grid());
                    let (has, steps) =
                        (|column| genes.get(column), ORBIT_STEPS * self.settings.search_steps);
                    let cover = orbits.search(matrix, grid, has, steps, context.random, budget)?;
                    genes.assign(cover);
                    context.recorder.note(Stage::Symmetry, genes);
                }
                let cost = self.instance.cost_of(genes.ones());
                // A core without some of its columns would tear it apart.
                let fits = core_of(&self.pricing, &self.settings)
                    .is_none_or(|core| core.places_of(genes.ones()).count() == genes.count_ones());
                if !fits || cost > PROMISING * context.incumbent.cost() {
                    return self.within_orbits.finish(());
                }
                self.adopt_columns();
            },
            { self.repair_and_search(genes, context, budget)? }
        );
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
}

/// An offspring dearer than the worst parent cannot survive; a first individual may be a little worse than the best.
fn to_beat(parents: &[Individual], incumbent: &Incumbent) -> f64 {
    parents.last().map_or(incumbent.cost() * 1.02, |worst| worst.score.penalised * (1.0 + 1e-6))
}
