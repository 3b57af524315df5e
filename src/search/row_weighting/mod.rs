//! Row-weighting local search, after Gao, Yao, Weise and Li (2015).
//!
//! It stays just below the cost of the best cover that it has seen, and tries to close the rows
//! that this leaves open. Rows that stay open gain weight, and the weights carry over from one
//! offspring to the next.

mod chosen;

use super::weighted_rows::{Row, WeightedRows, rates};
use crate::problem::{CostGrid, Matrix, Random};
use crate::solver::{Bookmark, Budget, MOST_CHECKED_ONES, PartialCover, Resumable, phases};
use chosen::Chosen;

/// An offspring gets no more steps once it has had this much work.
const MOST_WORK: usize = Budget::STEP;
/// The weights are halved before their sum can overflow a gain or a loss.
const MOST_TOTAL_WEIGHT: i64 = 1 << 29;
/// A column stays out for this many steps after a drop, or one more, and in for this many after an add.
const TABU: usize = 2;
/// A cover with more columns than this gets more steps in proportion.
const USUAL_COLUMNS: usize = 100;
/// Each drop looks at every chosen column, so a partial cover with more than this is thinned first.
const MANY_COLUMNS: usize = 500;

#[derive(Debug, Clone, Default)]
pub(crate) struct RowWeighting {
    state: WeightedRows,
    chosen: Chosen,
    /// By column: one over its cost, scaled to fit an `f32`.
    rates: Vec<f32>,
    /// By column: the step at which it was last dropped.
    dropped_at: Vec<u64>,
    /// The number of the present step, over all offspring, counted from 1.
    clock: u64,
    cost: f64,
    /// The cheapest cover met on this offspring, and the most that a cheaper one can cost.
    best: Vec<u32>,
    cutoff: f64,
    steps_left: usize,
    /// How much of the work on this offspring the budget has heard of as visits.
    visited: usize,
    improving: Bookmark,
    /// Within the loading, or within a step.
    bookmark: Bookmark,
}

impl RowWeighting {
    /// Turns to other columns over the same rows; the rows keep their weights.
    pub fn adopt(&mut self, matrix: &Matrix) {
        self.clock = self.clock.max(1);
        self.rates.clear();
        self.rates.extend(rates(matrix));
        self.dropped_at.clear();
        self.dropped_at.resize(matrix.columns(), 0);
    }

    pub fn forget_weights(&mut self) {
        self.state.rows.iter_mut().for_each(|row| row.weight = 1);
    }

    /// Replaces the partial cover with the cheapest cover met within `steps`, if any is.
    pub fn improve(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        partial: &mut PartialCover,
        steps: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.improving,
            budget,
            {
                if partial.columns().len() > MANY_COLUMNS {
                    partial.drop_redundant(matrix, budget)?;
                }
            },
            {
                self.load(matrix, partial, budget)?;
                self.steps_left =
                    steps.max((steps / USUAL_COLUMNS).saturating_mul(self.chosen.len()));
            },
            {
                while self.steps_left > 0 {
                    self.step(matrix, grid, random, budget)?;
                }
                if cfg!(debug_assertions) && matrix.ones() <= MOST_CHECKED_ONES {
                    let with_loss = |column| (column, self.chosen.loss(column));
                    let chosen: Vec<_> = self.chosen.columns().map(with_loss).collect();
                    self.state.assert_invariants(matrix, &chosen);
                }
            },
            {
                if self.state.open.is_empty() {
                    partial.reset(matrix, self.chosen.columns(), budget)?;
                } else if self.cutoff.is_finite() {
                    partial.reset(matrix, self.best.iter().copied(), budget)?;
                }
                budget.spend(self.state.work);
            }
        );
        Ok(())
    }

    /// Covers one open row, drops columns until the cost is under the cutoff, and raises the weights.
    #[inline]
    fn step(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                while self.state.open.is_empty() {
                    self.pause_if_out_of_visits(budget)?;
                    budget.visit(self.chosen.len());
                    self.best.clear();
                    self.best.extend(self.chosen.columns());
                    self.cost = self.best.iter().map(|&column| matrix.cost(column)).sum();
                    if self.cost == 0.0 {
                        // Nothing beats a free cover, and its work is not counted.
                        (self.clock, self.steps_left, self.state.work) = (self.clock + 1, 0, 0);
                        return self.bookmark.finish(());
                    }
                    self.cutoff = grid.cutoff(self.cost);
                    self.drop_one(matrix, 0);
                }
                self.pause_if_out_of_visits(budget)?;
                let row = random.pick(&self.state.open);
                let column = self.best_column_for(matrix, row, TABU as u64 + (random.word() & 1));
                self.add(matrix, column);
            },
            {
                self.pause_if_out_of_visits(budget)?;
                while self.cost > self.cutoff && self.chosen.len() > 0 {
                    self.drop_one(matrix, TABU);
                    self.pause_if_out_of_visits(budget)?;
                }
            },
            {
                while let Some(place) = self.bookmark.next(self.state.open.len(), budget)? {
                    self.state.raise(matrix, place);
                    self.count_visits(budget);
                }
            }
        );
        self.clock += 1;
        self.steps_left = if self.state.work > MOST_WORK { 0 } else { self.steps_left - 1 };
        Ok(())
    }

    #[inline]
    fn count_visits(&mut self, budget: &mut Budget) {
        budget.visit(self.state.work - self.visited);
        self.visited = self.state.work;
    }

    #[inline]
    fn pause_if_out_of_visits(&mut self, budget: &mut Budget) -> Resumable {
        self.count_visits(budget);
        budget.pause_if_out_of_visits()
    }

    fn load(&mut self, matrix: &Matrix, partial: &PartialCover, budget: &mut Budget) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                let total: i64 = self.state.rows.iter().map(|row| i64::from(row.weight)).sum();
                let is_heavy = total > MOST_TOTAL_WEIGHT;
                self.state
                    .clear(matrix, |weight, _| if is_heavy { (weight + 1) / 2 } else { weight });
                self.chosen.reset(matrix.columns());
                (self.cost, self.cutoff) = (partial.cost(matrix), f64::INFINITY);
                self.state.work = 8 * matrix.rows() + matrix.columns() / 4;
                self.visited = self.state.work;
            },
            {
                while let Some(index) = self.bookmark.next(partial.columns().len(), budget)? {
                    let column = partial.columns()[index];
                    budget.visit(2 * matrix.rows_of(column).len());
                    self.chosen.push(column, 0, self.rates[column as usize]);
                    for &row in matrix.rows_of(column) {
                        self.state.rows[row as usize].coverage += 1;
                        self.state.rows[row as usize].owners ^= column;
                    }
                }
            },
            {
                while let Some(row) = self.bookmark.next(matrix.rows(), budget)? {
                    match self.state.rows[row] {
                        Row { coverage: 0, .. } => self.state.open_row(matrix, row as u32),
                        Row { coverage: 1, owners, weight, .. } => {
                            self.chosen.add_loss(owners, weight)
                        }
                        _ => {}
                    }
                    self.count_visits(budget);
                }
            }
        );
        Ok(())
    }

    /// The row's column of most gain per cost, the longest unused among equals. One dropped in the
    /// last `tabu` steps is taken only for want of another.
    fn best_column_for(&mut self, matrix: &Matrix, row: u32, tabu: u64) -> u32 {
        let columns = matrix.columns_of(row);
        self.state.work += 60 + 2 * columns.len();
        let mut best = (0.0, u64::MAX, columns[0]);
        for &column in columns {
            let worth = self.state.gains[column as usize] as f32 * self.rates[column as usize];
            if worth >= best.0 {
                let dropped_at = self.dropped_at[column as usize];
                if dropped_at + tabu < self.clock && (worth > best.0 || dropped_at < best.1) {
                    best = (worth, dropped_at, column);
                }
            }
        }
        best.2
    }

    fn add(&mut self, matrix: &Matrix, column: u32) {
        self.cost += matrix.cost(column);
        self.chosen.push(column, self.state.gains[column as usize], self.rates[column as usize]);
        self.state.add(matrix, column, |owner, weight| self.chosen.add_loss(owner, weight));
    }

    fn drop_one(&mut self, matrix: &Matrix, spared: usize) {
        let column = self.chosen.take_least_useful(spared);
        self.cost -= matrix.cost(column);
        self.dropped_at[column as usize] = self.clock;
        self.state.work += self.chosen.len() / 2;
        self.state.remove(matrix, column, |owner, weight| self.chosen.add_loss(owner, weight));
    }
}
