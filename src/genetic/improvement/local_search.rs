//! The local search that suits an instance, and how long it works on an offspring.

use super::shape::Shape;
use crate::lagrangian::Breadth;
use crate::problem::{CostGrid, Matrix, Random};
use crate::search::{Length, RowWeighting, SwapSearch, Weighting};
use crate::settings::Settings;
use crate::solver::{Budget, Draft, Resumable};

/// The most work that one of `searchSteps` may buy, with a small cover and with a large one.
const WORK_PER_STEP: (usize, usize) = (20_000, 50_000);
const MOST_WORK: usize = 1 << 30;
/// A bound below this share of the best cost says that the matrix has little structure.
const WEAK_BOUND: f64 = 0.75;
/// The swap search's core has this many of the best-priced columns for each row.
const CORE_PER_ROW: usize = 20;
/// How many of a row's columns a swap tries, if rows are short and if they are long.
const TRIED: (usize, usize) = (8, 2);
/// A span search gets one step for each column that it frees and each of this many `searchSteps`.
const STEPS_PER_SPAN_STEP: usize = 100;

#[derive(Debug, Clone)]
enum Kind {
    RowWeighting(Box<RowWeighting>),
    Swap(Box<SwapSearch>),
}

#[derive(Debug, Clone)]
pub(super) struct LocalSearch {
    kind: Kind,
    shape: Shape,
    steps: usize,
    /// The version of the columns that it last looked at.
    columns_seen: Option<u32>,
}

impl LocalSearch {
    pub fn new(shape: Shape, settings: &Settings) -> Self {
        let kind = if settings.local_search && settings.swap_search && shape.suits_swaps() {
            let tried = if shape.has_long_rows { TRIED.1 } else { TRIED.0 };
            Kind::Swap(SwapSearch::new(tried, settings.graft).into())
        } else {
            Kind::RowWeighting(Box::default())
        };
        Self { kind, shape, steps: settings.search_steps, columns_seen: None }
    }

    pub fn swaps(&self) -> Option<&SwapSearch> {
        if let Kind::Swap(swap) = &self.kind { Some(swap) } else { None }
    }

    pub fn is_by_swaps(&self) -> bool {
        self.swaps().is_some()
    }

    /// Whether one long search is worth more than many short ones. On a large cover, a run has
    /// time for only a few hundred offspring.
    pub fn is_long(&self) -> bool {
        self.is_by_swaps() && self.shape.is_large()
    }

    /// The columns that it needs in the core, besides each row's best few.
    pub fn breadth(&self, matrix: &Matrix) -> Breadth {
        let count = if self.is_by_swaps() { CORE_PER_ROW * matrix.rows() } else { 0 };
        Breadth { core: count, pool: count }
    }

    /// Whether it can go on from where it last ended.
    pub fn can_resume(&self) -> bool {
        self.is_long() && self.swaps().is_some_and(SwapSearch::has_position)
    }

    pub fn restart(&mut self) {
        match &mut self.kind {
            Kind::RowWeighting(search) => search.forget_weights(),
            Kind::Swap(swap) => swap.restart(),
        }
    }

    /// Turns to these columns, unless it has seen this version of them.
    pub fn adopt(&mut self, matrix: &Matrix, version: u32) {
        if self.columns_seen.replace(version) != Some(version) {
            match &mut self.kind {
                Kind::RowWeighting(search) => search.adopt(matrix),
                Kind::Swap(swap) => swap.adopt(),
            }
        }
    }

    /// Chooses the swap search's weighting by the run's bound and its best cost.
    pub fn choose_weighting(&mut self, bound: Option<f64>, best_cost: f64) {
        if let Kind::Swap(swap) = &mut self.kind {
            let is_weak = bound.is_some_and(|bound| bound < WEAK_BOUND * best_cost);
            let is_even = is_weak && self.shape.has_long_rows && !self.shape.is_large();
            swap.set_weighting(if is_even { Weighting::Even } else { Weighting::Rising });
        }
    }

    /// Has the next `improve` start from the draft.
    pub fn move_to(&mut self, matrix: &Matrix, draft: &Draft, budget: &mut Budget) -> Resumable {
        match &mut self.kind {
            // It starts from the draft in any case.
            Kind::RowWeighting(_) => Ok(()),
            Kind::Swap(swap) => swap.move_to(matrix, draft, budget),
        }
    }

    pub fn improve(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        draft: &mut Draft,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        let length = self.length(self.steps.saturating_mul(1 + self.shape.cover as usize / 100));
        match &mut self.kind {
            Kind::RowWeighting(search) => {
                search.improve(matrix, grid, draft, self.steps, random, budget)
            }
            Kind::Swap(swap) => swap.search(matrix, grid, draft, length, random, budget),
        }
    }

    pub fn span_length(&self, freed: usize) -> Length {
        self.length(self.steps.div_ceil(STEPS_PER_SPAN_STEP).saturating_mul(freed))
    }

    fn length(&self, steps: usize) -> Length {
        let per_step = if self.shape.is_large() { WORK_PER_STEP.1 } else { WORK_PER_STEP.0 };
        Length { steps, work: self.steps.saturating_mul(per_step).min(MOST_WORK) }
    }
}
