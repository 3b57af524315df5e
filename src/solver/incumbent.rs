//! The best cover that a solver has found.

use super::MOST_CHECKED_ONES;
use crate::problem::{Cover, Instance};

/// The best cover so far.
#[derive(Debug, Clone)]
pub(crate) struct Incumbent {
    instance: Instance,
    columns: Vec<u32>,
    offered: Vec<u32>,
    cost: f64,
    /// Under a goal: what the columns really cost, and the weight that they cover.
    pub purchase: Option<(f64, f64)>,
}

impl Incumbent {
    pub fn new(instance: &Instance) -> Self {
        // Room for every column, so that a new best allocates nothing.
        let room = || Vec::with_capacity(instance.columns());
        Self {
            instance: instance.clone(),
            columns: room(),
            offered: room(),
            cost: f64::INFINITY,
            purchase: None,
        }
    }

    /// What is minimised, which under a budget is the weight left uncovered. Infinite while there is no cover.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// Ascending, and counted from 0.
    pub fn columns(&self) -> &[u32] {
        &self.columns
    }

    /// A bound above this leaves no room for a better cover.
    pub fn cutoff(&self) -> f64 {
        self.instance.grid().cutoff(self.cost)
    }

    pub fn is_proven_by(&self, bound: f64) -> bool {
        self.cost.is_finite() && self.instance.grid().proves(bound, self.cost)
    }

    /// Keeps these columns, which must be a cover, if they are cheaper, and tells whether they are.
    pub fn offer(&mut self, columns: impl IntoIterator<Item = u32>) -> bool {
        self.offered.clear();
        self.offered.extend(columns);
        self.offered.sort_unstable();
        let cost = self.instance.value_of(&self.offered);
        let spent = || self.instance.cost_of(self.offered.iter().copied());
        let is_cheaper = cost < self.cost
            || cost == self.cost && self.purchase.is_some_and(|old| spent() < old.0);
        if is_cheaper {
            std::mem::swap(&mut self.columns, &mut self.offered);
            self.cost = cost;
            let cover = (!self.instance.is_plain()).then(|| self.cover()).flatten();
            self.purchase = cover.and_then(|cover| Some((cover.cost, cover.covered?)));
            debug_assert!(
                self.purchase.is_some()
                    || self.instance.ones() > MOST_CHECKED_ONES
                    || self.is_cover()
            );
        }
        is_cheaper
    }

    fn is_cover(&self) -> bool {
        let has = |column: &u32| self.columns.binary_search(column).is_ok();
        self.columns.is_sorted_by(|a, b| a < b)
            && self.instance.matrix().by_row.iter().all(|columns| columns.iter().any(has))
    }

    pub fn cover(&self) -> Option<Cover> {
        self.cost
            .is_finite()
            .then(|| Cover::from_indices(&self.instance, self.columns.iter().copied()))
    }
}
