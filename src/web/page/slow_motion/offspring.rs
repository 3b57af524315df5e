//! One birth, from the choice of its parents to its fate.

use serde::Serialize;
use tsify::Tsify;

use super::operation::{Example, Operation};
use super::ranking::{Ranked, replacement};
use super::rehearsed::Rehearsed;
use super::strips::{Difference, GeneStrip, MOST_NAMED_COLUMNS, Strips};
use crate::genetic::{Operator, Spin, Stage};
use crate::settings::Recombination;
use crate::web::page::population::{Member, Slice, slices};
use crate::web::page::selection::count_marks;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(in crate::web::page) struct Offspring {
    /// The v that chose the operator, or whether to cross the pair.
    v: f64,
    operator: Operator,
    /// Whether it is a pair's second child, for which x and y have changed places.
    is_second: bool,
    /// The population that its parents were selected from.
    slices: Vec<Slice>,
    x: Parent,
    y: Option<Parent>,
    /// How the two were combined, if they were.
    recombination: Option<Recombination>,
    /// The cuts, counted from 1 as in the paper.
    s: Option<u32>,
    t: Option<u32>,
    example: Option<Example>,
    /// Equation 4's y(i − s).
    shifted: Option<GeneStrip>,
    /// Where uniform crossover's coin chose x, and where y.
    mask: Option<(GeneStrip, GeneStrip)>,
    /// The chance that each gene had to flip.
    mutation_rate: f64,
    /// The columns that matter most to this birth, ascending.
    focus: Vec<u32>,
    changes: Vec<Change>,
    child: Member,
    /// The child's columns, and the costs of the first few.
    size: usize,
    terms: Vec<f64>,
    /// Whether it lives to see the next generation.
    survives: bool,
    /// In a steady state: the population with the child in it, and last the one that it replaced.
    replacement: Option<Vec<Ranked>>,
}

#[derive(Serialize, Tsify)]
struct Parent {
    v: f64,
    rank: usize,
    /// The ranks in its tournament, as drawn. Empty without one.
    entrants: Vec<u16>,
    strip: GeneStrip,
}

/// The offspring after one stage, against what it was before: at first, parent x.
#[derive(Serialize, Tsify)]
struct Change {
    stage: Stage,
    strip: GeneStrip,
    added: Difference,
    removed: Difference,
    cost: f64,
    uncovered: usize,
}

impl Offspring {
    pub fn new(Rehearsed { run, record }: &Rehearsed, index: usize) -> Option<Self> {
        let (instance, birth) = (run.instance(), record.births.get(index)?);
        let (mating, population) = (birth.mating, record.population_at(index));
        let x = &population[mating.x.parent].genes;
        let operation = Operation::new(run, index)?;
        let example = operation.example();
        let named = example.as_ref().map_or([None; 2], |at| [Some(at.i), at.i_back]);
        let strips = Strips::new(birth, x, named);
        let parent = |which: usize, spin: Spin| Parent {
            v: spin.v,
            rank: spin.parent,
            entrants: birth.draws.entrants[which].clone(),
            strip: strips.of(&population[spin.parent].genes),
        };
        let changes = birth.steps(x).map(|(stage, before, after)| Change {
            stage,
            strip: strips.of(after),
            added: strips.difference(after, before),
            removed: strips.difference(before, after),
            cost: instance.cost_of(after.ones()),
            uncovered: count_marks(&instance.matrix().coverage(after.ones()))[0] as usize,
        });
        let columns = birth.child.genes.ones().take(MOST_NAMED_COLUMNS);
        Some(Self {
            v: mating.v,
            operator: mating.operator,
            is_second: mating.is_second,
            slices: slices(&population, &run.evolution()?.0.chances(&population)),
            x: parent(0, mating.x),
            y: mating.y.map(|y| parent(1, y)),
            recombination: operation.recombination,
            s: mating.s,
            t: mating.t,
            example,
            shifted: operation.shifted().map(|shifted| strips.of(&shifted)),
            mask: operation.mask().map(|[x, y]| (strips.of(&x), strips.of(&y))),
            mutation_rate: birth.draws.mutation_rate,
            changes: changes.collect(),
            child: (&birth.child).into(),
            size: birth.child.genes.count_ones(),
            terms: columns.map(|column| instance.matrix().cost(column)).collect(),
            survives: record.survivors.contains(&birth.child.id),
            replacement: replacement(record, index),
            focus: strips.focus,
        })
    }
}
