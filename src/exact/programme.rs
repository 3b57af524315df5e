//! The linear programme that the nodes of a tree share, once fixing has made the root small.

use super::assignment::Assignment;
use super::simplex::Simplex;
use crate::problem::CostGrid;
use crate::solver::{Budget, Resumable, Subproblem};

/// The inverse of a basis takes up to the square of the rows, and a pivot a pass over the columns.
const MOST_ROWS: usize = 1500;
const MOST_ONES: usize = 200_000;
/// At a wider gap a rough bound prunes about as well, and subgradient steps reach it in half the time.
const WIDEST_GAP: f64 = 0.015;
/// Perturbing the costs may lower a bound by this share of the step between two covers' costs.
const LOSS: f64 = 0.02;
const PERTURBATIONS: (f64, f64) = (1e-11, 1e-6);

/// Rows and columns are the tree's instance's.
#[derive(Debug, Clone)]
pub(super) struct Programme {
    simplex: Simplex,
    rows: Vec<u32>,
    columns: Vec<u32>,
    perturbation: f64,
    /// What the columns cost that were taken before it was made.
    taken_cost: f64,
}

impl Programme {
    /// `gap` is the share of the best cost that the bound falls short by.
    pub fn suits(node: &Subproblem, gap: f64) -> bool {
        gap <= WIDEST_GAP && node.rows.len() <= MOST_ROWS && node.matrix.ones() <= MOST_ONES
    }

    /// For a node that every later one lies within.
    pub fn new(node: &Subproblem, taken_cost: f64, grid: CostGrid, best_cost: f64) -> Self {
        let step = (best_cost - grid.cutoff(best_cost)) / best_cost.max(f64::MIN_POSITIVE);
        let perturbation = (LOSS * step).clamp(PERTURBATIONS.0, PERTURBATIONS.1);
        let (rows, columns) = (node.rows.clone(), node.columns.clone());
        Self {
            simplex: Simplex::new(&node.matrix, perturbation),
            rows,
            columns,
            perturbation,
            taken_cost,
        }
    }

    /// Whether one made for this node would be much smaller.
    pub fn is_outgrown_by(&self, node: &Subproblem) -> bool {
        2 * node.columns.len() <= self.columns.len()
    }

    /// Solves it for a node, or until its value is past `cutoff`.
    pub fn solve(&mut self, node: &Assignment, cutoff: f64, budget: &mut Budget) -> Resumable {
        let ranges = self.columns.iter().map(|&column| node.range(column));
        let enough = (cutoff - self.taken_cost) * (1.0 + 4.0 * self.perturbation);
        self.simplex.solve(ranges, enough, budget)
    }

    /// Of one of its rows.
    pub fn multiplier(&self, row: u32) -> f64 {
        self.simplex.multipliers[self.rows.partition_point(|&at| at < row)].max(0.0)
    }

    /// The columns that the solution takes some of, with their shares.
    pub fn solution(&self) -> impl Iterator<Item = (u32, f64)> {
        self.columns
            .iter()
            .copied()
            .zip(self.simplex.shares.iter().copied())
            .filter(|pair| pair.1 > 1e-6)
    }
}
