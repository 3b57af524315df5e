//! How good a saved cover is, for which problem, and which run found it.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::formats::summary;
use crate::problem::Instance;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Verdict {
    pub lower_bound: f64,
    /// None where the bound is 0.
    pub gap: Option<f64>,
    pub optimal: bool,
    pub tolerance: Option<f64>,
    /// Whether the file's reading rests on a guess.
    pub guessed: bool,
    pub algorithm: String,
    /// None for an algorithm that draws no random number.
    pub seed: Option<f64>,
}

impl Verdict {
    pub(super) fn lines(&self, instance: &Instance) -> String {
        let status = match (self.optimal, self.guessed) {
            (true, false) => "proven optimal",
            (true, true) => "optimal for this reading, which is a guess",
            (false, false) => "feasible, with no proof",
            (false, true) => "feasible for this reading, which is a guess",
        };
        let within = self.tolerance.map_or(String::new(), |at| format!(", to within {at:.1e}"));
        let gap = self.gap.map_or("unknown".into(), |gap| format!("{:.2}%", 100.0 * gap));
        let seed = self.seed.map_or("none".into(), |seed| seed.to_string());
        let Self { lower_bound, algorithm, .. } = self;
        let is_free = instance.restrictions().is_empty();
        let condition = if is_free { "" } else { ", under the restrictions below" };
        let task = summary(instance).replace(char::is_control, " ");
        let mut text = format!(
            "lower bound: {lower_bound}\ngap: {gap}\nstatus: {status}{within}{condition}\n\
             algorithm: {algorithm}\nseed: {seed}\ntask: {task}\n"
        );
        for (name, columns) in restrictions(instance).iter().filter(|at| !at.1.is_empty()) {
            let numbers: String = columns.iter().map(|column| format!(" {column}")).collect();
            text += &format!("{name}:{numbers}\n");
        }
        text
    }

    /// Each after a comma, and named as in `coverlab solve --json`.
    pub(super) fn json_fields(&self, instance: &Instance) -> String {
        let fields = [
            ("lower_bound", json!(self.lower_bound)),
            ("gap", json!(self.gap)),
            ("optimal", json!(self.optimal)),
            ("tolerance", json!(self.tolerance)),
            ("status", json!(if self.optimal { "optimal" } else { "feasible" })),
            ("algorithm", json!(self.algorithm)),
            ("seed", json!(self.seed.map(|seed| seed as u64))),
            ("instance", json!({ "guessed": self.guessed })),
            ("summary", json!(summary(instance))),
        ];
        let restrictions = restrictions(instance).map(|(name, columns)| (name, json!(columns)));
        let all = fields.into_iter().chain(restrictions);
        all.map(|(name, value)| format!(",\"{name}\":{value}")).collect()
    }
}

/// The bound and the proof hold only with these.
fn restrictions(instance: &Instance) -> [(&'static str, Vec<u32>); 2] {
    [("required", instance.required().collect()), ("forbidden", instance.forbidden().collect())]
}
