//! A whole search by the clock: the islands on their threads, and a bound beside them.
//! Nothing else in the crate reads a clock or starts a thread, so wasm leaves this out.

mod side_bound;
mod threads;

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use crate::message::Message;
use crate::{
    Column, ColumnsError, Instance, Islands, Outcome, Run, Settings, SettingsError, Status,
};

/// Each island has a search of its own, of up to 200 bytes for each one. Together they get about 4 GB.
const MOST_ONES: usize = 20_000_000;

/// What [`solve`] may use, and where it starts. Start from the default, and set its fields.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct SolveOptions {
    /// It stops after this long, but makes at least one step, and finishes greedy's first cover if the algorithm starts
    /// with that. With it, `memetic` goes on for as long as it gains, past its limit on work.
    pub time_limit: Option<Duration>,
    /// How many [islands](Self::islands) there may be. With more than one, a run cannot be repeated.
    pub threads: u16,
    /// A cover to start from.
    pub start: Option<Vec<Column>>,
}

impl SolveOptions {
    /// How many of `threads` can help: one without a population, and otherwise one for each core, as far as memory allows.
    pub fn islands(&self, instance: &Instance, settings: &Settings) -> u16 {
        let cores = std::thread::available_parallelism().map_or(usize::MAX, usize::from);
        let room =
            if settings.algorithm().is_genetic() { MOST_ONES / instance.ones().max(1) } else { 1 };
        usize::from(self.threads).min(cores).min(room).max(1) as u16
    }
}

/// Why a search could not start.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    /// The settings do not suit the instance.
    #[error(transparent)]
    Settings(#[from] SettingsError),
    /// The columns to start from are no cover.
    #[error(transparent)]
    Start(#[from] ColumnsError),
}

impl From<&SolveError> for Message {
    fn from(error: &SolveError) -> Self {
        match error {
            SolveError::Settings(error) => error.into(),
            SolveError::Start(error) => error.into(),
        }
    }
}

/// Steps until the algorithm ends, the time is up or `observe` breaks. Only in the first case
/// has the outcome's status a reason for the stop.
///
/// `observe` is called on this thread after each step of the first island, with the time so far.
///
/// ```
/// use coverlab::{Algorithm, Recipe, Settings, SolveOptions, solve};
///
/// let (instance, settings) = (Recipe::Tiny.generate()?, Settings::new(Algorithm::Memetic));
/// let outcome = solve(&instance, &settings, &SolveOptions::default(), |_run, _status, _elapsed| {
///     std::ops::ControlFlow::Continue(())
/// })?;
/// assert!(outcome.status.optimal);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(
    instance: &Instance,
    settings: &Settings,
    options: &SolveOptions,
    mut observe: impl FnMut(&Run, &Status, Duration) -> ControlFlow<()>,
) -> Result<Outcome, SolveError> {
    let clock = Clock { start: Instant::now(), limit: options.time_limit };
    let islands = options.islands(instance, settings);
    let start = |island| {
        let mut run = Run::new(instance, &Islands::settings(settings, island))?;
        options.start.iter().try_for_each(|columns| run.offer(columns))?;
        Ok(if options.time_limit.is_some() { run.timed() } else { run })
    };
    let runs = (0..islands).map(start).collect::<Result<_, SolveError>>()?;
    Ok(threads::drive(runs, clock, &mut |run, status| observe(run, status, clock.elapsed())))
}

#[derive(Clone, Copy)]
struct Clock {
    start: Instant,
    limit: Option<Duration>,
}

impl Clock {
    fn elapsed(self) -> Duration {
        self.start.elapsed()
    }

    fn is_up(self) -> bool {
        self.limit.is_some_and(|limit| self.elapsed() >= limit)
    }
}
