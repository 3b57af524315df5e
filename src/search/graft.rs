//! Grafting, a partition crossover: where two covers differ in independent places, take the cheaper side in each.

use crate::problem::Matrix;
use crate::solver::{Budget, Draft};

const UNSEEN: u32 = u32::MAX;
const SHARED: u32 = u32::MAX - 1;

#[derive(Debug, Clone, Default)]
pub(crate) struct Grafter {
    /// The child's columns, each with whether the donor has it too.
    child: Vec<(u32, bool)>,
    /// The columns that only one of the two has, each with whether that is the child.
    differing: Vec<(u32, bool)>,
    /// A union-find forest over `differing`: columns that meet in a row belong together.
    leaders: Vec<u32>,
    /// By leader: what the child's side of that place costs more than the donor's.
    excess: Vec<f64>,
    /// By row: a differing column that covers it, unless a shared one does.
    seen_by: Vec<u32>,
    draft: Draft,
}

impl Grafter {
    pub fn compare(
        &mut self,
        child: impl Iterator<Item = u32>,
        is_shared: impl Fn(u32) -> bool,
        differing: impl Iterator<Item = (u32, bool)>,
    ) {
        self.child.clear();
        self.child.extend(child.map(|column| (column, is_shared(column))));
        self.differing.clear();
        self.differing.extend(differing);
    }

    /// The donor must be a cover. A child that is one stays one, and ends no dearer than either; any other is left alone.
    pub fn graft(&mut self, matrix: &Matrix, budget: &mut Budget) {
        self.draft.reset(matrix, self.child.iter().map(|pair| pair.0));
        let work_per_column = 10 + 4 * matrix.ones() / matrix.columns();
        budget.spend(3 * matrix.columns().div_ceil(64) + matrix.rows());
        budget.spend(self.draft.columns().len().saturating_mul(work_per_column));
        if !self.draft.is_cover() {
            return self.differing.clear();
        }
        self.seen_by.clear();
        self.seen_by.resize(matrix.rows(), UNSEEN);
        for &(column, _) in self.child.iter().filter(|pair| pair.1) {
            matrix.rows_of(column).iter().for_each(|&row| self.seen_by[row as usize] = SHARED);
        }
        self.leaders.clear();
        self.leaders.extend(0..self.differing.len() as u32);
        for (index, &(column, _)) in (0..).zip(&self.differing) {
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
        for (index, &(column, is_childs)) in (0..).zip(&self.differing) {
            let sign = if is_childs { 1.0 } else { -1.0 };
            self.excess[leader(&mut self.leaders, index)] += sign * matrix.cost(column);
        }
    }

    /// The columns that the child should drop or gain.
    pub fn swapped(&mut self) -> impl Iterator<Item = u32> {
        let is_dearer =
            |&(index, _): &(u32, _)| self.excess[leader(&mut self.leaders, index)] > 0.0;
        (0..).zip(&self.differing).filter(is_dearer).map(|(_, pair)| pair.0)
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
