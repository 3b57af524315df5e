//! Colour refinement: rows and columns that a symmetry could exchange end up with the same colour.
//!
//! A colour is a hash of all that is known of a line. A collision can only lose a symmetry, since
//! each one is checked against the matrix.

use crate::problem::{Lists, Matrix};
use crate::solver::{Budget, mix};

#[derive(Debug, Clone, Default)]
pub(super) struct Colouring {
    rows: Vec<u64>,
    columns: Vec<u64>,
    /// The columns by colour, as of the last round, and how many colours they have.
    pub sorted: Vec<(u64, u32)>,
    count: usize,
}

fn recolour(own: &mut [u64], lists: &Lists, others: &[u64]) {
    for (colour, list) in own.iter_mut().zip(lists.iter()) {
        let add = |sum: u64, &item: &u32| sum.wrapping_add(others[item as usize]);
        *colour = mix(list.iter().fold(colour.rotate_left(23), add));
    }
}

impl Colouring {
    pub fn by_cost(matrix: &Matrix) -> Self {
        let columns = matrix.costs.iter().map(|cost| mix(cost.to_bits())).collect();
        Self { rows: vec![0; matrix.rows()], columns, ..Self::default() }
    }

    /// One round. Tells whether it has split any colour of the columns, and may split more.
    pub fn refine(&mut self, matrix: &Matrix, budget: &mut Budget) -> bool {
        recolour(&mut self.rows, &matrix.by_row, &self.columns);
        recolour(&mut self.columns, &matrix.by_column, &self.rows);
        self.sorted.clear();
        self.sorted.extend(self.columns.iter().copied().zip(0..));
        self.sorted.sort_unstable();
        budget.spend_on_visits(matrix.ones() + 4 * matrix.rows() + 30 * matrix.columns());
        let count = self.cells().count();
        std::mem::replace(&mut self.count, count) < count && count < matrix.columns()
    }

    /// The columns of each colour.
    pub fn cells(&self) -> impl Iterator<Item = &[(u64, u32)]> {
        self.sorted.chunk_by(|a, b| a.0 == b.0)
    }

    /// Gives a column a colour of its own.
    pub fn individualise(&mut self, column: u32) {
        self.columns[column as usize] = mix(!self.columns[column as usize]);
    }

    /// The same for two colourings that a symmetry maps to each other.
    pub fn fingerprint(&self) -> u64 {
        self.columns.iter().fold(0, |sum, &colour| sum.wrapping_add(colour))
    }
}
