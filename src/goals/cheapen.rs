//! Among choices of so many columns that cover as much, a cheaper one at prices that the goal did not count.

use super::{Fixing, Ledger};
use crate::problem::Instance;
use crate::solver::Budget;

/// Swaps each column for the cheapest that covers just as much in its place, until no swap saves anything.
/// It keeps to the restrictions. Several swaps at once may save more.
pub(crate) fn cheapened(
    instance: &Instance,
    columns: impl Iterator<Item = u32>,
    prices: &[f64],
) -> Vec<u32> {
    let (mut ledger, fixings) = (Ledger::default(), Fixing::of(instance));
    let budget = &mut Budget::with_visits(0);
    let is_free = |column: &u32| fixings[*column as usize] == Fixing::Free;
    let price = |column: u32| prices[column as usize];
    ledger.reset(instance, columns, budget);
    let mut has_saved = true;
    while std::mem::take(&mut has_saved) {
        for out in Vec::from_iter(ledger.chosen.iter().copied().filter(is_free)) {
            ledger.flip(instance, out, budget);
            let (matrix, lost) = (instance.matrix(), ledger.gains[out as usize]);
            // One that covers none of its rows would be as good only by chance.
            let opened =
                matrix.rows_of(out).iter().filter(|&&row| ledger.surplus[row as usize] < 0);
            let rivals = opened.flat_map(|&row| matrix.columns_of(row)).copied();
            let next = rivals.filter(|at| ledger.gains[*at as usize] == lost && is_free(at));
            let next = next.fold(out, |best, at| if price(at) < price(best) { at } else { best });
            ledger.flip(instance, next, budget);
            has_saved |= next != out;
        }
    }
    ledger.chosen
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Goal;

    #[test]
    fn it_takes_the_cheapest_equal_that_is_allowed() {
        let sets = [vec![1, 2], vec![1, 2], vec![1, 2], vec![1], vec![3], vec![3]];
        let goal = Goal { budget: Some(2.0), ..Goal::default() };
        let instance = Instance::from_sets(sets, None).unwrap().with_goal(&goal).unwrap();
        let prices = [9.0, 5.0, 3.0, 1.0, 9.0, 1.0];
        let sorted = |instance: &Instance| {
            let mut columns = cheapened(instance, [0, 4].into_iter(), &prices);
            columns.sort_unstable();
            columns
        };
        assert_eq!(sorted(&instance), [2, 5]);
        assert_eq!(sorted(&instance.restricted(&[5.into()], &[3.into()]).unwrap()), [1, 4]);
    }
}
