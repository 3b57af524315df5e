//! What happened in one generation, for slow motion. Recording draws no random number.

use std::borrow::Cow;
use std::collections::HashMap;

use serde::Serialize;

use super::genes::Genes;
use super::mating::{Draws, Mating};
use super::operators::Operator;
use super::population::{Individual, Origin, by_merit};
use super::replacement::replace_worst;
use crate::problem::order;

/// Something that can change an offspring, with the words that slow motion has for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub(crate) struct Stage {
    pub name: &'static str,
    /// Its line of the pseudocode.
    pub line: &'static str,
    /// What it sets out to do. This follows its name in a sentence.
    pub aim: &'static str,
}

impl Stage {
    /// The page has more to say of these two, and knows them by name.
    pub const OPERATOR: Self = Self { name: "operator", line: "", aim: "" };
    pub const MUTATION: Self =
        Self { name: "mutation", line: "", aim: "gives each gene its own chance to flip" };
}

#[derive(Debug, Clone)]
pub(crate) struct Birth {
    pub mating: Mating,
    pub draws: Draws,
    /// The ids of x and of y.
    pub parents: [Option<u64>; 2],
    /// The genes after each stage that ran, starting with the operator.
    pub stages: Vec<(Stage, Genes)>,
    pub child: Individual,
}

impl Birth {
    /// Each stage, with the genes before and after it. Before the first they are parent x's.
    pub fn steps<'a>(
        &'a self,
        x: &'a Genes,
    ) -> impl Iterator<Item = (Stage, &'a Genes, &'a Genes)> {
        let befores = [x].into_iter().chain(self.stages.iter().map(|(_, genes)| genes));
        self.stages.iter().zip(befores).map(|((stage, after), before)| (*stage, before, after))
    }
}

#[derive(Debug, Clone)]
pub(crate) struct GenerationRecord {
    /// The generation that these events made.
    pub generation: u64,
    /// The population at its start, best first.
    pub parents: Vec<Individual>,
    pub births: Vec<Birth>,
    /// They take an offspring's place, but have no birth.
    pub immigrants: Vec<Individual>,
    /// Whether each newcomer replaced the worst at once.
    pub is_steady: bool,
    /// Their ids, best first. Empty until the generation ends.
    pub survivors: Vec<u64>,
}

impl GenerationRecord {
    /// The parents, the offspring and the immigrants.
    pub fn everyone(&self) -> impl Iterator<Item = &Individual> + Clone {
        let children = self.births.iter().map(|birth| &birth.child);
        self.parents.iter().chain(children).chain(&self.immigrants)
    }

    pub fn individual(&self, id: u64) -> Option<&Individual> {
        self.everyone().find(|one| one.id == id)
    }

    /// x, and y if one was selected.
    pub fn parents_of(&self, birth: &Birth) -> Option<(&Individual, Option<&Individual>)> {
        let [x, y] = birth.parents.map(|id| self.individual(id?));
        Some((x?, y))
    }

    /// The population in which this birth's `Spin`s count ranks. Past the last birth, it is the
    /// one that the generation's end finds.
    pub fn population_at(&self, birth: usize) -> Cow<'_, [Individual]> {
        let mut population = Cow::from(&self.parents);
        if self.is_steady {
            let id = self.births.get(birth).map_or(u64::MAX, |birth| birth.child.id);
            let newcomers = self.everyone().skip(self.parents.len());
            let mut earlier: Vec<_> = newcomers.filter(|one| one.id < id).collect();
            order::sort_by_key(&mut earlier, |one| one.id);
            for newcomer in earlier {
                replace_worst(population.to_mut(), &mut newcomer.clone());
            }
        }
        population
    }

    /// The survivors, and then those who left, each best first.
    pub fn ranking(&self) -> Vec<&Individual> {
        let places: HashMap<u64, usize> = self.survivors.iter().copied().zip(0..).collect();
        let place = |one: &Individual| places.get(&one.id).copied().unwrap_or(usize::MAX);
        let mut everyone: Vec<_> = self.everyone().collect();
        order::sort_by(&mut everyone, |a, b| place(a).cmp(&place(b)).then(by_merit(a, b)));
        everyone
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Recorder {
    /// Takes effect from the start of the next generation.
    pub is_on: bool,
    record: Option<GenerationRecord>,
    stages: Vec<(Stage, Genes)>,
}

impl Recorder {
    pub fn begin(&mut self, generation: u64, parents: &[Individual], is_steady: bool) {
        self.record = self.is_on.then(|| GenerationRecord {
            generation,
            parents: parents.to_vec(),
            births: Vec::new(),
            immigrants: Vec::new(),
            is_steady,
            survivors: Vec::new(),
        });
    }

    /// Whether a generation is being recorded now.
    #[inline]
    pub fn is_under_way(&self) -> bool {
        self.record.as_ref().is_some_and(|record| record.survivors.is_empty())
    }

    /// The offspring in hand, after a stage.
    #[inline]
    pub fn note(&mut self, stage: Stage, genes: &Genes) {
        if self.is_under_way() {
            self.stages.push((stage, genes.clone()));
        }
    }

    /// A finished offspring, or without a mating an immigrant.
    pub fn note_newcomer(
        &mut self,
        child: &Individual,
        mating: Option<Mating>,
        draws: &Draws,
        parents: &[Individual],
    ) {
        let Some(record) = &mut self.record else { return };
        let Some(mating) = mating else { return record.immigrants.push(child.clone()) };
        record.births.push(Birth {
            mating,
            draws: draws.clone(),
            parents: [Some(mating.x), mating.y].map(|spin| Some(parents[spin?.parent].id)),
            stages: std::mem::take(&mut self.stages),
            child: child.clone(),
        });
    }

    pub fn end(&mut self, survivors: &[Individual]) {
        if let Some(record) = &mut self.record {
            record.survivors = survivors.iter().map(|individual| individual.id).collect();
        }
    }

    pub fn finished(&self) -> Option<&GenerationRecord> {
        self.record.as_ref().filter(|record| !record.survivors.is_empty())
    }
}

/// How many offspring each operator has made, and how many of them outlived the generation of their birth.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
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
