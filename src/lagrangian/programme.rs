//! The linear programme that the nodes of a tree share, once fixing has made the root small.

use super::probing::Probing;
use super::simplex::Simplex;
use crate::problem::{CostGrid, Matrix};
use crate::solver::{Budget, Resumable};

/// The inverse of a basis takes up to the square of the rows, and a pivot a pass over the columns.
const MOST_ROWS: usize = 1500;
const MOST_ONES: usize = 200_000;
/// At a wider gap a rough bound prunes about as well, and subgradient steps reach it in half the time.
const WIDEST_GAP: f64 = 0.015;
/// Perturbing the costs may lower a bound by this share of the step between two covers' costs.
const LOSS: f64 = 0.02;
const MOST_PERTURBATION: f64 = 1e-6;

/// Rows and columns are the tree's instance's.
#[derive(Debug, Clone)]
pub(crate) struct Programme {
    simplex: Simplex,
    probing: Probing,
    rows: Vec<u32>,
    columns: Vec<u32>,
    perturbation: f64,
    /// What the columns cost that were taken before it was made.
    taken_cost: f64,
}

impl Programme {
    pub fn fits(node: &Matrix) -> bool {
        node.rows() <= MOST_ROWS && node.ones() <= MOST_ONES
    }

    /// `gap` is the share of the best cost that the bound falls short by.
    pub fn pays_at(gap: f64) -> bool {
        gap <= WIDEST_GAP
    }

    pub fn suits(node: &Matrix, gap: f64) -> bool {
        Self::fits(node) && Self::pays_at(gap)
    }

    /// For a node that every later one lies within. `times` is how many columns each of its rows needs.
    pub fn new(
        node: &Matrix,
        (rows, columns): (&[u32], &[u32]),
        times: Vec<f64>,
        taken_cost: f64,
        (grid, best_cost): (CostGrid, f64),
    ) -> Self {
        // Before there is a cover, all the columns stand for one.
        let best_cost = best_cost.min(taken_cost + node.costs.iter().sum::<f64>());
        let step = (best_cost - grid.cutoff(best_cost)) / best_cost.max(f64::MIN_POSITIVE);
        let perturbation = (LOSS * step).clamp(0.0, MOST_PERTURBATION);
        let (rows, columns) = (rows.to_vec(), columns.to_vec());
        Self {
            simplex: Simplex::new(node, times, perturbation),
            probing: Probing::default(),
            rows,
            columns,
            perturbation,
            taken_cost,
        }
    }

    /// Whether one made for this node would be much smaller.
    pub fn is_outgrown_by(&self, node: &Matrix) -> bool {
        2 * node.columns() <= self.columns.len()
    }

    /// Solves it for a node, or until its value is past `cutoff`. `range` has the least and the most of a column there.
    pub fn solve(
        &mut self,
        range: impl Fn(u32) -> (f64, f64),
        cutoff: f64,
        budget: &mut Budget,
    ) -> Resumable {
        let ranges = self.columns.iter().map(|&column| range(column));
        self.simplex.solve(ranges, self.enough(cutoff), budget)
    }

    /// The best column to split the node that it has just solved on, by trial. `depth` is that node's.
    pub fn probe(
        &mut self,
        depth: usize,
        cutoff: f64,
        budget: &mut Budget,
    ) -> Resumable<Option<u32>> {
        let enough = self.enough(cutoff);
        let chosen = self.probing.choose(&self.simplex, depth, enough, budget)?;
        Ok(chosen.map(|column| self.columns[column]))
    }

    /// Its own value at which a node's is surely past `cutoff`.
    fn enough(&self, cutoff: f64) -> f64 {
        (cutoff - self.taken_cost) * (1.0 + 4.0 * self.perturbation)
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
