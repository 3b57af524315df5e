//! The linear programme of all the rows, from which every dive starts.

use super::fractional::Fractional;
use crate::lagrangian::Pricing;
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Draft, Resumable, Subproblem, phases};

/// How many rounds follow a change of the pool, and how many steps each has.
const ROUNDS: u32 = 3;
const STEPS: usize = 100;
/// The first guess at `PrimalDual::solve`'s balance, as a share of the mean price.
const BALANCE: f64 = 0.3;

#[derive(Debug, Clone, Default)]
pub(super) struct Root {
    pub prices: Vec<f64>,
    /// By column of the instance, since the pool changes.
    shares: Vec<f32>,
    balance: f32,
    /// `Pricing::renewals` when the pool was last looked at.
    renewals: u32,
    rounds_due: u32,
    /// Leaves every row open.
    empty: Draft,
    bookmark: Bookmark,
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
        if self.prices.is_empty() {
            self.prices.clone_from(&pricing.relaxation.dual.multipliers);
            let mean_price = self.prices.iter().sum::<f64>() / self.prices.len() as f64;
            self.balance = (BALANCE * mean_price).max(1e-20) as f32;
            self.shares.resize(whole.columns(), 0.0);
        }
        if self.renewals != pricing.renewals {
            (self.renewals, self.rounds_due) = (pricing.renewals, ROUNDS);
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
                    fractional.solve_round(&pool.matrix, &self.empty, STEPS, budget)?;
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

    pub fn copy_to(&self, pool: &Subproblem, fractional: &mut Fractional) {
        let Fractional { prices, shares, candidates, balance, .. } = fractional;
        prices.clone_from(&self.prices);
        shares.clear();
        shares.extend(pool.columns.iter().map(|&column| self.shares[column as usize]));
        candidates.clear();
        candidates.extend((0..pool.columns.len() as u32).map(|column| (column, 0.0)));
        *balance = self.balance;
    }
}
