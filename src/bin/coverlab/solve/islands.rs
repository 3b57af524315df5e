//! A thread for each island, and the clock that they go by.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use coverlab::{Instance, Islands, Outcome, Run, Status};

use super::side_bound::SideBound;
use crate::stop::Clock;

/// What the first island tells its caller after every step.
pub type Observer<'a> = &'a mut dyn FnMut(&Run, &Status);

/// What the threads share.
struct Shared {
    clock: Clock,
    islands: Mutex<Islands>,
    has_ended_on_proof: AtomicBool,
}

/// Steps the runs until all are done, one ends on a proof, or the clock says stop.
pub fn solve(instance: &Instance, mut runs: Vec<Run>, clock: Clock, observe: Observer) -> Outcome {
    let shared =
        Shared { clock, islands: Mutex::default(), has_ended_on_proof: AtomicBool::default() };
    let (first, others) = runs.split_first_mut().expect("there is at least one thread");
    let mut bound = SideBound::start(instance, first);
    thread::scope(|scope| {
        for run in others {
            scope.spawn(|| shared.drive(run, &mut |_, _| {}));
        }
        shared.drive(first, &mut |run, status| observe(run, &bound.beside(*status)));
    });
    let mut outcome = Islands::outcome(&runs).expect("there is at least one run");
    outcome.status = bound.finish(outcome.status, clock);
    outcome
}

impl Shared {
    fn drive(&self, run: &mut Run, observe: Observer) {
        let interval = Duration::from_secs_f64(Islands::EXCHANGE_SECONDS);
        let (mut next_exchange, mut status) = (interval, run.status());
        observe(run, &status);
        // Even with no time at all there is one step, which is often enough for a cover.
        while !status.done {
            status = run.step();
            observe(run, &status);
            if status.done && status.optimal {
                self.has_ended_on_proof.store(true, Ordering::Relaxed);
            }
            if self.clock.says_stop() || self.has_ended_on_proof.load(Ordering::Relaxed) {
                break;
            }
            if status.done || self.clock.elapsed() >= next_exchange {
                next_exchange = self.clock.elapsed() + interval;
                self.islands.lock().expect("no island panics").exchange(run);
            }
        }
    }
}
