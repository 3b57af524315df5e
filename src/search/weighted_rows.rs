//! What every weighting search keeps up to date move by move: each row's weight and coverage, the
//! open rows, and what each column would gain.

use std::ops::AddAssign;

use crate::problem::Matrix;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Row {
    pub weight: i32,
    pub coverage: u32,
    /// The chosen columns that cover it, xor-ed: the column itself when there is only one.
    pub owners: u32,
    /// Its place in `open`, while it is uncovered.
    place: u32,
}

impl Row {
    pub fn of_weight(weight: i32) -> Self {
        Self { weight, ..Self::default() }
    }
}

/// A chosen column's *loss* is the weight of the rows that it alone covers. Each search holds the
/// losses in its own way, and hears of changes through `add_loss`.
#[derive(Debug, Clone, Default)]
pub(crate) struct WeightedRows {
    pub rows: Vec<Row>,
    pub open: Vec<u32>,
    /// By column: the weight of the open rows that it covers.
    pub gains: Vec<i32>,
    /// In the budget's units.
    pub work: usize,
}

impl WeightedRows {
    /// No row is covered, and none is listed as open until `open_row` is called on it.
    /// `new_weight` is given a row's weight and its length.
    pub fn clear(&mut self, matrix: &Matrix, new_weight: impl Fn(i32, usize) -> i32) {
        self.rows.resize(matrix.rows(), Row::of_weight(1));
        for (row, columns) in self.rows.iter_mut().zip(matrix.by_row.iter()) {
            *row = Row::of_weight(new_weight(row.weight, columns.len()));
        }
        self.gains.clear();
        self.gains.resize(matrix.columns(), 0);
        self.open.clear();
    }

    /// The column's own loss is the gain that it had.
    #[inline]
    pub fn add(&mut self, matrix: &Matrix, column: u32, mut add_loss: impl FnMut(u32, i32)) {
        self.work += 3 * matrix.rows_of(column).len();
        for &index in matrix.rows_of(column) {
            let row = &mut self.rows[index as usize];
            let before = *row;
            row.coverage += 1;
            row.owners ^= column;
            match before.coverage {
                0 => self.close_row(matrix, index),
                1 => add_loss(before.owners, -before.weight),
                _ => {}
            }
        }
    }

    #[inline]
    pub fn remove(&mut self, matrix: &Matrix, column: u32, mut add_loss: impl FnMut(u32, i32)) {
        self.work += 3 * matrix.rows_of(column).len();
        for &index in matrix.rows_of(column) {
            let row = &mut self.rows[index as usize];
            row.coverage -= 1;
            row.owners ^= column;
            match row.coverage {
                0 => self.open_row(matrix, index),
                1 => add_loss(row.owners, row.weight),
                _ => {}
            }
        }
    }

    /// Adds 1 to the weight of the open row at this place.
    #[inline]
    pub fn raise(&mut self, matrix: &Matrix, place: usize) {
        let row = self.open[place];
        self.rows[row as usize].weight += 1;
        self.add_gain(matrix, row, 1);
    }

    #[inline]
    pub fn open_row(&mut self, matrix: &Matrix, row: u32) {
        self.rows[row as usize].place = self.open.len() as u32;
        self.open.push(row);
        self.add_gain(matrix, row, self.rows[row as usize].weight);
    }

    #[inline]
    fn close_row(&mut self, matrix: &Matrix, row: u32) {
        let Row { place, weight, .. } = self.rows[row as usize];
        self.open.swap_remove(place as usize);
        if let Some(&moved) = self.open.get(place as usize) {
            self.rows[moved as usize].place = place;
        }
        self.add_gain(matrix, row, -weight);
    }

    #[inline]
    fn add_gain(&mut self, matrix: &Matrix, row: u32, weight: i32) {
        self.work += 10 + matrix.columns_of(row).len();
        add_to_each(&mut self.gains, matrix.columns_of(row), weight);
    }

    /// Works everything out afresh from the chosen columns and their losses. For debug builds.
    pub fn assert_invariants(&self, matrix: &Matrix, chosen: &[(u32, i32)]) {
        let coverage = matrix.coverage(chosen.iter().map(|pair| pair.0));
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
        for &(column, loss) in chosen {
            assert_eq!(loss, weight_covered(column, 1), "loss of column {column}");
        }
    }
}

#[inline(always)]
pub(crate) fn add_to_each<Gain: Copy + AddAssign>(
    gains: &mut [Gain],
    columns: &[u32],
    weight: Gain,
) {
    // Unrolled by hand, since the wasm build would not.
    let (fours, rest) = columns.as_chunks::<4>();
    for four in fours {
        four.iter().for_each(|&column| gains[column as usize] += weight);
    }
    rest.iter().for_each(|&column| gains[column as usize] += weight);
}

/// By column: one over its cost, scaled to fit an `f32`.
pub(crate) fn rates(matrix: &Matrix) -> impl Iterator<Item = f32> {
    let highest = matrix.costs.iter().fold(f64::MIN_POSITIVE, |a, &b| a.max(b));
    matrix.costs.iter().map(move |cost| (highest / cost).min(1e15) as f32)
}
