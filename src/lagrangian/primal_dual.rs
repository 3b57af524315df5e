//! Row prices and fractional columns together, by Chambolle and Pock's primal-dual steps with
//! Halpern's anchoring (Lu and Yang 2024).
//!
//! Subgradient steps give a good bound sooner, but only a rough idea of which columns the linear
//! programme takes. Fixing columns needs that exactly, and these steps pick up well after a change.

use std::ops::Range;

use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, phases};

/// A moved value kept at 0 or more, then mirrored past `current`, then drawn towards the anchor.
#[inline]
fn reflect(moved: f32, current: f32, anchor: f32, pull: f32) -> (f32, f32, f32) {
    let stepped = if moved > 0.0 { moved } else { 0.0 };
    let reflected = 2.0 * stepped - current;
    (stepped, reflected, reflected + pull * (anchor - reflected))
}

/// One side's values: where this run of steps started, where it is, and the last step's result.
#[derive(Debug, Clone, Default)]
struct Side {
    anchor: Vec<f32>,
    current: Vec<f32>,
    stepped: Vec<f32>,
    sizes: Vec<f32>,
    /// The other side's values, summed over each list.
    sums: Vec<f32>,
}

impl Side {
    fn start(&mut self, values: impl Iterator<Item = f32>, sizes: impl Iterator<Item = f32>) {
        self.anchor.clear();
        self.anchor.extend(values);
        self.current.clone_from(&self.anchor);
        self.stepped.clone_from(&self.anchor);
        self.sums.clone_from(&self.anchor);
        self.sizes.clear();
        self.sizes.extend(sizes);
    }

    /// Raises the price of each row that is covered too little, and lowers the others.
    fn step_prices(&mut self, pull: f32) {
        let inputs = self.sizes.iter().zip(&self.sums).zip(&self.anchor);
        let outputs = self.current.iter_mut().zip(&mut self.stepped);
        for ((current, stepped), ((size, sum), &anchor)) in outputs.zip(inputs) {
            (*stepped, _, *current) =
                reflect(*current + size * (1.0 - sum), *current, anchor, pull);
        }
    }

    /// The squared distance from the anchor, in the norm that the step sizes define.
    fn travel(&self) -> f32 {
        let moves = self.stepped.iter().zip(&self.anchor).zip(&self.sizes);
        moves.map(|((to, from), size)| (to - from) * (to - from) / size).sum()
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct PrimalDual {
    /// How many columns each row needs. If it is not empty, no share passes 1.
    times: Vec<f32>,
    columns: Side,
    rows: Side,
    costs: Vec<f32>,
    step: usize,
    bookmark: Bookmark,
}

impl PrimalDual {
    pub fn for_times(times: &[u32]) -> Self {
        Self { times: times.iter().map(|&at| at as f32).collect(), ..Self::default() }
    }

    /// Takes `steps` steps from the given shares and prices. `balance` is how far a price moves
    /// for each unit that a share does; the result is a better guess at it.
    pub fn solve(
        &mut self,
        matrix: &Matrix,
        shares: impl Iterator<Item = f32>,
        prices: impl Iterator<Item = f32>,
        balance: f32,
        steps: usize,
        budget: &mut Budget,
    ) -> Resumable<f32> {
        phases!(
            self.bookmark,
            budget,
            {
                budget.spend(
                    steps.saturating_mul(matrix.ones() + 2 * matrix.columns() + matrix.rows()),
                );
                budget.visit(2 * (matrix.columns() + matrix.rows()));
                let sizes = matrix.by_column.iter().map(|list| 1.0 / (balance * list.len() as f32));
                self.columns.start(shares, sizes);
                self.rows
                    .start(prices, matrix.by_row.iter().map(|list| balance / list.len() as f32));
                self.rows.sums.fill(0.0);
                self.costs.clear();
                self.costs.extend(matrix.costs.iter().map(|&cost| cost as f32));
                self.step = 0;
            },
            {
                while self.step < steps {
                    let pull = 1.0 / (self.step + 2) as f32;
                    while let Some(span) = self.bookmark.next_span(&matrix.by_column, 1, budget)? {
                        self.step_shares(matrix, span, pull);
                    }
                    self.rows
                        .sums
                        .iter_mut()
                        .zip(&self.times)
                        .for_each(|(sum, times)| *sum -= times - 1.0);
                    self.rows.step_prices(pull);
                    self.rows.sums.fill(0.0);
                    self.step += 1;
                }
            }
        );
        let ratio = (self.rows.travel() + 1e-12) / (self.columns.travel() + 1e-12);
        Ok(balance * ratio.sqrt().sqrt().clamp(0.5, 2.0))
    }

    /// Raises the share of each column that its rows' prices more than pay for, and lowers the others.
    fn step_shares(&mut self, matrix: &Matrix, span: Range<usize>, pull: f32) {
        let most = if self.times.is_empty() { f32::INFINITY } else { 1.0 };
        let (columns, prices, sums) =
            (&mut self.columns, &self.rows.current[..], &mut self.rows.sums[..]);
        for (j, list) in span.clone().zip(matrix.by_column.span(span)) {
            let price: f32 = list.iter().map(|&row| prices[row as usize]).sum();
            let moved = columns.current[j] - columns.sizes[j] * (self.costs[j] - price);
            let moved = if moved > most { most } else { moved };
            let reflected;
            (columns.stepped[j], reflected, columns.current[j]) =
                reflect(moved, columns.current[j], columns.anchor[j], pull);
            if reflected != 0.0 {
                list.iter().for_each(|&row| sums[row as usize] += reflected);
            }
        }
    }

    pub fn shares(&self) -> &[f32] {
        &self.columns.stepped
    }

    pub fn prices(&self) -> &[f32] {
        &self.rows.stepped
    }
}
