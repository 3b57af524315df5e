//! What a tree notes of each node, where it is logged.

use super::{Ending, Pricing, Tree, TreeNode};

impl Tree {
    /// Keeps the prices of the latest pricing, if they raise the node's bound.
    pub(super) fn note_prices(&mut self) {
        let value = self.taken_cost + self.relaxation.priced_value();
        if !self.is_logged || value <= self.branches.bound.max(self.taken_cost) {
            return;
        }
        let prices = self.node.rows.iter().copied().zip(self.relaxation.multipliers().to_vec());
        let columns =
            (0..).zip(&self.node.columns).map(|(at, &column)| (column, !self.is_alive(at)));
        let (taken, grid) = (self.taken_cost, self.instance.grid());
        let pricing = Pricing { taken, prices: prices.collect(), columns: columns.collect(), grid };
        self.pricing = Some((value, pricing));
    }

    /// Whether a better cover might still use this column of the node.
    fn is_alive(&self, column: u32) -> bool {
        self.relaxation.alive().iter().any(|alive| alive.0 == column)
    }

    pub(super) fn note(&mut self, ending: Ending) {
        let (decision, pricing) = (self.decision.take(), self.pricing.take());
        if !self.is_logged {
            return;
        }
        // Prices that close the node also leave some row without a column, but they are the plainer reason.
        let closing = pricing.as_ref().map(|at| at.0).filter(|&value| self.optima.rules_out(value));
        let bound = closing.unwrap_or(self.branches.bound.max(self.taken_cost));
        let is_stranded = |columns: &[u32]| match ending {
            Ending::NoCover => columns.is_empty(),
            _ => bound.is_infinite() && !columns.iter().any(|&column| self.is_alive(column)),
        };
        let stranded = self.node.matrix.by_row.iter().position(is_stranded);
        let pricing = pricing.map(|at| at.1).filter(|_| bound.is_finite());
        let assignment = &self.assignment;
        let is_out =
            |column: &u32| !assignment.is_free(*column) && !assignment.taken().contains(column);
        self.last_node = Some(TreeNode {
            component: 0,
            depth: self.branches.decisions,
            decision,
            taken: assignment.taken().into(),
            ruled_out: (0..self.instance.columns() as u32).filter(is_out).collect(),
            bound,
            rounded: self.instance.grid().round_up(bound),
            best: Some(self.optima.incumbent.cost()).filter(|cost| cost.is_finite()),
            ending,
            row: stranded.map(|row| self.node.rows[row]),
            is_priced: pricing.is_some(),
            pricing,
        });
    }
}
