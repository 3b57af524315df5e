//! Part of a matrix, renumbered so that work on it touches nothing else.

use super::{Bookmark, Budget, Resumable, phases};
use crate::problem::Matrix;

const LEFT_OUT: u32 = u32::MAX;
/// From this many ones, moving a list as it grows would take much of a step.
const MANY_ONES: usize = 1_000_000;

#[derive(Debug, Clone, Default)]
pub(crate) struct Subproblem {
    pub matrix: Matrix,
    /// Each row's index in the whole.
    pub rows: Vec<u32>,
    /// Each column's index in the whole.
    pub columns: Vec<u32>,
    row_places: Vec<u32>,
    bookmark: Bookmark,
    transposing: Bookmark,
}

impl Subproblem {
    /// Becomes the given columns on the rows that `keep_row` accepts, less any column left empty.
    pub fn cut_from(
        &mut self,
        whole: &Matrix,
        columns: impl IntoIterator<Item = u32>,
        keep_row: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Resumable {
        let rows = (0..whole.rows() as u32).filter(|&row| keep_row(row));
        self.cut_rows_from(whole, columns, rows, budget)
    }

    /// The same for a list of rows, ascending. Its time follows the part and not the whole.
    pub fn cut_rows_from(
        &mut self,
        whole: &Matrix,
        columns: impl IntoIterator<Item = u32>,
        rows: impl IntoIterator<Item = u32>,
        budget: &mut Budget,
    ) -> Resumable {
        let Matrix { costs, by_column, by_row } = &mut self.matrix;
        phases!(
            self.bookmark,
            budget,
            {
                self.rows.drain(..).for_each(|row| self.row_places[row as usize] = LEFT_OUT);
                self.row_places.resize(whole.rows(), LEFT_OUT);
                self.rows.extend(rows);
                for (place, &row) in (0..).zip(&self.rows) {
                    self.row_places[row as usize] = place;
                }
                self.columns.clear();
                self.columns.extend(columns);
                costs.clear();
                by_column.clear();
                if whole.ones() > MANY_ONES {
                    let lengths = self.columns.iter().map(|&column| whole.rows_of(column).len());
                    by_column.reserve(lengths.sum());
                }
                budget.visit(self.rows.len() + self.columns.len());
            },
            {
                while let Some(index) = self.bookmark.next(self.columns.len(), budget)? {
                    let column = self.columns[index];
                    let rows = whole.rows_of(column);
                    budget.visit(rows.len());
                    let places = rows.iter().map(|&row| self.row_places[row as usize]);
                    if by_column.push_unless_empty(places, LEFT_OUT) {
                        self.columns[costs.len()] = column;
                        costs.push(whole.cost(column));
                    }
                }
                self.columns.truncate(costs.len());
            },
            { self.transposing.transpose(by_column, self.rows.len(), by_row, budget)? },
        );
        Ok(())
    }

    /// The index in the whole of one of these columns.
    #[inline]
    pub fn origin(&self, column: u32) -> u32 {
        self.columns[column as usize]
    }
}
