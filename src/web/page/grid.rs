//! The pixels of the matrix's picture, and the cells that fall in each.

use std::ops::Range;

use super::raster::Bins;
use super::staircase::Order;
use crate::problem::Matrix;

/// In an overview the staircase has this share of the width.
const STAIRS_SHARE: f64 = 0.6;
/// The least width, in pixels, of what lies beside the staircase, and of each of its two parts.
const FEWEST_BESIDE: usize = 16;
const FEWEST_IN_PART: usize = 2;

/// The places of the columns in each column of pixels, with the staircase wide and all else
/// squeezed beside it. None where an even scale would show the staircase as well.
pub(super) fn overview(order: &Order, chosen: usize, pixels: usize) -> Option<Vec<Range<usize>>> {
    let (steps, columns) = (order.steps(), order.columns.len());
    let stairs = Bins::new(0, steps, (pixels as f64 * STAIRS_SHARE) as usize);
    let beside = ((stairs.count as f64 * (1.0 / STAIRS_SHARE - 1.0)) as usize).max(FEWEST_BESIDE);
    if steps == 0 || (columns - steps) * stairs.count <= 2 * beside * steps {
        return None;
    }
    let (idle, others) = (chosen - steps, columns - chosen);
    let for_idle = (beside as f64 * idle as f64 / (idle + others) as f64) as usize;
    let for_idle = for_idle.clamp(FEWEST_IN_PART, beside - FEWEST_IN_PART);
    let parts =
        [stairs, Bins::new(steps, idle, for_idle), Bins::new(chosen, others, beside - for_idle)];
    Some(parts.into_iter().flat_map(Bins::iter).filter(|places| !places.is_empty()).collect())
}

pub(super) struct Grid<'picture> {
    matrix: &'picture Matrix,
    order: &'picture Order,
    across: &'picture [Range<usize>],
    down: Bins,
    row_bins: Vec<Option<usize>>,
}

impl<'picture> Grid<'picture> {
    pub fn new(
        matrix: &'picture Matrix,
        order: &'picture Order,
        across: &'picture [Range<usize>],
        down: Bins,
    ) -> Self {
        let mut row_bins = vec![None; matrix.rows()];
        for (place, &row) in order.rows.iter().enumerate() {
            row_bins[row as usize] = down.bin_of(place);
        }
        Self { matrix, order, across, down, row_bins }
    }

    pub fn count_ones(&self, wanted: impl Fn(u32) -> bool) -> Vec<u32> {
        let mut counts = vec![0; self.across.len() * self.down.count];
        for (x, places) in self.across.iter().enumerate() {
            for &column in self.order.columns[places.clone()].iter().filter(|&&at| wanted(at)) {
                let rows = self.matrix.rows_of(column).iter();
                for y in rows.filter_map(|&row| self.row_bins[row as usize]) {
                    counts[y * self.across.len() + x] += 1;
                }
            }
        }
        counts
    }

    pub fn on_stairs(&self) -> Vec<bool> {
        let mut is_step = vec![false; self.across.len() * self.down.count];
        for (x, places) in self.across.iter().enumerate() {
            let steps = places.start..places.end.min(self.order.steps());
            let rows = steps.flat_map(|place| self.order.step(place));
            for y in rows.filter_map(|place| self.down.bin_of(place)) {
                is_step[y * self.across.len() + x] = true;
            }
        }
        is_step
    }
}
