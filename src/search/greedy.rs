//! Chvátal's greedy algorithm, and its generalisation to costs reduced by row multipliers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::problem::{Instance, Matrix};
use crate::solver::{
    Bookmark, Budget, Incumbent, Insides, PartialCover, Progress, Resumable, Solver, StopReason,
    phases,
};

/// What moving through the heap costs, in the budget's units.
const HEAP_WORK: usize = 60;

/// Columns by score, lowest first. A score only rises as rows get covered, so it is
/// recomputed only when its column comes to the top.
#[derive(Debug, Clone, Default)]
pub(crate) struct GreedyQueue {
    heap: BinaryHeap<Reverse<(i64, u32)>>,
    filling: Bookmark,
    completing: Bookmark,
}

/// Cost per newly covered row, after taking off those rows' prices. A column that the prices
/// more than pay for scores the better, the more rows it covers. None if it covers nothing new.
fn score(
    matrix: &Matrix,
    partial: &PartialCover,
    price: impl Fn(u32) -> f64,
    column: u32,
) -> Option<i64> {
    let (mut cost, mut new_rows) = (matrix.cost(column), 0.0);
    for &row in matrix.rows_of(column) {
        let is_new = f64::from(u8::from(!partial.covers(row)));
        cost -= is_new * price(row);
        new_rows += is_new;
    }
    (new_rows > 0.0).then(|| sortable(if cost > 0.0 { cost / new_rows } else { cost * new_rows }))
}

/// A whole number that sorts as the float does.
fn sortable(score: f64) -> i64 {
    let bits = score.to_bits() as i64;
    if bits < 0 { bits ^ i64::MAX } else { bits }
}

impl GreedyQueue {
    fn fill(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        price: impl Fn(u32) -> f64,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.filling,
            budget,
            {
                budget.spend(2 * matrix.ones() + 8 * matrix.columns());
                self.heap.clear();
                self.heap.reserve(matrix.columns());
            },
            {
                while let Some(span) = self.filling.next_span(&matrix.by_column, 2, budget)? {
                    budget.visit(4 * span.len());
                    self.heap.extend((span.start as u32..span.end as u32).filter_map(|column| {
                        score(matrix, partial, &price, column).map(|score| Reverse((score, column)))
                    }));
                }
            }
        );
        Ok(())
    }

    /// Looks at the top column, and gives it if it really has the lowest score.
    fn try_next(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        price: impl Fn(u32) -> f64,
        budget: &mut Budget,
    ) -> Option<u32> {
        let Reverse((old, column)) = self.heap.pop().expect("every row has a column");
        budget.spend_on_visits(HEAP_WORK + matrix.rows_of(column).len());
        let new = score(matrix, partial, price, column)?;
        if new > old {
            self.heap.push(Reverse((new, column)));
        }
        (new <= old).then_some(column)
    }

    /// Adds columns until the partial cover is a cover. Every row must have a column.
    pub fn complete(
        &mut self,
        matrix: &Matrix,
        partial: &mut PartialCover,
        price: impl Fn(u32) -> f64,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(self.completing, budget, { self.fill(matrix, partial, &price, budget)? }, {
            while !partial.is_cover() {
                budget.pause_if_out_of_visits()?;
                if let Some(column) = self.try_next(matrix, partial, &price, budget) {
                    partial.add(matrix, column);
                }
            }
        });
        Ok(())
    }
}

/// Each generation takes the column of least cost per newly covered row, the first among equals.
#[derive(Debug, Clone)]
pub(crate) struct Chvatal {
    instance: Instance,
    queue: GreedyQueue,
    is_queue_filled: bool,
    partial: PartialCover,
    incumbent: Incumbent,
}

impl Chvatal {
    pub fn new(instance: &Instance) -> Self {
        let mut partial = PartialCover::default();
        partial.clear(instance.matrix());
        Self {
            instance: instance.clone(),
            queue: GreedyQueue::default(),
            is_queue_filled: false,
            partial,
            incumbent: Incumbent::new(instance),
        }
    }

    /// The columns taken so far, in order, counted from 0.
    pub fn taken(&self) -> &[u32] {
        self.partial.columns()
    }
}

impl Solver for Chvatal {
    fn insides(&self) -> Option<Insides<'_>> {
        Some(Insides::Picks(self.taken()))
    }

    fn step(&mut self, budget: &mut Budget) -> Resumable {
        let matrix = self.instance.matrix();
        if !self.is_queue_filled {
            self.queue.fill(matrix, &self.partial, |_| 0.0, budget)?;
            self.is_queue_filled = true;
        }
        loop {
            budget.pause_if_out_of_visits()?;
            if let Some(column) = self.queue.try_next(matrix, &self.partial, |_| 0.0, budget) {
                self.partial.add(matrix, column);
                break;
            }
        }
        if self.partial.is_cover() {
            self.incumbent.offer(self.partial.columns().iter().copied());
        }
        Ok(())
    }

    /// Its rule takes no notice of other covers.
    fn offer(&mut self, _: &[u32]) {}

    fn progress(&self) -> Progress<'_> {
        Progress {
            generation: self.taken().len() as u64,
            incumbent: &self.incumbent,
            bound: None,
            stop: self.partial.is_cover().then_some(StopReason::Covered),
        }
    }
}
