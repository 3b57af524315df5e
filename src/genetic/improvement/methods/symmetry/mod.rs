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

use super::prelude::*;
use crate::problem::{CostGrid, Lists};
use crate::search::{Repair, RowWeighting};
use crate::solver::mix;
use automorphisms::Automorphisms;
use group::{Orbits, Permutation, product, random_power};

params! {
    /// Its successes are rare and large. Looking for symmetries takes many passes over the matrix.
    terms: Terms = Terms { pay: Pay::ForMatches, share: 0.9, limits: (0.9, 3.0), wait: Some(20.0), earns_from_all: true, ..Terms::USUAL },
    /// The search among orbits gets this many times `searchSteps`.
    steps: usize = 3,
    /// Local search follows it if the cover costs no more than this many times the best.
    promising: f64 = 1.02,
    /// How many elements are drawn for one group.
    draws: usize = 12,
    /// The limit on the mean size of an orbit is this, or more if that still leaves so many orbits.
    largest_orbit: usize = 32,
    enough_orbits: usize = 64,
    /// Each group halves that limit fewer than this many times.
    orbit_halvings: usize = 4,
    fewest_orbits: usize = 8,
    /// It ends with this many symmetries, whose products stand in for all the others.
    enough_symmetries: usize = 6,
    /// Or after rounds of refinement that have read this many ones in all, or a third of that once it has two.
    most_read: u64 = 1_200_000_000,
    most_rounds_in_path: usize = 300,
    /// Each path's end takes a word for each column.
    most_paths: usize = 50,
    /// A path tries this many columns at one depth to get an earlier path's colours.
    most_tries: usize = 20,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct OrbitSearch {
    is_beside_long_search: bool,
    automorphisms: Automorphisms,
    /// How many orbits the columns have under all of the generators, once those are found.
    fewest_orbits: Option<usize>,
    generators: Vec<Permutation>,
    /// By column: its orbit in the present group.
    labels: Vec<u32>,
    /// A column for each orbit, and the rows that then differ.
    quotient: Matrix,
    partial: PartialCover,
    repair: Repair,
    search: RowWeighting,
    applying: Bookmark,
    bookmark: Bookmark,
}

impl Method for OrbitSearch {
    fn stage(&self) -> Stage {
        let aim =
            "draws a few symmetries of the matrix, and looks for a cover that they leave unchanged";
        Stage { name: "orbit search", line: "search symmetric covers", aim }
    }

    /// A long search yields to it only if nearly all columns are alike, as in a combinatorial design.
    fn terms(&self) -> Terms {
        let is_rich = self.fewest_orbits.is_some_and(|orbits| orbits <= PARAMS.fewest_orbits);
        let limits =
            if self.is_beside_long_search && !is_rich { Terms::USUAL } else { PARAMS.terms }.limits;
        Terms { limits, ..PARAMS.terms }
    }

    fn is_ready(
        &mut self,
        child: &mut Offspring,
        workspace: &Workspace,
        budget: &mut Budget,
    ) -> Resumable<bool> {
        self.find_symmetries(workspace.instance.matrix(), child.random, budget)
    }

    fn obstacle(&self) -> Option<&'static str> {
        (self.fewest_orbits.is_some() && self.generators.is_empty())
            .then_some("it found no symmetry")
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.applying,
            budget,
            {
                let (instance, steps) =
                    (&workspace.instance, PARAMS.steps * workspace.settings.search_steps);
                let has = |column| child.genes.get(column);
                let cover = self.search(
                    instance.matrix(),
                    instance.grid(),
                    has,
                    steps,
                    child.random,
                    budget,
                )?;
                let cost = instance.cost_of(cover.iter().copied());
                // A core without some of its columns would tear it apart.
                let fits = workspace.core().is_none_or(|core| {
                    core.places_of(cover.iter().copied()).count() == cover.len()
                });
                child.genes.assign(cover);
                child.note(self.stage());
                if !fits || cost > PARAMS.promising * child.incumbent.cost() {
                    return self.applying.finish(());
                }
            },
            { workspace.mend_around(child, budget, Workspace::search)? }
        );
        Ok(())
    }
}

impl OrbitSearch {
    pub fn new(is_beside_long_search: bool) -> Self {
        Self { is_beside_long_search, ..Self::default() }
    }

    /// Looks for symmetries, unless that is done, and tells whether there are any to use.
    fn find_symmetries(
        &mut self,
        matrix: &Matrix,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<bool> {
        if self.fewest_orbits.is_none() {
            self.generators = self.automorphisms.find(matrix, random, budget)?;
            let trivial = Orbits::trivial(matrix.columns());
            let orbits = self.generators.iter().fold(trivial, |orbits, images| orbits.with(images));
            self.fewest_orbits = Some(orbits.count);
            // They may all leave every column in its place.
            self.generators.retain(|_| orbits.count < matrix.columns());
        }
        Ok(!self.generators.is_empty())
    }

    /// Draws a new group, and gives the columns of the best cover found among its orbits. The search
    /// starts from the orbits of which `has` accepts most columns.
    fn search(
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
                budget.spend_on_visits(20 * PARAMS.draws * matrix.columns());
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
                self.partial.reset(&self.quotient, favoured, budget)?
            },
            { self.repair.cover_greedily(&self.quotient, &mut self.partial, random, budget)? },
            {
                self.search.improve(
                    &self.quotient,
                    grid,
                    &mut self.partial,
                    steps,
                    random,
                    budget,
                )?
            },
        );
        let mut is_chosen = vec![false; self.quotient.columns()];
        self.partial.columns().iter().for_each(|&orbit| is_chosen[orbit as usize] = true);
        let columns = (0..).zip(&self.labels).filter(|&(_, &orbit)| is_chosen[orbit as usize]);
        Ok(columns.map(|pair| pair.0).collect())
    }

    /// Adds random elements for as long as the orbits stay small, up to a size drawn for this group.
    fn draw_group(&mut self, columns: usize, random: &mut Random) -> Orbits {
        let size = (columns / PARAMS.enough_orbits).max(PARAMS.largest_orbit)
            >> random.below(PARAMS.orbit_halvings);
        let fewest = (columns / size).max(PARAMS.fewest_orbits.min(columns / 2));
        let mut orbits = Orbits::trivial(columns);
        for _ in 0..PARAMS.draws {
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
