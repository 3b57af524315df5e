//! Beasley and Chu's repair and first population: both go through the uncovered rows and give each a column.

use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, PartialCover, Resumable, phases};

#[derive(Debug, Clone, Default)]
pub(crate) struct Repair {
    /// The rows are taken in order from this one, and round again.
    first_row: usize,
    bookmark: Bookmark,
}

impl Repair {
    /// Gives each uncovered row its column of least cost per newly covered row.
    pub fn cover_greedily(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        self.cover_each_row(
            matrix,
            partial,
            random,
            budget,
            |partial, _, budget, column, to_beat| {
                let (cost, rows) = (matrix.cost(column), matrix.rows_of(column));
                if cost >= to_beat * rows.len() as f64 {
                    budget.spend_on_visits(2);
                    return f64::INFINITY;
                }
                budget.spend_on_visits(4 + rows.len());
                cost / rows.iter().filter(|&&row| !partial.covers(row)).count() as f64
            },
        )
    }

    /// Gives each uncovered row one of its cheaper columns, at random.
    pub fn cover_randomly(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        self.cover_each_row(matrix, partial, random, budget, |_, random, budget, column, _| {
            budget.spend(6);
            budget.visit(2);
            (1.0 + 3.0 * random.unit()) * matrix.cost(column) / matrix.rows_of(column).len() as f64
        })
    }

    /// `rate` is also told the lowest rating among the row's columns so far.
    fn cover_each_row(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
        mut rate: impl FnMut(&PartialCover, &mut Random, &mut Budget, u32, f64) -> f64,
    ) -> Resumable {
        let rows = matrix.rows();
        phases!(self.bookmark, budget, { self.first_row = random.below(rows) }, {
            while let Some(turn) = self.bookmark.next(rows, budget)? {
                let row = self.first_row + turn;
                let row = if row < rows { row } else { row - rows } as u32;
                if partial.covers(row) {
                    continue;
                }
                let mut best = (f64::INFINITY, 0);
                for &column in matrix.columns_of(row) {
                    let rating = rate(partial, random, budget, column, best.0);
                    if rating < best.0 {
                        best = (rating, column);
                    }
                }
                partial.add(matrix, best.1);
                budget.visit(matrix.rows_of(best.1).len());
            }
        });
        debug_assert!(partial.is_cover());
        Ok(())
    }
}
