//! Random symmetries of a matrix, by individualisation and refinement (McKay 1981) along random paths.
//!
//! A path singles out one column after another until every column has a colour of its own. If two
//! paths end in the same colours, matching them up permutes the columns.

use super::colouring::{Colouring, mix};
use crate::problem::{Matrix, Random};
use crate::solver::{Budget, Resumable};

/// A path is given up after this many rounds of refinement.
const MOST_ROUNDS: usize = 300;
/// It tries this many columns at one depth to get the first path's colours.
const MOST_TRIES: usize = 30;

#[derive(Debug, Clone, Default)]
pub(super) struct Automorphisms {
    /// Where every path starts, once it is refined.
    root: Option<Colouring>,
    /// The first path's fingerprint at each depth, and its columns in order of their last colours.
    fingerprints: Vec<u64>,
    first_leaf: Vec<u32>,
    path: Option<Path>,
}

#[derive(Debug, Clone, Default)]
struct Path {
    colouring: Colouring,
    /// Before the last column was singled out.
    parent: Colouring,
    depth: usize,
    tries: usize,
    rounds: usize,
}

impl Automorphisms {
    /// Whether refinement alone shows that no symmetry moves most of the columns.
    pub fn are_few(&self) -> bool {
        self.root.as_ref().is_some_and(|root| 2 * root.cells().count() > root.sorted.len())
    }

    /// Follows one more path, and gives each column's image if that has led to a symmetry.
    pub fn sample(
        &mut self,
        matrix: &Matrix,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<Option<Vec<u32>>> {
        let Some(leaf) = self.descend(matrix, random, budget)? else {
            if self.first_leaf.is_empty() {
                self.fingerprints.clear();
            }
            return Ok(None);
        };
        if self.first_leaf.is_empty() {
            self.first_leaf = leaf;
            return Ok(None);
        }
        let mut images = vec![0; leaf.len()];
        self.first_leaf.iter().zip(leaf).for_each(|(&from, to)| images[from as usize] = to);
        budget.spend_on_visits(8 * matrix.ones());
        Ok(is_symmetry(matrix, &images).then_some(images))
    }

    /// Gives the columns in order of colour at the end of a path, unless it strays from the first.
    fn descend(
        &mut self,
        matrix: &Matrix,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<Option<Vec<u32>>> {
        let leaf = loop {
            budget.pause_if_out_of_visits()?;
            let path = match (&mut self.path, &self.root) {
                (Some(path), _) => path,
                (path, None) => path.insert(Path::at(Colouring::by_cost(matrix))),
                (path, Some(root)) => {
                    let path = path.insert(Path::at(root.clone()));
                    if !path.branch(random) {
                        break None;
                    }
                    path
                }
            };
            path.rounds += 1;
            let is_refining = path.colouring.refine(matrix, budget);
            if is_refining && path.rounds < MOST_ROUNDS {
                continue;
            }
            if self.root.is_none() {
                self.root = Some(path.colouring.clone());
                break None;
            }
            let fingerprint = path.colouring.fingerprint();
            if self.first_leaf.is_empty() {
                self.fingerprints.push(fingerprint);
            }
            if self.fingerprints.get(path.depth) == Some(&fingerprint) {
                (path.depth, path.tries) = (path.depth + 1, 0);
            } else {
                path.tries += 1;
                path.colouring.clone_from(&path.parent);
            }
            if path.rounds >= MOST_ROUNDS || path.tries == MOST_TRIES {
                break None;
            }
            if !path.branch(random) {
                break Some(path.colouring.sorted.iter().map(|pair| pair.1).collect());
            }
        };
        self.path = None;
        Ok(leaf)
    }
}

impl Path {
    fn at(colouring: Colouring) -> Self {
        Self { colouring, ..Self::default() }
    }

    /// Singles out a random column of the commonest colour, unless every colour has only one.
    fn branch(&mut self, random: &mut Random) -> bool {
        let cell = self.colouring.cells().max_by_key(|cell| cell.len()).unwrap_or_default();
        if cell.len() < 2 {
            return false;
        }
        let column = cell[random.below(cell.len())].1;
        self.parent.clone_from(&self.colouring);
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
