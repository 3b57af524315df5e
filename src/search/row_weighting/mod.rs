//! Row-weighting local search, after Gao, Yao, Weise and Li (2015).
//!
//! It stays just below the cost of the best cover that it has seen, and tries to close the rows
//! that this leaves open. Rows that stay open gain weight, and the weights carry over from one
//! offspring to the next.

mod chosen;

use crate::problem::{CostGrid, Matrix, Random};
use crate::solver::{Budget, Draft};
use chosen::Chosen;

/// The weights are halved before their sum can overflow a gain or a loss.
const MOST_TOTAL_WEIGHT: i64 = 1 << 29;
/// A column stays out for this many steps after a drop, or one more, and in for this many after an add.
const TABU: usize = 2;
/// A cover with more columns than this gets more steps in proportion.
const USUAL_COLUMNS: usize = 100;
/// Each drop looks at every chosen column, so a draft with more than this is thinned first.
const MANY_COLUMNS: usize = 500;

#[derive(Debug, Clone, Copy, Default)]
struct Row {
    weight: i32,
    coverage: u32,
    /// The chosen columns that cover it, xor-ed: the column itself when there is only one.
    owners: u32,
    /// Its place in `open`, while it is uncovered.
    place: u32,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct RowWeighting {
    rows: Vec<Row>,
    open: Vec<u32>,
    chosen: Chosen,
    /// By column: the weight of the open rows that it covers.
    gains: Vec<i32>,
    /// By column: one over its cost, scaled to fit an `f32`.
    rates: Vec<f32>,
    /// By column: the step at which it was last dropped.
    dropped_at: Vec<u64>,
    clock: u64,
    cost: f64,
    best: Vec<u32>,
    work: usize,
}

impl RowWeighting {
    /// EffortShare to other columns over the same rows; the rows keep their weights.
    pub fn adopt(&mut self, matrix: &Matrix) {
        self.rows.resize(matrix.rows(), Row { weight: 1, ..Row::default() });
        let highest = matrix.costs.iter().fold(f64::MIN_POSITIVE, |a, &b| a.max(b));
        self.rates.clear();
        self.rates.extend(matrix.costs.iter().map(|cost| (highest / cost).min(1e15) as f32));
        self.dropped_at.clear();
        self.dropped_at.resize(matrix.columns(), 0);
    }

    pub fn forget_weights(&mut self) {
        self.rows.iter_mut().for_each(|row| row.weight = 1);
    }

    /// Replaces the draft with the cheapest cover met within `steps`, if any is.
    pub fn improve(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        draft: &mut Draft,
        steps: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        if draft.columns().len() > MANY_COLUMNS {
            draft.drop_redundant(matrix);
        }
        self.load(matrix, draft);
        let mut cutoff = f64::INFINITY;
        for _ in 0..steps.max((steps / USUAL_COLUMNS).saturating_mul(self.chosen.len())) {
            self.clock += 1;
            while self.open.is_empty() {
                self.best.clear();
                self.best.extend(self.chosen.columns());
                self.cost = self.best.iter().map(|&column| matrix.cost(column)).sum();
                if self.cost == 0.0 {
                    return draft.reset(matrix, self.best.iter().copied());
                }
                cutoff = grid.cutoff(self.cost);
                self.drop_one(matrix, 0);
            }
            let row = random.pick(&self.open);
            let column = self.best_column_for(matrix, row, TABU as u64 + (random.word() & 1));
            self.add(matrix, column);
            while self.cost > cutoff && self.chosen.len() > 0 {
                self.drop_one(matrix, TABU);
            }
            self.raise_open_weights(matrix);
            if self.work > Budget::STEP {
                break;
            }
        }
        if self.open.is_empty() {
            draft.reset(matrix, self.chosen.columns());
        } else if cutoff.is_finite() {
            draft.reset(matrix, self.best.iter().copied());
        }
        budget.spend(self.work);
    }

    fn load(&mut self, matrix: &Matrix, draft: &Draft) {
        let total: i64 = self.rows.iter().map(|row| i64::from(row.weight)).sum();
        let is_heavy = total > MOST_TOTAL_WEIGHT;
        for row in &mut self.rows {
            *row = Row {
                weight: if is_heavy { (row.weight + 1) / 2 } else { row.weight },
                ..Row::default()
            };
        }
        for &column in draft.columns() {
            for &row in matrix.rows_of(column) {
                self.rows[row as usize].coverage += 1;
                self.rows[row as usize].owners ^= column;
            }
        }
        self.chosen.reset(matrix.columns());
        draft
            .columns()
            .iter()
            .for_each(|&column| self.chosen.push(column, 0, self.rates[column as usize]));
        self.gains.clear();
        self.gains.resize(matrix.columns(), 0);
        self.open.clear();
        self.cost = draft.cost(matrix);
        self.work = 8 * matrix.rows() + matrix.columns() / 4;
        for row in 0..matrix.rows() as u32 {
            match self.rows[row as usize] {
                Row { coverage: 0, .. } => self.open_row(matrix, row),
                Row { coverage: 1, owners, weight, .. } => self.chosen.add_loss(owners, weight),
                _ => {}
            }
        }
    }

    /// The row's column of most gain per cost, the longest unused among equals. One dropped in the
    /// last `tabu` steps is taken only for want of another.
    fn best_column_for(&mut self, matrix: &Matrix, row: u32, tabu: u64) -> u32 {
        let columns = matrix.columns_of(row);
        self.work += 60 + 2 * columns.len();
        let mut best = (0.0, u64::MAX, columns[0]);
        for &column in columns {
            let worth = self.gains[column as usize] as f32 * self.rates[column as usize];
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
        self.chosen.push(column, self.gains[column as usize], self.rates[column as usize]);
        self.work += 3 * matrix.rows_of(column).len();
        for &index in matrix.rows_of(column) {
            let row = &mut self.rows[index as usize];
            let before = *row;
            row.coverage += 1;
            row.owners ^= column;
            match before.coverage {
                0 => self.close_row(matrix, index),
                1 => self.chosen.add_loss(before.owners, -before.weight),
                _ => {}
            }
        }
    }

    fn drop_one(&mut self, matrix: &Matrix, spared: usize) {
        let column = self.chosen.take_least_useful(spared);
        self.cost -= matrix.cost(column);
        self.dropped_at[column as usize] = self.clock;
        self.work += self.chosen.len() / 2 + 3 * matrix.rows_of(column).len();
        for &index in matrix.rows_of(column) {
            let row = &mut self.rows[index as usize];
            row.coverage -= 1;
            row.owners ^= column;
            match row.coverage {
                0 => self.open_row(matrix, index),
                1 => self.chosen.add_loss(row.owners, row.weight),
                _ => {}
            }
        }
    }

    fn open_row(&mut self, matrix: &Matrix, row: u32) {
        self.rows[row as usize].place = self.open.len() as u32;
        self.open.push(row);
        self.add_gain(matrix, row, self.rows[row as usize].weight);
    }

    fn close_row(&mut self, matrix: &Matrix, row: u32) {
        let Row { place, weight, .. } = self.rows[row as usize];
        self.open.swap_remove(place as usize);
        if let Some(&moved) = self.open.get(place as usize) {
            self.rows[moved as usize].place = place;
        }
        self.add_gain(matrix, row, -weight);
    }

    fn raise_open_weights(&mut self, matrix: &Matrix) {
        for place in 0..self.open.len() {
            let row = self.open[place];
            self.rows[row as usize].weight += 1;
            self.add_gain(matrix, row, 1);
        }
    }

    #[inline]
    fn add_gain(&mut self, matrix: &Matrix, row: u32, weight: i32) {
        let (columns, gains) = (matrix.columns_of(row), &mut self.gains[..]);
        self.work += 10 + columns.len();
        columns.iter().for_each(|&column| gains[column as usize] += weight);
    }
}
