//! How much say the row weights have. A raise always adds 1, so that depends on where they start.

use crate::problem::{Matrix, Random};
use crate::search::weighted_rows::WeightedRows;

const RISING_WEIGHT: f64 = 6.0;
const EVEN_WEIGHT: f64 = 50_000.0;
/// A row's scarcity is the mean length over its own, up to this.
const MOST_SCARCITY: f64 = 5.0;
/// The first weights together leave room in an `i32` for the raises.
const MOST_TOTAL: f64 = 5e8;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Weighting {
    /// The weights soon single out the hard rows, and lead the search out of deep traps.
    #[default]
    Rising,
    /// They only break ties. In a dense random matrix no row is hard, and weights are mere noise.
    Even,
}

impl Weighting {
    /// A row's first weight, by its length.
    pub(super) fn first_weights(self, matrix: &Matrix) -> impl Fn(usize) -> i32 {
        let rows = matrix.rows() as f64;
        let mean_length = matrix.ones() as f64 / rows;
        move |length| {
            let scarcity = (mean_length / length as f64).min(MOST_SCARCITY);
            let weight = match self {
                Self::Rising => RISING_WEIGHT * scarcity * scarcity,
                Self::Even => EVEN_WEIGHT,
            };
            (weight.min(MOST_TOTAL / rows) as i32).max(1)
        }
    }

    /// Whether one loss stands for more rows than another. Only even weights can tell.
    #[inline]
    pub(super) fn is_more_rows(self, loss: f32, other: f32) -> bool {
        self == Self::Even && loss > 1.1 * other
    }

    /// One at random, or the heavier of two.
    #[inline]
    pub(super) fn pick_open_row(self, state: &WeightedRows, random: &mut Random) -> u32 {
        let first = random.pick(&state.open);
        if self == Self::Even {
            return first;
        }
        let (second, weight) =
            (random.pick(&state.open), |row: u32| state.rows[row as usize].weight);
        if weight(second) > weight(first) { second } else { first }
    }
}
