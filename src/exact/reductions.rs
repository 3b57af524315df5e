//! Row and column reductions. Each keeps at least one optimal cover, and stops when its budget is spent.

use crate::problem::Matrix;
use crate::solver::Budget;

/// The columns that are some row's only one.
pub(super) fn forced_columns(matrix: &Matrix) -> impl Iterator<Item = u32> {
    matrix.by_row.iter().filter(|columns| columns.len() == 1).map(|columns| columns[0])
}

/// The columns whose rows another column covers too, at no more cost. Of equals, the first stays.
pub(super) fn dominated_columns(matrix: &Matrix, budget: &mut Budget) -> Vec<u32> {
    let rank =
        |column| (matrix.cost(column), std::cmp::Reverse(matrix.rows_of(column).len()), column);
    let mut dominated = Vec::new();
    for (column, rows) in (0..).zip(matrix.by_column.iter()) {
        let rivals = shortest(rows.iter().map(|&row| matrix.columns_of(row)));
        budget.spend(4 * rivals.len());
        if budget.is_spent() {
            break;
        }
        if rivals
            .iter()
            .any(|&rival| rank(rival) < rank(column) && is_subset(rows, matrix.rows_of(rival)))
        {
            dominated.push(column);
        }
    }
    dominated
}

/// The rows that have all the columns of some other row, so that covering it covers them. Of equals, the first stays.
pub(super) fn implied_rows(matrix: &Matrix, budget: &mut Budget) -> Vec<u32> {
    let rank = |row| (matrix.columns_of(row).len(), row);
    let mut implied = Vec::new();
    for (row, columns) in (0..).zip(matrix.by_row.iter()) {
        let others = shortest(columns.iter().map(|&column| matrix.rows_of(column)));
        budget.spend(columns.len() + 8 * others.len());
        if budget.is_spent() {
            break;
        }
        implied.extend(others.iter().filter(|&&other| {
            rank(row) < rank(other) && is_subset(columns, matrix.columns_of(other))
        }));
    }
    implied
}

fn shortest<'list>(lists: impl Iterator<Item = &'list [u32]>) -> &'list [u32] {
    lists.min_by_key(|list| list.len()).unwrap_or_default()
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    small.len() <= large.len() && small.iter().all(|item| large.binary_search(item).is_ok())
}
