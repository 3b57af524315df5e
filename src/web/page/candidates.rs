//! What a planner has to choose from, whatever the cover.

use serde::Serialize;
use tsify::Tsify;

use super::map::TownMap;
use crate::problem::Figures;
use crate::{Column, Instance};

/// The columns. Their costs are the real ones, also where the goal counts each as 1.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Candidates {
    have_costs: bool,
    /// By the file or by the reader.
    required: Vec<u32>,
    forbidden: Vec<u32>,
    required_cost: f64,
    /// Of those that are neither, with its cost.
    cheapest: Option<(u32, f64)>,
    /// Whether the budget is too small for even that one.
    are_too_dear: bool,
}

impl Candidates {
    /// `priced` has the real costs, where the instance counts each column as 1.
    pub fn of(instance: &Instance, priced: Option<&Instance>) -> Self {
        let costs = priced.unwrap_or(instance).costs();
        let (required, forbidden) =
            (&instance.restrictions().required, &instance.restrictions().forbidden);
        let is_free = |column: &u32| {
            required.binary_search(column).is_err() && forbidden.binary_search(column).is_err()
        };
        let free = (0..).zip(costs.iter().copied()).filter(|at| is_free(&at.0));
        let cheapest = free.min_by(|a, b| a.1.total_cmp(&b.1));
        let is_too_dear = |(column, _): (u32, f64)| {
            let all = required.iter().chain([&column]).map(|at| Column::from(at + 1));
            instance.cover(&all.collect::<Vec<_>>()).is_err()
        };
        let is_money = instance.aim().is_budget() && priced.is_none();
        Self {
            have_costs: costs.iter().any(|&cost| cost != 1.0),
            required: required.clone(),
            forbidden: forbidden.clone(),
            required_cost: sum_of(costs, required.iter().copied()),
            cheapest,
            are_too_dear: is_money && cheapest.is_some_and(is_too_dear),
        }
    }
}

/// The rows, with those that were left out since nothing covers them. A plan must count and show them too.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct AllRows {
    rows: usize,
    row_names: Option<Vec<String>>,
    total_weight: f64,
    map: Option<TownMap>,
}

impl AllRows {
    pub fn of(whole: &Instance, costs: &[f64]) -> Self {
        Self {
            rows: whole.rows(),
            row_names: whole.row_names().map(Vec::from),
            total_weight: whole.total_weight(),
            map: TownMap::of_places(whole).map(|map| map.priced(costs)),
        }
    }
}

/// What some columns cost together, without a float's error.
pub(super) fn sum_of(costs: &[f64], columns: impl Iterator<Item = u32>) -> f64 {
    let figures = Figures::of(&columns.map(|at| costs[at as usize]).collect::<Vec<_>>());
    figures.value(figures.total)
}
