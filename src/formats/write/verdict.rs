//! How good a cover is, and which run found it.

use serde::{Deserialize, Serialize};

use crate::{Settings, Status};

#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Verdict {
    /// On what is minimised: the cost, or under a budget the weight that stays uncovered.
    pub bound: f64,
    #[serde(skip)]
    pub lacks_bound: bool,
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

impl Verdict {
    pub fn new(status: &Status, settings: &Settings, guessed: bool) -> Self {
        let algorithm = settings.algorithm();
        Self {
            bound: status.bound().unwrap_or(0.0),
            lacks_bound: status.bound().is_none(),
            upper_bound: status.upper_bound,
            gap: status.gap(),
            optimal: status.optimal,
            tolerance: status.tolerance,
            guessed,
            algorithm: algorithm.to_string(),
            seed: algorithm.is_genetic().then(|| settings.seed() as f64),
        }
    }

    /// On the same cover, with the bound of a later status.
    pub fn after(self, status: &Status) -> Self {
        let (bound, upper_bound) = (status.bound().unwrap_or(0.0), status.upper_bound);
        Self { bound, upper_bound, gap: status.gap(), optimal: status.optimal, ..self }
    }

    pub(super) fn lower_bound(&self) -> Option<f64> {
        (!self.lacks_bound && self.upper_bound.is_none()).then_some(self.bound)
    }
}
