//! A cover in the making: the chosen columns, and how often each row is covered.

use super::{Bookmark, Budget, Resumable, phases};
use crate::problem::Matrix;

#[derive(Debug, Clone, Default)]
pub(crate) struct PartialCover {
    columns: Vec<u32>,
    coverage: Vec<u32>,
    uncovered: usize,
    bookmark: Bookmark,
}

impl PartialCover {
    /// Starts over with no columns.
    pub fn clear(&mut self, matrix: &Matrix) {
        self.columns.clear();
        self.coverage.clear();
        self.coverage.resize(matrix.rows(), 0);
        self.uncovered = matrix.rows();
    }

    /// Starts over with the given columns.
    pub fn reset(
        &mut self,
        matrix: &Matrix,
        columns: impl IntoIterator<Item = u32>,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.clear(matrix);
                self.columns.extend(columns);
            },
            {
                while let Some(index) = self.bookmark.next(self.columns.len(), budget)? {
                    let rows = matrix.rows_of(self.columns[index]);
                    budget.visit(rows.len());
                    self.cover(rows);
                }
            }
        );
        Ok(())
    }

    pub fn add(&mut self, matrix: &Matrix, column: u32) {
        self.columns.push(column);
        self.cover(matrix.rows_of(column));
    }

    #[inline]
    fn cover(&mut self, rows: &[u32]) {
        for &row in rows {
            self.uncovered -= usize::from(self.coverage[row as usize] == 0);
            self.coverage[row as usize] += 1;
        }
    }

    /// Stops counting one of the chosen columns. `retain` must then take it off the list, which it
    /// does for many at once.
    pub fn uncover(&mut self, matrix: &Matrix, column: u32) {
        for &row in matrix.rows_of(column) {
            self.coverage[row as usize] -= 1;
            self.uncovered += usize::from(self.coverage[row as usize] == 0);
        }
    }

    pub fn retain(&mut self, is_counted: impl Fn(u32) -> bool) {
        self.columns.retain(|&column| is_counted(column));
    }

    pub fn coverage(&self, row: u32) -> u32 {
        self.coverage[row as usize]
    }

    /// How many rows are uncovered.
    pub fn uncovered(&self) -> usize {
        self.uncovered
    }

    pub fn columns(&self) -> &[u32] {
        &self.columns
    }

    pub fn cost(&self, matrix: &Matrix) -> f64 {
        self.columns.iter().map(|&column| matrix.cost(column)).sum()
    }

    #[inline]
    pub fn covers(&self, row: u32) -> bool {
        self.coverage[row as usize] > 0
    }

    pub fn is_cover(&self) -> bool {
        self.uncovered == 0
    }

    /// Drops each column whose rows are all covered by others, the dearest first.
    pub fn drop_redundant(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        self.drop_redundant_but(matrix, |_| false, budget)
    }

    pub fn drop_redundant_but(
        &mut self,
        matrix: &Matrix,
        is_kept: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Resumable {
        const DROPPED: u32 = u32::MAX;
        let dearest_first =
            |&a: &u32, &b: &u32| matrix.cost(b).total_cmp(&matrix.cost(a)).then(b.cmp(&a));
        phases!(
            self.bookmark,
            budget,
            { self.bookmark.sort(&mut self.columns, dearest_first, budget)? },
            {
                while let Some(index) = self.bookmark.next(self.columns.len(), budget)? {
                    let rows = matrix.rows_of(self.columns[index]);
                    budget.visit(rows.len());
                    if rows.iter().all(|&row| self.coverage[row as usize] > 1)
                        && !is_kept(self.columns[index])
                    {
                        self.uncover(matrix, self.columns[index]);
                        self.columns[index] = DROPPED;
                    }
                }
                self.retain(|column| column != DROPPED);
            }
        );
        Ok(())
    }
}
