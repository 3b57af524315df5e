//! The order in which the matrix is shown.

use super::selection::Selection;
use crate::problem::Matrix;

/// Which row and which column is at each place.
pub(super) struct Order {
    pub columns: Vec<u32>,
    pub rows: Vec<u32>,
    /// For each step of the staircase, the place after its last row. The steps are the first columns.
    step_ends: Vec<usize>,
}

impl Order {
    pub fn as_given(matrix: &Matrix) -> Self {
        let [columns, rows] =
            [matrix.columns(), matrix.rows()].map(|all| (0..all as u32).collect());
        Self { columns, rows, step_ends: Vec::new() }
    }

    /// Each row goes with the first chosen column that covers it, so a cover falls as a staircase.
    /// The chosen columns that add no row follow, and then the others. Uncovered rows come last.
    pub fn staircase(matrix: &Matrix, selection: &Selection, is_chosen: &[bool]) -> Self {
        let (mut columns, mut rows, mut step_ends) = (Vec::new(), Vec::new(), Vec::new());
        let (mut idle, mut is_placed) = (Vec::new(), vec![false; matrix.rows()]);
        let covered = selection.coverage.iter().filter(|&&times| times > 0).count();
        for &column in &selection.columns {
            let before = rows.len();
            if before < covered {
                let unplaced = |&row: &u32| !std::mem::replace(&mut is_placed[row as usize], true);
                rows.extend(matrix.rows_of(column).iter().copied().filter(unplaced));
            }
            if rows.len() > before {
                columns.push(column);
                step_ends.push(rows.len());
            } else {
                idle.push(column);
            }
        }
        columns.append(&mut idle);
        columns.extend((0..matrix.columns() as u32).filter(|&column| !is_chosen[column as usize]));
        rows.extend((0..matrix.rows() as u32).filter(|&row| !is_placed[row as usize]));
        Self { columns, rows, step_ends }
    }

    pub fn steps(&self) -> usize {
        self.step_ends.len()
    }

    /// The places of the rows that make up the step at this place; none beyond the staircase.
    pub fn step(&self, place: usize) -> std::ops::Range<usize> {
        let start = place.checked_sub(1).and_then(|before| self.step_ends.get(before));
        self.step_ends.get(place).map_or(0..0, |&end| start.copied().unwrap_or(0)..end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Instance;

    #[test]
    fn a_cover_is_a_staircase_and_its_waste_comes_after() {
        let rows: [&[u32]; 5] = [&[4], &[2, 3], &[1], &[2, 4], &[4, 5]];
        let instance = Instance::new(vec![1.0; 5], &rows).unwrap();
        let selection = Selection::new(&instance, vec![1, 2, 3]);
        let order =
            Order::staircase(instance.matrix(), &selection, &[false, true, true, true, false]);
        assert_eq!(order.columns, [1, 3, 2, 0, 4]);
        assert_eq!(order.rows, [1, 3, 0, 4, 2]);
        assert_eq!([0, 1, 2].map(|place| order.step(place)), [0..2, 2..4, 0..0]);
    }
}
