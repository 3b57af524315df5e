//! From the user's instance to the smaller one that a solver sees, and back.

mod cheapest;
mod components;
mod dominance;
mod lines;
mod reasons;
mod reducer;
mod reduction;
#[cfg(test)]
mod tests;

use crate::problem::Instance;
use crate::solver::{Bookmark, Budget, Resumable, Subproblem, phases};
use components::ComponentFinder;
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

#[derive(Debug, Clone)]
pub(crate) struct Presolve {
    instance: Instance,
    level: Level,
    /// None if there is nothing to do.
    reducer: Option<Reducer>,
    rest: Subproblem,
    reduction: Option<Reduction>,
    finder: ComponentFinder,
    bookmark: Bookmark,
}

impl Presolve {
    pub fn new(instance: &Instance, level: Level) -> Self {
        let has_work = level != Level::Restrict || !instance.restrictions().is_empty();
        Self {
            instance: instance.clone(),
            level,
            reducer: has_work.then(|| Reducer::new(instance, level)),
            rest: Subproblem::default(),
            reduction: None,
            finder: ComponentFinder::default(),
            bookmark: Bookmark::default(),
        }
    }

    /// Reduces until nothing changes, cuts out what is left, and finds its components.
    pub fn step(&mut self, budget: &mut Budget) -> Resumable<Reduction> {
        let Some(reducer) = &mut self.reducer else { return Ok(Reduction::none(&self.instance)) };
        phases!(
            self.bookmark,
            budget,
            { reducer.reduce(budget)? },
            {
                if reducer.has_removed_any() {
                    let (columns, rows) = (reducer.columns.live(), reducer.rows.live());
                    self.rest.cut_rows_from(self.instance.matrix(), columns, rows, budget)?;
                }
            },
            {
                let rest = std::mem::take(&mut self.rest);
                budget.visit(4 * (rest.rows.len() + rest.columns.len()));
                self.reduction = Some(Reduction::new(&self.instance, reducer, rest));
            },
            {
                if let Some(reduction) = &mut self.reduction
                    && self.level != Level::Restrict
                {
                    reduction.components =
                        self.finder.find(reduction.instance.matrix(), budget)?.into();
                }
            }
        );
        Ok(self.reduction.take().expect("a phase above made it"))
    }
}
