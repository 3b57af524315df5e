//! What a caller's own operator is lent: the problem, and the run's generator.

use super::{Instance, Random};

/// An instance as an operator sees it. Rows and columns are positions here, so they count from 0.
#[derive(Debug, Clone)]
pub struct Problem(pub(crate) Instance);

impl Problem {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.0.rows()
    }

    /// Each column's cost. There is one gene for each.
    pub fn costs(&self) -> &[f64] {
        self.0.costs()
    }

    /// The rows that a column covers, ascending.
    pub fn set(&self, column: usize) -> &[u32] {
        self.0.matrix().rows_of(column as u32)
    }

    /// The columns that cover a row, ascending.
    pub fn covered_by(&self, row: usize) -> &[u32] {
        self.0.matrix().columns_of(row as u32)
    }
}

/// The run's seeded generator. An operator that draws from nothing else lets the run be repeated.
#[derive(Debug, Clone)]
pub struct Generator(pub(crate) Random);

impl Generator {
    /// A number from 0 up to, but never, 1.
    pub fn random(&mut self) -> f64 {
        self.0.unit()
    }
}
