//! A node's bound, and the covers found on the way to it.

use super::Tree;
use crate::lagrangian::{Programme, Relaxation};
use crate::solver::{Budget, Resumable, Subproblem, phases};

/// Below the root, a node starts from its parent's multipliers and needs few steps.
const STEPS_PER_NODE: u32 = 60;

impl Tree {
    /// A programme is made only where no branch is waiting, as all later nodes then lie within this one.
    pub(super) fn renew_programme(&mut self) {
        let is_due =
            self.programme.as_ref().is_none_or(|old| old.is_outgrown_by(&self.node.matrix));
        let gap = 1.0 - self.branches.bound / self.optima.incumbent.cost();
        self.root_fits |= self.branches.depth() == 0 && Programme::fits(&self.node.matrix);
        if self.nodes > 0
            && self.branches.depth() == 0
            && is_due
            && Programme::suits(&self.node.matrix, gap)
        {
            let Subproblem { matrix, rows, columns, .. } = &self.node;
            let (once, best) =
                (vec![1.0; rows.len()], (self.instance.grid(), self.optima.incumbent.cost()));
            self.programme =
                Some(Programme::new(matrix, (rows, columns), once, self.taken_cost, best));
        }
    }

    /// The programme's, or else the parent's.
    pub(super) fn choose_multipliers(&mut self, budget: &mut Budget) -> Resumable {
        let rows = self.node.rows.iter();
        let Some(programme) = &mut self.programme else {
            self.relaxation
                .reset(rows.filter_map(|&row| self.multipliers.get(row as usize)).copied());
            return Ok(());
        };
        programme.solve(|column| self.assignment.range(column), self.optima.cutoff(), budget)?;
        self.relaxation.reset(rows.map(|&row| programme.multiplier(row)));

        // The solution, rounded, is often a cover.
        let favoured =
            programme.solution().filter(|&(_, share)| share > 0.5).map(|(column, _)| column);
        let mut rounded = self.assignment.taken().to_vec();
        rounded.extend(favoured.filter(|&column| self.assignment.is_free(column)));
        if self.instance.cost_of(rounded.iter().copied()) < self.optima.incumbent.cost()
            && !self.instance.matrix().coverage(rounded.iter().copied()).contains(&0)
        {
            self.optima.offer(rounded);
        }
        Ok(())
    }

    /// To what the relaxation has shown.
    pub(super) fn raise_bound(&mut self) {
        self.note_prices();
        self.branches.raise(self.taken_cost + self.relaxation.bound());
    }

    /// One subgradient step. Tells whether the node's bound is final.
    pub(super) fn tighten(&mut self, budget: &mut Budget) -> Resumable<bool> {
        phases!(
            self.within_phase,
            budget,
            {
                self.relaxation.step(&self.node.matrix, self.cutoff(), budget)?;
                let (steps, is_root) = (self.relaxation.dual.steps(), self.nodes == 0);
                // The value on the core is no bound, but it tells when a pricing may close the node.
                let may_close =
                    self.relaxation.dual.value > self.cutoff() && steps.is_multiple_of(5);
                self.is_last_step = self.relaxation.has_settled()
                    || !is_root && (steps >= STEPS_PER_NODE || may_close);
                self.wants_cover = self.is_last_step || is_root && steps.is_multiple_of(10);
            },
            {
                if self.is_last_step {
                    self.relaxation.price(&self.node.matrix, self.cutoff(), budget)?;
                }
                self.raise_bound();
                self.wants_cover &= !self.optima.rules_out(self.branches.bound);
            },
            { self.build_cover_if_wanted(budget)? }
        );
        Ok(self.is_last_step || self.optima.rules_out(self.branches.bound))
    }

    pub(super) fn build_cover_if_wanted(&mut self, budget: &mut Budget) -> Resumable {
        let Relaxation { core, dual, .. } = &self.relaxation;
        let price = |row: u32| dual.multipliers[row as usize];
        phases!(
            self.covering,
            budget,
            {
                if !self.wants_cover || core.matrix.has_empty_row() {
                    return self.covering.finish(());
                }
                self.partial.clear(&core.matrix);
            },
            { self.queue.complete(&core.matrix, &mut self.partial, price, budget)? },
            { self.partial.drop_redundant(&core.matrix, budget)? },
        );
        let rest =
            self.partial.columns().iter().map(|&column| self.node.origin(core.origin(column)));
        self.optima.offer(self.assignment.taken().iter().copied().chain(rest));
        Ok(())
    }
}
