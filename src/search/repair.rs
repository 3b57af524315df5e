//! Beasley and Chu's repair and first population: both go through the uncovered rows and give each a column.

use crate::problem::{Matrix, Random};
use crate::solver::{Budget, Draft};

/// Gives each uncovered row its column of least cost per newly covered row.
pub(crate) fn repair(matrix: &Matrix, draft: &mut Draft, random: &mut Random, budget: &mut Budget) {
    cover_each_row(matrix, draft, random, |draft, _, column, to_beat| {
        let (cost, rows) = (matrix.cost(column), matrix.rows_of(column));
        if cost >= to_beat * rows.len() as f64 {
            budget.spend(2);
            return f64::INFINITY;
        }
        budget.spend(4 + rows.len());
        cost / rows.iter().filter(|&&row| !draft.covers(row)).count() as f64
    });
}

/// Gives each uncovered row one of its cheaper columns, at random.
pub(crate) fn scatter(
    matrix: &Matrix,
    draft: &mut Draft,
    random: &mut Random,
    budget: &mut Budget,
) {
    cover_each_row(matrix, draft, random, |_, random, column, _| {
        budget.spend(6);
        (1.0 + 3.0 * random.unit()) * matrix.cost(column) / matrix.rows_of(column).len() as f64
    });
}

/// `rate` is also told the lowest rating among the row's columns so far.
fn cover_each_row(
    matrix: &Matrix,
    draft: &mut Draft,
    random: &mut Random,
    mut rate: impl FnMut(&Draft, &mut Random, u32, f64) -> f64,
) {
    for row in random.round_trip(matrix.rows()) {
        if draft.covers(row) {
            continue;
        }
        let mut best = (f64::INFINITY, 0);
        for &column in matrix.columns_of(row) {
            let rating = rate(draft, random, column, best.0);
            if rating < best.0 {
                best = (rating, column);
            }
        }
        draft.add(matrix, best.1);
    }
}
