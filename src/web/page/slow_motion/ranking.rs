//! Who lives on, and who leaves.

use std::collections::HashMap;

use serde::Serialize;
use tsify::Tsify;

use super::rehearsed::Rehearsed;
use crate::genetic::{GenerationRecord, Individual, replace_worst};
use crate::web::page::population::Member;

/// How the generation ended.
#[derive(Serialize, Tsify)]
pub(in crate::web::page) struct Rehearsal {
    generation: u64,
    births: usize,
    /// The survivors and then those who left, each best first.
    ranking: Vec<Ranked>,
    /// The pseudocode's Iter afterwards.
    idle: u64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Ranked {
    member: Member,
    /// Whether it is new in this generation, and if it was bred, as which offspring.
    is_offspring: bool,
    birth: Option<usize>,
    survives: bool,
}

impl Rehearsal {
    pub fn new(Rehearsed { run, record }: &Rehearsed) -> Self {
        Self {
            generation: record.generation,
            births: record.births.len(),
            ranking: ranked(record, record.ranking()),
            idle: run.evolution().map_or(0, |(evolution, _)| evolution.idle_generations()),
        }
    }
}

/// In a steady state: the population with this offspring in it, and last the one that it replaced.
pub(super) fn replacement(record: &GenerationRecord, birth: usize) -> Option<Vec<Ranked>> {
    record.is_steady.then(|| {
        let mut population = record.population_at(birth).into_owned();
        let mut child = record.births[birth].child.clone();
        replace_worst(&mut population, &mut child);
        ranked(record, population.iter().chain([&child]))
    })
}

/// The first r survive.
fn ranked<'a>(
    record: &GenerationRecord,
    individuals: impl IntoIterator<Item = &'a Individual>,
) -> Vec<Ranked> {
    let births: HashMap<u64, usize> =
        record.births.iter().map(|birth| birth.child.id).zip(0..).collect();
    let youngest_parent = record.parents.iter().map(|parent| parent.id).max();
    let ranked = individuals.into_iter().enumerate().map(|(rank, one)| Ranked {
        member: one.into(),
        is_offspring: Some(one.id) > youngest_parent,
        birth: births.get(&one.id).copied(),
        survives: rank < record.parents.len(),
    });
    ranked.collect()
}
