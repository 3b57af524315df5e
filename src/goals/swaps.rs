//! Swaps among columns of one cost, under a share or a budget. Most swaps that annealing weighs put the same
//! column back. With a table of what each column would gain without each chosen one, as Resende and Werneck
//! keep, those touch no row at all.

use super::ledger::{Ledger, spread};
use crate::problem::Instance;
use crate::solver::Budget;

/// The table may have this many entries on any instance, and otherwise as many as the matrix has ones.
const ALWAYS_FITS: usize = 1 << 20;
/// The seat of a chosen column that never moves. It has no line in the table.
const FIXED: u32 = 0;

/// A chosen column that may move has a seat, and the one that replaces it takes that.
/// So the rows that both cover stay as they are.
#[derive(Debug, Clone)]
pub(super) struct Swaps {
    /// By column.
    seats: Vec<u32>,
    /// For each row, the seats that cover it, joined by exclusive or. Where there is one, that is it.
    owners: Vec<u32>,
    /// A line for each seat: for each column, the prices of its rows that only this seat covers.
    alone: Vec<f64>,
}

impl Swaps {
    /// Whether the table is small enough, for so many columns that move.
    pub fn fits(instance: &Instance, moving: usize) -> bool {
        moving.saturating_mul(instance.columns()) <= ALWAYS_FITS.max(instance.ones())
    }

    pub fn new(
        instance: &Instance,
        ledger: &Ledger,
        moving: impl Iterator<Item = u32> + Clone,
        budget: &mut Budget,
    ) -> Self {
        let (matrix, columns) = (instance.matrix(), instance.columns());
        let entries = moving.clone().count() * columns;
        let mut swaps = Self {
            seats: vec![FIXED; columns],
            owners: vec![FIXED; matrix.rows()],
            alone: vec![0.0; entries],
        };
        for (seat, column) in (1..).zip(moving) {
            swaps.seats[column as usize] = seat;
            for &row in matrix.rows_of(column) {
                swaps.owners[row as usize] ^= seat;
                if ledger.surplus[row as usize] == 0 {
                    let price = ledger.prices[row as usize];
                    spread(swaps.line(seat), matrix.columns_of(row), price, budget);
                }
            }
        }
        budget.spend_on_visits((entries + matrix.rows()) / 4);
        swaps
    }

    /// What each column would gain beyond the ledger's figure, once this chosen one is out.
    pub fn without(&self, column: u32) -> &[f64] {
        let (seat, width) = (self.seats[column as usize] as usize, self.seats.len());
        &self.alone[(seat - 1) * width..][..width]
    }

    fn line(&mut self, seat: u32) -> &mut [f64] {
        let width = self.seats.len();
        seat.checked_sub(1).map_or(&mut [], |at| &mut self.alone[at as usize * width..][..width])
    }

    /// As two flips of the ledger. The two columns may be the same.
    pub fn swap(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        (out, next): (u32, u32),
        budget: &mut Budget,
    ) {
        ledger.relist(out);
        ledger.relist(next);
        budget.spend_on_visits(60);
        if out == next {
            return;
        }
        let (matrix, seat) = (instance.matrix(), self.seats[out as usize]);
        self.seats[next as usize] = seat;
        let (mut old, mut new) = (matrix.rows_of(out), matrix.rows_of(next));
        budget.spend_on_visits(2 * (old.len() + new.len()));
        loop {
            let (row, sign) = match (old, new) {
                ([], []) => return,
                ([left, ..], [entered, ..]) if left == entered => {
                    (old, new) = (&old[1..], &new[1..]);
                    continue;
                }
                ([left, ..], _) if new.first().is_none_or(|entered| left < entered) => {
                    (*old.split_off_first().unwrap_or(left), -1)
                }
                _ => (new.split_off_first().copied().unwrap_or_default(), 1),
            };
            let (at, columns) = (row as usize, matrix.columns_of(row));
            let (surplus, owners) = (ledger.surplus[at], self.owners[at]);
            (ledger.surplus[at], self.owners[at]) = (surplus + sign, owners ^ seat);
            let change = f64::from(sign) * ledger.prices[at];
            match surplus.min(surplus + sign) {
                // The seat is the row's only one.
                -1 => {
                    ledger.missing -= change;
                    spread(&mut ledger.gains, columns, -change, budget);
                    spread(self.line(seat), columns, change, budget);
                }
                // It shares the row with one other.
                0 => {
                    let other = if sign > 0 { owners } else { owners ^ seat };
                    spread(self.line(other), columns, -change, budget);
                }
                _ => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Goal, Random, Recipe};

    #[test]
    fn a_swap_changes_the_ledger_as_two_flips_do() {
        let town = Recipe::Town { districts: 400, stations: 30, reach: 0.3, seed: 1 };
        let goal = Goal { budget: Some(1e9), ..Goal::default() };
        let instance = town.generate().unwrap().with_unit_costs().with_goal(&goal).unwrap();
        let (mut quick, mut random) = (Ledger::default(), Random::new(1));
        let budget = &mut Budget::with_visits(0);
        quick.reset(&instance, 0..6, budget);
        let (mut plain, fixed) = (quick.clone(), [4, 5]);
        let mut swaps = Swaps::new(&instance, &quick, 0..4, budget);
        for _ in 0..300 {
            let out = random.round_trip(30).find(|at| plain.has(*at) && !fixed.contains(at));
            let out = out.unwrap();
            plain.flip(&instance, out, budget);
            let gains = quick.gains.iter().zip(swaps.without(out)).map(|(now, more)| now + more);
            assert_eq!(Vec::from_iter(gains), plain.gains);
            let next = random.round_trip(30).find(|&column| !plain.has(column)).unwrap();
            plain.flip(&instance, next, budget);
            swaps.swap(&instance, &mut quick, (out, next), budget);
            assert_eq!((&quick.gains, &quick.surplus), (&plain.gains, &plain.surplus));
            assert_eq!((&quick.chosen, quick.missing), (&plain.chosen, plain.missing));
        }
    }
}
