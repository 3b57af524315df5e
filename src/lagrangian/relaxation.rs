//! The Lagrangian bound of a matrix with many columns, by Caprara, Fischetti and Toth's pricing.
//!
//! The subgradient steps see only a core: each row's few columns of least reduced cost. A value on
//! the core is no bound, so every so often all columns are priced. That gives a true bound, removes
//! columns that no better cover can use, and renews the core.

use super::core_selection::CoreSelection;
use super::subgradient::{DualValue, Subgradient};
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, Subproblem, phases};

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
    /// The step at which the present window began, and the bound then.
    window: (u32, f64),
    has_started: bool,
    settled: bool,
    selection: CoreSelection,
    /// By column of the whole matrix, while the core is renewed.
    usage: Vec<f32>,
    /// L on the core before the pricing in hand, and L over the columns priced so far.
    on_core: f64,
    partial_value: DualValue,
    /// Within the start, or within a step.
    bookmark: Bookmark,
    pricing: Bookmark,
}

impl Relaxation {
    /// Has the next `start` begin again, from these multipliers, or from its own if there are none.
    pub fn reset(&mut self, multipliers: impl IntoIterator<Item = f64>) {
        self.dual.multipliers.clear();
        self.dual.multipliers.extend(multipliers);
        (self.bound, self.settled, self.has_started) = (0.0, false, false);
    }

    /// Makes the first pricing of a matrix in which every row has a column, unless that is done.
    pub fn start(&mut self, matrix: &Matrix, cutoff: f64, budget: &mut Budget) -> Resumable {
        if self.has_started {
            return Ok(());
        }
        phases!(
            self.bookmark,
            budget,
            {
                if self.dual.multipliers.is_empty() {
                    self.dual.multipliers.resize(matrix.rows(), f64::INFINITY);
                }
                if self.bookmark.is_under_way() || self.dual.multipliers[0].is_infinite() {
                    self.find_first_multipliers(matrix, budget)?;
                }
                self.alive.clear();
                self.alive.extend((0..matrix.columns() as u32).map(|column| (column, 0.0)));
                self.core.columns.clear();
                self.usage.clear();
                self.usage.resize(matrix.columns(), 0.0);
                budget.visit(2 * matrix.columns());
            },
            {
                self.price(matrix, cutoff, budget)?;
                self.dual.restart(&self.core.matrix);
                (self.interval, self.next_pricing) = (FIRST_INTERVAL, FIRST_INTERVAL);
                (self.window, self.has_started) = ((0, self.bound), true);
            }
        );
        Ok(())
    }

    /// Each row's least cost per row among its columns: multipliers that no column's cost falls short of.
    fn find_first_multipliers(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        while let Some(span) = self.bookmark.next_span(&matrix.by_column, 1, budget)? {
            for (rows, cost) in matrix.by_column.span(span.clone()).zip(&matrix.costs[span]) {
                let share = cost / rows.len() as f64;
                for &row in rows {
                    let multiplier = &mut self.dual.multipliers[row as usize];
                    *multiplier = if share < *multiplier { share } else { *multiplier };
                }
            }
        }
        Ok(())
    }

    /// The best multipliers so far, one per row; none before the start.
    pub fn multipliers(&self) -> &[f64] {
        if self.has_started { &self.dual.multipliers } else { &[] }
    }

    /// One subgradient step, and a pricing if one is due. Only covers up to `cutoff` are of interest.
    pub fn step(&mut self, matrix: &Matrix, cutoff: f64, budget: &mut Budget) -> Resumable {
        debug_assert!(self.has_started);
        phases!(
            self.bookmark,
            budget,
            {
                self.dual.step(&self.core.matrix, cutoff * OVERSHOOT, budget)?;
                if self.dual.steps() < self.next_pricing {
                    return self.bookmark.finish(());
                }
                self.on_core = self.dual.value;
            },
            {
                self.price(matrix, cutoff, budget)?;
                self.plan_next_pricing();
            }
        );
        Ok(())
    }

    /// Whether a step has paused, and so must be called again before anything else.
    pub fn is_mid_step(&self) -> bool {
        self.bookmark.is_under_way() || self.dual.is_mid_step()
    }

    fn plan_next_pricing(&mut self) {
        let core_was_enough = self.on_core - self.priced_value <= ENOUGH * self.on_core.abs();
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
    pub fn suggest(&mut self, multipliers: &[f64], budget: &mut Budget) -> Resumable {
        self.dual.try_multipliers(&self.core.matrix, multipliers, budget)
    }

    /// Moves to multipliers that are known to be better on the whole matrix, and leaves it to
    /// whatever found them to raise the bound further.
    pub fn move_to(
        &mut self,
        matrix: &Matrix,
        multipliers: &[f64],
        budget: &mut Budget,
    ) -> Resumable {
        self.dual.multipliers.copy_from_slice(multipliers);
        self.settled = true;
        self.price(matrix, f64::INFINITY, budget)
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
    pub fn price(&mut self, matrix: &Matrix, cutoff: f64, budget: &mut Budget) -> Resumable {
        phases!(
            self.pricing,
            budget,
            { self.partial_value = DualValue::new(&self.dual.multipliers) },
            {
                while let Some(index) = self.pricing.next(self.alive.len(), budget)? {
                    let (column, reduced) = &mut self.alive[index];
                    let (cost, rows) = (matrix.cost(*column), matrix.rows_of(*column));
                    *reduced = self.partial_value.price(cost, rows, &self.dual.multipliers);
                    budget.spend(2 * rows.len() + 8);
                    budget.visit(rows.len());
                }
                self.priced_value = self.partial_value.safe();
                self.bound = self.bound.max(self.priced_value);

                // A cover with column j costs at least L plus j's reduced cost.
                let slack = (cutoff - self.priced_value).max(0.0);
                self.alive.retain(|&(_, reduced)| reduced <= slack);
                for (&column, &usage) in self.core.columns.iter().zip(&self.dual.usage) {
                    self.usage[column as usize] = usage;
                }
            },
            {
                let alive = self.alive.iter().map(|priced| priced.0);
                let in_use = alive.filter(|&column| self.usage[column as usize] > IN_USE);
                self.selection.select(
                    matrix,
                    &self.alive,
                    COLUMNS_PER_ROW,
                    |_| true,
                    in_use,
                    budget,
                )?
            },
            {
                self.core.cut_from(matrix, self.selection.columns(), |_| true, budget)?;
                budget.spend(6 * self.core.matrix.ones() + 40 * self.core.matrix.columns());
                let usage_of = |&column: &u32| std::mem::take(&mut self.usage[column as usize]);
                self.dual.usage.clear();
                self.dual.usage.extend(self.core.columns.iter().map(usage_of));
            },
            { self.dual.revalue(&self.core.matrix, budget)? }
        );
        if self.core.matrix.has_empty_row() {
            self.bound = f64::INFINITY;
        }
        self.settled |= self.bound > cutoff;
        Ok(())
    }
}
