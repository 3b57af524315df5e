//! Shares the offspring among the methods, by the work that each has had.
//!
//! Local search is the default. Its work earns each other method a credit, and a method whose
//! credit is above 0 gets the next offspring.

use super::local_search::LocalSearch;
use super::shape::Shape;

/// Local search goes first, since it solves easy instances before another method has started.
const HEAD_START: f64 = 3e6;
/// The gap to the bound at which diving and row weighting get the same work.
const EVEN_GAP: f64 = 0.05;
/// The least and the most work for diving, for each unit of row weighting's.
const DIVING_RATIOS: (f64, f64) = (0.02, 10.0);
/// The same for a method that is paid by results, and for three that have limits of their own.
const RATIOS: (f64, f64) = (0.03, 3.0);
const BEAM_RATIOS: (f64, f64) = (0.03, 1.0);
const SPAN_RATIOS: (f64, f64) = (0.1, 3.0);
/// Orbit search's successes are rare and large. A large cover gives it this only if it is rich in symmetries.
const ORBIT_RATIOS: (f64, f64) = (0.9, 3.0);
/// The factors on a ratio after a failure and after a success.
const FACTORS: (f64, f64) = (0.93, 3.0);
/// A span search pays for at least this share of local search's remembered work. A long row of
/// quick offspring would end a population, or a run, before its time.
const LEAST_SPAN_CHARGE: f64 = 0.04;
/// How much of local search's gain and work is remembered from one offspring to the next.
const MEMORY: f64 = 0.8;

/// What an individual gets before grafting.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    Nothing,
    Repair,
    RepairAndSearch,
    /// The search goes on from where it last ended, and not from the individual.
    Resume,
    /// A symmetric cover, and then as `RepairAndSearch`.
    Orbits,
    Dive,
    Beam,
    Span,
}

/// What a method made of one individual.
pub(super) struct Outcome {
    pub method: Method,
    pub work: u64,
    /// The individual's cost before grafting and after it.
    pub own_cost: f64,
    pub cost: f64,
    /// The run's, before this individual.
    pub best_cost: f64,
    pub bound: f64,
}

#[derive(Debug, Clone)]
struct Account {
    /// The work that it earns for each unit of the default's.
    ratio: f64,
    limits: (f64, f64),
    credit: f64,
}

impl Account {
    fn charge(&mut self, work: f64, has_succeeded: bool) {
        let factor = if has_succeeded { FACTORS.1 } else { FACTORS.0 };
        self.ratio = (self.ratio * factor).clamp(self.limits.0, self.limits.1);
        self.credit -= work;
    }

    fn earn(&mut self, work: f64) {
        self.credit += self.ratio * work;
    }
}

#[derive(Debug, Clone)]
pub(super) struct Schedule {
    /// Whether diving is paid by the gap to the bound, and not by results.
    follows_gap: bool,
    diving: Account,
    orbits: Account,
    beam: Account,
    span: Account,
    /// Of searching from the offspring, where the default is to resume.
    fresh_search: Account,
    /// How much local search has lately lowered the best cost, and for how much work.
    recent: (f64, f64),
}

impl Schedule {
    /// A first dive and the search for symmetries take many passes over the matrix, so they wait longer on a large one.
    pub fn new(ones: usize, search: &LocalSearch, shape: Shape) -> Self {
        let follows_gap = !search.is_by_swaps();
        let debt = |passes: f64| -HEAD_START - passes * ones as f64;
        let account = |ratio, limits, credit| Account { ratio, limits, credit };
        let orbit_ratios = if search.is_long() { RATIOS } else { ORBIT_RATIOS };
        // On a large cover the default may need seconds without a gain before it breaks through,
        // so the others start low. A dive there seldom gains unless costs differ.
        let diving_ratio = if search.is_long() && shape.has_equal_costs { RATIOS.0 } else { 0.1 };
        Self {
            follows_gap,
            diving: account(diving_ratio, RATIOS, debt(if follows_gap { 0.0 } else { 200.0 })),
            orbits: account(ORBIT_RATIOS.0, orbit_ratios, debt(20.0)),
            beam: account(BEAM_RATIOS.1, BEAM_RATIOS, debt(0.0)),
            span: account(0.2, SPAN_RATIOS, 0.0),
            fresh_search: account(0.05, RATIOS, 0.0),
            recent: (0.0, 0.0),
        }
    }

    pub fn favour_orbits(&mut self) {
        self.orbits.limits = ORBIT_RATIOS;
    }

    pub fn is_due(&self, method: Method) -> bool {
        match method {
            Method::Dive => self.diving.credit > 0.0,
            Method::Beam => self.beam.credit > 0.0,
            Method::Span => self.span.credit > 0.0,
            Method::Orbits => self.orbits.credit > 0.0,
            Method::RepairAndSearch => self.fresh_search.credit > 0.0,
            Method::Nothing | Method::Repair | Method::Resume => true,
        }
    }

    pub fn count(&mut self, outcome: &Outcome) {
        let &Outcome { method, own_cost, cost, best_cost, bound, .. } = outcome;
        let work = outcome.work as f64;
        let gain = if best_cost.is_finite() { (best_cost - cost).max(0.0) } else { 0.0 };
        let beats_search = gain * self.recent.1 > self.recent.0 * work;
        match method {
            // These do not start from the best cover, so to match that is a success.
            Method::Orbits => return self.orbits.charge(work, own_cost <= best_cost),
            Method::Beam => {
                self.orbits.earn(work);
                return self.beam.charge(work, own_cost <= best_cost);
            }
            Method::Span => {
                return self.span.charge(work.max(LEAST_SPAN_CHARGE * self.recent.1), beats_search);
            }
            Method::Dive => {
                self.orbits.earn(work);
                return self.diving.charge(work, beats_search);
            }
            Method::Resume => self.fresh_search.earn(work),
            _ if self.fresh_search.credit > 0.0 => self.fresh_search.charge(work, beats_search),
            _ => {}
        }
        if self.follows_gap {
            // Prices say much when the bound is close to the best cost, and little when it is not.
            let tightness = EVEN_GAP * bound / (best_cost - bound).max(f64::MIN_POSITIVE);
            self.diving.ratio =
                (tightness * tightness * tightness).clamp(DIVING_RATIOS.0, DIVING_RATIOS.1);
        }
        self.diving.earn(work);
        self.beam.earn(work);
        self.span.earn(work);
        self.orbits.earn(work);
        self.recent = (MEMORY * self.recent.0 + gain, MEMORY * self.recent.1 + work);
    }
}
