//! The instance that presolve leaves, and the way between its columns and the user's.

use std::sync::Arc;

use super::folding::{Folder, Folds};
use super::reasons::Reasons;
use super::reducer::Reducer;
use crate::goals::{Fixing, Part};
use crate::message::{counted, plural};
use crate::problem::{CostGrid, Instance, Lists, Matrix};
use crate::solver::{Components, Subproblem};

/// Its optimum, lifted, is an optimum of the user's instance. Indices count from 0.
#[derive(Debug, Clone)]
pub(crate) struct Reduction {
    /// What is left to solve. It has no restrictions, and is never empty: see `is_solved`.
    pub instance: Instance,
    pub components: Arc<Components>,
    original: Instance,
    /// The user's columns that every lifted cover has, ascending.
    taken: Vec<u32>,
    /// A lifted cover also has one column for each of these.
    folds: Folds,
    /// What those and `taken` cost; under a budget, the weight that nothing can cover any more.
    taken_cost: f64,
    /// None if `instance` is the user's.
    origins: Option<Origins>,
    is_solved: bool,
    reasons: Reasons,
}

#[derive(Debug, Clone, Default)]
struct Origins {
    /// The user's index of each row and each column that is left, ascending.
    rows: Vec<u32>,
    columns: Vec<u32>,
    /// Each column that a single other replaced, with that one, in order.
    replaced: Vec<(u32, u32)>,
    /// For each row that is left: a column that is left too, and is its cheapest unless there are folds.
    cheapest: Vec<u32>,
}

impl Reduction {
    pub(super) fn none(instance: &Instance) -> Self {
        Self {
            instance: instance.clone(),
            components: Arc::default(),
            original: instance.clone(),
            taken: Vec::new(),
            folds: Folds::default(),
            taken_cost: 0.0,
            origins: None,
            is_solved: false,
            reasons: Reasons::default(),
        }
    }

    pub(super) fn new(original: &Instance, reducer: &mut Reducer, rest: Subproblem) -> Self {
        if !reducer.has_removed_any() {
            return Self::none(original);
        }
        let mut taken = std::mem::take(&mut reducer.taken);
        taken.sort_unstable();
        let is_solved = rest.rows.is_empty();
        let (matrix, origins) = if is_solved {
            (stand_in(), Origins { rows: vec![0], columns: vec![taken[0]], ..Origins::default() })
        } else {
            let replaced = std::mem::take(&mut reducer.replaced);
            let cheapest =
                rest.rows.iter().map(|&row| reducer.cheapest.by_row[row as usize]).collect();
            (rest.matrix, Origins { rows: rest.rows, columns: rest.columns, replaced, cheapest })
        };
        debug_assert!(!matrix.has_empty_row());
        let grid = CostGrid::of(&matrix.costs);
        Self {
            instance: Instance::unchecked(matrix, grid),
            taken_cost: original.cost_of(taken.iter().copied()),
            taken,
            origins: Some(origins),
            is_solved,
            reasons: std::mem::take(&mut reducer.reasons),
            ..Self::none(original)
        }
    }

    pub(super) fn for_goal(original: &Instance, reduces: bool) -> Self {
        let part = if reduces {
            Part::reduced(original)
        } else {
            Part::cut(original, &Fixing::of(original))
        };
        // No run starts on an instance whose goal cannot be met, and any bound holds for it.
        let Some(Part { instance, rows, columns, taken, offset }) = part else {
            return Self::none(original);
        };
        let is_solved = rows.is_empty();
        let (instance, rows, columns) = match is_solved {
            true => (
                Instance::unchecked(stand_in(), CostGrid::of(&[0.0])),
                vec![0],
                vec![taken.first().copied().unwrap_or(0)],
            ),
            false => (instance, rows, columns),
        };
        let origins = Some(Origins { rows, columns, ..Origins::default() });
        Self { instance, taken, taken_cost: offset, origins, is_solved, ..Self::none(original) }
    }

    pub(super) fn by_folding(original: &Instance, folder: Folder) -> Self {
        let Folder { folds, matrix, rows, columns, .. } = folder;
        let cheapest = matrix.by_row.iter().map(|row| columns[row[0] as usize]).collect();
        let grid = CostGrid::of(&matrix.costs);
        Self {
            instance: Instance::unchecked(matrix, grid),
            taken_cost: original.cost_of(folds.hinges()),
            folds,
            origins: Some(Origins { rows, columns, replaced: Vec::new(), cheapest }),
            ..Self::none(original)
        }
    }

    /// Goes on with a reduction of its own `instance`.
    pub(super) fn then(mut self, next: Self) -> Self {
        let Some(mut later) = next.origins else { return self };
        let Some(mut origins) = self.origins.take() else {
            return Self { origins: Some(later), ..next };
        };
        let column = |column: u32| origins.columns[column as usize];
        self.taken.extend(next.taken.into_iter().map(column));
        // Two ascending runs, which this sort merges in linear time.
        self.taken.sort();
        self.folds.append(&next.folds, column);
        origins.replaced.extend(later.replaced.iter().map(|pair| (column(pair.0), column(pair.1))));
        later.replaced = origins.replaced;
        later.columns.iter_mut().chain(&mut later.cheapest).for_each(|at| *at = column(*at));
        later.rows.iter_mut().for_each(|row| *row = origins.rows[*row as usize]);
        Self {
            instance: next.instance,
            taken_cost: self
                .original
                .cost_of(self.taken.iter().copied().chain(self.folds.hinges())),
            origins: Some(later),
            is_solved: next.is_solved,
            ..self
        }
    }

    /// Whether the columns taken cover every row. So that no solver or view needs a case for an
    /// empty instance, `instance` is then one row and one free column, which lifts to nothing new.
    pub fn is_solved(&self) -> bool {
        self.is_solved
    }

    /// Whether `instance` is the user's own.
    pub fn is_identity(&self) -> bool {
        self.origins.is_none()
    }

    pub fn original(&self) -> &Instance {
        &self.original
    }

    pub fn lift_column(&self, column: u32) -> u32 {
        self.origins.as_ref().map_or(column, |origins| origins.columns[column as usize])
    }

    /// Whether every lifted cover has this column of the user's.
    pub fn has_taken(&self, column: u32) -> bool {
        self.taken.binary_search(&column).is_ok()
    }

    /// The index in `instance` of a column of the user's, if it is left.
    pub fn place_of(&self, column: u32) -> Option<u32> {
        let Some(origins) = &self.origins else { return Some(column) };
        origins.columns.binary_search(&column).ok().map(|place| place as u32)
    }

    pub fn lift_row(&self, row: u32) -> u32 {
        self.origins.as_ref().map_or(row, |origins| origins.rows[row as usize])
    }

    /// Whether the user's columns that a cover gets from presolve depend on the cover.
    pub fn has_folds(&self) -> bool {
        self.folds.len() > 0
    }

    /// The user's columns for these, with those that presolve took and those that the folds ask for.
    pub fn lift(&self, columns: impl IntoIterator<Item = u32>) -> impl Iterator<Item = u32> {
        let own = columns.into_iter().filter(|_| !self.is_solved);
        let mut lifted = self.taken.iter().copied().chain(own.map(|at| self.lift_column(at)));
        // Without folds it allocates nothing.
        let mut unfolded = Vec::new();
        if self.has_folds() {
            unfolded.extend(&mut lifted);
            self.folds.unfold(&mut unfolded, self.original.columns());
        }
        lifted.chain(unfolded)
    }

    pub fn lift_cost(&self, cost: f64) -> f64 {
        self.original.grid().tidy(self.taken_cost + cost)
    }

    /// Lowered by the most that rounding can have added to the cost of the columns taken.
    pub fn lift_bound(&self, bound: f64) -> f64 {
        let bound = self.instance.grid().round_up(bound);
        let terms = self.taken.len() + self.folds.len();
        if self.taken_cost == 0.0 {
            return bound;
        }
        let sum = self.taken_cost + bound;
        match self.original.grid().is_exact_up_to(sum) {
            true => self.original.grid().tidy(sum),
            false => sum * (1.0 - (terms + 2) as f64 * f64::EPSILON),
        }
    }

    /// For a cover of the user's instance, a cover of `instance`. It lifts to no greater cost, unless
    /// there are folds or exchanges, and the cover was not lifted through them.
    pub fn project(&self, cover: &[u32]) -> Vec<u32> {
        let Some(origins) = &self.origins else { return cover.to_vec() };
        if self.is_solved {
            return vec![0];
        }
        let mut is_chosen = vec![false; self.original.columns()];
        cover.iter().for_each(|&column| is_chosen[column as usize] = true);
        for &(column, by) in &origins.replaced {
            is_chosen[by as usize] |= is_chosen[column as usize];
        }
        let chosen = |is_chosen: &[bool]| -> Vec<u32> {
            let all = 0..origins.columns.len() as u32;
            all.filter(|&column| is_chosen[self.lift_column(column) as usize]).collect()
        };
        // A row is open only if its column gave way to the cheapest ones, or was folded.
        let coverage = self.instance.matrix().coverage(chosen(&is_chosen));
        for (&column, _) in origins.cheapest.iter().zip(coverage).filter(|&(_, times)| times == 0) {
            is_chosen[column as usize] = true;
        }
        chosen(&is_chosen)
    }

    /// Each step in words, and what is left. Only a small instance has its steps kept.
    pub fn reasons(&self) -> Vec<String> {
        let (set, thing) = self.original.wording().nouns();
        let mut reasons = self.reasons.in_words(&self.original);
        let sets = plural(set);
        let count = |number: usize, noun| counted(number as u64, noun);
        let (rows, columns) =
            (count(self.instance.rows(), thing), count(self.instance.columns(), set));
        if self.has_folds() {
            let pairs = count(self.folds.len(), "pair");
            reasons.push(format!("folding sets aside {pairs} of {sets}; a cover gets one of each"));
        }
        if !self.original.is_plain() && !self.is_identity() {
            let (taken, things) = (count(self.taken.len(), set), plural(thing));
            reasons.push(format!(
                "with this goal, presolve only takes what is required or forced, here {taken}, counts equal {things} as one, and sets aside what is of no use"
            ));
        }
        match self.components.count() {
            _ if self.is_solved && !self.original.is_plain() => {
                reasons.push("nothing is left to choose".into())
            }
            _ if self.is_solved => reasons.push(format!("the {sets} taken cover every {thing}")),
            1 if self.is_identity() => {}
            1 => reasons.push(format!("{rows} and {columns} are left")),
            parts => {
                reasons.push(format!("{rows} and {columns} are left, in {parts} independent parts"))
            }
        }
        reasons
    }
}

fn stand_in() -> Matrix {
    let one: Lists = [[0]].into_iter().collect();
    Matrix { costs: vec![0.0], by_column: one.clone(), by_row: one }
}
