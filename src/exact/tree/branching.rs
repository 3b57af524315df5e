//! Moving through the tree: fixing columns, branching, and backtracking.

use super::{Ending, Tree};
use crate::lagrangian::Relaxation;
use crate::solver::Budget;

impl Tree {
    /// Takes or rules out each column whose other choice would lift the bound past the cutoff.
    pub(super) fn fix_by_reduced_cost(&mut self, budget: &mut Budget) {
        let slack = self.cutoff() - self.relaxation.priced_value();
        let mut alive = self.relaxation.alive().iter().peekable();
        for (column, &origin) in (0..).zip(&self.node.columns) {
            match alive.next_if(|priced| priced.0 == column) {
                Some(&(_, reduced)) if -reduced > slack => {
                    budget.visit(self.assignment.take(self.instance.matrix(), origin));
                }
                Some(&(_, reduced)) if reduced <= slack => {}
                _ => self.assignment.rule_out(origin),
            }
        }
    }

    pub(super) fn save_multipliers(&mut self) {
        self.multipliers.resize(self.instance.rows(), 0.0);
        for (&row, &multiplier) in self.node.rows.iter().zip(self.relaxation.multipliers()) {
            self.multipliers[row as usize] = multiplier;
        }
    }

    /// By the programme's solution if there is one, and otherwise by the subgradient method's estimate of it.
    fn branching_column(&self) -> Option<u32> {
        let solved = self.programme.iter().flat_map(|programme| programme.solution());
        let Relaxation { core, dual, .. } = &self.relaxation;
        let columns = core.columns.iter().map(|&column| self.node.origin(column));
        let estimated = columns.zip(dual.usage.iter().map(|&usage| f64::from(usage)));
        self.most_doubtful(solved).or_else(|| self.most_doubtful(estimated))
    }

    /// A dear, long, free column whose share is far from both 0 and 1; failing that, one that is 1.
    fn most_doubtful(&self, shares: impl Iterator<Item = (u32, f64)>) -> Option<u32> {
        let matrix = self.instance.matrix();
        let weighed = |(column, share): (u32, f64)| {
            let rows = matrix.rows_of(column).iter();
            let open_rows = rows.filter(|&&row| self.assignment.is_open(row)).count();
            let doubt = (share * (1.0 - share)).max(1e-9 * share);
            (open_rows > 0).then(|| (doubt * matrix.cost(column) * open_rows as f64, column))
        };
        let free = shares.filter(|&(column, _)| self.assignment.is_free(column));
        free.filter_map(weighed).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, column)| column)
    }

    pub(super) fn branch(&mut self) {
        let whole = self.instance.matrix();
        if let Some(column) = self.branching_column() {
            self.decision = Some((column, true));
            self.last_node.iter_mut().for_each(|node| node.ending = Ending::Branched);
            self.branches.split(column, self.assignment.mark(), &self.multipliers);
            self.assignment.take(whole, column);
        }
    }

    /// Leaves this node for the latest waiting half.
    pub(super) fn close(&mut self, ending: Ending) {
        self.note(ending);
        self.nodes += 1;
        let Some((column, mark)) = self.branches.close(&mut self.multipliers) else {
            debug_assert!(self.optima.incumbent.cost().is_finite());
            return;
        };
        self.assignment.undo_to(self.instance.matrix(), mark);
        self.assignment.rule_out(column);
        self.decision = Some((column, false));
    }
}
