//! The Lagrangian core: the columns that the row prices single out, renewed as the prices improve.

use crate::baselines::{Relaxation, Shortlists, tune};
use crate::problem::{Budget, Draft, Matrix, Subproblem};

const ABSENT: u32 = u32::MAX;

#[derive(Debug, Clone, Default)]
pub(super) struct Core {
    /// All of the rows, and some of the columns.
    pub part: Subproblem,
    /// By column of the instance: its index in the core.
    places: Vec<u32>,
    shortlists: Shortlists,
    chosen: Vec<u32>,
}

impl Core {
    /// Becomes each row's `per_row` columns of least reduced cost, and those in `also`.
    pub fn renew(
        &mut self,
        whole: &Matrix,
        relaxation: &Relaxation,
        per_row: usize,
        also: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) {
        self.shortlists.choose(whole, relaxation.alive(), per_row, &mut self.chosen);
        self.chosen.extend(also);
        self.chosen.sort_unstable();
        self.chosen.dedup();
        self.part.cut_from(whole, self.chosen.iter().copied(), |_| true);
        self.places.clear();
        self.places.resize(whole.columns(), ABSENT);
        for (place, &column) in (0..).zip(&self.part.columns) {
            self.places[column as usize] = place;
        }
        budget.spend(whole.ones() + 8 * self.part.matrix.ones());
    }

    /// The core's indices of those of these columns that it has.
    pub fn places_of(&self, columns: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
        columns.map(|column| self.places[column as usize]).filter(|&place| place != ABSENT)
    }
}
