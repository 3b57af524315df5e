//! Individuals and recordings in the user's own columns, whatever presolve removed.

use std::borrow::Cow;

use crate::Run;
use crate::genetic::{Birth, GenerationRecord, Genes, Individual};
use crate::presolve::Reduction;

/// Best first; empty while there is no population.
pub(super) fn individuals(run: &Run) -> Cow<'_, [Individual]> {
    match run.evolution() {
        None => Cow::Borrowed(&[]),
        Some((evolution, reduction)) if reduction.is_identity() => evolution.individuals().into(),
        Some((evolution, reduction)) => {
            evolution.individuals().iter().map(|one| individual(one, reduction)).collect()
        }
    }
}

/// The draws stay as they are: see [`positions`].
pub(super) fn record(record: &GenerationRecord, reduction: &Reduction) -> GenerationRecord {
    let all = |some: &[Individual]| some.iter().map(|one| individual(one, reduction)).collect();
    let birth = |birth: &Birth| {
        let mut mating = birth.mating;
        [mating.s, mating.t] =
            [mating.s, mating.t].map(|cut| cut.map(|cut| position(cut, reduction)));
        let stages = birth.stages.iter().map(|(stage, after)| (*stage, genes(after, reduction)));
        Birth {
            mating,
            draws: birth.draws.clone(),
            parents: birth.parents,
            stages: stages.collect(),
            child: individual(&birth.child, reduction),
        }
    };
    GenerationRecord {
        parents: all(&record.parents),
        births: record.births.iter().map(birth).collect(),
        immigrants: all(&record.immigrants),
        survivors: record.survivors.clone(),
        ..*record
    }
}

/// Marks these genes among the user's columns, without those that presolve took.
pub(super) fn positions(marked: impl Iterator<Item = u32>, reduction: &Reduction) -> Genes {
    let mut lifted = Genes::zeros(reduction.original().columns());
    lifted.assign(marked.map(|gene| reduction.lift_column(gene)));
    lifted
}

/// For a gene counted from 1.
pub(super) fn position(gene: u32, reduction: &Reduction) -> u32 {
    reduction.lift_column(gene - 1) + 1
}

pub(super) fn individual(individual: &Individual, reduction: &Reduction) -> Individual {
    let score = individual.score.lifted(reduction);
    Individual { genes: genes(&individual.genes, reduction), score, ..*individual }
}

fn genes(genes: &Genes, reduction: &Reduction) -> Genes {
    let mut lifted = Genes::zeros(reduction.original().columns());
    lifted.assign(reduction.lift(genes.ones()));
    lifted
}
