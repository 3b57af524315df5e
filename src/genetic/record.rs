//! What happened in one generation, for slow motion. Recording draws no random number.

use serde::Serialize;

use super::genes::Genes;
use super::operators::Operator;
use super::population::{Individual, Origin};
use super::roulette::Roulette;
use super::variation::Mating;

/// What can change an offspring, in the order in which it happens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Stage {
    Operator,
    Reprice,
    Repair,
    LocalSearch,
    DropRedundant,
    Graft,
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

#[derive(Debug, Clone, Default)]
pub(super) struct Recorder {
    /// Takes effect from the start of the next generation.
    pub is_on: bool,
    record: Option<GenerationRecord>,
    stages: Vec<(Stage, Genes)>,
}

impl Recorder {
    pub fn begin(&mut self, generation: u64, parents: &[Individual], roulette: &Roulette) {
        self.record = self.is_on.then(|| GenerationRecord {
            generation,
            parents: parents.to_vec(),
            roulette: roulette.clone(),
            births: Vec::new(),
            ranking: Vec::new(),
        });
    }

    /// The offspring in hand, after a stage.
    pub fn note(&mut self, stage: Stage, genes: &Genes) {
        if self.record.as_ref().is_some_and(|record| record.ranking.is_empty()) {
            self.stages.push((stage, genes.clone()));
        }
    }

    pub fn note_birth(&mut self, mating: Mating, child: &Individual) {
        if let Some(record) = &mut self.record {
            record.births.push(Birth {
                mating,
                stages: std::mem::take(&mut self.stages),
                child: child.clone(),
            });
        }
    }

    pub fn end(&mut self, ranked: &[Individual]) {
        if let Some(record) = &mut self.record {
            record.ranking = ranked.iter().map(|individual| individual.id).collect();
        }
    }

    pub fn finished(&self) -> Option<&GenerationRecord> {
        self.record.as_ref().filter(|record| !record.ranking.is_empty())
    }
}

/// How many offspring each operator has made, and how many of them survived their first ranking.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Tally {
    /// In the order of `Operator::ALL`.
    pub made: [u64; Operator::ALL.len()],
    pub survived: [u64; Operator::ALL.len()],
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
