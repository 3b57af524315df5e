//! A run's best cover as an answer: how good it is, why, and as a list or a file.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::columns::{ColumnsQuery, list_columns};
use super::session::{Reply, Session, bytes};
use crate::formats::verdict::Verdict;
use crate::formats::{CoverFormat, Report};
use crate::goals::cheapened;
use crate::run::Solving;
use crate::web::convert::{from_js, to_js};
use crate::{Cover, Decision, Run};

#[derive(Serialize, Tsify)]
struct Answer {
    cost: f64,
    /// The weight that it covers, and what is minimised.
    covered: f64,
    value: f64,
    /// Counted from 1. An array of its own crosses to the page quickly, however long it is.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint32Array")]
    columns: js_sys::Uint32Array,
    verdict: Verdict,
}

/// What each part of the solver added.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Reasoning {
    presolve: Vec<String>,
    is_solved_by_presolve: bool,
    plan: Vec<Decision>,
    /// The cost of the first cover that the search had.
    first_cost: Option<f64>,
    /// The bound from prices on the rows, without any branching.
    priced_bound: Option<f64>,
}

#[wasm_bindgen]
impl Session {
    /// Null while the run has no cover.
    #[wasm_bindgen(unchecked_return_type = "Answer | null")]
    pub fn answer(&self) -> JsValue {
        let run = self.timeline().run();
        let status =
            self.bound.iter().fold(self.run_status(), |status, bound| status.with_bound(bound));
        // Before any bound is known, a budget still has all the weight as one.
        let upper_bound = status.raised_to(0.0, run.instance().grid()).upper_bound;
        to_js(&self.best_cover().map(|cover| self.at_less_cost(cover)).map(|cover| Answer {
            cost: cover.cost,
            covered: cover.covered.unwrap_or_else(|| run.instance().total_weight()),
            value: cover.value,
            columns: cover.columns[..].into(),
            verdict: Verdict {
                upper_bound,
                ..Verdict::new(&status, run.settings(), self.subject.guessed)
            },
        }))
    }

    /// The verdict on this cover, once a higher bound is known.
    #[wasm_bindgen(unchecked_return_type = "Verdict")]
    pub fn judge(
        &self,
        cover: Vec<u32>,
        #[wasm_bindgen(unchecked_param_type = "Verdict")] verdict: JsValue,
        bound: f64,
    ) -> Reply {
        let (verdict, run): (Verdict, _) = (from_js(verdict)?, self.timeline().run());
        let known = run.status().of_cover(&self.checked(cover)?);
        let status = known.raised_to(bound.max(verdict.bound), run.instance().grid());
        Ok(to_js(&verdict.after(&status)))
    }

    #[wasm_bindgen(unchecked_return_type = "Reasoning")]
    pub fn reasoning(&self) -> JsValue {
        let timeline = self.timeline();
        let (run, solving) = (timeline.run(), timeline.run().solving());
        to_js(&Reasoning {
            presolve: run.reasons(),
            is_solved_by_presolve: solving.is_some_and(|solving| solving.reduction.is_solved()),
            plan: run.plan(),
            first_cost: timeline.history.curve().find_map(|row| row.best),
            priced_bound: solving.and_then(|solving| priced_bound(run, solving)),
        })
    }

    /// The optimal covers found so far, with columns counted from 1.
    #[wasm_bindgen(unchecked_return_type = "Covers")]
    pub fn covers(&self) -> JsValue {
        to_js(&self.timeline().run().covers())
    }

    /// A part of the list of columns, with what each does for this cover.
    #[wasm_bindgen(js_name = listColumns, unchecked_return_type = "ColumnList")]
    pub fn list_columns(
        &self,
        cover: Vec<u32>,
        #[wasm_bindgen(unchecked_param_type = "ColumnsQuery")] query: JsValue,
    ) -> Reply {
        let query: ColumnsQuery = from_js(query)?;
        Ok(to_js(&list_columns(&self.subject, &self.checked(cover)?, &query)))
    }

    #[wasm_bindgen(js_name = writeCover, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn write_cover(
        &self,
        cover: Vec<u32>,
        #[wasm_bindgen(unchecked_param_type = "Verdict")] verdict: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Saved")] saved: JsValue,
        #[wasm_bindgen(unchecked_param_type = r#""text" | "csv" | "json" | "pace""#)]
        format: JsValue,
    ) -> Reply {
        let (cover, verdict) = (self.checked(cover)?, from_js(verdict)?);
        let (subject, format) = (&self.subject, from_js(format)?);
        // A list of columns has their real costs. The other files state the problem that the bound is for.
        let instance =
            if format == CoverFormat::Csv { subject.priced() } else { &subject.instance };
        let problem = (instance, &subject.scope);
        Ok(bytes(&Report::saved(problem, &cover, verdict, from_js(saved)?).write(format)))
    }
}

impl Session {
    /// Under "the best N sites" the search counts each as 1, so ties go to the cheaper here.
    fn at_less_cost(&self, cover: Cover) -> Cover {
        let Some(priced) = &self.subject.priced else { return cover };
        let columns = cheapened(&self.subject.instance, cover.indices(), priced.costs());
        let other = self.checked(columns.iter().map(|column| column + 1).collect());
        other.ok().filter(|other| other.value == cover.value).unwrap_or(cover)
    }
}

fn priced_bound(run: &Run, Solving { engine, reduction, .. }: &Solving) -> Option<f64> {
    let (grid, cost) = (run.instance().grid(), run.status().value()?);
    let progress = engine.solver().progress();
    let bound = grid.round_up(reduction.lift_bound(progress.bound?));
    Some(if progress.is_proven() || grid.proves(bound, cost) { cost } else { bound })
}
