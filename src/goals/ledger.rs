//! A choice of columns, with what each other column would add to it.

use crate::problem::{Instance, Matrix, Units};
use crate::solver::Budget;

const ABSENT: u32 = u32::MAX;
/// The prices add up to about this at the most, which a float does exactly.
const MOST_UNITS: Units = 1 << 52;

#[derive(Debug, Clone, Default)]
pub(crate) struct Ledger {
    pub chosen: Vec<u32>,
    places: Vec<u32>,
    /// What they cost.
    pub spent: Units,
    /// How many more columns each row has than it needs, and what each one that it lacks counts for.
    pub surplus: Vec<i32>,
    pub prices: Vec<f64>,
    /// The prices of all that is lacking, and how much of that the goal allows.
    pub missing: f64,
    pub allowed: f64,
    /// For each column, the prices of its rows that lack one.
    pub gains: Vec<f64>,
    /// The same for its rows that have none to spare. It is empty unless asked for.
    pub losses: Vec<f64>,
    /// The column that `lift` has just removed, while nothing else has changed, and the gains before that.
    lifted: Option<u32>,
    earlier_gains: Vec<f64>,
}

impl Ledger {
    /// Starts from these columns. A row's price is its weight, as a whole number so that no sum drifts.
    /// Where that takes coarser units, prices round up and what is allowed rounds down: a choice that passes here meets the goal.
    pub fn reset(
        &mut self,
        instance: &Instance,
        columns: impl Iterator<Item = u32>,
        budget: &mut Budget,
    ) {
        let (aim, weights) = (instance.aim(), instance.exact_weights());
        let unit = weights.total / MOST_UNITS + 1;
        let price = |row| match weights.get(row) {
            _ if !aim.is_partial() => 1.0,
            weight if unit == 1 => weight as i64 as f64,
            weight => ((weight + unit - 1) / unit) as i64 as f64,
        };
        let prices = (0..instance.rows() as u32).map(price).collect();
        self.reset_priced(instance, columns, prices, false, budget);
        self.allowed = (aim.most_lost() / unit) as f64;
    }

    pub fn reset_priced(
        &mut self,
        instance: &Instance,
        columns: impl Iterator<Item = u32>,
        prices: Vec<f64>,
        keeps_losses: bool,
        budget: &mut Budget,
    ) {
        let matrix = instance.matrix();
        self.lifted = None;
        (self.chosen, self.prices) = (columns.collect(), prices);
        self.places.clear();
        self.places.resize(matrix.columns(), ABSENT);
        (0..).zip(&self.chosen).for_each(|(place, &column)| self.places[column as usize] = place);
        self.spent = instance.exact_costs().sum(self.chosen.iter().copied());
        let coverage = matrix.coverage(self.chosen.iter().copied());
        self.surplus = (0..)
            .zip(coverage)
            .map(|(row, times)| times as i32 - instance.need(row) as i32)
            .collect();
        (self.missing, self.gains) = (0.0, vec![0.0; matrix.columns()]);
        self.losses = vec![0.0; if keeps_losses { matrix.columns() } else { 0 }];
        budget.spend_on_visits(
            4 * (matrix.rows() + matrix.columns())
                + 2 * matrix.ones() * self.chosen.len() / matrix.columns().max(1),
        );
        for row in 0..matrix.rows() as u32 {
            let price = std::mem::take(&mut self.prices[row as usize]);
            self.raise_price(matrix, row, price, budget);
        }
    }

    pub fn raise_price(&mut self, matrix: &Matrix, row: u32, by: f64, budget: &mut Budget) {
        let surplus = self.surplus[row as usize];
        self.prices[row as usize] += by;
        if surplus < 0 {
            self.missing -= f64::from(surplus) * by;
            spread(&mut self.gains, matrix.columns_of(row), by, budget);
        }
        if surplus <= 0 {
            spread(&mut self.losses, matrix.columns_of(row), by, budget);
        }
    }

    #[inline]
    pub fn has(&self, column: u32) -> bool {
        self.places[column as usize] != ABSENT
    }

    /// The prices of the rows that would lack this chosen column.
    pub fn loss(&self, matrix: &Matrix, column: u32) -> f64 {
        let needy = matrix.rows_of(column).iter().filter(|&&row| self.surplus[row as usize] <= 0);
        needy.map(|&row| self.prices[row as usize]).sum()
    }

    /// Removes a chosen column, for a neighbour to take its place. Most of its rows are then covered again at once, so where
    /// it is long, going back to the earlier gains is quicker than undoing theirs. Only for rows that need one column.
    pub fn lift(&mut self, instance: &Instance, column: u32, budget: &mut Budget) {
        let matrix = instance.matrix();
        let is_long =
            matrix.rows_of(column).len() * (matrix.ones() / matrix.rows()) > 2 * matrix.columns();
        if is_long {
            self.earlier_gains.clone_from(&self.gains);
            budget.spend_on_visits(matrix.columns() / 4);
        }
        self.flip(instance, column, budget);
        self.lifted = is_long.then_some(column);
    }

    /// Changes only the list of chosen columns. Gives 1 if the column joins it, and -1 if it leaves.
    pub(super) fn relist(&mut self, column: u32) -> i32 {
        let place = std::mem::replace(&mut self.places[column as usize], ABSENT);
        if place == ABSENT {
            self.places[column as usize] = self.chosen.len() as u32;
            self.chosen.push(column);
            return 1;
        }
        self.chosen.swap_remove(place as usize);
        if let Some(&moved) = self.chosen.get(place as usize) {
            self.places[moved as usize] = place;
        }
        -1
    }

    /// Adds the column if it is not chosen, and otherwise removes it.
    pub fn flip(&mut self, instance: &Instance, column: u32, budget: &mut Budget) {
        let (matrix, sign) = (instance.matrix(), self.relist(column));
        self.spent += Units::from(sign) * instance.exact_costs().get(column);
        budget.spend_on_visits(20 + 3 * matrix.rows_of(column).len());
        if let Some(lifted) = self.lifted.take().filter(|_| sign > 0) {
            return self.replace(matrix, lifted, column, budget);
        }
        for &row in matrix.rows_of(column) {
            let surplus = &mut self.surplus[row as usize];
            let without = (*surplus).min(*surplus + sign);
            *surplus += sign;
            let change = -f64::from(sign) * self.prices[row as usize];
            self.missing += if without < 0 { change } else { 0.0 };
            match without {
                -1 => spread(&mut self.gains, matrix.columns_of(row), change, budget),
                0 => spread(&mut self.losses, matrix.columns_of(row), change, budget),
                _ => {}
            }
        }
    }

    /// Covers the rows of `column`. Only those that it does not share with `lifted` change the earlier gains.
    fn replace(&mut self, matrix: &Matrix, lifted: u32, column: u32, budget: &mut Budget) {
        std::mem::swap(&mut self.gains, &mut self.earlier_gains);
        let mut opened = matrix.rows_of(lifted).iter().peekable();
        for &row in matrix.rows_of(column) {
            while opened.next_if(|&&other| other < row).is_some() {}
            self.surplus[row as usize] += 1;
            if self.surplus[row as usize] == 0 {
                let price = self.prices[row as usize];
                self.missing -= price;
                if opened.peek() != Some(&&row) {
                    spread(&mut self.gains, matrix.columns_of(row), -price, budget);
                }
            }
        }
        for &row in matrix.rows_of(lifted).iter().filter(|&&row| self.surplus[row as usize] < 0) {
            spread(&mut self.gains, matrix.columns_of(row), self.prices[row as usize], budget);
        }
        budget.spend_on_visits(3 * matrix.rows_of(lifted).len());
    }
}

#[inline]
pub(super) fn spread(sums: &mut [f64], columns: &[u32], change: f64, budget: &mut Budget) {
    if !sums.is_empty() {
        columns.iter().for_each(|&column| sums[column as usize] += change);
        budget.spend_on_visits(4 + columns.len());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Goal, Random, Recipe};

    #[test]
    fn lifting_a_column_changes_no_figure() {
        let town = Recipe::Town { districts: 400, stations: 30, reach: 0.3, seed: 1 };
        let goal = Goal { budget: Some(1e9), ..Goal::default() };
        let instance = town.generate().unwrap().with_goal(&goal).unwrap();
        let (mut quick, mut random) = (Ledger::default(), Random::new(1));
        let (budget, mut lifts) = (&mut Budget::with_visits(0), 0);
        quick.reset(&instance, 0..4, budget);
        let mut plain = quick.clone();
        for _ in 0..300 {
            let out = random.pick(&quick.chosen);
            quick.lift(&instance, out, budget);
            plain.flip(&instance, out, budget);
            lifts += usize::from(quick.lifted.is_some());
            let next = random.round_trip(30).find(|&column| !plain.has(column)).unwrap();
            [&mut quick, &mut plain]
                .into_iter()
                .for_each(|ledger| ledger.flip(&instance, next, budget));
            assert_eq!((&quick.gains, &quick.surplus), (&plain.gains, &plain.surplus));
            assert_eq!(quick.missing, plain.missing);
        }
        assert!(lifts > 200);
    }
}
