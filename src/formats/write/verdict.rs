//! How good a saved cover is, for which problem, and which run found it.

use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::formats::{Conditions, Scope, summary};
use crate::problem::Instance;

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Verdict {
    /// On what is minimised: the cost, or under a budget the weight that stays uncovered.
    pub bound: f64,
    /// Under a budget, the weight that no choice can pass.
    pub upper_bound: Option<f64>,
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

/// Which of the page's two covers a file holds.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Saved {
    Answer,
    Watched,
}

/// All that a file says of a cover.
pub(crate) struct Record<'a> {
    pub saved: Saved,
    pub verdict: &'a Verdict,
    pub scope: &'a Scope,
}

impl Record<'_> {
    pub(super) fn lines(&self, instance: &Instance) -> String {
        let Self { saved, verdict, scope } = self;
        let result = match saved {
            Saved::Answer => "the answer, which is the best cover found",
            Saved::Watched => "the watched run's best so far; the answer may be better",
        };
        let status = match (verdict.optimal, verdict.guessed) {
            (true, false) => "proven optimal",
            (true, true) => "optimal for this reading, which is a guess",
            (false, false) => "feasible, with no proof",
            (false, true) => "feasible for this reading, which is a guess",
        };
        let Verdict { bound, upper_bound, algorithm, tolerance, gap, seed, .. } = verdict;
        let bound = upper_bound
            .map_or(format!("lower bound: {bound}"), |most| format!("upper bound: {most}"));
        let within = tolerance.map_or(String::new(), |at| format!(", to within {at:.1e}"));
        let gap = gap.map_or("unknown".into(), |gap| format!("{:.2}%", 100.0 * gap));
        let seed = seed.map_or("none".into(), |seed| seed.to_string());
        let less = if scope.left_out.is_empty() { "" } else { ", without the rows left out below" };
        let is_free = instance.restrictions().is_empty();
        let under = if is_free { "" } else { ", under the restrictions below" };
        let task = summary(instance).replace(char::is_control, " ");
        format!(
            "{bound}\ngap: {gap}\nstatus: {status}{within}{less}{under}\n\
             algorithm: {algorithm}\nseed: {seed}\nresult: {result}\ntask: {task}\n{}",
            Conditions::new(scope, instance)
        )
    }

    /// Each after a comma, and named as in `coverlab solve --json`.
    pub(super) fn json_fields(&self, instance: &Instance) -> String {
        let Self { saved, verdict, scope } = self;
        let fields = [
            ("result", json!(saved)),
            ("lower_bound", json!(verdict.upper_bound.is_none().then_some(verdict.bound))),
            ("upper_bound", json!(verdict.upper_bound)),
            ("gap", json!(verdict.gap)),
            ("optimal", json!(verdict.optimal)),
            ("tolerance", json!(verdict.tolerance)),
            ("status", json!(if verdict.optimal { "optimal" } else { "feasible" })),
            ("algorithm", json!(verdict.algorithm)),
            ("seed", json!(verdict.seed.map(|seed| seed as u64))),
            ("instance", json!({ "guessed": verdict.guessed })),
            ("summary", json!(summary(instance))),
        ];
        let conditions = json!(Conditions::new(scope, instance));
        let conditions = conditions.as_object().into_iter().flatten();
        let all =
            fields.into_iter().chain(conditions.map(|(name, value)| (&**name, value.clone())));
        all.map(|(name, value)| format!(",\"{name}\":{value}")).collect()
    }
}
