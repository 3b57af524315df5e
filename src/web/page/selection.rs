//! Some columns, and what they cover. They need not be a cover.

use serde::Serialize;
use tsify::Tsify;

use crate::Instance;

/// Enough for any town map; it keeps a snapshot's size apart from the matrix's.
const MOST_LISTED: usize = 2_000;

pub(super) struct Selection {
    /// Ascending, counted from 0.
    pub columns: Vec<u32>,
    /// How many of the columns cover each row.
    pub coverage: Vec<u32>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct SelectionSummary {
    pub cost: f64,
    size: usize,
    pub uncovered: usize,
    once: usize,
    several: usize,
    /// The first of the columns.
    columns: Vec<u32>,
    /// The coverage of the first rows.
    coverage: Vec<u32>,
}

impl Selection {
    pub fn new(instance: &Instance, mut columns: Vec<u32>) -> Self {
        columns.retain(|&column| (column as usize) < instance.columns());
        columns.sort_unstable();
        Self { coverage: instance.matrix().coverage(columns.iter().copied()), columns }
    }

    pub fn summary(&self, instance: &Instance) -> SelectionSummary {
        let [uncovered, once, several] = count_marks(&self.coverage).map(|rows| rows as usize);
        let first = |all: &[u32]| all[..all.len().min(MOST_LISTED)].to_vec();
        SelectionSummary {
            cost: instance.cost_of(self.columns.iter().copied()),
            size: self.columns.len(),
            uncovered,
            once,
            several,
            columns: first(&self.columns),
            coverage: first(&self.coverage),
        }
    }
}

/// How many of these rows are uncovered, covered once, and covered several times.
pub(super) fn count_marks(coverage: &[u32]) -> [u32; 3] {
    let mut counts = [0; 3];
    coverage.iter().for_each(|&times| counts[times.min(2) as usize] += 1);
    counts
}
