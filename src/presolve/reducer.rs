//! The reductions, applied until nothing changes: forced columns, dominated columns and implied rows.

use std::cmp::Reverse;

use super::Level;
use super::cheapest::Cheapest;
use super::dominance::Dominance;
use super::exchange::Exchange;
use super::lines::Lines;
use super::reasons::{Reason, Reasons};
use crate::problem::Instance;
use crate::solver::{Bookmark, Budget, EqualRows, Resumable, phases};

/// Another sweep must be earned by taking one column in this many.
const COLUMNS_PER_TAKING: usize = 2_000;

#[derive(Debug, Clone)]
pub(super) struct Reducer {
    instance: Instance,
    level: Level,
    /// To keep every optimum, a column gives way only to columns that are cheaper by more than this.
    tie_margin: f64,
    pub rows: Lines,
    pub columns: Lines,
    /// Rows with one column left.
    singletons: Vec<u32>,
    pub cheapest: Cheapest,
    equal_rows: EqualRows,
    dominance: Dominance,
    /// Where it may be used: the rule, the next column to test, and how many columns were taken when this sweep began.
    exchange: Option<(Exchange, u32, usize)>,
    /// The columns taken, in order.
    pub taken: Vec<u32>,
    /// Each column that a single other dominates, with that one, in order.
    pub replaced: Vec<(u32, u32)>,
    pub reasons: Reasons,
    bookmark: Bookmark,
}

impl Reducer {
    pub fn new(instance: &Instance, level: Level, exchanges: bool) -> Self {
        let all_costs: f64 = instance.costs().iter().sum();
        Self {
            instance: instance.clone(),
            level,
            tie_margin: instance.grid().tie_cutoff(all_costs) - all_costs,
            rows: Lines::new(&instance.matrix().by_row),
            columns: Lines::new(&instance.matrix().by_column),
            singletons: Vec::new(),
            cheapest: Cheapest::default(),
            equal_rows: EqualRows::default(),
            dominance: Dominance::new(),
            exchange: exchanges.then(Default::default),
            taken: Vec::new(),
            replaced: Vec::new(),
            reasons: Reasons::new(instance),
            bookmark: Bookmark::default(),
        }
    }

    pub fn has_removed_any(&self) -> bool {
        self.rows.lines.iter().chain(&self.columns.lines).any(|line| !line.is_live)
    }

    pub fn reduce(&mut self, budget: &mut Budget) -> Resumable {
        let instance = self.instance.clone();
        let restrictions = instance.restrictions();
        phases!(
            self.bookmark,
            budget,
            {
                budget.visit(2 * (instance.rows() + instance.columns()));
                for &column in &restrictions.forbidden {
                    self.reasons.note(|| Reason::Forbidden { column });
                    self.columns.remove(column);
                }
                let is_single = |&row: &u32| self.rows.size(row) == 1;
                self.singletons = (0..instance.rows() as u32).rev().filter(is_single).collect();
            },
            {
                while let Some(index) = self.bookmark.next(restrictions.required.len(), budget)? {
                    let column = restrictions.required[index];
                    self.reasons.note(|| Reason::Required { column });
                    self.take(column, budget);
                }
            },
            {
                // The comparison of rows would find these too, but on a large instance it may run out of credit.
                if self.level != Level::Restrict && !super::reasons::are_kept_for(&instance) {
                    self.equal_rows.find(instance.matrix(), budget)?;
                    std::mem::take(&mut self.equal_rows)
                        .repeats()
                        .for_each(|row| self.rows.remove(row));
                }
            },
            { self.cheapest.find(instance.matrix(), &self.columns, budget)? },
            {
                while self.level != Level::Restrict && self.reduce_once(budget) {
                    budget.pause_if_spent()?;
                }
            }
        );
        Ok(())
    }

    /// Does the most urgent thing, and tells whether there was one. The checks rely on the sizes,
    /// so removals are passed on first.
    fn reduce_once(&mut self, budget: &mut Budget) -> bool {
        let matrix = self.instance.matrix();
        budget.spend_on_visits(10);
        if let Some(row) = self.rows.removed.pop() {
            budget.spend_on_visits(2 * matrix.columns_of(row).len());
            matrix.columns_of(row).iter().for_each(|&column| _ = self.columns.shrink(column));
        } else if let Some(column) = self.columns.removed.pop() {
            budget.spend_on_visits(2 * matrix.rows_of(column).len());
            let rows = matrix.rows_of(column).iter();
            self.singletons.extend(rows.filter(|&&row| self.rows.shrink(row) == Some(1)));
        } else if let Some(row) = self.singletons.pop() {
            if self.rows.is_live(row) {
                let column = self.cheapest.by_row[row as usize];
                debug_assert!(self.rows.size(row) == 1 && self.columns.is_live(column));
                self.reasons.note(|| Reason::Forced { column, row });
                self.take(column, budget);
            }
        } else if let Some((column, is_first)) = self.columns.next_to_check() {
            self.check_column(column, is_first, budget);
        } else if let Some((row, is_first)) = self.rows.next_to_check() {
            self.check_row(row, is_first, budget);
        } else {
            return self.try_exchange(budget);
        }
        true
    }

    /// Tests the next column, and tells whether there was one. A sweep that takes enough is followed by another.
    fn try_exchange(&mut self, budget: &mut Budget) -> bool {
        let Some((exchange, next, taken_before)) = &mut self.exchange else { return false };
        if *next as usize == self.instance.columns() {
            if self.taken.len() - *taken_before <= self.instance.columns() / COLUMNS_PER_TAKING {
                return false;
            }
            (*next, *taken_before) = (0, self.taken.len());
        }
        let column = std::mem::replace(next, *next + 1);
        if self.columns.is_live(column)
            && exchange.can_take(&self.instance, column, (&self.rows, &self.columns), budget)
        {
            self.take(column, budget);
        }
        true
    }

    fn take(&mut self, column: u32, budget: &mut Budget) {
        let rows = self.instance.matrix().rows_of(column);
        budget.spend_on_visits(2 * rows.len());
        rows.iter().for_each(|&row| self.rows.remove(row));
        self.columns.remove(column);
        self.taken.push(column);
    }

    fn check_column(&mut self, column: u32, is_first: bool, budget: &mut Budget) {
        if !self.columns.is_live(column) {
            return;
        }
        if self.columns.size(column) == 0 {
            self.reasons.note(|| Reason::CoversNothing { column });
            return self.columns.remove(column);
        }
        if self.gives_way_to_cheapest(column, is_first, budget)
            || self.gives_way_to_superset(column, budget)
        {
            self.columns.remove(column);
        }
    }

    /// Whether columns that cost `sum` together may replace this one.
    fn is_cheap_enough(&self, sum: f64, column: u32) -> bool {
        let (sum, cost) = (self.instance.grid().tidy(sum), self.instance.matrix().cost(column));
        if self.level == Level::KeepAllOptima { sum + self.tie_margin < cost } else { sum <= cost }
    }

    /// Beasley's rule: the cheapest columns of its rows together cost no more than it does. If not,
    /// the column is left loaded for the next test.
    fn gives_way_to_cheapest(&mut self, column: u32, is_first: bool, budget: &mut Budget) -> bool {
        let matrix = self.instance.matrix();
        let gives_way = self.is_cheap_enough(self.cheapest.cost_of_all_but(column), column) || {
            self.dominance.load(
                matrix.rows_of(column),
                self.columns.size(column),
                is_first,
                &self.rows,
                budget,
            ) && {
                let sum = self.cheapest.cost_for(matrix, &self.dominance.items, column);
                self.is_cheap_enough(sum, column)
            }
        };
        if gives_way {
            let open_rows = matrix.rows_of(column).iter().filter(|&&row| self.rows.is_live(row));
            self.reasons.note(|| Reason::Dominated { column, by: self.cheapest.of(open_rows) });
        }
        gives_way
    }

    /// One other column has all of its rows, for no more. Of two alike, the first stays.
    fn gives_way_to_superset(&mut self, column: u32, budget: &mut Budget) -> bool {
        let matrix = self.instance.matrix();
        let rank = |column, size| (matrix.cost(column), Reverse(size), column);
        let own = rank(column, self.columns.size(column));
        let may_replace = |other, size| match self.level {
            Level::KeepAllOptima => matrix.cost(other) + self.tie_margin < own.0,
            _ => rank(other, size) < own,
        };
        let lists = (&matrix.by_column, &matrix.by_row);
        self.dominance.find_supersets(&mut self.columns, lists, may_replace, 1, budget);
        let Some(&other) = self.dominance.supersets.first() else { return false };
        self.cheapest.replace(column, other, &self.dominance.items);
        self.reasons.note(|| Reason::Dominated { column, by: vec![other] });
        self.replaced.push((column, other));
        self.dominance.reward_removal(matrix.rows_of(column).len());
        true
    }

    /// Removes the rows that have all of this one's columns: whatever covers it covers them.
    fn check_row(&mut self, row: u32, is_first: bool, budget: &mut Budget) {
        let matrix = self.instance.matrix();
        let columns = matrix.columns_of(row);
        if !self.rows.is_live(row)
            || !self.dominance.load(columns, self.rows.size(row), is_first, &self.columns, budget)
        {
            return;
        }
        let lists = (&matrix.by_row, &matrix.by_column);
        self.dominance.find_supersets(
            &mut self.rows,
            lists,
            |other, _| other != row,
            usize::MAX,
            budget,
        );
        while let Some(implied) = self.dominance.supersets.pop() {
            self.reasons.note(|| Reason::Implied { row: implied, by: row });
            self.rows.remove(implied);
            self.dominance.reward_removal(matrix.columns_of(implied).len());
        }
    }
}
