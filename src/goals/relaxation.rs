//! The Lagrangian bound of any goal, raised by Barahona and Anbil's volume algorithm.
//!
//! With a price u on each row, and U the prices of a column's rows, the value is at least
//!
//! - times b: Σ b u + Σ min(0, c − U)
//! - a weight L that may stay uncovered: Σ min(u, λw) − λL + Σ min(0, c − U)
//! - a budget B: Σ min(u, w) − λB + Σ min(0, λc − U)
//!
//! for any λ of 0 or more. The best λ is that of a continuous knapsack.

use crate::lagrangian::PrimalDual;
use crate::problem::{Aim, Instance, Units};
use crate::solver::{Budget, params};

params! {
    /// The share of the way to the target that a step goes: at first, at the most, and where the bound has settled.
    stride: (f64, f64, f64) = (0.3, 2.0, 2e-3),
    /// The factors on it after a step that gains, and after some that do not.
    factors: (f64, f64) = (1.1, 0.66),
    /// How far a step's solution counts in the average: at the least and at the most.
    blend: (f64, f64) = (0.02, 0.2),
    /// The target is no more than this share above the bound.
    ambition: f64 = 0.05,
    most_steps: u32 = 3_000,
    /// Under `times`, primal-dual steps take over where the mean row has at most this many columns to spare, up to
    /// this many ones. They come in runs of `run`.
    short_rows: (usize, usize) = (6, 1_500_000),
    run: usize = 40,
    /// They have settled when the two sides' values agree this nearly.
    agreement: f64 = 2e-6,
}

/// An exact bound has its prices in this many parts of a last decimal. Its sums fit if the costs add up to less than the other.
const FINER: Units = 1 << 16;
const MOST_EXACT: Units = 1 << 80;

#[derive(Debug, Clone)]
pub(crate) struct Relaxation {
    /// The best prices so far, their bound, and each column's reduced cost under them.
    pub prices: Vec<f64>,
    value: f64,
    pub reduced: Vec<f64>,
    /// The average solution, which tends to that of the linear programme, and what each row lacks in it.
    pub shares: Vec<f64>,
    direction: Vec<f64>,
    trial: Trial,
    stride: f64,
    /// How many steps may fail before the stride shrinks, and how many have.
    patience: u32,
    failures: u32,
    pub steps: u32,
    /// Where it is used in place of the volume algorithm, with the balance of its steps.
    primal_dual: Option<Box<PrimalDual>>,
    pub balance: f32,
}

/// Some prices, and the relaxed problem's solution under them.
#[derive(Debug, Clone, Default)]
struct Trial {
    prices: Vec<f64>,
    reduced: Vec<f64>,
    shares: Vec<f64>,
    lack: Vec<f64>,
    /// The knapsack's items: their rate, their size and their index.
    items: Vec<(f64, f64, u32)>,
}

impl Relaxation {
    /// Prices that are already good need less patience. Without any, it makes its own.
    pub fn new(instance: &Instance, prices: Vec<f64>) -> Self {
        let matrix = instance.matrix();
        let first = |row: u32| {
            let rates = matrix
                .columns_of(row)
                .iter()
                .map(|&at| matrix.cost(at) / matrix.rows_of(at).len() as f64);
            match (instance.aim(), rates.reduce(f64::min)) {
                (Aim::Budget { .. }, rate) => instance.weight(row) * rate.map_or(1.0, |_| 0.5),
                (_, rate) => rate.unwrap_or(0.0),
            }
        };
        let has_short_rows = |times: &&[u32]| {
            let room =
                times.iter().map(|&times| times as usize + PARAMS.short_rows.0).sum::<usize>();
            instance.aim() == Aim::Times && matrix.ones() <= room.min(PARAMS.short_rows.1)
        };
        let patience = if prices.is_empty() { 15 } else { 4 };
        let prices =
            if prices.is_empty() { (0..matrix.rows() as u32).map(first).collect() } else { prices };
        let mut trial = Trial { prices: prices.clone(), ..Trial::default() };
        let value = trial.solve(instance);
        let (reduced, shares, direction) =
            (trial.reduced.clone(), trial.shares.clone(), trial.lack.clone());
        Self {
            prices,
            value,
            reduced,
            shares,
            direction,
            trial,
            stride: PARAMS.stride.0,
            patience,
            failures: 0,
            steps: 0,
            primal_dual: instance
                .times()
                .filter(has_short_rows)
                .map(|all| PrimalDual::for_times(all).into()),
            balance: (matrix.costs.iter().sum::<f64>() / matrix.ones() as f64).max(1e-9) as f32,
        }
    }

    /// Goes on from the solution of a like problem.
    pub fn resume(&mut self, shares: impl Iterator<Item = f64>, balance: f32) {
        if self.primal_dual.is_some() {
            (self.shares, self.balance) = (shares.collect(), balance);
        }
    }

    /// With the prices and shares of the linear programme, which no step can better.
    pub fn solved(instance: &Instance, prices: Vec<f64>, shares: Vec<f64>) -> Self {
        Self { shares, stride: 0.0, ..Self::new(instance, prices) }
    }

    /// Whether the dual simplex method would do better than its own steps.
    pub fn is_rough(&self, instance: &Instance) -> bool {
        instance.aim() == Aim::Times && self.primal_dual.is_none()
    }

    /// Under `times`, its bound again, in whole numbers. It needs no margin for rounding, so it can reach a cost of many digits.
    pub fn exact_bound(&self, instance: &Instance) -> Option<Units> {
        let (matrix, costs) = (instance.matrix(), instance.exact_costs());
        let fine = |price: &f64| costs.about(price * FINER as f64).min(FINER * costs.total);
        let prices: Vec<_> =
            (costs.total < MOST_EXACT).then(|| self.prices.iter().map(fine).collect())?;
        let needed = (0..).zip(&prices).map(|(row, price)| Units::from(instance.need(row)) * price);
        let overpaid = (0..matrix.columns() as u32).map(|column| {
            let paid: Units = matrix.rows_of(column).iter().map(|&row| prices[row as usize]).sum();
            (paid - FINER * costs.get(column)).max(0)
        });
        Some(((needed.sum::<Units>() - overpaid.sum::<Units>()).max(0) + FINER - 1) / FINER)
    }

    /// No choice that meets the goal has a lower value.
    pub fn bound(&self) -> f64 {
        self.value.max(0.0)
    }

    /// The same for those that do not follow this column's reduced cost.
    pub fn bound_against(&self, column: usize) -> f64 {
        self.value + self.reduced[column].abs() * (1.0 - 1e-9)
    }

    pub fn has_settled(&self) -> bool {
        self.stride < PARAMS.stride.2 || self.steps >= PARAMS.most_steps
    }

    /// `best` is the best value known, or infinite.
    pub fn step(&mut self, instance: &Instance, best: f64, budget: &mut Budget) {
        if self.primal_dual.is_some() {
            return self.step_both_sides(instance, budget);
        }
        let (is_partial, is_capped) = (instance.aim().is_partial(), instance.aim().is_budget());
        budget.spend_on_visits(instance.ones() + 12 * (instance.rows() + instance.columns()));
        self.steps += 1;
        // A row's price moves in proportion to its weight, which under a budget it need not pass.
        let scale = |row: usize| if is_partial { instance.weight(row as u32) } else { 1.0 };
        let most = |row: usize| if is_capped { scale(row) } else { f64::INFINITY };
        let is_free = |row: usize, way: f64| {
            if way < 0.0 { self.prices[row] > 0.0 } else { self.prices[row] < most(row) }
        };
        let moving = self.direction.iter().enumerate().filter(|&(row, &way)| is_free(row, way));
        let norm: f64 = moving.map(|(row, way)| scale(row) * way * way).sum();
        let size = if is_capped {
            instance.total_weight()
        } else {
            self.value.abs().max(self.prices.iter().sum())
        };
        let gap = Some((best - self.value).min(PARAMS.ambition * size)).filter(|&gap| gap > 0.0);
        let step = self.stride * gap.unwrap_or(0.0) / norm.max(f64::MIN_POSITIVE);
        for (row, trial) in self.trial.prices.iter_mut().enumerate() {
            let price = self.prices[row] + step * scale(row) * self.direction[row];
            *trial = if price.is_finite() { price.clamp(0.0, most(row)) } else { self.prices[row] };
        }
        let value = self.trial.solve(instance);
        let agrees = self.blend_in(scale);
        if value > self.value {
            (self.value, self.failures) = (value, 0);
            self.prices.clone_from(&self.trial.prices);
            self.reduced.clone_from(&self.trial.reduced);
            self.stride =
                (self.stride * if agrees { PARAMS.factors.0 } else { 1.0 }).min(PARAMS.stride.1);
        } else {
            self.failures += 1;
            self.stride *=
                if self.failures.is_multiple_of(self.patience) { PARAMS.factors.1 } else { 1.0 };
        }
    }

    /// Slower to a rough bound than the volume algorithm, but it gets to the optimum, as cuts and proofs need.
    fn step_both_sides(&mut self, instance: &Instance, budget: &mut Budget) {
        let Some(solver) = &mut self.primal_dual else { return };
        let (matrix, steps) = (instance.matrix(), PARAMS.run);
        let narrow =
            |values: &[f64]| Vec::from_iter(values.iter().map(|&at| at as f32)).into_iter();
        let (shares, prices) = (narrow(&self.shares), narrow(&self.trial.prices));
        let solved = solver.solve(
            matrix,
            shares,
            prices,
            self.balance,
            steps,
            &mut Budget::with_visits(usize::MAX),
        );
        budget
            .spend_on_visits((steps + 3) * (matrix.ones() + 2 * matrix.columns() + matrix.rows()));
        (self.balance, self.steps) = (solved.unwrap_or(self.balance), self.steps + steps as u32);
        let widen = |values: &[f32]| {
            Vec::from_iter(values.iter().map(|&at| if at.is_finite() { at.into() } else { 0.0 }))
        };
        (self.shares, self.trial.prices) = (widen(solver.shares()), widen(solver.prices()));
        let value = self.trial.solve(instance);
        if value > self.value {
            self.value = value;
            self.prices.clone_from(&self.trial.prices);
            self.reduced.clone_from(&self.trial.reduced);
        }
        let cost: f64 =
            self.shares.iter().zip(&matrix.costs).map(|(share, cost)| share * cost).sum();
        if (cost - value).abs() <= PARAMS.agreement * cost {
            self.stride = 0.0;
        }
    }

    /// Takes the trial into the average, as far as shortens the direction most. Tells whether the two agreed.
    fn blend_in(&mut self, scale: impl Fn(usize) -> f64) -> bool {
        let (mut old, mut both, mut new) = (0.0, 0.0, 0.0);
        for (row, (&way, &lack)) in self.direction.iter().zip(&self.trial.lack).enumerate() {
            if self.prices[row] > 0.0 || way > 0.0 {
                let scale = scale(row);
                (old, both, new) =
                    (old + scale * way * way, both + scale * way * lack, new + scale * lack * lack);
            }
        }
        let blend =
            ((old - both) / (old - 2.0 * both + new)).max(PARAMS.blend.0).min(PARAMS.blend.1);
        let pairs = self
            .direction
            .iter_mut()
            .zip(&self.trial.lack)
            .chain(self.shares.iter_mut().zip(&self.trial.shares));
        pairs.for_each(|(mean, &now)| *mean += blend * (now - *mean));
        both >= 0.0
    }
}

impl Trial {
    /// Gives the bound of its prices, lowered by the most that rounding can have added.
    fn solve(&mut self, instance: &Instance) -> f64 {
        let (matrix, prices) = (instance.matrix(), &self.prices);
        let paid = |rows: &[u32]| rows.iter().map(|&row| prices[row as usize]).sum::<f64>();
        self.reduced.clear();
        self.reduced.extend(matrix.by_column.iter().map(paid));
        self.lack.clear();
        self.shares.clear();
        self.shares.resize(matrix.columns(), 0.0);
        self.items.clear();
        let rows = || (0..).zip(prices.iter().copied());
        // What the rows add and what is taken off, and the rate at which a cost counts.
        let (gained, mut lost, rate) = match instance.aim() {
            Aim::Share { limit, .. } => {
                let limit = instance.exact_weights().value(limit.units);
                let items = rows()
                    .map(|(row, price)| (-price / instance.weight(row), instance.weight(row), row));
                self.items.extend(items.filter(|item| item.1 > 0.0));
                self.lack.extend(rows().map(|(row, _)| f64::from(instance.weight(row) == 0.0)));
                // The knapsack takes the rows that are left out, and all others lack a column.
                let lambda = -fill(&mut self.items, limit, &mut self.lack).unwrap_or(0.0);
                self.lack.iter_mut().for_each(|left_out| *left_out = 1.0 - *left_out);
                let paid = rows().map(|(row, price)| lesser(price, lambda * instance.weight(row)));
                (paid.sum::<f64>(), lambda * limit, 1.0)
            }
            Aim::Budget { limit, .. } => {
                let limit = instance.exact_costs().value(limit.units);
                let items = (0..)
                    .zip(&self.reduced)
                    .map(|(at, paid)| (-paid / matrix.cost(at), matrix.cost(at), at));
                self.items.extend(items.filter(|item| item.0 < 0.0));
                let lambda = -fill(&mut self.items, limit, &mut self.shares).unwrap_or(0.0);
                self.lack
                    .extend(rows().map(|(row, price)| f64::from(price <= instance.weight(row))));
                (
                    rows().map(|(row, price)| lesser(price, instance.weight(row))).sum(),
                    lambda * limit,
                    lambda,
                )
            }
            _ => {
                self.lack.extend(rows().map(|(row, _)| f64::from(instance.need(row))));
                (self.lack.iter().zip(prices).map(|(need, price)| need * price).sum(), 0.0, 1.0)
            }
        };
        let mut magnitude = gained.abs() + prices.iter().sum::<f64>();
        for (column, (reduced, share)) in (0..).zip(self.reduced.iter_mut().zip(&mut self.shares)) {
            let paid = std::mem::replace(reduced, rate * matrix.cost(column) - *reduced);
            lost -= lesser(*reduced, 0.0);
            magnitude += if *reduced <= 1e-9 * paid { paid } else { 0.0 };
            if !instance.aim().is_budget() {
                *share = f64::from(*reduced < 0.0);
            }
            if *share > 0.0 {
                matrix.rows_of(column).iter().for_each(|&row| self.lack[row as usize] -= *share);
            }
        }
        let terms = (matrix.rows() + matrix.columns() + 4) as f64;
        gained - lost - 2.0 * terms * f64::EPSILON * (magnitude + lost)
    }
}

/// `f64::min` for loops over the rows. In wasm that is a call.
#[inline]
fn lesser(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

/// Fills the room with the items of least rate, and notes each one's share. Gives the rate of the one that
/// does not fit whole. It halves the items, and so takes linear time.
fn fill(mut items: &mut [(f64, f64, u32)], mut room: f64, shares: &mut [f64]) -> Option<f64> {
    while !items.is_empty() {
        let by_rate =
            |a: &(f64, f64, u32), b: &(f64, f64, u32)| a.0.total_cmp(&b.0).then(a.2.cmp(&b.2));
        let (lower, &mut (rate, size, index), upper) =
            items.select_nth_unstable_by(items.len() / 2, by_rate);
        let below: f64 = lower.iter().map(|item| item.1).sum();
        if below > room {
            items = lower;
            continue;
        }
        lower.iter().for_each(|item| shares[item.2 as usize] = 1.0);
        room -= below;
        if size > room {
            shares[index as usize] = room / size;
            return Some(rate);
        }
        (shares[index as usize], room, items) = (1.0, room - size, upper);
    }
    None
}
