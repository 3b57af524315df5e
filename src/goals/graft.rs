//! Grafting under a limit on the cost. Two choices differ in independent places, and each has a cost and a gain.

use super::Ledger;
use crate::problem::{Instance, Units, order};
use crate::solver::{Budget, UnionFind};

/// Pairs are tried among at most this many places.
const MOST_PLACES: usize = 200;

/// The columns that change in one place, what that costs, and the weight that it gains.
#[derive(Debug, Clone, Default)]
struct Place {
    columns: Vec<u32>,
    cost: Units,
    gain: f64,
}

/// Changes the ledger's choice to the other one wherever that gains weight within the limit, in one place or in
/// two together. Tells whether it did.
pub(crate) fn graft(
    instance: &Instance,
    ledger: &mut Ledger,
    other: &[u32],
    limit: Units,
    budget: &mut Budget,
) -> bool {
    let (mut places, before) = (places(instance, ledger, other, budget), ledger.missing);
    order::sort_by(&mut places, |a, b| b.gain.total_cmp(&a.gain));
    places.truncate(MOST_PLACES);
    // A place that changes nothing lets a single one count as a pair.
    places.push(Place::default());
    loop {
        let pairs =
            (0..places.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let gain = |&(first, second): &(usize, usize)| places[first].gain + places[second].gain;
        let fits = |&(first, second): &(usize, usize)| {
            ledger.spent + places[first].cost + places[second].cost <= limit
        };
        budget.spend_on_visits(places.len() * places.len());
        let best = pairs.filter(fits).max_by(|a, b| gain(a).total_cmp(&gain(b)));
        let Some((first, second)) = best.filter(|pair| gain(pair) > 0.0) else {
            return ledger.missing < before;
        };
        for place in [first, second] {
            std::mem::take(&mut places[place])
                .columns
                .iter()
                .for_each(|&column| ledger.flip(instance, column, budget));
        }
    }
}

fn places(instance: &Instance, ledger: &Ledger, other: &[u32], budget: &mut Budget) -> Vec<Place> {
    let matrix = instance.matrix();
    let (shared, added): (Vec<u32>, Vec<u32>) =
        other.iter().partition(|&&column| ledger.has(column));
    let dropped =
        ledger.chosen.iter().copied().filter(|column| other.binary_search(column).is_err());
    let changed: Vec<u32> = added.iter().copied().chain(dropped).collect();
    let [by_both, by_added] = [shared, added].map(|columns| matrix.coverage(columns));
    let (mut sets, mut owners) = (UnionFind::default(), vec![None; matrix.rows()]);
    sets.reset(changed.len());
    for (index, &column) in (0..).zip(&changed) {
        for &row in matrix.rows_of(column).iter().filter(|&&row| by_both[row as usize] == 0) {
            sets.join(*owners[row as usize].get_or_insert(index), index);
        }
    }
    budget.spend_on_visits(4 * matrix.rows() + 6 * other.len() * matrix.ones() / matrix.columns());
    let mut places = vec![Place::default(); changed.len()];
    for (index, &column) in (0..).zip(&changed) {
        let place = &mut places[sets.root(index)];
        place.columns.push(column);
        let cost = instance.exact_costs().get(column);
        place.cost += if ledger.has(column) { -cost } else { cost };
    }
    for (row, owner) in
        owners.into_iter().enumerate().filter_map(|(row, owner)| Some((row, owner?)))
    {
        let change = f64::from(by_added[row] > 0) - f64::from(ledger.surplus[row] >= 0);
        places[sets.root(owner)].gain += change * ledger.prices[row];
    }
    places.retain(|place| !place.columns.is_empty());
    places
}
