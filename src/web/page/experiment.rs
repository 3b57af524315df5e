//! A worker's part in an experiment. Each makes runs, and one of them also gathers the results.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::host::milliseconds;
use super::session::{Experimenter, Reply, Session};
use crate::experiment::{Conclusion, Experiment, Report, Results};
use crate::web::convert::{from_js, to_js};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ExperimentOutline {
    labels: Vec<String>,
    shared: String,
    trials: usize,
    most_at_once: usize,
}

#[derive(Serialize, Tsify)]
struct Findings {
    #[tsify(type = "ExperimentReport")]
    report: Report,
    /// Only a final report has these.
    conclusion: Option<Conclusion>,
    csv: Option<ExperimentCsv>,
}

#[derive(Serialize, Tsify)]
struct ExperimentCsv {
    runs: String,
    curves: String,
}

#[wasm_bindgen]
impl Session {
    /// Checks an experiment, and gets ready to make its runs.
    #[wasm_bindgen(js_name = planExperiment, unchecked_return_type = "ExperimentOutline")]
    pub fn plan_experiment(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "[string, string][]")] pairs: JsValue,
    ) -> Reply {
        let pairs: Vec<(String, String)> = from_js(pairs)?;
        let experiment =
            Experiment::with_operators(&pairs, &self.subject.instance, &self.operators)
                .map_err(JsError::from)?;
        let outline = ExperimentOutline {
            labels: experiment.arms().iter().map(|arm| arm.label.clone()).collect(),
            shared: experiment.shared(),
            trials: experiment.trials(),
            most_at_once: experiment.most_at_once(),
        };
        let results = Results::new(&experiment);
        self.experimenter = Some(Experimenter { experiment, trial: None, results });
        Ok(to_js(&outline))
    }

    /// Starts this run, or goes on with it for a while. Gives its record once it has ended.
    #[wasm_bindgen(js_name = advanceTrial, unchecked_return_type = "object | null")]
    pub fn advance_trial(&mut self, index: usize, budget_ms: f64) -> Reply {
        let deadline = milliseconds() + budget_ms;
        let Experimenter { experiment, trial: paused, .. } = self.experimenter();
        let mut trial = paused.take().unwrap_or_else(|| experiment.start(index));
        while !trial.step() {
            if milliseconds() >= deadline {
                *paused = Some(trial);
                return Ok(JsValue::NULL);
            }
        }
        match trial.failure() {
            Some(failure) => Err(JsError::new(failure).into()),
            None => Ok(to_js(&trial.finish())),
        }
    }

    #[wasm_bindgen(js_name = addTrace)]
    pub fn add_trace(
        &mut self,
        index: usize,
        #[wasm_bindgen(unchecked_param_type = "object")] trace: JsValue,
    ) -> Result<(), JsValue> {
        self.experimenter().results.add(index, from_js(trace)?);
        Ok(())
    }

    /// Null until every arm has run a seed.
    #[wasm_bindgen(unchecked_return_type = "Findings | null")]
    pub fn findings(&mut self, is_final: bool) -> JsValue {
        to_js(&self.experimenter().results.report().map(|report| {
            Findings {
                conclusion: is_final.then(|| report.conclusion()),
                csv: is_final.then(|| ExperimentCsv {
                    runs: report.runs_csv(),
                    curves: report.curves_csv(),
                }),
                report,
            }
        }))
    }
}

impl Session {
    fn experimenter(&mut self) -> &mut Experimenter {
        self.experimenter.as_mut().expect_throw("no experiment is planned")
    }
}
