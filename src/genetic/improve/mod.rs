//! The switches that work on an individual after its birth. With all of them off, nothing happens.

mod chosen;
mod core;
mod local_search;
mod repair;
mod reprice;

use self::core::Core;
use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::Stage;
use super::settings::Settings;
use crate::baselines::{Relaxation, tune};
use crate::problem::{Budget, Draft, Instance, Matrix, Random};
use local_search::LocalSearch;
use reprice::Repricer;

#[derive(Debug, Clone)]
pub(super) struct Improver {
    instance: Instance,
    settings: Settings,
    relaxation: Option<Relaxation>,
    is_prepared: bool,
    core: Core,
    pool: Core,
    draft: Draft,
    search: LocalSearch,
    repricer: Repricer,
    stalled: u32,
    lowest: f64,
    restarts: u32,
    renewed_at: (u32, f64),
    parents_best: f64,
    worst: f64,
}

impl Improver {
    pub fn new(instance: &Instance, settings: &Settings) -> Self {
        let needs_prices = settings.core || settings.reprice || settings.patience == 0;
        let mut search = LocalSearch::default();
        if settings.local_search && !settings.core {
            search.adopt(instance.matrix());
        }
        Self {
            instance: instance.clone(),
            settings: settings.clone(),
            relaxation: needs_prices.then(|| Relaxation::new(instance.matrix())),
            is_prepared: !(settings.core || settings.reprice),
            core: Core::default(),
            pool: Core::default(),
            draft: Draft::default(),
            search,
            repricer: Repricer::default(),
            stalled: 0,
            lowest: f64::INFINITY,
            restarts: 0,
            renewed_at: (0, f64::INFINITY),
            parents_best: f64::INFINITY,
            worst: f64::INFINITY,
        }
    }

    pub fn bound(&self) -> Option<f64> {
        self.relaxation.as_ref().map(Relaxation::bound)
    }

    pub fn core(&self) -> Option<&[u32]> {
        self.settings.core.then_some(&self.core.part.columns)
    }

    pub fn prepare(&mut self, _best: f64, budget: &mut Budget) -> bool {
        while !self.is_prepared && !budget.is_spent() {
            let relaxation = self.relaxation.as_mut().unwrap();
            relaxation.step(self.instance.matrix(), f64::INFINITY, budget);
            if relaxation.dual.steps() >= tune("PREP", 150.0) as u32 {
                relaxation.price(self.instance.matrix(), f64::INFINITY, budget);
                self.renew(&[], budget);
                self.is_prepared = true;
            }
        }
        self.is_prepared
    }

    fn renew(&mut self, parents: &[Individual], budget: &mut Budget) {
        let relaxation = self.relaxation.as_ref().unwrap();
        let also = || parents.iter().flat_map(|parent| parent.genes.ones());
        let per_row = tune("COREROW", 5.0) as usize
            + (self.restarts % 4) as usize * tune("COREGROW", 2.0) as usize;
        self.core.renew(self.instance.matrix(), relaxation, per_row, also(), budget);
        self.pool.renew(
            self.instance.matrix(),
            relaxation,
            tune("POOLROW", 15.0) as usize,
            also(),
            budget,
        );
        if self.settings.core {
            self.search.adopt(&self.core.part.matrix);
        }
    }

    pub fn create(
        &mut self,
        genes: &mut Genes,
        best: f64,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        if self.settings.sparse_start {
            let matrix =
                if self.settings.core { &self.core.part.matrix } else { self.instance.matrix() };
            self.draft.reset(matrix, []);
            repair::scatter(matrix, &mut self.draft, random, budget);
            self.store(genes);
        } else {
            operators::randomise(self.settings.density, random, genes);
            budget.spend(if self.settings.density == 0.5 { 0 } else { 2 * genes.len() });
        }
        self.worst = f64::INFINITY;
        self.improve(genes, best, None, random, budget);
    }

    fn store(&self, genes: &mut Genes) {
        let columns = self.draft.columns().iter().copied();
        if self.settings.core {
            genes.assign(columns.map(|column| self.core.part.origin(column)))
        } else {
            genes.assign(columns)
        }
    }

    pub fn improve(
        &mut self,
        genes: &mut Genes,
        best: f64,
        mut stages: Option<&mut Vec<(Stage, Genes)>>,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        let settings = &self.settings;
        if !(settings.repair
            || settings.drop_redundant
            || settings.local_search
            || settings.reprice)
        {
            return;
        }
        let grid = self.instance.grid();
        let bound = self.bound().unwrap_or(0.0);
        let proven = best.is_finite() && grid.proves(bound, best);
        let tight = best - bound < tune("TIGHT", 0.04) * bound;
        if settings.reprice && !proven && tight && random.chance(tune("PREPRICE", 0.5)) {
            let matrix = &self.pool.part.matrix;
            let multipliers = &self.relaxation.as_ref().unwrap().dual.multipliers;
            self.draft.reset(matrix, self.pool.places_of(genes.ones()));
            if self.worst.is_finite() {
                self.draft.drop_redundant(matrix);
                let share = tune("SHAREMIN", 0.2) + tune("SHARESPAN", 0.4) * random.unit();
                self.repricer.loosen(matrix, multipliers, &mut self.draft, share, random);
            } else {
                self.draft.reset(matrix, []);
            }
            let cutoff = if tune("CUTBEST", 0.0) > 0.0 {
                self.parents_best
            } else {
                self.worst.min(best * 1.02)
            };
            self.repricer.complete(matrix, multipliers, &mut self.draft, cutoff, random, budget);
            genes.assign(self.draft.columns().iter().map(|&column| self.pool.part.origin(column)));
            if let Some(stages) = &mut stages {
                stages.push((Stage::Reprice, genes.clone()));
            }
        }
        let matrix = if settings.core { &self.core.part.matrix } else { self.instance.matrix() };
        if settings.core {
            self.draft.reset(matrix, self.core.places_of(genes.ones()))
        } else {
            self.draft.reset(matrix, genes.ones())
        }
        let given = self.instance.cost_of(genes.ones());
        let lost = settings.core
            && self.draft.columns().len() < genes.count_ones()
            && !self.instance.matrix().coverage(genes.ones()).contains(&0);
        let original = lost.then(|| genes.clone());
        budget.spend(
            matrix.rows()
                + self.draft.columns().len() * (20 + 3 * matrix.ones() / matrix.columns()),
        );
        for (stage, is_on) in [
            (Stage::Repair, settings.repair),
            (Stage::LocalSearch, settings.local_search && !proven),
            (Stage::DropRedundant, settings.drop_redundant),
        ] {
            if !is_on {
                continue;
            }
            match stage {
                Stage::Repair => repair::repair(matrix, &mut self.draft, random, budget),
                Stage::LocalSearch => {
                    if tune("GUIDE", 0.0) > 0.0 {
                        self.search.guide(
                            &self.relaxation.as_ref().unwrap().dual.multipliers,
                            tune("GUIDE", 0.0),
                        );
                    }
                    self.search.improve(
                        matrix,
                        grid,
                        &mut self.draft,
                        settings.search_steps,
                        random,
                        budget,
                    )
                }
                _ => self.draft.drop_redundant(matrix),
            }
            if let Some(stages) = &mut stages {
                self.store(genes);
                stages.push((stage, genes.clone()));
            }
        }
        self.store(genes);
        if let Some(original) = original
            && given < self.draft.cost(matrix)
        {
            genes.copy_from(&original);
        }
    }

    /// Tells whether to restart.
    pub fn review(&mut self, parents: &[Individual], best: f64, budget: &mut Budget) -> bool {
        let leader = parents[0].score.penalised;
        self.stalled = if leader < self.lowest { 0 } else { self.stalled + 1 };
        self.lowest = self.lowest.min(leader);
        self.parents_best = leader;
        self.worst = parents[parents.len() - 1].score.penalised;
        let restart = self.settings.restarts && self.stalled >= tune("RESTART", 30.0) as u32;
        if restart {
            (self.stalled, self.lowest) = (0, f64::INFINITY);
            self.restarts += 1;
            if tune("FORGET", 1.0) > 0.0 {
                self.search.forget_weights();
            }
        }
        let Some(relaxation) = &mut self.relaxation else { return restart };
        let cutoff = self.instance.grid().cutoff(best);
        let mut allowance = Budget::of(tune("ALLOW", 2e6) as usize);
        let was_settled = relaxation.has_settled();
        for _ in 0..200 {
            if relaxation.has_settled() || allowance.is_spent() {
                break;
            }
            relaxation.step(self.instance.matrix(), cutoff, &mut allowance);
        }
        let steps = relaxation.dual.steps();
        if (self.settings.core || self.settings.reprice)
            && (restart
                || steps >= 2 * self.renewed_at.0
                || relaxation.has_settled() && !was_settled)
        {
            self.renewed_at = (steps, best);
            relaxation.price(self.instance.matrix(), cutoff, budget);
            if relaxation.bound() <= cutoff {
                self.renew(if restart { &[] } else { parents }, budget);
            }
        }
        restart
    }
}
