//! What decides how an instance is searched.

use crate::problem::Matrix;

/// From about this many columns, a cover is large, or huge.
const LARGE_COVER: u64 = 900;
const HUGE_COVER: u64 = 30_000;
/// From this many columns in the mean row, rows are long; below the other, they are short.
const LONG_ROWS: u64 = 20;
const SHORT_ROWS: u64 = 5;

#[derive(Debug, Clone, Copy)]
pub(super) struct Shape {
    /// How many columns of mean length would cover each row once.
    pub cover: u64,
    pub has_long_rows: bool,
    pub has_equal_costs: bool,
    has_short_rows: bool,
}

impl Shape {
    pub fn of(matrix: &Matrix) -> Self {
        let [rows, columns, ones] =
            [matrix.rows(), matrix.columns(), matrix.ones()].map(|count| count as u64);
        Self {
            cover: rows * columns / ones.max(1),
            has_long_rows: ones >= LONG_ROWS * rows,
            has_short_rows: ones < SHORT_ROWS * rows,
            has_equal_costs: matrix.costs.windows(2).all(|pair| pair[0] == pair[1]),
        }
    }

    pub fn is_large(self) -> bool {
        self.cover >= LARGE_COVER
    }

    pub fn suits_annealing(self) -> bool {
        self.has_equal_costs && self.has_short_rows && self.cover >= HUGE_COVER
    }

    pub fn suits_beam(self) -> bool {
        self.has_equal_costs && self.has_long_rows && !self.is_large()
    }

    /// Elsewhere the plain search's quicker steps count for more.
    pub fn suits_swaps(self) -> bool {
        self.is_large() || self.has_equal_costs && self.has_long_rows
    }
}
