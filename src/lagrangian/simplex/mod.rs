//! The dual simplex method, with steepest edges, for the linear programme of a small node.
//!
//! Subgradient steps come within a few parts in ten thousand of the programme's optimum, which is
//! too rough where the whole gap is no larger. This only proposes multipliers: the bound is still
//! their Lagrangian value, so an error here can cost time but cannot make a proof wrong.

mod inverse;

use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, Resumable, phases};
use inverse::{Inverse, NOISE};

const PRIMAL_TOLERANCE: f64 = 1e-7;
const LEAST_PIVOT: f64 = 1e-7;
/// As a share of the mean cost: how far a reduced cost may have the wrong sign, for a larger pivot.
const DUAL_TOLERANCE: f64 = 1e-11;
/// Once a basic column's reduced cost is this far from 0, the inverse has drifted and is rebuilt.
const MOST_DRIFT: f64 = 1e-8;
/// A node that needs more pivots than this for each column that a row needs makes do with the multipliers that it has.
const MOST_PIVOTS_PER_ROW: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Variable {
    Column(u32),
    Surplus(u32),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Simplex {
    /// Its costs are slightly raised at random, as ties would make the method stall.
    matrix: Matrix,
    /// How many columns each row needs.
    times: Vec<f64>,
    mean_cost: f64,
    inverse: Inverse,
    /// By place: the basic variable, and its value.
    basis: Vec<Variable>,
    values: Vec<f64>,
    /// By column: its least and most value, its value, and its reduced cost.
    ranges: Vec<(f64, f64)>,
    pub shares: Vec<f64>,
    reduced: Vec<f64>,
    /// By column: 1 if it may rise from its value, −1 if it may fall, and 0 if it is basic or fixed.
    directions: Vec<f64>,
    /// By row; 0 unless the row is tight.
    pub multipliers: Vec<f64>,
    objective: f64,
    pivots_left: usize,
    /// The leaving variable's row of the tableau, by column, and the entering one's column, by place.
    tableau_row: Vec<f64>,
    tableau_column: Vec<f64>,
    candidates: Vec<(Variable, f64, f64)>,
    bookmark: Bookmark,
}

impl Simplex {
    /// Each cost is raised by up to `perturbation` of itself.
    pub fn new(matrix: &Matrix, times: Vec<f64>, perturbation: f64) -> Self {
        let (mut matrix, mut random) = (matrix.clone(), Random::new(1));
        matrix.costs.iter_mut().for_each(|cost| *cost *= 1.0 + perturbation * random.unit());
        let mean_cost = matrix.costs.iter().sum::<f64>() / matrix.columns() as f64;
        let mut simplex = Self { matrix, times, mean_cost, ..Self::default() };
        simplex.reset_basis();
        simplex
    }

    fn reset_basis(&mut self) {
        self.inverse = Inverse::identity(self.matrix.rows());
        self.basis = (0..self.matrix.rows() as u32).map(Variable::Surplus).collect();
    }

    /// Solves the programme with each column in its range, from the last basis. It stops early once
    /// the value is past `enough`. Enough columns of each row must be allowed to be 1.
    pub fn solve(
        &mut self,
        ranges: impl Iterator<Item = (f64, f64)>,
        enough: f64,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.ranges.clear();
                self.ranges.extend(ranges);
                if self.work_out_prices() > MOST_DRIFT * self.mean_cost {
                    self.reset_basis();
                    self.work_out_prices();
                }
                self.work_out_values(budget);
                self.pivots_left = MOST_PIVOTS_PER_ROW * self.times.iter().sum::<f64>() as usize;
            },
            {
                while self.objective <= enough && self.pivots_left > 0 && self.pivot(budget) {
                    self.pivots_left -= 1;
                    budget.pause_if_spent()?;
                }
            }
        );
        for (&variable, &value) in self.basis.iter().zip(&self.values) {
            if let Variable::Column(column) = variable {
                self.shares[column as usize] = value.clamp(0.0, 1.0);
            }
        }
        Ok(())
    }

    /// How far the value rises within so many pivots, if a basic column is held at `share`. It stays as it is.
    pub fn rise_with(
        &self,
        column: usize,
        share: f64,
        (pivots, enough): (usize, f64),
        budget: &mut Budget,
    ) -> f64 {
        let mut trial = self.clone();
        budget.spend(self.matrix.ones() + self.matrix.rows() * self.inverse.tight.len());
        trial.ranges[column] = (share, share);
        let _ = (0..pivots).all(|_| trial.objective <= enough && trial.pivot(budget));
        trial.objective.min(enough) - self.objective
    }

    /// The multipliers and reduced costs of the basis. Gives the largest error among its columns.
    fn work_out_prices(&mut self) -> f64 {
        let mut on_tight = vec![0.0; self.inverse.tight.len()];
        for (place, column) in basic_columns(&self.basis) {
            let cost = self.matrix.cost(column);
            on_tight
                .iter_mut()
                .zip(self.inverse.row(place))
                .for_each(|(sum, entry)| *sum -= cost * entry);
        }
        self.multipliers.clear();
        self.multipliers.resize(self.matrix.rows(), 0.0);
        self.reduced.clone_from(&self.matrix.costs);
        for (&row, &multiplier) in self.inverse.tight.iter().zip(&on_tight) {
            self.multipliers[row as usize] = multiplier;
            self.matrix
                .columns_of(row)
                .iter()
                .for_each(|&column| self.reduced[column as usize] -= multiplier);
        }
        let errors =
            basic_columns(&self.basis).map(|(_, column)| self.reduced[column as usize].abs());
        errors.chain(on_tight.iter().map(|multiplier| -multiplier)).fold(0.0, f64::max)
    }

    /// Puts each other column at the end of its range that its reduced cost asks for, which makes
    /// any basis dual feasible, and works out the basic values.
    fn work_out_values(&mut self, budget: &mut Budget) {
        self.shares.clear();
        self.directions.clear();
        for (&(least, most), &reduced) in self.ranges.iter().zip(&self.reduced) {
            let is_high = reduced < -DUAL_TOLERANCE * self.mean_cost;
            self.shares.push(if is_high { most } else { least });
            self.directions.push(if is_high { least - most } else { most - least });
        }
        for (_, column) in basic_columns(&self.basis) {
            (self.shares[column as usize], self.directions[column as usize]) = (0.0, 0.0);
        }
        let mut surplus = Vec::from_iter(self.times.iter().map(|times| -times));
        self.objective =
            self.multipliers.iter().zip(&self.times).map(|(price, times)| price * times).sum();
        for (column, _) in (0..).zip(&self.shares).filter(|pair| *pair.1 > 0.0) {
            self.objective += self.reduced[column as usize];
            self.matrix.rows_of(column).iter().for_each(|&row| surplus[row as usize] += 1.0);
        }
        let work =
            self.inverse.times((0..).zip(surplus).filter(|pair| pair.1 != 0.0), &mut self.values);
        budget.spend(2 * work + self.matrix.ones() + 4 * self.matrix.columns());
    }

    /// One step. Tells whether it made one; if not, the basis is optimal or no safe pivot is left.
    fn pivot(&mut self, budget: &mut Budget) -> bool {
        let Some((place, excess)) = self.choose_leaving() else { return false };
        budget.spend(self.work_out_tableau_row(place));
        let Some((entering, ratio)) = self.choose_entering(place, excess.signum()) else {
            return false;
        };
        let work = match entering {
            Variable::Column(column) => {
                let rows = self.matrix.rows_of(column).iter().map(|&row| (row, -1.0));
                self.inverse.times(rows, &mut self.tableau_column)
            }
            Variable::Surplus(row) => {
                self.inverse.times([(row, 1.0)].into_iter(), &mut self.tableau_column)
            }
        };
        budget.spend(work + 3 * self.matrix.columns() + 8 * self.matrix.rows());
        if self.tableau_column[place].abs() < LEAST_PIVOT / 2.0 {
            return false;
        }
        self.objective += ratio * excess.abs();
        self.move_prices(place, ratio * excess.signum());
        budget.spend(self.exchange(place, entering, excess));
        true
    }

    /// The place whose value is furthest out of range for the length of its edge, and by how much it is.
    fn choose_leaving(&mut self) -> Option<(usize, f64)> {
        let (mut best, mut best_merit) = (None, 0.0);
        for (place, (&variable, &value)) in self.basis.iter().zip(&self.values).enumerate() {
            let ((least, most), unit_entry) = match variable {
                Variable::Column(column) => (self.ranges[column as usize], 0.0),
                Variable::Surplus(_) => ((0.0, f64::INFINITY), 1.0),
            };
            if value < least - PRIMAL_TOLERANCE || value > most + PRIMAL_TOLERANCE {
                let excess = value - if value < least { least } else { most };
                let merit = excess * excess / (self.inverse.norm(place) + unit_entry);
                if merit > best_merit {
                    (best, best_merit) = (Some((place, excess)), merit);
                }
            }
        }
        best
    }

    /// Gives the work done.
    fn work_out_tableau_row(&mut self, place: usize) -> usize {
        self.tableau_row.clear();
        self.tableau_row.resize(self.matrix.columns(), 0.0);
        let own =
            if let Variable::Surplus(row) = self.basis[place] { Some((row, 1.0)) } else { None };
        let entries =
            self.inverse.tight.iter().copied().zip(self.inverse.row(place).iter().copied());
        let (tableau_row, mut work) = (&mut self.tableau_row[..], 0);
        for (row, entry) in entries.filter(|pair| pair.1.abs() > NOISE).chain(own) {
            let columns = self.matrix.columns_of(row);
            columns.iter().for_each(|&column| tableau_row[column as usize] -= entry);
            work += 8 + columns.len();
        }
        work
    }

    /// Harris's ratio test: of the variables whose reduced cost reaches 0 about first, the one
    /// with the largest pivot. Also gives how far the prices then move.
    fn choose_entering(&mut self, place: usize, sign: f64) -> Option<(Variable, f64)> {
        let (tolerance, mut limit) = (DUAL_TOLERANCE * self.mean_cost, f64::INFINITY);
        self.candidates.clear();
        let mut consider = |variable, pivot: f64, reduced: f64| {
            // One test without a branch on the sign, as few variables pass it.
            if (pivot > LEAST_PIVOT) & (reduced <= limit * pivot) {
                let reduced = reduced.max(0.0);
                limit = limit.min((reduced + tolerance) / pivot);
                self.candidates.push((variable, pivot, reduced / pivot));
            }
        };
        let columns = self.tableau_row.iter().zip(&self.directions).zip(&self.reduced);
        for (column, ((entry, direction), reduced)) in (0..).zip(columns) {
            consider(Variable::Column(column), sign * direction * entry, direction * reduced);
        }
        for (&row, entry) in self.inverse.tight.iter().zip(self.inverse.row(place)) {
            consider(Variable::Surplus(row), sign * entry, self.multipliers[row as usize]);
        }
        let within = self.candidates.iter().filter(|candidate| candidate.2 <= limit);
        within.max_by(|a, b| a.1.total_cmp(&b.1)).map(|&(variable, _, ratio)| (variable, ratio))
    }

    fn move_prices(&mut self, place: usize, length: f64) {
        self.reduced
            .iter_mut()
            .zip(&self.tableau_row)
            .for_each(|(reduced, entry)| *reduced -= length * entry);
        for (&row, entry) in self.inverse.tight.iter().zip(self.inverse.row(place)) {
            self.multipliers[row as usize] -= length * entry;
        }
        if let Variable::Surplus(row) = self.basis[place] {
            self.multipliers[row as usize] = -length;
        }
    }

    /// Moves the values until the leaving variable is in range, and changes the basis. Gives the work done.
    fn exchange(&mut self, place: usize, entering: Variable, excess: f64) -> usize {
        let length = excess / self.tableau_column[place];
        self.values
            .iter_mut()
            .zip(&self.tableau_column)
            .for_each(|(value, entry)| *value -= length * entry);
        match std::mem::replace(&mut self.basis[place], entering) {
            Variable::Surplus(row) => self.inverse.tighten(row),
            Variable::Column(column) => {
                let (least, most) = self.ranges[column as usize];
                (self.shares[column as usize], self.directions[column as usize]) =
                    if excess > 0.0 { (most, least - most) } else { (least, most - least) };
            }
        }
        let work = self.inverse.pivot(place, &self.tableau_column);
        match entering {
            Variable::Surplus(row) => {
                self.inverse.loosen(row, place);
                (self.values[place], self.multipliers[row as usize]) = (length, 0.0);
            }
            Variable::Column(column) => {
                self.values[place] = self.shares[column as usize] + length;
                self.directions[column as usize] = 0.0;
            }
        }
        work
    }
}

/// Each with its place.
fn basic_columns(basis: &[Variable]) -> impl Iterator<Item = (usize, u32)> {
    basis.iter().enumerate().filter_map(|(place, variable)| match *variable {
        Variable::Column(column) => Some((place, column)),
        Variable::Surplus(_) => None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Recipe;
    use crate::solver::finished;

    /// Shares that cover the rows, and multipliers of the same value, prove each other optimal.
    #[test]
    fn each_solution_has_a_dual_of_the_same_value() {
        let mut random = Random::new(1);
        for seed in 0..40 {
            let recipe = Recipe::Random {
                rows: 40,
                columns: 70,
                density: 0.1,
                min_cost: seed % 2,
                max_cost: 1 + seed % 9,
                seed,
            };
            let instance = recipe.generate().unwrap();
            let (matrix, mut simplex) =
                (instance.matrix(), Simplex::new(instance.matrix(), vec![1.0; 40], 1e-9));
            for _ in 0..10 {
                let mut ranges: Vec<_> = (0..70)
                    .map(|_| [(0.0, 0.0), (1.0, 1.0), (0.0, 1.0)][random.below(20).min(2)])
                    .collect();
                matrix.by_row.iter().for_each(|columns| ranges[columns[0] as usize].1 = 1.0);
                finished(|budget| simplex.solve(ranges.iter().copied(), f64::INFINITY, budget));

                let (x, y) = (&simplex.shares, &simplex.multipliers);
                let sum =
                    |of: &[f64], at: &[u32]| at.iter().map(|&at| of[at as usize]).sum::<f64>();
                assert!(matrix.by_row.iter().all(|columns| sum(x, columns) > 1.0 - 1e-6));
                assert!(
                    x.iter()
                        .zip(&ranges)
                        .all(|(x, range)| (range.0 - 1e-6..range.1 + 1e-6).contains(x))
                );
                assert!(y.iter().all(|&y| y > -1e-9));
                let primal: f64 = x.iter().zip(&matrix.costs).map(|(x, cost)| x * cost).sum();
                let terms = (0..).zip(&ranges).map(|(column, range)| {
                    let reduced = matrix.cost(column) - sum(y, matrix.rows_of(column));
                    (reduced * range.0).min(reduced * range.1)
                });
                assert!((primal - y.iter().sum::<f64>() - terms.sum::<f64>()).abs() < 1e-5);
            }
        }
    }
}
