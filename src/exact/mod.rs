//! Implicit enumeration: depth-first branch and bound on Lagrangian bounds.

mod assignment;
mod reductions;

use serde::Serialize;

use crate::lagrangian::{Relaxation, first_multipliers};
use crate::search::GreedyQueue;
use crate::solver::{Budget, Draft, Incumbent, Progress, Solver, StopReason, Subproblem};

use crate::problem::Instance;
use assignment::Assignment;

/// Below the root, a node starts from its parent's multipliers and needs few steps.
const STEPS_PER_NODE: u32 = 60;
/// Past this many stored multipliers, a branch keeps none and resumes from whatever is current.
const MOST_SAVED_MULTIPLIERS: usize = 8_000_000;

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct SearchProgress {
    pub nodes: u64,
    pub depth: usize,
    /// The share of the tree that is done with, counting each branch as half of its parent.
    pub explored: f64,
    /// What the current node has left to decide.
    pub open_rows: usize,
    pub free_columns: usize,
}

/// A column that the search has taken; the half of the tree without it still waits.
#[derive(Debug, Clone)]
struct Branch {
    column: u32,
    mark: usize,
    bound: f64,
    /// The share of the tree that each half stands for.
    share: f64,
    multipliers: Vec<f64>,
}

/// Each generation is one node.
#[derive(Debug, Clone)]
pub(crate) struct Exact {
    instance: Instance,
    assignment: Assignment,
    branches: Vec<Branch>,
    incumbent: Incumbent,
    /// By the instance's rows; each node starts from its parent's.
    multipliers: Vec<f64>,
    node: Subproblem,
    relaxation: Relaxation,
    /// Whether `node` and `relaxation` describe the assignment.
    is_set_up: bool,
    taken_cost: f64,
    bound: f64,
    share: f64,
    nodes: u64,
    explored: f64,
    finished: bool,
    queue: GreedyQueue,
    draft: Draft,
}

impl Solver for Exact {
    fn step(&mut self, budget: &mut Budget) {
        let node = self.nodes;
        while self.nodes == node && !budget.is_spent() {
            if self.is_set_up { self.tighten(budget) } else { self.set_up(budget) }
        }
    }

    fn progress(&self) -> Progress<'_> {
        let bound = self.branches.iter().map(|branch| branch.bound).fold(self.bound, f64::min);
        let stop = self.finished.then_some(StopReason::Optimal);
        Progress { generation: self.nodes, incumbent: &self.incumbent, bound: Some(bound), stop }
    }
}

impl Exact {
    pub fn new(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            assignment: Assignment::new(instance.matrix()),
            branches: Vec::new(),
            incumbent: Incumbent::new(instance),
            multipliers: first_multipliers(instance.matrix()),
            node: Subproblem::default(),
            relaxation: Relaxation::default(),
            is_set_up: false,
            taken_cost: 0.0,
            bound: 0.0,
            share: 1.0,
            nodes: 0,
            explored: 0.0,
            finished: false,
            queue: GreedyQueue::default(),
            draft: Draft::default(),
        }
    }

    pub fn search(&self) -> SearchProgress {
        SearchProgress {
            nodes: self.nodes,
            depth: self.branches.len(),
            explored: if self.finished { 1.0 } else { self.explored },
            open_rows: self.node.matrix.rows(),
            free_columns: self.node.matrix.columns(),
        }
    }

    /// The current node's multipliers, one per row of the instance.
    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// What the rest of a better cover may cost.
    fn cutoff(&self) -> f64 {
        self.incumbent.cutoff() - self.taken_cost
    }

    /// Cuts out what is left to decide, and closes the node, reduces it, or starts its bound.
    fn set_up(&mut self, budget: &mut Budget) {
        let whole = self.instance.matrix();
        self.node
            .cut_from(whole, self.assignment.free_columns(), |row| self.assignment.is_open(row));
        budget.spend(whole.columns() + 8 * self.node.matrix.ones());
        self.taken_cost = self.instance.cost_of(self.assignment.taken().iter().copied());

        if self.node.rows.is_empty() {
            self.incumbent.offer(self.assignment.taken().iter().copied());
            return self.close();
        }
        if self.incumbent.is_proven_by(self.bound) || self.node.matrix.has_empty_row() {
            return self.close();
        }
        if !self.reduce() {
            let multipliers = self.node.rows.iter().map(|&row| self.multipliers[row as usize]);
            self.relaxation.start(&self.node.matrix, multipliers, self.cutoff(), budget);
            self.is_set_up = true;

            if self.incumbent.cost().is_infinite() {
                self.build_cover(budget);
            }
        }
    }

    /// Tells whether the node has changed.
    fn reduce(&mut self) -> bool {
        let (node, before) = (&self.node, self.assignment.mark());
        for column in reductions::forced_columns(&node.matrix) {
            self.assignment.take(self.instance.matrix(), node.origin(column));
        }
        if self.nodes > 0
            || self.assignment.mark() > before
            || node.matrix.ones() > Budget::STEP / 8
        {
            return self.assignment.mark() > before;
        }
        for column in reductions::dominated_columns(&node.matrix, &mut Budget::one_step()) {
            self.assignment.rule_out(node.origin(column));
        }
        let implied = reductions::implied_rows(&node.matrix, &mut Budget::one_step());
        implied.iter().for_each(|&row| self.assignment.imply(node.rows[row as usize]));
        self.assignment.mark() > before || !implied.is_empty()
    }

    /// One subgradient step; after the last, the node closes or branches.
    fn tighten(&mut self, budget: &mut Budget) {
        self.relaxation.step(&self.node.matrix, self.cutoff(), budget);
        let steps = self.relaxation.dual.steps();
        let is_root = self.nodes == 0;
        // The value on the core is no bound, but it tells when a pricing may close the node.
        let may_close = self.relaxation.dual.value > self.cutoff() && steps.is_multiple_of(5);
        let is_last =
            self.relaxation.has_settled() || !is_root && (steps >= STEPS_PER_NODE || may_close);
        if is_last {
            self.relaxation.price(&self.node.matrix, self.cutoff(), budget);
        }
        self.bound = self.bound.max(self.taken_cost + self.relaxation.bound());
        let wants_cover = is_last || is_root && steps.is_multiple_of(10);
        if wants_cover && !self.incumbent.is_proven_by(self.bound) {
            self.build_cover(budget);
        }
        if self.incumbent.is_proven_by(self.bound) {
            self.close();
        } else if is_last {
            self.branch();
        }
    }

    fn build_cover(&mut self, budget: &mut Budget) {
        let Relaxation { core, dual, .. } = &self.relaxation;
        self.draft.reset(&core.matrix, []);
        self.queue.complete(
            &core.matrix,
            &mut self.draft,
            |row| dual.multipliers[row as usize],
            budget,
        );
        self.draft.drop_redundant(&core.matrix);
        let rest = self.draft.columns().iter().map(|&column| self.node.origin(core.origin(column)));
        self.incumbent.offer(self.assignment.taken().iter().copied().chain(rest));
    }

    /// Fixes columns by their reduced costs, then takes the most telling one of those left.
    fn branch(&mut self) {
        let (whole, node) = (self.instance.matrix(), &self.node);
        let Relaxation { core, dual, .. } = &self.relaxation;
        for (&row, &multiplier) in node.rows.iter().zip(&dual.multipliers) {
            self.multipliers[row as usize] = multiplier;
        }
        let slack = self.cutoff() - self.relaxation.priced_value();
        let mut alive = self.relaxation.alive().iter().peekable();
        for (column, &origin) in (0..).zip(&node.columns) {
            match alive.next_if(|priced| priced.0 == column) {
                Some(&(_, reduced)) if -reduced > slack => self.assignment.take(whole, origin),
                Some(&(_, reduced)) if reduced <= slack => {}
                _ => self.assignment.rule_out(origin),
            }
        }

        let doubt = |column: u32| {
            let usage = f64::from(dual.usage[column as usize]);
            let weight = core.matrix.cost(column) * core.matrix.rows_of(column).len() as f64;
            usage * (1.0 - usage) * weight
        };
        let free = (0..core.matrix.columns() as u32)
            .filter(|&column| self.assignment.is_free(node.origin(core.origin(column))));
        if let Some(column) = free.max_by(|&a, &b| doubt(a).total_cmp(&doubt(b))) {
            let column = node.origin(core.origin(column));
            self.share /= 2.0;
            let has_room = self.branches.len() * whole.rows() < MOST_SAVED_MULTIPLIERS;
            let multipliers = if has_room { self.multipliers.clone() } else { Vec::new() };
            self.branches.push(Branch {
                column,
                mark: self.assignment.mark(),
                bound: self.bound,
                share: self.share,
                multipliers,
            });
            self.assignment.take(whole, column);
        }
        self.nodes += 1;
        self.is_set_up = false;
    }

    /// Leaves this node for the latest waiting half.
    fn close(&mut self) {
        self.nodes += 1;
        self.explored += self.share;
        self.is_set_up = false;
        let Some(branch) = self.branches.pop() else {
            (self.finished, self.bound) = (true, f64::INFINITY);
            return;
        };
        self.assignment.undo_to(self.instance.matrix(), branch.mark);
        self.assignment.rule_out(branch.column);
        (self.bound, self.share) = (branch.bound, branch.share);
        if !branch.multipliers.is_empty() {
            self.multipliers = branch.multipliers;
        }
    }
}
