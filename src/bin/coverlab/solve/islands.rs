//! Runs that work side by side, one to a thread, and pass their best cover round.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use coverlab::{Cover, Instance, Run, Settings, SettingsError, Status};

use super::side_bound::SideBound;
use crate::stop::Clock;

/// Any more often, and the islands would all search the same place.
const EXCHANGE_EVERY: Duration = Duration::from_millis(250);

pub struct Outcome {
    pub cover: Option<Cover>,
    /// That of the island with the best cover, and the best bound of them all.
    pub status: Status,
}

/// What the first island tells its caller after every step.
pub type Observer<'a> = &'a mut dyn FnMut(&Run, &Status);

struct Sea {
    clock: Clock,
    best: Mutex<Option<Cover>>,
    is_proven: AtomicBool,
}

/// Solves until every island is done, one proves its cover optimal, or the clock says stop.
pub fn solve(
    instance: &Instance,
    settings: &Settings,
    islands: u16,
    clock: Clock,
    observe: Observer,
) -> Result<Outcome, SettingsError> {
    let seeded = |island: u16| settings.clone().with_seed(settings.seed() + u64::from(island));
    let mut first = Run::new(instance, settings)?;
    let mut others: Vec<_> =
        (1..islands).map(|at| Run::new(instance, &seeded(at))).collect::<Result<_, _>>()?;
    let sea = Sea { clock, best: Mutex::default(), is_proven: AtomicBool::default() };
    let mut bound = SideBound::new(instance, settings, clock);
    thread::scope(|scope| {
        for run in &mut others {
            scope.spawn(|| sea.sail(run, &mut |_, status| status));
        }
        sea.sail(&mut first, &mut |run, status| {
            let status = bound.beside(status);
            observe(run, &status);
            status
        });
    });

    others.insert(0, first);
    let cost = |run: &&Run| run.status().best_cost.unwrap_or(f64::INFINITY);
    let by_merit = |a: &&Run, b: &&Run| {
        cost(a).total_cmp(&cost(b)).then(b.status().optimal.cmp(&a.status().optimal))
    };
    let winner = others.iter().min_by(by_merit).unwrap_or(&others[0]);
    let mut status = bound.finish(winner.status());
    let bounds = others.iter().filter_map(|run| run.status().lower_bound).chain(status.lower_bound);
    status.lower_bound = bounds.reduce(f64::max);
    status.optimal |= status.best_cost.is_some() && status.lower_bound >= status.best_cost;
    Ok(Outcome { cover: winner.best(), status })
}

impl Sea {
    fn sail(&self, run: &mut Run, after_step: &mut dyn FnMut(&Run, Status) -> Status) {
        let mut next_exchange = EXCHANGE_EVERY;
        let mut status = after_step(run, run.status());
        // Even with no time at all there is one step, which is often enough for a cover.
        while !status.done {
            status = run.step();
            status = after_step(run, status);
            if status.done && status.optimal {
                self.is_proven.store(true, Ordering::Relaxed);
            }
            if self.clock.says_stop() || self.is_proven.load(Ordering::Relaxed) {
                break;
            }
            if status.done || self.clock.elapsed() >= next_exchange {
                next_exchange = self.clock.elapsed() + EXCHANGE_EVERY;
                self.exchange(run, status.best_cost.unwrap_or(f64::INFINITY));
            }
        }
    }

    fn exchange(&self, run: &mut Run, cost: f64) {
        let mut best = self.best.lock().expect("no island panics");
        match &*best {
            Some(cover) if cover.cost < cost => run.receive(cover),
            _ => *best = run.best(),
        }
    }
}
