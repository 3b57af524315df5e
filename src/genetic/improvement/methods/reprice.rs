//! Re-pricing: a dive from part of the offspring, among the columns of the pool.

use super::prelude::*;
use crate::genetic::improvement::workspace::SearchSpace;
use crate::lagrangian::Dive;

params! {
    /// Prices say much when the bound is close to the best cost, and little when it is not.
    beside_row_weighting: Terms = Terms { pay: Pay::ByGap(0.05), limits: (0.02, 10.0), wait: Some(0.0), ..Terms::USUAL },
    /// A first dive takes many passes over the matrix.
    beside_swaps: Terms = Terms { wait: Some(200.0), ..Terms::USUAL },
    /// A first individual may cost this many times the best.
    first_cutoff: f64 = 1.02,
}

#[derive(Debug, Clone)]
pub(crate) struct Reprice {
    dive: Dive,
    terms: Terms,
    prices_in_full: bool,
    bookmark: Bookmark,
}

impl Reprice {
    /// It starts at its least share where it `seldom_gains`, as on a large cover of equal costs.
    pub fn new(is_beside_swaps: bool, seldom_gains: bool, prices_in_full: bool) -> Self {
        let mut terms =
            if is_beside_swaps { PARAMS.beside_swaps } else { PARAMS.beside_row_weighting };
        terms.share = if seldom_gains { terms.limits.0 } else { terms.share };
        Self { dive: Dive::default(), terms, prices_in_full, bookmark: Bookmark::default() }
    }
}

impl Method for Reprice {
    fn stage(&self) -> Stage {
        let aim = "keeps part of the child, prices the open rows afresh and covers them";
        Stage { name: "re-pricing", line: "re-price the open rows", aim }
    }

    fn terms(&self) -> Terms {
        self.terms
    }

    fn begin_generation(&mut self, workspace: &mut Workspace, budget: &mut Budget) -> Resumable {
        let is_due = self.prices_in_full && !workspace.multipliers().is_empty();
        let Some(pricing) = workspace.pricing.as_mut().filter(|_| is_due) else { return Ok(()) };
        self.dive.price_in_full(workspace.instance.matrix(), pricing, budget)
    }

    /// A first individual's dive would open every row.
    fn is_ready(
        &mut self,
        child: &mut Offspring,
        workspace: &Workspace,
        _: &mut Budget,
    ) -> Resumable<bool> {
        Ok(!workspace.is_chained(child))
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        let Workspace { instance, pricing: Some(pricing), partial, repair, .. } = workspace else {
            return Ok(());
        };
        self.dive.prepare(instance.matrix(), pricing, budget)?;
        let space @ SearchSpace { matrix, .. } = SearchSpace::new(instance, Some(&pricing.pool));
        // An offspring dearer than the worst parent cannot survive.
        let to_beat = child.parents.last().map(|worst| worst.score.penalised * (1.0 + 1e-6));
        let cutoff = to_beat.unwrap_or(child.incumbent.cost() * PARAMS.first_cutoff);
        phases!(
            self.bookmark,
            budget,
            {
                if child.parents.is_empty() {
                    partial.clear(matrix)
                } else {
                    space.load(child.genes, partial, budget)?
                }
            },
            { self.dive.begin(&pricing.pool.part, partial, child.random, budget)? },
            { self.dive.descend(matrix, partial, cutoff, child.random, budget)? },
            { repair.cover_greedily(matrix, partial, child.random, budget)? },
            { partial.drop_redundant(matrix, budget)? },
        );
        space.store(partial, child.genes);
        child.note(self.stage());
        Ok(())
    }
}
