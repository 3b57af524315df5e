//! One moment of a run that can be replayed.

use crate::{Cover, Instance, Run, Settings, SettingsError};

/// A run, and how many steps it has taken.
#[derive(Clone)]
pub(super) struct Cursor {
    pub run: Run,
    pub steps: u64,
    /// Whether it has yet to start on the next generation.
    pub at_rest: bool,
}

impl Cursor {
    pub fn new(instance: &Instance, settings: &Settings) -> Result<Self, SettingsError> {
        Ok(Self { run: Run::new(instance, settings)?, steps: 0, at_rest: true })
    }

    pub fn generation(&self) -> u64 {
        self.run.status().generation
    }

    pub fn has_reached(&self, generation: u64) -> bool {
        let status = self.run.status();
        status.done || status.generation >= generation
    }

    pub fn step(&mut self, immigrants: &[(u64, Cover)]) {
        if let Ok(found) = immigrants.binary_search_by_key(&self.steps, |arrival| arrival.0) {
            self.run.receive(&immigrants[found].1);
        }
        let before = self.generation();
        self.at_rest = self.run.step().generation > before;
        self.steps += 1;
    }
}
