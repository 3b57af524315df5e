//! The line that a terminal shows while a solver works.

use std::time::Duration;

use coverlab::Status;
use indicatif::ProgressBar;

use crate::output::progress_bar;

const REDRAW_EVERY: Duration = Duration::from_millis(100);

pub struct Progress {
    bar: ProgressBar,
    next_redraw: Duration,
}

impl Progress {
    pub fn new(time_limit: Option<Duration>) -> Self {
        let bar = match time_limit {
            Some(limit) => progress_bar(Some(limit.as_millis() as u64), "{bar:30} {elapsed} {msg}"),
            None => progress_bar(None, "{spinner} {elapsed} {msg}"),
        };
        Self { bar, next_redraw: Duration::ZERO }
    }

    pub fn show(&mut self, status: &Status, elapsed: Duration) {
        if elapsed < self.next_redraw {
            return;
        }
        self.next_redraw = elapsed + REDRAW_EVERY;
        let shown = |figure: Option<f64>| figure.map_or("none".into(), |at| at.to_string());
        let (best, bound) = match status.upper_bound {
            Some(_) => (shown(status.covered), shown(status.upper_bound)),
            None => (shown(status.best_cost), shown(status.lower_bound)),
        };
        self.bar.set_position(elapsed.as_millis() as u64);
        self.bar
            .set_message(format!("generation {} · best {best} · bound {bound}", status.generation));
    }
}
