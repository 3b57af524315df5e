//! Cuts at the root. Where they close enough of the gap, the search goes on in a tree that has them as rows.

use super::Tree;
use crate::cuts::Cutting;
use crate::goals;
use crate::lagrangian::Programme;
use crate::solver::{Budget, Resumable, Solver};

/// The nodes of the tree with cuts are slower, so the cuts must close this share of the root's gap.
const WORTHWHILE: f64 = 0.15;
/// A plain tree is soon done with fewer columns than this.
const FEWEST_COLUMNS: usize = 40;

impl Tree {
    pub(super) fn wants_cuts(&self) -> bool {
        let gap = 1.0 - self.branches.bound / self.optima.incumbent.cost();
        let is_plain_enough =
            self.node.columns.len() < FEWEST_COLUMNS || Programme::suits(&self.node.matrix, gap);
        self.nodes == 0
            && self.optima.wanted == 0
            && !self.is_logged
            && !is_plain_enough
            && Cutting::suits(self.instance.matrix())
    }

    pub(super) fn cut(&mut self, budget: &mut Budget) -> Resumable {
        let Some((before, cutting)) = self.cutting.as_deref_mut() else { return Ok(()) };
        let ended = cutting.run(&mut self.optima.incumbent, budget);
        self.branches.raise(cutting.bound());
        ended?;
        if self.branches.bound - *before >= WORTHWHILE * (self.optima.incumbent.cost() - *before) {
            self.with_cuts = Some(goals::Tree::new(&cutting.instance, cutting.prices()).into());
        }
        self.cutting = None;
        Ok(())
    }

    /// One node of the tree with cuts, if there is one.
    pub(super) fn search_with_cuts(&mut self, budget: &mut Budget) -> Option<Resumable> {
        let (tree, best) =
            (self.with_cuts.as_mut().filter(|_| self.nodes > 0)?, &mut self.optima.incumbent);
        if best.cost() < tree.progress().incumbent.cost() {
            tree.offer(best.columns());
        }
        let searched = tree.step(budget);
        let progress = tree.progress();
        if progress.incumbent.cost() < best.cost() {
            best.offer(progress.incumbent.columns().iter().copied());
        }
        self.branches.raise(progress.bound.unwrap_or(0.0));
        (self.branches.explored, self.branches.is_finished) =
            (tree.search().explored, progress.stop.is_some());
        self.nodes += u64::from(searched.is_ok());
        Some(searched)
    }
}
