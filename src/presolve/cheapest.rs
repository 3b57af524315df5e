//! Each row's cheapest column, which can always stand in for a removed one.

use super::lines::Lines;
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, phases};

#[derive(Debug, Clone, Default)]
pub(super) struct Cheapest {
    /// For a live row, a live column of least cost.
    pub by_row: Vec<u32>,
    /// By column: whether it is or was some row's cheapest. Together those cost at most `total`.
    is_cheapest: Vec<bool>,
    total: f64,
    /// While they are found: each row's least cost so far, the highest of those, and the ones read since.
    costs: Vec<f64>,
    highest: f64,
    ones_read: usize,
    /// Scratch space to count each column once.
    counted: Vec<u32>,
    is_counted: Vec<bool>,
    bookmark: Bookmark,
}

impl Cheapest {
    /// Among equals it takes the longest column, which is then the cheapest of more rows.
    pub fn find(&mut self, matrix: &Matrix, columns: &Lines, budget: &mut Budget) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                (self.by_row, self.costs) =
                    (vec![0; matrix.rows()], vec![f64::INFINITY; matrix.rows()]);
                self.highest = f64::INFINITY;
            },
            {
                while let Some(column) = self.bookmark.next(matrix.columns(), budget)? {
                    if columns.is_live(column as u32) && matrix.costs[column] <= self.highest {
                        self.enter(matrix, column as u32, budget);
                    }
                }
                self.is_counted = vec![false; matrix.columns()];
                self.is_cheapest = vec![false; matrix.columns()];
                for (&column, &cost) in self.by_row.iter().zip(&std::mem::take(&mut self.costs)) {
                    if !std::mem::replace(&mut self.is_cheapest[column as usize], true) {
                        self.total += cost;
                    }
                }
            }
        );
        Ok(())
    }

    fn enter(&mut self, matrix: &Matrix, column: u32, budget: &mut Budget) {
        let (cost, rows) = (matrix.cost(column), matrix.rows_of(column));
        budget.spend_on_visits(3 * rows.len());
        for &row in rows {
            let (least, holder) = (&mut self.costs[row as usize], &mut self.by_row[row as usize]);
            if cost < *least || cost == *least && rows.len() > matrix.rows_of(*holder).len() {
                (*least, *holder) = (cost, column);
            }
        }
        self.ones_read += rows.len();
        if self.ones_read > 2 * matrix.rows() {
            (self.highest, self.ones_read) = (self.costs.iter().copied().fold(0.0, f64::max), 0);
        }
    }

    /// The most that it takes to cover every row by cheapest columns other than this one.
    pub fn cost_of_all_but(&self, column: u32) -> f64 {
        if self.is_cheapest[column as usize] { f64::INFINITY } else { self.total }
    }

    /// What the cheapest columns of these rows cost. Infinite if `column` is among them, or costs clearly less.
    pub fn cost_for(&mut self, matrix: &Matrix, rows: &[u32], column: u32) -> f64 {
        let mut sum = 0.0;
        for &row in rows {
            let other = self.by_row[row as usize];
            if !std::mem::replace(&mut self.is_counted[other as usize], true) {
                self.counted.push(other);
                sum += matrix.cost(other);
                if other == column || sum > 1.001 * matrix.cost(column) {
                    sum = f64::INFINITY;
                    break;
                }
            }
        }
        self.counted.drain(..).for_each(|other| self.is_counted[other as usize] = false);
        sum
    }

    /// The cheapest columns of these rows, each once.
    pub fn of<'rows>(&self, rows: impl Iterator<Item = &'rows u32>) -> Vec<u32> {
        let mut columns: Vec<u32> = rows.map(|&row| self.by_row[row as usize]).collect();
        columns.sort_unstable();
        columns.dedup();
        columns
    }

    /// `by` costs no more than `column`, and has all of its live rows, which are these.
    pub fn replace(&mut self, column: u32, by: u32, rows: &[u32]) {
        for &row in rows {
            if self.by_row[row as usize] == column {
                self.by_row[row as usize] = by;
                self.is_cheapest[by as usize] = true;
            }
        }
    }
}
