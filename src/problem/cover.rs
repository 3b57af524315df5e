//! A solution.

use serde::Serialize;

use super::Instance;

/// Columns that together cover every row, and what they cost.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cover {
    /// The sum of the columns' costs.
    pub cost: f64,
    /// The columns, ascending and counted from 1.
    pub columns: Vec<u32>,
}

impl Cover {
    /// From columns counted from 0, which the caller knows to be a cover.
    pub(crate) fn from_indices(
        instance: &Instance,
        indices: impl IntoIterator<Item = u32>,
    ) -> Self {
        let mut columns: Vec<u32> = indices.into_iter().collect();
        columns.sort_unstable();
        let cost = instance.cost_of(columns.iter().copied());
        columns.iter_mut().for_each(|column| *column += 1);
        Self { cost, columns }
    }

    /// The columns, counted from 0.
    pub(crate) fn indices(&self) -> impl Iterator<Item = u32> + Clone {
        self.columns.iter().map(|column| column - 1)
    }
}
