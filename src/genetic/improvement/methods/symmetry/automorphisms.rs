//! Random symmetries of a matrix, by individualisation and refinement (McKay 1981) along random paths.
//!
//! A path singles out one column after another until every column has a colour of its own. If two
//! paths end in the same colours, matching them up permutes the columns. So a path tries to keep to
//! the colours of any earlier one, and if it cannot, it becomes one more to keep to.

use std::collections::{BTreeMap, BTreeSet};

use super::PARAMS;
use super::colouring::Colouring;
use crate::problem::{Matrix, Random};
use crate::solver::{Budget, Resumable, mix};

#[derive(Debug, Clone, Default)]
pub(super) struct Automorphisms {
    /// Where every path starts, once it is refined.
    root: Option<Colouring>,
    /// The fingerprints along the paths; and by each last one, the columns in order of colour.
    fingerprints: BTreeSet<u64>,
    leaves: BTreeMap<u64, Vec<u32>>,
    path: Option<Path>,
    paths: usize,
    /// How many paths in a row have ended in new colours.
    misses: usize,
    work: u64,
    found: Vec<Vec<u32>>,
}

#[derive(Debug, Clone, Default)]
struct Path {
    colouring: Colouring,
    /// Before the last column was singled out, and how many more may be tried in its place.
    parent: Colouring,
    tries_left: usize,
    rounds: usize,
    parent_rounds: usize,
    /// Whether it has left all earlier paths.
    is_new: bool,
}

impl Automorphisms {
    /// Gives each column's image under each of a few symmetries.
    pub fn find(
        &mut self,
        matrix: &Matrix,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<Vec<Vec<u32>>> {
        while self.goes_on() {
            let Some(end) = self.descend(matrix, random, budget)? else { break };
            self.paths += 1;
            let leaf: Vec<u32> = end.sorted.iter().map(|pair| pair.1).collect();
            let Some(twin) = self.leaves.get(&end.fingerprint()) else {
                self.leaves.insert(end.fingerprint(), leaf);
                self.misses += 1;
                // A path may begin inside a part that has more symmetries than the whole, and lead all others there.
                if self.misses.is_multiple_of(PARAMS.misses_per_restart) {
                    (self.fingerprints, self.leaves) = Default::default();
                }
                continue;
            };
            self.misses = 0;
            let mut images = vec![0; leaf.len()];
            twin.iter().zip(leaf).for_each(|(&from, to)| images[from as usize] = to);
            budget.spend_on_visits(8 * matrix.ones());
            self.found.extend(is_symmetry(matrix, &images).then_some(images));
        }
        Ok(std::mem::take(self).found)
    }

    fn goes_on(&self) -> bool {
        let most_work = if self.found.len() < 2 { PARAMS.most_work } else { PARAMS.most_work / 3 };
        let is_over =
            self.found.len() == PARAMS.enough_symmetries || self.paths == PARAMS.most_paths;
        self.path.is_some() || !is_over && self.work < most_work
    }

    /// Gives the colours at the end of a path, unless paths are too long or of no use.
    fn descend(
        &mut self,
        matrix: &Matrix,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<Option<Colouring>> {
        loop {
            let path = self.path.get_or_insert_with(|| {
                let colouring = self.root.clone().unwrap_or_else(|| Colouring::by_cost(matrix));
                Path { colouring, ..Path::default() }
            });
            budget.pause_if_out_of_visits()?;
            // The root is refined already.
            if path.rounds > 0 || self.root.is_none() {
                let work = path.colouring.refine(matrix);
                budget.spend_on_visits(work);
                self.work += work as u64;
            }
            path.rounds += 1;
            let fingerprint = path.colouring.fingerprint();
            if path.rounds > PARAMS.most_rounds_in_path || self.work > 2 * PARAMS.most_work {
                return Ok(None);
            } else if path.tries_left > 0 && !self.fingerprints.contains(&fingerprint) {
                (path.tries_left, path.rounds) = (path.tries_left - 1, path.parent_rounds);
                path.colouring.clone_from(&path.parent);
            } else {
                path.is_new |=
                    self.fingerprints.insert(fingerprint) && path.rounds > 1 && self.root.is_some();
                path.tries_left *= usize::from(!path.is_new);
                if path.colouring.may_split() {
                    continue;
                }
                let root = self.root.get_or_insert_with(|| path.colouring.clone());
                // Refinement alone may show that no symmetry moves most of the columns.
                if 2 * root.cells().count() > matrix.columns() {
                    return Ok(None);
                }
                path.tries_left =
                    if path.is_new || self.leaves.is_empty() { 0 } else { PARAMS.most_tries };
                path.parent.clone_from(&path.colouring);
                path.parent_rounds = path.rounds;
            }
            budget.spend_on_visits(matrix.rows() / 2);
            self.work += matrix.rows() as u64 / 2;
            if !path.branch(random) {
                return Ok(self.path.take().map(|path| path.colouring));
            }
        }
    }
}

impl Path {
    /// Singles out a random column of the commonest colour, unless every colour has only one.
    fn branch(&mut self, random: &mut Random) -> bool {
        let cell = self.colouring.cells().max_by_key(|cell| cell.len()).unwrap_or_default();
        if cell.len() < 2 {
            return false;
        }
        let column = cell[random.below(cell.len())].1;
        self.colouring.individualise(column);
        true
    }
}

/// Whether it keeps the costs, and maps the rows onto the rows, going by their hashes.
fn is_symmetry(matrix: &Matrix, images: &[u32]) -> bool {
    let hash = |image: &dyn Fn(u32) -> u32| {
        let of_row = |row: &[u32]| {
            mix(row.iter().fold(0, |sum: u64, &column| sum.wrapping_add(mix(image(column).into()))))
        };
        matrix.by_row.iter().map(of_row).fold(0, u64::wrapping_add)
    };
    matrix.costs.iter().zip(images).all(|(&cost, &image)| cost == matrix.cost(image))
        && hash(&|column| column) == hash(&|column| images[column as usize])
}
