//! What the switches do under a goal other than a plain cover: repair, local search, pruning and the bound.

use super::offspring::{Offspring, PRUNING, REPAIR, SEARCH};
use crate::genetic::genes::Genes;
use crate::goals::{Annealing, Fixing, Ledger, Part, Relaxation, Repair, Weighting, graft};
use crate::problem::{Instance, Random};
use crate::settings::{Algorithm, Settings};
use crate::solver::{Bookmark, Budget, Resumable, params, phases};

params! {
    /// The bound's steps before each individual. Row weighting starts from the prices, so it waits for more.
    pricing: (u32, u32) = (25, 400),
    /// For each unit of `searchSteps`: the sweeps of annealing and the steps of row weighting, at first.
    effort: (f64, f64) = (0.06, 2.0),
    /// Each search is this much longer than the last, up to this many times the first.
    growth: (f64, f64) = (1.02, 5.0),
    /// Row weighting moves this many columns for each row, and up to so many more: those of least reduced cost, either way.
    core_per_row: (f64, f64) = (0.65, 0.9),
}

#[derive(Debug, Clone)]
pub(super) struct Pursuit {
    instance: Instance,
    settings: Settings,
    pub relaxation: Option<Relaxation>,
    priced_to: u32,
    pub is_greedy_next: bool,
    effort: f64,
    ledger: Ledger,
    repair: Repair,
    annealing: Annealing,
    weighting: Option<(Part, Weighting)>,
    bookmark: Bookmark,
}

impl Pursuit {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let weighs = settings.local_search && !instance.aim().is_partial();
        let (ledger, repair, weighting, bookmark) = Default::default();
        let mut annealing = Annealing::default();
        // The other algorithms give the same runs in every release.
        annealing.shuns_shortcuts = settings.algorithm != Algorithm::Memetic;
        Self {
            instance: instance.clone(),
            settings: settings.clone(),
            relaxation: (settings.keeps_bound() || weighs)
                .then(|| Relaxation::new(instance, Vec::new())),
            priced_to: 0,
            is_greedy_next: settings.greedy_start,
            effort: 1.0,
            ledger,
            repair,
            annealing,
            weighting,
            bookmark,
        }
    }

    /// Raises the bound for a while. `best` is the best value so far.
    pub fn price(&mut self, best: f64, budget: &mut Budget) -> Resumable {
        let Some(relaxation) = &mut self.relaxation else { return Ok(()) };
        while relaxation.steps < self.priced_to && !relaxation.has_settled() {
            budget.pause_if_spent()?;
            relaxation.step(&self.instance, best, budget);
        }
        let more =
            if self.instance.aim().is_partial() { PARAMS.pricing.0 } else { PARAMS.pricing.1 };
        self.priced_to = relaxation.steps + more;
        Ok(())
    }

    /// A member of a first population, by the best bargains: as they are, or at random markups.
    pub fn create(
        &mut self,
        genes: &mut Genes,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.repair.noise = if self.is_greedy_next { 0 } else { random.word() | 1 };
                self.ledger.reset(&self.instance, std::iter::empty(), budget);
            },
            { self.repair.complete(&self.instance, &mut self.ledger, budget)? }
        );
        (self.repair.noise, self.is_greedy_next) = (0, false);
        genes.assign(self.ledger.chosen.iter().copied());
        Ok(())
    }

    pub fn improve(
        &mut self,
        child: &mut Offspring,
        searches: bool,
        budget: &mut Budget,
    ) -> Resumable {
        // The first individual stays as it is, so that there is a result at once.
        let searches = searches && (child.incumbent.cost().is_finite() || !self.settings.repair);
        let anneals = searches && self.instance.aim().is_partial();
        phases!(
            self.bookmark,
            budget,
            {
                if anneals {
                    self.confine(child, budget);
                }
                self.ledger.reset(&self.instance, child.genes.ones(), budget);
            },
            {
                if self.settings.repair || searches {
                    self.repair.complete(&self.instance, &mut self.ledger, budget)?;
                    self.store(child, REPAIR);
                }
            },
            {
                if searches {
                    self.repair.prune(&self.instance, &mut self.ledger, budget)?;
                    self.begin_search(child, budget);
                }
            },
            {
                if searches {
                    self.search(child.random, budget)?;
                }
            },
            {
                if searches {
                    self.repair.complete(&self.instance, &mut self.ledger, budget)?;
                    self.graft(child, budget);
                    self.store(child, SEARCH);
                }
            },
            {
                if self.settings.drop_redundant {
                    self.repair.prune(&self.instance, &mut self.ledger, budget)?;
                    self.store(child, PRUNING);
                }
            }
        );
        Ok(())
    }

    /// Chooses the region to anneal. Outside it the offspring is as its first parent, so that the rest is not spoilt.
    fn confine(&mut self, child: &mut Offspring, budget: &mut Budget) {
        let [parent, _] = child.donors;
        let chosen = parent.map_or(0, |parent| parent.genes.count_ones());
        self.annealing.choose_region(
            &self.instance,
            chosen,
            parent.is_none(),
            child.random,
            budget,
        );
        let Some(parent) = parent else { return };
        let changed = child.genes.without(&parent.genes).chain(parent.genes.without(child.genes));
        let outside: Vec<_> =
            changed.filter(|&column| !self.annealing.is_in_region(column)).collect();
        outside.into_iter().for_each(|column| child.genes.flip(column));
    }

    fn begin_search(&mut self, child: &mut Offspring, budget: &mut Budget) {
        let effort = self.effort * self.settings.search_steps as f64;
        self.effort = (self.effort * PARAMS.growth.0).min(PARAMS.growth.1);
        let Some(relaxation) =
            self.relaxation.as_ref().filter(|_| !self.instance.aim().is_partial())
        else {
            return self.annealing.start(
                &self.instance,
                &self.ledger,
                (PARAMS.effort.0 * effort).ceil() as usize,
                child.random,
            );
        };
        // Outside the core a column stays as the offspring has it, or as the prices have proven best.
        let mut doubts: Vec<f64> = relaxation.reduced.iter().map(|reduced| reduced.abs()).collect();
        let size = (((PARAMS.core_per_row.0 + PARAMS.core_per_row.1 * child.random.unit())
            * self.instance.rows() as f64) as usize)
            .min(doubts.len() - 1);
        let most = *doubts.select_nth_unstable_by(size, f64::total_cmp).1;
        let fixing = |(column, &reduced): (u32, &f64)| match (
            reduced.abs() > most,
            reduced < 0.0,
            self.ledger.has(column),
        ) {
            (true, true, _) => Fixing::Taken,
            (true, false, false) => Fixing::RuledOut,
            _ => Fixing::Free,
        };
        let fixings: Vec<_> = (0..).zip(&relaxation.reduced).map(fixing).collect();
        budget.spend_on_visits(4 * self.instance.ones());
        self.weighting =
            Part::cut(&self.instance, &fixings).filter(|part| !part.rows.is_empty()).map(|part| {
                let prices = part.rows.iter().map(|&row| relaxation.prices[row as usize]).collect();
                let costs = self.instance.exact_costs();
                let terms = (
                    costs.below(self.ledger.spent) - costs.sum(part.taken.iter().copied()),
                    (PARAMS.effort.1 * effort) as usize,
                );
                let start = part.project(self.ledger.chosen.iter().copied());
                let search =
                    Weighting::new(&part.instance, start, prices, terms, child.random, budget);
                (part, search)
            });
    }

    fn search(&mut self, random: &mut Random, budget: &mut Budget) -> Resumable {
        if self.instance.aim().is_partial() {
            self.annealing.run(&self.instance, &mut self.ledger, random, budget)?;
            self.ledger.reset(&self.instance, self.annealing.best.iter().copied(), budget);
        } else if let Some((part, search)) = &mut self.weighting {
            search.run(&part.instance, random, budget)?;
            search
                .best
                .iter()
                .for_each(|best| self.ledger.reset(&self.instance, part.lift(best), budget));
        }
        Ok(())
    }

    /// The best cover with the offspring's better places takes its place, if that beats both.
    fn graft(&mut self, child: &Offspring, budget: &mut Budget) {
        let (instance, best) =
            (&self.instance, child.parents.first().filter(|best| best.score.is_cover));
        let Some(best) = best.filter(|_| self.settings.graft && instance.aim().is_partial()) else {
            return;
        };
        let (mut own, mut grafted) = (self.ledger.chosen.clone(), Ledger::default());
        own.sort_unstable();
        grafted.reset(instance, best.genes.ones(), budget);
        let aim = instance.aim();
        let limit = if aim.is_budget() { aim.most_spent() } else { grafted.spent };
        let is_cheaper = !aim.is_budget() && self.ledger.spent < grafted.spent;
        if !is_cheaper
            && graft(instance, &mut grafted, &own, limit, budget)
            && grafted.missing < self.ledger.missing
        {
            self.ledger = grafted;
        }
    }

    fn store(&self, child: &mut Offspring, stage: crate::genetic::Stage) {
        child.genes.assign(self.ledger.chosen.iter().copied());
        child.note(stage);
    }
}
