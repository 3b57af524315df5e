//! A choice of columns over all of the rows, with the way from the instance's indices to its own.

use crate::lagrangian::shortlists::Shortlists;
use crate::problem::Matrix;
use crate::solver::{Budget, Subproblem};

const ABSENT: u32 = u32::MAX;

#[derive(Debug, Clone, Default)]
pub(crate) struct Core {
    pub part: Subproblem,
    /// By column of the instance: its index here.
    places: Vec<u32>,
    shortlists: Shortlists,
}

impl Core {
    /// Becomes each row's `per_row` candidates of least key, and the columns in `also`.
    pub fn renew(
        &mut self,
        whole: &Matrix,
        candidates: impl ExactSizeIterator<Item = (u32, f64)>,
        per_row: usize,
        also: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) {
        budget.spend(2 * candidates.len() * (2 + whole.ones() / whole.columns()));
        self.places.resize(whole.columns(), ABSENT);
        self.part.columns.iter().for_each(|&column| self.places[column as usize] = ABSENT);
        self.shortlists.draw_up(whole, candidates, per_row, |_| true);
        self.part.cut_from(whole, self.shortlists.merged_with(whole, also), |_| true);
        for (place, &column) in (0..).zip(&self.part.columns) {
            self.places[column as usize] = place;
        }
        budget.spend(8 * self.part.matrix.ones() + 30 * per_row * whole.rows());
    }

    /// This core's indices of those of these columns that it has.
    pub fn places_of(&self, columns: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
        columns.map(|column| self.places[column as usize]).filter(|&place| place != ABSENT)
    }
}
