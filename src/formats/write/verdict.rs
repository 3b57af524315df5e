//! How good a saved cover is, and which run found it.

use serde::{Deserialize, Serialize};
use serde_json::json;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Verdict {
    pub lower_bound: f64,
    /// None where the bound is 0.
    pub gap: Option<f64>,
    pub optimal: bool,
    pub algorithm: String,
    /// None for an algorithm that draws no random number.
    pub seed: Option<f64>,
}

impl Verdict {
    pub(super) fn lines(&self) -> String {
        let status = if self.optimal { "proven optimal" } else { "feasible, with no proof" };
        let gap = self.gap.map_or("unknown".into(), |gap| format!("{:.2}%", 100.0 * gap));
        let seed = self.seed.map_or("none".into(), |seed| seed.to_string());
        let Self { lower_bound, algorithm, .. } = self;
        format!(
            "lower bound: {lower_bound}\ngap: {gap}\nstatus: {status}\nalgorithm: {algorithm}\n\
             seed: {seed}\n"
        )
    }

    /// Each after a comma, under the names that `coverlab solve --json` gives them.
    pub(super) fn json_fields(&self) -> String {
        let fields = [
            ("lower_bound", json!(self.lower_bound)),
            ("gap", json!(self.gap)),
            ("optimal", json!(self.optimal)),
            ("status", json!(if self.optimal { "optimal" } else { "feasible" })),
            ("algorithm", json!(self.algorithm)),
            ("seed", json!(self.seed.map(|seed| seed as u64))),
        ];
        fields.map(|(name, value)| format!(",\"{name}\":{value}")).concat()
    }
}
