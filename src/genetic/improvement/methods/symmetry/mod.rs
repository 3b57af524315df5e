//! Orbit search: looks only at the covers that a small group of the matrix's symmetries keeps as they are.
//!
//! Such a cover takes each orbit of columns whole or not at all, which is a much smaller covering
//! problem. The best known covers of many combinatorial instances are of this kind.

mod automorphisms;
mod colouring;
mod group;
#[cfg(test)]
mod tests;

use std::collections::HashSet;

use super::prelude::*;
use crate::problem::{CostGrid, Lists};
use crate::search::{Repair, RowWeighting};
use crate::solver::mix;
use automorphisms::Automorphisms;
use group::{Orbits, Permutation, product, random_power};

params! {
    /// Its successes are rare and large. Looking for symmetries takes many passes over the matrix.
    terms: Terms = Terms { pay: Pay::ForMatches, share: 0.9, limits: (0.9, 3.0), wait: Some(20.0), earns_from_all: true, ..Terms::USUAL },
    limits_if_poor: (f64, f64) = (0.02, 0.1),
    /// The search among orbits gets this many times `searchSteps`.
    steps: usize = 3,
    /// It goes on for one more round for each so many ones.
    ones_per_round: usize = 200_000,
    /// Local search follows it if the cover costs no more than this many times the best.
    promising: f64 = 1.02,
    /// How many elements are drawn for one group, and one more for each so many rows of a column.
    draws: (usize, usize) = (12, 10),
    /// The limit on the mean size of an orbit is this, or more if that still leaves so many orbits.
    largest_orbit: usize = 32,
    enough_orbits: usize = 64,
    /// Each group halves that limit fewer than this many times.
    orbit_halvings: usize = 4,
    fewest_orbits: usize = 8,
    /// A group may force this many of so many random columns.
    forced: (usize, usize) = (9, 12),
    /// It ends with this many symmetries, whose products stand in for all the others.
    enough_symmetries: usize = 6,
    /// Or after this much work, or a third of that once it has two.
    most_work: u64 = 1_500_000_000,
    most_rounds_in_path: usize = 300,
    /// Each path's end takes a word for each column.
    most_paths: usize = 50,
    /// A path tries this many columns at one depth to get an earlier path's colours.
    most_tries: usize = 60,
    misses_per_restart: usize = 4,
}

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
    partial: PartialCover,
    repair: Repair,
    search: RowWeighting,
    rounds_left: usize,
    applying: Bookmark,
    bookmark: Bookmark,
}

impl Method for OrbitSearch {
    fn stage(&self) -> Stage {
        let aim =
            "draws a few symmetries of the matrix, and looks for a cover that they leave unchanged";
        Stage { name: "orbit search", line: "search symmetric covers", aim }
    }

    /// It pays where nearly all columns are alike, as in a combinatorial design, and seldom on a mirrored map.
    fn terms(&self) -> Terms {
        let is_rich = self.fewest_orbits.is_some_and(|orbits| orbits <= PARAMS.fewest_orbits);
        let limits = if is_rich { PARAMS.terms.limits } else { PARAMS.limits_if_poor };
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
                let draws = PARAMS.draws.0
                    + (matrix.ones() / matrix.columns() / PARAMS.draws.1).min(10 * PARAMS.draws.0);
                self.labels = self.draw_group(matrix, draws, random).labels();
                budget.spend_on_visits(20 * draws * matrix.columns());
            },
            {
                self.quotient = quotient(matrix, &self.labels);
                self.rounds_left = 1 + self.quotient.ones() / PARAMS.ones_per_round;
                self.search = RowWeighting::default();
                self.search.adopt(&self.quotient);
                budget.spend_on_visits(
                    (10 * matrix.ones() + 60 * matrix.rows()) / matrix.columns()
                        * self.quotient.columns(),
                );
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
                while self.rounds_left > 0 {
                    self.search.improve(
                        &self.quotient,
                        grid,
                        &mut self.partial,
                        steps,
                        random,
                        budget,
                    )?;
                    self.rounds_left -= 1;
                }
            },
        );
        let mut is_chosen = vec![false; self.quotient.columns()];
        self.partial.columns().iter().for_each(|&orbit| is_chosen[orbit as usize] = true);
        let columns = (0..).zip(&self.labels).filter(|&(_, &orbit)| is_chosen[orbit as usize]);
        Ok(columns.map(|pair| pair.0).collect())
    }

    /// Adds random elements for as long as the orbits stay small, up to a size drawn for this group.
    fn draw_group(&mut self, matrix: &Matrix, draws: usize, random: &mut Random) -> Orbits {
        let columns = matrix.columns();
        let size = (columns / PARAMS.enough_orbits).max(PARAMS.largest_orbit)
            >> random.below(PARAMS.orbit_halvings);
        let fewest = (columns / size).max(PARAMS.fewest_orbits.min(columns / 2));
        let mut orbits = Orbits::trivial(columns);
        for _ in 0..draws {
            // Product replacement: the generators stay random elements of the same group.
            let count = self.generators.len();
            let a = random.below(count);
            let b = (a + 1 + random.below((count - 1).max(1))) % count;
            if a != b {
                self.generators[a] = product(&self.generators[a], &self.generators[b]);
            }
            let mut larger = orbits.with(&random_power(&self.generators[a], random));
            if (fewest..orbits.count).contains(&larger.count)
                && !forces_most(matrix, &mut larger, random)
            {
                orbits = larger;
            }
        }
        orbits
    }
}

/// An orbit that holds a whole row must be taken, and a group that forces most columns leaves nothing to search.
fn forces_most(matrix: &Matrix, orbits: &mut Orbits, random: &mut Random) -> bool {
    let is_forced = |_: &usize| {
        let column = random.below(matrix.columns()) as u32;
        let mut rows = matrix.rows_of(column).iter();
        rows.any(|&row| matrix.columns_of(row).iter().all(|&other| orbits.are_one(column, other)))
    };
    (0..PARAMS.forced.1).filter(is_forced).count() > PARAMS.forced.0
}

/// The rows of one orbit become copies of each other, of which the first is kept.
fn quotient(matrix: &Matrix, labels: &[u32]) -> Matrix {
    let count = labels.iter().max().map_or(0, |&last| last as usize + 1);
    let mut costs = vec![0.0; count];
    labels.iter().zip(&matrix.costs).for_each(|(&orbit, cost)| costs[orbit as usize] += cost);
    let (mut by_row, mut seen, mut orbits) = (Lists::default(), HashSet::new(), Vec::new());
    // Each row has a copy among those of any one column of each orbit.
    let (mut members, mut is_listed, mut is_met) =
        (vec![0; count], vec![false; count], vec![false; matrix.rows()]);
    (0..).zip(labels).for_each(|(column, &orbit)| members[orbit as usize] = column);
    members
        .iter()
        .flat_map(|&member| matrix.rows_of(member))
        .for_each(|&row| is_met[row as usize] = true);
    for (columns, _) in matrix.by_row.iter().zip(is_met).filter(|row| row.1) {
        orbits.clear();
        let all = columns.iter().map(|&column| labels[column as usize]);
        orbits
            .extend(all.filter(|&orbit| !std::mem::replace(&mut is_listed[orbit as usize], true)));
        orbits.iter().for_each(|&orbit| is_listed[orbit as usize] = false);
        if seen.insert(
            orbits.iter().fold(0, |hash: u64, &orbit| hash.wrapping_add(mix(u64::from(orbit) + 1))),
        ) {
            by_row.push(orbits.iter().copied());
        }
    }
    Matrix { costs, by_column: by_row.transposed(count), by_row }
}
