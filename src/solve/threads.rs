//! A thread for each island.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use super::Clock;
use super::side_bound::SideBound;
use crate::{Islands, Outcome, Run, Status};

/// While the first island waits for the others, its caller can still stop them this often.
const POLL: Duration = Duration::from_millis(10);

type Observer<'a> = &'a mut dyn FnMut(&Run, &Status) -> ControlFlow<()>;

/// What the threads share.
struct Shared {
    clock: Clock,
    islands: Mutex<Islands>,
    is_over: AtomicBool,
}

/// Steps the runs until all are done, one ends on a proof or fails, or the clock or `observe` says stop.
pub(super) fn drive(mut runs: Vec<Run>, clock: Clock, observe: Observer) -> Outcome {
    let shared = Shared { clock, islands: Mutex::default(), is_over: AtomicBool::default() };
    let (first, others) = runs.split_first_mut().expect("there is at least one thread");
    let mut bound = SideBound::start(first);
    let mut watch = |run: &Run, status: &Status| {
        if observe(run, &bound.beside(*status)).is_break() {
            shared.is_over.store(true, Ordering::Relaxed);
        }
    };
    thread::scope(|scope| {
        let spawn = |run| scope.spawn(|| shared.drive(run, &mut |_, _| {}));
        let others: Vec<_> = others.iter_mut().map(spawn).collect();
        shared.drive(first, &mut watch);
        while !shared.says_stop() && others.iter().any(|other| !other.is_finished()) {
            thread::sleep(POLL);
            watch(first, &first.status());
        }
    });
    let mut outcome = Islands::outcome(&runs).expect("there is at least one run");
    outcome.status = bound.finish(outcome.status, || shared.says_stop());
    outcome
}

impl Shared {
    fn says_stop(&self) -> bool {
        self.clock.is_up() || self.is_over.load(Ordering::Relaxed)
    }

    fn drive(&self, run: &mut Run, watch: &mut dyn FnMut(&Run, &Status)) {
        let interval = Duration::from_secs_f64(Islands::EXCHANGE_SECONDS);
        let (mut next_exchange, mut status) = (interval, run.status());
        watch(run, &status);
        // Even with no time at all there is one step, which is often enough for a cover.
        while !status.done {
            status = run.step();
            watch(run, &status);
            if status.done && (status.optimal || run.failure().is_some()) {
                self.is_over.store(true, Ordering::Relaxed);
            }
            if self.is_over.load(Ordering::Relaxed) || self.clock.is_up() && !run.owes_a_cover() {
                break;
            }
            if status.done || self.clock.elapsed() >= next_exchange {
                next_exchange = self.clock.elapsed() + interval;
                self.islands.lock().expect("no island panics").exchange(run);
            }
        }
    }
}
