//! Moving through the tree: fixing columns, branching, and backtracking.

use super::{Ending, Tree};
use crate::lagrangian::{Programme, Relaxation};
use crate::solver::{Budget, Resumable};

/// Trials make a node many times slower, and most trees are done before this.
const NODES_BEFORE_PROBING: u64 = 150;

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

    /// Whether its top is small enough for a programme, and its gap narrow enough.
    pub fn is_narrow(&self) -> bool {
        let gap = 1.0 - self.branches.least_bound() / self.optima.incumbent.cost();
        self.root_fits && Programme::pays_at(gap)
    }

    /// A tree that has grown large although its gap is narrow starts again, once: with a programme, and splitting by trial.
    /// One that lists covers would find some twice.
    pub(super) fn restart_if_stuck(&mut self) {
        let is_stuck = self.nodes >= NODES_BEFORE_PROBING && self.branches.explored < 0.5;
        if is_stuck
            && !self.probes
            && self.is_narrow()
            && self.optima.wanted == 0
            && !self.is_logged
            && let Some(mark) = self.branches.restart()
        {
            self.assignment.undo_to(self.instance.matrix(), mark);
            (self.probes, self.programme, self.resting_until) = (true, None, self.nodes + 1);
        }
    }

    pub(super) fn probe(&mut self, budget: &mut Budget) -> Resumable<Option<u32>> {
        let Some(programme) =
            self.programme.as_mut().filter(|_| self.probes && self.nodes >= self.resting_until)
        else {
            return Ok(None);
        };
        programme.probe(self.branches.decisions, self.optima.cutoff(), budget)
    }

    /// `probed` is the column that trials have chosen, if any.
    pub(super) fn branch(&mut self, probed: Option<u32>) {
        let whole = self.instance.matrix();
        let probed = probed.filter(|&column| self.assignment.is_free(column));
        if let Some(column) = probed.or_else(|| self.branching_column()) {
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
