//! Colour refinement: columns that a symmetry could exchange end up with the same colour.
//!
//! A colour is a hash of all that is known of a column. A collision can only lose a symmetry, since
//! each one is checked against the matrix. The largest part of a cell that splits keeps its colour, so a
//! round passes only over the rows of the other parts.

use crate::problem::Matrix;
use crate::solver::mix;

#[derive(Debug, Clone, Default)]
pub(super) struct Colouring {
    /// By row, the sum of its columns' colours; and by column, the sum of a hash of that over its rows.
    rows: Vec<u64>,
    views: Vec<u64>,
    /// The columns by colour.
    pub sorted: Vec<(u64, u32)>,
    /// The columns whose colour has changed since the last round, and by how much.
    changes: Vec<(u32, u64)>,
    is_touched: Vec<bool>,
}

impl Colouring {
    pub fn by_cost(matrix: &Matrix) -> Self {
        let sorted: Vec<_> =
            matrix.costs.iter().map(|cost| mix(cost.to_bits() ^ 1)).zip(0..).collect();
        Self {
            rows: vec![0; matrix.rows()],
            views: vec![0; matrix.columns()],
            changes: sorted.iter().map(|&(colour, column)| (column, colour)).collect(),
            sorted,
            is_touched: vec![false; matrix.rows()],
        }
    }

    /// One round. Gives its work.
    pub fn refine(&mut self, matrix: &Matrix) -> usize {
        let (mut touched, mut work) = (Vec::new(), 30 * matrix.columns());
        for (column, change) in self.changes.drain(..) {
            for &row in matrix.rows_of(column) {
                let sum = &mut self.rows[row as usize];
                touched.extend(
                    (!std::mem::replace(&mut self.is_touched[row as usize], true))
                        .then_some((row, *sum)),
                );
                *sum = sum.wrapping_add(change);
            }
            work += 2 * matrix.rows_of(column).len();
        }
        for (row, before) in touched {
            let change = mix(self.rows[row as usize]).wrapping_sub(mix(before));
            self.is_touched[row as usize] = false;
            for &column in matrix.columns_of(row) {
                self.views[column as usize] = self.views[column as usize].wrapping_add(change);
            }
            work += 6 + matrix.columns_of(row).len();
        }
        self.split();
        work
    }

    fn split(&mut self) {
        let view = |entry: &(u64, u32)| self.views[entry.1 as usize];
        self.sorted.sort_unstable_by_key(|entry| (entry.0, view(entry), entry.1));
        for cell in self.sorted.chunk_by_mut(|a, b| a.0 == b.0) {
            let largest = cell
                .chunk_by(|a, b| view(a) == view(b))
                .max_by_key(|part| part.len())
                .map(|part| view(&part[0]));
            for entry in cell.iter_mut().filter(|entry| Some(view(entry)) != largest) {
                let colour = mix(entry.0.rotate_left(23) ^ view(entry));
                self.changes.push((entry.1, colour.wrapping_sub(entry.0)));
                entry.0 = colour;
            }
        }
        self.sorted.sort_unstable();
    }

    /// Whether another round may split a colour.
    pub fn may_split(&self) -> bool {
        !self.changes.is_empty() && self.cells().count() < self.sorted.len()
    }

    /// The columns of each colour.
    pub fn cells(&self) -> impl Iterator<Item = &[(u64, u32)]> {
        self.sorted.chunk_by(|a, b| a.0 == b.0)
    }

    /// Gives a column a colour of its own.
    pub fn individualise(&mut self, column: u32) {
        let fingerprint = self.fingerprint();
        for entry in self.sorted.iter_mut().filter(|entry| entry.1 == column) {
            let colour = mix(entry.0 ^ fingerprint);
            self.changes.push((column, colour.wrapping_sub(entry.0)));
            entry.0 = colour;
        }
    }

    /// The same for two colourings that a symmetry maps to each other.
    pub fn fingerprint(&self) -> u64 {
        let hashes =
            self.sorted.iter().map(|&(colour, column)| mix(colour ^ self.views[column as usize]));
        hashes.fold(0, u64::wrapping_add)
    }
}
