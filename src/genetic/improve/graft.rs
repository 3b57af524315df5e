//! Grafting, a partition crossover: where two covers differ in independent places, take the cheaper side in each.

use crate::genetic::genes::Genes;
use crate::problem::{Budget, Draft, Matrix};

const UNSEEN: u32 = u32::MAX;
const SHARED: u32 = u32::MAX - 1;

#[derive(Debug, Clone, Default)]
pub(super) struct Grafter {
    /// The columns that only one of the two covers has.
    differing: Vec<u32>,
    /// A union-find forest over `differing`: columns that meet in a row belong together.
    leaders: Vec<u32>,
    /// By leader: what the child's side of that place costs more than the donor's.
    excess: Vec<f64>,
    /// By row: a differing column that covers it, unless a shared one does.
    seen_by: Vec<u32>,
    draft: Draft,
}

impl Grafter {
    /// The donor must be a cover. A child that is one stays one, and ends no dearer than either; any other is left alone.
    pub fn graft(
        &mut self,
        matrix: &Matrix,
        child: &mut Genes,
        donor: &Genes,
        budget: &mut Budget,
    ) {
        self.draft.reset(matrix, child.ones());
        let work_per_column = 10 + 4 * matrix.ones() / matrix.columns();
        budget.spend(3 * child.words().len() + matrix.rows());
        budget.spend(self.draft.columns().len().saturating_mul(work_per_column));
        if !self.draft.is_cover() {
            return;
        }
        self.seen_by.clear();
        self.seen_by.resize(matrix.rows(), UNSEEN);
        for column in child.ones().filter(|&column| donor.get(column)) {
            matrix.rows_of(column).iter().for_each(|&row| self.seen_by[row as usize] = SHARED);
        }
        self.differing.clear();
        self.differing.extend(child.differences(donor));
        self.leaders.clear();
        self.leaders.extend(0..self.differing.len() as u32);
        for (index, &column) in (0..).zip(&self.differing) {
            for &row in matrix.rows_of(column) {
                match self.seen_by[row as usize] {
                    SHARED => {}
                    UNSEEN => self.seen_by[row as usize] = index,
                    other => {
                        let joined = leader(&mut self.leaders, other);
                        self.leaders[joined] = index;
                    }
                }
            }
        }

        self.excess.clear();
        self.excess.resize(self.differing.len(), 0.0);
        for (index, &column) in (0..).zip(&self.differing) {
            let sign = if child.get(column) { 1.0 } else { -1.0 };
            self.excess[leader(&mut self.leaders, index)] += sign * matrix.cost(column);
        }
        for (index, &column) in (0..).zip(&self.differing) {
            if self.excess[leader(&mut self.leaders, index)] > 0.0 {
                child.flip(column);
            }
        }
    }
}

fn leader(leaders: &mut [u32], member: u32) -> usize {
    let mut at = member as usize;
    while leaders[at] as usize != at {
        leaders[at] = leaders[leaders[at] as usize];
        at = leaders[at] as usize;
    }
    at
}
