//! Span search: keeps the columns on which two covers agree, and searches the rows that those leave open.
//!
//! Grafting takes one side or the other in each place where the two differ. This can also mix the
//! sides, or use columns of neither. It searches a subproblem no larger than the difference.

use super::prelude::*;
use crate::problem::CostGrid;
use crate::search::{Length, SwapSearch};
use crate::solver::Subproblem;

params! {
    /// A long row of quick offspring would end a population, or a run, before its time: hence the least charge.
    terms: Terms = Terms { share: 0.2, limits: (0.1, 3.0), least_charge: 0.04, ..Terms::USUAL },
    /// It gets one step for each column that it frees and each of this many `searchSteps`.
    search_steps_per_step: usize = 100,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Span {
    freed: Vec<u32>,
    /// By row: whether no shared column covers it. By column: whether it covers such a row.
    is_open: Vec<bool>,
    is_useful: Vec<bool>,
    part: Subproblem,
    search: SwapSearch,
    partial: PartialCover,
    applying: Bookmark,
    bookmark: Bookmark,
}

impl Method for Span {
    fn stage(&self) -> Stage {
        let aim = "starts from the best cover, keeps the columns that parent y has too, and searches the rest again";
        Stage { name: "span search", line: "search where covers differ", aim }
    }

    fn terms(&self) -> Terms {
        PARAMS.terms
    }

    fn is_ready(
        &mut self,
        child: &mut Offspring,
        _: &Workspace,
        _: &mut Budget,
    ) -> Resumable<bool> {
        Ok(child.donors[1].is_some() && child.incumbent.cost().is_finite())
    }

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable {
        let Workspace { instance, settings, search: Some(search), .. } = workspace else {
            return Ok(());
        };
        let (Some(mate), Some(swaps)) = (child.donors[1], search.swaps()) else { return Ok(()) };
        let (genes, mate, best) = (&mut *child.genes, &mate.genes, &child.parents[0]);
        phases!(
            self.applying,
            budget,
            {
                // Of two as cheap, the population's has moved further along the plateau.
                match best.score.is_cover && best.score.cost <= child.incumbent.cost() {
                    true => genes.copy_from(&best.genes),
                    false => genes.assign(child.incumbent.columns().iter().copied()),
                }
            },
            {
                let is_shared = |column| genes.get(column) && mate.get(column);
                self.cut(instance.matrix(), genes.without(mate), is_shared, budget)?;
            },
            {
                let per_column = settings.search_steps.div_ceil(PARAMS.search_steps_per_step);
                let length = search.length(per_column.saturating_mul(self.freed.len()));
                let flipped = self.search(instance.grid(), swaps, length, child.random, budget)?;
                flipped.for_each(|column| genes.flip(column));
            },
        );
        child.note(self.stage());
        // Each of the page's checkpoints would copy the subproblem.
        *self = Self::default();
        Ok(())
    }
}

impl Span {
    /// Cuts out the subproblem. `freed` is the cover's columns that the other lacks, ascending.
    fn cut(
        &mut self,
        matrix: &Matrix,
        freed: impl Iterator<Item = u32>,
        is_shared: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) -> Resumable {
        phases!(
            self.bookmark,
            budget,
            {
                self.freed = freed.collect();
                self.is_open = vec![false; matrix.rows()];
                self.is_useful = vec![false; matrix.columns()];
                budget.spend_on_visits(matrix.rows() + matrix.columns());
            },
            {
                while let Some(index) = self.bookmark.next(self.freed.len(), budget)? {
                    self.open_rows_of(matrix, self.freed[index], &is_shared, budget);
                }
            },
            {
                let columns = (0..).zip(&self.is_useful).filter(|pair| *pair.1).map(|pair| pair.0);
                self.part.cut_from(matrix, columns, |row| self.is_open[row as usize], budget)?;
                budget.spend(20 * self.part.matrix.ones());
            }
        );
        Ok(())
    }

    fn open_rows_of(
        &mut self,
        matrix: &Matrix,
        column: u32,
        is_shared: impl Fn(u32) -> bool,
        budget: &mut Budget,
    ) {
        for &row in matrix.rows_of(column) {
            let columns = matrix.columns_of(row);
            if !self.is_open[row as usize] {
                budget.spend_on_visits(8 + columns.len());
                if !columns.iter().any(|&other| is_shared(other)) {
                    self.is_open[row as usize] = true;
                    columns.iter().for_each(|&other| self.is_useful[other as usize] = true);
                }
            }
        }
    }

    /// Searches the subproblem from the freed columns, with the row weights that `parent` has
    /// learnt. Gives the columns that the cover should drop or gain; it ends no dearer.
    fn search(
        &mut self,
        grid: CostGrid,
        parent: &SwapSearch,
        length: Length,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable<impl Iterator<Item = u32>> {
        let (matrix, partial) = (&self.part.matrix, &mut self.partial);
        if matrix.rows() == 0 {
            partial.clear(matrix);
        } else {
            phases!(
                self.bookmark,
                budget,
                {
                    let places = self.freed.iter().map(|at| self.part.columns.binary_search(at));
                    partial.reset(matrix, places.flatten().map(|place| place as u32), budget)?;
                    self.search = parent.heir(&self.part.rows);
                },
                { self.search.move_to(matrix, partial, budget)? },
                { self.search.search(matrix, grid, partial, length, random, budget)? },
                { partial.drop_redundant(matrix, budget)? },
            );
        }
        let chosen = partial.columns().iter().map(|&column| self.part.origin(column));
        Ok(self.freed.iter().copied().chain(chosen))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Instance;
    use crate::solver::finished;

    /// Both covers have column 0, and pay 2 for the other rows. Column 5, which neither has, does for 1.
    #[test]
    fn it_keeps_what_is_shared_and_may_use_a_column_of_neither_cover() {
        let rows = [&[1, 7][..], &[2, 4, 6], &[2, 5, 6], &[3, 4, 6], &[3, 5, 6]];
        let instance = Instance::new(vec![1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.5], &rows).unwrap();
        let (matrix, mut span, mut random) = (instance.matrix(), Span::default(), Random::new(1));
        finished(|budget| span.cut(matrix, [1, 2].into_iter(), |column| column == 0, budget));
        assert_eq!(span.part.rows, [1, 2, 3, 4]);
        let (parent, length) = (SwapSearch::new(3, true), Length { steps: 20, work: usize::MAX });
        let flipped: Vec<u32> = finished(|budget| {
            span.search(instance.grid(), &parent, length, &mut random, budget).map(Vec::from_iter)
        });
        assert_eq!(flipped, [1, 2, 5]);
    }
}
