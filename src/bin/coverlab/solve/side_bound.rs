//! The lower bound for a run that has none of its own.

use std::time::Duration;

use coverlab::{Instance, LowerBound, Settings, Status, Value};

use crate::settings::value_of;
use crate::stop::Clock;

pub struct SideBound<'a> {
    instance: &'a Instance,
    bound: Option<LowerBound>,
    clock: Clock,
    spent: Duration,
    /// With a patience of 0 only a proof ends a run, so this bound must be able to.
    ends_the_run: bool,
}

impl<'a> SideBound<'a> {
    pub fn new(instance: &'a Instance, settings: &Settings, clock: Clock) -> Self {
        let ends_the_run = value_of(settings, "patience") == Some(Value::Number(0.0));
        Self { instance, bound: None, clock, spent: Duration::ZERO, ends_the_run }
    }

    /// Takes up to half of the time, until it has stopped rising.
    pub fn beside(&mut self, status: Status) -> Status {
        if status.lower_bound.is_some() || status.best_cost.is_none() {
            return status;
        }
        let bound = self.bound.get_or_insert_with(|| LowerBound::new(self.instance));
        let before = self.clock.elapsed();
        if !bound.is_done() && 2 * self.spent <= before {
            bound.step();
            self.spent += self.clock.elapsed() - before;
        }
        let mut status = status.with_bound(bound);
        status.done |= status.optimal && self.ends_the_run;
        status
    }

    pub fn finish(self, status: Status) -> Status {
        if status.lower_bound.is_some() {
            return status;
        }
        let mut bound = self.bound.unwrap_or_else(|| LowerBound::new(self.instance));
        while !status.with_bound(&bound).optimal && !bound.step() && !self.clock.says_stop() {}
        status.with_bound(&bound)
    }
}
