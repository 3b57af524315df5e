//! Which columns a node of the search has taken or ruled out, with a trail to undo that.

use crate::problem::Matrix;

#[derive(Debug, Clone)]
pub(super) struct Assignment {
    is_free: Vec<bool>,
    is_taken: Vec<bool>,
    /// How many taken columns cover each row.
    coverage: Vec<u32>,
    taken: Vec<u32>,
    /// Every column taken or ruled out, in order.
    trail: Vec<u32>,
}

impl Assignment {
    pub fn new(matrix: &Matrix) -> Self {
        Self {
            is_free: vec![true; matrix.columns()],
            is_taken: vec![false; matrix.columns()],
            coverage: vec![0; matrix.rows()],
            taken: Vec::new(),
            trail: Vec::new(),
        }
    }

    /// Takes the column if it is free, and gives how many rows that visited.
    pub fn take(&mut self, matrix: &Matrix, column: u32) -> usize {
        if !self.is_free[column as usize] {
            return 0;
        }
        self.rule_out(column);
        self.taken.push(column);
        self.is_taken[column as usize] = true;
        matrix.rows_of(column).iter().for_each(|&row| self.coverage[row as usize] += 1);
        matrix.rows_of(column).len()
    }

    pub fn rule_out(&mut self, column: u32) {
        if std::mem::take(&mut self.is_free[column as usize]) {
            self.trail.push(column);
        }
    }

    /// Whether some taken column has no row that it alone covers.
    pub fn has_redundant(&self, matrix: &Matrix) -> bool {
        let is_shared = |&row: &u32| self.coverage[row as usize] > 1;
        self.taken.iter().any(|&column| matrix.rows_of(column).iter().all(is_shared))
    }

    /// A point on the trail for `undo_to`.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, matrix: &Matrix, mark: usize) {
        for column in self.trail.drain(mark..).rev() {
            self.is_free[column as usize] = true;
            if std::mem::take(&mut self.is_taken[column as usize]) {
                self.taken.pop();
                matrix.rows_of(column).iter().for_each(|&row| self.coverage[row as usize] -= 1);
            }
        }
    }

    pub fn taken(&self) -> &[u32] {
        &self.taken
    }

    pub fn is_free(&self, column: u32) -> bool {
        self.is_free[column as usize]
    }

    /// The least and the most that a linear programme may take of this column.
    pub fn range(&self, column: u32) -> (f64, f64) {
        let is_taken = self.is_taken[column as usize];
        (f64::from(is_taken), f64::from(is_taken || self.is_free(column)))
    }

    pub fn free_columns(&self) -> impl Iterator<Item = u32> {
        (0..).zip(&self.is_free).filter_map(|(column, &is_free)| is_free.then_some(column))
    }

    pub fn is_open(&self, row: u32) -> bool {
        self.coverage[row as usize] == 0
    }
}
