//! Orbit search: looks only at the covers that a small group of the matrix's symmetries keeps as they are.
//!
//! Such a cover takes each orbit of columns whole or not at all, which is a much smaller covering
//! problem. The best known covers of many combinatorial instances are of this kind.

mod automorphisms;
mod colouring;
mod group;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use super::{Repair, RowWeighting};
use crate::problem::{CostGrid, Lists, Matrix, Random};
use crate::solver::{Bookmark, Budget, Draft, Resumable, phases};
use automorphisms::Automorphisms;
pub(super) use colouring::mix;
use group::{Orbits, Permutation, product, random_power};

/// A pass over the matrix is not split here, so larger ones are left alone.
const MOST_ONES: usize = 1_000_000;
const MOST_COLUMNS: usize = 100_000;
/// How many elements are drawn for one group.
const DRAWS: usize = 12;
/// The limit on the mean size of an orbit is this, or more if that still leaves so many orbits.
const LARGEST_ORBIT: usize = 32;
const ENOUGH_ORBITS: usize = 64;
/// Each group halves that limit fewer than this many times.
const ORBIT_HALVINGS: usize = 4;
const FEWEST_ORBITS: usize = 8;

#[derive(Debug, Clone, Default)]
pub(crate) struct OrbitSearch {
    automorphisms: Automorphisms,
    /// How many orbits the columns have under all of the generators, once those are found.
    fewest_orbits: Option<usize>,
    generators: Vec<Permutation>,
    /// By column: its orbit in the present group.
    labels: Vec<u32>,
    /// A column for each orbit, and the rows that then differ.
    quotient: Matrix,
    draft: Draft,
    repair: Repair,
    search: RowWeighting,
    bookmark: Bookmark,
}

impl OrbitSearch {
    /// Looks for symmetries, unless that is done, and tells whether there are any to use.
    pub fn find_symmetries(
        &mut self,
        matrix: &Matrix,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<bool> {
        let fits = matrix.ones() <= MOST_ONES && matrix.columns() <= MOST_COLUMNS;
        if fits && self.fewest_orbits.is_none() {
            self.generators = self.automorphisms.find(matrix, random, budget)?;
            let trivial = Orbits::trivial(matrix.columns());
            let orbits = self.generators.iter().fold(trivial, |orbits, images| orbits.with(images));
            self.fewest_orbits = Some(orbits.count);
        }
        Ok(self.fewest_orbits.is_some_and(|orbits| orbits < matrix.columns()))
    }

    /// Whether the symmetries found make nearly all columns alike, as in a combinatorial design.
    pub fn is_rich(&self) -> bool {
        self.fewest_orbits.is_some_and(|orbits| orbits <= FEWEST_ORBITS)
    }

    /// Draws a new group, and gives the columns of the best cover found among its orbits. The search
    /// starts from the orbits of which `has` accepts most columns.
    pub fn search(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        has: impl Fn(u32) -> bool,
        steps: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<Vec<u32>> {
        phases!(
            self.bookmark,
            budget,
            {
                self.labels = self.draw_group(matrix.columns(), random).labels();
                budget.spend_on_visits(20 * DRAWS * matrix.columns());
            },
            {
                self.quotient = quotient(matrix, &self.labels);
                self.search = RowWeighting::default();
                self.search.adopt(&self.quotient);
                budget.spend_on_visits(10 * matrix.ones() + 60 * matrix.rows());
            },
            {
                let mut votes = vec![0; self.quotient.columns()];
                for (column, &orbit) in (0..).zip(&self.labels) {
                    votes[orbit as usize] += if has(column) { 1 } else { -1 };
                }
                let favoured = (0..).zip(votes).filter(|pair| pair.1 > 0).map(|pair| pair.0);
                self.draft.reset(&self.quotient, favoured, budget)?
            },
            { self.repair.cover_greedily(&self.quotient, &mut self.draft, random, budget)? },
            { self.search.improve(&self.quotient, grid, &mut self.draft, steps, random, budget)? },
        );
        let mut is_chosen = vec![false; self.quotient.columns()];
        self.draft.columns().iter().for_each(|&orbit| is_chosen[orbit as usize] = true);
        let columns = (0..).zip(&self.labels).filter(|&(_, &orbit)| is_chosen[orbit as usize]);
        Ok(columns.map(|pair| pair.0).collect())
    }

    /// Adds random elements for as long as the orbits stay small, up to a size drawn for this group.
    fn draw_group(&mut self, columns: usize, random: &mut Random) -> Orbits {
        let size = (columns / ENOUGH_ORBITS).max(LARGEST_ORBIT) >> random.below(ORBIT_HALVINGS);
        let fewest = (columns / size).max(FEWEST_ORBITS.min(columns / 2));
        let mut orbits = Orbits::trivial(columns);
        for _ in 0..DRAWS {
            // Product replacement: the generators stay random elements of the same group.
            let count = self.generators.len();
            let a = random.below(count);
            let b = (a + 1 + random.below((count - 1).max(1))) % count;
            if a != b {
                self.generators[a] = product(&self.generators[a], &self.generators[b]);
            }
            let larger = orbits.with(&random_power(&self.generators[a], random));
            if larger.count >= fewest {
                orbits = larger;
            }
        }
        orbits
    }
}

/// The rows of one orbit become copies of each other, of which the first is kept.
fn quotient(matrix: &Matrix, labels: &[u32]) -> Matrix {
    let count = labels.iter().max().map_or(0, |&last| last as usize + 1);
    let mut costs = vec![0.0; count];
    labels.iter().zip(&matrix.costs).for_each(|(&orbit, cost)| costs[orbit as usize] += cost);
    let (mut by_row, mut seen, mut orbits) = (Lists::default(), BTreeSet::new(), Vec::new());
    for columns in matrix.by_row.iter() {
        orbits.clear();
        orbits.extend(columns.iter().map(|&column| labels[column as usize]));
        orbits.sort_unstable();
        orbits.dedup();
        if seen.insert(orbits.iter().fold(0, |hash, &orbit| mix(hash ^ u64::from(orbit)))) {
            by_row.push(orbits.iter().copied());
        }
    }
    Matrix { costs, by_column: by_row.transposed(count), by_row }
}
