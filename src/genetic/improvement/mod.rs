//! The switches that work on an individual at its birth. With all of them off, nothing happens.
//!
//! The [`Plan`] lists the methods, the schedule gives each offspring to one of them, and grafting follows.

mod fact;
mod local_search;
mod method;
mod methods;
mod offspring;
mod plan;
mod pursuit;
mod schedule;
mod workspace;

use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::Stage;
use crate::problem::{Instance, Random};
use crate::search::Chvatal;
use crate::settings::Settings;
use crate::solver::{Bookmark, Budget, Incumbent, Resumable, Solver, phases};
pub(super) use offspring::Offspring;
pub use plan::Decision;
use plan::Plan;
use schedule::{Outcome, Schedule};
use workspace::Workspace;

#[derive(Debug, Clone)]
pub(super) struct Improver {
    plan: Plan,
    schedule: Schedule,
    pub workspace: Workspace,
    /// At work on the very first individual.
    greedy: Option<Chvatal>,
    /// Where the search is long, a first population is a chain: each individual starts as the last.
    latest: Option<Genes>,
    /// How many of the methods have begun this generation.
    begun: usize,
    /// The method that has the individual in hand, and what it has made of it so far.
    chosen: Option<usize>,
    outcome: Outcome,
    bookmark: Bookmark,
}

impl Improver {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let (plan, workspace) = Plan::new(instance, settings);
        Self {
            schedule: Schedule::new(plan.methods.iter().map(|at| at.terms()), instance.ones()),
            begun: plan.methods.len(),
            plan,
            workspace,
            greedy: (settings.greedy_start && instance.is_plain()).then(|| Chvatal::new(instance)),
            latest: None,
            chosen: None,
            outcome: Outcome::default(),
            bookmark: Bookmark::default(),
        }
    }

    pub fn decisions(&self) -> Vec<Decision> {
        self.plan.decisions()
    }

    /// What may change an offspring after its operator, in order.
    pub fn stages(&self) -> Vec<Stage> {
        self.workspace.stages_around(self.plan.methods.iter().map(|method| method.stage()))
    }

    pub fn begin_generation(&mut self, is_restart: bool) {
        self.workspace.begin_generation(is_restart);
        (self.latest, self.begun) = (None, 0);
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
            return Ok(());
        }
        while let Some(method) = self.plan.methods.get_mut(self.begun) {
            method.begin_generation(&mut self.workspace, budget)?;
            self.begun += 1;
        }
        if self.workspace.uses_core || !self.plan.methods.iter().any(|method| method.is_opening()) {
            self.workspace.update_prices(parents, incumbent, random, budget)?;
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
        } else if let Some(latest) = &self.latest {
            genes.copy_from(latest);
        } else if self.workspace.starts_with_covers() {
            self.workspace.cover_randomly(genes, random, budget)?;
        } else {
            let density = self.workspace.settings.density;
            operators::randomise(density, random, genes);
            budget.spend(if density == 0.5 { genes.words().len() } else { 2 * genes.len() });
        }
        Ok(())
    }

    /// Takes the individual through the stages that are on.
    pub fn improve(&mut self, child: &mut Offspring, budget: &mut Budget) -> Resumable {
        let has_stages = !self.plan.methods.is_empty()
            || self.workspace.mends()
            || self.workspace.settings.graft;
        // The greedy cover comes before there is a core, and stays as it is.
        if self.greedy.take().is_none() && has_stages {
            phases!(
                self.bookmark,
                budget,
                { (self.chosen, self.outcome.work) = (self.choose(child, budget)?, 0.0) },
                { self.apply(child, budget)? },
                { self.workspace.graft(child, budget)? },
            );
            if let Some(index) = self.chosen {
                self.outcome.cost = self.workspace.instance.cost_of(child.genes.ones());
                self.outcome.best_cost = child.incumbent.cost();
                self.outcome.bound = self.workspace.bound().unwrap_or(0.0);
                self.schedule.count(index, self.plan.methods[index].terms(), &self.outcome);
            }
        }
        if self.workspace.is_chained(child) {
            self.latest = Some(child.genes.clone());
        }
        Ok(())
    }

    /// The first method that is due and ready; or else the last that is ready, which is the default.
    fn choose(&mut self, child: &mut Offspring, budget: &mut Budget) -> Resumable<Option<usize>> {
        if child.incumbent.is_proven_by(self.workspace.bound().unwrap_or(0.0)) {
            return Ok(None);
        }
        self.workspace.adapt_search(child);
        let count = self.plan.methods.len();
        for (turn, index) in (0..count).chain((0..count).rev()).enumerate() {
            let method = &mut self.plan.methods[index];
            let is_due = turn >= count || method.is_opening() || self.schedule.is_due(index);
            if is_due && method.is_ready(child, &self.workspace, budget)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    fn apply(&mut self, child: &mut Offspring, budget: &mut Budget) -> Resumable {
        let Some(index) = self.chosen else { return self.workspace.mend(child, budget) };
        let before = budget.used();
        let applied = self.plan.methods[index].apply(child, &mut self.workspace, budget);
        self.outcome.work += (budget.used() - before) as f64;
        applied?;
        self.outcome.own_cost = self.workspace.instance.cost_of(child.genes.ones());
        Ok(())
    }
}
