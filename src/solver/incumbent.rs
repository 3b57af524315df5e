//! The best cover that a solver has found.

use super::MOST_CHECKED_ONES;
use crate::problem::{Cover, Instance, Measure};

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

    /// Keeps these columns if they are better, and tells whether they are. Without a goal they must be a cover. Under
    /// one, a tie goes to the cheaper, and then to the one that covers more.
    pub fn offer(&mut self, columns: impl IntoIterator<Item = u32>) -> bool {
        self.offered.clear();
        self.offered.extend(columns);
        self.offered.sort_unstable();
        let (instance, offered) = (&self.instance, self.offered.iter().copied());
        let (cost, purchase) = if instance.is_plain() {
            (instance.cost_of(offered), None)
        } else {
            match instance.measure(offered.clone(), &instance.matrix().coverage(offered)) {
                Measure { value, cost, covered, excess: 0 } => (value, Some((cost, covered))),
                _ => return false,
            }
        };
        let rank = |cost, purchase: Option<(f64, f64)>| (cost, purchase.map(|at| (at.0, -at.1)));
        let is_better = rank(cost, purchase) < rank(self.cost, self.purchase);
        if is_better {
            std::mem::swap(&mut self.columns, &mut self.offered);
            (self.cost, self.purchase) = (cost, purchase);
            debug_assert!(
                purchase.is_some() || self.instance.ones() > MOST_CHECKED_ONES || self.is_cover()
            );
        }
        is_better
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
