//! The Lagrangian side of a genetic run: its bound, and the cores that the row prices single out.

use super::core::Core;
use crate::lagrangian::Relaxation;
use crate::lagrangian::subgradient::reduced_cost;
use crate::problem::{Matrix, Random};
use crate::solver::Budget;

/// The bound's work in each generation, unless a large matrix needs more.
const ALLOWANCE: usize = 1_000_000;
/// Prices are too rough to choose a core by before this many subgradient steps.
const FIRST_STEPS: u32 = 150;
/// Columns per row, and how many more each turn of restarts brings.
const CORE_WIDTH: (usize, usize) = (5, 2);
const POOL_WIDTH: (usize, usize) = (15, 3);
const TURNS: usize = 4;
/// The most noise in a reduced cost for each turn, as a share of the column's cost.
const BLUR: f64 = 0.03;

/// What stands between the pricing and the next individual.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Due {
    Steps,
    Pricing,
    Renewal,
    Nothing,
}

#[derive(Debug, Clone)]
pub(crate) struct Pricing {
    pub relaxation: Relaxation,
    /// The few columns that repair and local search work on.
    pub core: Core,
    /// A wider choice, for re-pricing.
    pub pool: Core,
    /// How often the cores have been renewed.
    pub renewals: u32,
    keeps_cores: bool,
    due: Due,
    /// The work that the bound may still take in this generation.
    allowance: usize,
    restarts: usize,
    /// What the cores were last chosen by.
    renewed_at: CoreInputs,
}

#[derive(Debug, Clone, Copy, PartialEq)]
struct CoreInputs {
    step_doublings: u32,
    has_settled: bool,
    cutoff: f64,
    restarts: usize,
}

impl Pricing {
    pub fn new(matrix: &Matrix, keeps_cores: bool) -> Self {
        Self {
            relaxation: Relaxation::new(matrix),
            core: Core::default(),
            pool: Core::default(),
            renewals: 0,
            keeps_cores,
            due: if keeps_cores { Due::Steps } else { Due::Nothing },
            allowance: 0,
            restarts: 0,
            renewed_at: CoreInputs {
                step_doublings: 0,
                has_settled: false,
                cutoff: 0.0,
                restarts: 0,
            },
        }
    }

    /// Gives the bound its share of the coming generation.
    pub fn begin_generation(&mut self, matrix: &Matrix, is_restart: bool) {
        self.allowance = ALLOWANCE.max(5 * matrix.ones());
        self.restarts += usize::from(is_restart);
        self.due = Due::Steps;
    }

    /// Works on what is due, and tells whether that is done. Only covers up to `cutoff` are of interest.
    pub fn catch_up<Columns: Iterator<Item = u32>>(
        &mut self,
        matrix: &Matrix,
        cutoff: f64,
        in_use: impl Fn() -> Columns,
        random: &mut Random,
        budget: &mut Budget,
    ) -> bool {
        // A cutoff can rule out every column, and a first population needs a core all the same.
        let cutoff = if self.keeps_cores && self.renewals == 0 { f64::INFINITY } else { cutoff };
        while self.due != Due::Nothing && !budget.is_spent() {
            self.due = match self.due {
                Due::Steps if self.wants_step() => {
                    let before = budget.used();
                    self.relaxation.step(matrix, cutoff, budget);
                    self.allowance = self.allowance.saturating_sub(budget.used() - before);
                    Due::Steps
                }
                Due::Steps if self.keeps_cores && self.core_inputs(cutoff) != self.renewed_at => {
                    Due::Pricing
                }
                Due::Pricing => {
                    self.relaxation.price(matrix, cutoff, budget);
                    Due::Renewal
                }
                // Past the cutoff, the columns left need not cover the rows; but the run is over.
                Due::Renewal if self.relaxation.bound() <= cutoff => {
                    self.renew(matrix, &in_use, random, budget);
                    self.renewed_at = self.core_inputs(cutoff);
                    Due::Nothing
                }
                _ => Due::Nothing,
            };
        }
        self.due == Due::Nothing
    }

    fn wants_step(&self) -> bool {
        let is_early = self.relaxation.dual.steps() < FIRST_STEPS;
        !self.relaxation.has_settled() && (self.allowance > 0 || is_early && self.keeps_cores)
    }

    fn core_inputs(&self, cutoff: f64) -> CoreInputs {
        let step_doublings = self.relaxation.dual.steps().max(1).ilog2();
        CoreInputs {
            step_doublings,
            has_settled: self.relaxation.has_settled(),
            cutoff,
            restarts: self.restarts,
        }
    }

    /// After a restart the cores are wider or narrower by turns and chosen with some noise, so that
    /// no column is shut out for good.
    fn renew<Columns: Iterator<Item = u32>>(
        &mut self,
        matrix: &Matrix,
        in_use: impl Fn() -> Columns,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        let turn = self.restarts % TURNS;
        let mut blurred = |column, reduced: f64| {
            let noise = if turn == 0 { 0.0 } else { BLUR * turn as f64 * random.unit() };
            (column, reduced - noise * matrix.cost(column))
        };
        let alive =
            self.relaxation.alive().iter().map(|&(column, reduced)| blurred(column, reduced));
        self.pool.renew(matrix, alive, POOL_WIDTH.0 + POOL_WIDTH.1 * turn, in_use(), budget);

        let multipliers = &self.relaxation.dual.multipliers;
        let pooled = self.pool.part.columns.iter().map(|&column| {
            blurred(column, reduced_cost(matrix.cost(column), matrix.rows_of(column), multipliers))
        });
        self.core.renew(matrix, pooled, CORE_WIDTH.0 + CORE_WIDTH.1 * turn, in_use(), budget);
        self.renewals += 1;
    }
}
