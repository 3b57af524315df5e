//! From the user's instance to the smaller one that a solver sees, and back.

mod cheapest;
mod components;
mod dominance;
mod exchange;
mod folding;
mod lines;
mod reasons;
mod reducer;
mod reduction;
#[cfg(test)]
mod tests;

use crate::problem::Instance;
use crate::solver::{Bookmark, Budget, Resumable, Subproblem, phases};
use components::ComponentFinder;
use folding::Folder;
use reducer::Reducer;
pub(crate) use reduction::Reduction;

/// How far to reduce.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    /// Only take the required columns and remove the forbidden ones.
    Restrict,
    /// Keep every optimal cover that has no redundant column.
    KeepAllOptima,
    KeepOneOptimum,
}

/// A round of folds is followed by a pass over the whole matrix. So it must have a fold for every
/// so many columns, and the rounds are few.
const COLUMNS_PER_FOLD: usize = 300;
const MOST_ROUNDS: usize = 20;

#[derive(Debug, Clone)]
pub(crate) struct Presolve {
    level: Level,
    /// All that is done so far. The next round works on its `instance`.
    reduction: Reduction,
    /// None between rounds, and if there is nothing to do.
    reducer: Option<Reducer>,
    rest: Subproblem,
    folder: Folder,
    rounds_left: usize,
    finder: ComponentFinder,
    bookmark: Bookmark,
}

impl Presolve {
    pub fn new(instance: &Instance, level: Level) -> Self {
        let has_work = level != Level::Restrict || !instance.restrictions().is_empty();
        // The reducer's rules, folding and components are sound only for a plain cover. `Part` has the rules for any goal.
        let (level, has_work, reduction) = match instance.is_plain() || !has_work {
            true => (level, has_work, Reduction::none(instance)),
            false => {
                (Level::Restrict, false, Reduction::for_goal(instance, level != Level::Restrict))
            }
        };
        // A fold changes the rows of a column, after which no step could be told in the user's terms.
        let folds = level == Level::KeepOneOptimum && !reasons::are_kept_for(instance);
        Self {
            level,
            reduction,
            reducer: has_work.then(|| Reducer::new(instance, level, folds && has_edges(instance))),
            rest: Subproblem::default(),
            folder: Folder::default(),
            rounds_left: if folds { MOST_ROUNDS } else { 0 },
            finder: ComponentFinder::default(),
            bookmark: Bookmark::default(),
        }
    }

    /// Reduces and folds in turn, and finds the components of what is left.
    pub fn step(&mut self, budget: &mut Budget) -> Resumable<Reduction> {
        while self.reducer.is_some() || self.rounds_left > 0 {
            self.reduce(budget)?;
            self.fold(budget)?;
        }
        if self.level != Level::Restrict {
            let matrix = self.reduction.instance.matrix();
            self.reduction.components = self.finder.find(matrix, budget)?.into();
        }
        Ok(self.take_reduction())
    }

    /// Reduces until nothing changes, and cuts out what is left.
    fn reduce(&mut self, budget: &mut Budget) -> Resumable {
        let Some(reducer) = &mut self.reducer else { return Ok(()) };
        let instance = self.reduction.instance.clone();
        phases!(
            self.bookmark,
            budget,
            { reducer.reduce(budget)? },
            {
                if reducer.has_removed_any() {
                    let (columns, rows) = (reducer.columns.live(), reducer.rows.live());
                    self.rest.cut_rows_from(instance.matrix(), columns, rows, budget)?;
                }
            },
            {}
        );
        let rest = std::mem::take(&mut self.rest);
        budget.visit(4 * (rest.rows.len() + rest.columns.len()));
        let next = Reduction::new(&instance, reducer, rest);
        (self.reduction, self.reducer) = (self.take_reduction().then(next), None);
        Ok(())
    }

    /// Makes a round of folds if it is worth it, and then has `reduce` go on.
    fn fold(&mut self, budget: &mut Budget) -> Resumable {
        let instance = self.reduction.instance.clone();
        let fewest = instance.columns() / COLUMNS_PER_FOLD;
        if self.rounds_left == 0 || !self.folder.fold(instance.matrix(), fewest, budget)? {
            self.rounds_left = 0;
            return Ok(());
        }
        budget.visit(8 * (instance.rows() + instance.columns()));
        let next = Reduction::by_folding(&instance, std::mem::take(&mut self.folder));
        self.reduction = self.take_reduction().then(next);
        self.reducer = Some(Reducer::new(&self.reduction.instance, self.level, true));
        self.rounds_left -= 1;
        Ok(())
    }

    fn take_reduction(&mut self) -> Reduction {
        let none = Reduction::none(self.reduction.original());
        std::mem::replace(&mut self.reduction, none)
    }
}

/// Whether the rule of exchange is worth a sweep over the columns.
fn has_edges(instance: &Instance) -> bool {
    crate::cuts::Cutting::suits(instance.matrix())
}
