//! Instances made from a recipe. Links hold recipes, so each must give the same instance for ever.

mod hypercube;
mod presets;
mod railway;
mod scattered;
mod steiner;
mod town;

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::limits::{MAX_COST, TooLarge};
use super::{Instance, InstanceError};
use crate::message::grouped;
pub use presets::Preset;
pub(crate) use town::Town;

/// How to generate an instance. Every recipe gives one with a cover, the same on every machine.
///
/// ```
/// let instance = coverlab::Recipe::Steiner { points: 9 }.generate()?;
/// assert_eq!((instance.rows(), instance.columns()), (12, 9));
/// # Ok::<(), coverlab::RecipeError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub enum Recipe {
    /// The paper's random problems: ones scattered evenly, and at least one in each row.
    Random {
        /// The number of rows.
        rows: u64,
        /// The number of columns.
        columns: u64,
        /// The share of ones in the matrix, above 0 and at most 1.
        density: f64,
        /// The lowest cost.
        min_cost: u64,
        /// The highest cost.
        max_cost: u64,
        /// Picks one of the many such instances.
        seed: u64,
    },
    /// Balas and Ho's scheme: costs of 1 to 100, a row for each column, two columns for each row.
    BalasHo {
        /// The number of rows.
        rows: u64,
        /// The number of columns.
        columns: u64,
        /// The share of ones in the matrix, above 0 and at most 1.
        density: f64,
        /// Picks one of the many such instances.
        seed: u64,
    },
    /// The shape of OR-Library's railway files: costs of 1 or 2, at most 12 rows to a column.
    Railway {
        /// The number of rows (trips).
        rows: u64,
        /// The number of columns (duties), at least one per row.
        columns: u64,
        /// Picks one of the many such instances.
        seed: u64,
    },
    /// A town map: choose stations so that every district is within reach of one.
    Town {
        /// The number of rows.
        districts: u64,
        /// The number of columns.
        stations: u64,
        /// How far a typical station reaches, as a share of the map's side.
        reach: f64,
        /// Picks one of the many such towns.
        seed: u64,
    },
    /// Choose points so that every triple of a Steiner system holds one.
    Steiner {
        /// The number of columns: 3, 9, 15, 21, 27 and so on.
        points: u64,
    },
    /// Choose edges of a hypercube so that every square holds one.
    Hypercube {
        /// The hypercube's dimension, 2 or more.
        dimension: u64,
    },
    /// Six rows and eight columns, to solve by hand. The greedy choice is not the best.
    Tiny,
}

/// Why a recipe gives no instance.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum RecipeError {
    /// A parameter is outside its range.
    #[error("{name} must be {expected}, but is {found}")]
    OutOfRange {
        /// The parameter.
        name: &'static str,
        /// The values that it may take.
        expected: String,
        /// The value given.
        found: String,
    },
    /// The instance would be past a limit.
    #[error(transparent)]
    Instance(#[from] InstanceError),
}

impl From<TooLarge> for RecipeError {
    fn from(error: TooLarge) -> Self {
        Self::Instance(error.into())
    }
}

impl Recipe {
    /// Builds the instance. A recipe past the limits is refused before anything is allocated.
    pub fn generate(&self) -> Result<Instance, RecipeError> {
        match *self {
            Self::Random { rows, columns, density, min_cost, max_cost, seed } => {
                within("the highest cost", max_cost, 0..=MAX_COST as u64)?;
                within("the lowest cost", min_cost, 0..=max_cost)?;
                scattered::random(rows, columns, density, min_cost..=max_cost, seed)
            }
            Self::BalasHo { rows, columns, density, seed } => {
                scattered::balas_ho(rows, columns, density, seed)
            }
            Self::Railway { rows, columns, seed } => railway::generate(rows, columns, seed),
            Self::Town { districts, stations, reach, seed } => {
                Town::new(districts, stations, reach, seed)?.instance()
            }
            Self::Steiner { points } => steiner::generate(points),
            Self::Hypercube { dimension } => hypercube::generate(dimension),
            Self::Tiny => {
                let rows: [&[u32]; 6] =
                    [&[1, 3, 7], &[3, 4, 7], &[2, 5, 7], &[1, 3, 8], &[3, 4, 8], &[4, 5, 6, 8]];
                Ok(Instance::new(vec![3.0, 3.0, 4.0, 5.0, 5.0, 3.0, 4.0, 4.0], &rows)?)
            }
        }
    }

    /// The map behind a valid town recipe.
    pub(crate) fn town(&self) -> Option<Town> {
        let Self::Town { districts, stations, reach, seed } = *self else { return None };
        Town::new(districts, stations, reach, seed).ok()
    }
}

fn out_of_range(name: &'static str, expected: String, found: impl ToString) -> RecipeError {
    RecipeError::OutOfRange { name, expected, found: found.to_string() }
}

fn within(name: &'static str, value: u64, range: RangeInclusive<u64>) -> Result<(), RecipeError> {
    if range.contains(&value) {
        return Ok(());
    }
    let expected = format!("from {} to {}", grouped(*range.start()), grouped(*range.end()));
    Err(out_of_range(name, expected, grouped(value)))
}

fn share(name: &'static str, value: f64) -> Result<(), RecipeError> {
    if value > 0.0 && value <= 1.0 {
        return Ok(());
    }
    Err(out_of_range(name, "above 0 and at most 1".into(), value))
}
