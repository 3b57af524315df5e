//! A run that can go back. Runs repeat exactly, so a few checkpoints and a replay reach any moment.

use std::collections::VecDeque;

use super::building_block::{BlockHistory, BuildingBlock};
use super::cursor::Cursor;
use super::host::{bytes_in_use, milliseconds};
use crate::{Cover, History, Instance, Islands, Run, Settings, SettingsError};

const MOST_HISTORY_ROWS: usize = 4096;
const MOST_CHECKPOINTS: usize = 64;
const CHECKPOINT_BYTES: usize = 96_000_000;

/// The page works fewer moments than this ahead of the screen.
const MOST_SEEN: usize = 8;
/// Copying a larger run would cost more than working ahead gains.
const SEEN_BYTES: usize = 4_000_000;

/// A moment that went to the screen, with all that the timeline knew then.
struct Seen {
    cursor: Cursor,
    history: History,
    furthest_steps: u64,
    seconds: f64,
}

pub(super) struct Timeline {
    shown: Cursor,
    /// The furthest moment, while an earlier one is shown and there is room for both.
    head: Option<Cursor>,
    furthest_steps: u64,
    checkpoints: Vec<Cursor>,
    /// The fewest steps between checkpoints. It doubles whenever they are thinned.
    spacing: u64,
    checkpoint_bytes: usize,
    run_bytes: usize,
    /// Covers from other islands, each with the step before which it came, for replays.
    immigrants: Vec<(u64, Cover)>,
    islands: Islands,
    pub history: History,
    /// Notes each new generation, while the reader follows one.
    block: Option<BuildingBlock>,
    /// Whether the generations to come record their births. That changes no run.
    pub is_recorded: bool,
    /// The solver's own time, without pauses and drawing.
    seconds: f64,
    /// The latest such moments, and whether the present is one.
    seen: VecDeque<Seen>,
    is_seen: bool,
}

impl Timeline {
    /// A run that is never shown needs no checkpoints.
    pub fn new(
        instance: &Instance,
        settings: &Settings,
        is_shown: bool,
    ) -> Result<Self, SettingsError> {
        let (began, bytes_before) = (milliseconds(), bytes_in_use());
        let shown = Cursor::new(instance, settings)?;
        let (mut history, seconds) =
            (History::new(MOST_HISTORY_ROWS), (milliseconds() - began) / 1000.0);
        history.note(&shown.run, &shown.run.status(), seconds);
        Ok(Self {
            run_bytes: bytes_in_use().saturating_sub(bytes_before),
            history,
            block: None,
            is_recorded: false,
            seconds,
            islands: Islands::default(),
            shown,
            head: None,
            furthest_steps: 0,
            checkpoints: Vec::new(),
            spacing: 1,
            checkpoint_bytes: if is_shown { CHECKPOINT_BYTES } else { 0 },
            immigrants: Vec::new(),
            seen: VecDeque::new(),
            is_seen: false,
        })
    }

    pub fn run(&self) -> &Run {
        &self.shown.run
    }

    /// Moves towards a generation, earlier or later, until the time is up. Tells whether it arrived.
    pub fn advance(&mut self, generation: u64, budget_ms: f64) -> bool {
        let deadline = milliseconds() + budget_ms;
        self.jump_towards(generation);
        while !self.shown.has_reached(generation) {
            if self.step() >= deadline {
                break;
            }
        }
        self.shown.has_reached(generation)
    }

    /// Gives the steps that lead to the present moment.
    pub fn mark_as_seen(&mut self) -> u64 {
        self.is_seen = true;
        self.shown.steps
    }

    /// Makes for the next generation in a way that can be taken back. Tells whether it got there.
    pub fn go_ahead(&mut self, budget_ms: f64) -> bool {
        if self.run().status().done {
            return false;
        }
        if std::mem::take(&mut self.is_seen) && self.run_bytes <= SEEN_BYTES {
            let (cursor, history) = (self.shown.clone(), self.history.clone());
            let Self { furthest_steps, seconds, .. } = *self;
            self.seen.truncate(MOST_SEEN - 1);
            self.seen.push_front(Seen { cursor, history, furthest_steps, seconds });
        }
        self.advance(self.shown.generation() + 1, budget_ms)
    }

    /// Makes it as if the run had not gone past this moment. A large run stays where it is.
    pub fn take_back(&mut self, steps: u64) {
        let Some(seen) = self.seen.drain(..).find(|seen| seen.cursor.steps == steps) else {
            return;
        };
        (self.shown, self.is_seen) = (seen.cursor, true);
        if seen.furthest_steps < self.furthest_steps {
            (self.history, self.seconds) = (seen.history, seen.seconds);
            (self.furthest_steps, self.block) = (seen.furthest_steps, None);
            self.checkpoints.retain(|kept| kept.steps <= seen.furthest_steps);
        }
    }

    /// A copy of the run that has done the next generation, recording it. The run itself stays.
    /// None if the run ends first.
    pub fn rehearse(&self) -> Option<Run> {
        let generation = self.shown.generation();
        let mut copy =
            if self.shown.at_rest { self.shown.clone() } else { self.restored(generation) };
        while !copy.has_reached(generation + 1) {
            copy.run.record(copy.generation() == generation);
            copy.step(&self.immigrants);
        }
        (copy.generation() > generation).then_some(copy.run)
    }

    /// A copy of the run at the latest kept moment before this individual was born.
    pub fn before_birth(&self, id: u64) -> Cursor {
        let is_before = |kept: &&Cursor| kept.run.evaluations() < Some(id);
        self.checkpoints.iter().rfind(is_before).cloned().unwrap_or_else(|| self.start())
    }

    /// A copy of the run as it began.
    fn start(&self) -> Cursor {
        Cursor::new(self.run().instance(), self.run().settings()).expect("it started before")
    }

    /// Steps a copy as the run itself went.
    pub fn replay(&self, copy: &mut Cursor) {
        copy.step(&self.immigrants);
    }

    /// Follows these columns from now on, and replays the past until the deadline.
    pub fn follow_block(&mut self, columns: Vec<u32>, deadline: f64) -> Option<BlockHistory> {
        let followed = self.block.take().filter(|block| block.columns == columns);
        if columns.is_empty() || !self.run().settings().algorithm().is_genetic() {
            return None;
        }
        let last = self.history.latest().generation;
        let block = followed.unwrap_or_else(|| BuildingBlock::new(columns, self.start(), last));
        let block = self.block.insert(block);
        block.catch_up(&self.immigrants, deadline);
        Some(block.history(&self.shown.run))
    }

    /// Takes a cover from another island, if it beats everything that this run has seen.
    pub fn receive(&mut self, cover: Cover) -> bool {
        self.islands.send(cover);
        // One that has arrived joins the run at its next step, and a step takes in no more than one.
        let is_waiting = self.immigrants.last().is_some_and(|last| last.0 == self.furthest_steps);
        let migrant = self.islands.migrant_for(self.history.latest().best).filter(|_| !is_waiting);
        self.immigrants.extend(migrant.map(|cover| (self.furthest_steps, cover.clone())));
        migrant.is_some()
    }

    /// Gives the time at which the step ended.
    fn step(&mut self) -> f64 {
        let (began, bytes_before) = (milliseconds(), bytes_in_use());
        self.shown.run.record(self.is_recorded);
        self.shown.step(&self.immigrants);
        let ended = milliseconds();
        if self.shown.steps > self.furthest_steps {
            self.run_bytes = (self.run_bytes + bytes_in_use()).saturating_sub(bytes_before);
            self.furthest_steps = self.shown.steps;
            self.head = None;
            self.seconds += (ended - began) / 1000.0;
            self.history.note(&self.shown.run, &self.shown.run.status(), self.seconds);
            if let Some(block) = &mut self.block {
                block.note(&self.shown);
            }
            self.keep_checkpoint();
        }
        ended
    }

    fn room(&self) -> usize {
        (self.checkpoint_bytes / self.run_bytes.max(1)).saturating_sub(1).min(MOST_CHECKPOINTS)
    }

    fn keep_checkpoint(&mut self) {
        let since_last = self.shown.steps - self.checkpoints.last().map_or(0, |last| last.steps);
        if !self.shown.at_rest || since_last < self.spacing {
            return;
        }
        if self.checkpoints.len() < self.room() {
            self.checkpoints.push(self.shown.clone());
        } else if !self.checkpoints.is_empty() {
            let mut keep = true;
            self.checkpoints.retain(|_| {
                keep = !keep;
                keep
            });
            self.spacing *= 2;
        }
    }

    /// The latest kept moment from which a replay meets the start of this generation.
    fn nearest(&self, generation: u64) -> Option<&Cursor> {
        let leads_there =
            |kept: &&Cursor| kept.generation() + u64::from(!kept.at_rest) <= generation;
        self.checkpoints.iter().chain(&self.head).rfind(leads_there)
    }

    fn restored(&self, generation: u64) -> Cursor {
        self.nearest(generation).cloned().unwrap_or_else(|| self.start())
    }

    fn jump_towards(&mut self, generation: u64) {
        let is_shortcut =
            self.nearest(generation).is_some_and(|kept| kept.steps > self.shown.steps);
        if generation < self.shown.generation() || is_shortcut {
            let restored = self.restored(generation);
            let left = std::mem::replace(&mut self.shown, restored);
            if left.steps == self.furthest_steps && self.room() > 0 {
                self.head = Some(left);
            }
        }
    }
}
