//! Finding the independent parts of a matrix.

use crate::problem::{Lists, Matrix};
use crate::solver::{Bookmark, Budget, Components, Resumable, UnionFind, phases};

#[derive(Debug, Clone, Default)]
pub(super) struct ComponentFinder {
    /// Of the rows.
    groups: UnionFind,
    count: usize,
    /// By row: the rank of its component.
    labels: Vec<u32>,
    bookmark: Bookmark,
}

impl ComponentFinder {
    /// No column may be empty.
    pub fn find(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable<Components> {
        phases!(
            self.bookmark,
            budget,
            {
                self.groups.reset(matrix.rows());
                self.count = matrix.rows();
            },
            {
                while let Some(column) = self.bookmark.next(matrix.columns(), budget)? {
                    let rows = matrix.rows_of(column as u32);
                    budget.spend_on_visits(3 * rows.len());
                    self.count -=
                        rows.iter().filter(|&&row| self.groups.join(rows[0], row)).count();
                    if self.count == 1 {
                        return self.bookmark.finish(Components::default());
                    }
                }
            },
            {
                self.label_rows(matrix);
                budget.visit(10 * matrix.rows());
            },
            {}
        );
        let members = |labels: &mut dyn Iterator<Item = u32>| {
            labels.map(|label| [label]).collect::<Lists>().transposed(self.count)
        };
        let of_columns = &mut matrix.by_column.iter().map(|rows| self.labels[rows[0] as usize]);
        budget.visit(4 * (matrix.rows() + matrix.columns()));
        Ok(Components {
            rows: members(&mut self.labels.iter().copied()),
            columns: members(of_columns),
        })
    }

    /// Ranks the components by their ones, fewest first.
    fn label_rows(&mut self, matrix: &Matrix) {
        self.labels = (0..matrix.rows() as u32).map(|row| self.groups.root(row) as u32).collect();
        let mut by_root = vec![0_u32; matrix.rows()];
        for (&root, columns) in self.labels.iter().zip(matrix.by_row.iter()) {
            by_root[root as usize] += columns.len() as u32;
        }
        let mut ranked: Vec<(u32, u32)> =
            by_root.iter().copied().zip(0..).filter(|&(ones, _)| ones > 0).collect();
        ranked.sort_unstable();
        (0..).zip(ranked).for_each(|(rank, (_, root))| by_root[root as usize] = rank);
        self.labels.iter_mut().for_each(|label| *label = by_root[*label as usize]);
    }
}
