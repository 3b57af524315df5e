//! A solution.

use serde::Serialize;

use super::Instance;

/// Columns that meet the instance's goal, and what they cost.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cover {
    /// The sum of the columns' costs.
    pub cost: f64,
    /// The columns, ascending and counted from 1.
    pub columns: Vec<u32>,
    /// The weight that they cover, where the instance has a goal other than every row once.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub covered: Option<f64>,
    /// What is minimised.
    #[serde(skip)]
    pub(crate) value: f64,
}

impl Cover {
    /// From columns counted from 0, which the caller knows to be a cover.
    pub(crate) fn from_indices(
        instance: &Instance,
        indices: impl IntoIterator<Item = u32>,
    ) -> Self {
        let mut columns: Vec<u32> = indices.into_iter().collect();
        columns.sort_unstable();
        let chosen = columns.iter().copied();
        let (cost, covered, value) = if instance.is_plain() {
            let cost = instance.cost_of(chosen);
            (cost, None, cost)
        } else {
            let measure = instance.measure(chosen.clone(), &instance.matrix().coverage(chosen));
            (measure.cost, Some(measure.covered), measure.value)
        };
        columns.iter_mut().for_each(|column| *column += 1);
        Self { cost, columns, covered, value }
    }

    /// The columns, counted from 0.
    pub(crate) fn indices(&self) -> impl Iterator<Item = u32> + Clone {
        self.columns.iter().map(|column| column - 1)
    }
}
