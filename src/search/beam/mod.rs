//! Beam search for equal costs: the greedy algorithm, but it follows many partial covers at once.
//!
//! In a dense random matrix the best covers begin with long columns that hardly overlap, and end
//! with columns that fit the last few rows. Swaps seldom find such a cover, and this does.

mod trunk;

use std::collections::BinaryHeap;

use super::symmetry::mix;
use super::weighted_rows::add_to_each;
use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, Draft, Resumable, phases};
pub(crate) use trunk::Trunk;

/// It follows this many partial covers, or as many as `MOST_WORK` pays for, but is of no use with very few.
const WIDTHS: (u64, u64) = (4, 20);
const MOST_WORK: u64 = 40_000_000;
/// A row's usual weight, and the most. Gains have 16 bits, which limits the length of a column.
const WEIGHTS: (f64, i16) = (16.0, 48);
/// Each search draws how much noise its weights get, up to this share. Without it, all would end alike.
const MOST_NOISE: f64 = 0.5;
/// Gains are compared with the bar this many at a time, which vectorises. With fewer, the wasm build would not.
const LANES: usize = 64;
/// Many extensions reach the same rows in another order, so a level ranks this many for each place.
const EXTENSIONS_PER_PLACE: usize = 3;
const NO_STEP: u32 = u32::MAX;

/// A partial cover.
#[derive(Debug, Clone, Default)]
struct Node {
    /// By column: the weight of the open rows that it covers.
    gains: Vec<i16>,
    is_open: Vec<bool>,
    /// Of the open rows: their weight, and a hash.
    weight: i32,
    hash: u64,
    /// Its place in `Beam::steps`.
    last_step: u32,
}

impl Node {
    /// Opens a row with this weight, or closes it with the negative.
    #[inline]
    fn turn(&mut self, matrix: &Matrix, (row, weight): (u32, i16), budget: &mut Budget) {
        self.is_open[row as usize] = weight > 0;
        add_to_each(&mut self.gains, matrix.columns_of(row), weight);
        budget.spend_on_visits(4 + matrix.columns_of(row).len());
    }
}

/// A node with one more column. The least is the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Extension {
    open_weight: i32,
    node: u32,
    column: u32,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Beam {
    width: usize,
    weights: Vec<i16>,
    /// The nodes of this level and of the next, best first, and how many of each are in use.
    level: (Vec<Node>, usize),
    next: (Vec<Node>, usize),
    best_extensions: BinaryHeap<Extension>,
    ranked: Vec<Extension>,
    /// Each column that was added, with the step before it.
    steps: Vec<(u32, u32)>,
    bookmark: Bookmark,
    within_level: Bookmark,
}

impl Beam {
    /// None if the matrix is too large for it. A cover has about `depth` columns.
    pub fn new(matrix: &Matrix, depth: u64) -> Option<Self> {
        let work_per_place = matrix.ones() as u64 + depth * matrix.columns() as u64 / 2;
        let width = (MOST_WORK / work_per_place).min(WIDTHS.1);
        let fits = |rows: &[u32]| rows.len() <= (i16::MAX / WEIGHTS.1) as usize;
        (width >= WIDTHS.0 && matrix.by_column.iter().all(fits))
            .then(|| Self { width: width as usize, ..Self::default() })
    }

    /// Makes the draft a cover with few more columns.
    pub fn complete(
        &mut self,
        matrix: &Matrix,
        draft: &mut Draft,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            { self.begin(matrix, random) },
            {
                while let Some(row) = self.bookmark.next(matrix.rows(), budget)? {
                    if !draft.covers(row as u32) {
                        let change = (row as u32, self.weights[row]);
                        self.level.0[0].weight += i32::from(change.1);
                        self.level.0[0].turn(matrix, change, budget);
                    }
                }
            },
            {
                while self.level.0[0].weight > 0 {
                    self.descend(matrix, budget)?;
                }
            }
        );
        let mut step = self.level.0[0].last_step;
        while let Some(&(column, before)) = self.steps.get(step as usize) {
            draft.add(matrix, column);
            step = before;
        }
        Ok(())
    }

    /// Weighs the rows, the scarce ones more, and makes a first node with none of them open.
    fn begin(&mut self, matrix: &Matrix, random: &mut Random) {
        let mean_length = matrix.ones() as f64 / matrix.rows() as f64;
        let (bias, noise) = (random.unit(), MOST_NOISE * random.unit());
        let weigh = |columns: &[u32]| {
            let scarcity = mean_length / columns.len() as f64 - 1.0;
            let share = 1.0 + bias * scarcity + noise * random.between((-1.0, 1.0));
            ((WEIGHTS.0 * share + random.unit()) as i16).clamp(1, WEIGHTS.1)
        };
        self.weights = matrix.by_row.iter().map(weigh).collect();
        self.steps.clear();
        self.level.0.resize_with(self.width, Node::default);
        self.next.0.resize_with(self.width, Node::default);
        self.level.0[0] = Node {
            gains: vec![0; matrix.columns().next_multiple_of(LANES)],
            is_open: vec![false; matrix.rows()],
            last_step: NO_STEP,
            ..Node::default()
        };
        self.level.1 = 1;
    }

    /// Replaces the level with the best of its extensions.
    fn descend(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        phases!(
            self.within_level,
            budget,
            {
                while let Some(node) = self.within_level.next(self.level.1, budget)? {
                    self.rank_extensions(node, EXTENSIONS_PER_PLACE * self.width);
                    budget.spend_on_visits(200 + matrix.columns() / 6);
                }
                self.ranked.clear();
                self.ranked.extend(self.best_extensions.drain());
                self.ranked.sort_unstable();
                self.next.1 = 0;
            },
            {
                while let Some(index) = self.within_level.next(self.ranked.len(), budget)? {
                    if self.next.1 < self.width {
                        self.extend(matrix, self.ranked[index], budget);
                    }
                }
            }
        );
        std::mem::swap(&mut self.level, &mut self.next);
        Ok(())
    }

    fn rank_extensions(&mut self, index: usize, most: usize) {
        let (node, best) = (&self.level.0[index], &mut self.best_extensions);
        let bar_for = |best: &BinaryHeap<Extension>| match best.peek() {
            Some(worst) if best.len() == most => {
                (node.weight - worst.open_weight).clamp(0, i16::MAX.into()) as i16
            }
            _ => 0,
        };
        let mut bar = bar_for(best);
        for (first, gains) in (0..).step_by(LANES).zip(node.gains.as_chunks::<LANES>().0) {
            if !gains.iter().fold(false, |any, &gain| any | (gain > bar)) {
                continue;
            }
            for (column, &gain) in (first..).zip(gains) {
                if gain > bar {
                    if best.len() == most {
                        best.pop();
                    }
                    let open_weight = node.weight - i32::from(gain);
                    best.push(Extension { open_weight, node: index as u32, column });
                    bar = bar_for(best);
                }
            }
        }
    }

    /// Adds a node to the next level, unless one there has the same open rows.
    fn extend(&mut self, matrix: &Matrix, extension: Extension, budget: &mut Budget) {
        let parent = &self.level.0[extension.node as usize];
        let rows = matrix.rows_of(extension.column);
        let closed = rows.iter().filter(|&&row| parent.is_open[row as usize]);
        let hash = closed.clone().fold(parent.hash, |hash, &row| hash ^ mix(1 + u64::from(row)));
        budget.spend_on_visits(4 * rows.len());
        let (earlier, rest) = self.next.0.split_at_mut(self.next.1);
        let mut equals =
            earlier.iter().rev().take_while(|node| node.weight == extension.open_weight);
        if equals.any(|node| node.hash == hash) {
            return;
        }
        let child = &mut rest[0];
        child.gains.clone_from(&parent.gains);
        child.is_open.clone_from(&parent.is_open);
        (child.weight, child.hash) = (extension.open_weight, hash);
        child.last_step = self.steps.len() as u32;
        self.steps.push((extension.column, parent.last_step));
        self.next.1 += 1;
        budget.spend_on_visits(matrix.columns() / 8 + matrix.rows() / 16);
        closed.for_each(|&row| child.turn(matrix, (row, -self.weights[row as usize]), budget));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Instance;
    use crate::solver::finished;

    /// Columns 0 and 1 each cover half of the rows. Greedy takes the longer column 2, and then needs three.
    #[test]
    fn it_finds_the_cover_that_greedy_misses_and_keeps_the_draft() {
        let halves =
            (0..12).map(|row| if row % 3 > 0 { vec![1 + row / 6, 3] } else { vec![1 + row / 6] });
        let rows: Vec<Vec<u32>> = halves.chain([vec![4, 5]]).collect();
        let instance = Instance::new(vec![1.0; 5], &rows).unwrap();
        let (matrix, mut draft, mut random) = (instance.matrix(), Draft::default(), Random::new(1));
        let mut beam = Beam::new(matrix, 3).unwrap();
        for _ in 0..20 {
            finished(|budget| draft.reset(matrix, [4], budget));
            finished(|budget| beam.complete(matrix, &mut draft, &mut random, budget));
            let mut columns = draft.columns().to_vec();
            columns.sort_unstable();
            assert_eq!(columns, [0, 1, 4]);
        }
    }
}
