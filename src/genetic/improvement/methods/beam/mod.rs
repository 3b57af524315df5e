//! Beam search for equal costs: the greedy algorithm, but it follows many partial covers at once.
//!
//! In a dense random matrix the best covers begin with long columns that hardly overlap, and end
//! with columns that fit the last few rows. Swaps seldom find such a cover, and this does.

mod removal;

use std::collections::BinaryHeap;

use super::prelude::*;
use crate::search::add_to_each;
use crate::solver::mix;
use removal::WorstRemoval;

params! {
    terms: Terms = Terms { pay: Pay::ForMatches, share: 1.0, limits: (0.03, 1.0), wait: Some(0.0), ..Terms::USUAL },
    /// The range of the share of the best cover's size that it keeps of the parents' columns.
    kept_shares: (f64, f64) = (0.1, 0.7),
    /// It follows this many partial covers, or as many as `most_work` pays for, but is of no use with very few.
    widths: (u64, u64) = (4, 20),
    most_work: u64 = 40_000_000,
    /// A row's usual weight, and the most. Gains have 16 bits, which limits the length of a column.
    weights: (f64, i16) = (16.0, 48),
    /// Each search draws how much noise its weights get, up to this share. Without it, all would end alike.
    most_noise: f64 = 0.5,
    /// Many extensions reach the same rows in another order, so a level ranks this many for each place.
    extensions_per_place: usize = 3,
    /// The range of the most noise in a column's loss, as a share of the mean column's length.
    noises: (f64, f64) = (0.3, 1.0),
}

/// Gains are compared with the bar this many at a time, which vectorises. With fewer, the wasm build would not.
const LANES: usize = 64;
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

/// The nodes in use come first, best first. The others keep their memory for the next level.
#[derive(Debug, Clone, Default)]
struct Level {
    nodes: Vec<Node>,
    used: usize,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Beam {
    width: usize,
    weights: Vec<i16>,
    /// How many of the parents' columns this offspring keeps.
    kept: usize,
    removal: WorstRemoval,
    level: Level,
    next: Level,
    best_extensions: BinaryHeap<Extension>,
    ranked: Vec<Extension>,
    /// Each column that was added, with the step before it.
    steps: Vec<(u32, u32)>,
    applying: Bookmark,
    bookmark: Bookmark,
    within_level: Bookmark,
}

impl Method for Beam {
    fn stage(&self) -> Stage {
        let aim = "keeps the most useful columns of the child and its parents, and tries many greedy ways to complete them";
        Stage { name: "beam search", line: "complete by beam search", aim }
    }

    fn terms(&self) -> Terms {
        PARAMS.terms
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        let (matrix, partial) = (workspace.instance.matrix(), &mut workspace.partial);
        phases!(
            self.applying,
            budget,
            {
                child.donors.iter().flatten().for_each(|donor| child.genes.include(&donor.genes));
                let size =
                    if child.parents.is_empty() { 0 } else { child.incumbent.columns().len() };
                self.kept = (size as f64 * child.random.between(PARAMS.kept_shares)) as usize;
            },
            { partial.reset(matrix, child.genes.ones(), budget)? },
            { self.removal.prune(matrix, partial, self.kept, child.random, budget)? },
            { self.complete(matrix, partial, child.random, budget)? },
            { partial.drop_redundant(matrix, budget)? },
        );
        child.genes.assign(partial.columns().iter().copied());
        child.note(self.stage());
        // Each of the page's checkpoints would copy the nodes.
        *self = Self { width: self.width, ..Self::default() };
        Ok(())
    }
}

impl Beam {
    /// A cover has about `depth` columns.
    pub fn new(matrix: &Matrix, depth: u64) -> Self {
        let work_per_place = matrix.ones() as u64 + depth * matrix.columns() as u64 / 2;
        let width = (PARAMS.most_work / work_per_place).min(PARAMS.widths.1);
        Self { width: width as usize, ..Self::default() }
    }

    /// Whether it is wide enough to be of use, and no column's gain can overflow.
    pub fn fits(&self, matrix: &Matrix) -> bool {
        let fits = |rows: &[u32]| rows.len() <= (i16::MAX / PARAMS.weights.1) as usize;
        self.width as u64 >= PARAMS.widths.0 && matrix.by_column.iter().all(fits)
    }

    /// Makes the partial cover a cover with few more columns.
    fn complete(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            { self.begin(matrix, random) },
            {
                while let Some(row) = self.bookmark.next(matrix.rows(), budget)? {
                    if !partial.covers(row as u32) {
                        let change = (row as u32, self.weights[row]);
                        self.level.nodes[0].weight += i32::from(change.1);
                        self.level.nodes[0].turn(matrix, change, budget);
                    }
                }
            },
            {
                while self.level.nodes[0].weight > 0 {
                    self.descend(matrix, budget)?;
                }
            }
        );
        let mut step = self.level.nodes[0].last_step;
        while let Some(&(column, before)) = self.steps.get(step as usize) {
            partial.add(matrix, column);
            step = before;
        }
        Ok(())
    }

    /// Weighs the rows, the scarce ones more, and makes a first node with none of them open.
    fn begin(&mut self, matrix: &Matrix, random: &mut Random) {
        let mean_length = matrix.ones() as f64 / matrix.rows() as f64;
        let (bias, noise) = (random.unit(), PARAMS.most_noise * random.unit());
        let weigh = |columns: &[u32]| {
            let scarcity = mean_length / columns.len() as f64 - 1.0;
            let share = 1.0 + bias * scarcity + noise * random.between((-1.0, 1.0));
            ((PARAMS.weights.0 * share + random.unit()) as i16).clamp(1, PARAMS.weights.1)
        };
        self.weights = matrix.by_row.iter().map(weigh).collect();
        self.steps.clear();
        self.level.nodes.resize_with(self.width, Node::default);
        self.next.nodes.resize_with(self.width, Node::default);
        self.level.nodes[0] = Node {
            gains: vec![0; matrix.columns().next_multiple_of(LANES)],
            is_open: vec![false; matrix.rows()],
            last_step: NO_STEP,
            ..Node::default()
        };
        self.level.used = 1;
    }

    /// Replaces the level with the best of its extensions.
    fn descend(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        phases!(
            self.within_level,
            budget,
            {
                while let Some(node) = self.within_level.next(self.level.used, budget)? {
                    self.rank_extensions(node, PARAMS.extensions_per_place * self.width);
                    budget.spend_on_visits(200 + matrix.columns() / 6);
                }
                self.ranked.clear();
                self.ranked.extend(self.best_extensions.drain());
                self.ranked.sort_unstable();
                self.next.used = 0;
            },
            {
                while let Some(index) = self.within_level.next(self.ranked.len(), budget)? {
                    if self.next.used < self.width {
                        self.extend(matrix, self.ranked[index], budget);
                    }
                }
            }
        );
        std::mem::swap(&mut self.level, &mut self.next);
        Ok(())
    }

    fn rank_extensions(&mut self, index: usize, most: usize) {
        let (node, best) = (&self.level.nodes[index], &mut self.best_extensions);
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
        let parent = &self.level.nodes[extension.node as usize];
        let rows = matrix.rows_of(extension.column);
        let closed = rows.iter().filter(|&&row| parent.is_open[row as usize]);
        let hash = closed.clone().fold(parent.hash, |hash, &row| hash ^ mix(1 + u64::from(row)));
        budget.spend_on_visits(4 * rows.len());
        let (earlier, rest) = self.next.nodes.split_at_mut(self.next.used);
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
        self.next.used += 1;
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
    fn it_finds_the_cover_that_greedy_misses_and_keeps_what_it_was_given() {
        let halves =
            (0..12).map(|row| if row % 3 > 0 { vec![1 + row / 6, 3] } else { vec![1 + row / 6] });
        let rows: Vec<Vec<u32>> = halves.chain([vec![4, 5]]).collect();
        let instance = Instance::new(vec![1.0; 5], &rows).unwrap();
        let (matrix, mut partial, mut random) =
            (instance.matrix(), PartialCover::default(), Random::new(1));
        let mut beam = Beam::new(matrix, 3);
        for _ in 0..20 {
            finished(|budget| partial.reset(matrix, [4], budget));
            finished(|budget| beam.complete(matrix, &mut partial, &mut random, budget));
            let mut columns = partial.columns().to_vec();
            columns.sort_unstable();
            assert_eq!(columns, [0, 1, 4]);
        }
    }
}
