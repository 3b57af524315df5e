//! A rule for rows of two columns: some optimal cover has a column that can always take a neighbour's place.
//!
//! A cover without column u has each *neighbour*, with which u shares a row of two. Put u in place of a neighbour v.
//! Each other row of v that has neither u nor another neighbour gets its cheapest other column. If all that costs no
//! more than v, u can be taken.

use super::lines::Lines;
use crate::problem::Instance;
use crate::solver::Budget;

/// The test of a column reads at most this many entries for each of its rows.
const READS_PER_ROW: usize = 150;

#[derive(Debug, Clone, Default)]
pub(super) struct Exchange {
    /// By column: the last test in which it was u or a neighbour.
    marks: Vec<u32>,
    tests: u32,
    neighbours: Vec<u32>,
}

impl Exchange {
    pub fn can_take(
        &mut self,
        instance: &Instance,
        column: u32,
        (rows, columns): (&Lines, &Lines),
        budget: &mut Budget,
    ) -> bool {
        let matrix = instance.matrix();
        let open =
            |column: u32| matrix.rows_of(column).iter().copied().filter(|&row| rows.is_live(row));
        let others = |row: u32, own: u32| {
            matrix
                .columns_of(row)
                .iter()
                .copied()
                .filter(move |&at| at != own && columns.is_live(at))
        };
        self.marks.resize(matrix.columns(), 0);
        self.tests += 1;
        self.neighbours.clear();
        self.neighbours.extend(
            open(column).filter(|&row| rows.size(row) == 2).flat_map(|row| others(row, column)),
        );
        self.neighbours
            .iter()
            .chain([&column])
            .for_each(|&at| self.marks[at as usize] = self.tests);
        let (most, mut reads) = (READS_PER_ROW * matrix.rows_of(column).len(), 0);
        let replaces = |&neighbour: &u32| {
            let mut cost = matrix.cost(column);
            let is_paid = |row: u32| {
                reads += 2 + matrix.columns_of(row).len();
                let price = |at: u32| {
                    if self.marks[at as usize] == self.tests { 0.0 } else { matrix.cost(at) }
                };
                cost += others(row, neighbour).map(price).fold(f64::INFINITY, f64::min);
                reads < most && instance.grid().tidy(cost) <= matrix.cost(neighbour)
            };
            matrix.cost(column) <= matrix.cost(neighbour) && open(neighbour).all(is_paid)
        };
        let can_take = self.neighbours.iter().any(replaces);
        budget.spend_on_visits(2 * reads + 4 * matrix.rows_of(column).len());
        can_take
    }
}
