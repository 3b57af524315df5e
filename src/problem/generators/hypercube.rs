//! Grossman and Wool's problem: a column per edge of a hypercube, and a row per square.

use super::{RecipeError, within};
use crate::problem::{Instance, Lists};

/// One more would have too many rows.
const MOST_DIMENSIONS: u64 = 15;

pub(super) fn generate(dimension: u64) -> Result<Instance, RecipeError> {
    within("dimension", dimension, 2..=MOST_DIMENSIONS)?;
    let dimension = dimension as u32;
    // An edge is its axis and its corner's other coordinates.
    let edge = |corner: u32, axis: u32| {
        let others = (corner >> (axis + 1) << axis) | (corner & ((1 << axis) - 1));
        (axis << (dimension - 1)) | others
    };
    let mut by_row = Lists::default();
    for (a, b) in (0..dimension).flat_map(|b| (0..b).map(move |a| (a, b))) {
        for corner in (0..1 << dimension).filter(|corner| corner & (1 << a | 1 << b) == 0) {
            let opposite = corner | 1 << a | 1 << b;
            by_row.push([edge(corner, a), edge(opposite, a), edge(corner, b), edge(opposite, b)]);
        }
    }
    Ok(Instance::from_rows(vec![1.0; (dimension << (dimension - 1)) as usize], by_row)?)
}
