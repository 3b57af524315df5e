//! The stages that draw on an offspring's parents, besides what its operator made of them.

use super::{Context, Improver};
use crate::genetic::genes::Genes;
use crate::genetic::record::Stage;
use crate::solver::{Budget, Resumable, phases};

/// The range of a trunk's size, as a share of the best cover's.
const TRUNK_SHARES: (f64, f64) = (0.1, 0.7);

impl Improver {
    /// Keeps the most useful columns of the parents and the child, and grows a cover from them.
    pub(super) fn search_beam(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        let Context { parents, donors, incumbent, recorder, random } = context;
        let (matrix, draft) = (self.instance.matrix(), &mut self.draft);
        phases!(
            self.within_method,
            budget,
            {
                donors.iter().flatten().for_each(|&rank| genes.include(&parents[rank].genes));
                let size = if parents.is_empty() { 0 } else { incumbent.columns().len() };
                self.trunk_size = (size as f64 * random.between(TRUNK_SHARES)) as usize;
            },
            { draft.reset(matrix, genes.ones(), budget)? },
            { self.trunk.prune(matrix, draft, self.trunk_size, random, budget)? },
            { self.beam.complete(matrix, draft, random, budget)? },
            { draft.drop_redundant(matrix, budget)? },
        );
        genes.assign(draft.columns().iter().copied());
        recorder.note(Stage::Beam, genes);
        Ok(())
    }

    /// Starts from the best cover, and searches where the child's second parent differs from that.
    pub(super) fn search_span(
        &mut self,
        genes: &mut Genes,
        context: &mut Context,
        budget: &mut Budget,
    ) -> Resumable {
        let Context { parents, donors, incumbent, recorder, random } = context;
        let (Some(rank), Some(search)) = (donors[1], self.search.swaps()) else {
            return Ok(());
        };
        let (matrix, mate) = (self.instance.matrix(), &parents[rank].genes);
        phases!(
            self.within_method,
            budget,
            {
                // Of two as cheap, the population's has moved further along the plateau.
                match parents[0].score.is_cover && parents[0].score.cost <= incumbent.cost() {
                    true => genes.copy_from(&parents[0].genes),
                    false => genes.assign(incumbent.columns().iter().copied()),
                }
            },
            {
                let is_shared = |column| genes.get(column) && mate.get(column);
                self.span.cut(matrix, genes.without(mate), is_shared, budget)?;
            },
            {
                let (grid, length) =
                    (self.instance.grid(), self.search.span_length(self.span.freed()));
                let flipped = self.span.search(grid, search, length, random, budget)?;
                flipped.for_each(|column| genes.flip(column));
            },
        );
        recorder.note(Stage::Span, genes);
        Ok(())
    }

    /// Grafts from the first or the second parent, if there is one and it is a cover.
    pub(super) fn graft_from(
        &mut self,
        which: usize,
        genes: &mut Genes,
        context: &Context,
        budget: &mut Budget,
    ) -> Resumable {
        let donor = context.donors[which].map(|rank| &context.parents[rank]);
        if let Some(donor) = donor.filter(|donor| self.settings.graft && donor.score.is_cover) {
            let matrix = self.instance.matrix();
            let swapped = self.grafter.graft(matrix, genes.words(), donor.genes.words(), budget)?;
            swapped.iter().for_each(|&column| genes.flip(column));
            debug_assert!(
                swapped.is_empty()
                    || self.instance.cost_of(genes.ones()) <= donor.score.cost * (1.0 + 1e-9)
            );
        }
        Ok(())
    }
}
