//! Some columns, and the share of the population that holds them all, by generation.
//!
//! New generations are noted as they come. A replay fills in those from before the choice.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::Tsify;

use super::cursor::Cursor;
use super::host::milliseconds;
use super::lift;
use crate::genetic::Individual;
use crate::{Cover, Run};

const MOST_SAMPLES: usize = 512;

pub(super) struct BuildingBlock {
    pub columns: Vec<u32>,
    /// One for every `stride` generations.
    samples: BTreeMap<u64, BlockSample>,
    stride: u64,
    /// The replay, and the last generation that it has to note.
    replay: Option<(Cursor, u64)>,
}

#[derive(Clone, Copy, Serialize, Tsify)]
struct BlockSample {
    generation: u64,
    /// The individuals that hold every column of the block, and their share of all.
    holders: usize,
    share: f64,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct BlockHistory {
    columns: Vec<u32>,
    samples: Vec<BlockSample>,
    /// At the moment on show.
    now: Option<BlockSample>,
    /// The generation that the replay has come to, until it ends.
    replayed_to: Option<u64>,
}

impl BuildingBlock {
    /// The run has come from `start` to the generation `last`.
    pub fn new(columns: Vec<u32>, start: Cursor, last: u64) -> Self {
        let mut block = Self { columns, samples: BTreeMap::new(), stride: 1, replay: None };
        block.note(&start);
        block.replay = Some((start, last));
        block
    }

    pub fn note(&mut self, moment: &Cursor) {
        if moment.at_rest
            && moment.generation().is_multiple_of(self.stride)
            && let Some(sample) = self.sample(&moment.run)
        {
            self.samples.insert(sample.generation, sample);
        }
        if self.samples.len() > MOST_SAMPLES {
            self.stride *= 2;
            self.samples.retain(|generation, _| generation.is_multiple_of(self.stride));
        }
    }

    fn sample(&self, run: &Run) -> Option<BlockSample> {
        let (evolution, reduction) = run.evolution()?;
        let open = self.columns.iter().filter(|&&column| !reduction.has_taken(column));
        let genes: Option<Vec<u32>> = open.map(|&column| reduction.place_of(column)).collect();
        let individuals = evolution.individuals();
        let holds = |one: &&Individual| match &genes {
            Some(genes) => genes.iter().all(|&gene| one.genes.get(gene)),
            // Nobody holds a column that presolve set aside, unless a fold brings it back.
            None if !reduction.has_folds() => false,
            None => {
                let lifted = lift::individual(one, reduction).genes;
                self.columns.iter().all(|&column| lifted.get(column))
            }
        };
        let holders = individuals.iter().filter(holds).count();
        (!individuals.is_empty()).then(|| BlockSample {
            generation: run.status().generation,
            holders,
            share: holders as f64 / individuals.len() as f64,
        })
    }

    pub fn history(&self, now: &Run) -> BlockHistory {
        BlockHistory {
            columns: self.columns.clone(),
            samples: self.samples.values().copied().collect(),
            now: self.sample(now),
            replayed_to: self.replay.as_ref().map(|(replay, _)| replay.generation()),
        }
    }

    pub fn catch_up(&mut self, immigrants: &[(u64, Cover)], deadline: f64) {
        let Some((mut replay, last)) = self.replay.take() else { return };
        while !replay.has_reached(last) {
            replay.step(immigrants);
            self.note(&replay);
            if milliseconds() >= deadline {
                return self.replay = Some((replay, last));
            }
        }
    }
}
