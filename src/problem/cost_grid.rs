//! The spacing of the costs that a cover can have.
//!
//! When every cost is a multiple of 50, or of 0.25, so is every cover's. That makes sums exact in
//! any order, and lets a bound be rounded up to the next cost that can occur.

const MOST_DECIMALS: u32 = 6;
/// Above this, a float no longer tells neighbouring whole numbers apart with room to spare.
const MOST_UNITS: f64 = 1e15;
/// Up to this, the noise in a sum of a few million decimals stays below half a unit.
const MOST_DECIMAL_UNITS: f64 = 1e9;
/// Without a grid, costs that differ by less than this share count as equal.
const RELATIVE_TOLERANCE: f64 = 1e-12;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum CostGrid {
    /// Every cost is a multiple of `step / scale`; `scale` is a power of ten.
    Regular { scale: f64, step: f64 },
    /// Costs with too many decimals for a grid, or too far apart for a float to hold their sums.
    /// In the second case, `last_decimal` is the least by which two covers can differ.
    Irregular { last_decimal: Option<f64> },
}

impl CostGrid {
    pub fn of(costs: &[f64]) -> Self {
        let is_whole = |cost: f64, scale: f64| {
            let units = (cost * scale).round();
            units <= MOST_UNITS && units / scale == cost
        };
        let scales = (0..=MOST_DECIMALS).map(|decimals| f64::from(10_u32.pow(decimals)));
        let finer =
            |finest: f64, &cost| Some(finest.max(scales.clone().find(|&at| is_whole(cost, at))?));
        match costs.iter().try_fold(1.0, finer) {
            Some(scale) if costs.iter().all(|&cost| is_whole(cost, scale)) => {
                let units = costs.iter().map(|cost| (cost * scale).round() as i128);
                Self::Regular { scale, step: units.fold(0, greatest_common_divisor).max(1) as f64 }
            }
            scale => Self::Irregular { last_decimal: scale.map(f64::recip) },
        }
    }

    /// Removes the rounding noise from a sum of costs: 0.1 + 0.2 becomes 0.3.
    pub fn tidy(self, sum: f64) -> f64 {
        // Adding zero turns the -0 of an empty sum into 0.
        match self {
            Self::Regular { scale, .. } if scale > 1.0 => (sum * scale).round() / scale + 0.0,
            _ => sum + 0.0,
        }
    }

    /// Whether tidied sums and differences of costs up to `total` are free of error.
    pub fn is_exact_up_to(self, total: f64) -> bool {
        match self {
            Self::Regular { scale, .. } if scale > 1.0 => total * scale <= MOST_DECIMAL_UNITS,
            Self::Regular { .. } => total <= MOST_UNITS,
            Self::Irregular { .. } => false,
        }
    }

    /// The lowest cost at or above `bound` that a cover can have.
    pub fn round_up(self, bound: f64) -> f64 {
        match self {
            Self::Regular { scale, step } => {
                let steps = bound * scale / step * (1.0 - 4.0 * f64::EPSILON);
                steps.ceil().max(0.0) * step / scale + 0.0
            }
            Self::Irregular { .. } => bound.max(0.0),
        }
    }

    /// The most that is left of `total` once at least `least` is taken. Both lie on the grid.
    pub fn most_left(self, total: f64, least: f64) -> f64 {
        match self.tolerance(total, 0) {
            None => self.tidy(total - least),
            Some(rounding) => (total - least + rounding).min(total),
        }
    }

    /// A bound above this leaves no room for a cover cheaper than `cost`.
    pub fn cutoff(self, cost: f64) -> f64 {
        match self {
            Self::Regular { scale, step } => cost - step / scale + 4.0 * f64::EPSILON * cost,
            Self::Irregular { last_decimal } => (cost * (1.0 - RELATIVE_TOLERANCE))
                .max(last_decimal.map_or(0.0, |decimal| cost - decimal / 2.0)),
        }
    }

    /// The most that a cover can cost and still count as costing `cost`.
    pub fn tie_cutoff(self, cost: f64) -> f64 {
        match self {
            Self::Irregular { last_decimal: None } => cost * (1.0 + RELATIVE_TOLERANCE),
            _ => cost * (1.0 + 4.0 * f64::EPSILON),
        }
    }

    /// How much cheaper than `cost` a cover of up to `terms` columns can be and pass for as dear.
    /// None where no two costs can be confused.
    pub fn tolerance(self, cost: f64, terms: usize) -> Option<f64> {
        let rounding = cost * (terms + 4) as f64 * f64::EPSILON;
        let (least_difference, tolerance) = match self {
            _ if cost == 0.0 || self.is_exact_up_to(cost) => return None,
            Self::Regular { scale, .. } => (scale.recip(), rounding),
            Self::Irregular { last_decimal } => {
                (last_decimal.unwrap_or(0.0), rounding + (cost - self.cutoff(cost)))
            }
        };
        (2.0 * rounding >= least_difference).then_some(tolerance)
    }

    /// Whether `bound` shows that no cover is cheaper than `cost`.
    pub fn proves(self, bound: f64, cost: f64) -> bool {
        bound >= cost || bound > self.cutoff(cost)
    }
}

pub(super) fn greatest_common_divisor(a: i128, b: i128) -> i128 {
    match (a, b) {
        (1, _) => 1,
        (_, 0) => a,
        _ => greatest_common_divisor(b, a % b),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_round_up_to_a_cost_that_can_occur() {
        assert_eq!(CostGrid::of(&[100.0, 250.0]).round_up(301.0), 350.0);
        assert_eq!(CostGrid::of(&[0.25, 1.5]).round_up(1.3), 1.5);
        assert_eq!(CostGrid::of(&[0.1, 0.7]).round_up(0.1 + 0.2), 0.3);
        assert_eq!(CostGrid::of(&[1.0 / 3.0]).round_up(0.2), 0.2);
    }

    #[test]
    fn a_bound_one_step_below_proves_nothing() {
        let grid = CostGrid::of(&[0.1, 0.7]);
        assert!(!grid.proves(0.7, 0.8));
        assert!(grid.proves(0.701, 0.8));
    }
}
