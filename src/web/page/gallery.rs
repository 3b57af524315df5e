//! Individuals as small pictures, and the parents and stages of one birth.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::JsValue;

use super::heredity::{Heredity, Source};
use super::population::Member;
use super::raster::Bins;
use super::selection::Selection;
use crate::Instance;
use crate::genetic::{Birth, GenerationRecord, Genes, Individual, Operator, Stage};

/// More would be too small to read.
const MOST_PORTRAITS: usize = 24;
/// The smallest screen has room for these.
const ALWAYS_IN_SIGHT: usize = 12;
const MUTATION_EVERY: u64 = 3;

#[derive(Deserialize, Tsify)]
pub(super) struct GalleryRequest {
    /// The most cells for the columns, and for the rows. Beyond that, neighbours share one.
    cells: usize,
    /// Whether the run is to record its births, so that one of each generation can be told.
    pub tells: bool,
}

#[derive(Serialize, Tsify)]
pub(super) struct Gallery {
    /// The best of the population, best first.
    living: Vec<Portrait>,
    /// In slow motion, the best of the offspring that wait for a place, in order of birth.
    born: Vec<Portrait>,
    family: Option<Family>,
}

#[derive(Serialize, Tsify)]
struct Portrait {
    member: Member,
    likeness: Likeness,
}

/// What a cell of columns shows. Where they differ, the later of these wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Empty,
    Chosen,
    FromBoth,
    FromX,
    FromY,
    Dropped,
    Added,
}

#[derive(Serialize, Tsify)]
struct Likeness {
    /// For each cell: 0 not chosen, 1 chosen, or in a child 2 from both parents, 3 from x, 4 from y,
    /// 5 dropped and 6 added.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    columns: JsValue,
    /// For each cell: 0 if a row is missed, and else how often the least covered one is covered.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    rows: JsValue,
    /// What is minimised, without any penalty.
    value: f64,
    missed: usize,
    /// In a child: the columns that it has from no parent, and those that it has lost.
    added: usize,
    dropped: usize,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Family {
    /// The generation, and which of its births this is.
    generation: u64,
    birth: usize,
    births: usize,
    x: Portrait,
    y: Option<Portrait>,
    /// A second parent may be picked, and then pass nothing on.
    is_crossed: bool,
    are_parents_equal: bool,
    /// The child after each stage, starting with the operator.
    stages: Vec<Likeness>,
    /// The stages that did more than pass genes on.
    changers: Vec<Stage>,
    child: Member,
    survives: bool,
    /// How many of the generation before it have left.
    leavers: usize,
}

pub(super) struct Painter<'scene> {
    pub instance: &'scene Instance,
    pub request: &'scene GalleryRequest,
}

impl Painter<'_> {
    /// The population, and a birth of the generation that made it, if that was recorded.
    pub fn after(&self, living: &[Individual], record: Option<&GenerationRecord>) -> Gallery {
        Gallery {
            living: self.portraits(living.iter().take(MOST_PORTRAITS)),
            born: Vec::new(),
            family: record.and_then(|record| self.family(record, most_telling(record)?)),
        }
    }

    /// The population as this birth finds it. Parents and offspring share the room.
    pub fn during(
        &self,
        living: &[Individual],
        record: &GenerationRecord,
        birth: usize,
    ) -> Gallery {
        let waiting = if record.is_steady { 0 } else { MOST_PORTRAITS / 2 };
        let children = || record.births.iter().map(|birth| &birth.child);
        let ranked = record.ranking().into_iter().map(|one| one.id);
        let best: Vec<u64> =
            ranked.filter(|&id| children().any(|child| child.id == id)).take(waiting).collect();
        Gallery {
            living: self.portraits(living.iter().take(MOST_PORTRAITS - waiting)),
            born: self.portraits(children().filter(|child| best.contains(&child.id))),
            family: self.family(record, birth),
        }
    }

    fn portraits<'all>(&self, some: impl Iterator<Item = &'all Individual>) -> Vec<Portrait> {
        some.map(|one| self.portrait(one)).collect()
    }

    fn portrait(&self, one: &Individual) -> Portrait {
        Portrait { member: one.into(), likeness: self.likeness(&one.genes, None) }
    }

    fn family(&self, record: &GenerationRecord, index: usize) -> Option<Family> {
        let birth = record.births.get(index)?;
        let (x, y) = record.parents_of(birth)?;
        let stages: Vec<_> = (birth.stages.iter().zip(1..))
            .map(|((_, genes), stages)| self.likeness(genes, Heredity::new(record, birth, stages)))
            .collect();
        let is_inherited = stages.first().is_none_or(|child| child.added + child.dropped == 0);
        let changes = birth.steps(&x.genes).skip(is_inherited.into());
        let changers = changes.filter(|&(stage, old, new)| stage == Stage::OPERATOR || old != new);
        let stays = |one: &Individual| record.survivors.contains(&one.id);
        Some(Family {
            generation: record.generation,
            birth: index,
            births: record.births.len(),
            x: self.portrait(x),
            y: y.map(|y| self.portrait(y)),
            is_crossed: birth.mating.mate().is_some(),
            are_parents_equal: y.is_some_and(|y| y.genes == x.genes),
            stages,
            changers: changers.map(|(stage, ..)| stage).collect(),
            child: (&birth.child).into(),
            survives: stays(&birth.child),
            leavers: record.parents.iter().filter(|parent| !stays(parent)).count(),
        })
    }

    fn likeness(&self, genes: &Genes, heredity: Option<Heredity>) -> Likeness {
        let mark = |gene: usize| match (genes.get(gene as u32), &heredity) {
            (true, None) => Mark::Chosen,
            (true, Some(of)) => match of.source(gene as u32).0 {
                Source::X => Mark::FromX,
                Source::Y => Mark::FromY,
                Source::New => Mark::Added,
                _ => Mark::FromBoth,
            },
            (false, Some(of)) if of.is_dropped(gene as u32) => Mark::Dropped,
            (false, _) => Mark::Empty,
        };
        let Selection { columns, coverage, marks } =
            Selection::new(self.instance, genes.ones().collect());
        let cells = |count: usize, cell: &dyn Fn(std::ops::Range<usize>) -> u8| {
            let all = Vec::from_iter(Bins::new(0, count, self.request.cells).iter().map(cell));
            JsValue::from(Uint8Array::from(&all[..]))
        };
        let marked = |wanted: Mark| match heredity {
            Some(_) => (0..genes.len()).filter(|&gene| mark(gene) == wanted).count(),
            None => 0,
        };
        Likeness {
            columns: cells(genes.len(), &|genes| genes.map(mark).max().map_or(0, |at| at as u8)),
            rows: cells(marks.len(), &|rows| {
                marks[rows].iter().min().map_or(0, |&times| times.min(u8::MAX.into()) as u8)
            }),
            value: self.instance.measure(columns.iter().copied(), &coverage).value,
            missed: marks.iter().filter(|&&times| times == 0).count(),
            added: marked(Mark::Added),
            dropped: marked(Mark::Dropped),
        }
    }
}

/// The birth that shows the most: one that ends in sight, of two different parents, with a mutation.
/// Where no birth has both, as in the paper, a mutation has its turn now and then.
fn most_telling(record: &GenerationRecord) -> Option<usize> {
    let dullness = |birth: &Birth| {
        let Birth { mating, child, .. } = birth;
        let differ =
            |(x, y): (&Individual, Option<&Individual>)| y.is_some_and(|y| x.genes != y.genes);
        let is_crossed = mating.mate().is_some() && record.parents_of(birth).is_some_and(differ);
        let is_mutated = !matches!(
            mating.operator,
            Operator::Reproduction | Operator::Recombination | Operator::Copy
        );
        let place = record.survivors.iter().position(|&id| id == child.id).unwrap_or(usize::MAX);
        let picks = [mating.x].into_iter().chain(mating.mate());
        let unseen_parents = picks.filter(|spin| spin.parent >= ALWAYS_IN_SIGHT).count();
        let is_copy = record.parents_of(birth).is_some_and(|(x, _)| x.genes == child.genes);
        let lacks = match record.generation % MUTATION_EVERY {
            0 => (!is_mutated, !is_crossed),
            _ => (!is_crossed, !is_mutated),
        };
        (place >= ALWAYS_IN_SIGHT, is_copy, lacks, unseen_parents, place)
    };
    (0..record.births.len()).min_by_key(|&index| dullness(&record.births[index]))
}
