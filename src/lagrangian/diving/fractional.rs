//! The linear programme of the rows that a partial cover leaves open, solved a round at a time.

use crate::lagrangian::PrimalDual;
use crate::lagrangian::core_selection::CoreSelection;
use crate::lagrangian::subgradient::reduced_cost;
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, PartialCover, Resumable, Subproblem, phases};

const COLUMNS_PER_ROW: usize = 4;

#[derive(Debug, Clone, Default)]
pub(super) struct Fractional {
    /// By row; 0 for a row that the partial cover covers.
    pub prices: Vec<f64>,
    /// By column: how much of it the programme takes.
    pub shares: Vec<f32>,
    /// The columns that may be used, with their reduced costs.
    pub candidates: Vec<(u32, f64)>,
    /// See `PrimalDual::solve`.
    pub balance: f32,
    /// The open rows, and the columns that the last round worked on.
    working: Subproblem,
    selection: CoreSelection,
    solver: PrimalDual,
    /// The Lagrangian value, as far as the candidates have been priced.
    value: f64,
    bookmark: Bookmark,
}

impl Fractional {
    /// Works out the candidates' reduced costs, and gives the Lagrangian value of the open rows.
    pub fn price(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        budget: &mut Budget,
    ) -> Resumable<f64> {
        phases!(
            self.bookmark,
            budget,
            {
                for (row, price) in (0..).zip(&mut self.prices) {
                    *price = if partial.covers(row) { 0.0 } else { *price };
                }
                self.value = self.prices.iter().sum();
            },
            {
                while let Some(index) = self.bookmark.next(self.candidates.len(), budget)? {
                    let (column, reduced) = &mut self.candidates[index];
                    let rows = matrix.rows_of(*column);
                    *reduced = reduced_cost(matrix.cost(*column), rows, &self.prices);
                    self.value += reduced.min(0.0);
                    budget.spend(3 * rows.len() + 8);
                    budget.visit(rows.len());
                }
            }
        );
        Ok(self.value)
    }

    /// Keeps the candidates that cover an open row and whose reduced cost is within `slack`.
    pub fn prune(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        slack: f64,
        budget: &mut Budget,
    ) -> Resumable {
        while let Some(index) = self.bookmark.next(self.candidates.len(), budget)? {
            let (column, reduced) = &mut self.candidates[index];
            if *reduced <= slack {
                let rows = matrix.rows_of(*column);
                budget.visit(rows.len());
                if rows.iter().all(|&row| partial.covers(row)) {
                    *reduced = f64::NAN;
                }
            }
        }
        self.candidates.retain(|&(_, reduced)| reduced <= slack);
        Ok(())
    }

    /// Improves prices and shares on the columns in use and each open row's best priced ones.
    /// Fails if some open row has no candidate left.
    pub fn solve_round(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        steps: usize,
        budget: &mut Budget,
    ) -> Resumable<bool> {
        let is_open = |row| !partial.covers(row);
        phases!(
            self.bookmark,
            budget,
            {
                let candidates = self.candidates.iter().map(|priced| priced.0);
                let in_use = candidates.filter(|&column| self.shares[column as usize] > 0.0);
                self.selection.select(
                    matrix,
                    &self.candidates,
                    COLUMNS_PER_ROW,
                    is_open,
                    in_use,
                    budget,
                )?
            },
            {
                self.working.cut_from(matrix, self.selection.columns(), is_open, budget)?;
                let working = &self.working.matrix;
                budget.spend(8 * working.ones() + 40 * working.columns() + 8 * matrix.rows());
                if working.has_empty_row() {
                    return self.bookmark.finish(false);
                }
            },
            {
                let Subproblem { matrix: working, rows, columns, .. } = &self.working;
                let shares = columns.iter().map(|&column| self.shares[column as usize]);
                let prices = rows.iter().map(|&row| self.prices[row as usize] as f32);
                self.balance =
                    self.solver.solve(working, shares, prices, self.balance, steps, budget)?;
                for (&column, &share) in columns.iter().zip(self.solver.shares()) {
                    self.shares[column as usize] = share;
                }
                for (&row, &price) in rows.iter().zip(self.solver.prices()) {
                    self.prices[row as usize] = price.into();
                }
            }
        );
        Ok(true)
    }

    /// The columns that the last round took some of, with their shares.
    pub fn taken(&self) -> impl Iterator<Item = (u32, f64)> {
        let shares = self.working.columns.iter().zip(self.solver.shares());
        shares.filter(|pair| *pair.1 > 0.0).map(|(&column, &share)| (column, share.into()))
    }
}
