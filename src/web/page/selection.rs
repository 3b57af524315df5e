//! Some columns, and what they cover. They need not be a cover.

use serde::Serialize;
use tsify::Tsify;

use super::map::MOST_PLACES;
use crate::problem::{Instance, Measure};

/// Enough for any town map; it keeps a snapshot's size apart from the matrix's.
const MOST_LISTED: usize = 2_000;

pub(super) struct Selection {
    /// Ascending, counted from 0.
    pub columns: Vec<u32>,
    /// How many of the columns cover each row.
    pub coverage: Vec<u32>,
    /// The same as if each row needed one: 0 for too few, and 1 for just enough.
    pub marks: Vec<u32>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct SelectionSummary {
    cost: f64,
    /// What is minimised, whether the goal is met, and the weight that is covered.
    pub value: f64,
    pub is_cover: bool,
    covered: f64,
    size: usize,
    uncovered: usize,
    once: usize,
    several: usize,
    /// The first of the columns.
    columns: Vec<u32>,
    /// The coverage of the first rows.
    coverage: Vec<u32>,
    marks: Vec<u32>,
}

impl Selection {
    pub fn new(instance: &Instance, mut columns: Vec<u32>) -> Self {
        columns.retain(|&column| (column as usize) < instance.columns());
        columns.sort_unstable();
        let coverage = instance.matrix().coverage(columns.iter().copied());
        let marks =
            (0..).zip(&coverage).map(|(row, times)| (times + 1).saturating_sub(instance.need(row)));
        Self { marks: marks.collect(), coverage, columns }
    }

    pub fn summary(&self, instance: &Instance) -> SelectionSummary {
        let [uncovered, once, several] = count_marks(&self.marks).map(|rows| rows as usize);
        let most = if instance.places().is_some() { MOST_PLACES } else { MOST_LISTED };
        let first = |all: &[u32]| all[..all.len().min(most)].to_vec();
        let Measure { cost, covered, value, excess } =
            instance.measure(self.columns.iter().copied(), &self.coverage);
        SelectionSummary {
            cost,
            value,
            is_cover: excess == 0,
            covered,
            marks: first(&self.marks),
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
