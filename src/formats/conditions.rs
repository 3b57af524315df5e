//! What an answer holds for, besides the matrix and the costs.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::problem::{Goal, Instance};

/// What reading a file decided, and the instance no longer shows.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Scope {
    pub radius: Option<f64>,
    /// The names of the rows that nothing covers.
    pub left_out: Vec<String>,
}

/// A bound and a proof hold only with these. As text it has a line for each but the goal.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Conditions {
    /// How far a site reaches, if one radius was given for all.
    pub radius: Option<f64>,
    /// The names of the rows that were left out, since nothing covers them.
    pub left_out: Vec<String>,
    /// The columns that must be chosen.
    pub required: Vec<u32>,
    /// The columns that must not be.
    pub forbidden: Vec<u32>,
    /// What was asked, unless that is every row once. The summary says it in words.
    pub goal: Option<Goal>,
}

impl Conditions {
    pub(crate) fn new(scope: &Scope, instance: &Instance) -> Self {
        Self {
            radius: scope.radius,
            left_out: scope.left_out.clone(),
            required: instance.required().collect(),
            forbidden: instance.forbidden().collect(),
            goal: (!instance.is_plain()).then(|| instance.goal()),
        }
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.radius.iter().try_for_each(|radius| writeln!(formatter, "radius: {radius}"))?;
        if !self.left_out.is_empty() {
            let names = self.left_out.join("; ").replace(char::is_control, " ");
            writeln!(formatter, "left out, and not covered: {names}")?;
        }
        let restrictions = [("required", &self.required), ("forbidden", &self.forbidden)];
        restrictions.iter().filter(|at| !at.1.is_empty()).try_for_each(|(name, columns)| {
            let numbers: String = columns.iter().map(|column| format!(" {column}")).collect();
            writeln!(formatter, "{name}:{numbers}")
        })
    }
}
