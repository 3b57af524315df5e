//! Where a depth-first branch and bound stands: its present node, and the halves of the tree that still wait.

use serde::Serialize;

/// Past this many stored prices, a branch keeps none and resumes from whatever is current.
const MOST_SAVED_PRICES: usize = 8_000_000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct SearchProgress {
    pub nodes: u64,
    pub depth: usize,
    /// The share of the trees that is done with, counting each branch as half of its parent.
    pub explored: f64,
    /// What the current node has left to decide.
    pub open_rows: usize,
    pub free_columns: usize,
}

/// A column that the search has taken; the half of the tree without it still waits.
#[derive(Debug, Clone)]
struct Branch {
    column: u32,
    /// The point on the tree's trail of fixed columns to go back to.
    mark: usize,
    decisions: usize,
    bound: f64,
    share: f64,
    prices: Vec<f64>,
}

#[derive(Debug, Clone)]
pub(crate) struct Branches {
    waiting: Vec<Branch>,
    /// The present node's bound, its share of the tree, and how many decisions lie above it.
    pub bound: f64,
    share: f64,
    pub decisions: usize,
    /// The share of the tree that is done with, counting each branch as half of its parent.
    pub explored: f64,
    pub is_finished: bool,
}

impl Default for Branches {
    fn default() -> Self {
        let (waiting, bound, decisions, explored, is_finished) = Default::default();
        Self { waiting, bound, share: 1.0, decisions, explored, is_finished }
    }
}

impl Branches {
    pub fn depth(&self) -> usize {
        self.waiting.len()
    }

    /// Gives the present node this bound, if it is higher.
    pub fn raise(&mut self, bound: f64) {
        self.bound = self.bound.max(bound);
    }

    /// Nothing that is still to be searched is below this.
    pub fn least_bound(&self) -> f64 {
        self.waiting.iter().map(|branch| branch.bound).fold(self.bound, f64::min)
    }

    /// Lets the half without `column` wait. The caller goes on with the half that has it.
    pub fn split(&mut self, column: u32, mark: usize, prices: &[f64]) {
        (self.share, self.decisions) = (self.share / 2.0, self.decisions + 1);
        let has_room = self.waiting.len() * prices.len() < MOST_SAVED_PRICES;
        let prices = if has_room { prices.into() } else { Vec::new() };
        let Self { decisions, bound, share, .. } = *self;
        self.waiting.push(Branch { column, mark, decisions, bound, share, prices });
    }

    /// Forgets every split that still has a half waiting, and gives the mark of the node above them all.
    pub fn restart(&mut self) -> Option<usize> {
        let Branch { mark, decisions, bound, share, .. } = self.waiting.drain(..).next()?;
        (self.bound, self.share, self.decisions) = (bound, 2.0 * share, decisions - 1);
        self.explored = 1.0 - self.share;
        Some(mark)
    }

    /// Leaves the present node for the latest waiting half, and gives the column to rule out there and the mark.
    pub fn close(&mut self, prices: &mut Vec<f64>) -> Option<(u32, usize)> {
        self.explored += self.share;
        let Some(branch) = self.waiting.pop() else {
            debug_assert!(self.explored > 0.999);
            (self.is_finished, self.bound) = (true, f64::INFINITY);
            return None;
        };
        (self.bound, self.share, self.decisions) = (branch.bound, branch.share, branch.decisions);
        if !branch.prices.is_empty() {
            *prices = branch.prices;
        }
        Some((branch.column, branch.mark))
    }
}
