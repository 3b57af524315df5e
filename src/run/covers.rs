//! The list of optimal covers.

use serde::Serialize;

use super::engine::Engine;
use super::pipeline::Pipeline;
use crate::problem::{Cover, Instance};
use crate::settings::{Algorithm, Settings};
use crate::solver::{Incumbent, PartialCover, finished};

/// The list ends early rather than hold more columns than this in all.
const MOST_LISTED_COLUMNS: usize = 30_000_000;

/// Covers that are proven optimal. None has a column that it could do without, unless that is required.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Covers {
    /// Each cover's columns, ascending and counted from 1. The covers are in lexicographic order.
    pub covers: Vec<Vec<u32>>,
    /// Whether there is proven to be no other.
    pub complete: bool,
}

/// The search for them, which follows the run's own algorithm.
pub(super) fn search(instance: &Instance, settings: &Settings, best: &Incumbent) -> Pipeline {
    let size = if best.cost().is_finite() { best.columns().len() } else { instance.rows() };
    let covers = settings.covers.min(MOST_LISTED_COLUMNS / size.max(1));
    Pipeline::new(instance, Settings { algorithm: Algorithm::Exact, covers, ..settings.clone() })
}

impl Covers {
    /// What the search has found so far; before it has, the best cover alone, which must be optimal.
    pub(super) fn found(instance: &Instance, search: Option<&Pipeline>, best: &Incumbent) -> Self {
        let listed = search.and_then(Pipeline::solving).and_then(|solving| {
            // Only plain covers are listed.
            let Engine::Exact(exact) = &solving.engine else { return None };
            instance.is_plain().then_some(())?;
            let (covers, complete) = exact.covers();
            let lift = |cover: Vec<u32>| solving.reduction.lift(cover).collect();
            Some((covers.into_iter().map(lift).collect(), complete))
        });
        let (covers, complete) = listed.unwrap_or_else(|| (vec![best.columns().to_vec()], false));
        let mut covers: Vec<_> = covers.into_iter().map(|cover| minimal(instance, cover)).collect();
        covers.sort_unstable();
        Self { covers, complete }
    }
}

/// An optimal cover without its redundant columns, which can only be free ones; counted from 1.
fn minimal(instance: &Instance, mut columns: Vec<u32>) -> Vec<u32> {
    let (matrix, required) = (instance.matrix(), &instance.restrictions().required);
    if instance.is_plain() && columns.iter().any(|&column| matrix.cost(column) == 0.0) {
        let is_kept = |column| matrix.cost(column) > 0.0 || required.binary_search(&column).is_ok();
        let mut partial = PartialCover::default();
        finished(|budget| partial.reset(matrix, columns.iter().copied(), budget));
        finished(|budget| partial.drop_redundant_but(matrix, is_kept, budget));
        columns = partial.columns().to_vec();
    }
    Cover::from_indices(instance, columns).columns
}
