//! The Lagrangian bound of a matrix with many columns, by Caprara, Fischetti and Toth's pricing.
//!
//! The subgradient steps see only a core: each row's few columns of least reduced cost. A value on
//! the core is no bound, so every so often all columns are priced. That gives a true bound, removes
//! columns that no better cover can use, and renews the core.

use super::shortlists::Shortlists;
use super::subgradient::{DualValue, Subgradient, reduced_cost};
use crate::problem::Matrix;
use crate::solver::{Budget, Subproblem};

const COLUMNS_PER_ROW: usize = 6;
/// Aiming a little past the cutoff keeps the steps from fading just short of it.
const OVERSHOOT: f64 = 1.01;
/// Pricings grow rarer while the core's value is within this share of the true one.
const ENOUGH: f64 = 0.005;
const FIRST_INTERVAL: u32 = 10;
const LONGEST_INTERVAL: u32 = 80;
/// Columns that the relaxed solutions use more than this stay in the core.
const IN_USE: f32 = 0.002;
/// The bound has settled when this many steps raise it by less than `SETTLED_RISE` of itself.
const WINDOW: u32 = 200;
const SETTLED_RISE: f64 = 2e-5;
const MOST_STEPS: u32 = 5000;

#[derive(Debug, Clone, Default)]
pub(crate) struct Relaxation {
    /// Works on the core's columns.
    pub dual: Subgradient,
    /// All of the rows, and some of the columns.
    pub core: Subproblem,
    /// The columns that a better cover might use, with their reduced costs at the last pricing.
    alive: Vec<(u32, f64)>,
    /// L at the last pricing.
    priced_value: f64,
    bound: f64,
    interval: u32,
    next_pricing: u32,
    window: (u32, f64),
    settled: bool,
    shortlists: Shortlists,
    usage: Vec<f32>,
}

/// Each row's least cost per row among its columns: multipliers that no column's cost falls short of.
pub(crate) fn first_multipliers(matrix: &Matrix) -> Vec<f64> {
    let mut multipliers = vec![f64::INFINITY; matrix.rows()];
    for (rows, cost) in matrix.by_column.iter().zip(&matrix.costs) {
        let share = cost / rows.len() as f64;
        for &row in rows {
            if share < multipliers[row as usize] {
                multipliers[row as usize] = share;
            }
        }
    }
    multipliers
}

impl Relaxation {
    pub fn new(matrix: &Matrix) -> Self {
        let mut relaxation = Self::default();
        relaxation.start(matrix, first_multipliers(matrix), f64::INFINITY, &mut Budget::one_step());
        relaxation
    }

    /// Starts over on a matrix in which every row has a column.
    pub fn start(
        &mut self,
        matrix: &Matrix,
        multipliers: impl IntoIterator<Item = f64>,
        cutoff: f64,
        budget: &mut Budget,
    ) {
        self.dual.multipliers.clear();
        self.dual.multipliers.extend(multipliers);
        self.alive.clear();
        self.alive.extend((0..matrix.columns() as u32).map(|column| (column, 0.0)));
        self.core.columns.clear();
        self.usage.clear();
        self.usage.resize(matrix.columns(), 0.0);
        (self.bound, self.settled) = (0.0, false);
        self.price(matrix, cutoff, budget);
        let multipliers = self.dual.multipliers.clone();
        self.dual.start(&self.core.matrix, multipliers, budget);
        (self.interval, self.next_pricing, self.window) =
            (FIRST_INTERVAL, FIRST_INTERVAL, (0, self.bound));
    }

    /// One subgradient step, and a pricing if one is due. Only covers up to `cutoff` are of interest.
    pub fn step(&mut self, matrix: &Matrix, cutoff: f64, budget: &mut Budget) {
        self.dual.step(&self.core.matrix, cutoff * OVERSHOOT, budget);
        if self.dual.steps() < self.next_pricing {
            return;
        }
        let on_core = self.dual.value;
        self.price(matrix, cutoff, budget);
        let core_was_enough = on_core - self.priced_value <= ENOUGH * on_core.abs();
        self.interval = if core_was_enough {
            (2 * self.interval).min(LONGEST_INTERVAL)
        } else {
            FIRST_INTERVAL
        };
        self.next_pricing = self.dual.steps() + self.interval;

        if self.dual.steps() >= self.window.0 + WINDOW {
            let rise = self.bound - self.window.1;
            self.settled |= rise <= SETTLED_RISE * self.bound && core_was_enough
                || self.dual.steps() >= MOST_STEPS;
            self.window = (self.dual.steps(), self.bound);
            self.dual.lengthen_steps();
        }
    }

    /// Moves to multipliers found some other way, if they are better on the core.
    pub fn suggest(&mut self, multipliers: &[f64], budget: &mut Budget) {
        self.dual.try_multipliers(&self.core.matrix, multipliers, budget);
    }

    /// No cover within the cutoffs given costs less. Infinite when there is no such cover.
    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// Whether more steps would raise the bound by little.
    pub fn has_settled(&self) -> bool {
        self.settled
    }

    /// The columns not yet removed, with their reduced costs at the last pricing.
    pub fn alive(&self) -> &[(u32, f64)] {
        &self.alive
    }

    /// L at the multipliers that `alive`'s reduced costs belong to.
    pub fn priced_value(&self) -> f64 {
        self.priced_value
    }

    /// Prices every column at the best multipliers.
    pub fn price(&mut self, matrix: &Matrix, cutoff: f64, budget: &mut Budget) {
        let mut value = DualValue::new(&self.dual.multipliers);
        for (column, reduced) in &mut self.alive {
            let (cost, rows) = (matrix.cost(*column), matrix.rows_of(*column));
            *reduced = reduced_cost(cost, rows, &self.dual.multipliers);
            if *reduced < 0.0 {
                value.add(cost, *reduced);
            }
            budget.spend(2 * rows.len() + 8);
        }
        self.priced_value = value.safe();
        self.bound = self.bound.max(self.priced_value);

        // A cover with column j costs at least L plus j's reduced cost.
        let slack = (cutoff - self.priced_value).max(0.0);
        self.alive.retain(|&(_, reduced)| reduced <= slack);
        self.renew_core(matrix, budget);
        if self.core.matrix.has_empty_row() {
            self.bound = f64::INFINITY;
        }
        self.settled |= self.bound > cutoff;
    }

    fn renew_core(&mut self, matrix: &Matrix, budget: &mut Budget) {
        for (&column, &usage) in self.core.columns.iter().zip(&self.dual.usage) {
            self.usage[column as usize] = usage;
        }
        self.shortlists.draw_up(matrix, self.alive.iter().copied(), COLUMNS_PER_ROW, |_| true);
        let in_use = self
            .alive
            .iter()
            .map(|priced| priced.0)
            .filter(|&column| self.usage[column as usize] > IN_USE);
        self.core.cut_from(matrix, self.shortlists.merged_with(matrix, in_use), |_| true);
        budget.spend(6 * self.core.matrix.ones() + 40 * self.core.matrix.columns());

        self.dual.usage.clear();
        self.dual.usage.extend(
            self.core
                .columns
                .iter()
                .map(|&column| std::mem::take(&mut self.usage[column as usize])),
        );
        self.dual.revalue(&self.core.matrix, budget);
    }
}
