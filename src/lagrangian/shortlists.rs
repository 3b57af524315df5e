//! Each row's best few columns, found in one pass over the columns.

use crate::problem::Matrix;

#[derive(Debug, Clone, Default)]
pub(crate) struct Shortlists {
    /// `per_row` entries for each row, best first.
    entries: Vec<(f64, u32)>,
    /// Each row's last entry again, close together for the test that nearly always fails.
    thresholds: Vec<f64>,
    chosen: Vec<u32>,
    is_listed: Vec<bool>,
    by_length: Vec<u64>,
}

impl Shortlists {
    /// Finds, for each wanted row, the `per_row` candidate columns of least key.
    pub fn draw_up(
        &mut self,
        matrix: &Matrix,
        candidates: impl ExactSizeIterator<Item = (u32, f64)>,
        per_row: usize,
        is_wanted: impl Fn(u32) -> bool,
    ) {
        self.chosen.clear();
        let rows = 0..matrix.rows() as u32;
        if 2 * candidates.len() <= per_row * rows.clone().filter(|&row| is_wanted(row)).count() {
            // So few that choosing among them would save nothing.
            return self.chosen.extend(candidates.map(|(column, _)| column));
        }
        self.entries.clear();
        self.entries.resize(per_row * matrix.rows(), (f64::INFINITY, 0));
        self.thresholds.clear();
        self.thresholds
            .extend(rows.map(|row| if is_wanted(row) { f64::INFINITY } else { f64::NEG_INFINITY }));
        for (column, key) in candidates {
            for &row in matrix.rows_of(column) {
                if key < self.thresholds[row as usize] {
                    let list = &mut self.entries[row as usize * per_row..][..per_row];
                    let mut place = per_row - 1;
                    while place > 0 && list[place - 1].0 > key {
                        list[place] = list[place - 1];
                        place -= 1;
                    }
                    list[place] = (key, column);
                    self.thresholds[row as usize] = list[per_row - 1].0;
                }
            }
        }
        self.chosen
            .extend(self.entries.iter().filter(|entry| entry.0.is_finite()).map(|entry| entry.1));
    }

    /// The columns found and those in `also`, each once. They come shortest first, since columns
    /// of one length side by side make the loops over them predictable.
    pub fn merged_with(
        &mut self,
        matrix: &Matrix,
        also: impl Iterator<Item = u32>,
    ) -> impl Iterator<Item = u32> {
        self.chosen.extend(also);
        self.is_listed.resize(matrix.columns(), false);
        self.chosen
            .retain(|&column| !std::mem::replace(&mut self.is_listed[column as usize], true));
        self.by_length.clear();
        for &column in &self.chosen {
            self.is_listed[column as usize] = false;
            self.by_length.push((matrix.rows_of(column).len() as u64) << 32 | u64::from(column));
        }
        self.by_length.sort_unstable();
        self.by_length.iter().map(|&key| key as u32)
    }
}
