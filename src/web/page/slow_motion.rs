//! A recorded generation, told one offspring at a time.

use std::collections::BTreeSet;

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use super::lift;
use super::population::Member;
use super::raster::Bins;
use crate::Run;
use crate::genetic::{Birth, GenerationRecord, Genes, Operator, Spin, Stage};

const MOST_STRIP_CELLS: usize = 400;
const MOST_NAMED_COLUMNS: usize = 10;
const CLOSE_UP_GENES: usize = 10;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type Operator = "reproduction" | "crossover" | "mutation";
export type Stage = "operator" | "reprice" | "repair" | "localSearch" | "dropRedundant" | "graft";
"#;

/// A copy of the run that has made the next generation, and its recording in the user's columns.
pub(super) struct Rehearsed {
    run: Run,
    pub record: GenerationRecord,
}

impl Rehearsed {
    pub fn new(run: Run) -> Option<Self> {
        let (evolution, reduction) = run.evolution()?;
        Some(Self { record: lift::record(evolution.record()?, reduction), run })
    }
}

/// How the generation ended.
#[derive(Serialize, Tsify)]
pub(super) struct Rehearsal {
    generation: u64,
    births: usize,
    /// All 2r, best first.
    ranking: Vec<Ranked>,
    /// The pseudocode's Iter afterwards.
    idle: u64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Ranked {
    member: Member,
    is_offspring: bool,
    survives: bool,
}

impl Rehearsal {
    pub fn new(Rehearsed { run, record }: &Rehearsed) -> Self {
        let survivors = lift::individuals(run);
        let children = record.births.iter().map(|birth| &birth.child);
        // An immigrant has no birth, and is found among the survivors.
        let everyone = record.parents.iter().chain(children).chain(survivors.iter());
        let ranking = record.ranking.iter().enumerate().filter_map(|(rank, &id)| {
            Some(Ranked {
                member: everyone.clone().find(|one| one.id == id)?.into(),
                is_offspring: record.parents.iter().all(|parent| parent.id != id),
                survives: rank < record.parents.len(),
            })
        });
        Self {
            generation: record.generation,
            births: record.births.len(),
            ranking: ranking.collect(),
            idle: run.evolution().map_or(0, |(evolution, _)| evolution.idle_generations()),
        }
    }
}

#[derive(Serialize, Tsify)]
pub(super) struct Offspring {
    /// The v that chose the operator.
    v: f64,
    operator: Operator,
    x: Parent,
    y: Option<Parent>,
    /// The cuts, counted from 1 as in the paper.
    s: Option<u32>,
    t: Option<u32>,
    example: Option<Example>,
    /// The columns that matter most to this birth, ascending.
    focus: Vec<u32>,
    changes: Vec<Change>,
    child: Member,
    /// The child's columns, and the costs of the first few.
    size: usize,
    terms: Vec<f64>,
}

#[derive(Serialize, Tsify)]
struct Parent {
    v: f64,
    rank: usize,
    strip: GeneStrip,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct GeneStrip {
    /// The share of ones in each cell; a cell is one gene where they all fit.
    cells: Vec<f64>,
    /// The genes of the birth's `focus`.
    close_up: Vec<u8>,
}

/// The operator's equation at one gene i: x there, the other genes that it reads, and z.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Example {
    i: u32,
    x: u8,
    z: u8,
    x_at_t: Option<u8>,
    y: Option<u8>,
    /// Gene i − s, counting only the genes that presolve left, and y there.
    i_back: Option<u32>,
    y_back: Option<u8>,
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

#[derive(Serialize, Tsify)]
struct Difference {
    count: usize,
    /// The first few.
    columns: Vec<u32>,
    /// The cells of the strip that they all fall in.
    cells: Vec<usize>,
}

impl Offspring {
    pub fn new(Rehearsed { run, record }: &Rehearsed, index: usize) -> Option<Self> {
        let (instance, birth) = (run.instance(), record.births.get(index)?);
        let mating = birth.mating;
        let cells = Bins::new(0, instance.columns(), MOST_STRIP_CELLS);
        let genes_of = |spin: Spin| &record.parents[spin.parent].genes;
        let x = genes_of(mating.x);
        let example = example(run, index);
        let focus = focus(birth, x, example.as_ref());
        let strip = |genes: &Genes| GeneStrip {
            cells: shares(genes, cells),
            close_up: focus.iter().map(|&column| genes.get(column).into()).collect(),
        };
        let parent =
            |spin: Spin| Parent { v: spin.v, rank: spin.parent, strip: strip(genes_of(spin)) };
        let changes = steps(birth, x).map(|(stage, before, after)| Change {
            stage,
            strip: strip(after),
            added: difference(after, before, cells),
            removed: difference(before, after, cells),
            cost: instance.cost_of(after.ones()),
            uncovered: instance
                .matrix()
                .coverage(after.ones())
                .iter()
                .filter(|&&times| times == 0)
                .count(),
        });
        let columns = birth.child.genes.ones().take(MOST_NAMED_COLUMNS);
        Some(Self {
            v: mating.v,
            operator: mating.operator,
            x: parent(mating.x),
            y: mating.y.map(parent),
            s: mating.s,
            t: mating.t,
            example,
            changes: changes.collect(),
            focus,
            child: (&birth.child).into(),
            size: birth.child.genes.count_ones(),
            terms: columns.map(|column| instance.matrix().cost(column)).collect(),
        })
    }
}

/// Each stage, with the genes before and after it.
fn steps<'a>(
    birth: &'a Birth,
    x: &'a Genes,
) -> impl Iterator<Item = (Stage, &'a Genes, &'a Genes)> {
    let befores = [x].into_iter().chain(birth.stages.iter().map(|(_, genes)| genes));
    birth.stages.iter().zip(befores).map(|((stage, after), before)| (*stage, before, after))
}

/// The genes that the formula names, then some that each stage changed, then their surroundings.
fn focus(birth: &Birth, x: &Genes, example: Option<&Example>) -> Vec<u32> {
    let (s, t) = (birth.mating.s, birth.mating.t);
    let i = example.map(|example| example.i);
    let i_back = example.and_then(|example| example.i_back);
    let named = [s, t, i, i_back].into_iter().flatten().map(|gene| gene - 1);
    let nth_changes = |nth| {
        steps(birth, x).flat_map(move |(_, before, after)| {
            after.without(before).nth(nth).into_iter().chain(before.without(after).nth(nth))
        })
    };
    let changed = (0..CLOSE_UP_GENES).flat_map(nth_changes);
    let beside_cuts = (1..CLOSE_UP_GENES as u32).flat_map(|distance| {
        let beside = move |gene: u32| [Some(gene - 1 + distance), (gene - 1).checked_sub(distance)];
        s.into_iter().chain(t).flat_map(beside).flatten()
    });
    let mut focus = BTreeSet::new();
    for column in named.chain(changed).chain(beside_cuts).chain(x.ones()) {
        if focus.len() == CLOSE_UP_GENES {
            break;
        }
        focus.extend(Some(column).filter(|&column| (column as usize) < x.len()));
    }
    focus.into_iter().collect()
}

/// For reproduction, the first gene past the cut that changes, or else the first past it.
/// The equation holds on the solver's own genes, so only the positions are lifted.
fn example(run: &Run, index: usize) -> Option<Example> {
    let (evolution, reduction) = run.evolution()?;
    let record = evolution.record()?;
    let birth = &record.births[index];
    let genes_of = |spin: Spin| &record.parents[spin.parent].genes;
    let (x, y) = (genes_of(birth.mating.x), birth.mating.y.map(genes_of));
    let (s, z) = (birth.mating.s?, &birth.stages.first()?.1);
    let bit = |genes: &Genes, i: u32| u8::from(genes.get(i - 1));
    let mut past_cut = s + 1..=x.len() as u32;
    let i = match y {
        Some(_) => past_cut.clone().find(|&i| bit(x, i) != bit(z, i)).or(past_cut.next())?,
        None => s,
    };
    Some(Example {
        i: lift::position(i, reduction),
        i_back: y.map(|_| lift::position(i - s, reduction)),
        x: bit(x, i),
        z: bit(z, i),
        x_at_t: birth.mating.t.map(|t| bit(x, t)),
        y: y.map(|y| bit(y, i)),
        y_back: y.map(|y| bit(y, i - s)),
    })
}

fn shares(genes: &Genes, cells: Bins) -> Vec<f64> {
    let ones = |cell: std::ops::Range<usize>| cell.filter(|&gene| genes.get(gene as u32)).count();
    cells.iter().map(|cell| ones(cell.clone()) as f64 / cell.len() as f64).collect()
}

fn difference(with: &Genes, without: &Genes, bins: Bins) -> Difference {
    let mut columns: Vec<u32> = with.without(without).collect();
    let mut cells: Vec<usize> =
        columns.iter().filter_map(|&column| bins.bin_of(column as usize)).collect();
    cells.dedup();
    let count = columns.len();
    columns.truncate(MOST_NAMED_COLUMNS);
    Difference { count, columns, cells }
}
