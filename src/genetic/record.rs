//! What happened in one generation, for slow motion. Recording draws no random number.

use serde::Serialize;

use super::genes::Genes;
use super::mating::Mating;
use super::operators::Operator;
use super::population::{Individual, Origin};
use super::roulette::Roulette;

/// What can change an offspring, in the order in which it happens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Stage {
    Operator,
    Reprice,
    Repair,
    LocalSearch,
    DropRedundant,
}

#[derive(Debug, Clone)]
pub(crate) struct Birth {
    pub mating: Mating,
    /// The genes after each stage that ran, starting with the operator.
    pub stages: Vec<(Stage, Genes)>,
    pub child: Individual,
}

#[derive(Debug, Clone)]
pub(crate) struct GenerationRecord {
    /// The generation that these events made.
    pub generation: u64,
    /// Best first, as a `Spin` counts them.
    pub parents: Vec<Individual>,
    pub roulette: Roulette,
    pub births: Vec<Birth>,
    /// The ids of all 2r, best first; the first half survives. Empty until the generation ends.
    pub ranking: Vec<u64>,
}

/// How many offspring each operator has made, and how many of them survived their first ranking.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Tally {
    /// Reproduction, crossover, mutation.
    pub made: [u64; 3],
    pub survived: [u64; 3],
}

impl Tally {
    pub(super) fn count_birth(&mut self, operator: Operator) {
        self.made[operator as usize] += 1;
    }

    pub(super) fn count_survivors(&mut self, survivors: &[Individual], born_after: u64) {
        for survivor in survivors.iter().filter(|survivor| survivor.id > born_after) {
            if let Origin::Bred(operator) = survivor.origin {
                self.survived[operator as usize] += 1;
            }
        }
    }
}
