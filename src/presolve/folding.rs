//! Folding: settles two columns by what becomes of their neighbours.
//!
//! Say a *hinge* column has just two rows. It shares the first with one *partner* of the same cost,
//! and the second with some *others*, of which one costs no more. Then some optimal cover has either
//! the hinge and none of the others, or the partner and one of the others. So the hinge, the partner
//! and the two rows go, the others inherit the partner's rows, and a cover pays for one column more.

use crate::problem::{Lists, Matrix};
use crate::solver::{Bookmark, Budget, Resumable, phases};

/// It keeps the test of a column short.
const MOST_OTHERS: usize = 16;

/// The folds made, in order.
#[derive(Debug, Clone, Default)]
pub(super) struct Folds {
    /// Each is the hinge, the partner and then the others.
    lists: Lists,
}

impl Folds {
    pub fn len(&self) -> usize {
        self.lists.len()
    }

    pub fn hinges(&self) -> impl Iterator<Item = u32> {
        self.lists.iter().map(|fold| fold[0])
    }

    /// Adds later folds, whose columns have other numbers here.
    pub fn append(&mut self, later: &Self, number_of: impl Fn(u32) -> u32) {
        later.lists.iter().for_each(|fold| self.lists.push(fold.iter().map(|&at| number_of(at))));
    }

    /// Adds the hinge or the partner of each fold to these columns, which are all below `width`.
    pub fn unfold(&self, columns: &mut Vec<u32>, width: usize) {
        let mut is_chosen = vec![false; width];
        columns.iter().for_each(|&column| is_chosen[column as usize] = true);
        for fold in (0..self.len()).rev().map(|index| self.lists.get(index)) {
            let has_other = fold[2..].iter().any(|&other| is_chosen[other as usize]);
            let column = fold[usize::from(has_other)];
            is_chosen[column as usize] = true;
            columns.push(column);
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    None,
    Hinge,
    /// In the fold of this number.
    Partner(u32),
    Other,
}

/// One round of folds. A hinge or a partner has no part in a second fold, so their order is free.
#[derive(Debug, Clone, Default)]
pub(super) struct Folder {
    pub folds: Folds,
    /// The folded matrix, and the index that each of its rows and columns had.
    pub matrix: Matrix,
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    /// By column.
    roles: Vec<Role>,
    places: Vec<u32>,
    row_in_hand: Vec<u32>,
    bookmark: Bookmark,
    transposing: Bookmark,
}

impl Folder {
    /// Folds the matrix and gives true, if there are at least this many folds to make.
    pub fn fold(&mut self, whole: &Matrix, fewest: usize, budget: &mut Budget) -> Resumable<bool> {
        phases!(
            self.bookmark,
            budget,
            { self.roles = vec![Role::None; whole.columns()] },
            {
                while let Some(column) = self.bookmark.next(whole.columns(), budget)? {
                    if let &[first, second] = whole.rows_of(column as u32) {
                        self.try_fold(whole, column as u32, [first, second], budget);
                        self.try_fold(whole, column as u32, [second, first], budget);
                    }
                }
                if self.folds.len() < fewest.max(1) {
                    return self.bookmark.finish(false);
                }
                self.number_columns(whole);
            },
            {
                while let Some(row) = self.bookmark.next(whole.rows(), budget)? {
                    self.rewrite_row(whole, row as u32);
                    budget.spend_on_visits(8 * whole.columns_of(row as u32).len());
                }
            },
            {
                let Matrix { costs, by_column, by_row } = &mut self.matrix;
                self.transposing.transpose(by_row, costs.len(), by_column, budget)?
            },
        );
        Ok(true)
    }

    fn try_fold(&mut self, whole: &Matrix, hinge: u32, rows: [u32; 2], budget: &mut Budget) {
        let (&[a, b], second) = (whole.columns_of(rows[0]), whole.columns_of(rows[1])) else {
            return;
        };
        let partner = if a == hinge { b } else { a };
        let inherited = whole.rows_of(partner).len() - 1;
        // The matrix must not grow, and no column or row may end up empty.
        let fits = inherited > 0
            && second.len() > 1
            && second.len() <= MOST_OTHERS + 1
            && inherited.saturating_mul(second.len() - 2) <= second.len() + 2;
        if !fits || whole.cost(partner) != whole.cost(hinge) {
            return;
        }
        budget.spend_on_visits(4 * second.len());
        let others = second.iter().copied().filter(|&column| column != hinge);
        let role = |column: u32| self.roles[column as usize];
        let is_free = |other| other != partner && matches!(role(other), Role::None | Role::Other);
        if [role(hinge), role(partner)] == [Role::None; 2]
            && others.clone().all(is_free)
            && others.clone().any(|other| whole.cost(other) <= whole.cost(hinge))
        {
            others.clone().for_each(|other| self.roles[other as usize] = Role::Other);
            self.roles[hinge as usize] = Role::Hinge;
            self.roles[partner as usize] = Role::Partner(self.folds.len() as u32);
            self.folds.lists.push([hinge, partner].into_iter().chain(others));
        }
    }

    fn number_columns(&mut self, whole: &Matrix) {
        for (column, role) in (0..).zip(&self.roles) {
            self.places.push(self.columns.len() as u32);
            if matches!(role, Role::None | Role::Other) {
                self.columns.push(column);
                self.matrix.costs.push(whole.cost(column));
            }
        }
    }

    fn rewrite_row(&mut self, whole: &Matrix, row: u32) {
        self.row_in_hand.clear();
        for &column in whole.columns_of(row) {
            match self.roles[column as usize] {
                Role::Hinge => return,
                Role::Partner(fold) => {
                    self.row_in_hand.extend(&self.folds.lists.get(fold as usize)[2..])
                }
                Role::None | Role::Other => self.row_in_hand.push(column),
            }
        }
        self.row_in_hand.sort_unstable();
        self.row_in_hand.dedup();
        self.matrix.by_row.push(self.row_in_hand.iter().map(|&at| self.places[at as usize]));
        self.rows.push(row);
    }
}
