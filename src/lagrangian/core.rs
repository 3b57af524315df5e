//! A core: all of the rows, and for each of them a few well-priced columns.

use super::core_selection::CoreSelection;
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, Subproblem, phases};

const ABSENT: u32 = u32::MAX;

#[derive(Debug, Clone, Default)]
pub(crate) struct Core {
    pub part: Subproblem,
    /// By column of the instance: its index here.
    places: Vec<u32>,
    selection: CoreSelection,
    bookmark: Bookmark,
}

impl Core {
    /// Becomes each row's `per_row` candidates of least key, and the columns in `also`.
    pub fn renew(
        &mut self,
        whole: &Matrix,
        candidates: &[(u32, f64)],
        per_row: usize,
        also: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.selection.select(whole, candidates, per_row, |_| true, also, budget)?;
                budget.spend(2 * candidates.len() * (2 + whole.ones() / whole.columns()));
                self.places.resize(whole.columns(), ABSENT);
                self.part.columns.iter().for_each(|&column| self.places[column as usize] = ABSENT);
            },
            {
                self.part.cut_from(whole, self.selection.columns(), |_| true, budget)?;
                for (place, &column) in (0..).zip(&self.part.columns) {
                    self.places[column as usize] = place;
                }
                budget.spend(8 * self.part.matrix.ones() + 30 * per_row * whole.rows());
            }
        );
        Ok(())
    }

    /// This core's indices of those of these columns that it has.
    pub fn places_of(&self, columns: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
        columns.map(|column| self.places[column as usize]).filter(|&place| place != ABSENT)
    }
}
