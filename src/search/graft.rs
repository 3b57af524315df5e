//! Grafting, a partition crossover: where two covers differ in independent places, take the cheaper side in each.

use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Draft, Resumable, UnionFind, phases};

const UNSEEN: u32 = u32::MAX;
const SHARED: u32 = u32::MAX - 1;

#[derive(Debug, Clone, Default)]
pub(crate) struct Grafter {
    child: Draft,
    /// The columns that only one of the two has, each with whether that is the child.
    differing: Vec<(u32, bool)>,
    /// Of `differing`: two columns are in one place if they meet in a row that no shared column covers.
    places: UnionFind,
    /// By place: what the child's side costs more than the donor's.
    excess: Vec<f64>,
    /// By row: a differing column that covers it, unless a shared one does.
    seen_by: Vec<u32>,
    swapped: Vec<u32>,
    bookmark: Bookmark,
}

impl Grafter {
    /// Gives the columns that the child should drop or gain. The donor must be a cover. A child that
    /// is one stays one, and ends no dearer than either; any other is left alone.
    ///
    /// `differing` is the columns that only one of the two has.
    pub fn graft(
        &mut self,
        matrix: &Matrix,
        child: impl Iterator<Item = u32>,
        differing: impl Iterator<Item = u32>,
        donor_has: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Resumable<&[u32]> {
        phases!(
            self.bookmark,
            budget,
            {
                self.child.reset(matrix, child, budget)?;
                let work_per_column = 10 + 4 * matrix.ones() / matrix.columns();
                budget.spend(3 * matrix.columns().div_ceil(64) + matrix.rows());
                budget.spend(self.child.columns().len().saturating_mul(work_per_column));
                if !self.child.is_cover() {
                    return self.bookmark.finish(&[]);
                }
                self.seen_by.clear();
                self.seen_by.resize(matrix.rows(), UNSEEN);
                self.differing.clear();
                self.differing.extend(differing.map(|column| (column, !donor_has(column))));
                self.places.reset(self.differing.len());
            },
            { self.mark_shared_rows(matrix, &donor_has, budget)? },
            { self.join_places(matrix, budget)? },
            { self.compare_sides(matrix, budget) },
        );
        Ok(&self.swapped)
    }

    fn mark_shared_rows(
        &mut self,
        matrix: &Matrix,
        donor_has: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Resumable {
        while let Some(index) = self.bookmark.next(self.child.columns().len(), budget)? {
            let column = self.child.columns()[index];
            if donor_has(column) {
                budget.visit(matrix.rows_of(column).len());
                matrix.rows_of(column).iter().for_each(|&row| self.seen_by[row as usize] = SHARED);
            }
        }
        Ok(())
    }

    fn join_places(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable {
        while let Some(index) = self.bookmark.next(self.differing.len(), budget)? {
            let rows = matrix.rows_of(self.differing[index].0);
            budget.visit(2 * rows.len());
            for &row in rows {
                match self.seen_by[row as usize] {
                    SHARED => {}
                    UNSEEN => self.seen_by[row as usize] = index as u32,
                    other => _ = self.places.join(other, index as u32),
                }
            }
        }
        Ok(())
    }

    fn compare_sides(&mut self, matrix: &Matrix, budget: &mut Budget) {
        budget.visit(4 * self.differing.len());
        self.excess.clear();
        self.excess.resize(self.differing.len(), 0.0);
        for (index, &(column, is_childs)) in (0..).zip(&self.differing) {
            let sign = if is_childs { 1.0 } else { -1.0 };
            self.excess[self.places.root(index)] += sign * matrix.cost(column);
        }
        self.swapped.clear();
        for (index, &(column, _)) in (0..).zip(&self.differing) {
            if self.excess[self.places.root(index)] > 0.0 {
                self.swapped.push(column);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Instance;
    use crate::solver::finished;

    /// Row 1 has a dear column 0 and a cheap column 1; row 2 a cheap column 2 and a dear column 3.
    /// Column 4 covers both.
    fn swapped(child: &[u32], donor: &[u32]) -> Vec<u32> {
        let costs = vec![5.0, 1.0, 1.0, 5.0, 7.0];
        let instance = Instance::new(costs, &[[1, 2, 5], [3, 4, 5]]).unwrap();
        let mut grafter = Grafter::default();
        finished(|budget| {
            let differing =
                (0..5).filter(|column| child.contains(column) != donor.contains(column));
            let donor_has = |column| donor.contains(&column);
            let child = child.iter().copied();
            grafter.graft(instance.matrix(), child, differing, donor_has, budget).map(Vec::from)
        })
    }

    #[test]
    fn each_independent_place_takes_its_cheaper_side() {
        assert_eq!(swapped(&[0, 2], &[1, 3]), [0, 1]);
        assert_eq!(swapped(&[1, 3], &[0, 2]), [2, 3]);
    }

    #[test]
    fn columns_that_meet_in_a_row_change_together() {
        assert_eq!(swapped(&[0, 3], &[4]), [0, 3, 4]);
        assert_eq!(swapped(&[0, 2], &[4]), [0_u32; 0]);
    }

    #[test]
    fn a_child_that_is_no_cover_is_left_alone() {
        assert_eq!(swapped(&[0], &[1, 2]), [0_u32; 0]);
    }
}
