//! The local search that the plan chose, and how long it works on an offspring.

use crate::problem::{CostGrid, Matrix, Random};
use crate::search::{Length, RowWeighting, SwapSearch, Weighting};
use crate::settings::Settings;
use crate::solver::{Budget, PartialCover, Resumable, params};

params! {
    /// The most work that one of `searchSteps` may buy the swap search, with a small cover and with a large one.
    work_per_step: (usize, usize) = (20_000, 50_000),
    most_work: usize = 1 << 30,
    /// A bound below this share of the best cost says that the matrix has little structure.
    weak_bound: f64 = 0.75,
    /// How many of a row's columns a swap tries, if rows are short, if they are long, and on a map. There the best swap
    /// is a small shift, which its gain does not show.
    tried: (usize, usize, usize) = (8, 2, 512),
}

/// What the swap search needs to know of its instance.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Swaps {
    pub has_long_rows: bool,
    pub is_map: bool,
    /// Whether one long search is worth more than many short ones.
    pub is_long: bool,
    /// About how many columns a cover has.
    pub cover: u64,
}

#[derive(Debug, Clone)]
enum Kind {
    RowWeighting(Box<RowWeighting>),
    Swap(Box<SwapSearch>),
}

#[derive(Debug, Clone)]
pub(super) struct LocalSearch {
    kind: Kind,
    shape: Swaps,
    steps: usize,
    /// The version of the columns that it last looked at.
    columns_seen: Option<u32>,
}

impl LocalSearch {
    pub fn new(swaps: Option<Swaps>, settings: &Settings) -> Self {
        let kind = swaps.map_or(Kind::RowWeighting(Box::default()), |shape| {
            let tried = match shape {
                Swaps { is_map: true, .. } => PARAMS.tried.2,
                Swaps { has_long_rows: true, .. } => PARAMS.tried.1,
                _ => PARAMS.tried.0,
            };
            Kind::Swap(SwapSearch::new(tried, settings.graft).into())
        });
        Self {
            kind,
            shape: swaps.unwrap_or_default(),
            steps: settings.search_steps,
            columns_seen: None,
        }
    }

    pub fn swaps(&self) -> Option<&SwapSearch> {
        if let Kind::Swap(swap) = &self.kind { Some(swap) } else { None }
    }

    pub fn is_long(&self) -> bool {
        self.shape.is_long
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
            let is_weak = bound.is_some_and(|bound| bound < PARAMS.weak_bound * best_cost);
            let is_even = is_weak && self.shape.has_long_rows && !self.shape.is_long;
            swap.set_weighting(if is_even { Weighting::Even } else { Weighting::Rising });
        }
    }

    /// Has the next `improve` start from the partial cover.
    pub fn move_to(
        &mut self,
        matrix: &Matrix,
        partial: &PartialCover,
        budget: &mut Budget,
    ) -> Resumable {
        match &mut self.kind {
            // It starts from the partial cover in any case.
            Kind::RowWeighting(_) => Ok(()),
            Kind::Swap(swap) => swap.move_to(matrix, partial, budget),
        }
    }

    pub fn improve(
        &mut self,
        matrix: &Matrix,
        grid: CostGrid,
        partial: &mut PartialCover,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        let length = self.length(self.steps.saturating_mul(1 + self.shape.cover as usize / 100));
        match &mut self.kind {
            Kind::RowWeighting(search) => {
                search.improve(matrix, grid, partial, self.steps, random, budget)
            }
            Kind::Swap(swap) => swap.search(matrix, grid, partial, length, random, budget),
        }
    }

    /// So many steps of the swap search, within the work that an offspring may have.
    pub fn length(&self, steps: usize) -> Length {
        let (small, large) = PARAMS.work_per_step;
        let work = self.steps.saturating_mul(if self.is_long() { large } else { small });
        Length { steps, work: work.min(PARAMS.most_work) }
    }
}
