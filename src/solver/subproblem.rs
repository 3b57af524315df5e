//! Part of a matrix, renumbered so that work on it touches nothing else.

use crate::problem::Matrix;

const LEFT_OUT: u32 = u32::MAX;

#[derive(Debug, Clone, Default)]
pub(crate) struct Subproblem {
    pub matrix: Matrix,
    /// Each row's index in the whole.
    pub rows: Vec<u32>,
    /// Each column's index in the whole.
    pub columns: Vec<u32>,
    row_places: Vec<u32>,
}

impl Subproblem {
    /// Becomes the given columns on the rows that `keep_row` accepts, less any column left empty.
    pub fn cut_from(
        &mut self,
        whole: &Matrix,
        columns: impl IntoIterator<Item = u32>,
        keep_row: impl Fn(u32) -> bool,
    ) {
        self.rows.clear();
        self.rows.extend((0..whole.rows() as u32).filter(|&row| keep_row(row)));
        self.row_places.clear();
        self.row_places.resize(whole.rows(), LEFT_OUT);
        for (place, &row) in self.rows.iter().enumerate() {
            self.row_places[row as usize] = place as u32;
        }

        self.columns.clear();
        self.matrix.costs.clear();
        self.matrix.by_column.clear();
        for column in columns {
            let places = whole.rows_of(column).iter().map(|&row| self.row_places[row as usize]);
            if self.matrix.by_column.push_unless_empty(places, LEFT_OUT) {
                self.columns.push(column);
                self.matrix.costs.push(whole.cost(column));
            }
        }
        self.matrix.by_row.transpose_from(&self.matrix.by_column, self.rows.len());
    }

    /// The index in the whole of one of these columns.
    #[inline]
    pub fn origin(&self, column: u32) -> u32 {
        self.columns[column as usize]
    }
}
