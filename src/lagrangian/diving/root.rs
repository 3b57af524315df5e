//! The linear programme of all the rows, from which every dive starts.

use super::PARAMS;
use super::fractional::Fractional;
use crate::lagrangian::Pricing;
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, PartialCover, Resumable, Subproblem, phases};

#[derive(Debug, Clone, Default)]
pub(super) struct Root {
    pub prices: Vec<f64>,
    /// By column of the instance, since the pool changes.
    shares: Vec<f32>,
    balance: f32,
    /// `Pricing::renewals` when the pool was last looked at.
    renewals: u32,
    rounds_due: u32,
    /// The rounds on all the columns so far, and the Lagrangian value after the last.
    full_rounds: u32,
    value: f64,
    is_solved: bool,
    /// Whether that value is above the run's bound.
    is_ahead: bool,
    /// Leaves every row open.
    empty: PartialCover,
    bookmark: Bookmark,
    within_round: Bookmark,
}

impl Root {
    /// Solves it further if the pool has changed.
    pub fn update(
        &mut self,
        whole: &Matrix,
        pricing: &mut Pricing,
        fractional: &mut Fractional,
        budget: &mut Budget,
    ) -> Resumable {
        if self.full_rounds > 0 {
            return Ok(());
        }
        self.start(whole, pricing);
        if self.renewals != pricing.renewals {
            (self.renewals, self.rounds_due) = (pricing.renewals, PARAMS.root_rounds);
        }
        let pool = &pricing.pool.part;
        while self.rounds_due > 0 {
            budget.pause_if_spent()?;
            phases!(
                self.bookmark,
                budget,
                {
                    self.empty.clear(&pool.matrix);
                    self.copy_to(pool, fractional);
                },
                { fractional.price(&pool.matrix, &self.empty, budget)? },
                {
                    fractional.solve_round(&pool.matrix, &self.empty, PARAMS.root_steps, budget)?;
                    self.prices.clone_from(&fractional.prices);
                    for (&column, &share) in pool.columns.iter().zip(&fractional.shares) {
                        self.shares[column as usize] = share;
                    }
                },
                { pricing.relaxation.suggest(&self.prices, budget)? }
            );
            self.rounds_due -= 1;
        }
        Ok(())
    }

    fn start(&mut self, whole: &Matrix, pricing: &Pricing) {
        if self.prices.is_empty() {
            self.prices.clone_from(&pricing.relaxation.dual.multipliers);
            let mean_price = self.prices.iter().sum::<f64>() / self.prices.len() as f64;
            self.balance = (PARAMS.balance * mean_price).max(1e-20) as f32;
            self.shares.resize(whole.columns(), 0.0);
        }
    }

    /// A few more rounds in which every column is priced. They take the place of `update`'s, whose
    /// pool may lack columns that the programme needs.
    pub fn solve_in_full(
        &mut self,
        whole: &Matrix,
        pricing: &mut Pricing,
        fractional: &mut Fractional,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                if self.is_solved {
                    return self.bookmark.finish(());
                }
                self.start(whole, pricing);
                self.empty.clear(whole);
                self.copy_columns(0..whole.columns() as u32, fractional);
                self.rounds_due = PARAMS.full_rounds_at_once;
                budget.visit(2 * whole.columns());
            },
            { fractional.price(whole, &self.empty, budget)? },
            {
                while self.rounds_due > 0 {
                    phases!(
                        self.within_round,
                        budget,
                        { fractional.solve_round(whole, &self.empty, PARAMS.root_steps, budget)? },
                        { self.value = fractional.price(whole, &self.empty, budget)? }
                    );
                    (self.rounds_due, self.full_rounds) =
                        (self.rounds_due - 1, self.full_rounds + 1);
                }
                self.prices.clone_from(&fractional.prices);
                self.shares.clone_from(&fractional.shares);
                self.balance = fractional.balance;
                let cost: f64 =
                    fractional.taken().map(|(column, share)| share * whole.cost(column)).sum();
                self.is_solved = (cost - self.value).abs() <= PARAMS.tolerance * cost
                    || self.full_rounds >= PARAMS.most_full_rounds;
                self.is_ahead = self.value > pricing.relaxation.bound();
            },
            {
                if self.is_ahead {
                    pricing.adopt(whole, &self.prices, budget)?;
                }
            }
        );
        Ok(())
    }

    pub fn copy_to(&self, pool: &Subproblem, fractional: &mut Fractional) {
        self.copy_columns(pool.columns.iter().copied(), fractional);
    }

    fn copy_columns(&self, columns: impl Iterator<Item = u32>, fractional: &mut Fractional) {
        let Fractional { prices, shares, candidates, balance, .. } = fractional;
        prices.clone_from(&self.prices);
        shares.clear();
        shares.extend(columns.map(|column| self.shares[column as usize]));
        candidates.clear();
        candidates.extend((0..shares.len() as u32).map(|column| (column, 0.0)));
        *balance = self.balance;
    }
}
