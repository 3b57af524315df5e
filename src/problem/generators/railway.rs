//! Crew duties as chains of trips that follow each other round the clock.

use super::{RecipeError, within};
use crate::problem::limits::{self, MAX_COLUMNS, MAX_ROWS};
use crate::problem::{Instance, Lists, Random};

/// Equally likely numbers of trips in a duty. Their mean is that of the largest railway file.
const LENGTHS: [u32; 12] = [6, 8, 9, 10, 10, 11, 11, 11, 12, 12, 12, 12];
const LONGEST: usize = 12;
/// A duty of at most this many trips costs 1, a longer one 2.
const HALF_DAY: usize = 6;

pub(super) fn generate(rows: u64, columns: u64, seed: u64) -> Result<Instance, RecipeError> {
    limits::check_shape(rows, columns, columns.saturating_mul(LONGEST as u64))?;
    within("rows", rows, 1..=MAX_ROWS)?;
    within("columns", columns, rows..=MAX_COLUMNS)?;
    let (rows, columns) = (rows as usize, columns as usize);
    let longest_wait = (rows / (2 * LONGEST)).max(1);
    let mut random = Random::new(seed);
    let mut by_column = Lists::with_capacity(columns, columns * LONGEST);
    let mut costs = Vec::with_capacity(columns);
    let mut duty = Vec::new();
    for column in 0..columns {
        // Every trip starts some duty, so there is a cover.
        let mut trip = (column as u64 * rows as u64 / columns as u64) as usize;
        for _ in 0..rows.min(random.pick(&LENGTHS) as usize) {
            duty.push((trip % rows) as u32);
            trip += 1 + random.below(longest_wait);
        }
        duty.sort_unstable();
        costs.push(if duty.len() <= HALF_DAY { 1.0 } else { 2.0 });
        by_column.push(duty.drain(..));
    }
    Ok(Instance::from_columns(rows, costs, by_column)?)
}
