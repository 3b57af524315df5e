//! The Lagrangian side of a genetic run: its bound, and the cores that the row prices single out.

use super::ascent::Ascent;
use super::core::Core;
use super::core_selection::takes_all;
use super::relaxation::Relaxation;
use super::subgradient::reduced_cost;
use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, Resumable, phases};

/// The bound's work in each generation, unless a large matrix needs more.
const ALLOWANCE: usize = 1_000_000;
/// Prices are too rough to choose a core by before this many subgradient steps.
const FIRST_STEPS: u32 = 150;
/// Each restart widens the cores by one degree, and after this many degrees they start narrow again.
const DEGREES: usize = 4;
/// Columns per row, and how many more for each degree.
const CORE_WIDTH: (usize, usize) = (5, 2);
const POOL_WIDTH: (usize, usize) = (15, 3);
/// The most noise in a reduced cost for each degree, as a share of the column's cost.
const NOISE: f64 = 0.03;

/// How many of the best columns of all the cores get, besides each row's own. Long columns need
/// this, since many rows then have the same few favourites. Each degree adds half as many again.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Breadth {
    pub core: usize,
    pub pool: usize,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Pricing {
    breadth: Breadth,
    pub relaxation: Relaxation,
    /// The few columns that repair and local search work on.
    pub core: Core,
    /// A wider core, for diving.
    pub pool: Core,
    /// How often the cores have been renewed.
    pub renewals: u32,
    /// Until it has given its bound, if it is to give one.
    ascent: Option<Ascent>,
    ascent_bound: f64,
    keeps_cores: bool,
    /// Whether the first cores wait for `FIRST_STEPS`.
    awaits_prices: bool,
    /// Whether this generation's work on the bound and the cores is still to do.
    is_due: bool,
    /// The work that the bound may still take in this generation.
    allowance: usize,
    restarts: usize,
    /// How often prices found some other way have been taken over.
    adoptions: u32,
    renewed_for: CoreInputs,
    /// While the cores are renewed: the columns to rank, with their keys, and those to keep in any case.
    candidates: Vec<(u32, f64)>,
    in_use: Vec<u32>,
    /// Those that `breadth` adds.
    leaders: Vec<u32>,
    bookmark: Bookmark,
}

/// The cores are renewed when any of these changes.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct CoreInputs {
    step_doublings: u32,
    has_settled: bool,
    cutoff: f64,
    restarts: usize,
    adoptions: u32,
}

impl Pricing {
    /// Without `keeps_cores` it only works out the bound. If it `hurries`, the first individuals wait
    /// for no more than one generation's work on the prices. If it `ascends`, dual ascent gives a first bound.
    pub fn new(keeps_cores: bool, breadth: Breadth, hurries: bool, ascends: bool) -> Self {
        Self {
            keeps_cores,
            breadth,
            awaits_prices: keeps_cores && !hurries,
            allowance: if keeps_cores && hurries { ALLOWANCE } else { 0 },
            is_due: keeps_cores,
            ascent: ascends.then(Ascent::default),
            ..Self::default()
        }
    }

    /// Whether the core will hold every column anyway.
    pub fn is_narrow(matrix: &Matrix) -> bool {
        takes_all(matrix.columns(), CORE_WIDTH.0, matrix.rows())
    }

    pub fn bound(&self) -> f64 {
        self.relaxation.bound().max(self.ascent_bound)
    }

    /// Whether the pool has to leave columns out.
    pub fn is_selective(matrix: &Matrix) -> bool {
        !takes_all(matrix.columns(), POOL_WIDTH.0, matrix.rows())
    }

    /// Gives the bound its share of the coming generation.
    pub fn begin_generation(&mut self, matrix: &Matrix, is_restart: bool) {
        self.allowance = ALLOWANCE.max(5 * matrix.ones());
        self.restarts += usize::from(is_restart);
        self.is_due = true;
    }

    /// Raises the bound and renews the cores, once in each generation. Only covers up to `cutoff`
    /// are of interest. The cores keep the columns that `in_use` gives.
    pub fn update(
        &mut self,
        matrix: &Matrix,
        cutoff: f64,
        in_use: impl FnOnce() -> Vec<u32>,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        if let Some(ascent) = &mut self.ascent {
            (self.ascent_bound, self.ascent) = (ascent.bound(matrix, budget)?, None);
        }
        self.relaxation.start(matrix, f64::INFINITY, budget)?;
        if !self.is_due {
            return Ok(());
        }
        // A cutoff can rule out every column, and a first population needs a core all the same.
        let cutoff = if self.keeps_cores && self.renewals == 0 { f64::INFINITY } else { cutoff };
        let degree = self.restarts % DEGREES;
        let width = |(least, more): (usize, usize)| least + more * degree;
        let broadened = |count: usize| count * (2 + degree) / 2;
        // The noise lets every column into a core sooner or later.
        let mut candidate = |column: u32, reduced: f64| {
            let noise = if degree == 0 { 0.0 } else { NOISE * degree as f64 * random.unit() };
            (column, reduced - noise * matrix.cost(column))
        };
        phases!(
            self.bookmark,
            budget,
            {
                self.raise_bound(matrix, cutoff, budget)?;
                if !self.keeps_cores || self.core_inputs(cutoff) == self.renewed_for {
                    self.is_due = false;
                    return self.bookmark.finish(());
                }
            },
            {
                self.relaxation.price(matrix, cutoff, budget)?;
                // The best cover is proven, and the columns that are left may not cover the rows.
                if self.relaxation.bound() > cutoff {
                    self.is_due = false;
                    return self.bookmark.finish(());
                }
            },
            {
                let alive = self.relaxation.alive().iter();
                self.candidates =
                    alive.map(|&(column, reduced)| candidate(column, reduced)).collect();
                self.in_use = in_use();
                budget.visit(2 * self.candidates.len());
                self.leaders =
                    least(self.candidates.iter().copied(), broadened(self.breadth.pool), budget);
            },
            {
                self.pool.renew(
                    matrix,
                    &self.candidates,
                    width(POOL_WIDTH),
                    self.in_use.iter().chain(&self.leaders).copied(),
                    budget,
                )?;
                self.candidates.clear();
            },
            {
                while let Some(index) = self.bookmark.next(self.pool.part.columns.len(), budget)? {
                    let column = self.pool.part.columns[index];
                    let rows = matrix.rows_of(column);
                    budget.visit(rows.len());
                    let reduced =
                        reduced_cost(matrix.cost(column), rows, self.relaxation.multipliers());
                    self.candidates.push(candidate(column, reduced));
                }
                let count = broadened(self.breadth.core);
                self.leaders = least(self.candidates.iter().copied(), count, budget);
            },
            {
                self.core.renew(
                    matrix,
                    &self.candidates,
                    width(CORE_WIDTH),
                    self.in_use.iter().chain(&self.leaders).copied(),
                    budget,
                )?;
                debug_assert!(!self.core.part.matrix.has_empty_row());
                (self.candidates, self.renewed_for) = (Vec::new(), self.core_inputs(cutoff));
                (self.renewals, self.is_due) = (self.renewals + 1, false);
            }
        );
        Ok(())
    }

    /// Takes over prices that give a higher bound, and has the cores renewed by them.
    pub fn adopt(&mut self, matrix: &Matrix, prices: &[f64], budget: &mut Budget) -> Resumable {
        self.relaxation.move_to(matrix, prices, budget)?;
        self.adoptions += 1;
        Ok(())
    }

    fn raise_bound(&mut self, matrix: &Matrix, cutoff: f64, budget: &mut Budget) -> Resumable {
        while self.relaxation.is_mid_step() || self.wants_step() {
            budget.pause_if_spent()?;
            let before = budget.used();
            let stepped = self.relaxation.step(matrix, cutoff, budget);
            self.allowance = self.allowance.saturating_sub(budget.used() - before);
            stepped?;
        }
        Ok(())
    }

    fn wants_step(&self) -> bool {
        let is_early = self.awaits_prices && self.relaxation.dual.steps() < FIRST_STEPS;
        !self.relaxation.has_settled() && (self.allowance > 0 || is_early)
    }

    fn core_inputs(&self, cutoff: f64) -> CoreInputs {
        CoreInputs {
            step_doublings: self.relaxation.dual.steps().max(1).ilog2(),
            has_settled: self.relaxation.has_settled(),
            cutoff,
            restarts: self.restarts,
            adoptions: self.adoptions,
        }
    }
}

/// The `count` columns of least key, in no order.
fn least(keyed: impl Iterator<Item = (u32, f64)>, count: usize, budget: &mut Budget) -> Vec<u32> {
    if count == 0 {
        return Vec::new();
    }
    let mut keyed: Vec<_> = keyed.collect();
    budget.spend_on_visits(8 * keyed.len());
    if count < keyed.len() {
        keyed.select_nth_unstable_by(count, |a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
    }
    keyed.iter().take(count).map(|pair| pair.0).collect()
}
