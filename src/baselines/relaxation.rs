//! The Lagrangian bound of a matrix with many columns, by Caprara, Fischetti and Toth's pricing.
//!
//! The subgradient steps see only a core: each row's few columns of least reduced cost. A value on
//! the core is no bound, so every so often all columns are priced. That gives a true bound, removes
//! columns that no better cover can use, and renews the core.

use super::subgradient::{DualValue, Subgradient, reduced_cost, tune};
use crate::problem::{Budget, Matrix, Subproblem};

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
    chosen: Vec<u32>,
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
        self.dual.step(&self.core.matrix, cutoff * tune("OVER", 1.01), budget);
        if self.dual.steps() < self.next_pricing {
            return;
        }
        let on_core = self.dual.value;
        self.price(matrix, cutoff, budget);
        let core_was_enough = on_core - self.priced_value <= tune("ENOUGH", 0.005) * on_core.abs();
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
        }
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
        if self.core.matrix.by_row.iter().any(<[u32]>::is_empty) {
            self.bound = f64::INFINITY;
        }
        self.settled |= self.bound > cutoff;
    }

    fn renew_core(&mut self, matrix: &Matrix, budget: &mut Budget) {
        for (&column, &usage) in self.core.columns.iter().zip(&self.dual.usage) {
            self.usage[column as usize] = usage;
        }
        let per_row = tune("PERROW", 5.0) as usize;
        self.shortlists.choose(matrix, &self.alive, per_row, &mut self.chosen);
        let in_use = self.alive.iter().filter(|&&(column, _)| self.usage[column as usize] > IN_USE);
        self.chosen.extend(in_use.map(|&(column, _)| column));
        // Columns of one length side by side make the inner loops predictable.
        self.chosen.sort_unstable_by_key(|&column| (matrix.rows_of(column).len(), column));
        self.chosen.dedup();
        self.core.cut_from(matrix, self.chosen.iter().copied(), |_| true);
        budget.spend(6 * self.core.matrix.ones() + 40 * self.chosen.len());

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

/// Finds each row's best few columns in one pass over the columns.
#[derive(Debug, Clone, Default)]
pub(crate) struct Shortlists {
    /// `per_row` entries for each row, best first.
    entries: Vec<(f64, u32)>,
    /// Each row's last entry again, close together for the test that nearly always fails.
    thresholds: Vec<f64>,
}

impl Shortlists {
    /// Fills `chosen` with each row's `per_row` candidates of least key; some come more than once.
    pub fn choose(
        &mut self,
        matrix: &Matrix,
        candidates: &[(u32, f64)],
        per_row: usize,
        chosen: &mut Vec<u32>,
    ) {
        chosen.clear();
        if candidates.len() <= per_row * matrix.rows() / 2 {
            return chosen.extend(candidates.iter().map(|&(column, _)| column));
        }
        self.entries.clear();
        self.entries.resize(per_row * matrix.rows(), (f64::INFINITY, 0));
        self.thresholds.clear();
        self.thresholds.resize(matrix.rows(), f64::INFINITY);
        for &(column, key) in candidates {
            for &row in matrix.rows_of(column) {
                if key < self.thresholds[row as usize] {
                    let list = &mut self.entries[row as usize * per_row..][..per_row];
                    let mut place = per_row - 1;
                    while place > 0 && list[place - 1].0 > key {
                        list[place] = list[place - 1];
                        place -= 1;
                    }
                    list[place] = (key, column);
                    self.thresholds[row as usize] = list[per_row - 1].0;
                }
            }
        }
        chosen.extend(self.entries.iter().filter(|entry| entry.0.is_finite()).map(|entry| entry.1));
    }
}
