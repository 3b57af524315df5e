//! Depth-first branch and bound on one component, with Lagrangian bounds.

use super::assignment::Assignment;
use super::optima::Optima;
use crate::lagrangian::Relaxation;
use crate::problem::Instance;
use crate::search::GreedyQueue;
use crate::solver::{Bookmark, Budget, Draft, Resumable, Subproblem, phases};

/// Below the root, a node starts from its parent's multipliers and needs few steps.
const STEPS_PER_NODE: u32 = 60;
/// What a node costs however small it is.
const WORK_PER_NODE: usize = 1000;
/// Past this many stored multipliers, a branch keeps none and resumes from whatever is current.
const MOST_SAVED_MULTIPLIERS: usize = 8_000_000;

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

#[derive(Debug, Clone)]
pub(super) struct Tree {
    instance: Instance,
    pub optima: Optima,
    assignment: Assignment,
    branches: Vec<Branch>,
    /// By the instance's rows; each node starts from its parent's. Empty if the root has none to start from.
    multipliers: Vec<f64>,
    /// What the present node has left to decide, its bound, and its share of the tree.
    pub node: Subproblem,
    relaxation: Relaxation,
    taken_cost: f64,
    bound: f64,
    share: f64,
    /// What follows the present subgradient step.
    is_last_step: bool,
    wants_cover: bool,
    pub nodes: u64,
    /// The share of the tree that is done with, counting each branch as half of its parent.
    pub explored: f64,
    pub is_finished: bool,
    queue: GreedyQueue,
    draft: Draft,
    bookmark: Bookmark,
    within_phase: Bookmark,
    covering: Bookmark,
}

impl Tree {
    pub fn new(instance: &Instance, multipliers: Vec<f64>) -> Self {
        Self {
            instance: instance.clone(),
            optima: Optima::new(instance),
            assignment: Assignment::new(instance.matrix()),
            branches: Vec::new(),
            multipliers,
            node: Subproblem::default(),
            relaxation: Relaxation::default(),
            taken_cost: 0.0,
            bound: 0.0,
            share: 1.0,
            is_last_step: false,
            wants_cover: false,
            nodes: 0,
            explored: 0.0,
            is_finished: false,
            queue: GreedyQueue::default(),
            draft: Draft::default(),
            bookmark: Bookmark::default(),
            within_phase: Bookmark::default(),
            covering: Bookmark::default(),
        }
    }

    /// No cover costs less.
    pub fn bound(&self) -> f64 {
        let open = self.branches.iter().map(|branch| branch.bound).fold(self.bound, f64::min);
        let best = &self.optima.incumbent;
        if best.is_proven_by(open) { best.cost() } else { self.instance.grid().round_up(open) }
    }

    pub fn depth(&self) -> usize {
        self.branches.len()
    }

    pub fn ones(&self) -> usize {
        self.instance.ones()
    }

    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// Bounds one node, and then closes it or branches.
    pub fn search_node(&mut self, budget: &mut Budget) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.take_forced_columns(budget)?;
                budget.spend(WORK_PER_NODE);
                if self.node.rows.is_empty() {
                    self.optima.reach(&self.assignment);
                }
                if self.node.rows.is_empty() || self.is_hopeless() {
                    self.close();
                    return self.bookmark.finish(());
                }
                let known =
                    self.node.rows.iter().filter_map(|&row| self.multipliers.get(row as usize));
                self.relaxation.reset(known.copied());
                self.wants_cover = self.optima.incumbent.cost().is_infinite();
            },
            { self.relaxation.start(&self.node.matrix, self.cutoff(), budget)? },
            { self.build_cover_if_wanted(budget)? },
            {
                while !self.tighten(budget)? {
                    budget.pause_if_spent()?;
                }
                if self.optima.rules_out(self.bound) {
                    self.close();
                    return self.bookmark.finish(());
                }
            },
            {
                self.fix_by_reduced_cost(budget);
                self.branch();
            }
        );
        Ok(())
    }

    /// What the rest of a cover that is still of interest may cost.
    fn cutoff(&self) -> f64 {
        self.optima.cutoff() - self.taken_cost
    }

    fn is_hopeless(&self) -> bool {
        self.optima.rules_out(self.bound.max(self.taken_cost))
            || self.node.matrix.has_empty_row()
            || self.optima.wanted > 0 && self.assignment.has_redundant(self.instance.matrix())
    }

    /// Cuts out what is left to decide, once every row that has one column has been given it.
    fn take_forced_columns(&mut self, budget: &mut Budget) -> Resumable {
        let whole = self.instance.matrix();
        loop {
            let is_open = |row| self.assignment.is_open(row);
            self.node.cut_from(whole, self.assignment.free_columns(), is_open, budget)?;
            budget.spend(whole.columns() + 8 * self.node.matrix.ones());
            let before = self.assignment.mark();
            for columns in self.node.matrix.by_row.iter().filter(|columns| columns.len() == 1) {
                budget.visit(self.assignment.take(whole, self.node.origin(columns[0])));
            }
            if self.assignment.mark() == before {
                self.taken_cost = self.instance.cost_of(self.assignment.taken().iter().copied());
                return Ok(());
            }
        }
    }

    /// One subgradient step. Tells whether the node's bound is final.
    fn tighten(&mut self, budget: &mut Budget) -> Resumable<bool> {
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
                self.bound = self.bound.max(self.taken_cost + self.relaxation.bound());
                self.wants_cover &= !self.optima.rules_out(self.bound);
            },
            { self.build_cover_if_wanted(budget)? }
        );
        Ok(self.is_last_step || self.optima.rules_out(self.bound))
    }

    fn build_cover_if_wanted(&mut self, budget: &mut Budget) -> Resumable {
        let Relaxation { core, dual, .. } = &self.relaxation;
        let price = |row: u32| dual.multipliers[row as usize];
        phases!(
            self.covering,
            budget,
            {
                if !self.wants_cover || core.matrix.has_empty_row() {
                    return self.covering.finish(());
                }
                self.draft.clear(&core.matrix);
            },
            { self.queue.complete(&core.matrix, &mut self.draft, price, budget)? },
            { self.draft.drop_redundant(&core.matrix, budget)? },
        );
        let rest = self.draft.columns().iter().map(|&column| self.node.origin(core.origin(column)));
        self.optima.offer(self.assignment.taken().iter().copied().chain(rest));
        Ok(())
    }

    /// Takes or rules out each column whose other choice would lift the bound past the cutoff.
    fn fix_by_reduced_cost(&mut self, budget: &mut Budget) {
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

    /// Takes a dear, long column that the relaxation is unsure of.
    fn branch(&mut self) {
        let (whole, node) = (self.instance.matrix(), &self.node);
        let Relaxation { core, dual, .. } = &self.relaxation;
        self.multipliers.resize(whole.rows(), 0.0);
        for (&row, &multiplier) in node.rows.iter().zip(&dual.multipliers) {
            self.multipliers[row as usize] = multiplier;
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
            self.branches.push(Branch {
                column,
                mark: self.assignment.mark(),
                bound: self.bound,
                share: self.share,
                multipliers: if has_room { self.multipliers.clone() } else { Vec::new() },
            });
            self.assignment.take(whole, column);
        }
        self.nodes += 1;
    }

    /// Leaves this node for the latest waiting half.
    fn close(&mut self) {
        self.nodes += 1;
        self.explored += self.share;
        let Some(branch) = self.branches.pop() else {
            debug_assert!(self.optima.incumbent.cost().is_finite() && self.explored > 0.999);
            (self.is_finished, self.bound) = (true, f64::INFINITY);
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
