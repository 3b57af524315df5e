//! Dual ascent: each row in turn, the shortest first, takes the highest price that its columns can still pay.
//!
//! On a large matrix subgradient steps are few, and may take minutes to find that its short rows
//! alone need most of a cover. This sees it in one pass.

use super::subgradient::DualValue;
use crate::problem::Matrix;
use crate::solver::{Bookmark, Budget, Resumable, phases};

#[derive(Debug, Clone, Default)]
pub(super) struct Ascent {
    order: Vec<u32>,
    prices: Vec<f64>,
    /// By column: its cost less its rows' prices.
    slacks: Vec<f64>,
    value: DualValue,
    bookmark: Bookmark,
}

impl Ascent {
    /// The Lagrangian value of those prices.
    pub fn bound(&mut self, matrix: &Matrix, budget: &mut Budget) -> Resumable<f64> {
        let key = |&row: &u32| (matrix.columns_of(row).len(), row);
        phases!(
            self.bookmark,
            budget,
            {
                self.order = (0..matrix.rows() as u32).collect();
                (self.prices, self.slacks) = (vec![0.0; matrix.rows()], matrix.costs.clone());
            },
            { self.bookmark.sort(&mut self.order, |a, b| key(a).cmp(&key(b)), budget)? },
            {
                while let Some(turn) = self.bookmark.next(matrix.rows(), budget)? {
                    let columns = matrix.columns_of(self.order[turn]);
                    budget.spend_on_visits(2 * columns.len());
                    let slacks = columns.iter().map(|&column| self.slacks[column as usize]);
                    let price = slacks.fold(f64::INFINITY, f64::min);
                    columns.iter().for_each(|&column| self.slacks[column as usize] -= price);
                    self.prices[self.order[turn] as usize] = price;
                }
                self.value = DualValue::new(&self.prices);
            },
            {
                // Rounding may have left a column a little short.
                while let Some(column) = self.bookmark.next(matrix.columns(), budget)? {
                    let (cost, rows) = (matrix.costs[column], matrix.rows_of(column as u32));
                    budget.spend_on_visits(rows.len());
                    self.value.price(cost, rows, &self.prices);
                }
            }
        );
        Ok(self.value.safe())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Instance;
    use crate::solver::finished;

    #[test]
    fn short_rows_that_share_no_column_each_add_their_cheapest() {
        let rows = [&[1, 3, 5][..], &[2, 4, 6], &[1, 2], &[3, 4], &[5, 6]];
        let instance = Instance::new(vec![0.1, 0.3, 0.7, 0.2, 0.4, 0.4], &rows).unwrap();
        let mut ascent = Ascent::default();
        let bound = finished(|budget| ascent.bound(instance.matrix(), budget));
        assert!((0.7 - 1e-9..=0.7).contains(&bound), "{bound}");
    }
}
