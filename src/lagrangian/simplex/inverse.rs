//! The inverse of a basis of s − Ax = −b, kept explicitly.
//!
//! A row whose surplus s is basic has a unit column in the inverse, so only the columns of the
//! other rows, the tight ones, are stored.

/// Entries below this are rounding noise. Skipping them keeps a sparse inverse quick.
pub(super) const NOISE: f64 = 1e-11;

#[derive(Debug, Clone, Default)]
pub(super) struct Inverse {
    /// For each place in the basis, an entry for each of `tight`.
    entries: Vec<Vec<f64>>,
    /// Each place's sum of squares; negative when it is out of date.
    norms: Vec<f64>,
    pub tight: Vec<u32>,
    /// By row.
    states: Vec<RowState>,
}

#[derive(Debug, Clone, Copy)]
enum RowState {
    /// At this index of `tight`.
    Tight(usize),
    /// Its surplus is at this place in the basis.
    Loose(usize),
}

impl Inverse {
    /// For the basis of all the surpluses.
    pub fn identity(rows: usize) -> Self {
        let states = (0..rows).map(RowState::Loose).collect();
        Self { entries: vec![Vec::new(); rows], norms: vec![0.0; rows], tight: Vec::new(), states }
    }

    pub fn row(&self, place: usize) -> &[f64] {
        &self.entries[place]
    }

    pub fn norm(&mut self, place: usize) -> f64 {
        if self.norms[place] < 0.0 {
            self.norms[place] = sum_of_squares(&self.entries[place]);
        }
        self.norms[place]
    }

    /// Multiplies a vector, given as its rows and their values. Gives the work done.
    pub fn times(&self, vector: impl Iterator<Item = (u32, f64)>, product: &mut Vec<f64>) -> usize {
        product.clear();
        product.resize(self.entries.len(), 0.0);
        let mut on_tight = Vec::new();
        for (row, value) in vector {
            match self.states[row as usize] {
                RowState::Tight(index) => on_tight.push((index, value)),
                RowState::Loose(place) => product[place] += value,
            }
        }
        for (sum, entries) in product.iter_mut().zip(&self.entries) {
            *sum += on_tight.iter().map(|&(index, value)| entries[index] * value).sum::<f64>();
        }
        product.len() * (2 + on_tight.len())
    }

    /// The surplus of this row leaves the basis.
    pub fn tighten(&mut self, row: u32) {
        let RowState::Loose(place) = self.states[row as usize] else { return };
        self.states[row as usize] = RowState::Tight(self.tight.len());
        self.tight.push(row);
        for (at, entries) in self.entries.iter_mut().enumerate() {
            entries.push(f64::from(at == place));
        }
    }

    /// The surplus of this row has entered the basis at `place`.
    pub fn loosen(&mut self, row: u32, place: usize) {
        let RowState::Tight(index) = self.states[row as usize] else { return };
        self.tight.swap_remove(index);
        if let Some(&moved) = self.tight.get(index) {
            self.states[moved as usize] = RowState::Tight(index);
        }
        self.states[row as usize] = RowState::Loose(place);
        self.entries.iter_mut().for_each(|entries| _ = entries.swap_remove(index));
    }

    /// Puts at `place` the variable whose column, times the inverse, is `column`. Gives the work done.
    pub fn pivot(&mut self, place: usize, column: &[f64]) -> usize {
        let mut pivot_row = std::mem::take(&mut self.entries[place]);
        pivot_row.iter_mut().for_each(|entry| *entry /= column[place]);
        let mut work = 0;
        for ((entries, norm), &factor) in self.entries.iter_mut().zip(&mut self.norms).zip(column) {
            if factor.abs() > NOISE {
                entries.iter_mut().zip(&pivot_row).for_each(|(entry, by)| *entry -= factor * by);
                *norm = -1.0;
                work += pivot_row.len() / 2;
            }
        }
        self.entries[place] = pivot_row;
        work
    }
}

fn sum_of_squares(values: &[f64]) -> f64 {
    // Four sums, so that it vectorises.
    let (blocks, rest) = values.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for block in blocks {
        sums.iter_mut().zip(block).for_each(|(sum, value)| *sum += value * value);
    }
    sums.iter().sum::<f64>() + rest.iter().map(|value| value * value).sum::<f64>()
}
