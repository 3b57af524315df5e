//! What is left to decide once some columns are taken and some ruled out. These rules keep an optimum of every goal.

use crate::problem::{Instance, Lists, Matrix};
use crate::solver::{EqualRows, finished};

/// The comparisons of columns are not split over steps, so they keep within these.
const MOST_COMPARED_ONES: usize = 500_000;
const CHECKS_PER_ONE: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Fixing {
    Free,
    Taken,
    RuledOut,
}

impl Fixing {
    /// Each column's, as the instance's restrictions have it.
    pub fn of(instance: &Instance) -> Vec<Self> {
        let mut all = vec![Self::Free; instance.columns()];
        instance.required().for_each(|column| all[column as usize - 1] = Self::Taken);
        instance.forbidden().for_each(|column| all[column as usize - 1] = Self::RuledOut);
        all
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Part {
    /// It has no rows if the columns taken are the best that can be done.
    pub instance: Instance,
    /// The whole instance's index of each, ascending. A row may stand for later ones that are equal to it.
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub taken: Vec<u32>,
    /// What the whole's value has beyond the part's.
    pub offset: f64,
}

impl Part {
    /// None if the goal can no longer be met.
    pub fn cut(whole: &Instance, fixings: &[Fixing]) -> Option<Self> {
        let matrix = whole.matrix();
        let those = |wanted| (0..).zip(fixings).filter(move |at| *at.1 == wanted).map(|at| at.0);
        let (mut taken, mut free): (Vec<u32>, Vec<u32>) =
            (those(Fixing::Taken).collect(), those(Fixing::Free).collect());
        let mut coverage = matrix.coverage(taken.iter().copied());
        let (costs, aim) = (whole.exact_costs(), whole.aim());
        let spent = costs.sum(taken.iter().copied());
        free.retain(|&column| spent + costs.get(column) <= aim.most_spent());
        let reach = matrix.coverage(free.iter().copied());
        let lack =
            |coverage: &[u32], row: u32| whole.need(row).saturating_sub(coverage[row as usize]);
        if !aim.is_partial() {
            if (0..).zip(&reach).any(|(row, &reach)| reach < lack(&coverage, row)) {
                return None;
            }
            // A row that needs all of its columns gets them. That leaves every other row as much to spare.
            let is_tight = |&row: &u32| reach[row as usize] == lack(&coverage, row);
            let forced: Vec<_> = free
                .extract_if(.., |column| matrix.rows_of(*column).iter().any(is_tight))
                .collect();
            forced
                .iter()
                .flat_map(|&column| matrix.rows_of(column))
                .for_each(|&row| coverage[row as usize] += 1);
            taken.extend(forced);
            taken.sort_unstable();
        }
        let counts = |row: u32| !aim.is_partial() || whole.weight(row) > 0.0;
        let is_open =
            |&row: &u32| lack(&coverage, row) > 0 && reach[row as usize] > 0 && counts(row);
        let mut rows: Vec<u32> = (0..matrix.rows() as u32).filter(is_open).collect();
        let (instance, columns, offset) = if aim.is_partial() {
            let hope: Vec<_> = coverage.iter().zip(&reach).map(|(has, may)| has + may).collect();
            let (weights, lost) = (whole.exact_weights(), whole.lost(&hope));
            let left = aim.after(spent, lost)?;
            let is_met = !aim.is_budget() && aim.excess(spent, whole.lost(&coverage)) <= 0;
            rows.retain(|_| !is_met);
            let (matrix, columns) = submatrix(matrix, &rows, free);
            let offset = if aim.is_budget() { weights.value(lost) } else { costs.value(spent) };
            (whole.part(matrix, &rows, &columns, left), columns, offset)
        } else {
            let (matrix, columns) = submatrix(matrix, &rows, free);
            let times = rows.iter().map(|&row| lack(&coverage, row)).collect();
            let offset = whole.cost_of(taken.iter().copied());
            (whole.part_with_times(matrix, &columns, times), columns, offset)
        };
        Some(Self { instance, rows, columns, taken, offset })
    }

    /// What the instance's restrictions leave, with equal rows merged and without the columns that others beat.
    pub fn reduced(whole: &Instance) -> Option<Self> {
        // Merging comes first, so that a million rows are never copied.
        let (few, firsts) = merged(whole);
        let mut part =
            Self::cut(&few, &Fixing::of(whole))?.without_dominated(&few, Fixing::of(whole));
        // Rows that differed only in columns that have gone are now equal too.
        let (instance, rows) = merged(&part.instance);
        part.rows = rows.iter().map(|&row| firsts[part.rows[row as usize] as usize]).collect();
        Some(Self { instance, ..part })
    }

    /// The same without each column that one other beats, for a share or a budget. A choice with it does as well with
    /// that one, or has both and can do without it. That is false where rows need several.
    fn without_dominated(self, whole: &Instance, mut fixings: Vec<Fixing>) -> Self {
        let matrix = self.instance.matrix();
        if !whole.aim().is_partial() || matrix.ones() > MOST_COMPARED_ONES {
            return self;
        }
        let mut checks = CHECKS_PER_ONE * matrix.ones();
        for column in 0..matrix.columns() as u32 {
            let (rows, cost) = (matrix.rows_of(column), matrix.cost(column));
            let rivals = rows
                .iter()
                .map(|&row| matrix.columns_of(row))
                .min_by_key(|all| all.len())
                .unwrap_or_default();
            let beats = |&other: &u32| {
                let (own, price) = (matrix.rows_of(other), matrix.cost(other));
                let is_ahead = price <= cost
                    && own.len() >= rows.len()
                    && (price, rows.len(), other) < (cost, own.len(), column);
                checks = checks.saturating_sub(1);
                is_ahead
                    && rows.iter().all(|row| {
                        checks = checks.saturating_sub(1);
                        own.binary_search(row).is_ok()
                    })
            };
            if rivals.iter().any(beats) {
                fixings[self.columns[column as usize] as usize] = Fixing::RuledOut;
            }
            if checks == 0 {
                break;
            }
        }
        Self::cut(whole, &fixings).unwrap_or(self)
    }

    /// The whole's bound for one of the part, lowered by the most that rounding can have added.
    pub fn lift_bound(&self, bound: f64) -> f64 {
        (self.offset + bound) * (1.0 - 3.0 * f64::EPSILON)
    }

    /// The whole's columns for these of the part.
    pub fn lift<'a>(&'a self, columns: &'a [u32]) -> impl Iterator<Item = u32> + 'a {
        self.taken
            .iter()
            .copied()
            .chain(columns.iter().map(|&column| self.columns[column as usize]))
    }

    /// The part's columns among these of the whole.
    pub fn project(&self, columns: impl Iterator<Item = u32>) -> impl Iterator<Item = u32> {
        columns.filter_map(|column| Some(self.columns.binary_search(&column).ok()? as u32))
    }
}

/// With one row for each group of equal rows, and which rows those are.
fn merged(instance: &Instance) -> (Instance, Vec<u32>) {
    let mut rows = EqualRows::default();
    finished(|budget| rows.find(instance.matrix(), budget));
    match rows.firsts.len() < instance.rows() {
        true => (instance.merging_rows(&rows.firsts, &rows.groups), rows.firsts),
        false => (instance.clone(), rows.firsts),
    }
}

/// With the columns that it has, which are those that cover one of the rows.
fn submatrix(whole: &Matrix, rows: &[u32], mut columns: Vec<u32>) -> (Matrix, Vec<u32>) {
    let mut places = vec![None; whole.rows()];
    (0..).zip(rows).for_each(|(place, &row)| places[row as usize] = Some(place));
    let (mut by_column, mut list) = (Lists::default(), Vec::new());
    columns.retain(|&column| {
        list.extend(whole.rows_of(column).iter().filter_map(|&row| places[row as usize]));
        let is_of_use = !list.is_empty();
        if is_of_use {
            by_column.push(list.drain(..));
        }
        is_of_use
    });
    let costs = columns.iter().map(|&column| whole.cost(column)).collect();
    (Matrix { costs, by_row: by_column.transposed(rows.len()), by_column }, columns)
}
