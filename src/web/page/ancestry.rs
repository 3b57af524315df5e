//! An individual's parents and grandparents, and from whom each has its columns.
//!
//! A run keeps no family tree. Each birth is found again by a replay from the checkpoint before it.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::Tsify;

use super::cursor::Cursor;
use super::heredity::{Heredity, Source};
use super::host::milliseconds;
use super::lift;
use super::population::Member;
use super::timeline::Timeline;
use crate::Run;
use crate::genetic::{Origin, Stage};

/// The individual, its parents and their parents.
const LEVELS: usize = 3;
const MOST_LISTED_COLUMNS: usize = 60;

#[derive(Serialize, Tsify)]
pub(super) struct Ancestry {
    /// The individual first, and then each ancestor that has been found so far, once.
    ancestors: Vec<Ancestor>,
    /// Whether the replays have ended.
    complete: bool,
}

#[derive(Clone, Serialize, Tsify)]
struct Ancestor {
    member: Member,
    /// The generation that made it; for one of a first population, the one that it follows.
    generation: u64,
    /// Which offspring of that generation it was, if it was bred.
    birth: Option<usize>,
    /// The ids of x, and of y if the two were combined.
    parents: Vec<u64>,
    inheritance: Vec<Inheritance>,
}

/// The columns that came in one way.
#[derive(Clone, Serialize, Tsify)]
struct Inheritance {
    source: Source,
    /// The stage that added them, if they are new.
    stage: Option<Stage>,
    count: usize,
    /// The first of them.
    columns: Vec<u32>,
}

/// The search for one individual's ancestors.
pub(super) struct Trace {
    pub id: u64,
    found: Vec<Ancestor>,
    /// Ids with their levels. The replay is after the first.
    wanted: Vec<(u64, usize)>,
    replay: Option<Cursor>,
}

impl Trace {
    pub fn new(id: u64) -> Self {
        Self { id, found: Vec::new(), wanted: vec![(id, 1)], replay: None }
    }

    pub fn advance(&mut self, timeline: &Timeline, deadline: f64) -> Ancestry {
        self.step(timeline);
        while !self.wanted.is_empty() && milliseconds() < deadline {
            self.step(timeline);
        }
        Ancestry { ancestors: self.found.clone(), complete: self.wanted.is_empty() }
    }

    /// Replays one step, unless all are found.
    fn step(&mut self, timeline: &Timeline) {
        let Some(&(id, level)) = self.wanted.first() else { return };
        let replay = self.replay.get_or_insert_with(|| timeline.before_birth(id));
        let born = |run: &Run| run.evaluations().unwrap_or(u64::MAX);
        if replay.at_rest {
            // With a restart, a generation makes up to 2r.
            let reach = 2 * replay.run.settings().population as u64;
            replay.run.record(born(&replay.run).saturating_add(reach) >= id);
        }
        timeline.replay(replay);
        if !(replay.at_rest && born(&replay.run) >= id || replay.run.status().done) {
            return;
        }
        let ancestor = Ancestor::new(&replay.run, id);
        self.replay = None;
        self.wanted.remove(0);
        let parents = ancestor.iter().flat_map(|found| &found.parents).filter(|_| level < LEVELS);
        for &parent in parents {
            let known = self.found.iter().map(|found| found.member.id);
            if !known.chain(self.wanted.iter().map(|wanted| wanted.0)).any(|id| id == parent) {
                self.wanted.push((parent, level + 1));
            }
        }
        self.found.extend(ancestor);
    }
}

impl Ancestor {
    /// From a run that has just recorded the generation in which this id first appears.
    fn new(run: &Run, id: u64) -> Option<Self> {
        let (evolution, reduction) = run.evolution()?;
        let record = evolution.record()?;
        let individual = record.individual(id)?;
        let index = record.births.iter().position(|birth| birth.child.id == id);
        let birth = index.map(|index| &record.births[index]);

        let heredity = birth.and_then(|birth| Heredity::new(record, birth, birth.stages.len()));
        let own = individual.genes.ones().filter(|_| !reduction.is_solved()).map(|gene| {
            (
                heredity.as_ref().map_or((Source::Unbred, None), |of| of.source(gene)),
                reduction.lift_column(gene),
            )
        });
        let mut inheritance = BTreeMap::new();
        let lifted = reduction.lift(individual.genes.ones());
        let added =
            lifted.filter(|&column| reduction.is_solved() || reduction.place_of(column).is_none());
        for (key @ (source, turn), column) in
            own.chain(added.map(|at| ((Source::Presolve, None), at)))
        {
            let stage = birth.zip(turn).map(|(birth, turn)| birth.stages[turn].0);
            let none_yet = Inheritance { source, stage, count: 0, columns: Vec::new() };
            let part = inheritance.entry(key).or_insert(none_yet);
            part.count += 1;
            part.columns.extend((part.count <= MOST_LISTED_COLUMNS).then_some(column));
        }
        let parents =
            birth.map(|birth| [birth.parents[0], birth.mating.mate().and(birth.parents[1])]);
        Some(Self {
            member: (&lift::individual(individual, reduction)).into(),
            generation: record.generation - u64::from(individual.origin == Origin::FirstPopulation),
            birth: index,
            parents: parents.into_iter().flatten().flatten().collect(),
            inheritance: inheritance.into_values().collect(),
        })
    }
}
