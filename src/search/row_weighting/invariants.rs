//! What the search keeps up to date move by move, worked out afresh. For debug builds.

use super::RowWeighting;
use crate::problem::Matrix;

impl RowWeighting {
    pub(super) fn assert_invariants(&self, matrix: &Matrix) {
        let coverage = matrix.coverage(self.chosen.columns());
        for (index, row) in (0..).zip(&self.rows) {
            assert_eq!(row.coverage, coverage[index as usize], "coverage of row {index}");
            assert!(
                row.coverage > 0 || self.open[row.place as usize] == index,
                "row {index} is open"
            );
        }
        assert_eq!(self.open.len(), coverage.iter().filter(|&&times| times == 0).count());

        let weight_covered = |column: u32, times: u32| -> i32 {
            let rows = matrix.rows_of(column).iter().map(|&row| self.rows[row as usize]);
            rows.filter(|row| row.coverage == times).map(|row| row.weight).sum()
        };
        for (column, &gain) in (0..).zip(&self.gains) {
            assert_eq!(gain, weight_covered(column, 0), "gain of column {column}");
        }
        for column in self.chosen.columns() {
            assert_eq!(
                self.chosen.loss(column),
                weight_covered(column, 1),
                "loss of column {column}"
            );
        }
    }
}
