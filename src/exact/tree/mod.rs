//! Depth-first branch and bound on one component, with Lagrangian bounds.

mod bounding;
mod branching;
mod cutting;
mod logging;

use super::assignment::Assignment;
use super::log::{Ending, Pricing, TreeNode};
use super::optima::Optima;
use crate::cuts::Cutting;
use crate::goals;
use crate::lagrangian::{Programme, Relaxation};
use crate::problem::Instance;
use crate::search::GreedyQueue;
use crate::solver::{Bookmark, Branches, Budget, PartialCover, Resumable, Subproblem, phases};

/// What a node costs however small it is.
const WORK_PER_NODE: usize = 1000;

#[derive(Debug, Clone)]
pub(super) struct Tree {
    instance: Instance,
    pub optima: Optima,
    assignment: Assignment,
    pub branches: Branches,
    /// By the instance's rows; each node starts from its parent's. Empty if the root has none to start from.
    multipliers: Vec<f64>,
    /// What the present node has left to decide.
    pub node: Subproblem,
    relaxation: Relaxation,
    /// Where there is one, it gives each node its multipliers, in place of subgradient steps.
    programme: Option<Programme>,
    /// Whether the top of the tree is small enough for one, and whether it chooses its splits by trial.
    root_fits: bool,
    probes: bool,
    /// A root is not split before this node, so that it is first narrowed.
    resting_until: u64,
    /// At the root: the bound without cuts, and the search for them.
    cutting: Option<Box<(f64, Cutting)>>,
    with_cuts: Option<Box<goals::Tree>>,
    taken_cost: f64,
    /// What follows the present subgradient step.
    is_last_step: bool,
    wants_cover: bool,
    pub nodes: u64,
    /// What led to the present node.
    decision: Option<(u32, bool)>,
    pub is_logged: bool,
    pub last_node: Option<TreeNode>,
    /// While it is logged: the present node's best prices, with the bound that they give.
    pricing: Option<(f64, Pricing)>,
    queue: GreedyQueue,
    partial: PartialCover,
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
            branches: Branches::default(),
            multipliers,
            node: Subproblem::default(),
            relaxation: Relaxation::default(),
            programme: None,
            root_fits: false,
            probes: false,
            resting_until: 1,
            cutting: None,
            with_cuts: None,
            taken_cost: 0.0,
            is_last_step: false,
            wants_cover: false,
            nodes: 0,
            decision: None,
            is_logged: false,
            last_node: None,
            pricing: None,
            queue: GreedyQueue::default(),
            partial: PartialCover::default(),
            bookmark: Bookmark::default(),
            within_phase: Bookmark::default(),
            covering: Bookmark::default(),
        }
    }

    /// No cover costs less.
    pub fn bound(&self) -> f64 {
        let open = self.branches.least_bound();
        let best = &self.optima.incumbent;
        if best.is_proven_by(open) { best.cost() } else { self.instance.grid().round_up(open) }
    }

    pub fn depth(&self) -> usize {
        self.with_cuts.as_ref().map_or(self.branches.depth(), |tree| tree.search().depth)
    }

    pub fn ones(&self) -> usize {
        self.instance.ones()
    }

    pub fn multipliers(&self) -> &[f64] {
        &self.multipliers
    }

    /// Bounds one node, and then closes it or branches.
    pub fn search_node(&mut self, budget: &mut Budget) -> Resumable {
        if let Some(searched) = self.search_with_cuts(budget) {
            return searched;
        }
        phases!(
            self.bookmark,
            budget,
            { self.restart_if_stuck() },
            {
                self.take_forced_columns(budget)?;
                budget.spend(WORK_PER_NODE);
                if self.node.rows.is_empty() {
                    self.optima.reach(&self.assignment);
                }
                if self.node.rows.is_empty() || self.is_hopeless() {
                    self.close(match () {
                        () if self.node.rows.is_empty() => Ending::Cover,
                        () if self.node.matrix.has_empty_row() => Ending::NoCover,
                        () => Ending::Bound,
                    });
                    return self.bookmark.finish(());
                }
                self.renew_programme();
            },
            {
                self.choose_multipliers(budget)?;
                self.wants_cover = self.optima.incumbent.cost().is_infinite();
            },
            {
                self.relaxation.start(&self.node.matrix, self.cutoff(), budget)?;
                self.raise_bound();
            },
            { self.build_cover_if_wanted(budget)? },
            {
                while self.programme.is_none() && !self.tighten(budget)? {
                    budget.pause_if_spent()?;
                }
                self.save_multipliers();
                let wants_cuts = self.wants_cuts() && !self.optima.rules_out(self.branches.bound);
                self.cutting =
                    wants_cuts.then(|| (self.branches.bound, Cutting::new(&self.instance)).into());
            },
            {
                self.cut(budget)?;
                if self.optima.rules_out(self.branches.bound) {
                    self.close(Ending::Bound);
                    return self.bookmark.finish(());
                }
            },
            {
                let probed = self.probe(budget)?;
                self.fix_by_reduced_cost(budget);
                self.note(Ending::Narrowed);
                // What the root's fixing leaves may be small enough for a programme.
                if self.nodes >= self.resting_until {
                    self.branch(probed);
                }
                self.nodes += 1;
            }
        );
        Ok(())
    }

    /// What the rest of a cover that is still of interest may cost.
    fn cutoff(&self) -> f64 {
        self.optima.cutoff() - self.taken_cost
    }

    fn is_hopeless(&self) -> bool {
        self.optima.rules_out(self.branches.bound.max(self.taken_cost))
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
}
