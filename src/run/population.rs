//! A run's population, in the user's own columns.

use serde::Serialize;

use super::{Engine, Run};
use crate::genetic::{Evolution, Individual, Score, mean_hamming_distance};
use crate::presolve::Reduction;
use crate::problem::Cover;

/// One individual of a population.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(rename = "Individual"))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Member {
    /// The sum of its columns' costs, without any penalty.
    pub cost: f64,
    /// Whether they cover every row, or meet the instance's goal.
    pub is_cover: bool,
    /// Its columns, ascending and counted from 1.
    pub columns: Vec<u32>,
}

impl Run {
    /// Each individual, best first. It is empty until the first population is complete, and for
    /// the algorithms that have none.
    pub fn population(&self) -> Vec<Member> {
        let member = |(individual, reduction): (&Individual, &Reduction)| {
            let Cover { cost, columns, .. } =
                Cover::from_indices(&self.instance, reduction.lift(individual.genes.ones()));
            Member { cost, is_cover: individual.score.lifted(reduction).is_cover, columns }
        };
        self.individuals().map(member).collect()
    }

    /// The costs of those in the population that are covers; under a budget, the weight that each leaves
    /// uncovered. The other algorithms have none.
    pub fn cover_costs(&self) -> impl Iterator<Item = f64> + Clone {
        let scores =
            self.individuals().map(|(individual, reduction)| individual.score.lifted(reduction));
        scores.filter(|score| score.is_cover).map(|score| score.cost)
    }

    /// The share of the instance's columns on which two individuals differ, as a mean over all
    /// pairs: about ½ for fair coins, and 0 when all are alike. None while there is no population.
    ///
    /// Each call makes one pass over the population's genes.
    pub fn diversity(&self) -> Option<f64> {
        let (evolution, reduction) = self.evolution()?;
        let distance = mean_hamming_distance(evolution.individuals())?;
        Some(if reduction.is_solved() { 0.0 } else { distance / self.instance.columns() as f64 })
    }

    /// How many individuals have been made and scored, the first population included. None for
    /// the algorithms without a population.
    pub fn evaluations(&self) -> Option<u64> {
        let count = self.evolution().map_or(0, |(evolution, _)| evolution.evaluations());
        self.settings.algorithm.is_genetic().then_some(count)
    }

    fn individuals(&self) -> impl Iterator<Item = (&Individual, &Reduction)> + Clone {
        self.evolution().into_iter().flat_map(|(evolution, reduction)| {
            evolution.individuals().iter().map(move |individual| (individual, reduction))
        })
    }

    /// The genetic loop, whose genes are the reduction's columns.
    pub(crate) fn evolution(&self) -> Option<(&Evolution, &Reduction)> {
        let solving = self.solving()?;
        let Engine::Genetic(evolution) = &solving.engine else { return None };
        Some((evolution, &solving.reduction))
    }

    /// Starts or stops recording each generation's events, which `Evolution::record` then gives.
    pub(crate) fn record(&mut self, recording: bool) {
        self.pipeline.is_recording = recording;
    }
}

impl Score {
    /// With the cost of the columns that presolve took.
    pub(crate) fn lifted(self, reduction: &Reduction) -> Self {
        if reduction.is_identity() {
            return self;
        }
        let (cost, is_cover) =
            (reduction.lift_cost(self.cost), self.is_cover || reduction.is_solved());
        let penalised = if is_cover { cost } else { cost + (self.penalised - self.cost) };
        Self { cost, is_cover, penalised, ..self }
    }
}
