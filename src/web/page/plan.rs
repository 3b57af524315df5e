//! What the Answer place plans with: what a cover does, who serves each row, and what each cost buys.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::candidates::sum_of;
use super::columns::nearest;
use super::host::milliseconds;
use super::map::MOST_PLACES;
use super::session::{Reply, Session, bytes};
use crate::formats::{write_assignments, write_curve, write_geojson};
use crate::problem::order;
use crate::web::convert::{from_js, to_js};
use crate::{Column, Goal, Point, Settings, Tradeoff};

/// How many of a row's columns are named.
const MOST_NAMED: usize = 4;

/// What a cover does, at the real costs and among all the rows.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Outcome {
    cost: f64,
    covered: f64,
    uncovered: f64,
    /// How many rows that is.
    left_out: usize,
    /// For a map: whether each row is covered, and its nearest chosen column, counted from 1.
    is_covered: Vec<bool>,
    nearest: Option<Vec<u32>>,
    score: Score,
}

/// The same as a run counts it, and as an `Answer` has it.
#[derive(Serialize, Tsify)]
struct Score {
    cost: f64,
    covered: f64,
    value: f64,
}

#[derive(Deserialize, Tsify)]
struct RowsQuery {
    /// A row's number, or a part of its name.
    search: String,
    skip: usize,
    take: usize,
}

/// The rows that are left out come first, the heaviest at the top.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct RowList {
    total: usize,
    left_out: usize,
    lines: Vec<RowLine>,
}

#[derive(Serialize, Tsify)]
struct RowLine {
    row: u32,
    weight: f64,
    /// How many chosen columns cover it, the first of them, and how far the nearest chosen one is.
    times: usize,
    columns: Vec<u32>,
    distance: Option<f64>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Curve {
    #[tsify(type = "TradeoffPoint[]")]
    points: Vec<Point>,
    total: f64,
    is_whole: bool,
    is_done: bool,
}

#[wasm_bindgen]
impl Session {
    /// Takes the same file as it reads with every row. Called before `adjust`.
    #[wasm_bindgen(js_name = takeWhole)]
    pub fn take_whole(&mut self, whole: Session) {
        let rows = self.subject.original.rows();
        self.subject.whole = Some(whole.subject.original).filter(|all| all.rows() > rows);
    }

    /// Asks for the best so many columns beside the required ones, whatever they cost. Called after `adjust`.
    #[wasm_bindgen(js_name = chooseBest, unchecked_return_type = "Description")]
    pub fn choose_best(&mut self, count: f64) -> Reply {
        let subject = &mut self.subject;
        let budget = Some(count + subject.instance.required().len() as f64);
        let counted = subject.instance.clone().with_unit_costs();
        let counted =
            counted.with_goal(&Goal { budget, ..Goal::default() }).map_err(JsError::from)?;
        subject.priced = Some(std::mem::replace(&mut subject.instance, counted));
        Ok(to_js(&subject.describe()))
    }

    /// Fails unless the columns meet the goal and keep to the restrictions.
    #[wasm_bindgen(unchecked_return_type = "Outcome")]
    pub fn outcome(&self, cover: Vec<u32>) -> Reply {
        let (cover, subject) = (self.checked(cover)?, &self.subject);
        let instance = subject.planned();
        let (weights, coverage) =
            (instance.exact_weights(), instance.matrix().coverage(cover.indices()));
        let (lost, is_small) = (instance.lost(&coverage), instance.rows() <= MOST_PLACES);
        let real_cost = |priced: &crate::Instance| sum_of(priced.costs(), cover.indices());
        Ok(to_js(&Outcome {
            cost: subject.priced.as_ref().map_or(cover.cost, real_cost),
            covered: weights.value(weights.total - lost),
            uncovered: weights.value(lost),
            left_out: coverage.iter().filter(|&&times| times == 0).count(),
            is_covered: coverage.iter().filter(|_| is_small).map(|&times| times > 0).collect(),
            nearest: is_small.then(|| nearest(instance, &cover)).flatten(),
            score: Score {
                cost: cover.cost,
                covered: cover.covered.unwrap_or_else(|| subject.instance.total_weight()),
                value: cover.value,
            },
        }))
    }

    #[wasm_bindgen(js_name = listRows, unchecked_return_type = "RowList")]
    pub fn list_rows(
        &self,
        cover: Vec<u32>,
        #[wasm_bindgen(unchecked_param_type = "RowsQuery")] query: JsValue,
    ) -> Reply {
        let (RowsQuery { search, skip, take }, instance) =
            (from_js(query)?, self.subject.planned());
        let (served, search) = (self.served(cover.clone())?, search.trim().to_lowercase());
        let name = |row: u32| {
            instance
                .row_names()
                .map_or((row + 1).to_string(), |all| all[row as usize].to_lowercase())
        };
        let matching = (0..instance.rows() as u32)
            .filter(|&row| search.is_empty() || name(row).contains(&search));
        let (mut rows, others): (Vec<_>, Vec<_>) =
            matching.partition(|&row| served[row as usize].is_empty());
        order::sort_by(&mut rows, |&a, &b| instance.weight(b).total_cmp(&instance.weight(a)));
        rows.extend(others);
        let line = |&row: &u32| {
            let all = &served[row as usize];
            // A table's distances beyond the radius are not kept.
            let is_far = all.is_empty() && !instance.has_table_of_distances();
            let others = if is_far { &cover } else { all };
            RowLine {
                row,
                weight: instance.weight(row),
                times: all.len(),
                columns: all.iter().take(MOST_NAMED).map(|column| column - 1).collect(),
                distance: others
                    .iter()
                    .filter_map(|&at| instance.distance(row + 1, at))
                    .reduce(f64::min),
            }
        };
        let (left_out, lines) =
            (served.iter().filter(|all| all.is_empty()).count(), rows.iter().skip(skip).take(take));
        Ok(to_js(&RowList { total: rows.len(), left_out, lines: lines.map(line).collect() }))
    }

    #[wasm_bindgen(js_name = writePlan, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn write_plan(&self, cover: Vec<u32>, is_map: bool) -> Reply {
        let (instance, cover) = (self.subject.priced(), self.checked(cover)?);
        let text = if is_map {
            write_geojson(instance, &cover)
        } else {
            Some(write_assignments(instance, &cover))
        };
        Ok(bytes(&text.ok_or_else(|| JsError::new("these places have no latitude and longitude"))?))
    }

    /// Works on the curve for a while.
    #[wasm_bindgen(js_name = advanceCurve, unchecked_return_type = "Curve")]
    pub fn advance_curve(&mut self, budget_ms: f64) -> Reply {
        let (deadline, instance) = (milliseconds() + budget_ms, &self.subject.instance);
        let settings = Settings::from_pairs([("seed", "1")]).map_err(JsError::from)?;
        let start = || Tradeoff::new(instance, &settings);
        let curve = self.tradeoff.take().map_or_else(start, Ok).map_err(JsError::from)?;
        let curve = self.tradeoff.insert(curve);
        while !curve.step() && milliseconds() < deadline {}
        let (is_whole, is_done) = (curve.is_whole(), curve.is_done());
        Ok(to_js(&Curve {
            points: curve.points(),
            total: instance.total_weight(),
            is_whole,
            is_done,
        }))
    }

    #[wasm_bindgen(js_name = writeCurve, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn write_curve(
        &self,
        #[wasm_bindgen(unchecked_param_type = "TradeoffPoint[]")] points: JsValue,
    ) -> Reply {
        Ok(bytes(&write_curve(&self.subject.instance, &from_js::<Vec<Point>>(points)?)))
    }
}

impl Session {
    fn served(&self, cover: Vec<u32>) -> Result<Vec<Vec<u32>>, JsError> {
        Ok(self.subject.planned().coverage(&Vec::from_iter(cover.into_iter().map(Column::from)))?)
    }
}
