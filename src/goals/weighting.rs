//! Row weighting for rows that need several columns. It stays cheaper than the best cover, and each row
//! that lacks a column grows dearer until it has one. The weights start as the Lagrangian prices.

use super::Ledger;
use crate::problem::{Instance, Random, Units};
use crate::solver::{Budget, Resumable, params};

params! {
    /// What a row gains in a step, as a share of the mean price: the least, and how often that may double.
    rise: (f64, usize) = (0.004, 2),
    /// A column that has moved stays for up to this many steps.
    tenure: usize = 2,
    /// The weights start this many times the prices, which would only just pay for the columns.
    lift: f64 = 1.4,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Weighting {
    ledger: Ledger,
    /// The step from which each column may move again.
    free_from: Vec<usize>,
    short: Vec<u32>,
    growth: f64,
    step: usize,
    steps: usize,
    cutoff: Units,
    pub best: Option<Vec<u32>>,
}

impl Weighting {
    /// Looks for a cover that costs at most `cutoff`, from these columns.
    pub fn new(
        instance: &Instance,
        columns: impl Iterator<Item = u32>,
        prices: Vec<f64>,
        (cutoff, steps): (Units, usize),
        random: &mut Random,
        budget: &mut Budget,
    ) -> Self {
        let mean = Some(prices.iter().sum::<f64>() / prices.len() as f64)
            .filter(|&mean| mean > 0.0)
            .unwrap_or(1.0);
        let growth = mean * PARAMS.rise.0 * f64::from(1 << random.below(PARAMS.rise.1 + 1));
        let prices: Vec<f64> = prices.iter().map(|price| price * PARAMS.lift).collect();
        let mut ledger = Ledger::default();
        ledger.reset_priced(instance, columns, prices, true, budget);
        Self {
            ledger,
            free_from: vec![0; instance.columns()],
            growth,
            steps,
            cutoff,
            ..Self::default()
        }
    }

    pub fn run(
        &mut self,
        instance: &Instance,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        let matrix = instance.matrix();
        while self.step < self.steps && self.cutoff >= 0 {
            budget.pause_if_spent()?;
            self.step += 1;
            while self.ledger.spent > self.cutoff && !self.ledger.chosen.is_empty() {
                let Ledger { chosen, losses, .. } = &self.ledger;
                budget.spend_on_visits(3 * chosen.len());
                let column = self
                    .best_of(chosen.iter().copied(), |at| matrix.cost(at) - losses[at as usize]);
                self.flip(instance, column, random, budget);
            }
            self.short.clear();
            self.short
                .extend((0..).zip(&self.ledger.surplus).filter(|at| *at.1 < 0).map(|at| at.0));
            budget.spend_on_visits(matrix.rows());
            if self.short.is_empty() {
                self.best = Some(self.ledger.chosen.clone());
                self.cutoff = instance.exact_costs().below(self.ledger.spent);
                continue;
            }
            self.short
                .iter()
                .for_each(|&row| self.ledger.raise_price(matrix, row, self.growth, budget));
            let others = matrix
                .columns_of(random.pick(&self.short))
                .iter()
                .copied()
                .filter(|&at| !self.ledger.has(at));
            let column =
                self.best_of(others, |at| self.ledger.gains[at as usize] - matrix.cost(at));
            self.flip(instance, column, random, budget);
        }
        Ok(())
    }

    /// The column that does most good, among those that are free to move if there are any.
    fn best_of(
        &self,
        columns: impl Iterator<Item = u32>,
        good: impl Fn(u32) -> f64,
    ) -> Option<u32> {
        let (mut best, mut most) = (None, (false, f64::NEG_INFINITY));
        for column in columns {
            let merit = (self.free_from[column as usize] <= self.step, good(column));
            if merit > most {
                (best, most) = (Some(column), merit);
            }
        }
        best
    }

    fn flip(
        &mut self,
        instance: &Instance,
        column: Option<u32>,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        let Some(column) = column else { return };
        self.ledger.flip(instance, column, budget);
        self.free_from[column as usize] = self.step + 2 + random.below(PARAMS.tenure);
    }
}
