//! Grafting, a partition crossover: where two covers differ in independent places, take the cheaper side in each.

use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, UnionFind, bits_of, has_bit, phases};

const UNSEEN: u32 = u32::MAX;

/// It remembers the columns that the last two covers shared, so that its work follows what has
/// changed. It serves one matrix.
#[derive(Debug, Clone, Default)]
pub(crate) struct Grafter {
    /// A bit for each column that both have, and by row how many of those cover it.
    shared: Vec<u64>,
    coverage: Vec<u32>,
    /// The columns that only one of the two has, each with whether that is the child.
    differing: Vec<(u32, bool)>,
    /// Of `differing`: two columns are in one place if they meet in a row that no shared column covers.
    places: UnionFind,
    /// By place: what the child's side costs more than the donor's.
    excess: Vec<f64>,
    /// By row: one of the child's differing columns that covers it. And the rows that have one.
    seen_by: Vec<u32>,
    seen: Vec<u32>,
    swapped: Vec<u32>,
    bookmark: Bookmark,
}

impl Grafter {
    /// Gives the columns that the child should drop or gain. Each of the two is a bit for each
    /// column, and the donor must be a cover. A child that is one stays one, and ends no dearer
    /// than either; any other is left alone.
    pub fn graft(
        &mut self,
        matrix: &Matrix,
        child: &[u64],
        donor: &[u64],
        budget: &mut Budget,
    ) -> Resumable<&[u32]> {
        phases!(
            self.bookmark,
            budget,
            {
                self.shared.resize(child.len(), 0);
                self.coverage.resize(matrix.rows(), 0);
                self.seen.drain(..).for_each(|row| self.seen_by[row as usize] = UNSEEN);
                self.seen_by.resize(matrix.rows(), UNSEEN);
                self.differing.clear();
            },
            {
                while let Some(index) = self.bookmark.next(child.len(), budget)? {
                    self.share(matrix, index, child[index] & donor[index], budget);
                    let differing = bits_of((index, child[index] ^ donor[index]));
                    self.differing.extend(differing.map(|column| (column, has_bit(child, column))));
                }
                self.places.reset(self.differing.len());
            },
            { _ = self.join_places(matrix, true, budget)? },
            {
                if !self.join_places(matrix, false, budget)? {
                    return self.bookmark.finish(&[]);
                }
            },
            { self.compare_sides(matrix, budget) },
        );
        Ok(&self.swapped)
    }

    /// Makes these the shared columns of the word at an index.
    fn share(&mut self, matrix: &Matrix, index: usize, now: u64, budget: &mut Budget) {
        let before = std::mem::replace(&mut self.shared[index], now);
        budget.spend(3);
        for (bits, change) in [(now & !before, 1), (before & !now, -1)] {
            for rows in bits_of((index, bits)).map(|column| matrix.rows_of(column)) {
                budget.spend_on_visits(10 + 2 * rows.len());
                for &row in rows {
                    let coverage = &mut self.coverage[row as usize];
                    *coverage = coverage.wrapping_add_signed(change);
                }
            }
        }
    }

    /// For the child's side, and then for the donor's. False if the donor covers a row that the child does not.
    fn join_places(&mut self, matrix: &Matrix, side: bool, budget: &mut Budget) -> Resumable<bool> {
        while let Some(index) = self.bookmark.next(self.differing.len(), budget)? {
            let (column, is_childs) = self.differing[index];
            let rows = if is_childs == side { matrix.rows_of(column) } else { continue };
            budget.spend_on_visits(10 + 4 * rows.len());
            for &row in rows.iter().filter(|&&row| self.coverage[row as usize] == 0) {
                match self.seen_by[row as usize] {
                    UNSEEN if !is_childs => return Ok(false),
                    UNSEEN => {
                        self.seen_by[row as usize] = index as u32;
                        self.seen.push(row);
                    }
                    other => _ = self.places.join(other, index as u32),
                }
            }
        }
        Ok(true)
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
        let [child, donor] = [child, donor].map(|some| [some.iter().map(|at| 1 << at).sum()]);
        // What it remembers of an earlier graft must not matter.
        finished(|budget| {
            grafter.graft(instance.matrix(), &[0b10011], &[0b10100], budget).map(drop)
        });
        finished(|budget| grafter.graft(instance.matrix(), &child, &donor, budget).map(Vec::from))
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

    #[test]
    fn its_work_follows_the_difference_and_not_the_cover() {
        let rows: Vec<_> = (0..6400).map(|pair| [2 * pair + 1, 2 * pair + 2]).collect();
        let instance = Instance::new(vec![1.0; 12_800], &rows).unwrap();
        let (mut grafter, donor) = (Grafter::default(), [0x5555_5555_5555_5555; 200]);
        let [first, second] = [3, 7].map(|word| {
            let (mut child, budget) = (donor, &mut Budget::with_visits(usize::MAX));
            child[word] |= 0b10;
            let swapped = grafter.graft(instance.matrix(), &child, &donor, budget).unwrap();
            assert_eq!(swapped, [64 * word as u32 + 1]);
            budget.used()
        });
        assert!(50 * second < first, "{second} against {first}");
    }
}
