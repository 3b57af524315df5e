//! A cover in the making: the chosen columns, and how often each row is covered.

use crate::problem::Matrix;

#[derive(Debug, Clone, Default)]
pub(crate) struct Draft {
    columns: Vec<u32>,
    coverage: Vec<u32>,
    uncovered: usize,
}

impl Draft {
    /// Starts over with the given columns.
    pub fn reset(&mut self, matrix: &Matrix, columns: impl IntoIterator<Item = u32>) {
        self.columns.clear();
        self.coverage.clear();
        self.coverage.resize(matrix.rows(), 0);
        self.uncovered = matrix.rows();
        columns.into_iter().for_each(|column| self.add(matrix, column));
    }

    pub fn add(&mut self, matrix: &Matrix, column: u32) {
        self.columns.push(column);
        for &row in matrix.rows_of(column) {
            self.uncovered -= usize::from(self.coverage[row as usize] == 0);
            self.coverage[row as usize] += 1;
        }
    }

    /// Removes one of the chosen columns.
    pub fn remove(&mut self, matrix: &Matrix, column: u32) {
        self.columns.retain(|&other| other != column);
        for &row in matrix.rows_of(column) {
            self.coverage[row as usize] -= 1;
            self.uncovered += usize::from(self.coverage[row as usize] == 0);
        }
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
    pub fn drop_redundant(&mut self, matrix: &Matrix) {
        self.columns
            .sort_unstable_by(|&a, &b| matrix.cost(b).total_cmp(&matrix.cost(a)).then(b.cmp(&a)));
        self.columns.retain(|&column| {
            let rows = matrix.rows_of(column);
            let needed = rows.iter().any(|&row| self.coverage[row as usize] == 1);
            if !needed {
                rows.iter().for_each(|&row| self.coverage[row as usize] -= 1);
            }
            needed
        });
    }
}
