//! Each row's best few columns, found in one pass over the columns.

use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, phases};

#[derive(Debug, Clone, Default)]
pub(crate) struct CoreSelection {
    /// `per_row` entries for each row, best first.
    entries: Vec<(f64, u32)>,
    /// Each row's last entry again, close together for the test that nearly always fails.
    thresholds: Vec<f64>,
    chosen: Vec<u32>,
    is_listed: Vec<bool>,
    by_length: Vec<u64>,
    bookmark: Bookmark,
}

/// Whether the candidates are so few that choosing among them would save nothing.
pub(super) fn takes_all(candidates: usize, per_row: usize, rows: usize) -> bool {
    2 * candidates <= per_row * rows
}

impl CoreSelection {
    /// Finds, for each wanted row, the `per_row` candidate columns of least key, and adds those in `also`.
    pub fn select(
        &mut self,
        matrix: &Matrix,
        candidates: &[(u32, f64)],
        per_row: usize,
        is_wanted: impl Fn(u32) -> bool,
        also: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.chosen.clear();
                self.entries.clear();
                self.thresholds.clear();
                let rows = 0..matrix.rows() as u32;
                if takes_all(
                    candidates.len(),
                    per_row,
                    rows.clone().filter(|&row| is_wanted(row)).count(),
                ) {
                    self.chosen.extend(candidates.iter().map(|pair| pair.0));
                } else {
                    self.entries.reserve_exact(per_row * matrix.rows());
                    let threshold =
                        |row| if is_wanted(row) { f64::INFINITY } else { f64::NEG_INFINITY };
                    self.thresholds.extend(rows.map(threshold));
                }
            },
            {
                self.entries.resize(per_row * self.thresholds.len(), (f64::INFINITY, 0));
                budget.visit(2 * self.entries.len());
            },
            {
                let count = if self.entries.is_empty() { 0 } else { candidates.len() };
                while let Some(index) = self.bookmark.next(count, budget)? {
                    self.enter(matrix, candidates[index], per_row, budget);
                }
            },
            {
                self.merge(matrix, also);
                budget.visit(self.entries.len() + 4 * self.chosen.len());
            },
            { self.bookmark.sort(&mut self.by_length, u64::cmp, budget)? }
        );
        Ok(())
    }

    /// The columns found, each once. They come shortest first, since columns of one length side by
    /// side make the loops over them predictable.
    pub fn columns(&self) -> impl Iterator<Item = u32> {
        self.by_length.iter().map(|&key| key as u32)
    }

    #[inline]
    fn enter(
        &mut self,
        matrix: &Matrix,
        (column, key): (u32, f64),
        per_row: usize,
        budget: &mut Budget,
    ) {
        budget.visit(matrix.rows_of(column).len());
        for &row in matrix.rows_of(column) {
            if key < self.thresholds[row as usize] {
                budget.visit(2 * per_row);
                let list = &mut self.entries[row as usize * per_row..][..per_row];
                let mut place = per_row - 1;
                while place > 0 && list[place - 1].0 > key {
                    list[place] = list[place - 1];
                    place -= 1;
                }
                list[place] = (key, column);
                self.thresholds[row as usize] = list[per_row - 1].0;
            }
        }
    }

    fn merge(&mut self, matrix: &Matrix, also: impl Iterator<Item = u32>) {
        let entered = self.entries.iter().filter(|entry| entry.0.is_finite());
        self.chosen.extend(entered.map(|entry| entry.1).chain(also));
        self.is_listed.resize(matrix.columns(), false);
        self.chosen
            .retain(|&column| !std::mem::replace(&mut self.is_listed[column as usize], true));
        self.by_length.clear();
        for &column in &self.chosen {
            self.is_listed[column as usize] = false;
            self.by_length.push((matrix.rows_of(column).len() as u64) << 32 | u64::from(column));
        }
    }
}
