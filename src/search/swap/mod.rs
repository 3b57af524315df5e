//! Swap search: row weighting that rates a column to add together with the drop that it allows,
//! after Root, the winner of PACE 2025's heuristic hitting set track.
//!
//! A step costs the same however large the cover is. The search keeps its position from one
//! offspring to the next, and moves only the columns in which they differ.

mod position;
#[cfg(test)]
mod tests;
mod tournament;
mod weighting;

use std::cmp::Reverse;

use super::Grafter;
use crate::problem::{CostGrid, Matrix, Random};
use crate::solver::{
    Bookmark, Budget, MOST_CHECKED_ONES, PartialCover, Resumable, flip_bit, phases, set_bits,
};
use position::Position;
pub(crate) use weighting::Weighting;

/// The weights start over before their sum can overflow a gain or a loss.
const MOST_RAISES: usize = 1 << 28;

/// How long to search for one offspring; whichever runs out first ends it.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Length {
    pub steps: usize,
    pub work: usize,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct SwapSearch {
    position: Position,
    weighting: Weighting,
    /// How many columns of a row a step tries: those of most gain per cost.
    tried: usize,
    leaders: Vec<Reverse<(u64, u32)>>,
    grafts: bool,
    /// Since the weights last started over.
    raises: usize,
    is_loaded: bool,
    keeps_weights: bool,
    /// The last two columns added, which may not be dropped.
    held: [u32; 2],
    /// The cost of the best cover met on this offspring, and the most that a cheaper one can cost.
    best_cost: f64,
    cutoff: f64,
    /// The least loss among that cover's columns.
    best_loss: f32,
    left: Length,
    /// By column: whether the offspring has it.
    is_wanted: Vec<bool>,
    /// As bits: the best cover, and the position in which the search ended, made a cover.
    best: Vec<u64>,
    last: Vec<u64>,
    /// The columns that this took.
    completion: Vec<u32>,
    grafter: Grafter,
    bookmark: Bookmark,
    within_phase: Bookmark,
}

impl SwapSearch {
    pub fn new(tried: usize, grafts: bool) -> Self {
        Self { tried, grafts, ..Self::default() }
    }

    /// A search like this one for some of its rows, which inherits their weights.
    pub fn heir(&self, rows: &[u32]) -> Self {
        let mut heir = Self { weighting: self.weighting, ..Self::new(self.tried, self.grafts) };
        if self.keeps_weights {
            let all = &self.position.state.rows;
            heir.position.state.rows = rows.iter().map(|&row| all[row as usize]).collect();
            heir.keeps_weights = true;
        }
        heir
    }

    /// Turns to other columns over the same rows; the rows keep their weights.
    pub fn adopt(&mut self) {
        self.is_loaded = false;
    }

    pub fn restart(&mut self) {
        (self.is_loaded, self.keeps_weights, self.raises) = (false, false, 0);
    }

    /// A change starts the weights over.
    pub fn set_weighting(&mut self, weighting: Weighting) {
        if std::mem::replace(&mut self.weighting, weighting) != weighting {
            self.restart();
        }
    }

    /// Makes the partial cover the search's position, and its first cover to beat.
    pub fn move_to(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        budget: &mut Budget,
    ) -> Resumable {
        if self.raises > MOST_RAISES {
            self.restart();
        }
        phases!(
            self.bookmark,
            budget,
            {
                self.load(matrix, budget)?;
                self.is_wanted.clear();
                self.is_wanted.resize(matrix.columns(), false);
                partial.columns().iter().for_each(|&column| self.is_wanted[column as usize] = true);
                self.best_cost = f64::INFINITY;
            },
            {
                while let Some(index) = self.bookmark.next(partial.columns().len(), budget)? {
                    let column = partial.columns()[index];
                    if !self.position.columns[column as usize].is_chosen {
                        self.position.add(matrix, column);
                        self.count_work(budget);
                    }
                    self.position.release(column);
                }
            },
            {
                while let Some(column) = self.bookmark.next(matrix.columns(), budget)? {
                    if self.position.columns[column].is_chosen && !self.is_wanted[column] {
                        self.position.drop(matrix, column as u32);
                        self.count_work(budget);
                    }
                }
                self.position.cost = partial.cost(matrix);
            }
        );
        Ok(())
    }

    /// Whether it has a position to go on from.
    pub fn has_position(&self) -> bool {
        self.is_loaded && self.raises <= MOST_RAISES
    }

    fn load(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        if self.is_loaded {
            return Ok(());
        }
        phases!(
            self.within_phase,
            budget,
            {
                let (first, keeps) = (self.weighting.first_weights(matrix), self.keeps_weights);
                self.position
                    .clear(matrix, |weight, length| if keeps { weight } else { first(length) });
                (self.held, self.grafter) = ([0; 2], Grafter::default());
                budget.spend_on_visits(2 * matrix.rows() + 4 * matrix.columns());
            },
            {
                while let Some(row) = self.within_phase.next(matrix.rows(), budget)? {
                    self.position.state.open_row(matrix, row as u32);
                    self.count_work(budget);
                }
            }
        );
        (self.is_loaded, self.keeps_weights) = (true, true);
        Ok(())
    }

    /// Searches on from its position. The partial cover becomes the best cover met since `move_to`. If it
    /// grafts, each independent place is taken from the last position where that is no dearer.
    pub fn search(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        partial: &mut PartialCover,
        length: Length,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                if self.best_cost.is_infinite() {
                    self.complete(matrix, budget)?;
                    self.keep_as_best(grid);
                    self.completion.clear();
                }
                (self.left, self.best_loss) = (length, f32::INFINITY);
            },
            {
                while self.left.steps > 0 && self.left.work > 0 && self.best_cost > 0.0 {
                    budget.pause_if_out_of_visits()?;
                    self.step(matrix, grid, random);
                    self.left.steps -= 1;
                    self.count_work(budget);
                }
                if cfg!(debug_assertions) && matrix.ones() <= MOST_CHECKED_ONES {
                    self.position.assert_invariants(matrix);
                }
            },
            {
                self.complete(matrix, budget)?;
                self.best = self.position.bits(|column| column.is_in_best);
                self.last = self.position.bits(|column| column.is_chosen);
                budget.spend_on_visits(2 * matrix.columns());
            },
            {
                if self.grafts {
                    for &column in self.grafter.graft(matrix, &self.last, &self.best, budget)? {
                        flip_bit(&mut self.last, column);
                    }
                    std::mem::swap(&mut self.best, &mut self.last);
                }
            },
            { partial.reset(matrix, set_bits(self.best.iter().copied()), budget)? },
            {
                while let Some(column) = self.completion.pop() {
                    self.position.drop(matrix, column);
                    self.count_work(budget);
                    budget.pause_if_out_of_visits()?;
                }
            }
        );
        Ok(())
    }

    #[inline]
    fn count_work(&mut self, budget: &mut Budget) {
        let work = std::mem::take(&mut self.position.state.work);
        self.left.work = self.left.work.saturating_sub(work);
        budget.spend_on_visits(work);
    }

    fn keep_as_best(&mut self, grid: CostGrid) {
        self.position.keep_as_best();
        self.best_cost = grid.tidy(self.position.cost);
        self.cutoff = grid.cutoff(self.best_cost);
    }

    /// Gives each open row its column of most gain per cost.
    fn complete(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        while let Some(&row) = self.position.state.open.last() {
            budget.pause_if_out_of_visits()?;
            let columns = matrix.columns_of(row).iter().copied();
            let best = columns.max_by_key(|&column| self.rank(column));
            let column = best.expect("every row has a column");
            self.position.add(matrix, column);
            self.position.release(column);
            self.completion.push(column);
            self.position.state.work += matrix.columns_of(row).len();
            self.count_work(budget);
        }
        Ok(())
    }

    /// Covers an open row, drops a column if the cost is over the cutoff, and raises the weight
    /// of a random open row. While the cost stays over it, a step only drops.
    #[inline]
    fn step(&mut self, matrix: &Matrix, grid: CostGrid, random: &mut Random) {
        let is_full = self.position.cost > self.cutoff || self.position.state.open.is_empty();
        if !is_full {
            let row = self.weighting.pick_open_row(&self.position.state, random);
            let column = self.best_column_for(matrix, row, random);
            self.position.add(matrix, column);
            self.held = [column, self.held[0]];
            self.note_cover(grid);
        }
        if self.position.cost > self.cutoff || is_full {
            if self.position.least_useful().is_none() {
                self.held.iter().for_each(|&column| self.position.release(column));
            }
            if let Some(column) = self.position.least_useful() {
                self.position.drop(matrix, column);
                self.note_cover(grid);
            } else {
                // Nothing is chosen, and any cost that is left is rounding error.
                self.position.cost = 0.0;
            }
        }
        if !is_full {
            if self.held[1] != self.held[0] {
                self.position.release(self.held[1]);
            }
            let state = &mut self.position.state;
            if !state.open.is_empty() {
                state.raise(matrix, random.below(state.open.len()));
                self.raises += 1;
            }
            self.position.clock = self.position.clock.wrapping_add(1);
        }
    }

    /// A cover as cheap as the best takes its place, so that offspring cross a plateau, unless it is
    /// further from losing a column.
    #[inline]
    fn note_cover(&mut self, grid: CostGrid) {
        if !self.position.state.open.is_empty() {
            return;
        }
        let (cost, loss) = (grid.tidy(self.position.cost), self.position.least_loss());
        let is_further = self.weighting.is_more_rows(loss, self.best_loss);
        if cost < self.best_cost || cost == self.best_cost && !is_further {
            self.keep_as_best(grid);
            self.best_loss = loss;
        }
    }

    /// Higher for more gain per cost, and then for the longer unused.
    #[inline]
    fn rank(&self, index: u32) -> u64 {
        let column = &self.position.columns[index as usize];
        let worth = self.position.state.gains[index as usize] as f32 * column.rate;
        u64::from(worth.to_bits()) << 32 | u64::from(!column.moved_at)
    }

    /// The row's column whose gain is furthest above the loss of the next drop, the longest unused
    /// among equals. One dropped in the last step or two is taken only for want of another.
    #[inline]
    fn best_column_for(&mut self, matrix: &Matrix, row: u32, random: &mut Random) -> u32 {
        let (columns, tabu) = (matrix.columns_of(row), 1 + (random.word() & 1) as u32);
        self.position.state.work += 40 + 3 * columns.len();
        let (mut leaders, mut floor) = (std::mem::take(&mut self.leaders), 0);
        leaders.clear();
        for &column in columns {
            let rank = self.rank(column);
            if rank > floor && self.position.clock.wrapping_sub(!(rank as u32)) > tabu {
                leaders.push(Reverse((rank, column)));
                if leaders.len() == 2 * self.tried {
                    floor = leaders.select_nth_unstable(self.tried - 1).1.0.0;
                    leaders.truncate(self.tried);
                }
            }
        }
        leaders.sort_unstable();
        leaders.truncate(self.tried);
        self.leaders = leaders;
        let mut best = match self.leaders[..] {
            [] => return random.pick(columns),
            [Reverse((_, only))] => return only,
            [Reverse((_, first)), ..] => (f32::NEG_INFINITY, 0, first),
        };
        for &Reverse((rank, column)) in &self.leaders {
            let (gain, age) = (f32::from_bits((rank >> 32) as u32), rank as u32);
            if gain < best.0 {
                break;
            }
            let net = gain - self.position.least_loss_with(matrix, column);
            if (net, age) > (best.0, best.1) {
                best = (net, age, column);
            }
        }
        best.2
    }
}
