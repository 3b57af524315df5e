//! Worst removal: leaves the most useful of some columns, for a beam search to complete.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::PARAMS;
use crate::problem::{Matrix, Random};
use crate::solver::{Bookmark, Budget, PartialCover, Resumable, phases};

#[derive(Debug, Clone, Default)]
pub(super) struct WorstRemoval {
    /// Each column's noisy loss when last counted, the column, and its noise.
    queue: BinaryHeap<Reverse<(u32, u32, u32)>>,
    bookmark: Bookmark,
}

impl WorstRemoval {
    /// Drops the column that alone covers the fewest rows, give or take some noise, until `count` are left.
    pub fn prune(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        count: usize,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                let most =
                    random.between(PARAMS.noises) * matrix.ones() as f64 / matrix.columns() as f64;
                let entry = |&column| Reverse((0, column, (most * random.unit()) as u32));
                self.queue = partial.columns().iter().map(entry).collect();
            },
            {
                while self.queue.len() > count {
                    budget.pause_if_out_of_visits()?;
                    let Some(Reverse((last, column, noise))) = self.queue.pop() else { break };
                    let rows = matrix.rows_of(column);
                    budget.spend_on_visits(20 + 2 * rows.len());
                    let loss =
                        rows.iter().filter(|&&row| partial.coverage(row) == 1).count() as u32;
                    // Losses only rise, so one that has not changed is still the least.
                    match loss + noise == last {
                        true => partial.uncover(matrix, column),
                        false => self.queue.push(Reverse((loss + noise, column, noise))),
                    }
                }
            }
        );
        let mut kept: Vec<u32> = self.queue.drain().map(|entry| entry.0.1).collect();
        kept.sort_unstable();
        partial.retain(|column| kept.binary_search(&column).is_ok());
        Ok(())
    }
}
