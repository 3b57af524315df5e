//! Where the swap search stands: the chosen columns in order of loss, and the best cover met.

use super::tournament::{ABSENT, Tournament};
use crate::problem::Matrix;
use crate::search::weighted_rows::{WeightedRows, rates};
use crate::solver::WORD;

/// What a move and a change of a loss count as, besides their rows.
const WORK_PER_MOVE: usize = 60;
const WORK_PER_LOSS: usize = 12;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Column {
    loss: i32,
    /// While another column is tried: how much of the loss that one would take over.
    relief: i32,
    /// One over its cost.
    pub rate: f32,
    /// The step at which it was last added or dropped.
    pub moved_at: u32,
    pub is_chosen: bool,
    pub is_in_best: bool,
    /// It may not be dropped.
    is_held: bool,
    /// It is in `Position::moved`.
    has_moved: bool,
}

impl Column {
    /// Least loss per cost first, and then the oldest. Floats of zero or more sort as their bits do.
    #[inline]
    fn key(&self) -> u64 {
        u64::from((self.loss as f32 * self.rate).to_bits()) << 32 | u64::from(self.moved_at)
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Position {
    pub state: WeightedRows,
    pub columns: Vec<Column>,
    pub cost: f64,
    /// The present step. It may wrap round, which only upsets a tie.
    pub clock: u32,
    /// The chosen columns that may be dropped.
    droppable: Tournament,
    /// The columns that may differ from the best cover's.
    moved: Vec<u32>,
    relieved: Vec<u32>,
}

impl Position {
    /// Chooses no column. The rows must then be opened.
    pub fn clear(&mut self, matrix: &Matrix, new_weight: impl Fn(i32, usize) -> i32) {
        self.state.clear(matrix, new_weight);
        self.columns.clear();
        self.columns.extend(rates(matrix).map(|rate| Column { rate, ..Column::default() }));
        self.droppable.reset(matrix.columns());
        self.moved.clear();
        (self.cost, self.clock) = (0.0, 16);
    }

    /// The column is held until it is released.
    #[inline]
    pub fn add(&mut self, matrix: &Matrix, index: u32) {
        self.cost += matrix.cost(index);
        let gain = self.state.gains[index as usize];
        let column = self.note_move(index);
        (column.loss, column.is_held) = (gain, true);
        let Self { state, columns, droppable, .. } = self;
        let mut changes = 0;
        state.add(matrix, index, |owner, weight| {
            changes += 1;
            add_loss(columns, droppable, owner, weight);
        });
        state.work += WORK_PER_LOSS * changes;
    }

    #[inline]
    pub fn release(&mut self, index: u32) {
        let column = &mut self.columns[index as usize];
        if std::mem::take(&mut column.is_held) {
            self.droppable.set(index, column.key());
        }
    }

    #[inline]
    pub fn drop(&mut self, matrix: &Matrix, index: u32) {
        self.cost -= matrix.cost(index);
        self.note_move(index).is_held = false;
        let Self { state, columns, droppable, .. } = self;
        droppable.set(index, ABSENT);
        let mut changes = 0;
        state.remove(matrix, index, |owner, weight| {
            changes += 1;
            add_loss(columns, droppable, owner, weight);
        });
        state.work += WORK_PER_LOSS * changes;
    }

    #[inline]
    fn note_move(&mut self, index: u32) -> &mut Column {
        self.state.work += WORK_PER_MOVE;
        let column = &mut self.columns[index as usize];
        (column.is_chosen, column.moved_at) = (!column.is_chosen, self.clock);
        if !std::mem::replace(&mut column.has_moved, true) {
            self.moved.push(index);
        }
        column
    }

    /// The column of least loss per cost that is not held.
    #[inline]
    pub fn least_useful(&self) -> Option<u32> {
        self.droppable.winner()
    }

    #[inline]
    pub fn least_loss(&self) -> f32 {
        let least = self.droppable.least();
        if least == ABSENT { f32::MAX } else { f32::from_bits((least >> 32) as u32) }
    }

    /// What `least_loss` would be if this column were added.
    #[inline]
    pub fn least_loss_with(&mut self, matrix: &Matrix, added: u32) -> f32 {
        let rows = matrix.rows_of(added);
        // Listing every owner, and moving on only after a sole one, spares an unpredictable branch.
        if self.relieved.len() < rows.len() {
            self.relieved.resize(rows.len(), 0);
        }
        let mut count = 0;
        for &row in rows {
            self.relieved[count] = row;
            count += usize::from(self.state.rows[row as usize].coverage == 1);
        }
        for entry in &mut self.relieved[..count] {
            let row = self.state.rows[*entry as usize];
            self.columns[row.owners as usize].relief += row.weight;
            *entry = row.owners;
        }
        let mut least = self.least_loss();
        for &owner in &self.relieved[..count] {
            let column = &mut self.columns[owner as usize];
            let loss = (column.loss - std::mem::take(&mut column.relief)) as f32 * column.rate;
            least = if loss < least && !column.is_held { loss } else { least };
        }
        self.state.work += 20 + 2 * rows.len() + 4 * count;
        least
    }

    /// The chosen columns become the best cover, in time that follows the moves since the last one.
    pub fn keep_as_best(&mut self) {
        for index in self.moved.drain(..) {
            let column = &mut self.columns[index as usize];
            (column.is_in_best, column.has_moved) = (column.is_chosen, false);
        }
    }

    /// A bit for each column that passes the test.
    pub fn bits(&self, test: impl Fn(&Column) -> bool) -> Vec<u64> {
        let push = |word, column| word << 1 | u64::from(test(column));
        self.columns.chunks(WORD).map(|some| some.iter().rev().fold(0, push)).collect()
    }

    fn chosen(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.columns).filter(|pair| pair.1.is_chosen).map(|pair| pair.0)
    }

    pub fn assert_invariants(&self, matrix: &Matrix) {
        let with_loss = |index: u32| (index, self.columns[index as usize].loss);
        self.state.assert_invariants(matrix, &self.chosen().map(with_loss).collect::<Vec<_>>());
        let droppable = self.columns.iter().filter(|column| column.is_chosen && !column.is_held);
        assert_eq!(self.droppable.least(), droppable.map(Column::key).min().unwrap_or(ABSENT));
    }
}

#[inline(always)]
fn add_loss(columns: &mut [Column], droppable: &mut Tournament, owner: u32, weight: i32) {
    let column = &mut columns[owner as usize];
    column.loss += weight;
    if !column.is_held {
        droppable.set(owner, column.key());
    }
}
