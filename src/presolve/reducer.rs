//! The reductions, applied until nothing changes: forced columns, dominated columns and implied rows.

use std::cmp::Reverse;

use super::Level;
use super::dominance::Dominance;
use super::lines::Lines;
use super::reasons::{Reason, Reasons};
use crate::problem::Instance;
use crate::solver::{Bookmark, Budget, Resumable, phases};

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
    /// By row: a live column of least cost.
    pub cheapest: Vec<u32>,
    dominance: Dominance,
    /// The columns that would replace the one being checked.
    replacing: Vec<u32>,
    is_replacing: Vec<bool>,
    /// The columns taken, in order.
    pub taken: Vec<u32>,
    /// Each column that a single other dominates, with that one, in order.
    pub replaced: Vec<(u32, u32)>,
    pub reasons: Reasons,
    bookmark: Bookmark,
}

impl Reducer {
    pub fn new(instance: &Instance, level: Level) -> Self {
        let all_costs: f64 = instance.costs().iter().sum();
        Self {
            instance: instance.clone(),
            level,
            tie_margin: instance.grid().tie_cutoff(all_costs) - all_costs,
            rows: Lines::new(&instance.matrix().by_row),
            columns: Lines::new(&instance.matrix().by_column),
            singletons: Vec::new(),
            cheapest: Vec::new(),
            dominance: Dominance::new(),
            replacing: Vec::new(),
            is_replacing: vec![false; instance.columns()],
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
                while let Some(row) = self.bookmark.next(instance.rows(), budget)? {
                    self.find_cheapest(row as u32, budget);
                }
            },
            {
                while self.level != Level::Restrict && self.reduce_once(budget) {
                    budget.pause_if_spent()?;
                }
            }
        );
        Ok(())
    }

    fn find_cheapest(&mut self, row: u32, budget: &mut Budget) {
        let matrix = self.instance.matrix();
        budget.spend_on_visits(2 * matrix.columns_of(row).len());
        let mut best = (f64::INFINITY, 0);
        for &column in matrix.columns_of(row) {
            let cost = matrix.cost(column);
            // Among equals the longest, as it is then the cheapest of more rows.
            let is_better = cost < best.0
                || cost == best.0 && self.columns.size(column) > self.columns.size(best.1);
            if is_better && self.columns.is_live(column) {
                best = (cost, column);
            }
        }
        self.cheapest.push(best.1);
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
                let column = self.cheapest[row as usize];
                debug_assert!(self.rows.size(row) == 1 && self.columns.is_live(column));
                self.reasons.note(|| Reason::Forced { column, row });
                self.take(column, budget);
            }
        } else if let Some((column, is_first)) = self.columns.next_to_check() {
            self.check_column(column, is_first, budget);
        } else if let Some((row, is_first)) = self.rows.next_to_check() {
            self.check_row(row, is_first, budget);
        } else {
            return false;
        }
        true
    }

    fn take(&mut self, column: u32, budget: &mut Budget) {
        let rows = self.instance.matrix().rows_of(column);
        budget.spend_on_visits(2 * rows.len());
        rows.iter().for_each(|&row| self.rows.remove(row));
        self.columns.remove(column);
        self.taken.push(column);
        self.dominance.reward_removal(rows.len());
    }

    fn check_column(&mut self, column: u32, is_first: bool, budget: &mut Budget) {
        if !self.columns.is_live(column) {
            return;
        }
        if self.columns.size(column) == 0 {
            self.reasons.note(|| Reason::CoversNothing { column });
            return self.columns.remove(column);
        }
        let rows = self.instance.matrix().rows_of(column);
        if !self.dominance.load(rows, is_first, &self.rows, budget) {
            return;
        }
        if self.gives_way_to_cheapest(column) || self.gives_way_to_superset(column, budget) {
            self.reasons.note(|| Reason::Dominated { column, by: self.replacing.clone() });
            self.columns.remove(column);
        }
    }

    /// Beasley's rule: the cheapest columns of its rows together cost no more than it does.
    fn gives_way_to_cheapest(&mut self, column: u32) -> bool {
        let (matrix, grid) = (self.instance.matrix(), self.instance.grid());
        let (cost, mut sum) = (matrix.cost(column), 0.0);
        self.replacing.clear();
        for &row in &self.dominance.items {
            let other = self.cheapest[row as usize];
            if !std::mem::replace(&mut self.is_replacing[other as usize], true) {
                self.replacing.push(other);
                sum += if other == column { f64::INFINITY } else { matrix.cost(other) };
                if sum > 1.001 * cost {
                    break;
                }
            }
        }
        self.replacing.iter().for_each(|&other| self.is_replacing[other as usize] = false);
        let sum = grid.tidy(sum);
        if self.level == Level::KeepAllOptima { sum + self.tie_margin < cost } else { sum <= cost }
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
        for &row in &self.dominance.items {
            if self.cheapest[row as usize] == column {
                self.cheapest[row as usize] = other;
            }
        }
        self.replacing.clone_from(&self.dominance.supersets);
        self.replaced.push((column, other));
        self.dominance.reward_removal(matrix.rows_of(column).len());
        true
    }

    /// Removes the rows that have all of this one's columns: whatever covers it covers them.
    fn check_row(&mut self, row: u32, is_first: bool, budget: &mut Budget) {
        let matrix = self.instance.matrix();
        let columns = matrix.columns_of(row);
        if !self.rows.is_live(row) || !self.dominance.load(columns, is_first, &self.columns, budget)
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
