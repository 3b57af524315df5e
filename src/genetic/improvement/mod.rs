//! The switches that work on an individual at its birth. With all of them off, nothing happens.

mod choice;
mod local_search;
mod methods;
mod recombination;
mod schedule;
mod search_space;
mod shape;

use super::genes::Genes;
use super::operators;
use super::population::Individual;
use super::record::{Recorder, Stage};
use crate::lagrangian::{Core, Dive, Pricing};
use crate::problem::{Instance, Random};
use crate::search::{Annealing, Beam, Chvatal, Grafter, OrbitSearch, Repair, Span, Trunk};
use crate::settings::Settings;
use crate::solver::{Bookmark, Budget, Draft, Incumbent, Resumable, Solver, phases};
use local_search::LocalSearch;
use schedule::{Method, Outcome, Schedule};
use search_space::SearchSpace;
use shape::Shape;

/// With `fullPricing`, a dive has this many of the best-priced columns for each row.
const POOL_PER_ROW: usize = 40;
/// A short annealing gives a good cover soon, and then a long one a better.
const SWEEPS: [usize; 2] = [100, 250];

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

#[derive(Debug, Clone)]
pub(super) struct Improver {
    instance: Instance,
    /// The run's, less the switches that would do nothing for this instance.
    settings: Settings,
    /// At work on the very first individual.
    greedy: Option<Chvatal>,
    pricing: Option<Pricing>,
    draft: Draft,
    repair: Repair,
    search: LocalSearch,
    /// Where the search is long, a first population is a chain: each individual starts as the last.
    latest: Option<Genes>,
    annealing: Annealing,
    sweeps_due: &'static [usize],
    /// None once the matrix has shown no symmetry.
    orbits: Option<OrbitSearch>,
    is_full_pricing_due: bool,
    dive: Dive,
    trunk: Trunk,
    trunk_size: usize,
    beam: Beam,
    span: Span,
    grafter: Grafter,
    schedule: Schedule,
    method: Method,
    /// The work that the method has had on this individual.
    work: u64,
    /// The individual's cost before grafting.
    own_cost: f64,
    bookmark: Bookmark,
    within_method: Bookmark,
    within_orbits: Bookmark,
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
        let shape = Shape::of(instance.matrix());
        let (search, mut settings) = (LocalSearch::new(shape, settings), settings.clone());
        // The swap search's instances have little use for exact prices.
        settings.full_pricing &=
            settings.reprice && !search.is_by_swaps() && Pricing::is_selective(instance.matrix());
        let mut breadth = search.breadth(instance.matrix());
        if settings.full_pricing {
            breadth.pool = POOL_PER_ROW * instance.rows();
        }
        if let Some(pricing) = &mut pricing {
            pricing.breadth = breadth;
            if search.is_long() {
                pricing.begin_with_ascent();
            }
        }
        // A core with every column would only make the search load it again at each renewal.
        settings.core &= instance.columns() > breadth.core;
        let wants_beam = settings.beam && shape.suits_beam();
        let beam = wants_beam.then(|| Beam::new(instance.matrix(), shape.cover)).flatten();
        settings.beam = beam.is_some();
        settings.span &= search.is_long();
        let anneals = settings.anneal && shape.suits_annealing();
        Self {
            instance: instance.clone(),
            greedy: settings.greedy_start.then(|| Chvatal::new(instance)),
            pricing,
            draft: Draft::default(),
            repair: Repair::default(),
            schedule: Schedule::new(instance.ones(), &search, shape),
            search,
            latest: None,
            annealing: Annealing::default(),
            sweeps_due: if anneals { &SWEEPS } else { &[] },
            orbits: settings.symmetry.then(OrbitSearch::default),
            is_full_pricing_due: false,
            dive: Dive::default(),
            trunk: Trunk::default(),
            trunk_size: 0,
            beam: beam.unwrap_or_default(),
            span: Span::default(),
            grafter: Grafter::default(),
            method: Method::Nothing,
            work: 0,
            own_cost: 0.0,
            bookmark: Bookmark::default(),
            within_method: Bookmark::default(),
            within_orbits: Bookmark::default(),
            settings,
        }
    }

    pub fn bound(&self) -> Option<f64> {
        self.pricing.as_ref().map(Pricing::bound)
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
            self.search.restart();
        }
        self.latest = None;
        self.is_full_pricing_due = self.settings.full_pricing;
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
        } else if let Some(pricing) = &mut self.pricing
            // Annealing needs no prices, unless it works on a core.
            && (self.sweeps_due.is_empty() || self.settings.core)
        {
            let matrix = self.instance.matrix();
            if self.is_full_pricing_due && !pricing.relaxation.multipliers().is_empty() {
                self.dive.price_in_full(matrix, pricing, budget)?;
                self.is_full_pricing_due = false;
            }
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
        } else if let Some(latest) = &self.latest {
            genes.copy_from(latest);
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
        let has_stages = self.plainest_method() != Method::Nothing
            || self.settings.graft
            || self.settings.beam
            || self.orbits.is_some();
        if self.greedy.take().is_none() && has_stages {
            self.apply_stages(genes, context, budget)?;
        }
        if context.parents.is_empty() && self.search.is_long() {
            self.latest = Some(genes.clone());
        }
        Ok(())
    }

    fn apply_stages(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                if let Some(orbits) = &mut self.orbits
                    && self.schedule.is_due(Method::Orbits)
                {
                    match orbits.find_symmetries(self.instance.matrix(), context.random, budget)? {
                        true if orbits.is_rich() => self.schedule.favour_orbits(),
                        true => {}
                        false => self.orbits = None,
                    }
                }
                self.search.choose_weighting(self.bound(), context.incumbent.cost());
                (self.method, self.work) = (self.next_method(context), 0)
            },
            {
                self.apply_method(genes, context, budget)?;
                if matches!(self.method, Method::Orbits | Method::Beam) {
                    self.own_cost = self.instance.cost_of(genes.ones());
                }
            },
            { self.graft_from(0, genes, context, budget)? },
            { self.graft_from(1, genes, context, budget)? },
        );
        self.schedule.count(&Outcome {
            method: self.method,
            work: self.work,
            own_cost: self.own_cost,
            // Only the swap search's schedule goes by it.
            cost: if self.search.is_by_swaps() {
                self.instance.cost_of(genes.ones())
            } else {
                f64::INFINITY
            },
            best_cost: context.incumbent.cost(),
            bound: self.bound().unwrap_or(0.0),
        });
        if self.settings.graft {
            context.recorder.note(Stage::Graft, genes);
        }
        Ok(())
    }

    /// Shows the search the columns that it is to work on.
    fn adopt_columns(&mut self) {
        let core = core_of(&self.pricing, &self.settings);
        // The swap search would lose its position, so it hears only of a real change.
        let has_changed = core.is_some() || !self.search.is_by_swaps();
        let renewals =
            self.pricing.as_ref().filter(|_| has_changed).map_or(0, |pricing| pricing.renewals);
        self.search.adopt(SearchSpace::new(&self.instance, core).matrix, renewals);
    }
}

fn core_of<'run>(pricing: &'run Option<Pricing>, settings: &Settings) -> Option<&'run Core> {
    pricing.as_ref().filter(|_| settings.core).map(|pricing| &pricing.core)
}
