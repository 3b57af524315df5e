//! Subgradient optimisation of the Lagrangian dual, L(u) = Σ u_i + Σ min(0, c_j − Σ u_i a_ij).
//!
//! It steps along an average of past subgradients (Barahona and Anbil's volume algorithm). That
//! zigzags less than the latest one alone, and the same average of past solutions estimates the
//! linear programme's, which tells searches where to branch.

use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, phases};

/// The step size scales the move that would reach the target if L rose by 1 per unit of each multiplier.
const FIRST_STEP_SIZE: f64 = 1.5;
const REVIVED_STEP_SIZE: f64 = 0.0045;
const STEP_SIZES: (f64, f64) = (1e-9, 20.0);
/// Steps aim between these shares above the best value.
const REACH: (f64, f64) = (0.001, 0.1);
/// The step size grows after a rise, more so if the new subgradient points the same way.
const GROWTH: (f64, f64) = (1.1, 1.2);
/// It shrinks by this after every `FAILURES_PER_SHRINK` steps without a rise.
const SHRINK: f64 = 0.67;
const FAILURES_PER_SHRINK: u32 = 3;

#[derive(Debug, Clone, Default)]
pub(crate) struct Subgradient {
    /// The best multipliers so far, one per row.
    pub multipliers: Vec<f64>,
    /// L at `multipliers`, less the most that rounding can have added.
    pub value: f64,
    /// Each column's averaged value in the relaxed solutions, from 0 to 1.
    pub usage: Vec<f32>,
    /// The columns of negative reduced cost at the multipliers last tried.
    pub solution: Vec<u32>,
    trial: Vec<f64>,
    subgradient: Vec<f64>,
    direction: Vec<f64>,
    step_size: f64,
    failures: u32,
    steps: u32,
    /// L at `trial`, as far as the columns have been looked at.
    trial_value: DualValue,
    stepping: Bookmark,
    solving: Bookmark,
}

#[inline]
pub(crate) fn reduced_cost(cost: f64, rows: &[u32], multipliers: &[f64]) -> f64 {
    // Two sums, so that each addition need not wait for the one before.
    let (pairs, rest) = rows.as_chunks::<2>();
    let (mut even, mut odd) = (0.0, rest.first().map_or(0.0, |&row| multipliers[row as usize]));
    for &[first, second] in pairs {
        even += multipliers[first as usize];
        odd += multipliers[second as usize];
    }
    cost - (even + odd)
}

/// 1 if a multiplier can move in this direction, and otherwise 0. In wasm a choice between floats would be a branch.
#[inline]
fn freedom(multiplier: f64, direction: f64) -> f64 {
    f64::from(u8::from((multiplier > 0.0) | (direction > 0.0)))
}

/// L(u), given the columns of negative reduced cost. Rounding errors can only lower it.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct DualValue {
    value: f64,
    magnitude: f64,
    terms: usize,
}

impl DualValue {
    pub fn new(multipliers: &[f64]) -> Self {
        let sum = multipliers.iter().sum();
        Self { value: sum, magnitude: sum, terms: multipliers.len() }
    }

    #[inline]
    pub fn add(&mut self, cost: f64, reduced_cost: f64) {
        self.value += reduced_cost;
        self.magnitude += cost - reduced_cost;
        self.terms += 1;
    }

    /// Takes a column into account, and gives its reduced cost.
    #[inline]
    pub fn price(&mut self, cost: f64, rows: &[u32], multipliers: &[f64]) -> f64 {
        let reduced = reduced_cost(cost, rows, multipliers);
        if reduced < 0.0 {
            self.add(cost, reduced);
        }
        reduced
    }

    pub fn safe(&self) -> f64 {
        self.value - self.magnitude * (self.terms + 8) as f64 * f64::EPSILON
    }
}

impl Subgradient {
    /// Starts over from `multipliers`, which `revalue` has just been called on.
    pub fn restart(&mut self, matrix: &Matrix) {
        self.direction.clone_from(&self.subgradient);
        self.usage.clear();
        self.usage.resize(matrix.columns(), 0.0);
        self.solution.iter().for_each(|&column| self.usage[column as usize] = 1.0);
        (self.step_size, self.failures, self.steps) = (FIRST_STEP_SIZE, 0, 0);
    }

    /// Works `value` out afresh, as is needed when the matrix's columns have changed.
    pub fn revalue(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        self.trial.clone_from(&self.multipliers);
        self.value = self.solve_relaxation(matrix, budget)?;
        Ok(())
    }

    /// Tries one step towards `target`, a value that L cannot pass, and keeps it if L rises.
    pub fn step(&mut self, matrix: &Matrix, target: f64, budget: &mut Budget) -> Resumable {
        phases!(self.stepping, budget, { self.move_trial(matrix, target) }, {
            let value = self.solve_relaxation(matrix, budget)?;
            self.judge_trial(value);
        });
        Ok(())
    }

    pub fn is_mid_step(&self) -> bool {
        self.stepping.is_under_way()
    }

    fn move_trial(&mut self, matrix: &Matrix, target: f64) {
        let free = self.direction.iter().zip(&self.multipliers);
        let norm: f64 = free.map(|(&d, &u)| freedom(u, d) * d * d).sum();
        let scale = self.value.abs();
        let rise = (target - self.value).clamp(REACH.0 * scale, REACH.1 * scale);
        let length = self.step_size * rise / (norm.max(1e-6) * matrix.rows() as f64).sqrt();
        for ((trial, u), d) in self.trial.iter_mut().zip(&self.multipliers).zip(&self.direction) {
            let moved = u + length * d;
            *trial = if moved > 0.0 { moved } else { 0.0 };
        }
    }

    fn judge_trial(&mut self, value: f64) {
        self.steps += 1;
        let agrees = self.average_in();
        if value > self.value {
            std::mem::swap(&mut self.multipliers, &mut self.trial);
            (self.value, self.failures) = (value, 0);
            self.step_size *= if agrees { GROWTH.1 } else { GROWTH.0 };
        } else {
            self.failures += 1;
            if self.failures.is_multiple_of(FAILURES_PER_SHRINK) {
                self.step_size *= SHRINK;
            }
        }
        self.step_size = self.step_size.clamp(STEP_SIZES.0, STEP_SIZES.1);
    }

    /// Keeps these multipliers if L is higher there.
    pub fn try_multipliers(
        &mut self,
        matrix: &Matrix,
        multipliers: &[f64],
        budget: &mut Budget,
    ) -> Resumable {
        self.trial.copy_from_slice(multipliers);
        let value = self.solve_relaxation(matrix, budget)?;
        if value > self.value {
            self.multipliers.copy_from_slice(multipliers);
            self.value = value;
        }
        Ok(())
    }

    /// Revives a step size that has shrunk to nothing at a kink of L.
    pub fn lengthen_steps(&mut self) {
        self.step_size = self.step_size.max(REVIVED_STEP_SIZE);
    }

    pub fn steps(&self) -> u32 {
        self.steps
    }

    /// The multipliers last tried, or the best before them if those were an improvement.
    pub fn trial(&self) -> &[f64] {
        &self.trial
    }

    /// Takes each column of negative reduced cost at the trial multipliers, and gives L there.
    fn solve_relaxation(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable<f64> {
        phases!(
            self.solving,
            budget,
            {
                budget.spend(matrix.ones() + 3 * matrix.columns() + 8 * matrix.rows());
                budget.visit(2 * matrix.rows());
                self.trial_value = DualValue::new(&self.trial);
                self.solution.clear();
                self.subgradient.clear();
                self.subgradient.resize(matrix.rows(), 1.0);
            },
            {
                while let Some(span) = self.solving.next_span(&matrix.by_column, 1, budget)? {
                    let (trial, subgradient) = (&self.trial[..], &mut self.subgradient[..]);
                    let columns =
                        matrix.by_column.span(span.clone()).zip(&matrix.costs[span.clone()]);
                    for (column, (rows, &cost)) in (span.start as u32..).zip(columns) {
                        let reduced = reduced_cost(cost, rows, trial);
                        if reduced < 0.0 {
                            self.trial_value.add(cost, reduced);
                            self.solution.push(column);
                            rows.iter().for_each(|&row| subgradient[row as usize] -= 1.0);
                        }
                    }
                }
            }
        );
        Ok(self.trial_value.safe())
    }

    /// Mixes the latest subgradient and solution into the averages, in the share that makes the
    /// direction shortest. Tells whether the subgradient pointed along the direction.
    fn average_in(&mut self) -> bool {
        let (mut gg, mut gd, mut dd) = (0.0, 0.0, 0.0);
        for ((&g, &d), &u) in self.subgradient.iter().zip(&self.direction).zip(&self.trial) {
            let free = freedom(u, d);
            gg += free * g * g;
            gd += free * g * d;
            dd += free * d * d;
        }
        let steps = f64::from(self.steps);
        // The average remembers more as the multipliers settle, but soon forgets where it started.
        let most = (10.0 / (50.0 + steps)).max(0.005);
        let shortest = (dd - gd) / (gg - 2.0 * gd + dd).max(1e-12);
        let share = shortest.clamp(0.15 * most, most).max(2.0 / (steps + 1.0));

        for (d, g) in self.direction.iter_mut().zip(&self.subgradient) {
            *d += share * (g - *d);
        }
        // The floor keeps unused columns clear of the slow subnormal numbers.
        self.usage.iter_mut().for_each(|usage| *usage = *usage * (1.0 - share as f32) + 1e-20);
        self.solution.iter().for_each(|&column| self.usage[column as usize] += share as f32);
        gd >= 0.0
    }
}
