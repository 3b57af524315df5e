//! The matrix A and the costs c, held by column and by row. Indices count from 0.

use super::Lists;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Matrix {
    pub costs: Vec<f64>,
    pub by_column: Lists,
    pub by_row: Lists,
}

impl Matrix {
    pub fn rows(&self) -> usize {
        self.by_row.len()
    }

    pub fn columns(&self) -> usize {
        self.costs.len()
    }

    pub fn ones(&self) -> usize {
        self.by_column.item_count()
    }

    #[inline]
    pub fn cost(&self, column: u32) -> f64 {
        self.costs[column as usize]
    }

    /// The rows that a column covers, ascending.
    #[inline]
    pub fn rows_of(&self, column: u32) -> &[u32] {
        self.by_column.get(column as usize)
    }

    /// The columns that cover a row, ascending.
    #[inline]
    pub fn columns_of(&self, row: u32) -> &[u32] {
        self.by_row.get(row as usize)
    }

    /// Whether some row has no column, so that there is no cover.
    pub fn has_empty_row(&self) -> bool {
        self.by_row.iter().any(<[u32]>::is_empty)
    }

    /// How many of the given columns cover each row.
    pub fn coverage(&self, columns: impl IntoIterator<Item = u32>) -> Vec<u32> {
        let mut counts = vec![0; self.rows()];
        for column in columns {
            for &row in self.rows_of(column) {
                counts[row as usize] += 1;
            }
        }
        counts
    }
}
