//! The linear programme of the rows that a draft leaves open, solved a round at a time.

use super::primal_dual::PrimalDual;
use crate::lagrangian::shortlists::Shortlists;
use crate::lagrangian::subgradient::reduced_cost;
use crate::problem::Matrix;
use crate::solver::{Budget, Draft, Subproblem};

const COLUMNS_PER_ROW: usize = 4;

#[derive(Debug, Clone, Default)]
pub(super) struct Fractional {
    /// By row; 0 for a row that the draft covers.
    pub prices: Vec<f64>,
    /// By column: how much of it the programme takes.
    pub shares: Vec<f32>,
    /// The columns that may be used, with their reduced costs.
    pub candidates: Vec<(u32, f64)>,
    /// See `PrimalDual::solve`.
    pub balance: f32,
    /// The open rows, and the columns that the last round worked on.
    working: Subproblem,
    shortlists: Shortlists,
    solver: PrimalDual,
}

impl Fractional {
    /// Works out the candidates' reduced costs, and gives the Lagrangian value of the open rows.
    pub fn price(&mut self, matrix: &Matrix, draft: &Draft, budget: &mut Budget) -> f64 {
        for (row, price) in (0..).zip(&mut self.prices) {
            *price = if draft.covers(row) { 0.0 } else { *price };
        }
        let mut value: f64 = self.prices.iter().sum();
        for (column, reduced) in &mut self.candidates {
            *reduced = reduced_cost(matrix.cost(*column), matrix.rows_of(*column), &self.prices);
            value += reduced.min(0.0);
            budget.spend(3 * matrix.rows_of(*column).len() + 8);
        }
        value
    }

    /// Improves prices and shares on the columns in use and each open row's best priced ones.
    /// Fails if some open row has no candidate left.
    pub fn solve_round(
        &mut self,
        matrix: &Matrix,
        draft: &Draft,
        steps: usize,
        budget: &mut Budget,
    ) -> bool {
        let is_open = |row| !draft.covers(row);
        self.shortlists.draw_up(matrix, self.candidates.iter().copied(), COLUMNS_PER_ROW, is_open);
        let in_use = self
            .candidates
            .iter()
            .map(|priced| priced.0)
            .filter(|&column| self.shares[column as usize] > 0.0);
        self.working.cut_from(matrix, self.shortlists.merged_with(matrix, in_use), is_open);
        let Subproblem { matrix: working, rows, columns, .. } = &self.working;
        budget.spend(8 * working.ones() + 40 * working.columns() + 8 * matrix.rows());
        if working.has_empty_row() {
            return false;
        }

        let shares = columns.iter().map(|&column| self.shares[column as usize]);
        let prices = rows.iter().map(|&row| self.prices[row as usize] as f32);
        self.balance = self.solver.solve(working, shares, prices, self.balance, steps, budget);
        columns
            .iter()
            .zip(self.solver.shares())
            .for_each(|(&column, &share)| self.shares[column as usize] = share);
        rows.iter()
            .zip(self.solver.prices())
            .for_each(|(&row, &price)| self.prices[row as usize] = price.into());
        true
    }

    /// The columns that the last round took some of, with their shares.
    pub fn taken(&self) -> impl Iterator<Item = (u32, f64)> {
        let shares = self.working.columns.iter().zip(self.solver.shares());
        shares.filter(|pair| *pair.1 > 0.0).map(|(&column, &share)| (column, share.into()))
    }
}
