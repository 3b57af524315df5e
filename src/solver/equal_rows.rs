//! Finding the rows that have the same columns. Real demand is very many places and few sites, so most do.

use std::collections::HashMap;

use super::{Bookmark, Budget, Resumable, mix};
use crate::problem::Matrix;

/// What the look-up of a row counts as, beside reading it.
const VISITS_PER_ROW: usize = 20;

#[derive(Debug, Clone, Default)]
pub(crate) struct EqualRows {
    /// The first row of each group, ascending.
    pub firsts: Vec<u32>,
    /// For each row, its group's index in `firsts`.
    pub groups: Vec<u32>,
    by_hash: HashMap<u64, u32>,
    bookmark: Bookmark,
}

impl EqualRows {
    pub fn find(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        while let Some(row) = self.bookmark.next(matrix.rows(), budget)? {
            let (columns, fresh) = (matrix.columns_of(row as u32), self.firsts.len() as u32);
            budget.visit(VISITS_PER_ROW + columns.len());
            let hash =
                columns.iter().map(|&column| mix(u64::from(column) + 1)).fold(0, u64::wrapping_add);
            let group = *self.by_hash.entry(hash).or_insert(fresh);
            // Two rows that only hash alike stay apart.
            let is_known =
                group != fresh && matrix.columns_of(self.firsts[group as usize]) == columns;
            self.groups.push(if is_known { group } else { fresh });
            self.firsts.extend((!is_known).then_some(row as u32));
        }
        self.by_hash = HashMap::new();
        Ok(())
    }

    /// The rows that are equal to an earlier one.
    pub fn repeats(&self) -> impl Iterator<Item = u32> {
        (0..)
            .zip(&self.groups)
            .filter(|&(row, &group)| self.firsts[group as usize] != row)
            .map(|at| at.0)
    }
}
